//! Products and long division modulo one word: the schoolbook with delayed reduction, and the choice of method.

use super::doubles::DoubleRing;
use super::ring::WordRing;
use crate::kernel::rns::basis::{Rns, WordRns};
use crate::kernel::rns::{matrix, product};
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::LAZY_LIMIT;
use crate::kernel::tuning::{VECTOR_LENGTH, transform_length};
use crate::kernel::word_sum::WordSum;
use crate::word::zeros;

impl WordRing {
    /// The RNS for sums of up to `terms` products.
    pub fn rns(&self, terms: usize) -> Rns {
        Rns::Words(WordRns::new(self.backend, &self.modulus, terms))
    }

    /// The RNS for matrix products with this inner dimension.
    pub fn matrix_rns(&self, inner: usize) -> Rns {
        Rns::Words(WordRns::for_matrices(self.backend, &self.modulus, inner))
    }

    /// Whether transforms beat the schoolbook on factors of these lengths.
    pub fn prefers_transforms(&self, a: usize, b: usize) -> bool {
        a.min(b) > 16 && 2.0 * a as f64 * b as f64 >= (transform_length(self.modulus.get()) * (a + b)) as f64
    }

    /// The product of two non-empty lists of coefficients.
    #[inline]
    pub fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.convolve_low(a, b, usize::MAX)
    }

    /// The first `length` coefficients of that product, or all that it has.
    pub fn convolve_low(&self, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
        let length = length.min(a.len() + b.len() - 1);
        // A low half halves the work of the schoolbook.
        let share = |f: &[u64]| if length <= a.len().max(b.len()) { f.len() * 2 / 3 + 1 } else { f.len() };
        if self.prefers_transforms(share(a), share(b)) {
            let mut product = product::convolve(&self.rns(a.len().min(b.len())), a, b);
            product.truncate(length);
            return product;
        }
        let mut product = zeros(length);
        self.schoolbook(a, b, &mut product);
        product
    }

    /// Fills `out` with the first coefficients of the product of two non-empty lists, in quadratic time.
    pub fn schoolbook(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if long.len() >= VECTOR_LENGTH
            && long.len() * short.len() >= 64
            && let Some(ring) = DoubleRing::new(self)
        {
            return schoolbook_in_doubles(&ring, long, short, out);
        }
        for (k, out) in out.iter_mut().enumerate() {
            *out = WordSum::coefficient(a, b, k).reduce(&self.modulus);
        }
    }

    /// Long division of f by a g that is not longer, given the inverse of its leading coefficient. The remainder is
    /// left in the first `g.len() - 1` places of f, and the quotient in the others.
    pub fn divide_in_place(&self, f: &mut [u64], g: &[u64], lead_inverse: u64) {
        let (m, degree) = (&self.modulus, g.len() - 1);
        let (rest, quotient) = f.split_at_mut(degree);
        for i in (0..quotient.len()).rev() {
            let c = m.sub(quotient[i], WordSum::default().dot_reversed(&quotient[i + 1..], &g[..degree]).reduce(m));
            quotient[i] = if lead_inverse == 1 { c } else { m.mul(c, lead_inverse) };
        }
        let quotient = &quotient[..quotient.len().min(degree)];
        if quotient.len() <= 3 {
            return quotient.iter().enumerate().for_each(|(i, &c)| self.add_scaled(&mut rest[i..], m.neg(c), g));
        }
        self.sub(rest, &self.convolve_low(quotient, &g[..degree], degree));
    }

    /// The sum of each weight times its row of `columns` entries, for a matrix too small to repay a conversion.
    pub fn combine_rows(&self, weights: &[u64], entries: &[u64], columns: usize) -> Vec<u64> {
        (0..columns).map(|j| self.column_sum(weights, entries, columns, j)).collect()
    }

    #[inline]
    fn column_sum(&self, weights: &[u64], entries: &[u64], columns: usize, j: usize) -> u64 {
        let mut sum = WordSum::default();
        weights.iter().enumerate().for_each(|(i, &c)| sum.add(c, entries[i * columns + j]));
        sum.reduce(&self.modulus)
    }

    /// The row-major product of a `rows` by `inner` and an `inner` by `columns` matrix.
    pub fn mat_mul(&self, a: &[u64], b: &[u64], rows: usize, inner: usize, columns: usize) -> Vec<u64> {
        let (a, b) = (&a[..rows * inner], &b[..inner * columns]);
        let least = if self.modulus.get() < LAZY_LIMIT { 2 } else { 16 };
        if rows.min(inner) >= least && columns >= VECTOR_LENGTH && rows * inner * columns >= 256 * least {
            return matrix::mat_mul(&self.matrix_rns(inner), a, b, columns);
        }
        let mut product = zeros(rows * columns);
        if inner == 0 || columns == 0 {
            return product;
        }
        if columns > inner && (inner <= 2 || self.modulus.get() < LAZY_LIMIT) && columns >= VECTOR_LENGTH {
            for (out, row) in product.chunks_mut(columns).inline_zip(a.chunks(inner)) {
                row.iter().inline_zip(b.chunks(columns)).for_each(|(&c, x)| self.add_scaled(out, c, x));
            }
            return product;
        }
        if inner < 2 * VECTOR_LENGTH {
            for (out, row) in product.chunks_mut(columns).inline_zip(a.chunks(inner)) {
                out.iter_mut().enumerate().for_each(|(j, out)| *out = self.column_sum(row, b, columns, j));
            }
            return product;
        }
        let mut column = zeros(inner);
        for j in 0..columns {
            column.iter_mut().inline_zip(b.chunks_exact(columns)).for_each(|(entry, row)| *entry = row[j]);
            a.chunks_exact(inner).enumerate().for_each(|(i, row)| product[i * columns + j] = self.dot(row, &column));
        }
        product
    }
}

fn schoolbook_in_doubles(ring: &DoubleRing, long: &[u64], short: &[u64], out: &mut [u64]) {
    let blocks = |length: usize| length.next_multiple_of(BLOCK);
    let (room, short_room) = (blocks(long.len()) + 2 * BLOCK, blocks(short.len()));
    let mut scratch = AlignedRows::scratch(1, room + short_room + out.len());
    let (padded, rest) = scratch.row_mut(0).split_at_mut(room);
    let (factors, product) = rest.split_at_mut(short_room);
    padded[..BLOCK].copy_from_slice(&[0.0; BLOCK]);
    ring.load(long, &mut padded[BLOCK..]);
    ring.load(short, factors);
    ring.product(&padded[..long.len() + 2 * BLOCK], &factors[..short.len()], 0, product);
    ring.store(product, out);
}
