//! Dense matrices of doubles.
//!
//! Loops over doubles, here and in the layers above, are plain Rust over fixed numbers of lanes, with no fused
//! operations, so that each vector level computes the same bits. They use indices, since iterator adapters that are not
//! inlined would stay scalar.

mod aligned;
mod product;
mod scalar;

use std::ops::{Index, IndexMut};

pub(crate) use aligned::{Aligned, LANES};
use product::View;
pub(crate) use product::multiply_add;
pub(crate) use scalar::{
    dot, exponent, fast_max, max_abs, power_of_two, round, round_any, scale, squared_norm, subtract,
};

/// A matrix by rows.
#[derive(Clone)]
pub(crate) struct FloatMatrix {
    pub data: Aligned,
    pub stride: usize,
    /// The length of a row with its padding.
    pub width: usize,
}

impl FloatMatrix {
    pub fn zero(rows: usize, columns: usize) -> Self {
        let width = columns.max(1).next_multiple_of(LANES);
        // A stride with many factors 2 would put a whole column in one set of the cache.
        let stride = if width.is_multiple_of(8 * LANES) { width + LANES } else { width };
        Self { data: Aligned::zero(rows * stride), stride, width }
    }

    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zero(size, size);
        (0..size).for_each(|i| matrix[i][i] = 1.0);
        matrix
    }

    pub fn rows(&self) -> usize {
        self.data.len() / self.stride
    }

    /// The transpose of the first `columns` columns.
    pub fn transposed(&self, columns: usize) -> Self {
        let mut result = Self::zero(columns, self.rows());
        let (target, stride) = (&mut *result.data, result.stride);
        for i in 0..self.rows() {
            for (j, &value) in self[i][..columns].iter().enumerate() {
                target[j * stride + i] = value;
            }
        }
        result
    }

    /// Where each row starts.
    pub fn starts(&self) -> Vec<usize> {
        (0..self.rows()).map(|i| i * self.stride).collect()
    }

    /// The part below and to the right of an entry.
    pub fn corner(&self, row: usize, column: usize) -> View<'_> {
        (&self.data[row * self.stride + column..], self.stride)
    }
}

impl Index<usize> for FloatMatrix {
    type Output = [f64];

    #[inline(always)]
    fn index(&self, row: usize) -> &[f64] {
        &self.data[row * self.stride..][..self.width]
    }
}

impl IndexMut<usize> for FloatMatrix {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.data[row * self.stride..][..self.width]
    }
}
