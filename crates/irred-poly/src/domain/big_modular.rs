//! Z/n for a modulus of any size.

use std::sync::Arc;

use irred_arith::integer::{self, BitTest, ExtendedGcd};
use irred_arith::{Int, Nat, Rng};

use crate::{Field, FiniteField, Ring};

/// Z/n, for big primes and for the prime powers of Hensel lifting. Elements lie in `0..n`.
///
/// It may be used as a [`Field`] only when n is prime.
#[derive(Clone, Debug)]
pub struct BigModular {
    modulus: Arc<Nat>,
}

impl BigModular {
    /// The ring Z/n, where n is at least 2.
    pub fn new(n: Nat) -> Self {
        Self { modulus: Arc::new(n) }
    }

    /// n.
    pub fn modulus(&self) -> &Nat {
        &self.modulus
    }
}

impl Ring for BigModular {
    type Elem = Nat;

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
        integer::residue(n, self.modulus())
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
        a * b % self.modulus()
    }

    fn inv(&self, a: &Nat) -> Option<Nat> {
        let (common, cofactor, _) = a.gcd_ext(self.modulus());
        common.is_one().then(|| self.int(&cofactor))
    }
}

impl Field for BigModular {}

impl FiniteField for BigModular {
    fn degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Rng) -> Nat {
        integer::random_bits(self.modulus.bit_len() + 64, rng) % self.modulus()
    }

    fn coordinates(&self, a: &Nat) -> Vec<Int> {
        vec![Int::from(a.clone())]
    }

    fn element(&self, coordinates: &[Int]) -> Nat {
        coordinates.first().map_or(self.zero(), |c| self.int(c))
    }
}
