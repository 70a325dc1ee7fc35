//! Leading coefficients in advance: the factors of that of f, shared out by the bivariate images (Kaltofen, "Sparse
//! Hensel lifting", 1985).

use irred_poly::dense;
use irred_poly::sparse::Sparse;

use super::images::BivariateImages;

use crate::multivariate::attempt::{Attempt, Setback, Trial, require};
use crate::multivariate::bivariate::unit_series;
use crate::multivariate::methods::WorkingField;

/// The leading coefficient in the main variable of each block's factor, up to a constant.
pub(super) fn distribute<F: WorkingField>(
    field: &F,
    f: &Sparse<F::Elem>,
    images: &BivariateImages<F::Elem>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    let ctx = &attempt.ctx.quiet();
    let parts = field.factor_multivariate(&f.leading_in(attempt.main), ctx)?;
    attempt.explain(|| format!("the leading coefficient has {} distinct factors to share out", parts.len()));
    let mut leads = vec![Sparse::one(field, f.nvars()); images.blocks.len()];
    for (part, multiplicity) in parts {
        // A block gets the part as often as the part's image divides the block's leading coefficient along one axis.
        let axis = attempt.others.iter().position(|&var| part.degree(var) > 0).ok_or(Setback::Unlucky)?;
        let var = attempt.others[axis];
        let mut image = vec![field.zero(); part.degree(var) as usize + 1];
        part.exponents_of(var).zip(part.coeffs()).for_each(|(e, c)| field.add_assign(&mut image[e as usize], c));
        let image = unit_series(field, &image).filter(|image| image.len() > 1).ok_or(Setback::Unlucky)?;
        let mut shared = 0;
        for (lead, block) in leads.iter_mut().zip(&images.blocks) {
            let divide = |rest: &Vec<F::Elem>| dense::div_exact(field, rest, &image);
            let count = std::iter::successors(Some(block.along[axis].lead.clone()), divide).count() - 1;
            *lead = lead.mul(field, &part.pow(field, count as u64, ctx)?, ctx)?;
            shared += count;
        }
        require(shared == multiplicity)?;
    }
    Ok(leads)
}
