//! The real roots of a polynomial with few terms, at a cost that is logarithmic in its degree.
//!
//! On an interval of positive numbers each term is monotonic, and so lies between its values at the ends. Bisection on
//! u = log2 x goes on until those bounds prove that f has no root, or is monotonic, in each piece. If f' on a disc lies
//! in a disc without 0, f takes each value there at most once, and interval Newton steps narrow it (Moore, 1966).
//! Multiple and very close roots exhaust a budget, and are left to the general method.

use std::f64::consts::LOG2_10;

use irred_arith::integer::{Sign, Signed};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Int, Result};

use crate::ball::Ball;
use crate::decimal::DecimalDisc;
use crate::dyadic::Dyadic;
use crate::tuning::{SPARSE_BISECTIONS, SPARSE_PIECES_PER_TERM};
use crate::wide::{Wide, log2_sum};

/// Below this size, a logarithm in a double errs by less than 10^-6.
const MAX_LOG2: f64 = 1e9;

/// An exponent and its coefficient, which is not 0.
pub type Term = (u64, Int);

/// Discs as those of [`crate::RootSet::decimals`] for the real roots, ascending, of a sum of terms with distinct
/// exponents below 2^53, one of them 0. Each root is proved simple. There is no answer if that could not be done.
///
/// # Errors
/// If the run is stopped.
pub fn sparse_real_roots(terms: &[Term], digits: usize, ctx: &Context) -> Result<Option<Vec<DecimalDisc>>> {
    let reflected = terms.iter().map(|(e, c)| (*e, if e % 2 == 1 { -c } else { c.clone() })).collect_vec();
    let mut discs = Vec::new();
    for (f, is_reflected) in [(&reflected[..], true), (terms, false)] {
        let Some(brackets) = brackets(f, ctx)? else { return Ok(None) };
        for bracket in brackets {
            let Some(mut disc) = narrowed(f, bracket, digits, ctx)? else { return Ok(None) };
            disc.re.digits *= if is_reflected { -1 } else { 1 };
            discs.push(disc);
        }
        if is_reflected {
            discs.reverse();
        }
    }
    Ok(Some(discs))
}

/// The sign of Σ c 2^(e u), if it is proved to be the same for u from `low` to `high`. A term is given by
/// its sign, log2 |c| and e.
fn sign_between(terms: impl Iterator<Item = (bool, f64, f64)>, [low, high]: [f64; 2]) -> Option<Sign> {
    // For the negative and the positive terms, bounds from below and from above on the logarithm of their sum.
    let mut sums = [[f64::NEG_INFINITY; 2]; 2];
    let mut count = 0.0;
    for (is_positive, size, exponent) in terms {
        let (least, most) = ((exponent * low).min(exponent * high), (exponent * low).max(exponent * high));
        let [below, above] = &mut sums[usize::from(is_positive)];
        (*below, *above) =
            (log2_sum(*below, size + least - 1e-15 * least.abs()), log2_sum(*above, size + most + 1e-15 * most.abs()));
        count += 1.0;
    }
    // Each `log2_sum` adds a margin upwards, and rounds a logarithm that may be too large for that margin to cover.
    let lowered = |sum: f64| sum - count * (3e-5 + 1e-15 * sum.abs());
    let [[negative_below, negative_above], [positive_below, positive_above]] = sums;
    if lowered(positive_below) > negative_above {
        return Some(Sign::Positive);
    }
    (lowered(negative_below) > positive_above).then_some(Sign::Negative)
}

/// For each positive root, ascending, an interval of u that holds it alone and whose ends have opposite signs.
fn brackets(f: &[Term], ctx: &Context) -> Result<Option<Vec<[f64; 2]>>> {
    let terms = f.iter().map(|(e, c)| (c.is_positive(), Dyadic::real(c.clone()).log2(), *e as f64)).collect_vec();
    // Cauchy's bound. The ends are irregular, so that no bisection falls on a root such as 1.
    let height = terms.iter().map(|term| term.1).fold(0.0, f64::max);
    let (mut pieces, mut found) = (vec![[-height - 1.234_567, height + 1.618_034]], Vec::new());
    for _ in 0..SPARSE_PIECES_PER_TERM * f.len() {
        ctx.check()?;
        let Some(piece @ [low, high]) = pieces.pop() else { return Ok(Some(found)) };
        // Over its largest term's power of x, f varies least.
        let middle = (low + high) / 2.0;
        let size = |term: &&(bool, f64, f64)| term.1 + term.2 * middle;
        let pivot = terms.iter().max_by(|a, b| size(a).total_cmp(&size(b))).map_or(0.0, |term| term.2);
        let scaled = terms.iter().map(|&(is_positive, size, e)| (is_positive, size, e - pivot));
        if sign_between(scaled.clone(), piece).is_some() {
            continue;
        }
        let slopes = scaled.clone().filter(|term| term.2 != 0.0);
        let slopes = slopes.map(|(is_positive, size, e)| (is_positive == (e > 0.0), size + e.abs().log2(), e));
        match (sign_between(slopes, piece), piece.map_both(|u| sign_between(scaled.clone(), [u, u]))) {
            (Some(_), [Some(left), Some(right)]) => found.extend((left != right).then_some(piece)),
            _ => pieces.extend([[middle, high], [low, middle]]),
        }
    }
    Ok(None)
}

/// f, or f' if `order` is 1, on a ball whose radius is not 0.
fn value(f: &[Term], order: u64, z: &Ball, ctx: &Context) -> Result<Ball> {
    let mut sum = Ball::integer(Int::ZERO);
    for (e, c) in f.iter().filter(|(e, _)| *e >= order) {
        let mut power = Ball::integer(Int::ONE);
        for bit in (0..u64::BITS - (e - order).leading_zeros()).rev() {
            ctx.check()?;
            power = power.times(&power);
            if (e - order) >> bit & 1 == 1 {
                power = power.times(z);
            }
        }
        // An exact constant term could be millions of bits away from the others.
        let centre = Dyadic::real(if order == 1 { c * *e } else { c.clone() });
        let log2_radius = centre.log2() + z.log2_radius - z.centre.log2() - 8.0;
        sum = sum.plus(&power.times(&Ball { centre, log2_radius }));
    }
    Ok(sum)
}

/// A disc about the root in a bracket on which f' varies by at most 1/64, even at 16 times its radius.
fn isolated(f: &[Term], bracket: [f64; 2], ctx: &Context) -> Result<Option<Ball>> {
    // The ends are rounded inwards, so their signs are proved again.
    let inwards = 1e-12 * (1.0 + bracket[0].abs() + bracket[1].abs());
    let mut ends = [bracket[0] + inwards, bracket[1] - inwards].map_both(|u| Dyadic::from_wide(Wide::polar(u, 0.0)));
    let sign_at = |z: &Dyadic| -> Result<Option<Sign>> {
        let value = value(f, 0, &Ball { centre: z.clone(), log2_radius: z.log2() - 200.0 }, ctx)?;
        Ok(value.is_nonzero().then(|| value.centre.re.sign()))
    };
    let degree = f.iter().map(|term| term.0).fold(0, u64::max) as f64;
    if degree * bracket[0].abs().max(bracket[1].abs()) > MAX_LOG2 || 4.0 * inwards > bracket[1] - bracket[0] {
        return Ok(None);
    }
    let (Some(left), Some(right)) = (sign_at(&ends[0])?, sign_at(&ends[1])?) else { return Ok(None) };
    for _ in (0..SPARSE_BISECTIONS).filter(|_| left != right) {
        let sum = ends[0].plus(&ends[1]);
        let disc = Ball {
            centre: Dyadic { exponent: sum.exponent - 1, ..sum },
            log2_radius: ends[1].minus(&ends[0]).log2() - 0.99,
        };
        if disc.log2_radius + 10.0 + degree.log2() < disc.centre.log2() {
            let slope = value(f, 1, &Ball { log2_radius: disc.log2_radius + 4.0, ..disc.clone() }, ctx)?;
            if slope.log2_radius + 6.0 < slope.centre.log2() {
                return Ok(Some(disc));
            }
        }
        let Some(sign) = sign_at(&disc.centre)? else { return Ok(None) };
        ends[usize::from(sign == right)] = disc.centre;
    }
    Ok(None)
}

fn narrowed(f: &[Term], bracket: [f64; 2], digits: usize, ctx: &Context) -> Result<Option<DecimalDisc>> {
    let Some(mut disc) = isolated(f, bracket, ctx)? else { return Ok(None) };
    // No other root is within 15 times this radius of the root, and a unit is at most a quarter of that.
    let apart = ((disc.log2_radius + 1.9) / LOG2_10).floor() as i64;
    let place = DecimalDisc::place_for(disc.centre.log2(), digits).min(apart);
    let target = DecimalDisc::log2_radius_for(place);
    while disc.log2_radius > target {
        // The root is z - f(z) / s for a mean s of f' on the disc, and so within |f(z)| |1 / s - 1 / d| of z - f(z) / d.
        let slope = value(f, 1, &disc, ctx)?;
        let (log2_slope, spread) = (slope.centre.log2(), slope.log2_radius - slope.centre.log2());
        let unit = (disc.log2_radius + spread).max(target - 4.0).floor() - 4.0;
        // The terms cancel by fewer bits than the bisections could make up for.
        let value = value(f, 0, &Ball { log2_radius: unit - SPARSE_BISECTIONS as f64, ..disc.clone() }, ctx)?;
        let error = log2_sum(value.log2_upper() + spread, value.log2_radius) - log2_slope + 0.2;
        let log2_radius = log2_sum(error, unit + 2.0);
        if spread > -4.0 || log2_radius > disc.log2_radius - 1.0 {
            return Ok(None);
        }
        let centre = disc.centre.minus(&value.centre.divided_by(&slope.centre, unit as i64)).at(unit as i64);
        disc = Ball { centre, log2_radius };
    }
    Ok(Some(DecimalDisc::around(&disc, place)))
}
