//! The transform that the leading words of the rows suggest.
//!
//! With each row scaled to length about 1, the basis (B | ε I) has a condition of about 1 / ε whatever B is, so doubles
//! can reduce it. That shortens the rows of B until the part ε U of their transform is as long as they are.
//!
//! Rows of about one length form a block. Each block is reduced in its projection away from the shorter rows, and its
//! new rows are then rounded to the nearest planes of those.

use std::ops::Range;

use irred_arith::Int;
use irred_arith::simd::Simd;

use super::MAX_ROWS;
use super::leading::LeadingRows;
use crate::lll::blocked::Window;
use crate::matrix::float::{exponent, fast_max, max_abs, power_of_two, round_any};
use crate::matrix::{IntMatrix, PLACE_BITS, Term, push_terms};
use crate::tuning::{
    LEHMER_BLOCK_BITS, LEHMER_DEFECT_BITS, LEHMER_SORT_BITS, LEHMER_STEP_BITS, SIZE_TOLERANCE, step_delta,
};

/// One number for each row.
type Lanes = [f64; MAX_ROWS];

/// What a step will leave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Progress,
    /// Rows that are reduced, apart from components that their leading words do not show.
    Reduced,
    /// The rows as they were, though they are ill conditioned.
    Stalled,
}

pub(super) struct Step {
    /// New row i is the sum of the terms from `ends[i - 1]` to `ends[i]`.
    pub terms: Vec<Term>,
    pub ends: [usize; MAX_ROWS],
    /// Those of all steps so far.
    pub switches: u64,
    /// Lovász's factor for well-conditioned rows.
    delta: f64,
    count: usize,
    /// The rows in the order in which they are orthogonalized, and their exponents.
    order: [usize; MAX_ROWS],
    exponents: Lanes,
    /// Column j of the factor L of (B | ε I), with row i divided by 2^`exponents[i]`.
    factor: [Lanes; MAX_ROWS],
    /// The columns of (B | ε I) under orthogonalization.
    columns: Vec<Lanes>,
}

/// What was done in the blocks so far.
#[derive(Default)]
struct Changes {
    has_rounded: bool,
    /// The greatest ratio of the part ε U of a new row to its |b*_i|, over ε.
    growth: f64,
}

impl Step {
    pub fn new(count: usize, delta: f64) -> Self {
        let (zero, indices) = ([0.0; MAX_ROWS], [0; MAX_ROWS]);
        Self {
            terms: Vec::with_capacity(2 * count * count),
            ends: indices,
            switches: 0,
            delta,
            count,
            order: indices,
            exponents: zero,
            factor: [zero; MAX_ROWS],
            columns: Vec::new(),
        }
    }

    /// Orthogonalizes the rows, and returns whether no |b*_i| is far below |b_i|.
    pub fn is_well_conditioned(&mut self, leading: &LeadingRows) -> bool {
        self.sort(leading);
        self.columns.clear();
        self.columns.resize(leading.width + self.count, [0.0; MAX_ROWS]);
        for i in 0..self.count {
            self.columns.iter_mut().zip(leading.row(self.order[i])).for_each(|(column, &value)| column[i] = value);
            self.columns[leading.width + i][i] = power_of_two(-LEHMER_STEP_BITS);
        }
        Simd::current().vectorize(
            #[inline(always)]
            || self.orthogonalize(leading.width),
        );
        (0..self.count).all(|i| self.factor[i][i] > power_of_two(-LEHMER_DEFECT_BITS))
    }

    /// Sets the terms of the next transform.
    pub fn plan(&mut self, leading: &LeadingRows) -> Outcome {
        let is_well_conditioned = self.is_well_conditioned(leading);
        let delta = if is_well_conditioned { self.delta } else { self.delta.min(step_delta(self.count)) };
        let (switches, mut changes, mut start) = (self.switches, Changes::default(), 0);
        self.terms.clear();
        let is_one_block = self.block_end(0) == self.count;
        while start < self.count {
            let block = start..self.block_end(start);
            start = block.end;
            match block.len() {
                1 => self.keep_row(block.start, &mut changes),
                2..=8 => self.reduce_block::<8>(block, delta, &mut changes),
                _ => self.reduce_block::<MAX_ROWS>(block, delta, &mut changes),
            }
        }
        let is_idle = self.switches == switches && !changes.has_rounded;
        let is_accurate = is_one_block && changes.growth < power_of_two(LEHMER_DEFECT_BITS);
        if is_well_conditioned && (is_idle || is_accurate) {
            Outcome::Reduced
        } else if is_idle && self.terms.len() == self.count {
            Outcome::Stalled
        } else {
            Outcome::Progress
        }
    }

    /// The transform as a matrix.
    pub fn matrix(&self) -> IntMatrix {
        let (mut matrix, mut start) = (vec![vec![Int::ZERO; self.count]; self.count], 0);
        for (row, &end) in matrix.iter_mut().zip(&self.ends) {
            for term in &self.terms[start..end] {
                row[term.source] += Int::from(term.factor) << (PLACE_BITS * term.place);
            }
            start = end;
        }
        matrix
    }

    /// Moves each row before those that are far longer.
    fn sort(&mut self, leading: &LeadingRows) {
        for (i, &size) in leading.exponents[..self.count].iter().enumerate() {
            let place = (0..i).find(|&j| self.exponents[j] > size + LEHMER_SORT_BITS).unwrap_or(i);
            for j in (place..i).rev() {
                (self.order[j + 1], self.exponents[j + 1]) = (self.order[j], self.exponents[j]);
            }
            (self.order[place], self.exponents[place]) = (i, size);
        }
    }

    /// The end of the block that starts at row `start`: the first place where all later rows are well longer.
    fn block_end(&self, start: usize) -> usize {
        let (mut longest, mut end) = (self.exponents[start], start + 1);
        for i in start + 1..self.count {
            if self.exponents[i] <= longest + LEHMER_BLOCK_BITS {
                longest = self.exponents[end..=i].iter().copied().fold(longest, fast_max);
                end = i + 1;
            }
        }
        end
    }

    /// The modified Gram–Schmidt process, with a row in each lane.
    #[inline(always)]
    fn orthogonalize(&mut self, width: usize) {
        for j in 0..self.count.min(MAX_ROWS) {
            let (columns, mut products) = (&mut self.columns[..=width + j], [0.0; MAX_ROWS]);
            for column in &*columns {
                for i in 0..MAX_ROWS {
                    products[i] += column[i] * column[j];
                }
                // Keeps the compiler from vectorising across columns, with gathers.
                std::hint::black_box(());
            }
            let (inverse, mut mu) = (1.0 / products[j], [0.0; MAX_ROWS]);
            let inverse_length = inverse.sqrt();
            for i in 0..MAX_ROWS {
                self.factor[j][i] = products[i] * inverse_length;
                mu[i] = if i > j { products[i] * inverse } else { 0.0 };
            }
            for column in columns {
                let mut values = *column;
                for i in 0..MAX_ROWS {
                    values[i] -= mu[i] * column[j];
                }
                *column = values;
                std::hint::black_box(());
            }
        }
    }

    /// Adds the terms of a block of one row.
    fn keep_row(&mut self, row: usize, changes: &mut Changes) {
        self.terms.push(Term { source: self.order[row], place: 0, factor: 1 });
        let components = std::array::from_fn(|j| self.factor[j][row]);
        changes.has_rounded |= self.round(components, row, self.exponents[row], self.factor[row][row].powi(2));
        self.ends[row] = self.terms.len();
    }

    /// Adds the terms of a block of up to N rows.
    fn reduce_block<const N: usize>(&mut self, block: Range<usize>, delta: f64, changes: &mut Changes) {
        let (first, size) = (block.start, block.len().min(N));
        let (unit, mut weights, mut lower) = (self.exponents[first], [0.0; N], [[0.0; N]; N]);
        for i in 0..size {
            weights[i] = power_of_two(self.exponents[first + i] - unit);
            (0..=i).for_each(|j| lower[i][j] = self.factor[first + j][first + i] * weights[i]);
        }
        let mut window = Window::of(lower, size);
        window.touched = 0..size;
        window.reduce(delta, false);
        self.switches += window.switches;
        for i in 0..size {
            let mut multiples = window.transform[i];
            for k in 0..size {
                push_terms(&mut self.terms, self.order[first + k], 0, multiples[k]);
                multiples[k] *= weights[k];
            }
            let growth = if window.is_cut_short { f64::INFINITY } else { max_abs(&multiples) / window.lower[i][i] };
            changes.growth = fast_max(changes.growth, growth);
            if first > 0 {
                let mut components = [0.0; MAX_ROWS];
                for j in 0..first {
                    components[j] = (0..size).map(|k| multiples[k] * self.factor[j][first + k]).sum();
                }
                let own = window.lower[i][..=i].iter().map(|x| x * x).sum();
                changes.has_rounded |= self.round(components, first, unit, own);
            }
            self.ends[first + i] = self.terms.len();
        }
    }

    /// Adds the terms that round a new row to the nearest planes of the first `count` old rows, if that makes it much
    /// shorter, and returns whether there are any. Its `components` along those are in units of 2^`unit`, and so is
    /// the rest of the row, whose squared length is `own`.
    fn round(&mut self, mut components: Lanes, count: usize, unit: f64, own: f64) -> bool {
        if components[..count].iter().map(|x| x * x).sum::<f64>() <= own {
            return false;
        }
        let known = self.terms.len();
        for j in (0..count).rev() {
            // Multiples of row j come in steps of a power of the base, so that what is left is below the rest of the row.
            let (pivot, excess) = (self.factor[j][j], unit - self.exponents[j]);
            let place = (excess + exponent(own) / 2.0 - exponent(pivot) - 3.0) as usize / PLACE_BITS;
            let shift = excess - (place * PLACE_BITS) as f64;
            let quotient = components[j] / pivot * power_of_two(shift);
            if quotient.abs() > SIZE_TOLERANCE {
                let multiple = round_any(quotient);
                push_terms(&mut self.terms, self.order[j], place, -multiple);
                let multiple = multiple * power_of_two(-shift);
                (0..j).for_each(|l| components[l] -= multiple * self.factor[l][j]);
            }
        }
        self.terms.len() > known
    }
}
