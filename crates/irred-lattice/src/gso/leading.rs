//! The way from exact entries to a [`FloatGso`].

use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use super::FloatGso;
use crate::matrix::float::{FloatMatrix, fast_max, power_of_two};
use crate::matrix::{DigitMatrix, ZERO_EXPONENT};

/// The entries of the scaled columns in floating point, one column to a row, before scaling.
pub(crate) struct LeadingBits {
    mantissas: FloatMatrix,
    exponents: FloatMatrix,
    rows: usize,
}

impl LeadingBits {
    /// Rounds the first `columns` columns.
    pub fn new(digits: &DigitMatrix, columns: usize) -> Self {
        let rows = digits.rows;
        let (mut mantissas, mut exponents) = (FloatMatrix::zero(columns, rows), FloatMatrix::zero(columns, rows));
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in 0..columns {
                    digits.approximate(j, &mut mantissas[j], &mut exponents[j]);
                }
            },
        );
        Self { mantissas, exponents, rows }
    }

    /// For each row, the exponent of its largest entry in the chosen columns.
    pub fn sizes(&self, scales: &[f64], is_chosen: &dyn Fn(usize) -> bool) -> Vec<f64> {
        let mut sizes = vec![ZERO_EXPONENT; self.rows];
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in 0..scales.len() {
                    if is_chosen(j) {
                        let (places, scale) = (&self.exponents[j][..sizes.len()], scales[j]);
                        for i in 0..sizes.len() {
                            sizes[i] = fast_max(sizes[i], places[i] + scale);
                        }
                    }
                }
            },
        );
        sizes
    }

    /// The Gram–Schmidt decomposition under these scales.
    pub fn orthogonalize(mut self, scales: &[f64], ctx: &Context) -> Result<FloatGso> {
        let sizes = self.sizes(scales, &|_| true);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for (j, scale) in scales.iter().enumerate() {
                    let (values, places) = (&mut self.mantissas[j][..sizes.len()], &self.exponents[j][..sizes.len()]);
                    for i in 0..sizes.len() {
                        // What is far below the roundoff would only breed slow subnormal numbers.
                        let shift = places[i] + scale - sizes[i];
                        values[i] *= if shift < -120.0 { 0.0 } else { power_of_two(shift) };
                    }
                }
            },
        );
        FloatGso::new(&self.mantissas, sizes, ctx)
    }
}
