//! GF(2^k) with the coordinates of an element packed into bits.

use std::sync::Arc;

use irred_arith::carryless::{self, Carryless, DigitModulus};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{AsLimbs, Context, Int, Nat, Rng};
use smallvec::smallvec;

use super::frobenius::FrobeniusCache;
use super::tuning::BINARY_FIELD_CROSSOVERS;
use crate::bits::{self, BitModulus, Bits, ShortBitModulus, digit, from_digit, words};
use crate::dense::{self, Crossovers};
use crate::{Field, FiniteField, Ring, matrix};

/// GF(2)\[a\] / (m). Up to degree 128, slices are treated as vectors of two-word digits.
#[derive(Clone, Debug)]
pub struct BinaryField {
    degree: usize,
    defining: Arc<BitModulus>,
    /// m, shifted up to degree 128 if it is not longer.
    modulus: Option<DigitModulus>,
    automorphisms: Arc<FrobeniusCache<Bits>>,
}

fn digits(elements: &[Bits], shift: usize) -> Vec<u64> {
    elements.iter().map(|a| words(digit(a) << shift)).collect_vec().into_flattened()
}

impl BinaryField {
    /// The field of an irreducible polynomial with these coefficients, each 0 or 1.
    pub fn new(defining: &[u64]) -> Self {
        let (degree, packed) = (defining.len() - 1, bits::pack(defining));
        let modulus = ShortBitModulus::new(&packed).map(|short| short.kernel);
        let automorphisms = Arc::new(FrobeniusCache::new(degree * (size_of::<Bits>() + degree / 8)));
        Self { degree, defining: Arc::new(BitModulus::for_residues(&packed)), modulus, automorphisms }
    }

    /// How far the modulus was shifted. Sums of products and their residues are shifted as far.
    #[inline]
    fn shift(&self) -> usize {
        128 - self.degree
    }

    #[inline]
    fn unshifted(&self, residue: &[u64]) -> Bits {
        from_digit(digit(residue) >> self.shift())
    }

    /// The product by Kronecker's substitution, with 2k - 1 bits to a coefficient.
    fn substituted_product(&self, a: &[Bits], b: &[Bits]) -> Bits {
        let slot = 2 * self.degree - 1;
        let [left, right] = [a, b].map_both(|poly| {
            let mut packed = vec![0; (poly.len() * slot).div_ceil(64)];
            poly.iter().enumerate().for_each(|(i, c)| bits::add_shifted(&mut packed, c, i * slot));
            packed
        });
        bits::mul(&left, &right)
    }
}

impl Ring for BinaryField {
    type Elem = Bits;

    #[inline]
    fn zero(&self) -> Bits {
        Bits::new()
    }

    #[inline]
    fn one(&self) -> Bits {
        from_digit(1)
    }

    fn int(&self, n: &Int) -> Bits {
        from_digit(digit(&n.limbs()) & 1)
    }

    fn characteristic(&self) -> Nat {
        2u8.into()
    }

    #[inline]
    fn is_zero(&self, a: &Bits) -> bool {
        a.is_empty()
    }

    #[inline]
    fn add(&self, a: &Bits, b: &Bits) -> Bits {
        if self.modulus.is_some() { from_digit(digit(a) ^ digit(b)) } else { bits::add(a, b) }
    }

    #[inline]
    fn sub(&self, a: &Bits, b: &Bits) -> Bits {
        self.add(a, b)
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        let Some(modulus) = &self.modulus else { return self.defining.mul(a, b) };
        self.unshifted(&modulus.dot(&words(digit(a) << self.shift()), &words(digit(b))))
    }

    fn inv(&self, a: &Bits) -> Option<Bits> {
        let (pair, mut cofactors) = ([a.clone(), Bits::from_slice(self.defining.poly())], [self.one(), self.zero()]);
        let common = bits::gcd(pair, Some(&mut cofactors), &Context::default()).ok()?;
        self.is_one(&common).then(|| self.defining.rem(Bits::from_slice(&cofactors[0])))
    }

    fn dot(&self, a: &[Bits], b: &[Bits]) -> Bits {
        let count = a.len().min(b.len());
        if let Some(modulus) = &self.modulus {
            return self.unshifted(&modulus.dot(&digits(&a[..count], self.shift()), &digits(&b[..count], 0)));
        }
        let mut sum = smallvec![0; 2 * self.defining.poly().len()];
        a.iter().zip(b).for_each(|(a, b)| Carryless::current().add_product(&mut sum, a, b));
        self.defining.rem(bits::trimmed(sum))
    }

    fn add_scaled(&self, y: &mut [Bits], c: &Bits, x: &[Bits]) {
        let Some(modulus) = &self.modulus else {
            return y.iter_mut().zip(x).for_each(|(y, x)| bits::add_assign(y, &self.mul(c, x)));
        };
        let mut multiples = digits(&x[..x.len().min(y.len())], 0);
        modulus.scale(&mut multiples, words(digit(c) << self.shift()));
        for (y, multiple) in y.iter_mut().zip(multiples.chunks_exact(2)) {
            *y = from_digit(digit(y) ^ digit(multiple) >> self.shift());
        }
    }

    fn convolve(&self, a: &[Bits], b: &[Bits]) -> Vec<Bits> {
        let (count, slot) = (a.len() + b.len() - 1, 2 * self.degree - 1);
        if std::ptr::eq(a, b) {
            return (0..count)
                .map(|i| if i % 2 == 0 { self.mul(&a[i / 2], &a[i / 2]) } else { self.zero() })
                .collect_vec();
        }
        if a.len().min(b.len()) <= 2 {
            return dense::schoolbook(self, a, b);
        }
        let Some(modulus) = &self.modulus else {
            let product = self.substituted_product(a, b);
            return (0..count).map(|i| self.defining.rem(bits::slice(&product, i * slot, slot))).collect_vec();
        };
        let [mut low, high] = if self.degree > 64 {
            Carryless::current().convolve(&digits(a, self.shift()), &digits(b, 0))
        } else {
            let product = self.substituted_product(a, b);
            let coefficients = (0..count).map(|i| bits::window(&product, i * slot) & ((1 << slot) - 1));
            let (low, high): (Vec<_>, Vec<_>) =
                coefficients.map(|c| (words(c << self.shift()), words(c >> self.degree))).unzip();
            [low.into_flattened(), high.into_flattened()]
        };
        modulus.reduce(&mut low, &high);
        low.chunks_exact(2).map(|residue| self.unshifted(residue)).collect_vec()
    }

    fn crossovers(&self) -> Crossovers {
        BINARY_FIELD_CROSSOVERS
    }

    fn mat_mul(&self, a: &[Bits], b: &[Bits], rows: usize, inner: usize, columns: usize) -> Vec<Bits> {
        let places = (0..rows).flat_map(|i| (0..columns).map(move |j| (i * inner, j * inner)));
        let Some(modulus) = &self.modulus else {
            let b = matrix::transpose(b, inner, columns);
            return places.map(|(i, j)| self.dot(&a[i..][..inner], &b[j..])).collect_vec();
        };
        let (a, b) = (digits(a, self.shift()), matrix::transpose(digits(b, 0).as_chunks::<2>().0, inner, columns));
        places
            .map(|(i, j)| self.unshifted(&modulus.dot(&a[2 * i..][..2 * inner], b[j..][..inner].as_flattened())))
            .collect_vec()
    }
}

impl Field for BinaryField {}

impl FiniteField for BinaryField {
    fn degree(&self) -> usize {
        self.degree
    }

    fn random(&self, rng: &mut Rng) -> Bits {
        bits::random(self.degree, rng)
    }

    fn coordinates(&self, a: &Bits) -> Vec<Int> {
        bits::unpack(a, self.degree).into_iter().map(Int::from).collect_vec()
    }

    fn in_prime_field(&self, a: &Bits) -> Option<Int> {
        (bits::length(a) <= 1).then(|| digit(a).into())
    }

    fn frobenius(&self, elements: &[Bits], j: usize) -> Vec<Bits> {
        let combine = |images: &[Bits], a: &Bits| {
            let mut sum: Bits = smallvec![0; self.degree.div_ceil(64)];
            bits::exponents(a).for_each(|i| carryless::add(&mut sum, &images[i]));
            bits::trimmed(sum)
        };
        self.automorphisms
            .apply(self, elements, j, &|images, elements| elements.iter().map(|a| combine(images, a)).collect_vec())
    }

    fn element(&self, coordinates: &[Int]) -> Bits {
        bits::pack(&coordinates.iter().map(|c| digit(&c.limbs()) as u64 & 1).collect::<Vec<_>>())
    }
}
