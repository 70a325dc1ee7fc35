//! The choice of how many bits each step of a lift takes.

use irred_arith::{Context, Result};

use super::scaled::{ScaledBasis, StepOutcome};
use super::sweep::{SweepEnd, SweepParams};
use crate::Thresholds;
use crate::gso::LeadingBits;
use crate::tuning::{
    BACKOFF_DECAY, DEFECT_TOLERANCE_BITS, LEAST_STEP_BITS, MAX_DEFECT_BITS, MAX_STALLS, STEP_BITS, stalls,
};

/// Chooses the length of each step from how the steps before it went.
///
/// The defect of a basis is the greatest log2 (|b_i| / |b*_i|). A step of t bits can raise it by t, and the sum has to
/// stay well within the 53 bits of a double.
pub(crate) struct StepControl {
    /// The defect that the last step left, by its own account.
    pub defect_bits: f64,
    /// Taken off each step after longer ones have failed. It decays while steps succeed.
    backoff_bits: f64,
    /// The sum of [`stalls`] over the steps since the basis was last reduced.
    stalls: usize,
    max_defect_bits: f64,
}

impl StepControl {
    pub fn new(thresholds: &Thresholds) -> Self {
        Self { defect_bits: 0.0, backoff_bits: 0.0, stalls: 0, max_defect_bits: thresholds.defect_bits }
    }

    /// Whether the basis is believed to be reduced under its present scales.
    pub fn is_settled(&self) -> bool {
        self.stalls == 0
    }

    /// Moves the scales towards `goals` and reduces. A step that proves too long is taken back and shortened. Returns
    /// `None` if doubles are not precise enough. The caller has to [multiply out](ScaledBasis::multiply_out) the basis.
    pub fn advance(
        &mut self,
        basis: &mut ScaledBasis,
        goals: &[f64],
        params: SweepParams,
        ctx: &Context,
    ) -> Result<Option<StepOutcome>> {
        let start = basis.scales.clone();
        loop {
            let leading = basis.leading();
            let step_bits = if self.is_settled() { self.raise_scales(&mut basis.scales, goals, &leading) } else { 0.0 };
            let gso = leading.orthogonalize(&basis.scales, ctx)?;
            // A defect that the step cannot explain shows that the step before it did less than it reported.
            let expected_defect = (step_bits + self.defect_bits).max(MAX_DEFECT_BITS);
            let is_lagging = gso.defect() > expected_defect + DEFECT_TOLERANCE_BITS;
            let can_shorten = step_bits > LEAST_STEP_BITS;
            if is_lagging && step_bits > 0.0 {
                self.stalls = 1;
            } else if let Some(outcome) = basis.step_with_powers(gso, params, can_shorten, ctx)? {
                self.record(if is_lagging { SweepEnd::CutShort } else { outcome.end }, outcome.defect);
                return Ok(self.can_go_on().then_some(outcome));
            } else if !can_shorten {
                return Ok(None);
            }
            basis.scales.clone_from(&start);
            self.backoff_bits += step_bits / 4.0;
            if self.backoff_bits > 2.0 * STEP_BITS {
                return Ok(None);
            }
        }
    }

    /// Raises the scales by one step and by the free bits. Returns the bits of the step.
    fn raise_scales(&self, scales: &mut [f64], goals: &[f64], leading: &LeadingBits) -> f64 {
        let step_bits = (STEP_BITS - self.defect_bits - self.backoff_bits).max(LEAST_STEP_BITS).floor();
        let mut rise = step_bits + self.free_bits(leading, scales, goals);
        // A tiny last step would cost as much as a whole one.
        if distance(scales, goals) <= rise + step_bits / 8.0 {
            rise += (step_bits / 8.0).floor();
        }
        raise(scales, goals, rise);
        step_bits
    }

    fn record(&mut self, end: SweepEnd, defect_bits: f64) {
        self.stalls = if end == SweepEnd::Reduced { 0 } else { self.stalls + stalls(end == SweepEnd::Paused) };
        self.defect_bits = defect_bits;
        self.backoff_bits *= BACKOFF_DECAY;
    }

    /// Whether there is hope for another step: a reduced basis must leave room for it.
    fn can_go_on(&self) -> bool {
        if self.is_settled() { self.defect_bits < self.max_defect_bits } else { self.stalls <= MAX_STALLS }
    }

    /// The bits of scaling that leave the basis reduced: those by which the moving columns are negligible in the first
    /// rows, if the last rows lie in the moving columns alone.
    pub fn free_bits(&self, leading: &LeadingBits, scales: &[f64], goals: &[f64]) -> f64 {
        let moving = leading.row_exponents(scales, &|j| scales[j] < goals[j]);
        let resting = leading.row_exponents(scales, &|j| scales[j] >= goals[j]);
        let margins: Vec<f64> = resting.iter().zip(moving).map(|(resting, moving)| resting - moving).collect();
        let has_resting_part = |&margin: &f64| margin > -10.0 - 2.0 * self.defect_bits;
        let first_rows = margins.iter().rposition(has_resting_part).map_or(0, |last| last + 1);
        // The last rows keep their directions only until the next column reaches its goal.
        let distances = scales.iter().zip(goals).map(|(scale, goal)| goal - scale).filter(|&distance| distance > 0.0);
        let next_stop =
            if first_rows < margins.len() { distances.fold(f64::INFINITY, f64::min) } else { f64::INFINITY };
        margins[..first_rows].iter().copied().fold(next_stop, f64::min).max(0.0)
    }
}

/// The most bits that a column still has to go.
pub(crate) fn distance(scales: &[f64], goals: &[f64]) -> f64 {
    scales.iter().zip(goals).map(|(scale, goal)| goal - scale).fold(0.0, f64::max)
}

/// Raises each scale by `bits`, or to its goal.
pub(super) fn raise(scales: &mut [f64], goals: &[f64], bits: f64) {
    scales.iter_mut().zip(goals).for_each(|(scale, goal)| *scale = goal.min(*scale + bits));
}
