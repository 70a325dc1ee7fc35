//! Dense lifting with leading coefficients known in advance (Wang, "An improved multivariate polynomial factoring
//! algorithm", 1978).
//!
//! The point is moved to the origin, and all the variables are lifted together, one total degree at a time.

use irred_arith::lean::CollectVec;
use irred_poly::Field;
use irred_poly::sparse::Sparse;
use irred_poly::sparse::hensel::{GradedLifting, HomogeneousParts};

use super::images::BivariateImages;
use super::leading;
use crate::multivariate::attempt::{Attempt, Setback, Trial};
use crate::multivariate::methods::WorkingField;

/// The factors of f for all the blocks but the last.
pub(super) fn lift<F: WorkingField>(
    field: &F,
    f: &Sparse<F::Elem>,
    images: &BivariateImages<F::Elem>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    let (nvars, main, ctx) = (f.nvars(), attempt.main, attempt.ctx);
    let leads = leading::distribute(field, f, images, attempt)?;
    let target = monic_at_origin(field, f, attempt)?;
    let mut factors = Vec::new();
    for (block, lead) in images.blocks.iter().zip(&leads) {
        // A factor starts as its image times its leading coefficient, so corrections have a lower degree in x.
        let u = Sparse::from_dense(field, nvars, main, block.image.clone());
        let mut parts = Vec::new();
        for part in monic_at_origin(field, lead, attempt)? {
            parts.push(part.mul(field, &u, ctx)?);
        }
        factors.push(parts);
    }
    let wanted = images.blocks.len() - 1;
    let bounds = images.blocks[..wanted].iter().map(|block| block.along.iter().map(|axis| axis.degree).sum());
    let highest = bounds.fold(0, usize::max).min(target.len() - 1);

    let mut lifting = GradedLifting::new(field, factors, main, ctx)?.ok_or(Setback::Unlucky)?;
    let mut degree = 0;
    while degree < highest {
        degree += 1;
        ctx.progress("wang", degree, highest)?;
        lifting.step(&target[degree])?;
        // At a random point a polynomial has a part of each degree up to its own, unless the characteristic is small.
        let parts = lifting.factors.iter().map(|parts| &parts[..=degree]);
        let shows_gap = attempt.number == 0 && parts.clone().take(wanted).all(|parts| parts[degree].is_zero());
        let degrees: usize = parts.filter_map(|parts| parts.iter().rposition(|part| !part.is_zero())).sum();
        if shows_gap || degrees == target.len() - 1 {
            break;
        }
    }
    attempt.explain(|| format!("lifted {} factors to total degree {degree}", wanted + 1));
    let mut lifted = Vec::new();
    for mut parts in lifting.factors.into_iter().take(wanted) {
        parts.truncate(degree + 1);
        lifted.push(Sparse::sum(field, nvars, parts).translated(field, &attempt.others, true, ctx)?);
    }
    Ok(lifted)
}

/// The parts of f around (1, ..., 1), scaled so that the first is monic.
fn monic_at_origin<F: Field>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<HomogeneousParts<F::Elem>> {
    let parts = f.translated(field, &attempt.others, false, attempt.ctx)?.homogeneous_parts(attempt.main, usize::MAX);
    let scale = parts.first().and_then(|image| field.inv(image.coeffs().first()?)).ok_or(Setback::Unlucky)?;
    Ok(parts.iter().map(|part| part.scaled(field, &scale)).collect_vec())
}
