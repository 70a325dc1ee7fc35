//! Ways to settle or shrink a polynomial without a dense image. It has no monomial factor, and two variables or more.

mod exponents;
mod index;
mod low_degree;
mod polygons;
mod polytope;
mod translates;

use irred_arith::{Context, Result};
use irred_poly::sparse::{GcdRing, Sparse};

pub(super) use self::exponents::{ExponentMap, finer_strides, strides};
pub(super) use self::low_degree::Verdict;
pub use self::polytope::indecomposable_projection;
use super::methods::RingMethods;
use super::tuning;

/// The verdict of the first shortcut that has one. If f is `rearranged`, its terms were seen with other exponents.
pub(super) fn inspect<R: GcdRing>(
    ring: &R,
    methods: &dyn RingMethods<R::Elem>,
    f: &Sparse<R::Elem>,
    degrees: &[u64],
    rearranged: bool,
    ctx: &Context,
) -> Result<Option<Verdict<R::Elem>>> {
    let of_degree = |degree: u64| (0..degrees.len()).filter(move |&var| degrees[var] == degree);
    if of_degree(1).any(|var| f.has_monomial_coefficient(var)) {
        ctx.explain("prepare", || "degree 1 with a monomial as a coefficient: irreducible".to_owned());
        return Ok(Some(Verdict::Irreducible));
    }
    // In a dense product most pairs of terms meet.
    let is_crowded = || f.len() > tuning::FEW_TERMS && tuning::is_dense(f.len(), degrees, &|| f.total_degree());
    if !rearranged
        && !is_crowded()
        && let Some(parts) = translates::split(ring, f, ctx)?
    {
        ctx.explain("prepare", || format!("the terms are {} translates of {} terms", parts[1].len(), parts[0].len()));
        return Ok(Some(Verdict::Product(parts)));
    }
    let highest = degrees.iter().copied().fold(0, u64::max);
    let high = highest >= tuning::HIGH_DEGREE;
    let is_thin = high && f.len() as u64 / tuning::POLYTOPE_TERMS_PER_DEGREE <= highest;
    if (is_thin || f.len() <= tuning::FEW_TERMS) && indecomposable_projection(f, ctx)?.is_some() {
        ctx.explain("prepare", || "the Newton polytope is no sum of two others: irreducible".to_owned());
        return Ok(Some(Verdict::Irreducible));
    }
    if let Some(var) = of_degree(1).next() {
        return low_degree::linear(ring, f, var, ctx).map(Some);
    }
    let tries = tuning::polygon_weights(f.len(), highest, ring.to_machine(&ring.one()).is_some());
    if f.len() <= tuning::POLYGON_TERMS && !is_crowded() && polygons::allow_no_factor(f, degrees, tries, ctx) {
        ctx.explain("prepare", || "the Newton polygons allow no degree for a factor: irreducible".to_owned());
        return Ok(Some(Verdict::Irreducible));
    }
    match of_degree(2).next().filter(|_| high && f.len() <= tuning::FEW_TERMS) {
        Some(var) => low_degree::quadratic(ring, methods, f, var, ctx),
        None => Ok(None),
    }
}
