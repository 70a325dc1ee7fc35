//! The schoolbook on vectors of digits, one column of the product at a time, and Barrett's reduction on it.

use std::ops::Range;

use super::lanes::{Carryless, Kernel, Lanes, MAX_WORDS};
use super::{Sum, add, load, store};

/// The most words of a factor.
pub const SCHOOLBOOK_WORDS: usize = 48;

/// A factor between two vectors of zeros.
#[derive(Clone, Debug)]
pub(super) struct Padded {
    words: [u64; SCHOOLBOOK_WORDS + 2 * MAX_WORDS],
    /// Even.
    length: usize,
}

impl Padded {
    #[inline(always)]
    pub fn new(a: &[u64]) -> Self {
        let mut words = [0; _];
        words[MAX_WORDS..][..a.len()].copy_from_slice(a);
        Self { words, length: a.len().next_multiple_of(2) }
    }

    #[inline(always)]
    fn digits(&self) -> &[u64] {
        &self.words[MAX_WORDS..][..self.length]
    }

    /// The low and the high digits of the sums for the vector at an even `place` of the product with a.
    #[inline(always)]
    pub fn column<V: Lanes>(&self, a: &[u64], place: usize) -> (V, V) {
        let (first, end) = ((place + 2).saturating_sub(self.length) / 2, (place + V::WORDS).min(a.len()) / 2);
        let (mut sum, mut window) = (Sum::zero(), &self.words[..MAX_WORDS + place + V::WORDS - 2 * first]);
        for digit in &a.as_chunks().0[first..end] {
            sum = sum.add_product(V::splat(digit), V::load(&window[window.len() - V::WORDS..]));
            window = &window[..window.len() - 2];
        }
        sum.digits()
    }

    /// Adds these words of the product with a to the same words of `sum`. The first digit lacks its carry.
    #[inline(always)]
    fn add_product<V: Lanes>(&self, sum: &mut [u64], a: &[u64], places: Range<usize>) {
        let (sum, mut place, mut carry) = (&mut sum[..places.end], places.start, V::splat(&[0; 2]));
        while place < places.end {
            let (low, high) = self.column::<V>(a, place);
            store(load::<V>(&sum[place..]).xor(low).xor(high.after(carry)), &mut sum[place..]);
            (carry, place) = (high, place + V::WORDS);
        }
    }
}

/// Adds the product of two short polynomials.
pub(super) struct ShortProduct<'a>(pub &'a mut [u64], pub &'a [u64], pub &'a [u64]);

impl Kernel for ShortProduct<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(sum, a, b) = self;
        Padded::new(b).add_product::<V>(sum, Padded::new(a).digits(), 0..a.len() + b.len());
    }
}

/// A polynomial f of at most [`SCHOOLBOOK_WORDS`] words. Barrett's reduction by it takes two half products.
#[derive(Clone, Debug)]
pub struct ColumnModulus {
    carryless: Carryless,
    /// f x^`shift`, whose degree n is a multiple of 128, and the quotient of x^2n by that. Both lack their leading term.
    tail: Padded,
    reciprocal: Padded,
    shift: usize,
}

impl ColumnModulus {
    /// Prepares those two polynomials, given as n / 64 words each, if this way suits the processor.
    pub fn new(carryless: Carryless, tail: &[u64], reciprocal: &[u64], shift: usize) -> Option<Self> {
        let new = || Self { carryless, tail: Padded::new(tail), reciprocal: Padded::new(reciprocal), shift };
        (tail.len() <= if carryless.is_native() { SCHOOLBOOK_WORDS } else { 6 }).then(new)
    }

    /// The residue of a, whose degree is below twice that of f, as the start of `room`. It may end in zeros.
    #[inline]
    pub fn reduce<'a>(&self, a: &[u64], room: &'a mut [u64; 2 * SCHOOLBOOK_WORDS + 2]) -> &'a [u64] {
        self.carryless.fitting(self.tail.length).run(Reduce(self, a, room));
        &room[..self.tail.length - self.shift / 64]
    }
}

struct Reduce<'a>(&'a ColumnModulus, &'a [u64], &'a mut [u64; 2 * SCHOOLBOOK_WORDS + 2]);

impl Kernel for Reduce<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(ColumnModulus { tail, reciprocal, shift, .. }, a, out) = self;
        let (n, words, bits) = (tail.length, shift / 64, shift % 64);
        let mut shifted = [0; 2 * SCHOOLBOOK_WORDS + 2];
        let target = &mut shifted[words..][..a.len() + 1];
        target[0] = if a.is_empty() { 0 } else { a[0] << bits };
        for i in 1..a.len() {
            target[i] = a[i] << bits | a[i - 1] >> 1 >> (63 - bits);
        }
        if let [.., top] = a {
            target[a.len()] = top >> 1 >> (63 - bits);
        }
        let (low, high) = shifted[..2 * n].split_at_mut(n);
        out[n - 2..2 * n].fill(0);
        reciprocal.add_product::<V>(out, high, n - 2..2 * n);
        add(high, &out[n..]);
        tail.add_product::<V>(low, high, 0..n);
        shifted[n] = 0;
        let source = &shifted[words..=n];
        for i in 0..n - words {
            out[i] = source[i] >> bits | source[i + 1] << 1 << (63 - bits);
        }
    }
}
