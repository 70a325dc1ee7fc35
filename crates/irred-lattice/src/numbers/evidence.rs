//! The lattice of integer relations, and the weighing of what it gives.

use irred_arith::integer::Abs;
use irred_arith::kernel::integers::mul;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Rational, Result};

use super::Found;
use crate::matrix::{IntMatrix, append_identity, log2, log2_ratio};
use crate::{Settings, profile, reduce};

/// The bits of margin asked of any relation: one chance in about ten thousand.
const LEAST_MARGIN: f64 = 13.0;
/// The share of the cancelled bits that is asked for as well.
const MARGIN_SHARE: f64 = 0.1;

/// The real and imaginary part of a number, in some unit.
pub(super) type Parts = [Int; 2];

/// A reduced basis of the vectors (m, m · values), for values in units of their largest error.
pub(super) struct Candidates {
    rows: IntMatrix,
    count: usize,
}

impl Candidates {
    /// Reduces the rows (value | unit vector): Lenstra, Lenstra and Lovász (1982), after proposition 1.39.
    pub fn new(values: &[Parts], ctx: &Context) -> Result<Self> {
        let parts = if values.iter().all(|value| value[1].is_zero()) { 1 } else { 2 };
        ctx.reserve(24.0 * (values.len() as f64).powi(2), "the lattice of relations")?;
        let mut rows: IntMatrix = values.iter().map(|value| value[..parts].to_vec()).collect_vec();
        append_identity(&mut rows);
        Ok(Self { rows: reduce(rows, &Settings::default(), &ctx.quiet())?.basis, count: values.len() })
    }

    /// The coefficients of the basis vectors, about the shortest first.
    pub fn iter(&self) -> impl Iterator<Item = &[Int]> {
        self.rows.iter().map(|row| &row[row.len() - self.count..])
    }

    /// The binary logarithm of a size that some coefficient of each true relation passes.
    ///
    /// Each part of a value is right to 2 units, so a relation of height H gives a vector shorter than 3 n H. No vector
    /// is shorter than the shortest Gram–Schmidt vector.
    pub fn ruled_out(&self, ctx: &Context) -> Result<f64> {
        let shortest = profile(&self.rows, ctx)?.into_iter().fold(f64::INFINITY, f64::min);
        Ok(shortest - (3.1 * self.count as f64).log2())
    }
}

/// A round number below 2^`bits`, unless that is 0.
pub(super) fn round_number(bits: f64) -> Option<String> {
    match (bits * std::f64::consts::LOG10_2).floor() {
        digits if digits >= 3.0 => Some(format!("10^{digits}")),
        digits => (digits >= 0.0).then(|| bits.exp2().floor().to_string()),
    }
}

/// 2^`exponent`.
pub(super) fn power_of_two(exponent: isize) -> Rational {
    let power = Rational::from(Int::ONE << exponent.unsigned_abs());
    if exponent < 0 { Rational::ONE / power } else { power }
}

/// log2 |`value`|.
pub(super) fn log2_rational(value: &Rational) -> f64 {
    log2_ratio(value.numerator(), value.denominator().as_ibig())
}

/// `value` times `scale`, rounded down.
pub(super) fn in_units(value: &Rational, scale: &Rational) -> Int {
    // A product of rationals would spend a gcd on lowest terms.
    let (above, below) = (mul(value.numerator(), scale.numerator()), mul(value.denominator(), scale.denominator()));
    if above < Int::ZERO { (above + 1u8) / below - 1u8 } else { above / below }
}

/// Accepts `coefficients` if they cancel the values to within `tolerances`, and by far more digits than they have.
///
/// A sum of terms of total size S is within T of 0 with a chance of about T / S. There are (2 H + 1)^n sums with
/// coefficients up to H. The margin is the product of these, in digits.
pub(super) fn weigh(coefficients: &[Int], values: &[Parts], tolerances: &Parts) -> Option<Found> {
    let mut cancelled = 0.0;
    for (part, tolerance) in tolerances.iter().enumerate() {
        let terms: Vec<Int> = coefficients.iter().zip(values).map(|(m, value)| mul(m, &value[part])).collect_vec();
        if terms.iter().sum::<Int>().abs() > *tolerance {
            return None;
        }
        if !tolerance.is_zero() {
            cancelled += (log2(&terms.into_iter().map(Abs::abs).sum()) - log2(tolerance)).max(0.0);
        }
    }
    let found = |margin| Some(Found { coefficients: coefficients.to_vec(), margin });
    if tolerances.iter().all(Int::is_zero) {
        return found(None);
    }
    let height = coefficients.iter().map(Abs::abs).max()?;
    let margin = cancelled - coefficients.len() as f64 * log2(&(2 * height + 1));
    if margin >= LEAST_MARGIN + MARGIN_SHARE * cancelled {
        found(Some(margin * std::f64::consts::LOG10_2))
    } else {
        None
    }
}
