//! Decides the conditions of a reduced basis from Gram–Schmidt data with a known error.
//!
//! Let the exact Gram matrix be L (I + F) Lᵀ with |F| ≤ e. Every Schur complement of I + F has its eigenvalues within
//! e of 1. So each squared length is right to a factor 1 ± e, and mu(i, j) is right to e / (1 - e) times the length of
//! what follows entry j in row i of L, divided by L(j, j). That is of no use after a large rise in the profile, which
//! is what [`crate::gso::DpeGso`] is for.

use crate::Settings;
use crate::gso::FloatGso;
use crate::matrix::float::{FloatMatrix, exponent, fast_max, power_of_two, round, scale};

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
pub(crate) struct GsoEnclosure {
    /// The absolute values of the coefficients mu(i, j). Those beyond the range of doubles are above 10^300.
    pub coefficients: FloatMatrix,
    /// The binary logarithms of the lengths.
    pub profile: Vec<f64>,
    /// The binary logarithm of e, at most -1.
    pub error: f64,
    /// Whether mu(i, j) is right to 3 e times the length of the first j + 1 entries of the diagonal of L, over L(j, j).
    pub is_row_by_row: bool,
}

impl GsoEnclosure {
    pub fn new(FloatGso { lower, exponents, .. }: &FloatGso, gram_error: f64) -> Self {
        let mut coefficients = lower.clone();
        for i in 0..exponents.len() {
            for j in 0..i {
                let (ratio, shift) = ((lower[i][j] / lower[j][j]).abs(), exponents[i] - exponents[j]);
                coefficients[i][j] = scale(ratio, shift);
            }
        }
        let profile = exponents.iter().enumerate().map(|(i, size)| size + lower[i][i].log2()).collect();
        Self { coefficients, profile, error: gram_error.log2(), is_row_by_row: false }
    }

    /// A bound on the relative error of a squared ratio of lengths, from rounding here.
    fn slack(&self) -> f64 {
        1e-14 * self.profile.iter().fold(100.0, |most, length| fast_max(most, length.abs()))
    }

    /// Whether the basis is size-reduced, and whether it meets Lovász's condition.
    pub fn conditions(&self, settings: &Settings) -> (Verdict, Verdict) {
        let (delta, eta) = (settings.delta.to_f64_fast(), settings.eta.to_f64_fast());
        let (error, slack) = (self.error.exp2(), self.slack());
        let spread = (1.0 + error) / (1.0 - error) + slack;
        // Each squared length over the one before it.
        let ratios: Vec<f64> = self.profile.windows(2).map(|pair| (2.0 * (pair[1] - pair[0])).exp2()).collect();
        let (mut size, mut lovasz) = (Verdict::Holds, Verdict::Holds);
        let mut radii = Vec::with_capacity(ratios.len());
        for (i, &ratio) in (1..).zip(&ratios) {
            self.update_radii(&mut radii, &ratios[..i]);
            for (j, (value, radius)) in self.coefficients[i].iter().zip(&radii).enumerate() {
                let low = fast_max(value * (1.0 - slack) - radius - slack, 0.0);
                let high = value * (1.0 + slack) + radius + slack;
                size = size.min(Verdict::at_most(low, high, eta));
                if j + 1 == i {
                    let (least, most) = (ratio / spread + low * low, ratio * spread + high * high);
                    lovasz = lovasz.min(Verdict::at_most(-most, -least, -delta));
                }
            }
        }
        (size, lovasz)
    }

    /// Turns the bounds on the errors of one row's coefficients into those of the next, which has one for each ratio.
    fn update_radii(&self, radii: &mut Vec<f64>, ratios: &[f64]) {
        let (row, error) = (ratios.len(), self.error.exp2());
        if self.is_row_by_row {
            let earlier = radii.last().map_or(0.0, |last| last * last / ratios[row - 2]);
            return radii.push((9.0 * error * error + earlier).sqrt());
        }
        radii.push(0.0);
        // A tiny error is not in the range of doubles, nor the ratio that goes with it.
        let is_in_range = self.error > -400.0 && ratios.iter().all(|ratio| (1e-100..1e100).contains(ratio));
        // What follows entry j, over L(j, j): its square, and the logarithm of a bound on its largest entry.
        let (mut square, mut longest) = (1.0, self.profile[row]);
        for j in (0..row).rev() {
            let value = self.coefficients[row][j];
            if is_in_range {
                radii[j] = 1.01 * error / (1.0 - error) * (square * ratios[j]).sqrt();
                square = square * ratios[j] + value * value + 1e-100;
            } else {
                let count = (exponent(row as f64) + 1.0) / 2.0;
                radii[j] = power_of_two(round(self.error + 1.0 + count + longest - self.profile[j] + 0.51));
                let excess = if value > 1e300 { f64::INFINITY } else { fast_max(exponent(value) + 1.0, 0.0) };
                longest = fast_max(longest, self.profile[j] + excess);
            }
        }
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
