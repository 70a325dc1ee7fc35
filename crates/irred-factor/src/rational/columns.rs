//! The coefficients of logarithmic derivatives that are worth their cost, and the precision that they need.

use irred_arith::integer::bits;
use irred_arith::{Context, Int, Result};

use super::local::Local;
use super::tuning::{COLUMN_OVERHEAD_BITS, SEARCH_BITS, SEARCH_COLUMNS};
use crate::hensel::{End, Lifter, log_derivative_bounds, log_derivatives};
use crate::knapsack::Column;

/// The columns of one polynomial, handed out from both ends inwards, which is by ascending bound.
pub(crate) struct Columns {
    /// The bound for each power of x.
    bounds: Vec<usize>,
    /// The first unused place at the high end and at the low end.
    next: [usize; 2],
    /// How many zeros, up to a few, follow the leading coefficient.
    blind: usize,
}

impl Columns {
    /// For f of degree 2 or more. The leading coefficient tells only the degree, and is skipped.
    pub(crate) fn new(f: &[Int]) -> Self {
        let size = |c: &Int| if c.is_zero() { f64::NEG_INFINITY } else { bits(c) as f64 };
        let blind = f.iter().rev().skip(1).take(4.min(f.len() - 3)).take_while(|c| c.is_zero()).count();
        Self { blind, ..Self::from_sizes(&f.iter().map(size).collect::<Vec<_>>()) }
    }

    /// For a polynomial whose coefficients have at most these logarithms.
    pub(crate) fn from_sizes(sizes: &[f64]) -> Self {
        let bounds = log_derivative_bounds(sizes);
        Self { bounds: bounds.into_iter().map(|bound| bound.ceil() as usize).collect(), next: [1, 0], blind: 0 }
    }

    /// The number of first columns that may be blind to false factors. If f is a polynomial in x^k, those before the
    /// k-th pass any product of local factors that is one too.
    pub(crate) fn blind(&self) -> usize {
        self.blind
    }

    fn bound(&self, side: usize, place: usize) -> usize {
        self.bounds[if side == 0 { self.bounds.len() - 1 - place } else { place }]
    }

    /// The sides and bounds of the unused columns, in the order of their use.
    fn upcoming(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut next = self.next;
        std::iter::from_fn(move || {
            (next[0] + next[1] < self.bounds.len()).then(|| {
                // Ends that are about level take turns, since each sees what the other cannot.
                let side = usize::from(self.bound(1, next[1]) + 2 * next[1] < self.bound(0, next[0]) + 2 * next[0]);
                next[side] += 1;
                (side, self.bound(side, next[side] - 1))
            })
        })
    }

    /// The least bound of an unused column.
    pub(crate) fn least_bound(&self) -> usize {
        self.upcoming().next().map_or(0, |(_, bound)| bound)
    }

    /// Whether an unused column is of use at these `bits`.
    pub(crate) fn has_more(&self, bits: usize) -> bool {
        self.upcoming().next().is_some_and(|(_, bound)| is_useful(bound, bits))
    }

    /// The bits of the least modulus for which up to `count` columns have `wanted` useful bits between them.
    pub(crate) fn modulus_bits(&self, count: usize, wanted: usize) -> usize {
        let (mut total, mut highest) = (wanted, 0);
        let level = |(used, (_, bound)): (usize, (usize, usize))| {
            (total, highest) = (total + bound, highest.max(bound));
            (total / (used + 1)).max(highest)
        };
        let enough = self.upcoming().take(count).enumerate().map(level).min().unwrap_or(0);
        let sighted = if self.blind > 0 { self.bound(0, self.blind + 1) + wanted.min(16) } else { 0 };
        enough.max(sighted) + COLUMN_OVERHEAD_BITS
    }

    /// The number of columns, up to `count`, that is enough for a first search of subsets at these `bits`.
    pub(crate) fn enough_to_search(&self, count: usize, bits: usize) -> usize {
        let mut total = 0;
        let is_wanted = |&(_, bound): &(usize, usize)| {
            let is_wanted = total < SEARCH_BITS;
            total += bits.saturating_sub(bound);
            is_wanted
        };
        self.upcoming().take(count).take_while(is_wanted).count().max(SEARCH_COLUMNS + self.blind).min(count)
    }

    /// Up to `count` more columns that are of use at the present precision, best first.
    pub(crate) fn take(&mut self, local: &Local, count: usize, ctx: &Context) -> Result<Vec<Column>> {
        self.take_below(&local.f, &local.lifter, count, local.bits(), ctx)
    }

    /// Up to `count` more columns of f whose bounds leave something of `bits`, best first.
    pub(crate) fn take_below(
        &mut self,
        f: &[Int],
        lifter: &Lifter,
        count: usize,
        bits: usize,
        ctx: &Context,
    ) -> Result<Vec<Column>> {
        let _timer = ctx.timed("columns");
        let useful = |&(_, bound): &(usize, usize)| is_useful(bound, bits);
        let chosen: Vec<_> = self.upcoming().take(count).take_while(useful).collect();
        let mut sides = Vec::new();
        for (side, end) in [End::High, End::Low].into_iter().enumerate() {
            let start = self.next[side];
            self.next[side] += chosen.iter().filter(|column| column.0 == side).count();
            sides.push(log_derivatives(f, lifter, end, start..self.next[side], ctx)?.into_iter());
        }
        let column = |(side, bound_bits): (usize, usize)| {
            Some(Column { residues: sides[side].next()?, modulus: lifter.modulus().clone(), bound_bits })
        };
        Ok(chosen.into_iter().filter_map(column).collect())
    }
}

/// Whether a column with this bound tells anything at a precision of `bits`.
fn is_useful(bound: usize, bits: usize) -> bool {
    bound + COLUMN_OVERHEAD_BITS <= bits
}
