//! Finite fields: lifting in the field itself or, where it has too few points, in an extension.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Nat, Result};
use irred_poly::domain::{AnyFiniteField, CompactField, Embedding, ErasedField, WordField};
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, FiniteField, with_finite_field};

use super::attempt::{Attempt, LiftMethod, Setback, Stream, Trial, random_unit, require};
use super::methods::{Factors, Lifted, RingMethods, WorkingField};
use super::trial_division::{cofactor, with_cofactor};
use super::{driver, modular, tuning};
use crate::Algorithm;

/// The monic irreducible factors of f, which is not 0, by `Auto`, `Wang`, `Zippel` or `Kronecker`.
///
/// Costs and errors are those of [`super::factor`].
pub fn factor_finite<F: WorkingField>(
    field: &F,
    f: &Sparse<F::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<F::Elem, Sparse<F::Elem>>> {
    driver::factor(field, &OverFinite(field), f, algorithm, ctx)
}

macro_rules! working_field {
    ($field:ty, $univariate:path) => {
        impl WorkingField for $field {
            fn factor_univariate(&self, f: &[Self::Elem], ctx: &Context) -> Result<Factors<Vec<Self::Elem>>> {
                $univariate(self, f, ctx)
            }

            fn factor_multivariate(
                &self,
                f: &Sparse<Self::Elem>,
                ctx: &Context,
            ) -> Result<Factors<Sparse<Self::Elem>>> {
                Ok(factor_finite(self, f, Algorithm::Auto, ctx)?.factors)
            }
        }
    };
}

working_field!(WordField, univariate);
working_field!(CompactField, univariate);
working_field!(ErasedField, univariate_unerased);

fn univariate<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Factors<Vec<F::Elem>>> {
    Ok(crate::finite::factor(field, f, Algorithm::Auto, ctx)?.factors)
}

/// Factors in the underlying field, whose fast representations of polynomials an erased one hides.
fn univariate_unerased(erased: &ErasedField, f: &[Nat], ctx: &Context) -> Result<Factors<Vec<Nat>>> {
    fn copy<A: FiniteField, B: FiniteField>(from: &A, to: &B, f: &[A::Elem]) -> Vec<B::Elem> {
        f.iter().map(|c| to.element(&from.coordinates(c))).collect_vec()
    }
    with_finite_field!(AnyFiniteField::isomorphic_to(erased), field => {
        let factors = univariate(field, &copy(erased, field, f), ctx)?;
        Ok(factors.iter().map(|(g, multiplicity)| (copy(field, erased, g), *multiplicity)).collect_vec())
    })
}

struct OverFinite<'a, F>(&'a F);

impl<F: WorkingField> RingMethods<F::Elem> for OverFinite<'_, F> {
    fn univariate(&self, f: &[F::Elem], ctx: &Context) -> Result<Factors<Vec<F::Elem>>> {
        self.0.factor_univariate(f, ctx)
    }

    fn lift(&self, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<Lifted<F::Elem>> {
        let (field, mut attempt) = (self.0, attempt.clone());
        let order = u64::try_from(field.order()).unwrap_or(u64::MAX) as f64;
        let has_kernels = field.degree() == 1 && order < u64::MAX as f64;
        if attempt.automatic && attempt.dense && tuning::prefers_dense_lifting(attempt.degrees, order, has_kernels) {
            attempt.lifting = LiftMethod::Wang;
            attempt.explain(|| "the input is dense, and the field small or slow for sparse interpolation".to_owned());
        }
        let points = points_needed(&attempt);
        // An extension costs about the same whatever its size, so it is taken with a margin.
        let bits = points.log2().ceil() as usize + if attempt.others.len() > 1 { 2 } else { 1 };
        let degree = if order >= points { 1 } else { Embedding::degree_for(field, bits) };
        if degree == 1 {
            return with_cofactor(field, f, at_random_point(field, f, &attempt)?, &attempt);
        }
        attempt.explain(|| format!("the field has too few points; moving to its extension of degree {degree}"));
        in_extension(field, &Embedding::new(field, degree, attempt.ctx)?, f, &attempt)
    }
}

/// Lifts over an extension. Each factor over `field` is the norm of one there: the product of its orbit under Frobenius.
fn in_extension<F: FiniteField>(
    field: &F,
    embedding: &Embedding,
    f: &Sparse<F::Elem>,
    attempt: &Attempt,
) -> Trial<Lifted<F::Elem>> {
    let extension = embedding.target();
    let mut lifted = at_random_point(extension, &embedding.embed_polynomial(field, f), attempt)?;
    let most_factors = lifted.len() + 1;
    let (mut norms, mut in_orbits) = (Vec::new(), 0);
    while let Some(g) = lifted.pop() {
        let conjugate = |h: &Sparse<_>| Some(h.map(extension, |c| embedding.conjugate(c))).filter(|h| *h != g);
        let orbit = std::iter::successors(Some(g.clone()), conjugate).collect_vec();
        in_orbits += orbit.len();
        lifted.retain(|h| !orbit.contains(h));
        require(in_orbits + lifted.len() <= most_factors)?;
        let norm = Sparse::product(extension, f.nvars(), &orbit.iter().collect_vec(), attempt.ctx)?;
        norms.push(embedding.restrict_polynomial(field, &norm).ok_or(Setback::Unlucky)?);
    }
    if in_orbits < most_factors {
        return with_cofactor(field, f, norms, attempt);
    }
    // The factor that was not lifted is a conjugate of one that was.
    require(cofactor(field, f, &norms, attempt)?.is_constant())?;
    Ok(Lifted::Factors(norms))
}

fn at_random_point<F: WorkingField>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<Vec<Sparse<F::Elem>>> {
    let mut rng = attempt.rng(Stream::Point);
    let point = (0..f.nvars()).map(|_| random_unit(field, &mut rng)).collect_vec();
    modular::factors_but_one(field, f, &point, None, attempt)
}

/// A field size at which the attempt is likely to succeed.
fn points_needed(attempt: &Attempt) -> f64 {
    let for_evaluation = 2.0 * attempt.degrees[attempt.main] as f64 + tuning::SPARE_POINTS;
    let per_variable = match attempt.lifting {
        LiftMethod::AtOrigin => 0.0,
        LiftMethod::Wang => attempt.others.iter().map(|&var| attempt.degrees[var]).fold(4, u64::max) as f64,
        LiftMethod::Zippel => (attempt.terms as f64).sqrt(),
    };
    let for_variables = tuning::POINTS_PER_RISK * (attempt.others.len() - 1) as f64 * per_variable;
    (for_evaluation + for_variables) * 4f64.powi(attempt.number.saturating_sub(1) as i32)
}
