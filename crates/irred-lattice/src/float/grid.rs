//! Matrices of doubles and their product.

use std::ops::{Index, IndexMut, Range};

use irred_arith::simd::Simd;

use crate::tuning::{PRODUCT_DEPTH, PRODUCT_ROWS};

/// Rows are padded with zeros to a multiple of this.
pub(crate) const LANES: usize = 8;

/// A matrix by rows.
#[derive(Clone, Default)]
pub(crate) struct Grid {
    pub data: Vec<f64>,
    pub stride: usize,
    /// The length of a row with its padding.
    pub width: usize,
}

impl Grid {
    pub fn zero(rows: usize, columns: usize) -> Self {
        let width = columns.max(1).next_multiple_of(LANES);
        // A stride with many factors 2 would put a whole column in one set of the cache.
        let stride = if width.is_multiple_of(8 * LANES) { width + LANES } else { width };
        Self { data: vec![0.0; rows * stride], stride, width }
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
        for i in 0..self.rows() {
            for (j, &value) in self[i][..columns].iter().enumerate() {
                result.data[j * result.stride + i] = value;
            }
        }
        result
    }

    /// Row `target` to change, and the earlier row `source`.
    #[inline(always)]
    pub fn pair(&mut self, target: usize, source: usize) -> (&mut [f64], &[f64]) {
        let (before, after) = self.data.split_at_mut(target * self.stride);
        (&mut after[..self.width], &before[source * self.stride..][..self.width])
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

/// Entries and the distance between rows.
pub(crate) type View<'a> = (&'a [f64], usize);

/// Adds row i of a b to `sum` at `starts[i]`. Only the `inner` rows of b count, and its first `width` columns, which
/// are whole lanes.
pub(crate) fn multiply_add(sum: &mut [f64], starts: &[usize], a: View, b: View, inner: Range<usize>, width: usize) {
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for first in inner.clone().step_by(PRODUCT_DEPTH) {
                let depth = PRODUCT_DEPTH.min(inner.end - first);
                for (block, starts) in starts.chunks(PRODUCT_ROWS).enumerate() {
                    for column in (0..width).step_by(LANES) {
                        let a = (&a.0[block * PRODUCT_ROWS * a.1 + first..], a.1);
                        strip(&mut sum[column..], starts, a, (&b.0[first * b.1 + column..], b.1), depth);
                    }
                }
            }
        },
    );
}

/// One lane's width of a product, without the zero rows at both ends of b: transforms are often banded.
#[inline(always)]
fn strip(sum: &mut [f64], starts: &[usize], a: View, b: View, depth: usize) {
    let (mut first, mut end) = (0, depth);
    while first < end && is_zero(&b.0[first * b.1..]) {
        first += 1;
    }
    while first < end && is_zero(&b.0[(end - 1) * b.1..]) {
        end -= 1;
    }
    let mut top = 0;
    while top < starts.len() && first < end {
        let mut rows = [a.0; 4];
        for i in 0..4 {
            rows[i] = &a.0[(top + i).min(starts.len() - 1) * a.1 + first..][..end - first];
        }
        let totals = tile_product(rows, (&b.0[first * b.1..], b.1));
        for i in 0..4.min(starts.len() - top) {
            let target = &mut sum[starts[top + i]..][..LANES];
            for j in 0..LANES {
                target[j] += totals[i][j];
            }
        }
        top += 4;
    }
}

#[inline(always)]
fn is_zero(values: &[f64]) -> bool {
    let (values, mut bits) = (&values[..LANES], 0);
    for i in 0..LANES {
        bits |= values[i].to_bits();
    }
    bits << 1 == 0
}

#[inline(always)]
fn tile_product(rows: [&[f64]; 4], b: View) -> [[f64; LANES]; 4] {
    let mut totals = [[0.0; LANES]; 4];
    for k in 0..rows[0].len() {
        let line = &b.0[k * b.1..k * b.1 + LANES];
        for i in 0..4 {
            for j in 0..LANES {
                totals[i][j] += rows[i][k] * line[j];
            }
        }
    }
    totals
}
