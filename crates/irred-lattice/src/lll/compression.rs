//! Reduction driven by the profile, for independent rows of any condition and for Gram matrices: after Ryan and
//! Heninger, "Fast practical lattice reduction through iterated compression" (2023).
//!
//! A round factors the Gram matrix in fixed point, short rows first, and size-reduces the factor L, which does all the
//! large quotients at once. What is left to do is the drop in the profile. L is split at its rises, and each diagonal
//! block is cut to the bits above its least pivot and reduced in doubles. The last round finds nothing to do, and is
//! the proof.

use std::ops::Range;

use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, parallel};

use super::size_reduction::SizeReduction;
use super::{Generators, blocked};
use crate::Settings;
use crate::certify::{GsoEnclosure, Verdict};
use crate::gso::{Breakdown, FixedPointGso};
use crate::matrix::{IntMatrix, shifted, transform_rows};
use crate::tuning::{
    first_precision, first_precision_if_ill_conditioned, guard_bits, pivot_bits, precision_after_breakdown,
};

/// Reduces the rows. Returns whether they are proved reduced. If not, they are dependent, or a condition is met with
/// near equality, or doubles make no progress.
pub(super) fn reduce(
    lattice: &mut Generators,
    is_ill_conditioned: bool,
    settings: &Settings,
    ctx: &Context,
) -> Result<bool> {
    let mut schedule = BlockSchedule::new(lattice.rows.len(), settings);
    let (shortest, longest) = lattice.form.extreme_row_bits(&lattice.rows);
    let mut least_precision =
        if is_ill_conditioned { first_precision_if_ill_conditioned(lattice.rows.len(), longest - shortest) } else { 0 };
    for round in 0.. {
        ctx.progress("compressed-lll", round, 0)?;
        let Some((gso, enclosure)) = size_reduce(lattice, least_precision, settings, ctx)? else { break };
        if enclosure.verdict(settings) == Verdict::Holds {
            return Ok(true);
        }
        let Some(blocks) = schedule.next_blocks(&enclosure, settings) else { break };
        least_precision = 0;
        if meets_lovasz(&enclosure, 0..lattice.rows.len(), settings) {
            // Only the proof is missing. A bound for rows that were not size-reduced yet can be far too high.
            let missing_bits = enclosure.missing_bits().clamp(0.0, gso.precision as f64) as usize;
            least_precision = if schedule.idle_rounds > 0 { gso.precision + missing_bits + 16 } else { 0 };
        }
        lattice.switches += reduce_blocks(&mut lattice.rows, &gso, &blocks, settings, ctx)?;
    }
    Ok(false)
}

/// Orders and size-reduces the rows, at the least precision that their condition allows. Returns their factor, or
/// `None` if they are dependent.
fn size_reduce(
    lattice: &mut Generators,
    least_precision: usize,
    settings: &Settings,
    ctx: &Context,
) -> Result<Option<(FixedPointGso, GsoEnclosure)>> {
    let (count, form) = (lattice.rows.len(), lattice.form);
    let (shortest, longest) = form.extreme_row_bits(&lattice.rows);
    let mut precision = first_precision(count, longest - shortest).max(least_precision);
    // By Hadamard's bound, independent rows have a condition number below 2^(n `longest`).
    let limit = 4 * (precision + count * (longest + 8));
    let mut gram = form.leading_gram(&lattice.rows, precision, ctx)?;
    while precision <= limit {
        if precision > gram.precision {
            gram = form.leading_gram(&lattice.rows, precision, ctx)?;
        }
        let mut gso = match FixedPointGso::new(&gram, precision, pivot_bits(count), ctx)? {
            Ok(gso) => gso,
            Err(Breakdown { columns }) => {
                precision = precision_after_breakdown(precision, columns, count);
                continue;
            }
        };
        let log_error = gso.log_gram_error();
        let reduction = SizeReduction::of(&mut gso.lower, settings, ctx)?;
        let needed = 2 * reduction.condition_bits(&gso, ctx)? + guard_bits(count);
        if needed > precision {
            precision = needed.max(precision + precision / 2);
            continue;
        }
        lattice.rows = gso.order.iter().map(|&i| std::mem::take(&mut lattice.rows[i])).collect_vec();
        reduction.apply(&mut lattice.rows, ctx)?;
        let enclosure = gso.enclosure(log_error);
        ctx.explain("compressed-lll", || format!("size-reduced by a Cholesky factor of {precision} bits"));
        return Ok(Some((gso, enclosure)));
    }
    Ok(None)
}

/// Chooses the blocks of each round, and makes them smaller when rounds stop making progress.
struct BlockSchedule {
    block_rows: usize,
    /// Whether the next blocks start half a block later.
    is_offset: bool,
    /// The least value so far of Σ ((n - 1) / 2 - i) log2 |b*_i|, which every switch lowers.
    potential: f64,
    /// The rounds since the potential last fell.
    idle_rounds: usize,
}

impl BlockSchedule {
    fn new(rows: usize, settings: &Settings) -> Self {
        let block_rows = settings.thresholds.block_rows.min(rows);
        Self { block_rows, is_offset: false, potential: f64::INFINITY, idle_rounds: 0 }
    }

    /// The blocks in which Lovász's condition seems to fail, or `None` if it is time to give up.
    fn next_blocks(&mut self, enclosure: &GsoEnclosure, settings: &Settings) -> Option<Vec<Range<usize>>> {
        let profile = &enclosure.profile;
        let middle = (profile.len() - 1) as f64 / 2.0;
        let potential: f64 = profile.iter().enumerate().map(|(i, length)| (middle - i as f64) * length).sum();
        if potential < self.potential - 1e-4 {
            (self.potential, self.idle_rounds) = (potential, 0);
        } else {
            self.idle_rounds += 1;
        }
        if self.idle_rounds >= settings.thresholds.idle_rounds {
            (self.block_rows, self.idle_rounds) = (self.block_rows / 4, 0);
        }
        let is_tie = self.idle_rounds > 0
            && enclosure.missing_bits() <= 0.0
            && meets_lovasz(enclosure, 0..profile.len(), settings);
        if self.block_rows < 2 || is_tie {
            return None;
        }
        let mut blocks = Vec::new();
        for Range { mut start, end } in split_at_rises(profile) {
            let is_offset = self.is_offset && end - start > self.block_rows;
            let mut length = if is_offset { self.block_rows / 2 } else { self.block_rows };
            while start < end {
                blocks.push(start..end.min(start + length));
                (start, length) = (start + length, self.block_rows);
            }
        }
        self.is_offset = !self.is_offset;
        blocks.retain(|block| !meets_lovasz(enclosure, block.clone(), settings));
        Some(blocks)
    }
}

/// Whether Lovász's condition seems to hold between the `rows`, errors aside.
fn meets_lovasz(GsoEnclosure { abs_mu, profile, .. }: &GsoEnclosure, rows: Range<usize>, settings: &Settings) -> bool {
    let delta = settings.delta.to_f64_fast();
    rows.skip(1).all(|i| (2.0 * (profile[i] - profile[i - 1])).exp2() + abs_mu[i][i - 1].powi(2) >= delta)
}

/// Cuts the rows wherever all later |b*_i| pass all earlier ones. LLL never raises the largest |b*_i| of a block nor
/// lowers the least, so no switch crosses such a place.
fn split_at_rises(profile: &[f64]) -> Vec<Range<usize>> {
    let mut parts: Vec<(Range<usize>, f64)> = Vec::new();
    for (i, &length) in profile.iter().enumerate() {
        let (mut start, mut highest) = (i, length);
        while let Some((rows, earlier)) = parts.pop_if(|(_, earlier)| *earlier >= length) {
            (start, highest) = (rows.start, highest.max(earlier));
        }
        parts.push((start..i + 1, highest));
    }
    parts.into_iter().map(|(rows, _)| rows).collect_vec()
}

/// Reduces disjoint diagonal `blocks` of the factor, and applies their transforms to the rows. Returns the switches.
fn reduce_blocks(
    mut rows: &mut [Vec<Int>],
    gso: &FixedPointGso,
    blocks: &[Range<usize>],
    settings: &Settings,
    ctx: &Context,
) -> Result<u64> {
    let mut tasks = Vec::with_capacity(blocks.len());
    for block in blocks.iter().rev() {
        let (earlier, later) = rows.split_at_mut(block.start);
        tasks.push((&mut later[..block.len()], block.clone()));
        rows = earlier;
    }
    let (settings, quiet) = (settings.stricter(), ctx.quiet());
    let reduce = |(rows, block): (&mut [Vec<Int>], Range<usize>)| {
        let (transform, switches) = blocked::reduce_triangle(&compress(&gso.lower, block), &settings, &quiet)?;
        transform_rows(&transform, rows, ctx)?;
        Ok(switches)
    };
    parallel::map(tasks.len() > 1, tasks, reduce).into_iter().sum()
}

/// A diagonal block of the size-reduced factor, without the bits far below its least pivot (Bi, Coron, Faugère, Nguyen,
/// Renault and Zeitoun, "Rounding and chaining LLL", 2014).
fn compress(lower: &[Vec<Int>], block: Range<usize>) -> IntMatrix {
    let least_pivot = block.clone().map(|i| max_bits(&lower[i][i..])).min().unwrap_or(0);
    let shift = guard_bits(block.len()) as isize - least_pivot as isize;
    let entry = |row: &Vec<Int>, j: usize| row.get(j).map_or(Int::ZERO, |entry| shifted(entry, shift));
    lower[block.clone()].iter().map(|row| block.clone().map(|j| entry(row, j)).collect_vec()).collect_vec()
}
