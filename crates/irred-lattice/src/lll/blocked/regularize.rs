//! Any rows B, dependent or ill conditioned. The basis (2^w B | I) is well conditioned for a small w. It is kept
//! reduced while w grows, until each row of B is zero or dwarfs its part of I.

use irred_arith::{Context, Int, Result};

use super::{Generators, Lifted, ScaledBasis, StepControl, column_bits, lift};
use crate::Settings;
use crate::matrix::{DigitMatrix, ZERO_EXPONENT};
use crate::tuning::{FIRST_WEIGHT_BITS, dominance_bits};

/// Takes the rows out of the lattice, moves the dependencies among them to `null`, and returns the rest.
pub(super) fn regularize(
    lattice: &mut Generators,
    settings: &Settings,
    ctx: &Context,
) -> Result<(ScaledBasis, Lifted)> {
    let (count, width) = (lattice.rows.len(), lattice.form.width);
    let mut basis = beside_identity(&std::mem::take(&mut lattice.rows), width, ctx)?;
    let lifted = raise_weight(&mut basis, width, settings, ctx)?;
    let without_identity = (0..width).chain(width + count..basis.digits.columns());
    let mut rows = basis.digits.select_columns(without_identity).to_rows(ctx)?;
    lattice.null.extend(rows.extract_if(.., |row| row[..width].iter().all(Int::is_zero)));
    lattice.switches += basis.switches;
    Ok((ScaledBasis::plain(&rows, width, ctx)?, lifted))
}

/// (B | I | the columns that ride along), with each column of B scaled to entries below 1.
fn beside_identity(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<ScaledBasis> {
    let digits = DigitMatrix::from_rows(rows, ctx)?;
    let mut extended = digits.select_columns(0..width);
    extended.push_identity();
    (width..digits.columns()).for_each(|j| extended.push_leading(&digits, j, 0));
    let mut scales: Vec<f64> = column_bits(rows, width).iter().map(|size| -size).collect();
    scales.resize(width + rows.len(), 0.0);
    Ok(ScaledBasis::new(extended, scales))
}

/// Lifts the columns of B to the weights 2^w, for a doubling w, until the identity no longer matters.
fn raise_weight(basis: &mut ScaledBasis, width: usize, settings: &Settings, ctx: &Context) -> Result<Lifted> {
    let mut control = StepControl::new(&settings.thresholds);
    let entry_bits = -basis.scales.iter().copied().fold(0.0, f64::min);
    let (mut goals, mut weight_bits) = (basis.scales.clone(), FIRST_WEIGHT_BITS);
    loop {
        goals[..width].fill(weight_bits);
        if lift(basis, &goals, &mut control, ctx)? == Lifted::PrecisionExhausted {
            return Ok(Lifted::PrecisionExhausted);
        }
        if is_separated(basis, width) {
            return Ok(Lifted::Reduced);
        }
        weight_bits += (weight_bits + FIRST_WEIGHT_BITS).max((entry_bits / 8.0).floor());
    }
}

/// Whether each row of 2^w B is zero, or dwarfs its part of I.
fn is_separated(basis: &ScaledBasis, width: usize) -> bool {
    let (leading, margin) = (basis.leading(), dominance_bits(basis.digits.rows));
    let own = leading.row_exponents(&basis.scales, &|j| j < width);
    let identity = leading.row_exponents(&basis.scales, &|j| j >= width);
    own.iter().zip(identity).all(|(&own, identity)| own < ZERO_EXPONENT / 2.0 || own > identity + margin)
}
