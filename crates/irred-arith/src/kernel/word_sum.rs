//! Sums of products of words, with one reduction at the end.

use crate::word::{WordModulus, wide_product};

/// A sum of three words.
#[derive(Clone, Copy, Default)]
pub(super) struct WordSum {
    low: u128,
    carries: u64,
}

impl From<u128> for WordSum {
    #[inline(always)]
    fn from(low: u128) -> Self {
        Self { low, carries: 0 }
    }
}

impl WordSum {
    #[inline(always)]
    pub fn add(&mut self, a: u64, b: u64) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(wide_product(a, b));
        self.carries = self.carries.wrapping_add(u64::from(carry));
    }

    #[inline(always)]
    pub fn plus(self, term: u128) -> Self {
        let (low, carry) = self.low.overflowing_add(term);
        Self { low, carries: self.carries.wrapping_add(u64::from(carry)) }
    }

    #[inline(always)]
    pub fn doubled(self) -> Self {
        Self { low: self.low << 1, carries: self.carries << 1 | (self.low >> 127) as u64 }
    }

    #[inline(always)]
    pub fn low_word(self) -> u64 {
        self.low as u64
    }

    /// The sum over 2^64, rounded down.
    #[inline(always)]
    pub fn high_words(self) -> u128 {
        u128::from(self.carries) << 64 | self.low >> 64
    }

    /// Adds each `a[i] b[i]`.
    #[inline(always)]
    pub fn dot(mut self, a: &[u64], b: &[u64]) -> Self {
        for i in 0..a.len().min(b.len()) {
            self.add(a[i], b[i]);
        }
        self
    }

    /// Adds the products of the entries of `a` from its start with those of `b` from its end.
    #[inline(always)]
    pub fn dot_reversed(mut self, a: &[u64], b: &[u64]) -> Self {
        let length = a.len().min(b.len());
        let (a, b) = (&a[..length], &b[b.len() - length..][..length]);
        for i in 0..length {
            self.add(a[i], b[length - 1 - i]);
        }
        self
    }

    /// Coefficient k of the product of two polynomials, which has one.
    #[inline(always)]
    pub fn coefficient(a: &[u64], b: &[u64], k: usize) -> Self {
        let first = (k + 1).saturating_sub(b.len());
        if !std::ptr::eq(a, b) {
            return Self::default().dot_reversed(&a[first..], &b[..k + 1 - first]);
        }
        let half = Self::default().dot_reversed(&a[first..k.div_ceil(2)], &a[..k + 1 - first]);
        let mut sum = half.doubled();
        if k.is_multiple_of(2) {
            sum.add(a[k / 2], a[k / 2]);
        }
        sum
    }

    /// The residue of a sum of products of residues.
    #[inline(always)]
    pub fn reduce(self, m: &WordModulus) -> u64 {
        let mut high = (self.low >> 64) as u64;
        if self.carries != 0 || high >= m.get() {
            high = m.reduce_wide(u128::from(self.carries) << 64 | u128::from(high));
        }
        m.reduce_wide(u128::from(high) << 64 | u128::from(self.low as u64))
    }
}
