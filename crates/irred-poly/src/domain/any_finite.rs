//! A finite field whose representation is chosen at run time.

use irred_arith::lean::CollectVec;
use irred_arith::{Int, Nat};

use super::{BigModular, Extension, WordExtension, WordField};
use crate::representation::PolyRing;
use crate::{FiniteField, Ring};

/// Any finite field. [`with_finite_field!`](crate::with_finite_field) runs generic code on it.
#[derive(Clone, Debug)]
pub enum AnyFiniteField {
    /// GF(p) for a prime of one word.
    Word(WordField),
    /// GF(p) for a larger prime.
    Large(BigModular),
    /// GF(p^k) for a prime of one word.
    WordExtension(WordExtension),
    /// GF(p^k) for a larger prime.
    LargeExtension(Extension<BigModular>),
}

impl AnyFiniteField {
    /// GF(p)\[a\] / (`defining`) for a prime p. `defining` is monic and irreducible modulo p, or empty for GF(p).
    ///
    /// A defining polynomial of degree 1 also gives GF(p).
    pub fn new(p: &Nat, defining: &[Int]) -> Self {
        match (u64::try_from(p), defining.len() > 2) {
            (Ok(p), false) => Self::Word(WordField::new(p)),
            (Err(_), false) => Self::Large(BigModular::new(p.clone())),
            (Ok(p), true) => Self::WordExtension(extension(WordField::new(p), defining, WordExtension::new)),
            (Err(_), true) => Self::LargeExtension(extension(BigModular::new(p.clone()), defining, Extension::new)),
        }
    }

    /// [`FiniteField::polynomials`].
    pub fn polynomials(&self, length: usize) -> Box<dyn PolyRing + '_> {
        match self {
            Self::Word(field) => field.polynomials(length),
            Self::Large(field) => field.polynomials(length),
            Self::WordExtension(field) => field.polynomials(length),
            Self::LargeExtension(field) => field.polynomials(length),
        }
    }
}

fn extension<F: Ring, K>(base: F, defining: &[Int], new: fn(F, Vec<F::Elem>) -> K) -> K {
    let defining = defining.iter().map(|c| base.int(c)).collect_vec();
    new(base, defining)
}

/// `with_finite_field!(any, field => expr)` evaluates `expr` with `field` bound to a reference to the field in `any`.
#[macro_export]
macro_rules! with_finite_field {
    ($any:expr, $field:ident => $body:expr) => {
        match &$any {
            $crate::domain::AnyFiniteField::Word($field) => $body,
            $crate::domain::AnyFiniteField::Large($field) => $body,
            $crate::domain::AnyFiniteField::WordExtension($field) => $body,
            $crate::domain::AnyFiniteField::LargeExtension($field) => $body,
        }
    };
}
