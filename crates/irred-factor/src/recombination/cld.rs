//! The coefficients of logarithmic derivatives (CLDs) that are worth their cost, and the precision that they need.

use irred_arith::integer::bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use super::Column;
use super::tuning::{
    COLUMN_OVERHEAD_BITS, MOST_BLIND_COLUMNS, SEARCH_BITS, SEARCH_COLUMNS, SIGHTED_COLUMN_BITS, low_end_penalty,
};
use crate::hensel::{End, Lifter, cld_bounds, cld_coefficients};

/// The CLDs of one polynomial, handed out from both ends inwards, which is by ascending bound.
pub(crate) struct CldColumns {
    /// For each k, the bits of a bound on coefficient k of f g'/g.
    bounds: Vec<usize>,
    /// How many coefficients are used at the high end. The leading one tells only the degree, and is skipped.
    used_high: usize,
    /// How many are used at the low end.
    used_low: usize,
    blind: usize,
}

/// An unused CLD.
#[derive(Clone, Copy)]
pub(crate) struct Cld {
    pub end: End,
    /// Its distance from that end.
    pub index: usize,
    pub bound_bits: usize,
}

impl CldColumns {
    /// For f of degree 2 or more.
    pub(crate) fn new(f: &[Int]) -> Self {
        let size = |c: &Int| if c.is_zero() { f64::NEG_INFINITY } else { bits(c) as f64 };
        let after_lead = f.iter().rev().skip(1).take(MOST_BLIND_COLUMNS.min(f.len() - 3));
        let blind = after_lead.take_while(|c| c.is_zero()).count();
        Self { blind, ..Self::from_sizes(&f.iter().map(size).collect_vec()) }
    }

    /// For a polynomial with log2 |f\[i\]| <= `sizes[i]`.
    pub(crate) fn from_sizes(sizes: &[f64]) -> Self {
        let bounds = cld_bounds(sizes).into_iter().map(|bound| bound.ceil() as usize).collect_vec();
        Self { bounds, used_high: 1, used_low: 0, blind: 0 }
    }

    /// The number of first columns that may be blind to false factors: the zeros after the leading coefficient. If f
    /// is a polynomial in x^k, the CLDs before the k-th vanish on every product of local factors that is one too.
    pub(crate) fn blind(&self) -> usize {
        self.blind
    }

    fn cld(&self, end: End, index: usize) -> Cld {
        let power = if end == End::High { self.bounds.len() - 1 - index } else { index };
        Cld { end, index, bound_bits: self.bounds[power] }
    }

    /// The unused CLDs, in the order of their use.
    fn upcoming(&self) -> impl Iterator<Item = Cld> {
        let (mut high, mut low) = (self.used_high, self.used_low);
        std::iter::from_fn(move || {
            (high + low < self.bounds.len()).then(|| {
                // Ends whose bounds are about level take turns, since each sees what the other cannot.
                let ends = [self.cld(End::High, high), self.cld(End::Low, low)];
                let cost = |cld: Cld| cld.bound_bits + 2 * cld.index;
                let next =
                    if cost(ends[1]) + low_end_penalty(ends[1].bound_bits) < cost(ends[0]) { ends[1] } else { ends[0] };
                *(if next.end == End::High { &mut high } else { &mut low }) += 1;
                next
            })
        })
    }

    /// The bits of the least bound of an unused CLD.
    pub(crate) fn least_bound(&self) -> usize {
        self.upcoming().next().map_or(0, |cld| cld.bound_bits)
    }

    /// Whether an unused CLD tells anything modulo a number of `modulus_bits`.
    pub(crate) fn has_more(&self, modulus_bits: usize) -> bool {
        self.upcoming().next().is_some_and(|cld| cld.is_useful(modulus_bits))
    }

    /// The bits of the least modulus for which up to `count` CLDs have `wanted` bits above their bounds between them.
    pub(crate) fn modulus_bits(&self, count: usize, wanted: usize) -> usize {
        let (mut total, mut highest) = (wanted, 0);
        let level = |(used, cld): (usize, Cld)| {
            (total, highest) = (total + cld.bound_bits, highest.max(cld.bound_bits));
            (total / (used + 1)).max(highest)
        };
        let mut enough = self.upcoming().take(count).enumerate().map(level).min().unwrap_or(0);
        if self.blind > 0 {
            enough = enough.max(self.cld(End::High, self.blind + 1).bound_bits + wanted.min(SIGHTED_COLUMN_BITS));
        }
        enough + COLUMN_OVERHEAD_BITS
    }

    /// The number of CLDs, up to `count`, that is enough for a first search of subsets.
    pub(crate) fn enough_to_search(&self, count: usize, modulus_bits: usize) -> usize {
        let mut total = 0;
        let is_wanted = |cld: &Cld| {
            let is_wanted = total < SEARCH_BITS;
            total += modulus_bits.saturating_sub(cld.bound_bits);
            is_wanted
        };
        self.upcoming().take(count).take_while(is_wanted).count().max(SEARCH_COLUMNS + self.blind).min(count)
    }

    /// Marks up to `count` more CLDs as used, whose bounds leave something of `modulus_bits`. The best comes first.
    pub(crate) fn choose(&mut self, count: usize, modulus_bits: usize) -> Vec<Cld> {
        let chosen = self.upcoming().take(count).take_while(|cld| cld.is_useful(modulus_bits)).collect_vec();
        let high = chosen.iter().filter(|cld| cld.end == End::High).count();
        self.used_high += high;
        self.used_low += chosen.len() - high;
        chosen
    }

    /// The columns of the CLDs that [`CldColumns::choose`] picks, for the factors of f in `lifter`.
    pub(crate) fn take(
        &mut self,
        f: &[Int],
        lifter: &Lifter,
        count: usize,
        modulus_bits: usize,
        ctx: &Context,
    ) -> Result<Vec<Column>> {
        let _timer = ctx.timed("columns");
        let (first_high, first_low) = (self.used_high, self.used_low);
        let chosen = self.choose(count, modulus_bits);
        let mut high = cld_coefficients(f, lifter, End::High, first_high..self.used_high, ctx)?;
        let mut low = cld_coefficients(f, lifter, End::Low, first_low..self.used_low, ctx)?;
        let column = |Cld { end, index, bound_bits }| {
            let residues = if end == End::High { &mut high[index - first_high] } else { &mut low[index - first_low] };
            Column { residues: std::mem::take(residues), modulus: lifter.modulus().clone(), bound_bits }
        };
        Ok(chosen.into_iter().map(column).collect_vec())
    }
}

impl Cld {
    fn is_useful(&self, modulus_bits: usize) -> bool {
        self.bound_bits + COLUMN_OVERHEAD_BITS <= modulus_bits
    }
}
