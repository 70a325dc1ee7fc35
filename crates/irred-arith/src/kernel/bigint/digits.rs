//! Sums of products of numbers of some dozens or hundreds of words, by the schoolbook on vectors of 48-bit digits.

use crate::kernel::simd::block::{BlockSum, window_range};
use crate::kernel::simd::buffer::BLOCK;
use crate::kernel::simd::lanes::{Backend, ROUNDER, kernel};
use crate::kernel::simd::modular::{ExactSum, power_of_two};

/// The bits of a digit. Three words make four digits.
pub(super) const DIGIT: usize = 48;

const MASK: u64 = (1 << DIGIT) - 1;

/// The most products of digits that a column can sum.
pub(super) const MAX_COLUMN_TERMS: usize = 1 << 14;

/// The digits of a natural number, with a block of zeros on each side.
#[derive(Debug, Default)]
pub(super) struct Digits(Vec<f64>);

impl Digits {
    pub fn new(words: &[u64]) -> Self {
        let mut digits = Self::default();
        digits.set(words);
        digits
    }

    pub fn set(&mut self, words: &[u64]) {
        let bits = words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize);
        self.0.resize(2 * BLOCK + 4 * words.len().div_ceil(3), 0.0);
        let (out, (whole, rest)) = (self.0[BLOCK..].as_chunks_mut().0, words.as_chunks());
        let cut = |[a, b, c]: [u64; 3]| {
            let digit = |bits: u64| (bits & MASK) as i64 as f64;
            [digit(a), digit(a >> 48 | b << 16), digit(b >> 32 | c << 32), digit(c >> 16)]
        };
        for i in 0..whole.len() {
            out[i] = cut(whole[i]);
        }
        let word = |i: usize| if i < rest.len() { rest[i] } else { 0 };
        out[whole.len()] = cut([word(0), word(1), 0]);
        let end = BLOCK + bits.div_ceil(DIGIT);
        self.0.truncate(end + BLOCK);
        self.0[end..][..BLOCK].copy_from_slice(&[0.0; BLOCK]);
    }

    /// The digits without the zeros around them.
    #[inline]
    pub fn get(&self) -> &[f64] {
        &self.0[BLOCK..self.0.len() - BLOCK]
    }
}

/// For a block of columns, the signed sums of the low halves of their products, and of the high halves.
type Halves = [[u64; BLOCK]; 2];

/// Consecutive columns of a sum of products of digits, before the carries.
#[derive(Default)]
pub(super) struct ColumnSums(Vec<Halves>);

impl ColumnSums {
    /// Adds or subtracts `count` columns of a b, or a few more, from column `first` on.
    pub fn add_product(&mut self, backend: Backend, [a, b]: [&Digits; 2], first: usize, count: usize, subtract: bool) {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let blocks = count.div_ceil(BLOCK);
        if self.0.len() < blocks {
            self.0.resize(blocks, [[0; BLOCK]; 2]);
        }
        add_product(backend, &mut self.0[..blocks], short.get(), &long.0, first, subtract);
    }

    /// Replaces `words` by the sum modulo the unit of the first missing column, and leaves no columns. Tells whether
    /// the sum is negative, if it is smaller than that unit.
    pub fn take(&mut self, words: &mut Vec<u64>) -> bool {
        words.resize(self.0.len() * BLOCK / 4 * 3, 0);
        let (out, mut carry) = (words.as_chunks_mut::<3>().0, 0i64);
        for (block, [low, high]) in self.0.iter().enumerate() {
            for group in 0..BLOCK / 4 {
                let mut digits = [0; 4];
                for i in 0..4 {
                    let total = carry + low[4 * group + i] as i64;
                    (digits[i], carry) = (total as u64 & MASK, (total >> DIGIT) + high[4 * group + i] as i64);
                }
                let [a, b, c, d] = digits;
                out[block * (BLOCK / 4) + group] = [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16];
            }
        }
        self.0.clear();
        carry < 0
    }
}

kernel! {
    /// High parts count in digits from the bottom of their binade, so 16 products fit them. As many rounding errors
    /// fit the low parts, or one fewer without fused products.
    fn add_product<L>(columns: &mut [Halves], short: &[f64], padded: &[f64], first: usize, subtract: bool) {
        let (vectors, mut end) = (BLOCK / L::WIDTH, first + BLOCK);
        for [low, high] in columns {
            let range = window_range(short.len(), padded.len(), end);
            let mut i = range.start;
            while i < range.end {
                let stop = range.end.min(i + if L::FUSED { 16 } else { 15 } * BlockSum::<L, true>::CHAINS);
                let empty = ExactSum::<L, true> { high: L::splat(power_of_two(100)), low: L::splat(ROUNDER) };
                let mut sum = BlockSum([empty; 4]);
                sum.add(&short[i..stop], padded, end - i, -1);
                for j in 0..4 {
                    let at = j % vectors * L::WIDTH;
                    let (from, to) = if subtract { (sum.0[j], empty) } else { (empty, sum.0[j]) };
                    L::load_bits(&low[at..]).add_bits(to.low.sub_bits(from.low)).store_bits(&mut low[at..]);
                    L::load_bits(&high[at..]).add_bits(to.high.sub_bits(from.high)).store_bits(&mut high[at..]);
                }
                i = stop;
            }
            end += BLOCK;
        }
    }
}
