//! Decides the conditions of a reduced basis from Gram–Schmidt data with a known error.
//!
//! Let the exact Gram matrix be L (I + F) Lᵀ with |F| ≤ e. Every Schur complement of I + F has its eigenvalues within
//! e of 1. So each squared length is right to a factor 1 ± e, and mu(i, j) is right to e / (1 - e) times the length of
//! what follows entry j in row i of L, divided by L(j, j).

use crate::Settings;
use crate::float::{Grid, Orthogonal, exponent, larger, power_of_two};

/// What can be said of a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Fails,
    Unsure,
    Holds,
}

impl Verdict {
    /// Whether something in `low..=high` is at most `limit`.
    fn at_most(low: f64, high: f64, limit: f64) -> Self {
        match (high <= limit, low > limit) {
            (true, _) => Self::Holds,
            (_, true) => Self::Fails,
            _ => Self::Unsure,
        }
    }
}

/// Approximate Gram–Schmidt data.
pub(crate) struct Estimate {
    /// The absolute values of the coefficients mu(i, j). Those beyond the range of doubles are above 10^300.
    pub coefficients: Grid,
    /// The binary logarithms of the lengths.
    pub profile: Vec<f64>,
    /// The binary logarithm of e, at most -1.
    pub error: f64,
}

impl Estimate {
    pub fn new(Orthogonal { lower, exponents, .. }: &Orthogonal, distortion: f64) -> Self {
        let mut coefficients = lower.clone();
        for i in 0..exponents.len() {
            for j in 0..i {
                let (ratio, shift) = ((lower[i][j] / lower[j][j]).abs(), exponents[i] - exponents[j]);
                coefficients[i][j] = scale(ratio, shift);
            }
        }
        let profile = exponents.iter().enumerate().map(|(i, size)| size + lower[i][i].log2()).collect();
        Self { coefficients, profile, error: distortion.log2() }
    }

    /// A bound on the relative error of a squared ratio of lengths, from rounding here.
    fn slack(&self) -> f64 {
        1e-14 * self.profile.iter().fold(100.0, |most, length| larger(most, length.abs()))
    }

    /// Whether the basis is size-reduced, and whether it meets Lovász's condition.
    pub fn conditions(&self, settings: &Settings) -> (Verdict, Verdict) {
        let (delta, eta) = (settings.delta.to_f64().value(), settings.eta.to_f64().value());
        let (error, slack) = (self.error.exp2(), self.slack());
        let spread = (1.0 + error) / (1.0 - error) + slack;
        // Covers 1 / (1 - e), and the root of the number of entries whose largest is `longest`.
        let far_error = self.error + 1.0 + (self.profile.len() as f64).log2() / 2.0;
        let (mut size, mut lovasz) = (Verdict::Holds, Verdict::Holds);
        for i in 1..self.profile.len() {
            let mut longest = self.profile[i];
            for j in (0..i).rev() {
                let value = self.coefficients[i][j];
                let radius = match i - j {
                    1 => (self.error + 1.0 + longest - self.profile[j]).exp2(),
                    _ => power_of_two(crate::float::round(far_error + longest - self.profile[j] + 0.51)),
                };
                let low = larger(value * (1.0 - slack) - radius - slack, 0.0);
                let high = value * (1.0 + slack) + radius + slack;
                size = size.min(Verdict::at_most(low, high, eta));
                if j + 1 == i {
                    let ratio = (2.0 * (self.profile[i] - self.profile[j])).exp2();
                    let (least, most) = (ratio / spread + low * low, ratio * spread + high * high);
                    lovasz = lovasz.min(Verdict::at_most(-most, -least, -delta));
                }
                let excess = if value > 1e300 { f64::INFINITY } else { larger(exponent(value) + 1.0, 0.0) };
                longest = larger(longest, self.profile[j] + excess);
            }
        }
        (size, lovasz)
    }

    /// Whether the basis is reduced.
    pub fn verdict(&self, settings: &Settings) -> Verdict {
        let (size, lovasz) = self.conditions(settings);
        size.min(lovasz)
    }

    /// Whether the squared Gram–Schmidt length of a row is at most 2^`log_bound`.
    pub fn is_within(&self, row: usize, log_bound: f64) -> Verdict {
        let radius = 4.0 * self.slack() - (1.0 - self.error.exp2()).log2();
        Verdict::at_most(2.0 * self.profile[row] - radius, 2.0 * self.profile[row] + radius, log_bound)
    }
}

/// `value` times 2^`shift`, kept within the range of doubles.
pub(crate) fn scale(value: f64, shift: f64) -> f64 {
    let top = exponent(value);
    value * power_of_two(-top) * power_of_two(-larger(-top - shift, -1020.0))
}
