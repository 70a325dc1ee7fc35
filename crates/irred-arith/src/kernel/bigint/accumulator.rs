//! Sums of products of integers, each by the method that suits its lengths.

use super::costs::{NumberMethod, is_short_product, number_method};
use super::digits::{ColumnSums, Digits, MAX_COLUMN_TERMS};
use super::kronecker;
use crate::AsLimbs;
use crate::Int;
use crate::kernel::limbs::{self, Number};
use crate::kernel::simd::lanes::Backend;
use crate::number::bits;
use crate::word;

/// A sum of products that allocates nothing for each term, unless that is very long.
pub(crate) struct Accumulator {
    backend: Backend,
    /// The sums of the short positive and negative products.
    parts: [Vec<u64>; 2],
    /// The sum of the middling products, the most terms in any of its columns, and room for the factors.
    columns: ColumnSums,
    terms: usize,
    factors: [Digits; 2],
    words: Vec<u64>,
    long: Int,
}

impl Accumulator {
    #[inline]
    pub fn new(backend: Backend) -> Self {
        let (parts, columns, factors) = Default::default();
        Self { backend, parts, columns, terms: 0, factors, words: Vec::new(), long: Int::ZERO }
    }

    /// The sum of the products of the pairs.
    #[inline]
    pub fn dot<'a, T: Number + 'a>(&mut self, pairs: impl Iterator<Item = (&'a T, &'a T)>) -> Int {
        pairs.for_each(|(a, b)| self.add(a.as_int(), b.as_int()));
        self.take()
    }

    pub fn add(&mut self, a: &Int, b: &Int) {
        let ((a_sign, a_words), (b_sign, b_words)) = (a.sign_limbs(), b.sign_limbs());
        match number_method(self.backend, a_words.len(), b_words.len()) {
            NumberMethod::Words => {
                let (sum, length) = (&mut self.parts[usize::from(a_sign != b_sign)], a_words.len() + b_words.len() + 1);
                if sum.len() < length {
                    sum.resize(length, 0);
                }
                limbs::add_product(sum, &a_words, &b_words);
            }
            NumberMethod::Digits => self.add_by_digits(&a_words, &b_words, a_sign != b_sign),
            NumberMethod::Library => self.long += a * b,
            NumberMethod::Transforms => self.long += kronecker::mul(self.backend, a, b),
        }
    }

    fn add_by_digits(&mut self, a: &[u64], b: &[u64], subtract: bool) {
        let terms = 2 * a.len().min(b.len());
        if self.terms + terms > MAX_COLUMN_TERMS {
            self.carry();
        }
        self.terms += terms;
        let [left, right] = &mut self.factors;
        left.set(a);
        right.set(b);
        // One more column than a product has takes the growth of the sum.
        self.columns.add_product(self.backend, [left, right], 0, left.get().len() + right.get().len() + 1, subtract);
    }

    /// Moves the sum of the columns to the long one.
    fn carry(&mut self) {
        let negative = self.columns.take(&mut self.words);
        let sum = limbs::signed(negative, &mut self.words);
        self.long = if self.long.is_zero() { sum } else { sum + &self.long };
        self.terms = 0;
    }

    /// The sum, which starts anew.
    pub fn take(&mut self) -> Int {
        if self.terms > 0 {
            self.carry();
        }
        let [plus, minus] = &mut self.parts;
        let mut negative = false;
        if !minus.is_empty() {
            let length = plus.len().max(minus.len());
            plus.resize(length, 0);
            minus.resize(length, 0);
            negative = limbs::sub(plus, minus);
        }
        let sum = limbs::signed(negative, plus);
        self.parts.iter_mut().for_each(Vec::clear);
        if self.long.is_zero() { sum } else { std::mem::take(&mut self.long) + sum }
    }
}

/// a b.
#[inline]
pub(crate) fn mul(backend: Backend, a: &Int, b: &Int) -> Int {
    if is_short_product(a.limb_count(), b.limb_count()) {
        return a * b;
    }
    let mut sum = Accumulator::new(backend);
    sum.add(a, b);
    sum.take()
}

/// The sum of `a b` over a few pairs. Where each a is a word and no b is long, the sum stays on the stack.
pub(super) fn combination(pairs: &[(&Int, &Int)]) -> Int {
    const WORDS: usize = 32;
    let size = |(a, b): &(&Int, &Int)| if a.limb_count() > 1 { 64 * WORDS } else { bits(a) + bits(b) };
    // The carries and the sign take fewer bits than there are pairs, plus one.
    let length = (pairs.iter().map(size).fold(0, usize::max) + pairs.len()) / 64 + 1;
    if length > WORDS {
        let product = |(a, b): &(&Int, &Int)| mul(Backend::current(), a, b);
        return pairs.iter().map(product).reduce(|sum, product| sum + product).unwrap_or_default();
    }
    let sum = &mut [0; WORDS][..length];
    for (a, b) in pairs {
        let ((a_sign, a), (b_sign, b)) = (a.sign_limbs(), b.sign_limbs());
        // In two's complement -a b = a !b + a, which takes no branch on the signs.
        let (factor, flip) = (a.first().copied().unwrap_or(0), u64::from(a_sign != b_sign).wrapping_neg());
        let (mut carry, (low, high)) = (factor & flip, sum.split_at_mut(b.len()));
        for (sum, word) in low.iter_mut().zip(b.iter()) {
            (*sum, carry) = word::mul_add(word ^ flip, factor, *sum, carry);
        }
        for sum in high {
            (*sum, carry) = word::mul_add(flip, factor, *sum, carry);
        }
    }
    limbs::to_integer(sum)
}
