//! Z/n for a modulus of any size.

use std::borrow::Cow;
use std::sync::Arc;

use irred_arith::integer::{self, BitTest};
use irred_arith::kernel::{BigModulus, Montgomery, MontgomeryModulus, integers, limbs};
use irred_arith::{Context, Int, Nat, Rng};

use super::AnyFiniteField;
use super::tuning::MONTGOMERY_EXPONENT_BITS;
use crate::dense::{self, Crossovers, WordLayout};
use crate::representation::layouts::FlatPrimeLayout;
use crate::representation::{PolyRingOver, erase};
use crate::ring::square_and_multiply;
use crate::{Field, FiniteField, Ring};

/// Z/n, for big primes and for the prime powers of Hensel lifting. Elements lie in `0..n`.
///
/// It may be used as a [`Field`] only when n is prime.
#[derive(Clone, Debug)]
pub struct BigModular {
    modulus: Arc<BigModulus>,
}

impl BigModular {
    /// The ring Z/n, where n is at least 2.
    pub fn new(n: Nat) -> Self {
        Self { modulus: Arc::new(BigModulus::new(n)) }
    }

    /// n.
    pub fn modulus(&self) -> &Nat {
        self.modulus.get()
    }

    /// The kernels.
    pub fn kernels(&self) -> &BigModulus {
        &self.modulus
    }
}

impl Ring for BigModular {
    type Elem = Nat;

    const AVOIDS_INVERSES: bool = true;

    #[inline]
    fn zero(&self) -> Nat {
        Nat::ZERO
    }

    #[inline]
    fn one(&self) -> Nat {
        Nat::ONE
    }

    #[inline]
    fn int(&self, n: &Int) -> Nat {
        self.modulus.reduce(n.clone())
    }

    fn characteristic(&self) -> Nat {
        self.modulus().clone()
    }

    #[inline]
    fn is_zero(&self, a: &Nat) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Nat, b: &Nat) -> Nat {
        let sum = a + b;
        if sum >= *self.modulus() { sum - self.modulus() } else { sum }
    }

    #[inline]
    fn sub(&self, a: &Nat, b: &Nat) -> Nat {
        if a >= b { a - b } else { self.modulus() - b + a }
    }

    #[inline]
    fn mul(&self, a: &Nat, b: &Nat) -> Nat {
        self.modulus.mul(a, b)
    }

    fn pow(&self, a: &Nat, exponent: &Nat) -> Nat {
        // Residues modulo the polynomial x are numbers.
        let in_kernel = |montgomery: &Arc<Montgomery>| {
            let constants = MontgomeryModulus::new(montgomery.clone(), &vec![0; 2 * self.width()]);
            let power = constants.pow(&self.flatten(std::slice::from_ref(a).into()), exponent, &Context::default());
            self.unflatten(power.ok()?.into()).into_owned().pop()
        };
        let kernel = (exponent.bit_len() > MONTGOMERY_EXPONENT_BITS).then(|| self.modulus.montgomery()).flatten();
        kernel.and_then(in_kernel).unwrap_or_else(|| square_and_multiply(self, a, exponent))
    }

    fn inv(&self, a: &Nat) -> Option<Nat> {
        integer::inverse_mod(a.as_ibig(), self.modulus())
    }

    #[inline]
    fn is_one(&self, a: &Nat) -> bool {
        a.is_one()
    }

    #[inline]
    fn add_assign(&self, a: &mut Nat, b: &Nat) {
        *a += b;
        if *a >= *self.modulus() {
            *a -= self.modulus();
        }
    }

    #[inline]
    fn sub_assign(&self, a: &mut Nat, b: &Nat) {
        if *a < *b {
            *a += self.modulus();
        }
        *a -= b;
    }

    fn dot(&self, a: &[Nat], b: &[Nat]) -> Nat {
        self.modulus.reduce(integers::dot(a, b))
    }

    fn scale_and_add(&self, y: &mut [Nat], factors: &[Nat; 3], g: &[Nat]) {
        self.modulus.scale_and_add(y, factors, g);
    }

    fn convolve(&self, a: &[Nat], b: &[Nat]) -> Vec<Nat> {
        self.modulus.convolve(a, b, usize::MAX)
    }

    fn convolve_low(&self, a: &[Nat], b: &[Nat], length: usize) -> Vec<Nat> {
        self.modulus.convolve(a, b, length)
    }

    fn divide_in_place(&self, f: &mut [Nat], g: &[Nat], lead_inverse: &Nat) {
        self.modulus.divide_in_place(f, g, lead_inverse);
    }

    fn transform_pairs(&self, columns: &[[Vec<Nat>; 2]; 2], pairs: &mut [&mut [Vec<Nat>; 2]]) {
        let terms = columns.as_flattened().iter().map(Vec::len).sum();
        match self.modulus.rns(terms, (8 * terms).min(128)) {
            Some(rns) => dense::transform_pairs_by(self, &rns, columns, pairs),
            None => dense::transform_pairs(self, columns, pairs),
        }
    }

    fn crossovers(&self) -> Crossovers {
        Crossovers::BIG_MODULUS
    }

    fn mat_mul(&self, a: &[Nat], b: &[Nat], rows: usize, inner: usize, columns: usize) -> Vec<Nat> {
        self.modulus.mat_mul(a, b, rows, inner, columns)
    }
}

impl WordLayout for BigModular {
    fn width(&self) -> usize {
        self.modulus.width()
    }

    fn flatten<'a>(&self, f: Cow<'a, [Nat]>) -> Cow<'a, [u64]> {
        Cow::Owned(limbs::flatten(&f, self.width()))
    }

    fn unflatten<'a>(&self, words: Cow<'a, [u64]>) -> Cow<'a, [Nat]> {
        Cow::Owned(limbs::to_naturals(&words, self.width()))
    }
}

impl Field for BigModular {}

impl FiniteField for BigModular {
    fn degree(&self) -> usize {
        1
    }

    fn polynomials(&self, _: usize) -> Box<dyn PolyRingOver<Nat> + '_> {
        erase(FlatPrimeLayout { field: self })
    }

    fn prime_field(&self) -> AnyFiniteField {
        AnyFiniteField::Large(self.clone())
    }

    fn random(&self, rng: &mut Rng) -> Nat {
        integer::random_bits(self.modulus().bit_len() + 64, rng) % self.modulus()
    }

    fn coordinates(&self, a: &Nat) -> Vec<Int> {
        vec![Int::from(a.clone())]
    }

    fn in_prime_field(&self, a: &Nat) -> Option<Int> {
        Some(Int::from(a.clone()))
    }

    fn element(&self, coordinates: &[Int]) -> Nat {
        coordinates.first().map_or(self.zero(), |c| self.int(c))
    }
}
