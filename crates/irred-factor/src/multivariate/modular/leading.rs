//! Leading coefficients in advance: the factors of that of f, shared out by the bivariate images (Kaltofen, "Sparse
//! Hensel lifting", 1985).

use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense};

use super::census::Census;
use crate::Algorithm;
use crate::multivariate::attempt::{Attempt, Setback, Trial, require};
use crate::multivariate::bivariate::at_one;
use crate::multivariate::finite::factor_directly;

/// The leading coefficient in the main variable of each block's factor, up to a constant.
pub(super) fn distribute<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    census: &Census<F::Elem>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    let ctx = &attempt.ctx.quiet();
    let parts = factor_directly(field, &f.leading_in(attempt.main), Algorithm::Auto, ctx)?.factors;
    attempt.explain(|| format!("the leading coefficient has {} distinct factors to share out", parts.len()));
    let mut leads = vec![Sparse::one(field, f.nvars()); census.blocks.len()];
    for (part, multiplicity) in parts {
        let axis = attempt.others.iter().position(|&var| part.degree(var) > 0).ok_or(Setback::Unlucky)?;
        let var = attempt.others[axis];
        let mut image = vec![field.zero(); part.degree(var) as usize + 1];
        part.exponents_of(var).zip(part.coeffs()).for_each(|(e, c)| field.add_assign(&mut image[e as usize], c));
        let image = at_one(field, &image).filter(|image| image.len() > 1).ok_or(Setback::Unlucky)?;
        let mut shared = 0;
        for (lead, block) in leads.iter_mut().zip(&census.blocks) {
            let divide = |rest: &Vec<F::Elem>| dense::div_exact(field, rest, &image);
            let count = std::iter::successors(Some(block.axes[axis].lead.clone()), divide).count() - 1;
            *lead = lead.mul(field, &part.pow(field, count as u64, ctx)?, ctx)?;
            shared += count;
        }
        require(shared == multiplicity)?;
    }
    Ok(leads)
}
