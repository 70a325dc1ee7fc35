//! LLL on a small triangular matrix that stays in the first-level cache.
//!
//! A switch is repaired by a reflection of two columns. Rows are size-reduced in full only when they have grown.

use std::ops::Range;

use irred_arith::simd::Simd;

use super::band::Band;
use crate::matrix::float::{max_abs, round};
use crate::tuning::{LAZY_COEFFICIENT, SIZE_TOLERANCE};

/// Transforms stay below this, so that they are exact and one can be applied to another.
const LIMIT: f64 = (1u64 << 47) as f64;

/// A diagonal block of at most N rows, with the row and column operations made on it.
#[repr(C, align(64))]
pub(crate) struct Window<const N: usize> {
    pub lower: [[f64; N]; N],
    pub transform: [[f64; N]; N],
    /// The product of the reflections: row i is the new q_i in terms of the old ones.
    pub reflections: [[f64; N]; N],
    /// 1 / |b*_i|.
    inverses: [f64; N],
    /// A bound on the entries of each row of `transform`.
    bounds: [f64; N],
    /// Where each row of `transform` is kept, until the end of the reduction.
    places: [usize; N],
    size: usize,
    /// The rows that have changed, other than by reflections.
    pub touched: Range<usize>,
    pub switches: u64,
    /// Whether an operation was left out because the transform would have grown too large.
    pub is_cut_short: bool,
}

impl<const N: usize> Window<N> {
    #[inline(always)]
    pub(super) fn new(source: &Band) -> Self {
        let (mut lower, size) = ([[0.0; N]; N], source.count);
        (0..size).for_each(|i| lower[i][..size].copy_from_slice(&source.lower(i)[source.first..][..size]));
        Self::of(lower, size)
    }

    /// The window of the first `size` rows of a triangular matrix with a positive diagonal.
    #[inline(always)]
    pub fn of(lower: [[f64; N]; N], size: usize) -> Self {
        let mut window = Self {
            lower,
            transform: [[0.0; N]; N],
            reflections: [[0.0; N]; N],
            inverses: [0.0; N],
            bounds: [1.0; N],
            places: [0; N],
            size,
            touched: size..0,
            switches: 0,
            is_cut_short: false,
        };
        for i in 0..size {
            window.places[i] = i;
            window.inverses[i] = 1.0 / window.lower[i][i];
            (window.transform[i][i], window.reflections[i][i]) = (1.0, 1.0);
        }
        window
    }

    /// Reduces the block. `reflections` is kept up only if there are rows below that need it.
    #[inline(never)]
    pub fn reduce(&mut self, delta: f64, has_rows_below: bool) {
        Simd::current().vectorize(
            #[inline(always)]
            || self.run(delta, has_rows_below),
        );
    }

    #[inline(always)]
    fn run(&mut self, delta: f64, has_rows_below: bool) {
        let size = self.size.min(N);
        let (mut k, mut reached) = (1, 0);
        while k < size {
            if k > reached {
                reached = k;
                if self.has_grown(k) {
                    self.size_reduce(k, k);
                    self.touch(k..k + 1);
                }
            }
            let (above, between, below) = (self.lower[k - 1][k - 1], self.lower[k][k - 1], self.lower[k][k]);
            let quotient = round(between * self.inverses[k - 1]);
            let rest = between - quotient * above;
            let square = rest * rest + below * below;
            if square < delta * above * above {
                if quotient != 0.0 {
                    if !self.subtract(k, quotient, k - 1) {
                        break;
                    }
                    if self.has_grown(k) {
                        self.size_reduce(k, k - 1);
                    }
                }
                self.switch(k, rest, square.sqrt(), has_rows_below);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        for k in self.touched.clone() {
            self.size_reduce(k, k);
        }
        let scattered = self.transform;
        for k in self.touched.clone() {
            self.transform[k] = scattered[self.places[k]];
        }
    }

    /// Whether Σ mu_kj² is too large to put off size reduction any longer.
    #[inline(always)]
    fn has_grown(&self, k: usize) -> bool {
        let mut squares = [0.0; 4];
        for j in 0..N {
            let coefficient = self.lower[k][j] * self.inverses[j];
            squares[j % 4] += coefficient * coefficient;
        }
        (squares[0] + squares[2]) + (squares[1] + squares[3]) > LAZY_COEFFICIENT * LAZY_COEFFICIENT
    }

    /// Reduces row k by the first `count` rows.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, count: usize) {
        for j in (0..count).rev() {
            let coefficient = self.lower[k][j] * self.inverses[j];
            if coefficient.abs() > SIZE_TOLERANCE {
                self.subtract(k, round(coefficient), j);
            }
        }
    }

    /// Subtracts a multiple of row j from the later row k, unless the transform would pass its limit.
    #[inline(always)]
    fn subtract(&mut self, k: usize, quotient: f64, j: usize) -> bool {
        let mut bound = self.bounds[k] + quotient.abs() * self.bounds[j];
        if bound > LIMIT {
            (self.bounds[k], self.bounds[j]) =
                (max_abs(&self.transform[self.places[k]]), max_abs(&self.transform[self.places[j]]));
            bound = self.bounds[k] + quotient.abs() * self.bounds[j];
            if bound > LIMIT {
                self.is_cut_short = true;
                return false;
            }
        }
        self.bounds[k] = bound;
        subtract_row(&mut self.lower, k, quotient, j);
        subtract_row(&mut self.transform, self.places[k], quotient, self.places[j]);
        true
    }

    /// Exchanges rows k - 1 and k, and restores the triangle by a reflection. `rest` is L_(k,k-1), and `length` is
    /// √(`rest`² + L_kk²), the new |b*_(k-1)|.
    #[inline(always)]
    fn switch(&mut self, k: usize, rest: f64, length: f64, has_rows_below: bool) {
        let (above, below, inverse) = (self.lower[k - 1][k - 1], self.lower[k][k], 1.0 / length);
        let (cosine, sine) = (rest * inverse, below * inverse);
        (self.lower[k - 1], self.lower[k]) = (self.lower[k], self.lower[k - 1]);
        (self.places[k - 1], self.places[k]) = (self.places[k], self.places[k - 1]);
        (self.bounds[k - 1], self.bounds[k]) = (self.bounds[k], self.bounds[k - 1]);
        (self.lower[k - 1][k - 1], self.lower[k - 1][k]) = (length, 0.0);
        (self.lower[k][k - 1], self.lower[k][k]) = (cosine * above, sine * above);
        (self.inverses[k - 1], self.inverses[k]) = (inverse, 1.0 / (sine * above));
        for row in &mut self.lower[k + 1..self.size] {
            let (x, y) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cosine * x + sine * y, sine * x + -cosine * y);
        }
        if has_rows_below {
            for i in 0..N {
                let (x, y) = (self.reflections[k - 1][i], self.reflections[k][i]);
                (self.reflections[k - 1][i], self.reflections[k][i]) = (cosine * x + sine * y, sine * x - cosine * y);
            }
        }
        self.touch(k - 1..k + 1);
        self.switches += 1;
    }

    #[inline(always)]
    fn touch(&mut self, rows: Range<usize>) {
        self.touched = self.touched.start.min(rows.start)..self.touched.end.max(rows.end);
    }
}

#[inline(always)]
fn subtract_row<const N: usize>(matrix: &mut [[f64; N]; N], target: usize, factor: f64, source: usize) {
    let source = matrix[source];
    for i in 0..N {
        matrix[target][i] -= factor * source[i];
    }
}
