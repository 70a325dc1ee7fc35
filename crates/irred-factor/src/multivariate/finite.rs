//! Finite fields: lifting in the field itself or, where it has too few points, in an extension.

use irred_arith::integer::BitTest;
use irred_arith::{Context, Error, Result};
use irred_poly::domain::Embedding;
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, FiniteField};

use super::attempt::{Attempt, Setback, Trial, require};
use super::confirm::{divided, with_cofactor};
use super::driver::{self, Backend, Factors};
use super::{modular, tuning};
use crate::Algorithm;

/// The monic irreducible factors of f, which is not 0, by `Auto`, `Wang`, `Zippel` or `Kronecker`.
///
/// Costs and errors are those of [`super::factor`].
pub fn factor_finite<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<F::Elem, Sparse<F::Elem>>> {
    if field.degree() == 1 || field.order().bit_len() > tuning::TABLE_BITS {
        return factor_directly(field, f, algorithm, ctx);
    }
    // The same field has much faster arithmetic as a table of logarithms.
    let embedding = Embedding::new(field, 1, ctx)?;
    let tabled = embedding.target();
    let factors = factor_directly(tabled, &f.map(tabled, |c| embedding.embed(field, c)), algorithm, ctx)?.factors;
    let restore = |(g, m)| Some((restricted(field, &embedding, &g)?, m));
    let factors = factors.into_iter().map(restore).collect::<Option<_>>();
    let factors = factors.ok_or_else(|| Error::internal("an isomorphism of fields has no inverse"))?;
    Ok(Factored { unit: f.coeffs()[0].clone(), factors })
}

/// [`factor_finite`] with the field's own arithmetic.
pub(super) fn factor_directly<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<F::Elem, Sparse<F::Elem>>> {
    driver::factor(field, &OverFinite(field), f, algorithm, ctx)
}

/// g over the subfield, if its coefficients lie there.
fn restricted<F: FiniteField>(field: &F, embedding: &Embedding, g: &Sparse<u64>) -> Option<Sparse<F::Elem>> {
    Some(g.with_coeffs(field, g.coeffs().iter().map(|c| embedding.restrict(field, c)).collect::<Option<_>>()?))
}

struct OverFinite<'a, F>(&'a F);

impl<F: FiniteField> Backend<F::Elem> for OverFinite<'_, F> {
    fn univariate(&self, f: &[F::Elem], ctx: &Context) -> Result<Factors<Vec<F::Elem>>> {
        Ok(crate::finite::factor(self.0, f, Algorithm::Auto, ctx)?.factors)
    }

    fn lift(&self, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<Vec<Sparse<F::Elem>>> {
        let (field, mut attempt) = (self.0, attempt.clone());
        let order = u64::try_from(field.order()).unwrap_or(u64::MAX) as f64;
        if attempt.automatic && attempt.dense && tuning::prefers_dense_lifting(attempt.degrees, order) {
            attempt.lifting = Algorithm::Wang;
            attempt.explain(|| "the input is dense, and the field small for sparse interpolation".to_owned());
        }
        let (attempt, points) = (&attempt, points_needed(&attempt));
        // An extension costs about the same whatever its size, so it is taken with a margin.
        let bits = points.log2().ceil() as usize + if attempt.others.len() > 1 { 2 } else { 1 };
        let degree = if order >= points { 1 } else { Embedding::degree_for(field, bits) };
        if degree == 1 {
            return with_cofactor(field, f, at_random_point(field, f, attempt)?, attempt);
        }
        attempt.explain(|| format!("the field has too few points; moving to its extension of degree {degree}"));
        let embedding = Embedding::new(field, degree, attempt.ctx)?;
        let larger = embedding.target();
        let mut lifted = at_random_point(larger, &f.map(larger, |c| embedding.embed(field, c)), attempt)?;
        // Each factor over the small field is the product of an orbit of Frobenius.
        let (blocks, mut counted, mut norms) = (lifted.len() + 1, 0, Vec::new());
        while let Some(g) = lifted.pop() {
            let conjugate = |h: &Sparse<_>| Some(h.map(larger, |c| embedding.conjugate(c))).filter(|h| *h != g);
            let orbit: Vec<_> = std::iter::successors(Some(g.clone()), conjugate).collect();
            counted += orbit.len();
            lifted.retain(|h| !orbit.contains(h));
            require(counted + lifted.len() <= blocks)?;
            let norm = Sparse::product(larger, f.nvars(), &orbit.iter().collect::<Vec<_>>(), attempt.ctx)?;
            norms.push(restricted(field, &embedding, &norm).ok_or(Setback::Unlucky)?);
        }
        if counted < blocks {
            return with_cofactor(field, f, norms, attempt);
        }
        require(divided(field, f, &norms, attempt)?.is_constant())?;
        Ok(norms)
    }
}

/// A field size at which the attempt is likely to succeed.
fn points_needed(attempt: &Attempt) -> f64 {
    let for_grid = 2.0 * attempt.degrees[attempt.main] as f64 + 24.0;
    let per_variable = match attempt.lifting {
        Algorithm::Wang => attempt.others.iter().map(|&var| attempt.degrees[var]).fold(4, u64::max) as f64,
        _ => (attempt.terms as f64).sqrt(),
    };
    let for_variables = 6.0 * (attempt.others.len() - 1) as f64 * per_variable;
    (for_grid + for_variables) * 4f64.powi(attempt.number.saturating_sub(1) as i32)
}

fn at_random_point<F: FiniteField>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<Vec<Sparse<F::Elem>>> {
    let mut rng = attempt.rng(0);
    let point: Vec<_> = (0..f.nvars()).map(|_| modular::random_unit(field, &mut rng)).collect();
    modular::factors_but_one(field, f, &point, None, attempt)
}
