//! A diagonal block of the triangular factor, under unimodular row operations in doubles.

use std::ops::Range;

use irred_arith::Rng;
use irred_arith::simd::Simd;

use crate::enumeration::Tree;
use crate::gso::FloatGso;
use crate::matrix::float::{FloatMatrix, LANES, max_abs, power_of_two, round, subtract};

/// Lovász's factor, and the factor by which an insertion must shorten a squared Gram–Schmidt length.
pub(super) const DELTA: f64 = 0.99;

/// Entries of the transform stay below this.
const MAX_ENTRY: f64 = (1u64 << 32) as f64;

/// The multipliers between two checks of a row sum to less than this, so its sums stay below 2^53.
const MAX_MULTIPLIERS: f64 = (1u64 << 20) as f64;

/// A lower triangular basis, and the transform that has led to it.
pub(super) struct Segment {
    pub size: usize,
    lower: FloatMatrix,
    /// 1 / `lower[i][i]`.
    inverses: Vec<f64>,
    transform: FloatMatrix,
    /// Where each row of `transform` is kept.
    places: Vec<usize>,
    /// The leading rows that are known to be reduced.
    reduced: usize,
    pub switches: u64,
    /// How many rows back the reduction looks for a place to insert a row.
    depth: usize,
    /// Whether doubles have failed, so that the transform must not be used.
    pub is_spoiled: bool,
}

impl Segment {
    pub fn new(gso: &FloatGso, rows: Range<usize>, depth: usize) -> Self {
        let size = rows.len();
        let mut lower = FloatMatrix::zero(size, size);
        for (i, row) in rows.clone().enumerate() {
            let weight = power_of_two(gso.exponents[row] - gso.exponents[rows.start]);
            lower[i].iter_mut().zip(&gso.lower[row][rows.start..=row]).for_each(|(new, old)| *new = old * weight);
        }
        Self {
            size,
            inverses: (0..size).map(|i| 1.0 / lower[i][i]).collect(),
            lower,
            transform: FloatMatrix::identity(size),
            places: (0..size).collect(),
            reduced: 1,
            switches: 0,
            depth,
            is_spoiled: false,
        }
    }

    /// Row i of the transform.
    pub fn transform(&self, i: usize) -> &[f64] {
        &self.transform[self.places[i]][..self.size]
    }

    /// |b*_i|².
    #[inline(always)]
    pub fn square(&self, i: usize) -> f64 {
        self.lower[i][i] * self.lower[i][i]
    }

    /// Makes `tree` that of a block, with `unit` as its unit of squared length.
    pub fn write_tree(&self, block: Range<usize>, unit: f64, tree: &mut Tree) {
        tree.reset(block.len());
        let inverses = &self.inverses[block.clone()];
        for (j, row) in block.clone().enumerate() {
            for (k, (entry, inverse)) in self.lower[row][block.start..row].iter().zip(inverses).enumerate() {
                tree.set_mu(j, k, entry * inverse);
            }
            tree.squares[j] = (self.square(row) / unit).min(1e6) as f32;
        }
    }

    /// LLL-reduces the first `end` rows, with insertions a few rows deep (Schnorr and Euchner, 1994).
    pub fn reduce(&mut self, end: usize) {
        Simd::current().vectorize(
            #[inline(always)]
            || {
                let (mut k, mut lowest) = (self.reduced, self.reduced);
                while k < end && !self.is_spoiled {
                    let nearby = k.saturating_sub(self.depth);
                    if self.size_reduce(k, nearby..k) && self.has_grown(k) {
                        self.size_reduce(k, 0..nearby);
                    }
                    let (mut square, mut place) = (self.square(k), k);
                    for j in (nearby..k).rev() {
                        square += self.lower[k][j] * self.lower[k][j];
                        place = if square < DELTA * self.square(j) { j } else { place };
                    }
                    for j in (place..k).rev() {
                        self.switch(j + 1);
                    }
                    (k, lowest) = (if place < k { place + 1 } else { k + 1 }, lowest.min(place));
                }
                for k in lowest..end {
                    self.size_reduce(k, 0..k);
                }
                self.reduced = self.reduced.max(end);
            },
        );
    }

    /// Makes the primitive part of Σ x_j b_{first + j} row `first`, by Euclid's algorithm on neighbouring rows.
    pub fn insert(&mut self, first: usize, x: &mut [i64]) {
        for j in (1..x.len()).rev() {
            while x[j] != 0 {
                // x b + y b' = (x - q y) b + y (b' + q b).
                let quotient = x[j - 1] / x[j];
                x[j - 1] -= quotient * x[j];
                if quotient != 0 {
                    self.subtract(first + j, -quotient as f64, first + j - 1);
                    self.check(first + j, quotient.abs() as f64);
                }
                self.switch(first + j);
                x.swap(j - 1, j);
            }
        }
        self.reduced = self.reduced.min(first.max(1));
    }

    /// Adds earlier rows to later ones at random, and shuffles them.
    pub fn shuffle(&mut self, rng: &mut Rng) {
        for k in (1..self.size).rev() {
            self.subtract(k, if rng.bool() { 1.0 } else { -1.0 }, rng.u64(..k as u64) as usize);
            self.check(k, 1.0);
        }
        for k in 1..self.size {
            (rng.u64(..=k as u64) as usize..k).rev().for_each(|j| self.switch(j + 1));
        }
        self.reduced = 1;
    }

    #[inline(always)]
    fn has_grown(&self, k: usize) -> bool {
        max_abs(&self.lower[k][..k.next_multiple_of(LANES)]) > 16.0 * self.lower[0][0].max(self.lower[k][k])
    }

    /// Reduces row k by some earlier rows. Returns whether it has changed.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, rows: Range<usize>) -> bool {
        let mut multipliers = 0.0;
        for j in rows.rev() {
            let mu = self.lower[k][j] * self.inverses[j];
            if mu.abs() > 0.501 {
                self.subtract(k, round(mu), j);
                multipliers += round(mu).abs();
            }
        }
        if multipliers > 0.0 {
            self.check(k, multipliers);
        }
        multipliers > 0.0
    }

    /// Checks that the operations on row k, whose multipliers have this sum, were exact, and that the next will be.
    #[inline(always)]
    fn check(&mut self, k: usize, multipliers: f64) {
        let is_exact = multipliers < MAX_MULTIPLIERS && max_abs(&self.transform[self.places[k]]) < MAX_ENTRY;
        self.is_spoiled |= !is_exact;
    }

    /// Subtracts a multiple of row j from the later row k.
    #[inline(always)]
    fn subtract(&mut self, k: usize, quotient: f64, j: usize) {
        subtract_row(&mut self.lower, k, quotient, j, j / LANES + 1);
        subtract_row(&mut self.transform, self.places[k], quotient, self.places[j], self.size.div_ceil(LANES));
    }

    /// Exchanges rows k - 1 and k, and restores the triangle by a reflection of two columns.
    #[inline(always)]
    fn switch(&mut self, k: usize) {
        let stride = self.lower.stride;
        let (above, below) = self.lower.data[(k - 1) * stride..].split_at_mut(stride);
        let (upper, lower) = (above.as_chunks_mut::<LANES>().0, below.as_chunks_mut::<LANES>().0);
        for i in 0..=k / LANES {
            (upper[i], lower[i]) = (lower[i], upper[i]);
        }
        let length = (above[k - 1] * above[k - 1] + above[k] * above[k]).sqrt();
        let inverse = 1.0 / length;
        let (cosine, sine) = (above[k - 1] * inverse, above[k] * inverse);
        (above[k - 1], above[k]) = (length, 0.0);
        let mut at = k - 1;
        while let Some([x, y]) = below.get_mut(at..at + 2) {
            (*x, *y) = (cosine * *x + sine * *y, sine * *x + -cosine * *y);
            at += stride;
        }
        (self.inverses[k - 1], self.inverses[k]) = (inverse, 1.0 / below[k]);
        self.places.swap(k - 1, k);
        self.switches += 1;
        // So many mean that rounding errors have made the reduction cycle.
        self.is_spoiled |= self.switches > 100 * (self.size as u64).pow(3);
    }
}

#[inline(always)]
fn subtract_row(matrix: &mut FloatMatrix, target: usize, factor: f64, source: usize, vectors: usize) {
    let (stride, data) = (matrix.stride / LANES, matrix.data.as_chunks_mut::<LANES>().0);
    for i in 0..vectors {
        let (mut values, source) = (data[target * stride + i], data[source * stride + i]);
        subtract(&mut values, factor, &source);
        data[target * stride + i] = values;
    }
}
