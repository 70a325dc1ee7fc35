//! Factors over a finite field that is large enough for random points to be good.
//!
//! The variables are first scaled so that the point is (1, ..., 1). The `census` then finds how the factors of the
//! image in the main variable combine, and `zippel` or `wang` lifts them.

mod census;
mod leading;
mod wang;
mod zippel;

use irred_arith::{Result, Rng};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense};

use self::census::Census;
use super::attempt::{Attempt, Setback, Trial};
use super::bivariate::Shift;
use crate::Algorithm;

/// Monic candidates for all the irreducible factors of f but one.
///
/// It is proved that f has no content and at most one more factor than there are candidates. If f is an image of a
/// polynomial with the degrees of `attempt`, that holds for the polynomial too. `seeds` are monic factors of the image
/// at `point` that stand for irreducible ones; the candidates are then in their order, without the last.
pub(super) fn factors_but_one<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    point: &[F::Elem],
    seeds: Option<Vec<Vec<F::Elem>>>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    factors_unless(field, f, point, seeds, &|_| false, attempt)?.ok_or(Setback::Unlucky)
}

/// [`factors_but_one`], or `None` if f seems reducible and `declines` to have it lifted. That is told whether two
/// factors have the same degrees.
pub(super) fn factors_unless<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    point: &[F::Elem],
    seeds: Option<Vec<Vec<F::Elem>>>,
    declines: &dyn Fn(bool) -> bool,
    attempt: &Attempt,
) -> Trial<Option<Vec<Sparse<F::Elem>>>> {
    let _timer = attempt.ctx.timed("lifting");
    reserve_images::<F::Elem>(attempt)?;
    let (f, mut rng) = (scaled(field, f, point, attempt), attempt.rng(2));
    let Some(census) = Census::take(field, &f, seeds, &mut rng, attempt)? else { return Ok(Some(Vec::new())) };
    if declines(census.has_twins()) {
        return Ok(None);
    }
    let factors = match attempt.others[..] {
        _ if attempt.lifting == Algorithm::Wang => wang::lift(field, &f, &census, attempt)?,
        [var] => from_planes(field, &census, var, attempt)?,
        _ => zippel::lift(field, &f, &census, &mut rng, attempt)?,
    };
    let mut inverses = point.to_vec();
    dense::invert_all(field, &mut inverses);
    Ok(Some(factors.iter().map(|g| scaled(field, g, &inverses, attempt).monic(field)).collect()))
}

/// A uniform element other than 0.
pub(super) fn random_unit<F: FiniteField>(field: &F, rng: &mut Rng) -> F::Elem {
    std::iter::repeat_with(|| field.random(rng)).find(|a| !field.is_zero(a)).unwrap_or_else(|| field.one())
}

/// Refuses degrees at which the dense images in two variables would not fit.
pub(super) fn reserve_images<E>(attempt: &Attempt) -> Result<()> {
    let size = |var: usize| attempt.degrees[var] as f64 + 1.0;
    let cells = size(attempt.main) * attempt.others.iter().map(|&var| size(var)).fold(0.0, f64::max);
    attempt.ctx.reserve(8.0 * size_of::<E>() as f64 * cells, "a dense image in two variables")
}

/// f with each variable but the main one multiplied by its entry of `point`.
fn scaled<F: FiniteField>(field: &F, f: &Sparse<F::Elem>, point: &[F::Elem], attempt: &Attempt) -> Sparse<F::Elem> {
    let (mut coeffs, mut point) = (f.coeffs().to_vec(), point.to_vec());
    point[attempt.main] = field.one();
    f.mul_monomials(field, &point, &mut coeffs);
    f.with_coeffs(field, coeffs)
}

/// In two variables the census has found the factors.
fn from_planes<F: FiniteField>(
    field: &F,
    census: &Census<F::Elem>,
    var: usize,
    attempt: &Attempt,
) -> Result<Vec<Sparse<F::Elem>>> {
    let (nvars, mut factors) = (attempt.degrees.len(), Vec::new());
    for g in &census.last_planes {
        let g = Shift::new(field, -1, g.width, g.width).apply(field, g, attempt.ctx)?;
        let both = Sparse::from_kronecker(field, &[g.degree() as u64 + 1, g.width as u64], g.cells);
        factors.push(both.rename(field, nvars, &[attempt.main, var]));
    }
    Ok(factors)
}
