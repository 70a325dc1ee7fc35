//! The choice between the interpolating methods, in one field.

use irred_arith::{Context, Result, Rng};

use super::problem::{Guess, Interpolation, Problem, Target};
use super::{ben_or_tiwari, brown, zippel};
use crate::sparse::{Sparse, hensel};
use crate::{FiniteField, dense};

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
        (Interpolation::AtOrigin(operand), _) => at_origin(field, problem, operand, ctx)?,
        (_, Some(known)) => zippel::on_support(field, problem, known, rng, ctx)?,
        (Interpolation::Zippel, None) => zippel::interpolate(field, problem, rng, ctx)?,
        (Interpolation::BenOrTiwari, None) => return ben_or_tiwari::interpolate(field, problem, rng, ctx),
    };
    Ok(poly.map(|poly| Guess { target, poly }))
}

/// The gcd of the operands on the axis of the main variable, lifted as a factor of one of them (Moses and Yun, 1973).
fn at_origin<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    operand: usize,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (strategy, f, main) = (problem.strategy, problem.polys[operand], problem.strategy.main());
    let image = dense::monic(field, &f.on_axis(field, main));
    if image.len() as u64 != strategy.degrees[operand][main] + 1 {
        return Ok(None);
    }
    let common = dense::gcd(field, &image, &problem.polys[1 - operand].on_axis(field, main), ctx)?;
    if common.len() != strategy.width(Target::Gcd) || common.len() == image.len() {
        return Ok(None);
    }
    let lifted = hensel::lift_at_origin(field, f, main, &[&common, &dense::div_rem(field, &image, &common).0], ctx)?;
    Ok(lifted.zip(problem.polys[2].coeffs().first()).map(|(lifted, lead)| lifted[0].scaled(field, lead)))
}
