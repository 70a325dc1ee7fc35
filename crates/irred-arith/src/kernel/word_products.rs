//! Products and long division modulo one word: the schoolbook with delayed reduction, and the choice of method.

use super::buffer::{BLOCK, Rows};
use super::codec::spread_into;
use super::float::{LAZY_LIMIT, Modulus, Sum, Summation};
use super::lanes::{Lanes, kernel};
use super::loops::Along;
use super::tuning::{VECTOR_LENGTH, transform_length};
use super::word_sum::WordSum;
use super::{Codec, WordCodec, Words};

impl Words {
    /// The codec for sums of up to `terms` products.
    pub fn codec(&self, terms: usize) -> Codec {
        Codec::Words(WordCodec::new(self.backend, &self.modulus, terms))
    }

    /// The codec for matrix products with this inner dimension.
    pub fn matrix_codec(&self, inner: usize) -> Codec {
        Codec::Words(WordCodec::for_matrices(self.backend, &self.modulus, inner))
    }

    /// Whether transforms beat the schoolbook on factors of these lengths.
    pub fn prefers_transforms(&self, a: usize, b: usize) -> bool {
        2.0 * a as f64 * b as f64 >= (transform_length(self.modulus.get()) * (a + b)) as f64
    }

    /// The product of two non-empty lists of coefficients.
    pub fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if self.prefers_transforms(a.len(), b.len()) {
            return super::convolve(&self.codec(a.len().min(b.len())), a, b);
        }
        let mut product = vec![0; a.len() + b.len() - 1];
        self.schoolbook(a, b, &mut product);
        product
    }

    /// Fills `out` with the first coefficients of the product of two non-empty lists, in quadratic time.
    pub fn schoolbook(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if self.modulus.get() < LAZY_LIMIT && long.len() >= VECTOR_LENGTH && long.len() * short.len() >= 64 {
            return slide(self.backend, self, long, short, out);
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
            let c = m.sub(quotient[i], WordSum::default().crosswise(&quotient[i + 1..], &g[..degree]).reduce(m));
            quotient[i] = if lead_inverse == 1 { c } else { m.mul(c, lead_inverse) };
        }
        let quotient = &quotient[..quotient.len().min(degree)];
        if quotient.len() <= 3 {
            return quotient.iter().enumerate().for_each(|(i, &c)| self.add_scaled(&mut rest[i..], m.neg(c), g));
        }
        if self.prefers_transforms(quotient.len(), degree) {
            return self.sub(rest, &self.convolve(quotient, &g[..degree]));
        }
        let mut multiple = vec![0; degree];
        self.schoolbook(quotient, &g[..degree], &mut multiple);
        self.sub(rest, &multiple);
    }

    /// The row-major product of a `rows` by `inner` and an `inner` by `columns` matrix.
    pub fn mat_mul(&self, a: &[u64], b: &[u64], rows: usize, inner: usize, columns: usize) -> Vec<u64> {
        let (a, b) = (&a[..rows * inner], &b[..inner * columns]);
        let least = if self.modulus.get() < LAZY_LIMIT { 2 } else { 16 };
        if rows.min(inner) >= least && columns >= VECTOR_LENGTH && rows * inner * columns >= 256 * least {
            return super::mat_mul(&self.matrix_codec(inner), a, b, columns);
        }
        let mut product = vec![0; rows * columns];
        if inner == 0 || columns == 0 {
            return product;
        }
        if columns > inner && (inner <= 2 || self.modulus.get() < LAZY_LIMIT) && columns >= VECTOR_LENGTH {
            for (out, row) in product.chunks_mut(columns).along(a.chunks(inner)) {
                row.iter().along(b.chunks(columns)).for_each(|(&c, x)| self.add_scaled(out, c, x));
            }
            return product;
        }
        let mut column = vec![0; inner];
        for j in 0..columns {
            column.iter_mut().along(b.chunks_exact(columns)).for_each(|(entry, row)| *entry = row[j]);
            a.chunks_exact(inner).enumerate().for_each(|(i, row)| product[i * columns + j] = self.dot(row, &column));
        }
        product
    }
}

/// The zeros on each side of the longer factor: four of the widest vectors.
pub(super) const MARGIN: usize = 2 * BLOCK;

kernel! {
    fn slide<L>(ring: &Words, long: &[u64], short: &[u64], out: &mut [u64]) {
        let (m, summation) = (ring.float(), Summation::new(ring.modulus.get()));
        let room = long.len().next_multiple_of(BLOCK) + 2 * MARGIN;
        let mut scratch = Rows::scratch(1, room + short.len());
        let (padded, factors) = scratch.row_mut(0).split_at_mut(room);
        padded[..MARGIN].fill(0.0);
        spread_into::<L>(m, long, &mut padded[MARGIN..]);
        spread_into::<L>(m, short, factors);
        let (m, padded, short) = (m.splat(), &padded[..long.len() + 2 * MARGIN], &factors[..short.len()]);
        for (block, out) in out.chunks_mut(4 * L::WIDTH).enumerate() {
            let sums = if summation.wide {
                coefficient_block::<L, true>(m, summation, padded, short, 4 * L::WIDTH * block)
            } else {
                coefficient_block::<L, false>(m, summation, padded, short, 4 * L::WIDTH * block)
            };
            store_words(m, sums, out);
        }
    }
}

/// Four vectors of the reduced coefficients, from x^k on, of the product of `short` and a factor between margins.
#[inline(always)]
pub(super) fn coefficient_block<L: Lanes, const WIDE: bool>(
    m: Modulus<L>,
    summation: Summation,
    padded: &[f64],
    short: &[f64],
    k: usize,
) -> [L; 4] {
    let (span, long) = (4 * L::WIDTH, padded.len() - 2 * MARGIN);
    let mut sums = [Sum::<L, WIDE>::new(summation.offset); 4];
    let (mut i, end) = ((k + 1).saturating_sub(long), short.len().min(k + span));
    while i < end {
        let stop = end.min(i + summation.period);
        let (run, windows) = (&short[i..stop], &padded[MARGIN + k + 1 - stop..][..stop - i + span - 1]);
        for at in 0..run.len() {
            let (c, window) = (run[run.len() - 1 - at], &windows[at..at + span]);
            for j in 0..4 {
                sums[j].add(L::splat(c), L::view(window)[j]);
            }
        }
        for j in 0..4 {
            sums[j].reduce(m, summation.offset);
        }
        i = stop;
    }
    [sums[0].low, sums[1].low, sums[2].low, sums[3].low]
}

/// Fills `out` with the words of the first of the reduced residues.
#[inline(always)]
pub(super) fn store_words<L: Lanes>(m: Modulus<L>, residues: [L; 4], out: &mut [u64]) {
    for j in 0..4 {
        if j * L::WIDTH < out.len() {
            m.words(residues[j]).store_some_bits(&mut out[j * L::WIDTH..]);
        }
    }
}
