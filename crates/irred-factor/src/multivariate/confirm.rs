//! Exact division, which turns lifted candidates into proved factors.

use irred_poly::Ring;
use irred_poly::sparse::Sparse;

use super::attempt::{Attempt, Setback, Trial, require};

/// Checks all but one of the factors of f by division, and adds the last. No factors stay none.
pub(super) fn with_cofactor<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    mut factors: Vec<Sparse<R::Elem>>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<R::Elem>>> {
    if !factors.is_empty() {
        let cofactor = divided(ring, f, &factors, attempt)?;
        require(cofactor.degree(attempt.main) > 0)?;
        factors.push(cofactor);
    }
    Ok(factors)
}

/// f over the factors, of which there is at least one. Each must involve the main variable.
pub(super) fn divided<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    factors: &[Sparse<R::Elem>],
    attempt: &Attempt,
) -> Trial<Sparse<R::Elem>> {
    let _timer = attempt.ctx.timed("trial-division");
    require(factors.iter().all(|g| g.degree(attempt.main) > 0))?;
    let mut rest = None;
    for g in Sparse::bundled(ring, &factors.iter().collect::<Vec<_>>(), attempt.ctx)? {
        rest = Some(rest.as_ref().unwrap_or(f).div_exact(ring, &g, attempt.ctx)?.ok_or(Setback::Unlucky)?);
    }
    rest.ok_or(Setback::Unlucky)
}
