//! Quadratic methods on lists of reduced residues in doubles, modulo a word below [`FLOAT_LIMIT`].

use super::ring::WordRing;
use crate::kernel::simd::block::{self, StridedRows, window_range};
use crate::kernel::simd::buffer::BLOCK;
use crate::kernel::simd::lanes::{Backend, Lanes, kernel};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::{DoubleModulus, FLOAT_LIMIT, SumSchedule, load};

/// Z/n in doubles. The lists that it fills are whole blocks.
#[derive(Clone, Copy)]
pub(crate) struct DoubleRing {
    pub backend: Backend,
    pub modulus: DoubleModulus,
    pub schedule: SumSchedule,
}

impl DoubleRing {
    /// The same ring as `words`, if its modulus is small enough for this processor.
    #[inline]
    pub fn new(words: &WordRing) -> Option<Self> {
        let n = words.modulus.get();
        let schedule = SumSchedule::new(n.min(FLOAT_LIMIT));
        let suits = n < FLOAT_LIMIT && (!schedule.wide || words.backend.prefers_doubles());
        suits.then(|| Self { backend: words.backend, modulus: words.float(), schedule })
    }

    /// Fills `row` with the residues of `words`, and zeros after them.
    #[inline]
    pub fn load(&self, words: &[u64], row: &mut [f64]) {
        load(self.backend, self.modulus, words, row);
    }

    /// Fills `words` from the start of `row`.
    #[inline]
    pub fn store(&self, row: &[f64], words: &mut [u64]) {
        store(self.backend, self.modulus, row, words);
    }

    /// Fills `out` with the start of the product of x^`shift`, `short`, and a factor between two blocks of zeros.
    #[inline]
    pub fn product(&self, padded: &[f64], short: &[f64], shift: usize, out: &mut [f64]) {
        product(self.backend, self, padded, short, shift, out);
    }

    /// Fills `out` with `start` plus each `scalars[i]` times the row that starts at `rows[i stride]`.
    #[inline]
    pub fn combine(&self, start: &[f64], scalars: &[f64], (rows, stride): (&[f64], usize), out: &mut [f64]) {
        combine(self.backend, self, start, scalars, rows, stride, out);
    }
}

kernel! {
    fn store<L>(m: DoubleModulus, row: &[f64], words: &mut [u64]) {
        for (words, &residues) in words.chunks_mut(L::WIDTH).inline_zip(L::view(row)) {
            m.splat().words(residues).store_some_bits(words);
        }
    }
}

kernel! {
    fn product<L>(ring: &DoubleRing, padded: &[f64], short: &[f64], shift: usize, out: &mut [f64]) {
        let mut end = BLOCK - shift;
        for out in out.as_chunks_mut().0 {
            let range = window_range(short.len(), padded.len(), end);
            fill_block::<L>(ring, &[0.0; BLOCK], &short[range.start..range.end], (padded, end - range.start, -1), out);
            end += BLOCK;
        }
    }
}

kernel! {
    fn combine<L>(ring: &DoubleRing, start: &[f64], scalars: &[f64], rows: &[f64], stride: usize, out: &mut [f64]) {
        for (block, (out, start)) in out.as_chunks_mut().0.iter_mut().inline_zip(start.as_chunks().0).enumerate() {
            fill_block::<L>(ring, start, scalars, (rows, block * BLOCK, stride as isize), out);
        }
    }
}

#[inline(always)]
fn fill_block<L: Lanes>(
    ring: &DoubleRing,
    start: &[f64; BLOCK],
    scalars: &[f64],
    rows: StridedRows,
    out: &mut [f64; BLOCK],
) {
    if ring.schedule.wide {
        block::combine::<L, true>(ring.modulus.splat(), ring.schedule, start, scalars, rows, out);
    } else {
        block::combine::<L, false>(ring.modulus.splat(), ring.schedule, start, scalars, rows, out);
    }
}
