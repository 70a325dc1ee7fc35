//! The fields that the methods work in: Q as a number field of degree 1, and extensions of fields with too few points.

use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::{Algebraic, Embedding, Integers, NumberField};
use irred_poly::sparse::{self, Sparse};
use irred_poly::{FiniteField, Ring};

/// Q.
pub(super) fn rationals() -> NumberField {
    NumberField::new(&[Int::ZERO, Int::ONE])
}

pub(super) fn to_field(field: &NumberField, f: &Sparse<Int>) -> Sparse<Algebraic> {
    f.map(field, |c| field.int(c))
}

/// The primitive multiple of a polynomial with rational coefficients.
pub(super) fn to_integers(f: &Sparse<Algebraic>) -> Sparse<Int> {
    let denominator: Nat = Algebraic::common_denominator(f.coeffs());
    let integral = f.map(&Integers, |c| c.numerators_over(&denominator).first().cloned().unwrap_or_default());
    sparse::split_unit(&Integers, &integral).1
}

pub(super) fn embedded<F: FiniteField>(field: &F, embedding: &Embedding, f: &Sparse<F::Elem>) -> Sparse<u64> {
    embedding.embed_polynomial(field, f)
}

/// The product of the distinct conjugates of a monic g, which lies over `field`.
pub(super) fn descended<F: FiniteField>(
    field: &F,
    embedding: &Embedding,
    g: &Sparse<u64>,
    ctx: &Context,
) -> Result<Sparse<F::Elem>> {
    let (larger, mut product) = (embedding.target(), g.clone());
    let next = |g: &Sparse<u64>| g.map(larger, |c| embedding.conjugate(c));
    for conjugate in std::iter::successors(Some(next(g)), |h| Some(next(h))).take_while(|h| h != g) {
        product = product.mul(larger, &conjugate, ctx)?;
    }
    embedding.restrict_polynomial(field, &product).ok_or_else(|| Error::internal("a norm lies outside its field"))
}
