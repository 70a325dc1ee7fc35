//! Reduction by scaling columns up gradually.
//!
//! The basis starts well conditioned because its large columns are scaled down. Each step scales them up by as many
//! bits as doubles can follow, and reduces again. A long stretch depends only on the leading digits, so it is done
//! recursively on those, as in the half-gcd (Novocin, Stehlé and Villard, "An LLL-reduction algorithm with
//! quasi-linear time complexity", 2011).

use irred_arith::{Context, Result};

use super::scaled::{ScaledBasis, StepOutcome};
use super::sweep::SweepParams;
use crate::gso::LeadingBits;
use crate::matrix::{DIGIT_BITS, DigitMatrix};
use crate::tuning::{FAILED_STEP_STALLS, LEAST_STEP_BITS, LIFT_SEGMENTS, MAX_STALLS, STEP_BITS, step_delta};

/// Chooses how far each step goes, from how the steps before it went.
#[derive(Default)]
pub(crate) struct StepControl {
    /// The defect that the last step claims to have left.
    defect: f64,
    /// The bits taken off a step, because longer ones have failed. It wears off.
    backoff_bits: f64,
    /// The setbacks since the last step that went well.
    stalls: usize,
}

impl StepControl {
    /// Whether the basis is believed to be reduced.
    pub fn is_settled(&self) -> bool {
        self.stalls == 0
    }

    /// Moves the scales towards `goals` and reduces. A step that proves too long is taken back and shortened. Returns
    /// `None` if doubles are not precise enough.
    pub fn advance(
        &mut self,
        basis: &mut ScaledBasis,
        goals: &[f64],
        params: SweepParams,
        ctx: &Context,
    ) -> Result<Option<StepOutcome>> {
        let start = basis.scales.clone();
        loop {
            let (leading, mut bits) = (basis.leading(), 0.0);
            if self.is_settled() {
                bits = (STEP_BITS - self.defect - self.backoff_bits).max(LEAST_STEP_BITS).floor();
                let mut rise = bits + self.free_bits(&leading, &start, goals);
                // A tiny last step would cost as much as a whole one.
                if distance(&start, goals) <= rise + bits / 8.0 {
                    rise += (bits / 8.0).floor();
                }
                basis.scales.iter_mut().zip(goals).for_each(|(scale, goal)| *scale = goal.min(*scale + rise));
            }
            let gso = leading.orthogonalize(&basis.scales, ctx)?;
            let is_lagging = gso.defect() > (bits + self.defect).max(STEP_BITS - 4.0) + 7.0;
            let is_optional = bits > LEAST_STEP_BITS;
            if is_lagging && bits > 0.0 {
                self.stalls = 1;
            } else if let Some(outcome) = basis.step(gso, params, is_optional, ctx)? {
                let setback = if is_lagging { FAILED_STEP_STALLS } else { outcome.setback };
                self.stalls = if setback > 0 { self.stalls + setback } else { 0 };
                (self.defect, self.backoff_bits) = (outcome.defect, self.backoff_bits * 0.99);
                let is_sound = self.stalls <= MAX_STALLS && (self.defect < STEP_BITS - 4.0 || !self.is_settled());
                return Ok(is_sound.then_some(outcome));
            } else if !is_optional {
                return Ok(None);
            }
            basis.scales.clone_from(&start);
            self.backoff_bits += bits / 4.0;
            if self.backoff_bits > 2.0 * STEP_BITS {
                return Ok(None);
            }
        }
    }

    /// The bits of scaling that change nothing: the first rows hardly have the moving columns, and the last rows have
    /// nothing else.
    fn free_bits(&self, leading: &LeadingBits, scales: &[f64], goals: &[f64]) -> f64 {
        let moving = leading.sizes(scales, &|j| scales[j] < goals[j]);
        let resting = leading.sizes(scales, &|j| scales[j] >= goals[j]);
        let slacks: Vec<f64> = resting.iter().zip(moving).map(|(resting, moving)| resting - moving).collect();
        let count = slacks.iter().rposition(|&slack| slack > -10.0 - 2.0 * self.defect).map_or(0, |last| last + 1);
        let distances = scales.iter().zip(goals).map(|(scale, goal)| goal - scale).filter(|&distance| distance > 0.0);
        let next_stop = if count < slacks.len() { distances.fold(f64::INFINITY, f64::min) } else { f64::INFINITY };
        slacks[..count].iter().copied().fold(next_stop, f64::min).max(0.0)
    }
}

/// The most bits that a column still has to go.
pub(crate) fn distance(scales: &[f64], goals: &[f64]) -> f64 {
    scales.iter().zip(goals).map(|(scale, goal)| goal - scale).fold(0.0, f64::max)
}

/// Raises the scales of a well-conditioned basis to `goals`, and keeps it roughly reduced. Returns whether doubles
/// were precise enough; the rows generate the same lattice either way.
pub(crate) fn lift(basis: &mut ScaledBasis, goals: &[f64], control: &mut StepControl, ctx: &Context) -> Result<bool> {
    let total = distance(&basis.scales, goals);
    let part = (total / LIFT_SEGMENTS).ceil().max(4.0 * STEP_BITS);
    let silent = Context { watcher: None, ..ctx.clone() };
    loop {
        let left = distance(&basis.scales, goals);
        if left == 0.0 && control.is_settled() {
            return Ok(true);
        }
        ctx.progress("lll", (total - left) as usize, total as usize)?;
        let is_precise = match (total > part).then(|| leading_part(basis, goals, part, control)).flatten() {
            Some((mut head, head_goals)) => {
                let is_precise = lift(&mut head, &head_goals, control, &silent)?;
                let transform = head.digits.select(&mut (goals.len()..head.digits.columns()).map(|j| (j, 0)));
                basis.apply(&transform, head.switches, ctx)?;
                basis.scales.iter_mut().zip(goals).for_each(|(scale, goal)| *scale = goal.min(*scale + part));
                basis.spent_nanos += head.spent_nanos;
                is_precise
            }
            None => control
                .advance(basis, goals, SweepParams { delta: step_delta(basis.digits.rows), slack: 0.0 }, ctx)?
                .is_some(),
        };
        if !is_precise {
            return Ok(false);
        }
    }
}

/// The digits that decide the next `bits` of scaling, with an identity to record the transform, and their goals.
/// `None` if that would save little.
fn leading_part(
    basis: &ScaledBasis,
    goals: &[f64],
    bits: f64,
    control: &StepControl,
) -> Option<(ScaledBasis, Vec<f64>)> {
    let rows = basis.digits.rows;
    if !control.is_settled() || basis.digits.line_count() < 3 * (rows + goals.len()) + 16 {
        return None;
    }
    let leading = basis.leading();
    if control.free_bits(&leading, &basis.scales, goals) >= bits {
        return None;
    }
    let shortest = leading.sizes(&basis.scales, &|_| true).into_iter().fold(f64::INFINITY, f64::min);
    let noise = shortest - 24.0 - rows as f64 / 4.0;
    let mut stops: Vec<f64> = basis.scales.iter().zip(goals).map(|(scale, goal)| goal.min(scale + bits)).collect();
    let dropped: Vec<usize> = stops.iter().map(|stop| (noise - stop) as usize / DIGIT_BITS).collect();
    let kept: usize = dropped.iter().enumerate().map(|(j, &low)| basis.digits.span(j).len().saturating_sub(low)).sum();
    if 3 * (kept + 2 * rows) > 2 * basis.digits.line_count() {
        return None;
    }
    let mut head =
        ScaledBasis::new(basis.digits.select(&mut dropped.iter().copied().enumerate()), basis.scales.clone());
    for (j, low) in dropped.iter().enumerate() {
        head.scales[j] += (low * DIGIT_BITS) as f64;
        stops[j] += (low * DIGIT_BITS) as f64;
    }
    let identity = DigitMatrix::identity(rows);
    (0..rows).for_each(|j| head.digits.push_leading(&identity, j, 0));
    Some((head, stops))
}
