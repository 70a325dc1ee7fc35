//! The error of a [`FixedPointGso`]. docs/contributing/error-bounds.md derives the bound.

use irred_arith::integer::bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use super::GsoEnclosure;
use crate::gso::FixedPointGso;
use crate::matrix::float::{FloatMatrix, scale};
use crate::matrix::{LeadingGram, log2, split};
use crate::tuning::{ENCLOSURE_BITS, first_precision};

impl FixedPointGso {
    /// log2 of an e such that the exact Gram matrix is L (I + F) Lᵀ with |F| ≤ e: e = 8 n² |L⁻¹ D|² / 2^p, in the
    /// maximum norm, for D = diag(2^e_i).
    ///
    /// Call it before any row operation on L. The same e holds afterwards, if the basis undergoes the same operations.
    pub fn log_gram_error(&self) -> f64 {
        // x_i = (2^e_i + Σ |L_ij| x_j) / L_ii bounds the sum of row i of |L⁻¹ D|. These are the logarithms.
        let mut sums: Vec<f64> = Vec::with_capacity(self.lower.len());
        for (i, (row, exponent)) in self.lower.iter().zip(&self.exponents).enumerate() {
            let earlier = sums.iter().zip(row).map(|(sum, entry)| sum + log2(entry));
            let terms: Vec<f64> = earlier.chain([(exponent - self.unit) as f64]).collect();
            let top = terms.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            let total = top + terms.iter().map(|term| (term - top).exp2()).sum::<f64>().log2();
            sums.push(total - log2(&row[i]) + 1e-3);
        }
        let inverse = sums.into_iter().fold(0.0, f64::max);
        3.0 + 2.0 * ((self.lower.len() as f64).log2() + inverse) - self.precision as f64
    }

    /// The coefficients and the profile in doubles, with the result of [`Self::log_gram_error`].
    pub fn enclosure(&self, log_error: f64) -> GsoEnclosure {
        let pivots = self.lower.iter().enumerate().map(|(i, row)| split(&row[i])).collect_vec();
        let mut abs_mu = FloatMatrix::zero(pivots.len(), pivots.len());
        for (i, row) in self.lower.iter().enumerate() {
            for (j, (value, place)) in row[..i].iter().map(split).enumerate() {
                abs_mu[i][j] = scale(value / pivots[j].0, place - pivots[j].1);
            }
        }
        let profile = pivots.iter().map(|(value, place)| value.log2() + (place + self.unit as f64)).collect();
        GsoEnclosure { abs_mu, profile, log_error }
    }
}

impl GsoEnclosure {
    /// The bits by which e is too large to give the coefficients of a size-reduced basis to [`ENCLOSURE_BITS`].
    pub fn missing_bits(&self) -> f64 {
        self.log_error + largest_rise(&self.profile) + ENCLOSURE_BITS
    }
}

/// The most by which a value passes an earlier one, or 0.
pub(crate) fn largest_rise(values: &[f64]) -> f64 {
    let (mut rise, mut least) = (0.0f64, f64::INFINITY);
    for &value in values {
        (rise, least) = (rise.max(value - least), least.min(value));
    }
    rise
}

/// The enclosure of a Gram matrix, with the precision raised until no bits are missing. `None` if the matrix is not
/// definite, or if exact arithmetic would be cheaper.
pub(super) fn fixed_point_enclosure(gram: &LeadingGram, ctx: &Context) -> Result<Option<GsoEnclosure>> {
    debug_assert_eq!(gram.dropped_bits, 0);
    let size = gram.entries.len();
    let row_bits = || (0..size).map(|i| bits(&gram.entries[i][i]).div_ceil(2));
    let (shortest, longest) = (row_bits().min().unwrap_or(0), row_bits().max().unwrap_or(0));
    let mut precision = first_precision(size, longest - shortest);
    // The minors of the integral GSO have up to 2 n `longest` bits.
    let limit = precision + 8 * size + 256 + (size + 8) * longest;
    while precision <= limit {
        let Ok(gso) = FixedPointGso::new(gram, precision, f64::INFINITY, ctx)? else {
            precision *= 2;
            continue;
        };
        let enclosure = gso.enclosure(gso.log_gram_error());
        if enclosure.missing_bits() <= 0.0 {
            return Ok(Some(enclosure));
        }
        precision += (enclosure.missing_bits() as usize + 16).clamp(precision / 4, 2 * precision);
    }
    Ok(None)
}
