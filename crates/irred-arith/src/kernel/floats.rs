//! Quadratic methods on lists of reduced residues in doubles, modulo a word below [`FLOAT_LIMIT`].

use super::block::{self, Walk, window_range};
use super::buffer::BLOCK;
use super::float::{FLOAT_LIMIT, Modulus, Summation};
use super::lanes::{Lanes, kernel};
use super::loops::Along;
use super::{Backend, Words};

/// Z/n in doubles. The lists that it fills are whole blocks.
#[derive(Clone, Copy)]
pub(super) struct Floats {
    pub backend: Backend,
    pub modulus: Modulus,
    pub summation: Summation,
}

impl Floats {
    /// The same ring as `words`, if its modulus is small enough for this processor.
    #[inline]
    pub fn new(words: &Words) -> Option<Self> {
        let n = words.modulus.get();
        let summation = Summation::new(n.min(FLOAT_LIMIT));
        let suits = n < FLOAT_LIMIT && (!summation.wide || words.backend.fuses());
        suits.then(|| Self { backend: words.backend, modulus: words.float(), summation })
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
    /// [`Floats::load`].
    pub(super) fn load<L>(m: Modulus, words: &[u64], row: &mut [f64]) {
        let (mut out, m) = (L::view_mut(row).iter_mut(), m.splat::<L>());
        for (words, out) in words.chunks(L::WIDTH).along(&mut out) {
            *out = m.reduce(L::load_some_bits(words).bits_to_value());
        }
        for out in out {
            *out = L::splat(0.0);
        }
    }
}

kernel! {
    fn store<L>(m: Modulus, row: &[f64], words: &mut [u64]) {
        for (words, &residues) in words.chunks_mut(L::WIDTH).along(L::view(row)) {
            m.splat().words(residues).store_some_bits(words);
        }
    }
}

kernel! {
    fn product<L>(ring: &Floats, padded: &[f64], short: &[f64], shift: usize, out: &mut [f64]) {
        let mut end = BLOCK - shift;
        for out in out.as_chunks_mut().0 {
            let range = window_range(short.len(), padded.len(), end);
            fill_block::<L>(ring, &[0.0; BLOCK], &short[range.start..range.end], (padded, end - range.start, -1), out);
            end += BLOCK;
        }
    }
}

kernel! {
    fn combine<L>(ring: &Floats, start: &[f64], scalars: &[f64], rows: &[f64], stride: usize, out: &mut [f64]) {
        for (block, (out, start)) in out.as_chunks_mut().0.iter_mut().along(start.as_chunks().0).enumerate() {
            fill_block::<L>(ring, start, scalars, (rows, block * BLOCK, stride as isize), out);
        }
    }
}

#[inline(always)]
fn fill_block<L: Lanes>(ring: &Floats, start: &[f64; BLOCK], scalars: &[f64], rows: Walk, out: &mut [f64; BLOCK]) {
    if ring.summation.wide {
        block::combine::<L, true>(ring.modulus.splat(), ring.summation, start, scalars, rows, out);
    } else {
        block::combine::<L, false>(ring.modulus.splat(), ring.summation, start, scalars, rows, out);
    }
}
