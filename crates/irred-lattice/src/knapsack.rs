//! The gradually fed lattice of a knapsack: van Hoeij and Novocin, "Complexity results for factoring univariate
//! polynomials over the rationals" (2007).
//!
//! A column enters scaled down, and is scaled up a few dozen bits at a time, so that doubles suffice. Rounding errors
//! cannot lose a wanted vector: transforms are exact, and a row is dropped only with a proof that it is too long.

use irred_arith::integer::{BitTest, residue, symmetric};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};

use crate::certify::{GsoEnclosure, Verdict, needed_rows};
use crate::lll::blocked::{ScaledBasis, StepControl, SweepParams, distance};
use crate::matrix::DigitMatrix;
use crate::matrix::float::dot;
use crate::tuning::{KNAPSACK_SLACK, KNAPSACK_SURPLUS, KNAPSACK_THOROUGH_DELTA, knapsack_delta};
use crate::{Settings, Thresholds, reduce};

/// A sublattice of Z^r that keeps every wanted vector. Wanted vectors have entries 0 and 1.
pub struct KnapsackLattice {
    size: usize,
    basis: ScaledBasis,
    control: StepControl,
    thresholds: Thresholds,
}

impl KnapsackLattice {
    /// All of Z^`size`.
    pub fn new(size: usize) -> Self {
        Self::with_thresholds(size, Thresholds::default())
    }

    /// [`Self::new`], with other thresholds for giving up on doubles.
    pub fn with_thresholds(size: usize, thresholds: Thresholds) -> Self {
        let basis = ScaledBasis::new(DigitMatrix::identity(size), vec![0.0; size]);
        Self { size, basis, control: StepControl::new(&thresholds), thresholds }
    }

    /// Uses that each wanted vector's product with `residues`, which lie in `0..modulus`, is within 2^`bound_bits` of
    /// a multiple of `modulus`. Returns whether that told anything. Fails only as [`Context::check`] does.
    ///
    /// All the bits above the bound are used, at the cost of a few times r³ operations on doubles for every 30.
    pub fn feed(&mut self, residues: &[Nat], modulus: &Nat, bound_bits: usize, ctx: &Context) -> Result<bool> {
        // Cutting changes a wanted vector's entry by at most r, so the entry stays within 2^(guard + 1).
        let guard = self.size.bit_len();
        let cut = bound_bits.saturating_sub(guard);
        if self.rank() == 0 || modulus.bit_len() < cut + guard + 4 {
            return Ok(false);
        }
        let (modulus, goal) = (modulus >> cut, -(guard as f64 + 1.0));
        let column = residues.iter().map(|value| vec![Int::from(value >> cut)]).collect_vec();
        let products = self.basis.digits.times(&DigitMatrix::from_rows(&column, ctx)?, ctx)?;
        let entries: Vec<_> =
            (0..self.rank()).map(|i| symmetric(&residue(&products.entry(i, 0), &modulus), &modulus)).collect_vec();
        // A column whose entries are small in all rows cannot change the basis.
        let sizes = self.basis.leading().row_exponents(&self.basis.scales, &|_| true);
        if entries.iter().zip(&sizes).all(|(entry, size)| entry.bit_len() as f64 + goal <= size + 1.0) {
            return Ok(false);
        }
        // The column enters scaled down so far that the new row (0, ..., 0, modulus) is the shortest.
        let mut goals = self.basis.scales.clone();
        goals.push(goal);
        let shortest = sizes.into_iter().fold(f64::INFINITY, f64::min);
        self.basis.scales.push(goal.min(shortest - modulus.bit_len() as f64));
        self.basis.digits = self.basis.digits.with_rows(1, 0..self.rank());
        self.basis.digits.push(&mut [modulus.as_ibig()].into_iter().chain(&entries));
        if !self.raise(&goals, ctx)? {
            self.basis.scales = goals;
            self.reduce_precisely(ctx)?;
        }
        Ok(true)
    }

    /// A bound on the squared length of a wanted vector: each column adds at most 1.
    fn bound(&self) -> usize {
        self.basis.scales.len()
    }

    /// Scales the new column up and drops the rows that become long. Returns whether doubles were precise enough.
    fn raise(&mut self, goals: &[f64], ctx: &Context) -> Result<bool> {
        let limit = (self.bound() as f64).log2() / 2.0 + 0.01;
        while self.rank() > 0 {
            let params = match self.rank() > self.size + KNAPSACK_SURPLUS {
                true => SweepParams { delta: KNAPSACK_THOROUGH_DELTA, slack: 0.0 },
                false => SweepParams { delta: knapsack_delta(self.rank()), slack: KNAPSACK_SLACK },
            };
            let outcome = self.control.advance(&mut self.basis, goals, params, ctx)?;
            self.basis.multiply_out(ctx)?;
            let Some(outcome) = outcome else { return Ok(false) };
            if self.control.is_settled() {
                let is_last = distance(&self.basis.scales, goals) == 0.0;
                let long = outcome.profile.iter().rev().take_while(|&&length| length > limit).count();
                if long > 0 && !self.drop_long_rows(ctx)? && is_last {
                    return Ok(false);
                }
                if is_last {
                    break;
                }
            }
        }
        Ok(true)
    }

    /// Drops the last rows whose |b*_i|² is proved to pass the bound. Returns whether doubles were precise enough to prove anything.
    fn drop_long_rows(&mut self, ctx: &Context) -> Result<bool> {
        let gso = self.basis.orthogonalize(ctx)?;
        let Some(gram_error) = gso.gram_error(&[], ctx)? else { return Ok(false) };
        let (enclosure, limit) = (GsoEnclosure::new(&gso, gram_error), (self.bound() as f64).log2());
        self.keep(
            (0..self.rank()).rfind(|&i| enclosure.is_within(i, limit) != Verdict::Fails).map_or(0, |last| last + 1),
        );
        Ok(true)
    }

    /// The way out when doubles fail: the general reduction, which raises its precision as needed.
    fn reduce_precisely(&mut self, ctx: &Context) -> Result<()> {
        ctx.explain("knapsack-fallback", || "doubles fall short: going on with the general reduction".to_owned());
        let lowest = self.basis.scales.iter().copied().fold(0.0, f64::min);
        let shifts: Vec<_> = self.basis.scales.iter().map(|scale| (scale - lowest) as usize).collect();
        let mut rows = self.basis.digits.to_rows(ctx)?;
        rows.iter_mut().for_each(|row| row.iter_mut().zip(&shifts).for_each(|(entry, &shift)| *entry <<= shift));
        let mut reduced = reduce(rows, &Settings::default(), &ctx.quiet())?;
        let bound = Int::from(self.bound()) << (2 * -lowest as usize);
        let kept = needed_rows(&reduced.basis, &bound.into(), ctx)?;
        for row in &mut reduced.basis {
            row.iter_mut().zip(&shifts).for_each(|(entry, &shift)| *entry >>= shift);
        }
        self.basis.digits = DigitMatrix::from_rows(&reduced.basis, ctx)?;
        self.basis.switches += reduced.switches;
        self.control = StepControl::new(&self.thresholds);
        self.keep(kept);
        Ok(())
    }

    fn keep(&mut self, kept: usize) {
        self.basis.digits = self.basis.digits.with_rows(0, 0..kept);
    }

    /// The number of rows. They generate a lattice with all the wanted vectors.
    pub fn rank(&self) -> usize {
        self.basis.digits.rows
    }

    /// For each coordinate, a label. Every wanted vector has equal entries where the labels are equal. Labels count
    /// up from 0 in the order of their first use.
    pub fn classes(&self) -> Vec<usize> {
        let mut firsts: Vec<(f64, &[f64])> = Vec::new();
        let weights: Vec<f64> = (0..self.rank()).map(|i| (i * i % 1009 + i + 1) as f64).collect();
        let label = |j: usize| {
            // The sum tells most columns apart at once.
            let digits = self.basis.digits.digits(j);
            let column = (dot(digits, &weights), digits);
            firsts.iter().position(|&first| first == column).unwrap_or_else(|| {
                firsts.push(column);
                firsts.len() - 1
            })
        };
        (0..self.size).map(label).collect()
    }

    /// How many times two neighbouring rows were exchanged.
    pub fn switches(&self) -> u64 {
        self.basis.switches
    }
}
