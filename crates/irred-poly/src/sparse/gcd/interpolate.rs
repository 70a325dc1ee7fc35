//! The choice between the interpolating methods, in one field.

use irred_arith::{Context, Result, Rng};

use super::problem::{Guess, Interpolation, Problem};
use super::{ben_or_tiwari, brown, zippel};
use crate::FiniteField;

/// A guess at a target of the problem, unless the points were unlucky. `known` is the guess modulo another prime, whose
/// target and monomials are kept.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    known: Option<&Guess<F::Elem>>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Guess<F::Elem>>> {
    let target = known.map_or(problem.strategy.target, |known| known.target);
    let poly = match (problem.strategy.interpolation, known) {
        (Interpolation::Brown, _) => brown::interpolate(field, problem, rng, ctx)?,
        (_, Some(known)) => zippel::on_support(field, problem, known, rng, ctx)?,
        (Interpolation::Zippel, None) => zippel::interpolate(field, problem, rng, ctx)?,
        (Interpolation::BenOrTiwari, None) => return ben_or_tiwari::interpolate(field, problem, rng, ctx),
    };
    Ok(poly.map(|poly| Guess { target, poly }))
}
