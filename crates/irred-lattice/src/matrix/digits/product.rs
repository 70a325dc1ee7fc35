//! Exact products of integer matrices: digit by digit in doubles, or through big integers where that is cheaper.

use std::ops::Range;

use irred_arith::integer::max_bits;
use irred_arith::kernel::integers::{dot, mat_mul, mul};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, parallel};

use super::{BASE, DIGIT_BITS, DIGIT_BYTES, DigitMatrix};
use crate::matrix::float::{FloatMatrix, multiply_add, round};
use crate::matrix::take_columns;
use crate::tuning::{
    DIGIT_PRODUCT_NANOS, PARALLEL_NANOS, PARALLEL_PRODUCTS, PRODUCT_LINES, SPARSE_SHARE, integer_product_nanos,
    product_nanos, skips_digits,
};

/// So many products of digits can be added to a digit without rounding.
pub(super) const TERMS: usize = 1 << (54 - 2 * DIGIT_BITS);

/// The nanoseconds of a product of big integers between two looks at the clock.
const SLICE_NANOS: f64 = 5e7;

impl DigitMatrix {
    /// The product of the first columns of this matrix and `right`.
    pub fn times(&self, right: &Self, ctx: &Context) -> Result<Self> {
        let longest = |matrix: &Self, count: usize| (0..count).map(|j| matrix.span(j).len()).max().unwrap_or(0);
        let (inner, columns) = (right.rows, right.columns());
        let (places, length) = (longest(self, inner), longest(right, columns));
        let lines = (right.line_count() + places * (columns + inner)) as f64;
        ctx.reserve(DIGIT_BYTES * lines * self.lines.stride as f64, "a product of integer matrices")?;
        let is_narrow = self.is_narrow(right, places);
        let terms = if is_narrow { inner.next_multiple_of(2) } else { inner + 8 };
        let products = (places * self.lines.width) as f64 * (right.line_count() * terms) as f64;
        if places.min(length) > 3 {
            // A multimodular product pads all entries to the longest.
            let length = if is_narrow { right.line_count().div_ceil(columns) } else { length };
            let cost = integer_product_nanos([self.rows, inner, columns], places, length);
            if cost < products * DIGIT_PRODUCT_NANOS {
                return self.times_as_integers(right, cost, ctx);
            }
        }
        if is_narrow && products * DIGIT_PRODUCT_NANOS < SLICE_NANOS {
            return Ok(self.times_narrow(right, places));
        }
        self.times_by_planes(right, places, products >= PARALLEL_PRODUCTS as f64, ctx)
    }

    /// The product as one product of doubles for each of the `places` of this matrix's digits.
    fn times_by_planes(&self, right: &Self, places: usize, is_large: bool, ctx: &Context) -> Result<Self> {
        let (inner, columns) = (right.rows, right.columns());
        let plane = |place: usize| {
            let mut plane = FloatMatrix::zero(inner, self.rows);
            for (k, line) in (0..inner).filter_map(|k| Some((k, self.span(k).nth(place)?))) {
                plane[k].copy_from_slice(&self.lines[line]);
            }
            plane
        };
        let planes: Vec<FloatMatrix> = (0..places).map(plane).collect_vec();
        let shares =
            right.runs(0..columns, right.line_count().div_ceil(if is_large { parallel::threads() } else { 1 }));
        let multiply = |share: Range<usize>| {
            let mut product = Self::empty(self.rows);
            product.lines.data.reserve((right.lines_of(&share).len() + places * share.len()) * self.lines.stride);
            for run in right.runs(share, PRODUCT_LINES) {
                product.push_products(&planes, right, run, ctx)?;
            }
            Ok(product)
        };
        self.joined(parallel::map(shares.len() > 1, shares, multiply))
    }

    fn lines_of(&self, columns: &Range<usize>) -> Range<usize> {
        self.starts[columns.start]..self.starts[columns.end]
    }

    /// Cuts the columns into runs that have at least so many lines, except for the last.
    fn runs(&self, mut columns: Range<usize>, lines: usize) -> Vec<Range<usize>> {
        let mut runs = Vec::new();
        while !columns.is_empty() {
            let is_short = |&start: &usize| start < self.starts[columns.start] + lines;
            let end = columns.start + 1 + self.starts[columns.start + 1..columns.end].partition_point(is_short);
            runs.push(columns.start..end);
            columns.start = end;
        }
        runs
    }

    /// The matrix with the columns of all the parts, which have as many rows as this one.
    fn joined(&self, parts: Vec<Result<Self>>) -> Result<Self> {
        let mut parts = parts.into_iter();
        let mut whole = parts.next().unwrap_or_else(|| Ok(Self::empty(self.rows)))?;
        for part in parts {
            let part = part?;
            (0..part.columns()).for_each(|j| whole.push_leading(&part, j, 0));
        }
        Ok(whole)
    }

    /// Appends the products of a matrix, given as one transposed plane for each place, and some columns of `right`.
    fn push_products(
        &mut self,
        planes: &[FloatMatrix],
        right: &Self,
        columns: Range<usize>,
        ctx: &Context,
    ) -> Result<()> {
        let (places, inner, lines) = (planes.len(), right.rows, right.lines_of(&columns));
        // The digits that a sum of `inner` products can add to a column.
        let extra = if places * inner <= TERMS { places.max(1) - 1 } else { places + 2 };
        let start = |j: usize| right.starts[j] - lines.start + (j - columns.start) * extra;
        let mut sum = FloatMatrix::zero(start(columns.end), self.rows);
        let (stride, width) = (sum.stride, sum.width);
        let mut targets = Vec::with_capacity(lines.len());
        columns.clone().for_each(|j| targets.extend((start(j)..start(j + 1) - extra).map(|line| line * stride)));
        let mut terms = 0;
        for (place, plane) in planes.iter().enumerate() {
            for first in (0..inner).step_by(TERMS) {
                let range = first..inner.min(first + TERMS);
                if terms + range.len() > TERMS {
                    carry_once(&mut sum);
                    terms = 0;
                }
                terms += range.len();
                for (block, targets) in targets.chunks(2 * PRODUCT_LINES).enumerate() {
                    ctx.check()?;
                    let digits = right.lines.corner(lines.start + block * 2 * PRODUCT_LINES, 0);
                    let sum = &mut sum.data[place * stride..];
                    multiply_add(sum, targets, digits, plane.corner(0, 0), range.clone(), width);
                }
            }
        }
        self.push_carried(&sum, &mut columns.clone().map(|j| start(j)..start(j + 1)));
        Ok(())
    }

    /// The product, in blocks that are short enough to be stopped in time.
    fn times_as_integers(&self, right: &Self, cost: f64, ctx: &Context) -> Result<Self> {
        let (rows, inner, columns) = (self.rows, right.rows, right.columns());
        let left: Vec<Int> = (0..rows * inner).map(|at| self.entry(at / inner, at % inner)).collect_vec();
        let parts = ((cost / SLICE_NANOS).sqrt() as usize).max(1);
        let shares = if cost > PARALLEL_NANOS { parts.max(parallel::threads()) } else { 1 };
        let (height, width) = (rows.div_ceil(parts), columns.div_ceil(shares));
        let multiply = |first: usize| {
            let width = width.min(columns - first);
            let block: Vec<Int> =
                (0..inner * width).map(|at| right.entry(at / width, first + at % width)).collect_vec();
            let is_sparse =
                (block.iter().filter(|entry| !entry.is_zero()).count() as f64) < SPARSE_SHARE * block.len() as f64;
            let (mut entries, mut product) = (Vec::new(), Self::empty(rows));
            for left in left.chunks(height * inner) {
                ctx.check()?;
                entries.extend(match is_sparse {
                    true => sparse_product(left, &block, inner),
                    false => mat_mul(left, &block, left.len() / inner, inner, width),
                });
            }
            (0..width).for_each(|j| product.push(&mut entries[j..].iter().step_by(width)));
            Ok(product)
        };
        self.joined(parallel::map(shares > 1, (0..columns).step_by(width), multiply))
    }
}

/// The row-major product of row-major matrices, without the terms in which the right factor is 0.
fn sparse_product(left: &[Int], right: &[Int], inner: usize) -> Vec<Int> {
    let width = right.len() / inner;
    let entry = |row: &[Int], j: usize| {
        let terms = row.iter().zip(right[j..].iter().step_by(width)).filter(|(_, b)| !b.is_zero());
        terms.map(|(a, b)| mul(a, b)).sum::<Int>()
    };
    left.chunks(inner).flat_map(|row| (0..width).map(move |j| entry(row, j))).collect_vec()
}

/// Multiplies the `rows` by a square `transform`.
pub(crate) fn transform_rows(transform: &DigitMatrix, rows: &mut [Vec<Int>], ctx: &Context) -> Result<()> {
    let entry_bits = rows.iter().map(|row| max_bits(row)).max().unwrap_or(0);
    if !skips_digits(rows.len(), entry_bits) {
        let product = transform.times(&DigitMatrix::from_rows(rows, ctx)?, ctx)?;
        rows.iter_mut().zip(product.to_rows(ctx)?).for_each(|(row, new)| *row = new);
        return Ok(());
    }
    multiply_rows(&transform.to_rows(ctx)?, rows, ctx)
}

/// [`transform_rows`] term by term.
pub(crate) fn multiply_rows(transform: &[Vec<Int>], rows: &mut [Vec<Int>], ctx: &Context) -> Result<()> {
    let (entry_bits, columns) = (rows.iter().map(|row| max_bits(row)).max().unwrap_or(0), take_columns(rows));
    let is_large = (rows.len().pow(2) * columns.len()) as f64 * product_nanos(0.0, entry_bits as f64) > PARALLEL_NANOS;
    let multiply = |(row, factors): (&mut Vec<Int>, &Vec<Int>)| {
        columns.iter().try_for_each(|column| ctx.check().map(|()| row.push(dot(factors, column))))
    };
    parallel::map(is_large, rows.iter_mut().zip(transform), multiply).into_iter().collect()
}

/// Carries through all lines. The top line of each column is spare, so nothing passes from one column to the next.
fn carry_once(lines: &mut FloatMatrix) {
    let mut carries = vec![0.0; lines.stride];
    for line in lines.data.chunks_exact_mut(lines.stride) {
        for (digit, carry) in line.iter_mut().zip(&mut carries) {
            let total = *digit + *carry;
            *carry = round(total * (1.0 / BASE));
            *digit = total - *carry * BASE;
        }
    }
}
