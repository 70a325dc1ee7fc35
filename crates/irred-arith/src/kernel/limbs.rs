//! Numbers as runs of words of a fixed width, lowest word first, and lists of them end to end.

use super::simd::loops::InlineZip;
use crate::number::Sign;
use crate::word::{self, mul_add};
use crate::{AsLimbs, Int, Nat};

/// A big integer, with or without a sign.
pub trait Number: Sync {
    /// The same number with a sign.
    fn as_int(&self) -> &Int;
}

impl Number for Int {
    #[inline]
    fn as_int(&self) -> &Int {
        self
    }
}

impl Number for Nat {
    #[inline]
    fn as_int(&self) -> &Int {
        self.as_ibig()
    }
}

/// `a += b`, where `b` is not shorter. Returns the carry.
#[inline(always)]
pub(super) fn add(a: &mut [u64], b: &[u64]) -> bool {
    let (b, mut carry) = (&b[..a.len()], false);
    for i in 0..a.len() {
        (a[i], carry) = a[i].carrying_add(b[i], carry);
    }
    carry
}

/// `a -= b`, where `b` is not shorter. Returns the borrow.
#[inline(always)]
pub(super) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let (b, mut borrow) = (&b[..a.len()], false);
    for i in 0..a.len() {
        (a[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    borrow
}

/// Adds `a factor` to as many words of `sum` as `a` has. Returns the carry.
#[inline(always)]
pub(super) fn add_multiple(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (sum, mut carry) = (&mut sum[..a.len()], 0);
    for i in 0..a.len() {
        (sum[i], carry) = mul_add(a[i], factor, sum[i], carry);
    }
    carry
}

/// The two's complement of `a`, in place.
#[inline]
pub(super) fn negate(a: &mut [u64]) {
    let mut carry = true;
    for word in a {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

/// `sum += a b`, where `sum` is longer than both together. What overflows it is dropped.
#[inline(always)]
pub(super) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut overflow = false;
    for (i, &factor) in short.iter().enumerate() {
        let carry = add_multiple(&mut sum[i..], long, factor);
        (sum[i + long.len()], overflow) = sum[i + long.len()].carrying_add(carry, overflow);
    }
    for s in &mut sum[a.len() + b.len()..] {
        (*s, overflow) = s.overflowing_add(u64::from(overflow));
        if !overflow {
            break;
        }
    }
}

/// [`word::bits_at`] from a place that is not negative.
#[inline]
pub(super) fn bits_at(words: &[u64], start: usize) -> u64 {
    word::bits_at(words, start as i64)
}

/// The bits that a number in two's complement needs, its sign included.
#[inline]
pub(super) fn signed_bits(words: &[u64]) -> usize {
    let sign = (words[words.len() - 1] as i64 >> 63) as u64;
    words.iter().rposition(|&word| word != sign).map_or(1, |i| 64 * i + (words[i] ^ sign).ilog2() as usize + 2)
}

/// The number with these words. One of at most two words takes no memory.
#[inline]
pub(super) fn to_natural(mut words: &[u64]) -> Nat {
    while let [rest @ .., 0] = words {
        words = rest;
    }
    match *words {
        [] => Nat::ZERO,
        [low] => low.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        _ => Nat::from_limbs(words),
    }
}

/// The integer of this sign with these words in two's complement, which are overwritten.
#[inline]
pub(super) fn signed(negative: bool, words: &mut [u64]) -> Int {
    if negative {
        negate(words);
    }
    Int::from_parts(Sign::from(negative), to_natural(words))
}

/// [`signed`] by the top bit.
#[inline]
pub(super) fn to_integer(words: &mut [u64]) -> Int {
    signed(words[words.len() - 1] >> 63 == 1, words)
}

/// The inverse of [`flatten`] for natural numbers, which may use their top bit.
pub fn to_naturals(flat: &[u64], width: usize) -> Vec<Nat> {
    flat.chunks_exact(width).map(to_natural).collect()
}

/// The integers in `width` words each, in two's complement.
pub fn flatten(values: &[impl Number], width: usize) -> Vec<u64> {
    let mut flat = vec![0; values.len() * width];
    flatten_into(values, width, &mut flat);
    flat
}

/// [`flatten`] onto zeros, as far as they reach.
pub(super) fn flatten_into(values: &[impl Number], width: usize, flat: &mut [u64]) {
    for (slot, value) in flat.chunks_exact_mut(width).inline_zip(values) {
        let (sign, words) = value.as_int().sign_limbs();
        slot.iter_mut().inline_zip(&*words).for_each(|(slot, &word)| *slot = word);
        if sign == Sign::Negative {
            negate(slot);
        }
    }
}

/// The inverse of [`flatten`].
pub fn to_integers(mut flat: Vec<u64>, width: usize) -> Vec<Int> {
    flat.chunks_exact_mut(width).map(to_integer).collect()
}
