//! Reduction by scaling columns up gradually.
//!
//! The basis starts well conditioned because its large columns are scaled down. Each step scales them up by as many
//! bits as doubles can follow, and reduces again. The next t bits of scaling depend only on the leading t bits, so a
//! long stretch is done recursively on those, as in the half-gcd (Novocin, Stehlé and Villard, "An LLL-reduction
//! algorithm with quasi-linear time complexity", 2011).

use irred_arith::{Context, Result};

use super::scaled::{Powers, ScaledBasis, gap_shifts};
use super::step_control::{StepControl, distance, raise};
use super::sweep::SweepParams;
use crate::matrix::DIGIT_BITS;
use crate::tuning::{head_guard_bits, head_pays, segment_bits, single_head_pays, step_delta};

/// How a lift has ended. The rows generate the same lattice either way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lifted {
    /// The scales are at their goals, and the basis is roughly reduced.
    Reduced,
    PrecisionExhausted,
}

/// What is wanted of a lift.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    /// All columns, exactly.
    Basis,
    /// Only the columns that ride along. The others may lose digits that no longer matter.
    Riders,
}

/// Raises the scales of a well-conditioned basis to `goals`, and keeps it roughly reduced.
pub(super) fn lift(basis: &mut ScaledBasis, goals: &[f64], control: &mut StepControl, ctx: &Context) -> Result<Lifted> {
    basis.factor_out_columns();
    let lifted = lift_by_segments(basis, goals, Wanted::Basis, control, ctx)?;
    basis.multiply_out(ctx)?;
    Ok(lifted)
}

fn lift_by_segments(
    basis: &mut ScaledBasis,
    goals: &[f64],
    wanted: Wanted,
    control: &mut StepControl,
    ctx: &Context,
) -> Result<Lifted> {
    let total = distance(&basis.scales, goals);
    let segment = segment_bits(total, basis.digits.rows);
    let params = SweepParams { delta: step_delta(basis.digits.rows), slack: 0.0 };
    loop {
        let left = distance(&basis.scales, goals);
        if left == 0.0 && control.is_settled() {
            return Ok(Lifted::Reduced);
        }
        ctx.progress("lll", (total - left) as usize, total as usize)?;
        let cut = if total > segment { Cut::of(basis, goals, segment, control, ctx)? } else { None };
        let bits = cut.as_ref().and_then(|cut| cut.paying_segment(basis, goals, segment, wanted));
        let lifted = match cut.zip(bits) {
            Some((cut, bits)) => lift_head(basis, goals, bits, &cut, wanted, control, ctx)?,
            None => control.advance(basis, goals, params, ctx)?.map_or(Lifted::PrecisionExhausted, |_| Lifted::Reduced),
        };
        if lifted == Lifted::PrecisionExhausted {
            return Ok(lifted);
        }
    }
}

/// Raises the scales by `bits`: lifts the head of the basis, which is its leading digits beside an identity, and
/// applies the transform to the `whole`.
fn lift_head(
    whole: &mut ScaledBasis,
    goals: &[f64],
    bits: f64,
    cut: &Cut,
    wanted: Wanted,
    control: &mut StepControl,
    ctx: &Context,
) -> Result<Lifted> {
    let is_last = distance(&whole.scales, goals) <= bits;
    let (mut head, head_goals) = cut.head(whole, goals, bits);
    let head_ctx =
        Context { watcher: ctx.watcher.clone().filter(|_| is_last && wanted == Wanted::Basis), ..ctx.clone() };
    let lifted = lift_by_segments(&mut head, &head_goals, Wanted::Riders, control, &head_ctx)?;
    if wanted == Wanted::Riders {
        let all_digits = || (0..goals.len()).map(|j| whole.digits.span(j).len()).collect();
        whole.drop_low_digits(&if is_last { all_digits() } else { cut.dropped_digits(whole, goals, f64::INFINITY) });
    }
    let (rows, width) = (whole.digits.rows, goals.len());
    // The identity has become U diag(2^`row_powers`).
    let Powers { rows: left, columns } = head.powers.unwrap_or_else(|| Powers::zero(rows, width + rows));
    let right = columns[width..].iter().zip(&cut.row_powers).map(|(column, row)| column - row).collect();
    let transform = head.digits.select_columns(width..width + rows);
    whole.apply_with_powers(&transform, Powers { rows: left, columns: right }, head.switches, ctx)?;
    raise(&mut whole.scales, goals, bits);
    Ok(lifted)
}

/// Where the digits of a reduced basis stop to matter.
///
/// A change of each row by a small part of its length is a product with I + ε from the right, as the rows are well
/// conditioned. So it changes every vector of the lattice by a small part of its length.
struct Cut {
    /// Row i has the power 2^`row_powers[i]` factored out, which makes the rows about equally long.
    row_powers: Vec<isize>,
    /// The other power of 2 that is factored out of each column.
    column_powers: Vec<f64>,
    /// log2 of the error that a scaled row, without its power, can bear.
    noise: f64,
}

impl Cut {
    /// Factors the gaps out of the basis. `None` if it is not reduced or has few digits, or if the next `bits` are free.
    fn of(
        basis: &mut ScaledBasis,
        goals: &[f64],
        bits: f64,
        control: &StepControl,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let rows = basis.digits.rows;
        if !control.is_settled() || !head_pays(2 * goals.len() + 10, rows, basis.digits.line_count()) {
            return Ok(None);
        }
        let leading = basis.leading();
        if control.free_bits(&leading, &basis.scales, goals) >= bits {
            return Ok(None);
        }
        let row_exponents = leading.row_exponents(&basis.scales, &|_| true);
        let row_powers = gap_shifts(&row_exponents);
        let common = basis.align(&row_powers, ctx)?;
        let column_power = |j: usize| (common + basis.powers.as_ref().map_or(0, |powers| powers.columns[j])) as f64;
        let lengths = row_exponents.iter().zip(&row_powers).map(|(exponent, &power)| exponent - power as f64);
        let noise = lengths.fold(f64::INFINITY, f64::min) - head_guard_bits(rows);
        Ok(Some(Self { row_powers, column_powers: (0..goals.len()).map(column_power).collect(), noise }))
    }

    /// For each column, the low digits that stay below the noise while the scales rise by `bits`.
    fn dropped_digits(&self, basis: &ScaledBasis, goals: &[f64], bits: f64) -> Vec<usize> {
        let dropped_bits = |j: usize| self.noise - goals[j].min(basis.scales[j] + bits) - self.column_powers[j];
        (0..goals.len()).map(|j| dropped_bits(j) as usize / DIGIT_BITS).collect()
    }

    /// The bits for which a head is worth its cost: all that are left, a `segment`, or none.
    fn paying_segment(&self, basis: &ScaledBasis, goals: &[f64], segment: f64, wanted: Wanted) -> Option<f64> {
        let (rows, lines, left) = (basis.digits.rows, basis.digits.line_count(), distance(&basis.scales, goals));
        let kept_lines = |bits: f64| {
            let dropped = self.dropped_digits(basis, goals, bits).into_iter().enumerate();
            dropped.map(|(j, low)| basis.digits.span(j).len().saturating_sub(low)).sum()
        };
        let transform_lines = rows * (left as usize / DIGIT_BITS) / 2;
        if wanted == Wanted::Basis && single_head_pays(kept_lines(left) + transform_lines, lines) {
            return Some(left);
        }
        head_pays(kept_lines(segment), rows, lines).then_some(segment)
    }

    /// The digits that decide the next `bits` of scaling, beside an identity, and their goals.
    fn head(&self, whole: &ScaledBasis, goals: &[f64], bits: f64) -> (ScaledBasis, Vec<f64>) {
        let (rows, dropped) = (whole.digits.rows, self.dropped_digits(whole, goals, bits));
        let (mut scales, mut stops) = (whole.scales.clone(), whole.scales.clone());
        raise(&mut stops, goals, bits);
        for (j, low) in dropped.iter().enumerate() {
            let unit = self.column_powers[j] + (low * DIGIT_BITS) as f64;
            (scales[j], stops[j]) = (scales[j] + unit, stops[j] + unit);
        }
        let mut head = ScaledBasis::new(whole.digits.select(&mut dropped.into_iter().enumerate()), scales);
        head.digits.push_identity();
        if self.row_powers.iter().any(|&power| power > 0) {
            head.powers = Some(Powers { rows: self.row_powers.clone(), columns: vec![0; goals.len() + rows] });
        }
        (head, stops)
    }
}
