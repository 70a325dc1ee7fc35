//! Linear combinations of blocks of doubles: the inner loop of every schoolbook product.

use std::ops::Range;

use super::buffer::BLOCK;
use super::lanes::Lanes;
use super::modular::{DoubleModulus, ExactSum, SumSchedule};

/// The exact sums for one block. Where a block is only two vectors, two chains of sums take turns.
#[derive(Clone, Copy)]
pub(crate) struct BlockSum<L, const WIDE: bool>(pub [ExactSum<L, WIDE>; 4]);

impl<L: Lanes, const WIDE: bool> BlockSum<L, WIDE> {
    pub const VECTORS: usize = BLOCK / L::WIDTH;
    pub const CHAINS: usize = 4 / Self::VECTORS;

    /// Adds each `scalars[i]` times the block of `rows` that starts at `at + i step`.
    #[inline(always)]
    pub fn add(&mut self, scalars: &[f64], rows: &[f64], mut at: usize, step: isize) {
        let mut i = 0;
        while i + Self::CHAINS <= scalars.len() {
            for chain in 0..Self::CHAINS {
                self.add_row(chain, scalars[i + chain], &rows[at..at + BLOCK]);
                at = at.wrapping_add_signed(step);
            }
            i += Self::CHAINS;
        }
        if i < scalars.len() {
            self.add_row(0, scalars[i], &rows[at..at + BLOCK]);
        }
    }

    #[inline(always)]
    fn add_row(&mut self, chain: usize, scalar: f64, row: &[f64]) {
        for j in 0..Self::VECTORS {
            self.0[chain * Self::VECTORS + j].add(L::splat(scalar), L::view(row)[j]);
        }
    }

    /// Moves all sums to the first chain.
    #[inline(always)]
    pub fn merge(&mut self, offset: f64) {
        for j in Self::VECTORS..4 {
            let (first, second) = (self.0[j - Self::VECTORS], self.0[j]);
            self.0[j - Self::VECTORS].high = first.high + (second.high - L::splat(offset));
            self.0[j - Self::VECTORS].low = first.low + second.low;
            self.0[j] = ExactSum::new(offset);
        }
    }
}

/// The rows of [`BlockSum::add`], the start of the first, and the step.
pub(crate) type StridedRows<'a> = (&'a [f64], usize, isize);

/// Sets `out` to the reduced sum of `start` and each scalar times its row.
#[inline(always)]
pub(crate) fn combine<L: Lanes, const WIDE: bool>(
    m: DoubleModulus<L>,
    SumSchedule { period, offset, .. }: SumSchedule,
    start: &[f64; BLOCK],
    mut scalars: &[f64],
    (rows, mut at, step): StridedRows,
    out: &mut [f64; BLOCK],
) {
    let mut sum = BlockSum([ExactSum::<L, WIDE>::new(offset); 4]);
    for j in 0..BLOCK / L::WIDTH {
        sum.0[j].low = L::view(start)[j];
    }
    while !scalars.is_empty() {
        let run;
        (run, scalars) = scalars.split_at(period.min(scalars.len()));
        sum.add(run, rows, at, step);
        sum.merge(offset);
        for j in 0..BLOCK / L::WIDTH {
            sum.0[j].reduce(m, offset);
        }
        at = at.wrapping_add_signed(step * run.len() as isize);
    }
    for j in 0..BLOCK / L::WIDTH {
        L::view_mut(out)[j] = sum.0[j].low;
    }
}

/// The places i of a factor of length `short` that reach the block of a product that ends before place `end`.
///
/// The other factor is `padded` with a block of zeros on each side, and its block for i starts at `end - i`.
#[inline(always)]
pub(crate) fn window_range(short: usize, padded: usize, end: usize) -> Range<usize> {
    let stop = if short < end { short } else { end };
    let start = (end + 1 + BLOCK).saturating_sub(padded);
    (if start < stop { start } else { stop })..stop
}
