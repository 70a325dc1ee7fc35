//! The dense representation, Taylor shifts and power series.

use std::ops::Range;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, parallel};
use irred_poly::{Field, dense};

use crate::multivariate::tuning;

/// A polynomial in x and y: a row of `width` coefficients, lowest first, for each power of x.
#[derive(Clone, Debug)]
pub(in crate::multivariate) struct Bivariate<E> {
    pub width: usize,
    pub cells: Vec<E>,
}

impl<E: Clone> Bivariate<E> {
    pub fn rows(&self) -> std::slice::ChunksExact<'_, E> {
        self.cells.chunks_exact(self.width)
    }

    /// The degree in x, if the last row is not 0.
    pub fn degree(&self) -> usize {
        self.cells.len() / self.width - 1
    }

    /// The leading coefficient in x, which may end in zeros.
    pub fn last_row(&self) -> &[E] {
        &self.cells[self.cells.len() - self.width..]
    }

    /// The coefficient of y^0.
    pub fn first_column(&self) -> Vec<E> {
        self.cells.iter().step_by(self.width).cloned().collect_vec()
    }

    /// The length of each row without the zeros at its end.
    pub fn lengths<F: Field<Elem = E>>(&self, field: &F) -> impl Iterator<Item = usize> {
        self.rows().map(|row| row.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1))
    }

    /// The same polynomial, cut or padded to this width.
    pub fn resized<F: Field<Elem = E>>(self, field: &F, width: usize) -> Self {
        if width == self.width {
            return self;
        }
        let mut cells = Vec::with_capacity((self.degree() + 1) * width);
        for (i, row) in self.rows().enumerate() {
            cells.extend_from_slice(&row[..width.min(self.width)]);
            cells.resize((i + 1) * width, field.zero());
        }
        Self { width, cells }
    }

    /// The product by a series in y with constant term 1, modulo y^width.
    pub fn times<F: Field<Elem = E>>(mut self, field: &F, series: &[E], ctx: &Context) -> Result<Self> {
        if series.len() > 1 {
            let reversed = series.iter().rev().cloned().collect_vec();
            for row in self.cells.chunks_exact_mut(self.width) {
                check_if_long(row.len(), ctx)?;
                multiply_series(field, row, &reversed);
            }
        }
        Ok(self)
    }

    /// The polynomial in x that is left when y is `value`. It may end in zeros.
    pub fn evaluate<F: Field<Elem = E>>(&self, field: &F, value: &E) -> Vec<E> {
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, value)));
        let powers = powers.take(self.width).collect_vec();
        self.rows().map(|row| field.dot(row, &powers)).collect_vec()
    }
}

/// Looks at the clock only between steps that are quadratic in a large `length`.
pub(super) fn check_if_long(length: usize, ctx: &Context) -> Result<()> {
    if length >= tuning::CHECKED_LENGTH { ctx.check() } else { Ok(()) }
}

/// `entry(i)` for each i below `count`, at `length` products each, shared among the threads if that pays.
#[inline]
pub(super) fn tabulate<E: Send>(count: usize, length: usize, entry: impl Fn(usize) -> E + Sync) -> Vec<E> {
    if count * length < tuning::PARALLEL_WORK || parallel::threads() == 1 {
        return (0..count).map(entry).collect_vec();
    }
    tabulate_shared(0..count, length, &entry)
}

fn tabulate_shared<E: Send>(range: Range<usize>, length: usize, entry: &(dyn Fn(usize) -> E + Sync)) -> Vec<E> {
    if range.len() < 2 || range.len() * length < tuning::PARALLEL_WORK {
        return range.map(entry).collect_vec();
    }
    let (middle, part) = (range.start.midpoint(range.end), |part| tabulate_shared(part, length, entry));
    let (mut low, mut high) = parallel::join(true, || part(range.start..middle), || part(middle..range.end));
    low.append(&mut high);
    low
}

/// Multiplies `series` by a polynomial whose coefficients are given highest first.
pub(super) fn multiply_series<F: Field>(field: &F, series: &mut [F::Elem], reversed: &[F::Elem]) {
    let degree = reversed.len() - 1;
    for k in (0..series.len()).rev() {
        let reach = k.min(degree);
        series[k] = field.dot(&series[k - reach..=k], &reversed[degree - reach..]);
    }
}

/// Divides `series` by a polynomial with constant term 1 whose coefficients are given highest first.
pub(super) fn divide_series<F: Field>(field: &F, series: &mut [F::Elem], reversed: &[F::Elem]) {
    let degree = reversed.len() - 1;
    for k in (1..series.len()).filter(|_| degree > 0) {
        let reach = k.min(degree);
        let known = field.dot(&series[k - reach..k], &reversed[degree - reach..degree]);
        field.sub_assign(&mut series[k], &known);
    }
}

/// f(y + 1) / f(1), unless f(1) = 0.
pub(in crate::multivariate) fn unit_series<F: Field>(field: &F, f: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let shifted = dense::taylor_shift(field, &dense::trimmed(field, f.to_vec()), &field.one());
    Some(dense::scaled(field, &shifted, &field.inv(shifted.first()?)?))
}

/// The substitution of y + c for y, modulo a power of y, prepared for planes of one width.
pub(in crate::multivariate) struct TaylorShift<E> {
    offset: E,
    precision: usize,
    /// Pascal's matrix: row k has the coefficients of (y + c)^k. Empty where they would be too many.
    pascal: Vec<E>,
}

impl<E: Clone> TaylorShift<E> {
    pub fn new<F: Field<Elem = E>>(field: &F, offset: i64, width: usize, precision: usize) -> Self {
        let (offset, mut pascal) = (field.small(offset), Vec::new());
        if width.min(precision) <= tuning::PASCAL_WIDTH && width * precision <= 4 * tuning::PASCAL_WIDTH.pow(2) {
            pascal = vec![field.zero(); width * precision];
            pascal[0] = field.one();
            for k in 1..width {
                let (above, row) = pascal[(k - 1) * precision..][..2 * precision].split_at_mut(precision);
                row[1..].clone_from_slice(&above[..precision - 1]);
                field.add_scaled(row, &offset, above);
            }
        }
        Self { offset, precision, pascal }
    }

    pub fn apply<F: Field<Elem = E>>(&self, field: &F, f: &Bivariate<E>, ctx: &Context) -> Result<Bivariate<E>> {
        let (rows, width) = (f.degree() + 1, self.precision);
        let mut cells = Vec::with_capacity(rows * width);
        if self.pascal.is_empty() {
            for (i, row) in f.rows().enumerate() {
                ctx.check()?;
                cells.extend(dense::taylor_shift(field, &dense::trimmed(field, row.to_vec()), &self.offset));
                cells.resize((i + 1) * width, field.zero());
            }
        } else {
            cells = matrix_product(field, &f.cells, &self.pascal, f.width, width, ctx)?;
        }
        Ok(Bivariate { width, cells })
    }
}

/// The product of a matrix with `inner` columns and one with `columns`, in pieces between which it can be stopped.
pub(super) fn matrix_product<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    inner: usize,
    columns: usize,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    let piece = (tuning::PRODUCTS_PER_CHECK / (inner * columns)).max(8) * inner;
    if a.len() <= piece {
        return Ok(field.mat_mul(a, b, a.len() / inner, inner, columns));
    }
    let multiply = |rows: &[F::Elem]| ctx.check().map(|()| field.mat_mul(rows, b, rows.len() / inner, inner, columns));
    Ok(parallel::map(true, a.chunks(piece), multiply).into_iter().try_collect_vec()?.concat())
}
