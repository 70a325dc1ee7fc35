//! Between coefficients and their residues modulo the primes of the transforms.
//!
//! The way back is the explicit Chinese remainder theorem (Montgomery and Silverman, 1990; Bernstein and Sorenson,
//! 2007). With M the product of the primes p and y = r (M/p)^-1 modulo p, the integer nearest to zero is
//! Σ y M/p - k M, where k is Σ y/p rounded. Reducing the constants M/p and M reduces the result.

mod limbs;
mod words;

use std::sync::{Arc, OnceLock};

pub use limbs::LimbCodec;
pub use words::WordCodec;

use super::Backend;
use super::buffer::Rows;
use super::float::{Modulus, balanced};
use super::lanes::Vector;
use super::transform::{MAX_PRIMES, Prime};

/// A ring whose elements are stored as runs of words, with enough primes for sums of a certain number of products.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a word codec is made for each product, and must not allocate")]
pub enum Codec {
    /// Residues of one word.
    Words(WordCodec),
    /// Residues or integers of several words.
    Limbs(Arc<LimbCodec>),
}

impl Codec {
    /// The words of one coefficient of a result, and of a factor.
    pub fn width(&self) -> usize {
        match self {
            Self::Words(_) => 1,
            Self::Limbs(codec) => codec.width(),
        }
    }

    /// The most products in one sum. It is at least the number that was asked for.
    pub(super) fn capacity(&self) -> usize {
        let factor_bits = match self {
            Self::Words(codec) => codec.factor_bits(),
            Self::Limbs(codec) => codec.factor_bits(),
        };
        let bits: f64 = self.channels().iter().map(|channel| channel.modulus.p.log2()).sum();
        (bits - 1.01 - 2.0 * factor_bits).exp2() as usize
    }

    pub(super) fn backend(&self) -> Backend {
        match self {
            Self::Words(codec) => codec.backend,
            Self::Limbs(codec) => codec.backend,
        }
    }

    pub(super) fn channels(&self) -> &[Channel] {
        match self {
            Self::Words(codec) => codec.channels(),
            Self::Limbs(codec) => codec.channels,
        }
    }

    /// A row of reduced residues for each prime, padded with zeros.
    pub(super) fn spread(&self, coefficients: &[u64]) -> Rows {
        let mut rows = Rows::scratch(self.channels().len(), coefficients.len() / self.width());
        match self {
            Self::Words(codec) => codec.spread(coefficients, &mut rows),
            Self::Limbs(codec) => codec.spread(coefficients, &mut rows),
        }
        rows
    }

    /// Fills `out` with the coefficients whose residues, times the power of two `scale`, are in the columns from
    /// `start` on. Residues are at most 3.5 times their prime, and a block of columns after the last is readable.
    pub(super) fn gather(&self, rows: &Rows, start: usize, scale: usize, out: &mut [u64]) {
        match self {
            Self::Words(codec) => codec.gather(rows, start, scale, out),
            Self::Limbs(codec) => codec.gather(rows, start, scale, out),
        }
    }
}

/// One prime p of a codec.
#[derive(Clone, Copy, Debug)]
pub(super) struct Channel {
    pub modulus: Modulus,
    /// The inverse of the product of the other primes.
    weight: f64,
}

impl Channel {
    /// The first `count` primes.
    fn first(count: usize) -> &'static [Self] {
        static KNOWN: [OnceLock<Vec<Channel>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        KNOWN[count - 1].get_or_init(|| Self::weigh(count))
    }

    fn weigh(count: usize) -> Vec<Self> {
        let primes: Vec<_> = (0..count).map(Prime::get).collect();
        let channel = |prime: &&Prime| {
            let (word, p) = (&prime.word, prime.word.get());
            let others = primes.iter().map(|other| other.word.get()).filter(|&other| other != p);
            let product = others.fold(1, |product, other| word.mul(product, if other > p { other - p } else { other }));
            Self { modulus: prime.float, weight: balanced(word.inv(product).unwrap_or(0), p) }
        };
        primes.iter().map(channel).collect()
    }

    /// The reduced weight over `scale`, a power of two that divides p - 1.
    #[inline(always)]
    fn weight_over<V: Vector>(&self, scale: usize) -> V {
        let m = self.modulus.splat::<V>();
        let inverse = if scale == 1 { 1.0 } else { (1.0 - self.modulus.p) / scale as f64 };
        m.reduce(m.mul(V::splat(self.weight), V::splat(inverse)))
    }
}
