//! Exact division, which turns lifted candidates into proved factors.

use irred_arith::lean::CollectVec;
use irred_poly::Ring;
use irred_poly::sparse::Sparse;

use super::attempt::{Attempt, Setback, Trial, require};
use super::methods::Lifted;

/// Checks the candidates for all but one of the factors of f by division, and adds the cofactor.
pub(super) fn with_cofactor<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    mut candidates: Vec<Sparse<R::Elem>>,
    attempt: &Attempt,
) -> Trial<Lifted<R::Elem>> {
    if candidates.is_empty() {
        return Ok(Lifted::Irreducible);
    }
    let cofactor = cofactor(ring, f, &candidates, attempt)?;
    require(cofactor.degree(attempt.main) > 0)?;
    candidates.push(cofactor);
    Ok(Lifted::Factors(candidates))
}

/// f over the product of the factors, of which there is at least one. Each must involve the main variable.
pub(super) fn cofactor<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    factors: &[Sparse<R::Elem>],
    attempt: &Attempt,
) -> Trial<Sparse<R::Elem>> {
    let _timer = attempt.ctx.timed("trial-division");
    require(factors.iter().all(|g| g.degree(attempt.main) > 0))?;
    let mut rest = None;
    for g in Sparse::bundled(ring, &factors.iter().collect_vec(), attempt.ctx)? {
        rest = Some(rest.as_ref().unwrap_or(f).div_exact(ring, &g, attempt.ctx)?.ok_or(Setback::Unlucky)?);
    }
    rest.ok_or(Setback::Unlucky)
}
