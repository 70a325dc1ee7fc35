//! Big integers as 64-bit limbs. Where `dashu-int` keeps 32-bit words, as in WebAssembly, those are paired in a copy.

#![allow(clippy::disallowed_methods, reason = "this module stands between them and all other code")]

use std::ops::Deref;

use crate::number::{Int, Nat, Sign};

/// The limbs of an absolute value, lowest first and without leading zeros.
pub struct LimbView<'a>(words::Storage<'a>);

impl Deref for LimbView<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        self.0.as_slice()
    }
}

/// Access to the 64-bit limbs of a big integer, on any target.
pub trait AsLimbs {
    /// The sign, and the limbs of the absolute value.
    fn sign_limbs(&self) -> (Sign, LimbView<'_>);

    /// The number of limbs, in constant time.
    fn limb_count(&self) -> usize;

    /// The number with these limbs, lowest first.
    fn from_limbs(limbs: &[u64]) -> Self;

    /// The limbs of the absolute value.
    #[inline]
    fn limbs(&self) -> LimbView<'_> {
        self.sign_limbs().1
    }
}

const WORDS_PER_LIMB: usize = 8 / size_of::<dashu_int::Word>();

impl AsLimbs for Nat {
    #[inline]
    fn sign_limbs(&self) -> (Sign, LimbView<'_>) {
        (Sign::Positive, LimbView(words::paired(self.as_words())))
    }

    #[inline]
    fn limb_count(&self) -> usize {
        self.as_words().len().div_ceil(WORDS_PER_LIMB)
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Self {
        words::number(limbs)
    }
}

impl AsLimbs for Int {
    #[inline]
    fn sign_limbs(&self) -> (Sign, LimbView<'_>) {
        let (sign, words) = self.as_sign_words();
        (sign, LimbView(words::paired(words)))
    }

    #[inline]
    fn limb_count(&self) -> usize {
        self.as_sign_words().1.len().div_ceil(WORDS_PER_LIMB)
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Self {
        words::number(limbs).into()
    }
}

/// The number of bits of |a|.
#[inline]
pub fn bits(a: &Int) -> usize {
    let words = a.as_sign_words().1;
    words.last().map_or(0, |top| 8 * size_of_val(words) - top.leading_zeros() as usize)
}

#[cfg(target_pointer_width = "64")]
mod words {
    pub struct Storage<'a>(&'a [u64]);

    impl Storage<'_> {
        #[inline]
        pub fn as_slice(&self) -> &[u64] {
            self.0
        }
    }

    #[inline]
    pub fn paired(words: &[u64]) -> Storage<'_> {
        Storage(words)
    }

    #[inline]
    pub fn number(limbs: &[u64]) -> super::Nat {
        super::Nat::from_words(limbs)
    }
}

#[cfg(target_pointer_width = "32")]
mod words {
    use std::marker::PhantomData;

    use smallvec::SmallVec;

    use super::Nat;

    /// Up to this many limbs are copied without an allocation.
    const INLINE_LIMBS: usize = 8;

    pub struct Storage<'a>(SmallVec<[u64; INLINE_LIMBS]>, PhantomData<&'a [u32]>);

    impl Storage<'_> {
        #[inline]
        pub fn as_slice(&self) -> &[u64] {
            &self.0
        }
    }

    #[inline]
    pub fn paired(words: &[u32]) -> Storage<'_> {
        let (pairs, rest) = words.as_chunks();
        let mut limbs = SmallVec::with_capacity(pairs.len() + rest.len());
        limbs.extend(pairs.iter().map(|&[low, high]| u64::from(high) << 32 | u64::from(low)));
        if let &[top] = rest {
            limbs.push(top.into());
        }
        Storage(limbs, PhantomData)
    }

    pub fn number(limbs: &[u64]) -> Nat {
        if let &[limb] = limbs {
            return limb.into();
        }
        let pairs: SmallVec<[[u32; 2]; INLINE_LIMBS]> =
            limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
        Nat::from_words(pairs.as_flattened())
    }
}
