//! The rings Z/p^k, with natural numbers as the common currency between precisions.

use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Int, Nat, parallel};
use irred_poly::domain::{BigModular, WordField};
use irred_poly::{Ring, dense};

use super::tuning::PARALLEL_PRODUCTS;

/// Z/n, with its elements seen as natural numbers.
pub(super) trait IntegersMod: Ring {
    fn import(&self, a: &Nat) -> Self::Elem;
    fn export(f: Vec<Self::Elem>) -> Vec<Nat>;

    /// Whether a reduction of each of so many coefficients is worth sharing among threads.
    fn is_large(&self, _count: usize) -> bool {
        false
    }

    fn import_poly(&self, f: &[Nat]) -> Vec<Self::Elem> {
        dense::trimmed(self, parallel::map(self.is_large(f.len()), f, |c| self.import(c)))
    }

    fn image(&self, f: &[Int]) -> Vec<Self::Elem> {
        dense::trimmed(self, parallel::map(self.is_large(f.len()), f, |c| self.int(c)))
    }
}

impl IntegersMod for WordField {
    #[inline]
    fn import(&self, a: &Nat) -> u64 {
        self.modulus().reduce_words(&a.limbs())
    }

    fn export(f: Vec<u64>) -> Vec<Nat> {
        f.into_iter().map(Nat::from).collect_vec()
    }
}

impl IntegersMod for BigModular {
    fn import(&self, a: &Nat) -> Nat {
        self.int(a.as_ibig())
    }

    fn export(f: Vec<Nat>) -> Vec<Nat> {
        f
    }

    fn is_large(&self, count: usize) -> bool {
        count.saturating_mul(self.modulus().limb_count().pow(2)) >= PARALLEL_PRODUCTS
    }
}

/// Evaluates the body with `ring` bound to the fastest representation of Z/modulus.
macro_rules! modulo {
    ($modulus:expr, $ring:ident => $body:expr) => {
        match u64::try_from($modulus) {
            Ok(word) => {
                let $ring = &irred_poly::domain::WordField::new(word);
                $body
            }
            Err(_) => {
                let $ring = &irred_poly::domain::BigModular::new(irred_arith::Nat::clone($modulus));
                $body
            }
        }
    };
}
pub(super) use modulo;
