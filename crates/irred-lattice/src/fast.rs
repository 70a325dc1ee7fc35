//! Reduction of any basis with doubles alone: find a scaling of the columns under which it is well conditioned, undo
//! that scaling gradually, and prove the result.

use irred_arith::integer::bits;
use irred_arith::{Context, Int, Result};

use crate::digits::{Digits, NEVER};
use crate::float::{Orthogonal, exponent};
use crate::form::Rows;
use crate::lift::{Pace, lift};
use crate::scaled::Scaled;
use crate::tuning::{DIRECT_BITS, FAILURE, SPARE_ROWS, STALLS};
use crate::verdict::{Estimate, Verdict};
use crate::{Settings, triangular};

/// Reduces the rows by their first `width` entries, and moves those that vanish to `null`. Returns whether the rows
/// that stay are proved reduced. They generate the same lattice either way.
pub(crate) fn reduce(
    rows: &mut Rows,
    null: &mut Rows,
    width: usize,
    settings: &Settings,
    switches: &mut u64,
    ctx: &Context,
) -> Result<bool> {
    let mut waiting = std::mem::take(rows).into_iter().peekable();
    let mut is_proved = true;
    // The cost is cubic in the number of rows, so a long list of generators is taken in batches.
    while waiting.peek().is_some() {
        let room = (rows.len() + SPARE_ROWS).max(width + SPARE_ROWS.max(width / 4));
        while let Some(row) = waiting.next_if(|_| rows.len() < room) {
            if row[..width].iter().all(Int::is_zero) { null.push(row) } else { rows.push(row) }
        }
        if !rows.is_empty() {
            let (mut basis, is_close) = approach(rows, null, width, ctx)?;
            is_proved = is_close && finish(&mut basis, settings, ctx)?;
            *switches += basis.switches;
            *rows = basis.digits.to_rows();
        }
    }
    Ok(is_proved)
}

/// The lattice under a basis that is close to reduced, and whether doubles were precise enough for that.
fn approach(rows: &mut Rows, null: &mut Rows, width: usize, ctx: &Context) -> Result<(Scaled, bool)> {
    let unscaled = vec![0.0; width];
    let basis = Scaled::new(Digits::from_rows(rows), unscaled.clone());
    if rows.len() <= width && is_within_reach(&basis.orthogonalize(ctx)?) {
        return Ok((basis, true));
    }
    let is_triangular = triangular::prepare(rows, width, ctx)?;
    let sizes = || (0..width).map(|j| rows.iter().map(|row| bits(&row[j])).max().unwrap_or(0) as f64);
    if !is_triangular {
        ctx.explain("lll", || "scaling the rows up against an identity matrix, which finds dependencies".to_owned());
        return regularize(&basis.digits, sizes().map(|size| -size).collect(), null, ctx);
    }
    let smallest = sizes().filter(|&size| size > 0.0).fold(f64::INFINITY, f64::min);
    let mut basis = Scaled::new(Digits::from_rows(rows), sizes().map(|size| (smallest - size).min(0.0)).collect());
    ctx.explain("lll", || "the basis is triangular: scaling its large columns up gradually".to_owned());
    let is_close = lift(&mut basis, &unscaled, &mut Pace::default(), ctx)?;
    basis.scales = unscaled;
    Ok((basis, is_close))
}

/// Whether doubles can reduce the basis as it is.
fn is_within_reach(orthogonal: &Orthogonal) -> bool {
    let (mut longest, reach) = (NEVER, DIRECT_BITS + orthogonal.size() as f64 / 16.0);
    orthogonal.exponents.iter().enumerate().all(|(i, &size)| {
        longest = longest.max(size);
        longest - size - exponent(orthogonal.lower[i][i]) <= reach
    })
}

/// Reduces (2^w B | I) for a growing w, until each row of B is zero or dwarfs its part of the identity.
fn regularize(digits: &Digits, mut scales: Vec<f64>, null: &mut Rows, ctx: &Context) -> Result<(Scaled, bool)> {
    let (count, width) = (digits.rows, scales.len());
    let (mut extended, identity) = (digits.select(&mut (0..width).map(|j| (j, 0))), Digits::identity(count));
    (0..count).for_each(|j| extended.push_leading(&identity, j, 0));
    (width..digits.columns()).for_each(|j| extended.push_leading(digits, j, 0));
    scales.resize(width + count, 0.0);
    let (mut basis, mut pace, mut goals) = (Scaled::new(extended, scales), Pace::default(), vec![0.0; width + count]);
    let is_close = loop {
        let weight = 2.0 * goals[0] + 32.0;
        goals[..width].fill(weight);
        if !lift(&mut basis, &goals, &mut pace, ctx)? {
            break false;
        }
        let leading = basis.leading();
        let (own, added) = (leading.sizes(&goals, &|j| j < width), leading.sizes(&goals, &|j| j >= width));
        if own.iter().zip(added).all(|(&own, added)| own < NEVER / 2.0 || own > added + 16.0 + count as f64 / 8.0) {
            break true;
        }
    };
    let mut rows =
        basis.digits.select(&mut (0..width).chain(width + count..basis.digits.columns()).map(|j| (j, 0))).to_rows();
    null.extend(rows.extract_if(.., |row| row[..width].iter().all(Int::is_zero)));
    Ok((Scaled { digits: Digits::from_rows(&rows), scales: vec![0.0; width], switches: basis.switches }, is_close))
}

/// Reduces a well-conditioned basis until that is proved, or doubles can tell no more.
fn finish(basis: &mut Scaled, settings: &Settings, ctx: &Context) -> Result<bool> {
    let delta = settings.stricter().delta.to_f64().value().min(0.9999);
    let mut stalls = 0;
    while stalls <= STALLS {
        let orthogonal = basis.orthogonalize(ctx)?;
        let mut estimate = Estimate::new(&orthogonal, 4.0 * f64::EPSILON);
        if estimate.verdict(settings) != Verdict::Fails {
            let Some(distortion) = orthogonal.distortion(ctx)? else { break };
            estimate.error = distortion.log2();
            return Ok(estimate.verdict(settings) == Verdict::Holds);
        }
        let before = (basis.switches, estimate.conditions(settings).1);
        let Some(outcome) = basis.step(orthogonal, delta, false, ctx)? else { break };
        if outcome.is_compressed && outcome.setback == 0 && before == (basis.switches, Verdict::Holds) {
            break;
        }
        stalls += if outcome.setback == 1 { 1 } else { FAILURE };
    }
    Ok(false)
}
