//! Reduction of any basis with doubles alone: find a scaling of the columns under which it is well conditioned, undo
//! that scaling gradually, and prove the result.

mod band;
mod finish;
mod lift;
mod scaled;
mod seysen;
mod sweep;
mod triangular;
mod window;

use std::borrow::Cow;

use irred_arith::integer::{bits, max_bits};
use irred_arith::{Context, Int, Result};

use finish::finish;
use lift::lift;
pub(crate) use lift::{StepControl, distance};
pub(crate) use scaled::ScaledBasis;
pub(crate) use sweep::SweepParams;

use super::l2::L2;
use crate::Settings;
use crate::gso::FloatGso;
use crate::matrix::float::exponent;
use crate::matrix::{DigitMatrix, Form, IntMatrix, ZERO_EXPONENT};
use crate::tuning::{DENSE_DIRECT_BITS, DIRECT_BITS, L2_START_NANOS, L2_TIME_SHARE, SPARE_ROWS};

/// Reduces the rows by their first `width` entries, and moves those that vanish to `null`. Returns whether the rows
/// that stay are proved reduced. They generate the same lattice either way.
pub(crate) fn reduce(
    rows: &mut IntMatrix,
    null: &mut IntMatrix,
    width: usize,
    settings: &Settings,
    switches: &mut u64,
    ctx: &Context,
) -> Result<bool> {
    let mut waiting = std::mem::take(rows).into_iter().peekable();
    let (mut is_proved, mut batch_ctx) = (true, Cow::Borrowed(ctx));
    // The cost is cubic in the number of rows, so a long list of generators is taken in batches.
    while waiting.peek().is_some() {
        let room = (rows.len() + SPARE_ROWS).max(width + SPARE_ROWS.max(width / 4));
        while let Some(row) = waiting.next_if(|_| rows.len() < room) {
            if row[..width].iter().all(Int::is_zero) { null.push(row) } else { rows.push(row) }
        }
        if !rows.is_empty() {
            let basis;
            (basis, is_proved) = reduce_batch(rows, null, width, settings, &batch_ctx)?;
            *switches += basis.switches;
            *rows = basis.digits.to_rows(ctx)?;
            if waiting.peek().is_some() {
                batch_ctx = Cow::Owned(ctx.quiet());
            }
        }
    }
    Ok(is_proved)
}

/// The lattice under a better basis, and whether that is proved reduced. `rows` is used up.
fn reduce_batch(
    rows: &mut IntMatrix,
    null: &mut IntMatrix,
    width: usize,
    settings: &Settings,
    ctx: &Context,
) -> Result<(ScaledBasis, bool)> {
    let reach = DIRECT_BITS + rows.len() as f64 / 16.0;
    let direct = (rows.len() <= width).then(|| in_order(rows, width, reach, ctx)).transpose()?;
    let depth = direct.as_ref().map_or(Ok(f64::INFINITY), |basis| basis.orthogonalize(ctx).map(|data| depth(&data)))?;
    let pivots = triangular::pivots(rows, width);
    // The depth can hide a bad condition, so this may fail where scaling does not.
    if let Some(mut basis) = direct.filter(|_| depth <= reach || pivots.is_none() && depth <= DENSE_DIRECT_BITS)
        && let Some(is_proved) = finish(&mut basis, settings, ctx)?
    {
        return Ok((basis, is_proved));
    }
    let (mut basis, is_close) = match pivots {
        Some(pivots) => {
            ctx.explain("lll", || "the basis is triangular: scaling its large columns up gradually".to_owned());
            triangular::prepare(rows, &pivots, ctx)?;
            scale_up(rows, width, ctx)?
        }
        None => {
            ctx.explain("lll", || {
                "scaling the rows up against an identity matrix, which finds dependencies".to_owned()
            });
            regularize(std::mem::take(rows), width, null, settings, ctx)?
        }
    };
    let is_proved = is_close && finish(&mut basis, settings, ctx)? == Some(true);
    Ok((basis, is_proved))
}

fn column_sizes(rows: &[Vec<Int>], width: usize) -> Vec<f64> {
    (0..width).map(|j| rows.iter().map(|row| bits(&row[j])).max().unwrap_or(0) as f64).collect()
}

/// Brings a basis close to reduced, if it is well conditioned once its columns are of one size. Also returns whether
/// doubles were precise enough.
fn scale_up(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<(ScaledBasis, bool)> {
    let (sizes, unscaled) = (column_sizes(rows, width), vec![0.0; width]);
    let smallest = sizes.iter().copied().filter(|&size| size > 0.0).fold(f64::INFINITY, f64::min);
    let mut basis = ScaledBasis::new(
        DigitMatrix::from_rows(rows, ctx)?,
        sizes.iter().map(|size| (smallest - size).min(0.0)).collect(),
    );
    let is_close = lift(&mut basis, &unscaled, &mut StepControl::default(), ctx)?;
    basis.scales = unscaled;
    Ok((basis, is_close))
}

/// The rows as they are, or by rising size if one is more than `reach` bits shorter than an earlier one.
fn in_order(rows: &[Vec<Int>], width: usize, reach: f64, ctx: &Context) -> Result<ScaledBasis> {
    let size = |row: &Vec<Int>| max_bits(&row[..width]);
    let (mut rows, mut longest) = (Cow::from(rows), 0);
    let is_far_shorter = |size: usize| {
        longest = size.max(longest);
        (longest - size) as f64 > reach
    };
    if rows.iter().map(size).any(is_far_shorter) {
        rows.to_mut().sort_by_cached_key(size);
    }
    ScaledBasis::plain(&rows, width, ctx)
}

/// The most bits by which a Gram–Schmidt vector is shorter than a row up to its own.
fn depth(FloatGso { lower, exponents, .. }: &FloatGso) -> f64 {
    let mut longest = ZERO_EXPONENT;
    let of_row = |(i, &size): (usize, &f64)| {
        longest = longest.max(size);
        longest - size - exponent(lower[i][i])
    };
    exponents.iter().enumerate().map(of_row).fold(0.0, f64::max)
}

/// [`scale_up`] for any rows B: reduces (2^w B | I) for a growing w, until each row of B is zero or dwarfs its part of I.
///
/// That takes as long as B is ill conditioned, even where a few row operations would do. So the incremental reduction
/// runs beside it, on a small share of the time, and the first to finish counts.
fn regularize(
    mut rows: IntMatrix,
    width: usize,
    null: &mut IntMatrix,
    settings: &Settings,
    ctx: &Context,
) -> Result<(ScaledBasis, bool)> {
    let (count, digits) = (rows.len(), &DigitMatrix::from_rows(&rows, ctx)?);
    let mut scales: Vec<f64> = column_sizes(&rows, width).iter().map(|size| -size).collect();
    let mut l2 = L2::new(rows, Form::euclidean(width));
    let (mut extended, identity) = (digits.select(&mut (0..width).map(|j| (j, 0))), DigitMatrix::identity(count));
    (0..count).for_each(|j| extended.push_leading(&identity, j, 0));
    (width..digits.columns()).for_each(|j| extended.push_leading(digits, j, 0));
    scales.resize(width + count, 0.0);
    let (mut basis, mut control) = (ScaledBasis::new(extended, scales), StepControl::default());
    let (mut stretch, mut weight, mut budget_nanos) = (64.0, 32.0, L2_START_NANOS);
    let is_close = loop {
        if l2.run(settings, budget_nanos, ctx)? {
            null.append(&mut l2.null);
            return Ok((
                ScaledBasis { switches: basis.switches + l2.switches, ..ScaledBasis::plain(&l2.rows, width, ctx)? },
                true,
            ));
        }
        let (mut goals, before) = (basis.scales.clone(), basis.spent_nanos);
        goals[..width].iter_mut().for_each(|goal| *goal = (*goal + stretch).min(weight));
        if !lift(&mut basis, &goals, &mut control, ctx)? {
            break false;
        }
        (stretch, budget_nanos) = (2.0 * stretch, L2_TIME_SHARE * (basis.spent_nanos - before));
        if goals[..width].iter().any(|&goal| goal < weight) {
            continue;
        }
        weight += (weight + 32.0).max(stretch / 16.0);
        let leading = basis.leading();
        let (own, added) = (leading.sizes(&goals, &|j| j < width), leading.sizes(&goals, &|j| j >= width));
        if own
            .iter()
            .zip(added)
            .all(|(&own, added)| own < ZERO_EXPONENT / 2.0 || own > added + 16.0 + count as f64 / 8.0)
        {
            break true;
        }
    };
    rows = basis
        .digits
        .select(&mut (0..width).chain(width + count..basis.digits.columns()).map(|j| (j, 0)))
        .to_rows(ctx)?;
    null.extend(rows.extract_if(.., |row| row[..width].iter().all(Int::is_zero)));
    Ok((ScaledBasis { switches: basis.switches + l2.switches, ..ScaledBasis::plain(&rows, width, ctx)? }, is_close))
}
