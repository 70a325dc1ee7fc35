//! Reduction of any basis with doubles alone: find a scaling of the columns under which it is well conditioned, undo
//! that scaling gradually, and prove the result.

use irred_arith::integer::{bits, max_bits};
use irred_arith::{Context, Int, Result};

use crate::digits::{Digits, NEVER};
use crate::finish::finish;
use crate::float::{Orthogonal, exponent};
use crate::form::Form;
use crate::incremental::Incremental;
use crate::lift::{Pace, lift};
use crate::rows::Rows;
use crate::scaled::Scaled;
use crate::tuning::{DIRECT_BITS, RIVAL_SHARE, RIVAL_START, SPARE_ROWS};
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
    let (mut is_proved, mut batch_ctx) = (true, std::borrow::Cow::Borrowed(ctx));
    // The cost is cubic in the number of rows, so a long list of generators is taken in batches.
    while waiting.peek().is_some() {
        let room = (rows.len() + SPARE_ROWS).max(width + SPARE_ROWS.max(width / 4));
        while let Some(row) = waiting.next_if(|_| rows.len() < room) {
            if row[..width].iter().all(Int::is_zero) { null.push(row) } else { rows.push(row) }
        }
        if !rows.is_empty() {
            let (mut basis, is_close) = approach(rows, null, width, settings, &batch_ctx)?;
            is_proved = is_close && finish(&mut basis, settings, ctx)?;
            *switches += basis.switches;
            *rows = basis.digits.to_rows();
            if waiting.peek().is_some() {
                batch_ctx = std::borrow::Cow::Owned(ctx.quiet());
            }
        }
    }
    Ok(is_proved)
}

/// The lattice under a basis that is close to reduced, and whether doubles were precise enough for that.
fn approach(
    rows: &mut Rows,
    null: &mut Rows,
    width: usize,
    settings: &Settings,
    ctx: &Context,
) -> Result<(Scaled, bool)> {
    let unscaled = vec![0.0; width];
    if let Some(basis) = as_they_are(rows, width, ctx)? {
        return Ok((basis, true));
    }
    let is_triangular = triangular::prepare(rows, width, ctx)?;
    let sizes = || (0..width).map(|j| rows.iter().map(|row| bits(&row[j])).max().unwrap_or(0) as f64);
    if !is_triangular {
        ctx.explain("lll", || "scaling the rows up against an identity matrix, which finds dependencies".to_owned());
        let scales = sizes().map(|size| -size).collect();
        return regularize(std::mem::take(rows), scales, null, settings, ctx);
    }
    let smallest = sizes().filter(|&size| size > 0.0).fold(f64::INFINITY, f64::min);
    let mut basis = Scaled::new(Digits::from_rows(rows), sizes().map(|size| (smallest - size).min(0.0)).collect());
    ctx.explain("lll", || "the basis is triangular: scaling its large columns up gradually".to_owned());
    let is_close = lift(&mut basis, &unscaled, &mut Pace::default(), ctx)?;
    basis.scales = unscaled;
    Ok((basis, is_close))
}

/// The rows in their order, or else by rising size, if doubles can reduce them without any scaling.
fn as_they_are(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<Option<Scaled>> {
    if rows.len() > width {
        return Ok(None);
    }
    let reach = DIRECT_BITS + rows.len() as f64 / 16.0;
    let size = |row: &Vec<Int>| max_bits(&row[..width]);
    let highest = |longest: &mut usize, row| {
        let size = size(row);
        *longest = size.max(*longest);
        Some(*longest - size)
    };
    let mut sorted = Vec::new();
    if rows.iter().scan(0, highest).any(|fall| fall as f64 > reach) {
        sorted = rows.to_vec();
        sorted.sort_by_cached_key(size);
    }
    let basis = Scaled::new(Digits::from_rows(if sorted.is_empty() { rows } else { &sorted }), vec![0.0; width]);
    Ok(is_within_reach(&basis.orthogonalize(ctx)?, reach).then_some(basis))
}

/// Whether no Gram–Schmidt vector is shorter by more than `reach` bits than a row up to its own.
fn is_within_reach(orthogonal: &Orthogonal, reach: f64) -> bool {
    let mut longest = NEVER;
    orthogonal.exponents.iter().enumerate().all(|(i, &size)| {
        longest = longest.max(size);
        longest - size - exponent(orthogonal.lower[i][i]) <= reach
    })
}

/// Reduces (2^w B | I) for a growing w, until each row of B is zero or dwarfs its part of the identity.
///
/// That takes as long as B is ill conditioned, even where a few row operations would do. So the incremental reduction
/// runs beside it, on a small share of the time, and the first to finish counts.
fn regularize(
    mut rows: Rows,
    mut scales: Vec<f64>,
    null: &mut Rows,
    settings: &Settings,
    ctx: &Context,
) -> Result<(Scaled, bool)> {
    let (count, width, digits) = (rows.len(), scales.len(), &Digits::from_rows(&rows));
    let unscaled =
        |rows: &Rows, switches| Scaled { digits: Digits::from_rows(rows), scales: vec![0.0; width], switches };
    let mut rival = Incremental::new(rows, Form::euclidean(width));
    let (mut extended, identity) = (digits.select(&mut (0..width).map(|j| (j, 0))), Digits::identity(count));
    (0..count).for_each(|j| extended.push_leading(&identity, j, 0));
    (width..digits.columns()).for_each(|j| extended.push_leading(digits, j, 0));
    scales.resize(width + count, 0.0);
    let (mut basis, mut pace) = (Scaled::new(extended, scales), Pace::default());
    let (mut stretch, mut weight, mut allowance) = (64.0, 32.0, RIVAL_START);
    let is_close = loop {
        if rival.run(settings, allowance, ctx)? {
            null.append(&mut rival.null);
            return Ok((unscaled(&rival.rows, basis.switches + rival.switches), true));
        }
        let (mut goals, before) = (basis.scales.clone(), basis.switches);
        goals[..width].iter_mut().for_each(|goal| *goal = (*goal + stretch).min(weight));
        if !lift(&mut basis, &goals, &mut pace, ctx)? {
            break false;
        }
        (stretch, allowance) = (2.0 * stretch, RIVAL_SHARE * (basis.switches - before) as f64);
        if goals[..width].iter().any(|&goal| goal < weight) {
            continue;
        }
        weight += (weight + 32.0).max(stretch / 16.0);
        let leading = basis.leading();
        let (own, added) = (leading.sizes(&goals, &|j| j < width), leading.sizes(&goals, &|j| j >= width));
        if own.iter().zip(added).all(|(&own, added)| own < NEVER / 2.0 || own > added + 16.0 + count as f64 / 8.0) {
            break true;
        }
    };
    rows = basis.digits.select(&mut (0..width).chain(width + count..basis.digits.columns()).map(|j| (j, 0))).to_rows();
    null.extend(rows.extract_if(.., |row| row[..width].iter().all(Int::is_zero)));
    Ok((unscaled(&rows, basis.switches + rival.switches), is_close))
}
