//! The leading word of each row, as doubles.

use irred_arith::Int;
use irred_arith::integer::max_bits;

use super::MAX_ROWS;
use crate::Settings;
use crate::certify::{largest_rise, proves_reduced};
use crate::matrix::float::{dot, power_of_two, scale};
use crate::matrix::{DigitRows, split};
use crate::tuning::LEHMER_PROOF_RISE_BITS;

/// Row i is 2^`exponents[i]` times a row of doubles, whose largest is in [1, 2]. Each double is off by less than
/// 2 units of roundoff of itself and one of the largest.
pub(super) struct LeadingRows {
    count: usize,
    pub width: usize,
    pub exponents: [f64; MAX_ROWS],
    values: Vec<f64>,
}

impl LeadingRows {
    pub fn new(count: usize, width: usize) -> Self {
        Self { count, width, exponents: [0.0; MAX_ROWS], values: vec![0.0; count * width] }
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[f64] {
        &self.values[i * self.width..][..self.width]
    }

    /// `None` if a row is 0.
    #[inline(always)]
    pub fn read_digits(&mut self, rows: &DigitRows) -> Option<()> {
        for i in 0..self.count {
            self.exponents[i] = rows.approximate(i, &mut self.values[i * self.width..][..self.width])?;
        }
        Some(())
    }

    /// `None` if a row is 0.
    pub fn read_integers(&mut self, rows: &[Vec<Int>]) -> Option<()> {
        for (i, (row, values)) in rows.iter().zip(self.values.chunks_mut(self.width)).enumerate() {
            self.exponents[i] = max_bits(&row[..self.width]).checked_sub(1)? as f64;
            for (value, entry) in values.iter_mut().zip(row) {
                let (leading, place) = split(entry);
                let size =
                    if place < self.exponents[i] - 256.0 { 0.0 } else { scale(leading, place - self.exponents[i]) };
                *value = if *entry < Int::ZERO { -size } else { size };
            }
        }
        Some(())
    }

    /// Reads row i again, and returns its squared length as a double and the power of 2 to multiply it by.
    pub fn read_square(&mut self, rows: &DigitRows, i: usize) -> (f64, f64) {
        self.exponents[i] = rows.approximate(i, &mut self.values[i * self.width..][..self.width]).unwrap_or(0.0);
        (dot(self.row(i), self.row(i)), 2.0 * self.exponents[i])
    }

    /// The error of an inner product of two rows, over the product of their lengths. Each row is off by (2 + √m) u of its
    /// length, and the sum by m u.
    pub fn product_error(&self) -> f64 {
        (2 * self.width + 8) as f64 * (f64::EPSILON / 2.0)
    }

    /// The most bits by which a row passes an earlier one.
    pub fn rise_bits(&self) -> f64 {
        largest_rise(&self.exponents[..self.count])
    }

    /// Whether the doubles prove the rows reduced. They cannot if a row dwarfs an earlier one.
    pub fn proves_reduced(&self, settings: &Settings) -> bool {
        let exponents = &self.exponents[..self.count];
        if self.rise_bits() > LEHMER_PROOF_RISE_BITS {
            return false;
        }
        let mut lengths = [0.0; MAX_ROWS];
        (0..self.count).for_each(|i| lengths[i] = dot(self.row(i), self.row(i)).sqrt());
        let product = |i: usize, j: usize| {
            let unit = power_of_two(exponents[i] - exponents[j]);
            (dot(self.row(i), self.row(j)) * unit, self.product_error() * lengths[i] * lengths[j] * unit)
        };
        proves_reduced::<MAX_ROWS>(exponents, &product, settings.delta.to_f64_fast(), settings.eta.to_f64_fast())
    }
}
