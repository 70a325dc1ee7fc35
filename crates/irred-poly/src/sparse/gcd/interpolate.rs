//! The choice between the interpolating methods, in one field.

use irred_arith::{Context, Result, Rng};

use super::problem::{Interpolation, Problem};
use super::{brown, zippel};
use crate::FiniteField;
use crate::sparse::Sparse;

/// A guess at the target of the problem, unless the points were unlucky. `support` may have its monomials.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    support: Option<&Sparse<F::Elem>>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let sample = &mut || field.random(rng);
    match (problem.strategy.interpolation, support) {
        (Interpolation::Brown, _) => brown::interpolate(field, problem, sample, ctx),
        (_, Some(support)) => zippel::on_support(field, problem, support, sample, ctx),
        (Interpolation::Zippel, None) => zippel::interpolate(field, problem, sample, ctx),
    }
}
