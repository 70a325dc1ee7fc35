//! Consecutive rows of a triangular basis under reduction, each after its row of the transform.

use crate::matrix::float::{FloatMatrix, max_abs};

/// Sums of integers below this are exact, even if the bound on them was rounded.
pub(super) const MAX_EXACT: f64 = (1u64 << 51) as f64;

/// Rows (U_i | L_i) of a sweep that one thread may change.
pub(super) struct Band<'a> {
    pub data: &'a mut [f64],
    pub stride: usize,
    /// Where the triangular part of a row starts.
    pub offset: usize,
    /// The number of rows before the band.
    pub first: usize,
    pub count: usize,
}

impl<'a> Band<'a> {
    pub fn whole(matrix: &'a mut FloatMatrix) -> Self {
        Self { stride: matrix.stride, offset: matrix.width / 2, first: 0, count: matrix.rows(), data: &mut matrix.data }
    }

    pub fn borrow(&mut self) -> Band<'_> {
        Band { data: self.data, ..*self }
    }

    /// The first `count` rows, or all if they are fewer, and the rest.
    pub fn split(self, count: usize) -> (Self, Self) {
        let count = count.min(self.count);
        let (top, bottom) = self.data.split_at_mut(count * self.stride);
        (
            Self { data: top, count, ..self },
            Self { data: bottom, first: self.first + count, count: self.count - count, ..self },
        )
    }

    /// The rows in groups of `count`.
    pub fn pieces(self, count: usize) -> impl Iterator<Item = Self> {
        let Self { data, stride, offset, first, .. } = self;
        let piece = move |(i, data): (usize, &'a mut [f64])| Self {
            count: data.len() / stride,
            data,
            stride,
            offset,
            first: first + i * count,
        };
        data.chunks_mut(count * stride).enumerate().map(piece)
    }

    /// Where each row starts.
    pub fn starts(&self) -> Vec<usize> {
        (0..self.count).map(|i| i * self.stride).collect()
    }

    /// The triangular part of a row.
    #[inline(always)]
    pub fn lower(&self, row: usize) -> &[f64] {
        &self.data[row * self.stride + self.offset..][..self.offset]
    }

    #[inline(always)]
    pub fn diagonal(&self, row: usize) -> f64 {
        self.lower(row)[self.first + row]
    }

    /// The largest entry of a row of the transform.
    #[inline(always)]
    pub fn max_abs(&self, row: usize) -> f64 {
        max_abs(&self.data[row * self.stride..][..self.offset])
    }
}

/// Σ |`factors[k]`| `max_norms[k]`, which bounds the partial sums of a combination of rows. Infinite if a factor is NaN.
#[inline(always)]
pub(super) fn sum_bound(factors: &[f64], max_norms: &[f64]) -> f64 {
    let mut sums = [0.0; 4];
    let (factors, max_norms) = (factors[..max_norms.len()].as_chunks::<4>().0, max_norms.as_chunks::<4>().0);
    for k in 0..max_norms.len() {
        for i in 0..4 {
            sums[i] += factors[k][i].abs() * max_norms[k][i];
        }
    }
    ((sums[0] + sums[2]) + (sums[1] + sums[3])).min(f64::INFINITY)
}
