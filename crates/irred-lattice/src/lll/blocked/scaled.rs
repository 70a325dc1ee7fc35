//! An exact basis with scaled columns, and one step of reduction on its leading bits.

use irred_arith::{Context, Int, Result};

use super::sweep::{Sweep, SweepEnd, SweepParams};
use crate::gso::{FloatGso, LeadingBits};
use crate::matrix::float::{exponent, power_of_two};
use crate::matrix::{DIGIT_BITS, DigitMatrix};
use crate::tuning::{LEAST_COMPRESSION_BITS, STEP_GAP_BITS};

/// Rows within so many bits of the first have squared lengths, and products of two such, in the range of doubles.
const MAX_RANGE_BITS: f64 = 400.0;

/// A basis in which column j is multiplied by 2^`scales[j]`, for integer scales. Columns without a scale ride along.
pub(crate) struct ScaledBasis {
    pub digits: DigitMatrix,
    pub scales: Vec<f64>,
    pub switches: u64,
    /// Powers of 2 that are factored out of the digits during a lift. Between lifts there are none.
    pub(super) powers: Option<Powers>,
}

/// The factors of a matrix diag(2^`rows`) P diag(2^`columns`).
///
/// With the gaps of the profile in `rows`, all rows of P are about equally long, and so are those of a transform. The
/// cost of a step then does not grow with the gaps.
pub(super) struct Powers {
    pub rows: Vec<isize>,
    pub columns: Vec<isize>,
}

impl Powers {
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows: vec![0; rows], columns: vec![0; columns] }
    }
}

/// What a step left, by its own floating-point account.
pub(crate) struct StepOutcome {
    pub end: SweepEnd,
    /// The greatest log2 (|b_i| / |b*_i|).
    pub defect: f64,
    /// log2 |b*_i| for each row.
    pub profile: Vec<f64>,
}

impl ScaledBasis {
    pub fn new(digits: DigitMatrix, scales: Vec<f64>) -> Self {
        Self { digits, scales, switches: 0, powers: None }
    }

    /// The rows with their first `width` columns unscaled.
    pub fn plain(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<Self> {
        Ok(Self::new(DigitMatrix::from_rows(rows, ctx)?, vec![0.0; width]))
    }

    /// Multiplies the basis by a transform that took so many switches.
    pub fn apply(&mut self, transform: &DigitMatrix, switches: u64, ctx: &Context) -> Result<()> {
        debug_assert!(self.powers.is_none());
        self.digits = transform.times(&self.digits, ctx)?;
        self.switches += switches;
        Ok(())
    }

    /// [`Self::apply`] for a transform with `powers` of 2 factored out, which has to be integral with them.
    pub(super) fn apply_with_powers(
        &mut self,
        transform: &DigitMatrix,
        powers: Powers,
        switches: u64,
        ctx: &Context,
    ) -> Result<()> {
        let Powers { rows, columns } = powers;
        if self.powers.is_none() && rows.iter().chain(&columns).all(|&exponent| exponent == 0) {
            return self.apply(transform, switches, ctx);
        }
        let common = self.align(&columns.iter().map(|exponent| -exponent).collect::<Vec<_>>(), ctx)?;
        self.digits = transform.times(&self.digits, ctx)?;
        self.switches += switches;
        self.powers_mut().rows = rows.iter().map(|exponent| exponent + common).collect();
        self.factor_out_columns();
        Ok(())
    }

    /// Raises the digits of some rows so that the power of row i becomes 2^(`exponents[i]` + c). Returns c.
    pub(super) fn align(&mut self, exponents: &[isize], ctx: &Context) -> Result<isize> {
        if self.powers.is_none() && exponents.iter().all(|&exponent| exponent == 0) {
            return Ok(0);
        }
        let rows = &mut self.powers_mut().rows;
        let common = rows.iter().zip(exponents).map(|(old, new)| old - new).min().unwrap_or(0);
        let replace = |(old, new): (&mut isize, &isize)| std::mem::replace(old, new + common) - (new + common);
        let shifts: Vec<isize> = rows.iter_mut().zip(exponents).map(replace).collect();
        self.digits.shift_rows(&shifts, ctx)?;
        Ok(common)
    }

    /// Moves the low zero digits of each column to its power.
    pub(super) fn factor_out_columns(&mut self) {
        if let Some(zeros) = self.digits.low_zeros() {
            self.drop_low_digits(&zeros);
        }
    }

    /// Rounds so many low digits off each of the first columns, and raises its power by as much.
    pub(super) fn drop_low_digits(&mut self, counts: &[usize]) {
        let count = |j: usize| (j, counts.get(j).copied().unwrap_or(0));
        self.digits = self.digits.select(&mut (0..self.digits.columns()).map(count));
        let columns = self.powers_mut().columns.iter_mut();
        columns.zip(counts).for_each(|(exponent, count)| *exponent += (count * DIGIT_BITS) as isize);
    }

    /// Puts the powers of 2 back into the digits.
    pub fn multiply_out(&mut self, ctx: &Context) -> Result<()> {
        let Some(Powers { mut rows, columns }) = self.powers.take() else { return Ok(()) };
        let common = columns.iter().copied().min().unwrap_or(0);
        rows.iter_mut().for_each(|exponent| *exponent += common);
        self.digits
            .pad_columns(&columns.iter().map(|x| (x - common) as usize / DIGIT_BITS).collect::<Vec<_>>(), ctx)?;
        self.digits.shift_rows(&rows, ctx)
    }

    fn powers_mut(&mut self) -> &mut Powers {
        let digits = &self.digits;
        self.powers.get_or_insert_with(|| Powers::zero(digits.rows, digits.columns()))
    }

    pub fn leading(&self) -> LeadingBits {
        let mut leading = LeadingBits::new(&self.digits, self.scales.len());
        if let Some(Powers { rows, columns }) = &self.powers {
            leading.multiply_by_powers(rows, columns);
        }
        leading
    }

    pub fn orthogonalize(&self, ctx: &Context) -> Result<FloatGso> {
        self.leading().orthogonalize(&self.scales, ctx)
    }

    /// Reduces the triangular factor in doubles, and applies the transform exactly. Returns `None`, with nothing
    /// changed, if a length is 0 or beyond the range of doubles, or if the step `is_optional` and was cut short.
    pub fn step(
        &mut self,
        gso: FloatGso,
        params: SweepParams,
        is_optional: bool,
        ctx: &Context,
    ) -> Result<Option<StepOutcome>> {
        let outcome = self.step_with_powers(gso, params, is_optional, ctx)?;
        self.multiply_out(ctx)?;
        Ok(outcome)
    }

    /// [`Self::step`], which may leave powers of 2 factored out.
    pub(super) fn step_with_powers(
        &mut self,
        gso: FloatGso,
        params: SweepParams,
        is_optional: bool,
        ctx: &Context,
    ) -> Result<Option<StepOutcome>> {
        if gso.has_zero_row() {
            return Ok(None);
        }
        let FloatGso { lower, exponents, .. } = gso;
        let profile: Vec<f64> = exponents.iter().enumerate().map(|(i, size)| size + exponent(lower[i][i])).collect();
        let shifts = gap_shifts(&profile);
        let compressed = || exponents.iter().zip(&shifts).map(|(size, &shift)| size - exponents[0] - shift as f64);
        if compressed().any(|size| size.abs() > MAX_RANGE_BITS) {
            return Ok(None);
        }
        let sweep = Sweep::run(&lower, &compressed().map(power_of_two).collect::<Vec<_>>(), params, ctx)?;
        let transform = DigitMatrix::from_doubles(&sweep.rows, shifts.len());
        if is_optional && sweep.end == SweepEnd::CutShort || !transform.respects(&shifts) {
            return Ok(None);
        }
        let conjugate = Powers { rows: shifts.clone(), columns: shifts.iter().map(|shift| -shift).collect() };
        self.apply_with_powers(&transform, conjugate, sweep.switches, ctx)?;
        let length = |(i, &shift): (usize, &isize)| sweep.length(i).log2() + exponents[0] + shift as f64;
        let profile = shifts.iter().enumerate().map(length).collect();
        Ok(Some(StepOutcome { end: sweep.end, defect: sweep.defect(), profile }))
    }
}

/// The bits to take off each row so that no gap in the profile is wider than [`STEP_GAP_BITS`]. The gap before row i is
/// min_(k ≥ i) `profile[k]` - max_(k < i) `profile[k]`, and no switch crosses a positive one.
pub(super) fn gap_shifts(profile: &[f64]) -> Vec<isize> {
    let mut lowest = profile.to_vec();
    (1..profile.len()).rev().for_each(|i| lowest[i - 1] = lowest[i - 1].min(lowest[i]));
    let (mut highest, mut total) = (f64::INFINITY, 0);
    let mut shifts = Vec::with_capacity(profile.len());
    for (i, (&length, lowest)) in profile.iter().zip(lowest).enumerate() {
        total += (lowest - highest - STEP_GAP_BITS).max(0.0) as isize;
        highest = if i == 0 { length } else { highest.max(length) };
        shifts.push(total);
    }
    if total < LEAST_COMPRESSION_BITS {
        shifts.fill(0);
    }
    shifts
}
