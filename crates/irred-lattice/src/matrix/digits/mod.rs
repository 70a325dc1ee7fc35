//! Integer matrices as signed digits in doubles, so that their products are floating-point matrix products.

mod narrow;
mod product;
mod shift;

use std::ops::Range;

use irred_arith::integer::{Sign, bits};
use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::{AsLimbs, Context, Int, Result};

pub(crate) use product::{multiply_rows, transform_rows};

use crate::matrix::IntMatrix;
use crate::matrix::float::{FloatMatrix, exponent, fast_max, max_abs, power_of_two, round};
use crate::matrix::rows::from_digits;

/// The bits of a digit. Digits are at most half the base in absolute value.
pub(crate) const DIGIT_BITS: usize = 22;
const BASE: f64 = (1 << DIGIT_BITS) as f64;

/// The bytes that are reserved for a digit. A matrix lives beside its product, and beside copies on the way to that.
const DIGIT_BYTES: f64 = 32.0;

/// The exponent given to 0. It stays far below all others when scales are added to it.
pub(crate) const ZERO_EXPONENT: f64 = -1e15;

/// An integer matrix. A line holds one digit of each entry of a column; the lines of a column go from low to high.
#[derive(Clone)]
pub(crate) struct DigitMatrix {
    pub rows: usize,
    lines: FloatMatrix,
    /// The first line of each column, and then the number of lines.
    starts: Vec<usize>,
}

impl DigitMatrix {
    pub fn empty(rows: usize) -> Self {
        Self { rows, lines: FloatMatrix::zero(0, rows), starts: vec![0] }
    }

    pub fn identity(size: usize) -> Self {
        Self { rows: size, lines: FloatMatrix::identity(size), starts: (0..=size).collect() }
    }

    pub fn from_rows(rows: &[Vec<Int>], ctx: &Context) -> Result<Self> {
        Self::from_fn(rows.len(), rows.first().map_or(0, Vec::len), &|i, j| &rows[i][j], ctx)
    }

    /// The matrix with the `entry` for each row and column.
    pub fn from_fn<'a>(
        rows: usize,
        columns: usize,
        entry: &dyn Fn(usize, usize) -> &'a Int,
        ctx: &Context,
    ) -> Result<Self> {
        let longest = |j: usize| (0..rows).map(|i| bits(entry(i, j))).max().unwrap_or(0);
        let mut matrix = Self::empty(rows);
        matrix.reserve((0..columns).map(|j| longest(j) / DIGIT_BITS + 1).sum(), ctx)?;
        matrix.starts.reserve(columns);
        for j in 0..columns {
            ctx.check()?;
            matrix.push(&mut (0..rows).map(|i| entry(i, j)));
        }
        Ok(matrix)
    }

    /// Makes room for so many lines. One long entry lengthens its whole column, so they may be far more than the input.
    fn reserve(&mut self, lines: usize, ctx: &Context) -> Result<()> {
        ctx.reserve(DIGIT_BYTES * lines as f64 * self.lines.stride as f64, "the digits of a matrix")?;
        self.lines.data.reserve((lines + 1) * self.lines.stride);
        Ok(())
    }

    /// The matrix of the integers in the first `columns` columns.
    pub fn from_doubles(values: &FloatMatrix, columns: usize) -> Self {
        let mut matrix = Self::empty(values.rows());
        matrix.push_carried(&values.transposed(columns), &mut (0..columns).map(|j| j..j + 1));
        matrix
    }

    pub fn columns(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn line_count(&self) -> usize {
        self.lines.rows()
    }

    /// The lines of a column.
    pub fn span(&self, column: usize) -> Range<usize> {
        self.starts[column]..self.starts[column + 1]
    }

    fn resize(&mut self, lines: usize) {
        self.lines.data.resize(lines * self.lines.stride);
    }

    /// Appends a column.
    pub fn push(&mut self, entries: &mut dyn Iterator<Item = &Int>) {
        let first = self.line_count();
        for (i, entry) in entries.enumerate() {
            let ((sign, words), count) = (entry.sign_limbs(), bits(entry) / DIGIT_BITS + 1);
            if (first + count) * self.lines.stride > self.lines.data.len() {
                self.resize(first + count);
            }
            let (stride, sign) = (self.lines.stride, if sign == Sign::Negative { -1 } else { 1 });
            let (digits, word) =
                (&mut self.lines.data[first * stride..], |k: usize| words.get(k).copied().unwrap_or(0));
            let mut carry = 0;
            for place in 0..count {
                let (k, offset) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
                let leading = word(k) >> offset | word(k + 1) << 1 << (63 - offset);
                let value = (leading % (1 << DIGIT_BITS)) as i32 + carry;
                // The top value is at most half the base, and so leaves no carry.
                carry = i32::from(value > 1 << (DIGIT_BITS - 1));
                digits[place * stride + i] = f64::from(sign * (value - (carry << DIGIT_BITS)));
            }
        }
        self.trim_column();
    }

    /// Appends a column of a matrix with as many rows, without its `dropped` lowest digits.
    pub fn push_leading(&mut self, source: &Self, column: usize, dropped: usize) {
        let (span, stride) = (source.span(column), self.lines.stride);
        let first = span.end.min(span.start + dropped);
        self.lines.data.extend(&source.lines.data[first * stride..span.end * stride]);
        self.starts.push(self.line_count());
    }

    /// The matrix of some columns, each given with the number of low digits to drop.
    pub fn select(&self, columns: &mut dyn Iterator<Item = (usize, usize)>) -> Self {
        let (mut matrix, columns) = (Self::empty(self.rows), columns.collect_vec());
        let lines: usize =
            columns.iter().map(|&(column, dropped)| self.span(column).len().saturating_sub(dropped)).sum();
        matrix.lines.data.reserve(lines * self.lines.stride);
        matrix.starts.reserve(columns.len());
        columns.into_iter().for_each(|(column, dropped)| matrix.push_leading(self, column, dropped));
        matrix
    }

    /// The matrix of some columns.
    pub fn select_columns(&self, columns: impl Iterator<Item = usize>) -> Self {
        self.select(&mut columns.map(|column| (column, 0)))
    }

    /// Appends the columns of an identity matrix.
    pub fn push_identity(&mut self) {
        let first = self.line_count();
        self.resize(first + self.rows);
        (0..self.rows).for_each(|i| self.lines[first + i][i] = 1.0);
        self.starts.extend(first + 1..=first + self.rows);
    }

    /// The matrix with `zeros` zero rows and then the `kept` rows.
    pub fn with_rows(&self, zeros: usize, kept: Range<usize>) -> Self {
        let rows = zeros + kept.len();
        let (mut matrix, mut lines) = (Self::empty(rows), FloatMatrix::zero(self.line_count(), rows));
        (0..self.line_count()).for_each(|i| lines[i][zeros..rows].copy_from_slice(&self.lines[i][kept.clone()]));
        matrix.push_carried(&lines, &mut (0..self.columns()).map(|column| self.span(column)));
        matrix
    }

    /// Makes a column of the lines after the last column, which hold any integers: carries, and drops leading zeros.
    #[inline(always)]
    fn close_column(&mut self) {
        let (first, mut end) = (self.starts[self.columns()], self.line_count());
        let mut line = first;
        while line < end {
            if max_abs(&self.lines[line]) > BASE / 2.0 {
                if line + 1 == end {
                    end += 1;
                    self.resize(end);
                }
                let (low, high) = self.lines.data.split_at_mut((line + 1) * self.lines.stride);
                let (low, high) =
                    (&mut low[line * self.lines.stride..][..self.lines.width], &mut high[..self.lines.width]);
                for i in 0..low.len() {
                    let carry = round(low[i] * (1.0 / BASE));
                    low[i] -= carry * BASE;
                    high[i] += carry;
                }
            }
            line += 1;
        }
        self.trim_column();
    }

    /// Makes a column of the lines after the last column, which hold digits: drops leading zeros.
    #[inline(always)]
    fn trim_column(&mut self) {
        let (first, mut end) = (self.starts[self.columns()], self.line_count());
        while end > first && max_abs(&self.lines[end - 1]) == 0.0 {
            end -= 1;
        }
        self.resize(end);
        self.starts.push(end);
    }

    /// Appends a column for each span of `lines`, which hold any integers.
    fn push_carried(&mut self, lines: &FloatMatrix, spans: &mut dyn Iterator<Item = Range<usize>>) {
        self.lines.data.reserve(self.lines.data.len() + lines.data.len() + 2 * lines.stride);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for span in spans {
                    self.lines.data.extend(&lines.data[span.start * lines.stride..span.end * lines.stride]);
                    self.close_column();
                }
            },
        );
    }

    /// The digits of a column, from low to high and with padding. Equal lists mean equal columns.
    pub fn digits(&self, column: usize) -> &[f64] {
        &self.lines.data[self.starts[column] * self.lines.stride..self.starts[column + 1] * self.lines.stride]
    }

    pub fn entry(&self, row: usize, column: usize) -> Int {
        let (lines, stride) = (self.digits(column), self.lines.stride);
        let digit = |place: usize| lines[place * stride + row] as i64;
        let count = (0..self.span(column).len()).rfind(|&place| digit(place) != 0).map_or(0, |top| top + 1);
        from_digits(count, DIGIT_BITS, digit, &mut Vec::new())
    }

    pub fn to_rows(&self, ctx: &Context) -> Result<IntMatrix> {
        let mut rows: IntMatrix = (0..self.rows).map(|_| Vec::with_capacity(self.columns())).collect_vec();
        for j in 0..self.columns() {
            ctx.check()?;
            rows.iter_mut().enumerate().for_each(|(i, row)| row.push(self.entry(i, j)));
        }
        Ok(rows)
    }

    /// The entries of a column as `mantissas` in [1, 2) and `exponents`, within 4 units of roundoff.
    #[inline(always)]
    pub fn approximate(&self, column: usize, mantissas: &mut [f64], exponents: &mut [f64]) {
        const FULL: f64 = (1u64 << 60) as f64;
        let (span, exponents) = (self.span(column), &mut exponents[..mantissas.len()]);
        for line in span.clone().rev() {
            let (place, mut open) = (((line - span.start) * DIGIT_BITS) as f64, 0);
            let digits = &self.lines[line][..mantissas.len()];
            for i in 0..mantissas.len() {
                let (value, longer, at) = (mantissas[i], mantissas[i] * BASE + digits[i], exponents[i]);
                let is_open = value.abs() < FULL;
                (mantissas[i], exponents[i]) = if is_open { (longer, place) } else { (value, at) };
                open += usize::from(is_open);
            }
            if open <= self.lines.width - self.rows {
                break;
            }
        }
        for i in 0..mantissas.len() {
            let top = exponent(mantissas[i]);
            exponents[i] += if mantissas[i] == 0.0 { ZERO_EXPONENT } else { top };
            mantissas[i] *= power_of_two(-fast_max(top, 0.0));
        }
    }
}
