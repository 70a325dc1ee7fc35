//! Decides the conditions of a reduced basis from a GSO with a known error.
//!
//! Let the exact Gram matrix be L (I + F) Lᵀ with |F| ≤ e. Every Schur complement of I + F has its eigenvalues within
//! e of 1. So |b*_i|² is within a factor 1 ± e of L_ii², and mu_ij is within e / (1 - e) |(L_ik)_(k > j)| / L_jj of
//! L_ij / L_jj. docs/contributing/error-bounds.md has the derivation.

use std::ops::RangeInclusive;

use crate::Settings;
use crate::gso::FloatGso;
use crate::matrix::float::{FloatMatrix, exponent, fast_max, power_of_two, round, scale};

/// What can be said of a condition. The verdict on several conditions is the least of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Fails,
    Unsure,
    Holds,
}

impl Verdict {
    /// Whether a number in `low..=high` is at most `limit`.
    fn at_most(low: f64, high: f64, limit: f64) -> Self {
        match (high <= limit, low > limit) {
            (true, _) => Self::Holds,
            (_, true) => Self::Fails,
            _ => Self::Unsure,
        }
    }
}

/// An approximate factor L, with a bound e on its error.
pub(crate) struct GsoEnclosure {
    /// |L_ij| / L_jj, for j < i. Values beyond the range of doubles are above 10^300.
    pub abs_mu: FloatMatrix,
    /// log2 L_ii.
    pub profile: Vec<f64>,
    /// log2 e. Above -1, nothing is decided.
    pub log_error: f64,
}

impl GsoEnclosure {
    /// The enclosure of a GSO in doubles, for e = `gram_error`.
    pub fn new(FloatGso { lower, exponents, .. }: &FloatGso, gram_error: f64) -> Self {
        let mut abs_mu = lower.clone();
        for i in 0..exponents.len() {
            for j in 0..i {
                abs_mu[i][j] = scale((lower[i][j] / lower[j][j]).abs(), exponents[i] - exponents[j]);
            }
        }
        let profile = exponents.iter().enumerate().map(|(i, size)| size + lower[i][i].log2()).collect();
        Self { abs_mu, profile, log_error: gram_error.log2() }
    }

    /// Whether the basis is reduced: |mu_ij| ≤ eta, and |b*_i|² / |b*_(i-1)|² + mu_(i,i-1)² ≥ delta.
    pub fn verdict(&self, settings: &Settings) -> Verdict {
        if self.log_error > -1.0 {
            return Verdict::Unsure;
        }
        let (delta, eta) = (settings.delta.to_f64_fast(), settings.eta.to_f64_fast());
        let (error, slack) = (self.log_error.exp2(), self.rounding_slack());
        let ratio_factor = (1.0 + error) / (1.0 - error) + slack;
        let mut verdict = Verdict::Holds;
        self.for_each_mu(&mut |i, j, low, high| {
            verdict = verdict.min(Verdict::at_most(low, high, eta));
            if j + 1 == i {
                let ratio = self.squared_ratio(j);
                let (least, most) = (ratio / ratio_factor + low * low, ratio * ratio_factor + high * high);
                verdict = verdict.min(Verdict::at_most(-most, -least, -delta));
            }
        });
        verdict
    }

    /// Whether |b*_`row`|² ≤ 2^`log_bound`.
    pub fn is_within(&self, row: usize, log_bound: f64) -> Verdict {
        let bounds = self.log_square(row);
        Verdict::at_most(*bounds.start(), *bounds.end(), log_bound)
    }

    /// Bounds on log2 |b*_`row`|².
    pub(super) fn log_square(&self, row: usize) -> RangeInclusive<f64> {
        debug_assert!(self.log_error <= -1.0);
        let radius = 4.0 * self.rounding_slack() - (1.0 - self.log_error.exp2()).log2();
        2.0 * self.profile[row] - radius..=2.0 * self.profile[row] + radius
    }

    /// Calls `visit` with i, j, and a lower and an upper bound on |mu_ij|, for all j < i.
    #[inline]
    pub(super) fn for_each_mu(&self, visit: &mut impl FnMut(usize, usize, f64, f64)) {
        let (size, slack) = (self.profile.len(), self.rounding_slack());
        let ratios: Vec<f64> = (1..size).map(|i| self.squared_ratio(i - 1)).collect();
        let mut radii = vec![0.0; size];
        for i in 1..size {
            if self.log_error > -400.0 && ratios[..i].iter().all(|ratio| (1e-100..1e100).contains(ratio)) {
                self.radii_in_doubles(&mut radii[..i], &ratios);
            } else {
                self.radii_by_logarithms(&mut radii[..i]);
            }
            for (j, (value, radius)) in self.abs_mu[i].iter().zip(&radii[..i]).enumerate() {
                let low = fast_max(value * (1.0 - slack) - radius - slack, 0.0);
                visit(i, j, low, value * (1.0 + slack) + radius + slack);
            }
        }
    }

    /// L_(j+1,j+1)² / L_jj².
    fn squared_ratio(&self, j: usize) -> f64 {
        (2.0 * (self.profile[j + 1] - self.profile[j])).exp2()
    }

    /// A bound on the relative error of [`Self::squared_ratio`] and of `abs_mu`, from rounding in this module.
    fn rounding_slack(&self) -> f64 {
        1e-14 * self.profile.iter().fold(100.0, |most, length| fast_max(most, length.abs()))
    }

    /// The errors e / (1 - e) |(L_ik)_(k > j)| / L_jj of the mu_ij, for i = `radii.len()`.
    fn radii_in_doubles(&self, radii: &mut [f64], squared_ratios: &[f64]) {
        let (i, error) = (radii.len(), self.log_error.exp2());
        // |(L_ik)_(k > j)|² / L_(j+1,j+1)², kept above 10^-100 so that the next product cannot underflow.
        let mut tail = 1.0;
        for j in (0..i).rev() {
            radii[j] = 1.01 * error / (1.0 - error) * (tail * squared_ratios[j]).sqrt();
            tail = tail * squared_ratios[j] + self.abs_mu[i][j] * self.abs_mu[i][j] + 1e-100;
        }
    }

    /// The cruder 2 e √i max_(k > j) |L_ik| / L_jj, for an e or a profile beyond the range of doubles.
    fn radii_by_logarithms(&self, radii: &mut [f64]) {
        let i = radii.len();
        let log_factor = self.log_error + 1.0 + (exponent(i as f64) + 1.0) / 2.0;
        let mut log_largest = self.profile[i];
        for j in (0..i).rev() {
            radii[j] = power_of_two(round(log_factor + log_largest - self.profile[j] + 0.51));
            let mu = self.abs_mu[i][j];
            let log_mu = if mu > 1e300 { f64::INFINITY } else { fast_max(exponent(mu) + 1.0, 0.0) };
            log_largest = fast_max(log_largest, self.profile[j] + log_mu);
        }
    }
}
