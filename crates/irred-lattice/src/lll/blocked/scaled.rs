//! An exact basis with scaled columns, and one step of reduction on its leading bits.

use irred_arith::{Context, Int, Result};

use super::sweep::{Sweep, SweepParams};
use crate::gso::{FloatGso, LeadingBits};
use crate::matrix::float::{exponent, power_of_two};
use crate::matrix::{DigitMatrix, ZERO_EXPONENT};
use crate::tuning::{FAILED_STEP_STALLS, SWITCH_NANOS, step_nanos};

/// A basis in which column j is multiplied by 2^`scales[j]`. Columns without a scale ride along.
pub(crate) struct ScaledBasis {
    pub digits: DigitMatrix,
    pub scales: Vec<f64>,
    pub switches: u64,
    /// The nanoseconds spent on it, by a model.
    pub spent_nanos: f64,
}

/// What a step left, by its own floating-point account.
pub(crate) struct StepOutcome {
    /// The most bits by which a row is longer than its Gram–Schmidt vector.
    pub defect: f64,
    /// 0 if the basis is reduced, apart from rounding; 1 if the step paused; more if it broke off.
    pub setback: usize,
    /// The binary logarithm of each Gram–Schmidt length.
    pub profile: Vec<f64>,
}

impl ScaledBasis {
    pub fn new(digits: DigitMatrix, scales: Vec<f64>) -> Self {
        Self { digits, scales, switches: 0, spent_nanos: 0.0 }
    }

    /// The rows with their first `width` columns as they are.
    pub fn plain(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<Self> {
        Ok(Self::new(DigitMatrix::from_rows(rows, ctx)?, vec![0.0; width]))
    }

    /// Multiplies the basis by a transform that took so many switches.
    pub fn apply(&mut self, transform: &DigitMatrix, switches: u64, ctx: &Context) -> Result<()> {
        let products = transform.line_count() as f64 * self.digits.line_count() as f64 * self.digits.rows as f64;
        (self.switches, self.spent_nanos) = (self.switches + switches, self.spent_nanos + step_nanos(products));
        self.digits = transform.times(&self.digits, ctx)?;
        Ok(())
    }

    pub fn leading(&self) -> LeadingBits {
        LeadingBits::new(&self.digits, self.scales.len())
    }

    pub fn orthogonalize(&self, ctx: &Context) -> Result<FloatGso> {
        self.leading().orthogonalize(&self.scales, ctx)
    }

    /// Reduces the triangular factor in doubles, and applies the transform exactly. Returns `None`, with nothing
    /// changed, if a length is 0 or beyond the range of doubles, or if an optional step was cut short.
    pub fn step(
        &mut self,
        gso: FloatGso,
        params: SweepParams,
        is_optional: bool,
        ctx: &Context,
    ) -> Result<Option<StepOutcome>> {
        let FloatGso { lower, exponents, .. } = gso;
        if has_zero_row(&exponents) {
            return Ok(None);
        }
        let profile: Vec<f64> = exponents.iter().enumerate().map(|(i, size)| size + exponent(lower[i][i])).collect();
        let shifts = gaps(&profile);
        let relative = || exponents.iter().zip(&shifts).map(|(size, &shift)| size - exponents[0] - shift as f64);
        if relative().any(|size| size.abs() > 400.0) {
            return Ok(None);
        }
        let sweep = Sweep::run(&lower, &relative().map(power_of_two).collect::<Vec<_>>(), params, ctx)?;
        if is_optional && sweep.is_cut_short {
            return Ok(None);
        }
        let Some(transform) = DigitMatrix::from_conjugate(&sweep.rows, &shifts, ctx)? else { return Ok(None) };
        self.apply(&transform, sweep.switches, ctx)?;
        self.spent_nanos += SWITCH_NANOS * sweep.switches as f64;
        let length = |(i, &shift): (usize, &usize)| sweep.length(i).log2() + exponents[0] + shift as f64;
        let profile = shifts.iter().enumerate().map(length).collect();
        let setback = if sweep.is_cut_short { FAILED_STEP_STALLS } else { usize::from(sweep.is_paused) };
        Ok(Some(StepOutcome { defect: sweep.defect(), setback, profile }))
    }
}

/// Whether one of the rows with these sizes is zero.
pub(crate) fn has_zero_row(sizes: &[f64]) -> bool {
    sizes.iter().any(|&size| size < ZERO_EXPONENT / 2.0)
}

/// The bits to take off each row so that the profile has no large rise that reduction could not cross anyway (the
/// compression of Ryan and Heninger, "Fast practical lattice reduction through iterated compression", 2023).
fn gaps(profile: &[f64]) -> Vec<usize> {
    let mut lowest = profile.to_vec();
    (1..profile.len()).rev().for_each(|i| lowest[i - 1] = lowest[i - 1].min(lowest[i]));
    let (mut highest, mut total) = (f64::INFINITY, 0);
    let mut shifts = Vec::with_capacity(profile.len());
    for (i, (&length, lowest)) in profile.iter().zip(lowest).enumerate() {
        total += (lowest - highest - 2.0) as usize;
        highest = if i == 0 { length } else { highest.max(length) };
        shifts.push(total);
    }
    if total <= 16 {
        shifts.fill(0);
    }
    shifts
}
