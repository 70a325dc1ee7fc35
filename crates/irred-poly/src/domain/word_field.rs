//! GF(p) for a prime of one word.

use std::borrow::Cow;

use irred_arith::kernel::{Backend, WordRing};
use irred_arith::word::WordModulus;
use irred_arith::{AsLimbs, Context, Int, Nat, Result, Rng};

use super::tuning::PACKED_BINARY_LENGTH;
use crate::dense::{self, Crossovers, WordLayout};
use crate::representation::{PolyRingOver, erase, layouts};
use crate::sparse::{self, Division, Sparse};
use crate::{Field, FiniteField, Ring, bits};

/// GF(p) for a prime below 2^64. Elements lie in `0..p`.
///
/// As a [`Ring`] alone it serves any modulus from 2 on.
#[derive(Clone, Copy, Debug)]
pub struct WordField {
    words: WordRing,
}

impl WordField {
    /// The field of the prime `p`.
    pub fn new(p: u64) -> Self {
        Self { words: WordRing::new(Backend::current(), p) }
    }

    /// p.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.modulus().get()
    }

    /// The scalar arithmetic.
    #[inline]
    pub fn modulus(&self) -> &WordModulus {
        self.words.modulus()
    }

    /// The kernels.
    #[inline]
    pub fn words(&self) -> &WordRing {
        &self.words
    }
}

impl Ring for WordField {
    type Elem = u64;

    const AVOIDS_INVERSES: bool = true;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn int(&self, n: &Int) -> u64 {
        self.modulus().reduce_int(n)
    }

    #[inline]
    fn small(&self, n: i64) -> u64 {
        let size = n.unsigned_abs();
        let residue = if size < self.prime() { size } else { self.modulus().reduce_wide(size.into()) };
        if n < 0 { self.modulus().neg(residue) } else { residue }
    }

    #[inline]
    fn to_machine(&self, a: &u64) -> Option<i128> {
        Some(i128::from(*a) - if *a > self.prime() / 2 { i128::from(self.prime()) } else { 0 })
    }

    fn characteristic(&self) -> Nat {
        self.prime().into()
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus().add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus().sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus().mul(*a, *b)
    }

    fn pow(&self, a: &u64, exponent: &Nat) -> u64 {
        let modulus = self.modulus();
        let exponent = exponent.limbs();
        let Some((&top, lower)) = exponent.split_last() else { return 1 };
        let shifted = |power: u64| (0..64).fold(power, |power, _| modulus.mul(power, power));
        lower.iter().rfold(modulus.pow(*a, top), |power, &word| modulus.mul(shifted(power), modulus.pow(*a, word)))
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.modulus().inv(*a)
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.words.dot(a, b)
    }

    #[inline]
    fn add_slice(&self, y: &mut [u64], x: &[u64]) {
        self.words.add(y, x);
    }

    #[inline]
    fn sub_slice(&self, y: &mut [u64], x: &[u64]) {
        self.words.sub(y, x);
    }

    #[inline]
    fn add_scaled(&self, y: &mut [u64], c: &u64, x: &[u64]) {
        self.words.add_scaled(y, *c, x);
    }

    #[inline]
    fn scale(&self, y: &mut [u64], c: &u64) {
        self.words.scale(y, *c);
    }

    #[inline]
    fn scale_and_add(&self, y: &mut [u64], factors: &[u64; 3], g: &[u64]) {
        self.words.scale_and_add(y, *factors, g);
    }

    #[inline]
    fn mul_pointwise(&self, y: &mut [u64], x: &[u64]) {
        self.words.mul_pointwise(y, x);
    }

    fn power_sums(&self, values: &mut [u64], ratios: &[u64], starts: &[usize], count: usize) -> Vec<u64> {
        let sums = self.words.power_sums(values, ratios, starts, count);
        sums.unwrap_or_else(|| dense::power_sums(self, values, ratios, starts, count))
    }

    #[inline]
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.convolve_low(a, b, usize::MAX)
    }

    #[inline]
    fn convolve_low(&self, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
        if self.prime() == 2 && a.len().min(b.len()) >= PACKED_BINARY_LENGTH {
            return bits::unpack(&bits::mul(&bits::pack(a), &bits::pack(b)), length.min(a.len() + b.len() - 1));
        }
        self.words.convolve_low(a, b, length)
    }

    #[inline]
    fn linear_steps(
        &self,
        remainders: &mut [Vec<u64>; 2],
        cofactors: &mut [[Vec<u64>; 2]],
        length: usize,
        leads: Option<&mut Vec<u64>>,
    ) {
        self.words.linear_steps(remainders, cofactors, length, leads);
    }

    #[inline]
    fn divide_in_place(&self, f: &mut [u64], g: &[u64], lead_inverse: &u64) {
        self.words.divide_in_place(f, g, *lead_inverse);
    }

    fn transform_pairs(&self, columns: &[[Vec<u64>; 2]; 2], pairs: &mut [&mut [Vec<u64>; 2]]) {
        // Shared transforms cost half as much as those of a single product.
        let length = columns[1][1].len();
        if !self.words.prefers_transforms(2 * length, 4 * length) {
            return dense::transform_pairs(self, columns, pairs);
        }
        let rns = self.words.rns(columns.as_flattened().iter().map(Vec::len).sum());
        dense::transform_pairs_by(self, &rns, columns, pairs);
    }

    #[inline]
    fn crossovers(&self) -> Crossovers {
        Crossovers::for_word(self.prime())
    }

    #[inline]
    fn sparse_quotient(&self, pair: [&Sparse<u64>; 2], ctx: &Context) -> Result<Division<Sparse<u64>>> {
        sparse::word_field_quotient(self, pair, ctx)
    }

    fn mat_mul(&self, a: &[u64], b: &[u64], rows: usize, inner: usize, columns: usize) -> Vec<u64> {
        self.words.mat_mul(a, b, rows, inner, columns)
    }
}

impl WordLayout for WordField {
    #[inline]
    fn width(&self) -> usize {
        1
    }

    fn flatten<'a>(&self, f: Cow<'a, [u64]>) -> Cow<'a, [u64]> {
        f
    }

    fn unflatten<'a>(&self, words: Cow<'a, [u64]>) -> Cow<'a, [u64]> {
        words
    }
}

impl Field for WordField {}

impl FiniteField for WordField {
    #[inline]
    fn degree(&self) -> usize {
        1
    }

    fn polynomials(&self, _length: usize) -> Box<dyn PolyRingOver<u64> + '_> {
        if self.prime() == 2 {
            return erase(layouts::BinaryLayout(self));
        }
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
        if let Some(layout) = layouts::SmallPrimeLayout::new(self, _length) {
            return erase(layout);
        }
        erase(layouts::FlatPrimeLayout { field: self })
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.prime())
    }

    fn coordinates(&self, a: &u64) -> Vec<Int> {
        vec![Int::from(*a)]
    }

    #[inline]
    fn in_prime_field(&self, a: &u64) -> Option<Int> {
        Some(Int::from(*a))
    }

    #[inline]
    fn element(&self, coordinates: &[Int]) -> u64 {
        coordinates.first().map_or(self.zero(), |c| self.int(c))
    }
}
