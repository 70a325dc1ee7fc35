//! The gcd by the subresultant remainder sequence, which needs no evaluation point.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use super::cofactors::{content, gcd, primitive_part};
use super::ring::{GcdRing, GcdSplit};
use crate::sparse::Sparse;
use crate::sparse::subresultants::last_subresultant;

/// A [`GcdRing::gcd_of_primitive`] for any ring (Collins, 1967). Its intermediate results grow quickly with the number
/// of variables. Fails as [`Sparse::mul`] does.
pub fn gcd_by_subresultants<R: GcdRing>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    ctx: &Context,
) -> Result<GcdSplit<R::Elem>> {
    let shared = (0..f.nvars()).filter(|&var| f.degree(var).min(g.degree(var)) > 0);
    let Some(var) = shared.min_by_key(|&var| f.degree(var).max(g.degree(var))) else { return Ok(GcdSplit::Coprime) };
    let [f_content, f_primitive] = content(ring, f, var, ctx)?;
    let [g_content, g_primitive] = content(ring, g, var, ctx)?;
    let last = (0..).zip(last_subresultant(ring, [&f_primitive, &g_primitive], var, ctx)?).collect_vec();
    let primitive = primitive_part(ring, &Sparse::from_coefficients_in(ring, f.nvars(), var, last), var, ctx)?;
    GcdSplit::by(ring, primitive.mul(ring, &gcd(ring, &f_content, &g_content, ctx)?, ctx)?, [f, g], ctx)
}
