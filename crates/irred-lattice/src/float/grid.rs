//! Matrices of doubles.

use std::ops::{Index, IndexMut};

use super::aligned::{Aligned, LANES};
use super::product::View;

/// A matrix by rows.
#[derive(Clone)]
pub(crate) struct Grid {
    pub data: Aligned,
    pub stride: usize,
    /// The length of a row with its padding.
    pub width: usize,
}

impl Grid {
    pub fn zero(rows: usize, columns: usize) -> Self {
        let width = columns.max(1).next_multiple_of(LANES);
        // A stride with many factors 2 would put a whole column in one set of the cache.
        let stride = if width.is_multiple_of(8 * LANES) { width + LANES } else { width };
        Self { data: Aligned::zero(rows * stride), stride, width }
    }

    pub fn identity(size: usize) -> Self {
        let mut grid = Self::zero(size, size);
        (0..size).for_each(|i| grid[i][i] = 1.0);
        grid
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

impl Index<usize> for Grid {
    type Output = [f64];

    #[inline(always)]
    fn index(&self, row: usize) -> &[f64] {
        &self.data[row * self.stride..][..self.width]
    }
}

impl IndexMut<usize> for Grid {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.data[row * self.stride..][..self.width]
    }
}
