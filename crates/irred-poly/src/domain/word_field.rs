//! GF(p) for a prime of one word.

use irred_arith::word::WordModulus;
use irred_arith::{Int, Nat, Rng};

use crate::{Field, FiniteField, Ring};

/// GF(p) for a prime below 2^64. Elements lie in `0..p`.
#[derive(Clone, Copy, Debug)]
pub struct WordField {
    modulus: WordModulus,
}

impl WordField {
    /// The field of the prime `p`.
    pub fn new(p: u64) -> Self {
        Self { modulus: WordModulus::new(p) }
    }

    /// p.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.modulus.get()
    }

    /// The scalar arithmetic.
    #[inline]
    pub fn modulus(&self) -> &WordModulus {
        &self.modulus
    }
}

impl Ring for WordField {
    type Elem = u64;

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
        self.modulus.reduce_int(n)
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
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.modulus.inv(*a)
    }
}

impl Field for WordField {}

impl FiniteField for WordField {
    fn degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.prime())
    }

    fn coordinates(&self, a: &u64) -> Vec<Int> {
        vec![Int::from(*a)]
    }

    fn element(&self, coordinates: &[Int]) -> u64 {
        coordinates.first().map_or(self.zero(), |c| self.int(c))
    }
}
