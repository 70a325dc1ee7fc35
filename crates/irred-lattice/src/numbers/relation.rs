//! Integer relations between numbers.

use irred_arith::integer::{Abs, bits, lcm};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Rational, Result};

use super::evidence::{Candidates, Parts, in_units, log2_rational, power_of_two, round_number, weigh};
use super::{Found, Inexact};
use crate::tuning::FIRST_SEARCH_BITS;

/// Small integers, the first of which that is not 0 is positive, that combine the numbers to 0.
///
/// Costs a reduction in dimension n, on about as many digits as the relation needs. Fails with
/// [`ErrorKind::NoRelation`], and the size of coefficients that was ruled out, unless a relation is exact or far too
/// short to be chance.
pub fn relation(numbers: &[Inexact], ctx: &Context) -> Result<Found> {
    if numbers.len() < 2 {
        return Err(Error::invalid("a relation needs two numbers or more"));
    }
    let mut denominator = Nat::ONE;
    for value in numbers.iter().flat_map(|number| number.parts.iter().chain(&number.errors)) {
        ctx.check()?;
        denominator = lcm(&denominator, value.denominator());
    }
    let denominator = Rational::from(denominator);
    let scaled = |parts: &[Rational; 2], scale: &Rational| parts.each_ref().map_both(|part| in_units(part, scale));
    let values: Vec<Parts> = numbers.iter().map(|number| scaled(&number.parts, &denominator)).collect_vec();
    let errors: Vec<Parts> = numbers.iter().map(|number| scaled(&number.errors, &denominator)).collect_vec();
    let largest_error = numbers.iter().flat_map(|number| &number.errors).max().filter(|error| !error.is_zero());
    // Exact numbers weigh so much that their relations, which Cramer's rule bounds, come first.
    let size = values.iter().flatten().map(bits).max().unwrap_or(0);
    let heavy = || &denominator * (Int::ONE << (2 * size + numbers.len() + 4));
    let scale = largest_error.map_or_else(heavy, |error| Rational::ONE / error);
    let candidates_at = |scale: &Rational| {
        Candidates::new(&numbers.iter().map(|number| scaled(&number.parts, scale)).collect_vec(), ctx)
    };
    if let Some(error) = largest_error {
        // A short relation shows in the leading digits, and is then weighed on all.
        let top = numbers.iter().flat_map(|number| &number.parts).map(log2_rational).fold(f64::NEG_INFINITY, f64::max);
        let mut leading_bits = FIRST_SEARCH_BITS;
        while 4.0 * leading_bits < top - log2_rational(error) {
            let candidates = candidates_at(&power_of_two((leading_bits - top) as isize))?;
            if let Some(found) = first_relation(&candidates, &values, &errors, ctx)? {
                return Ok(found);
            }
            leading_bits *= 4.0;
        }
    }
    let candidates = candidates_at(&scale)?;
    if let Some(found) = first_relation(&candidates, &values, &errors, ctx)? {
        return Ok(found);
    }
    let message = match (largest_error, round_number(candidates.ruled_out(ctx)?)) {
        (None, _) => "these exact numbers have no integer relation".to_owned(),
        (_, Some(size)) => format!("there is no relation with coefficients up to {size}; larger ones need more digits"),
        (_, None) => "the digits are too few to find a relation or to rule one out; the least precise decimal counts, \
                      so write exact numbers as integers or fractions"
            .to_owned(),
    };
    Err(Error::new(ErrorKind::NoRelation, message))
}

/// The first candidate that [`weigh`] accepts, with its first coefficient that is not 0 made positive.
fn first_relation(candidates: &Candidates, values: &[Parts], errors: &[Parts], ctx: &Context) -> Result<Option<Found>> {
    for coefficients in candidates.iter() {
        ctx.check()?;
        let tolerance = |part: usize| coefficients.iter().zip(errors).map(|(m, error)| m.abs() * &error[part]).sum();
        if let Some(mut found) = weigh(coefficients, values, &[0, 1].map_both(tolerance)) {
            let sign = coefficients.iter().find(|m| !m.is_zero()).map_or(Int::ONE, Int::signum);
            found.coefficients.iter_mut().for_each(|m| *m *= &sign);
            return Ok(Some(found));
        }
    }
    Ok(None)
}
