//! Exact modular arithmetic in doubles (van der Hoeven, Lecerf and Quintin, 2016).
//!
//! Residues are integers of either sign that are reduced lazily. Their sizes are given in units of the modulus p.

use super::lanes::{Lanes, Vector, kernel};
use super::loops::InlineZip;
pub(crate) use crate::word::power_of_two;

/// The moduli below this leave room for the lazy sums of transforms and matrix products.
pub(crate) const LAZY_LIMIT: u64 = (1 << 49) - (1 << 31);

/// The moduli below this allow single products, and sums of a few.
pub(crate) const FLOAT_LIMIT: u64 = 1 << 50;

/// The residue nearest to zero of `a`, which lies in `0..p`.
#[inline(always)]
pub(crate) fn balanced(a: u64, p: u64) -> f64 {
    a.wrapping_sub(std::hint::select_unpredictable(a > p / 2, p, 0)) as i64 as f64
}

/// A modulus below 2^50 and its reciprocal, alone or in each lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DoubleModulus<V = f64> {
    pub p: V,
    pub inverse: V,
}

impl DoubleModulus {
    #[inline]
    pub fn new(p: u64) -> Self {
        Self { p: p as f64, inverse: 1.0 / p as f64 }
    }

    #[inline(always)]
    pub fn splat<V: Vector>(self) -> DoubleModulus<V> {
        DoubleModulus { p: V::splat(self.p), inverse: V::splat(self.inverse) }
    }
}

impl<V: Vector> DoubleModulus<V> {
    /// A residue of at most p/2 + 1 for an `a` of at most 2^52.
    #[inline(always)]
    pub fn reduce(self, a: V) -> V {
        a.round_product(self.inverse).neg_mul_add(self.p, a)
    }

    /// A residue of a b, which is at most 2^51 p. It is at most p/2 + 3 |a b| / 2^53.
    ///
    /// Below [`LAZY_LIMIT`], sizes s and t with s t < 4 thus give the size 1/2 + 3 s t / 16.
    #[inline(always)]
    pub fn mul(self, a: V, b: V) -> V {
        a.cross(b, (a * b).round_product(self.inverse), self.p)
    }
}

impl<L: Lanes> DoubleModulus<L> {
    /// The words in `0..p` for residues smaller than p.
    #[inline(always)]
    pub fn words(self, a: L) -> L {
        // The sign is read from the word, since a zero may be negative.
        let word = a.value_to_bits();
        word.add_bits(word.if_negative(self.p.value_to_bits()))
    }
}

/// How sums of products of reduced residues are kept exact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SumSchedule {
    /// Whether products need two doubles.
    pub wide: bool,
    /// The number of products between two reductions.
    pub period: usize,
    /// Where the high part of a wide sum starts.
    pub offset: f64,
}

impl SumSchedule {
    /// For a modulus of at most [`FLOAT_LIMIT`]. The period is at least 3.
    #[inline]
    pub fn new(p: u64) -> Self {
        let bits = 2 * ((p / 2 + (p >> 20) + 2).ilog2() as i32 + 1);
        if bits <= 48 {
            return Self { wide: false, period: (1 << (52 - bits).min(20)) - 1, offset: 0.0 };
        }
        // With 2^t terms and a unit of 2^u, the high part needs bits + t <= u + 51, and the low part u - 1 + t <= 52.
        let terms = ((104 - bits) / 2).min(20);
        Self { wide: true, period: (1 << terms) - 1, offset: offset(bits + terms - 51) }
    }
}

/// The start of a high part that counts in units of 2^`unit`, up to 2^51 of either sign.
#[inline(always)]
pub(crate) const fn offset(unit: i32) -> f64 {
    1.5 * power_of_two(52 + unit as i64)
}

/// An exact sum of products. If `WIDE`, `high` stays near an [`offset`], so it rounds each product to its unit, and
/// `low` takes what was rounded off. Otherwise `low` is the sum.
///
/// Each product adds at most half a unit to `low`. Without fused products it adds up to |a b| / 2^53 more, which comes
/// to half of a unit for all that `high` holds: each user leaves room for one more term than it sums.
#[derive(Clone, Copy)]
pub(crate) struct ExactSum<V, const WIDE: bool> {
    pub high: V,
    pub low: V,
}

impl<V: Vector, const WIDE: bool> ExactSum<V, WIDE> {
    #[inline(always)]
    pub fn new(offset: f64) -> Self {
        Self { high: V::splat(offset), low: V::splat(0.0) }
    }

    #[inline(always)]
    pub fn add(&mut self, a: V, b: V) {
        if WIDE {
            let high = a.mul_add(b, self.high);
            self.low = self.low + a.cancel(b, self.high - high);
            self.high = high;
        } else {
            self.low = a.mul_add(b, self.low);
        }
    }

    /// Leaves the reduced sum in `low`.
    #[inline(always)]
    pub fn reduce(&mut self, m: DoubleModulus<V>, offset: f64) {
        if WIDE {
            let (high, zero) = (self.high - V::splat(offset), V::splat(0.0));
            self.low = self.low + high.round_product(m.inverse).cancel(zero - m.p, high);
            self.high = V::splat(offset);
        }
        self.low = m.reduce(self.low);
    }
}

kernel! {
    /// Fills `row` with the reduced residues of `words`, and zeros after them.
    pub(crate) fn load<L>(m: DoubleModulus, words: &[u64], row: &mut [f64]) {
        let (mut out, m) = (L::view_mut(row).iter_mut(), m.splat::<L>());
        for (words, out) in words.chunks(L::WIDTH).inline_zip(&mut out) {
            *out = m.reduce(L::load_some_bits(words).bits_to_value());
        }
        for out in out {
            *out = L::splat(0.0);
        }
    }
}
