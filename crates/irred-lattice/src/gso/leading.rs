//! The way from exact entries to a [`FloatGso`].

use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use super::FloatGso;
use crate::matrix::float::{FloatMatrix, fast_max, power_of_two};
use crate::matrix::{DigitMatrix, ZERO_EXPONENT};

/// An entry so many bits below the largest of its row counts as 0. It would only breed slow subnormal numbers.
const NEGLIGIBLE_BITS: f64 = 120.0;

/// A matrix in floating point, transposed: entry (i, j) is about `mantissas[j][i]` 2^`exponents[j][i]`.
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

    /// For each row, the exponent of its largest entry in the chosen columns, with column j times 2^`scales[j]`.
    pub fn row_exponents(&self, scales: &[f64], is_chosen: &dyn Fn(usize) -> bool) -> Vec<f64> {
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

    /// Multiplies entry (i, j) by 2^(`rows[i]` + `columns[j]`).
    pub fn multiply_by_powers(&mut self, rows: &[isize], columns: &[isize]) {
        let rows: Vec<f64> = rows.iter().map(|&exponent| exponent as f64).collect();
        for (j, &column) in columns[..self.exponents.rows()].iter().enumerate() {
            self.exponents[j].iter_mut().zip(&rows).for_each(|(place, row)| *place += row + column as f64);
        }
    }

    /// The GSO of the matrix with column j times 2^`scales[j]`.
    pub fn orthogonalize(mut self, scales: &[f64], ctx: &Context) -> Result<FloatGso> {
        let sizes = self.row_exponents(scales, &|_| true);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for (j, scale) in scales.iter().enumerate() {
                    let (values, places) = (&mut self.mantissas[j][..sizes.len()], &self.exponents[j][..sizes.len()]);
                    for i in 0..sizes.len() {
                        let shift = places[i] + scale - sizes[i];
                        values[i] *= if shift < -NEGLIGIBLE_BITS { 0.0 } else { power_of_two(shift) };
                    }
                }
            },
        );
        FloatGso::new(&self.mantissas, sizes, ctx)
    }
}
