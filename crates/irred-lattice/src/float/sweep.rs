//! LLL on a triangular matrix of any size: overlapping windows are reduced one by one, and what was done in each is
//! applied to the rest as matrix products (Koy and Schnorr, "Segment LLL-reduction of lattice bases", 2001).

use std::ops::Range;

use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use super::window::Window;
use super::{Grid, LANES, exponent, larger, multiply_add, peak, round, squared_norm, subtract};
use crate::tuning::{HEADROOM, LAZY_BLOCK_COEFFICIENT, WINDOW};

/// Half a window.
const BLOCK: usize = WINDOW / 2;

/// Sums of integers below this are exact, even if the bound on them was rounded.
const EXACT: f64 = (1u64 << 52) as f64;

/// A lower triangular basis under reduction. Whatever rounding does to `lower`, `transform` is exactly unimodular.
pub(crate) struct Sweep {
    pub lower: Grid,
    pub transform: Grid,
    pub switches: u64,
    /// Whether the work stopped early, because the transform would have left the exact range of doubles.
    pub is_cut_short: bool,
    /// Whether the work stopped early but in good order, because the transform came near that range's end.
    pub is_paused: bool,
    /// The largest entry of each row of `transform`.
    peaks: Vec<f64>,
    /// The largest bound on a sum in the transform, in this pass over the windows.
    strain: f64,
    scratch: Vec<f64>,
    size: usize,
}

impl Sweep {
    /// Reduces a square matrix with a positive diagonal, whose squared entries are in the range of doubles.
    pub fn run(lower: Grid, delta: f64, ctx: &Context) -> Result<Self> {
        let size = lower.rows();
        let (transform, peaks) = (Grid::identity(size), vec![1.0; size]);
        let mut sweep = Self {
            lower,
            transform,
            switches: 0,
            is_cut_short: false,
            is_paused: false,
            peaks,
            strain: 0.0,
            scratch: Vec::new(),
            size,
        };
        let windows = size.div_ceil(BLOCK).max(2) - 1;
        let rows = |first: usize, count: usize| first * BLOCK..size.min((first + count) * BLOCK);
        let mut is_stale = vec![true; windows];
        let mut passes = 0;
        while is_stale.contains(&true) && !sweep.is_paused {
            for index in 0..windows {
                if !std::mem::take(&mut is_stale[index]) {
                    continue;
                }
                ctx.check()?;
                if index > 0 {
                    sweep.size_reduce(rows(index + 1, 1), LAZY_BLOCK_COEFFICIENT);
                }
                let before = sweep.switches;
                let touched = match size {
                    ..=8 => sweep.visit::<8>(0..size, delta),
                    9..=16 => sweep.visit::<16>(0..size, delta),
                    _ => sweep.visit::<WINDOW>(rows(index, 2), delta),
                };
                if sweep.switches > before && windows > 1 {
                    is_stale[index.saturating_sub(1)] |= index > 0 && touched.start < BLOCK;
                    is_stale[(index + 1).min(windows - 1)] |= index + 1 < windows && touched.end > BLOCK;
                    sweep.size_reduce(rows(index, 1), LAZY_BLOCK_COEFFICIENT);
                    sweep.size_reduce(rows(index + 1, 1), LAZY_BLOCK_COEFFICIENT);
                }
                if sweep.is_cut_short {
                    return Ok(sweep);
                }
            }
            sweep.is_paused = std::mem::take(&mut sweep.strain) > EXACT / HEADROOM && passes > 0;
            passes += 1;
        }
        for block in 0..size.div_ceil(BLOCK) {
            ctx.check()?;
            sweep.size_reduce(rows(block, 1), 0.501);
        }
        sweep.is_paused = is_stale.contains(&true);
        Ok(sweep)
    }

    /// The most bits by which a row is longer than its Gram–Schmidt vector.
    pub fn defect(&self) -> f64 {
        let ratio = |i: usize| squared_norm(&self.lower[i]) / (self.lower[i][i] * self.lower[i][i]);
        exponent((0..self.size).map(ratio).fold(1.0, larger)) / 2.0
    }

    /// Reduces one window. Returns which of its rows have changed.
    fn visit<const N: usize>(&mut self, rows: Range<usize>, delta: f64) -> Range<usize> {
        let mut window = Window::<N>::new(&self.lower, rows.clone());
        let has_rows_below = rows.end < self.size;
        Simd::current().vectorize(
            #[inline(always)]
            || window.reduce(delta, has_rows_below),
        );
        self.is_cut_short |= window.is_cut_short;
        let (first, touched) = (rows.start, window.touched.clone());
        let bound = |i: usize| window.transform[i].iter().zip(&self.peaks[first..]).map(|(u, p)| u.abs() * p).sum();
        if !touched.clone().map(bound).all(|bound: f64| bound <= EXACT) {
            self.is_cut_short = true;
        } else if !touched.is_empty() {
            self.switches += window.switches;
            self.combine_rows(first, touched.clone(), window.transform.as_flattened(), N);
            for i in 0..rows.len() {
                self.lower[first + i][rows.clone()].copy_from_slice(&window.lower[i][..rows.len()]);
            }
            if has_rows_below {
                let columns = touched.start / LANES * LANES..touched.end.next_multiple_of(LANES);
                self.turn_columns(rows, columns, window.directions.as_flattened());
            }
        }
        touched
    }

    /// Applies a window's transform to the whole transform, and to the part of the matrix on its left.
    fn combine_rows(&mut self, first: usize, touched: Range<usize>, transform: &[f64], stride: usize) {
        let whole = self.transform.width;
        for (grid, width) in [(&mut self.transform, whole), (&mut self.lower, first)] {
            self.scratch.clear();
            self.scratch.resize(touched.len() * width, 0.0);
            let starts: [usize; WINDOW] = std::array::from_fn(|i| i * width);
            let (factors, old) = ((&transform[touched.start * stride..], stride), grid.corner(first, 0));
            multiply_add(&mut self.scratch, &starts[..touched.len()], factors, old, 0..touched.end, width);
            for (i, start) in touched.clone().zip(starts) {
                grid[first + i][..width].copy_from_slice(&self.scratch[start..start + width]);
            }
        }
        self.measure(first + touched.start..first + touched.end);
    }

    fn measure(&mut self, rows: Range<usize>) {
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for i in rows {
                    self.peaks[i] = peak(&self.transform[i]);
                }
            },
        );
    }

    /// Expresses the rows below a window in its new directions, of which only `columns` differ from the old.
    fn turn_columns(&mut self, window: Range<usize>, columns: Range<usize>, directions: &[f64]) {
        let (width, left) = (columns.len(), window.start + columns.start);
        let mut turn = [0.0; WINDOW * WINDOW];
        for (i, old) in columns.clone().enumerate() {
            columns.clone().enumerate().for_each(|(j, new)| turn[i * WINDOW + j] = directions[new * WINDOW + old]);
        }
        let starts: Vec<_> = (window.end..self.size).map(|i| i * self.lower.stride + left).collect();
        self.scratch.clear();
        for &start in &starts {
            self.scratch.extend_from_slice(&self.lower.data[start..start + width]);
            self.lower.data[start..start + width].fill(0.0);
        }
        multiply_add(&mut self.lower.data, &starts, (&self.scratch, width), (&turn, WINDOW), 0..width, width);
    }

    /// Size-reduces a block of rows, if one of its coefficients is above `tolerance`.
    fn size_reduce(&mut self, rows: Range<usize>, tolerance: f64) {
        let mut inverses = vec![0.0; self.lower.width];
        (0..rows.end).for_each(|j| inverses[j] = 1.0 / self.lower[j][j]);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                let mut count = 0;
                for i in rows.clone() {
                    let (row, inverses) = (&self.lower[i][..i], &inverses[..i]);
                    for j in 0..i {
                        count += usize::from((row[j] * inverses[j]).abs() > tolerance);
                    }
                }
                if count > 0 && !self.is_cut_short {
                    self.reduce_inside(rows.clone(), &inverses);
                    if rows.start > 0 {
                        self.reduce_by_earlier(rows, &inverses);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn reduce_inside(&mut self, rows: Range<usize>, inverses: &[f64]) {
        for i in rows.clone() {
            for j in (rows.start..i).rev() {
                let coefficient = self.lower[i][j] * inverses[j];
                if coefficient.abs() > 0.501 {
                    let quotient = round(coefficient);
                    let bound = self.peaks[i] + quotient.abs() * self.peaks[j];
                    if bound > EXACT {
                        self.is_cut_short = true;
                        continue;
                    }
                    self.peaks[i] = bound;
                    let (target, source) = self.lower.pair(i, j);
                    subtract(target, quotient, &source[..(j + 1).next_multiple_of(LANES)]);
                    let (target, source) = self.transform.pair(i, j);
                    subtract(target, quotient, source);
                }
            }
            self.peaks[i] = peak(&self.transform[i]);
        }
    }

    /// Nearest-plane rounding of a block of rows, one in each lane, against one earlier block at a time.
    #[inline(always)]
    fn reduce_by_earlier(&mut self, rows: Range<usize>, inverses: &[f64]) {
        let (first, stride) = (rows.start, self.lower.stride);
        let starts: Vec<_> = (0..rows.len()).map(|i| i * stride).collect();
        let mut factors = Grid::zero(rows.len(), first);
        let mut bounds = [0.0; BLOCK];
        let (earlier, block) = self.lower.data.split_at_mut(first * stride);
        for left in (0..first).step_by(BLOCK).rev() {
            let mut panel = [[0.0; BLOCK]; BLOCK];
            for (i, start) in starts.iter().enumerate() {
                let row = &block[start + left..][..BLOCK];
                for j in 0..BLOCK {
                    panel[j][i] = row[j];
                }
            }
            for j in (0..BLOCK).rev() {
                let source = &earlier[(left + j) * stride + left..][..BLOCK];
                let (inverse, peak) = (inverses[left + j], self.peaks[left + j]);
                let mut quotients = panel[j];
                for i in 0..BLOCK {
                    quotients[i] = round(quotients[i] * inverse);
                    bounds[i] += quotients[i].abs() * peak;
                }
                for column in 0..j {
                    subtract(&mut panel[column], source[column], &quotients);
                }
                for i in 0..rows.len() {
                    factors.data[i * factors.stride + left + j] = -quotients[i];
                }
            }
            multiply_add(block, &starts, factors.corner(0, 0), (earlier, stride), left..left + BLOCK, left + BLOCK);
        }
        self.strain = rows.clone().map(|i| self.peaks[i] + bounds[i - first]).fold(self.strain, larger);
        if self.strain <= EXACT {
            let (earlier, block) = self.transform.data.split_at_mut(first * stride);
            multiply_add(block, &starts, factors.corner(0, 0), (earlier, stride), 0..first, self.transform.width);
            self.measure(rows);
        } else {
            self.is_cut_short = true;
        }
    }
}
