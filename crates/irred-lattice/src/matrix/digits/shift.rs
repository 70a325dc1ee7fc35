//! Products of the rows or columns of a [`DigitMatrix`] with powers of 2.

use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use super::{DIGIT_BITS, DigitMatrix};
use crate::matrix::float::max_abs;

impl DigitMatrix {
    /// Whether E U E⁻¹ is integral for this square matrix U and E = diag(2^`shifts`), with shifts that rise from 0:
    /// U_ij = 0 wherever `shifts[i]` < `shifts[j]`.
    pub fn respects(&self, shifts: &[isize]) -> bool {
        (0..shifts.len()).filter(|&j| shifts[j] > 0).all(|j| {
            let lower_rows = shifts.partition_point(|&shift| shift < shifts[j]);
            self.span(j).all(|line| self.lines[line][..lower_rows].iter().all(|&digit| digit == 0.0))
        })
    }

    /// Multiplies row i by 2^`shifts[i]`. The products have to be integers.
    pub fn shift_rows(&mut self, shifts: &[isize], ctx: &Context) -> Result<()> {
        if shifts.iter().all(|&shift| shift == 0) {
            return Ok(());
        }
        let base = DIGIT_BITS as isize;
        let places: Vec<isize> = shifts.iter().map(|shift| shift.div_euclid(base)).collect();
        let factors: Vec<f64> = shifts.iter().map(|shift| f64::from(1 << shift.rem_euclid(base))).collect();
        let (highest, stride) = (places.iter().copied().max().unwrap_or(0), self.lines.stride);
        let mut result = Self::empty(self.rows);
        result.reserve(self.line_count() + self.columns() * (highest.max(0) as usize + 1), ctx)?;
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in 0..self.columns() {
                    let (first, source, length) = (result.line_count(), self.digits(j), self.span(j).len());
                    result.resize(first + length.saturating_add_signed(highest).max(1));
                    let target = &mut result.lines.data[first * stride..];
                    for i in 0..places.len() {
                        // The digit that straddles the point is whole after the shift, and those below it are 0.
                        let lowest = (-places[i]).max(0) as usize;
                        for place in lowest..length {
                            let new_place = place.wrapping_add_signed(places[i]);
                            target[new_place * stride + i] = source[place * stride + i] * factors[i];
                        }
                        if (1..=length).contains(&lowest) {
                            target[i] += source[(lowest - 1) * stride + i] * factors[i] / super::BASE;
                        }
                    }
                    result.close_column();
                }
            },
        );
        *self = result;
        Ok(())
    }

    /// The number of zero digits at the low end of each column, or `None` if there are none at all.
    pub fn low_zeros(&self) -> Option<Vec<usize>> {
        let zeros = |j: usize| self.span(j).take_while(|&line| max_abs(&self.lines[line]) == 0.0).count();
        (0..self.columns()).any(|j| zeros(j) > 0).then(|| (0..self.columns()).map(zeros).collect())
    }

    /// Puts so many zero digits at the low end of each column.
    pub fn pad_columns(&mut self, zeros: &[usize], ctx: &Context) -> Result<()> {
        let mut result = Self::empty(self.rows);
        result.reserve(self.line_count() + zeros.iter().sum::<usize>(), ctx)?;
        for (j, zeros) in zeros.iter().enumerate() {
            result.resize(result.line_count() + if self.span(j).is_empty() { 0 } else { *zeros });
            result.push_leading(self, j, 0);
        }
        *self = result;
        Ok(())
    }
}
