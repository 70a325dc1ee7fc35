//! Between coefficients and their residues modulo the primes of the transforms.
//!
//! The way back is the explicit Chinese remainder theorem (Montgomery and Silverman, 1990; Bernstein and Sorenson,
//! 2007). With M the product of the primes p and y = r (M/p)^-1 modulo p, the integer nearest to zero is
//! Σ y M/p - k M, where k is Σ y/p rounded. Reducing the constants M/p and M reduces the result.

mod limbs;
mod words;

use std::sync::{Arc, OnceLock};

pub use limbs::LimbRns;
pub use words::WordRns;

use crate::kernel::ntt::{MAX_PRIMES, NttPrime};
use crate::kernel::simd::buffer::AlignedRows;
use crate::kernel::simd::lanes::{Backend, Vector};
use crate::kernel::simd::modular::{DoubleModulus, balanced};

/// A ring whose elements are stored as runs of words, with enough primes for sums of a certain number of products.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a word rns is made for each product, and must not allocate")]
pub enum Rns {
    /// Residues of one word.
    Words(WordRns),
    /// Residues or integers of several words.
    Limbs(Arc<LimbRns>),
}

impl Rns {
    /// The words of one coefficient of a result, and of a factor.
    pub fn width(&self) -> usize {
        match self {
            Self::Words(_) => 1,
            Self::Limbs(rns) => rns.width(),
        }
    }

    /// The most products in one sum. It is at least the number that was asked for.
    pub(crate) fn capacity(&self) -> usize {
        let factor_bits = match self {
            Self::Words(rns) => rns.factor_bits(),
            Self::Limbs(rns) => rns.factor_bits(),
        };
        let bits: f64 = self.primes().iter().map(|prime| prime.modulus.p.log2()).sum();
        (bits - 1.01 - 2.0 * factor_bits).exp2() as usize
    }

    pub(crate) fn backend(&self) -> Backend {
        match self {
            Self::Words(rns) => rns.backend,
            Self::Limbs(rns) => rns.backend,
        }
    }

    pub(crate) fn primes(&self) -> &[RnsPrime] {
        match self {
            Self::Words(rns) => rns.primes(),
            Self::Limbs(rns) => rns.primes,
        }
    }

    /// A row of reduced residues for each prime, padded with zeros.
    pub(crate) fn to_rns(&self, coefficients: &[u64]) -> AlignedRows {
        let mut rows = AlignedRows::scratch(self.primes().len(), coefficients.len() / self.width());
        match self {
            Self::Words(rns) => rns.to_rns(coefficients, &mut rows),
            Self::Limbs(rns) => rns.to_rns(coefficients, &mut rows),
        }
        rows
    }

    /// Fills `out` with the coefficients whose residues, times the power of two `scale`, are in the columns from
    /// `start` on. Residues are at most 3.5 times their prime, and a block of columns after the last is readable.
    pub(crate) fn reconstruct(&self, rows: &AlignedRows, start: usize, scale: usize, out: &mut [u64]) {
        match self {
            Self::Words(rns) => rns.reconstruct(rows, start, scale, out),
            Self::Limbs(rns) => rns.reconstruct(rows, start, scale, out),
        }
    }
}

/// One prime p of an RNS.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RnsPrime {
    pub modulus: DoubleModulus,
    /// The inverse of the product of the other primes.
    weight: f64,
}

impl RnsPrime {
    /// The first `count` primes.
    fn first(count: usize) -> &'static [Self] {
        static KNOWN: [OnceLock<Vec<RnsPrime>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        KNOWN[count - 1].get_or_init(|| Self::with_weights(count))
    }

    fn with_weights(count: usize) -> Vec<Self> {
        let primes: Vec<_> = (0..count).map(NttPrime::get).collect();
        let weighted = |prime: &&NttPrime| {
            let (word, p) = (&prime.word, prime.word.get());
            let others = primes.iter().map(|other| other.word.get()).filter(|&other| other != p);
            let product = others.fold(1, |product, other| word.mul(product, if other > p { other - p } else { other }));
            Self { modulus: prime.float, weight: balanced(word.inv_unit(product), p) }
        };
        primes.iter().map(weighted).collect()
    }

    /// The reduced weight over `scale`, a power of two that divides p - 1.
    #[inline(always)]
    fn weight_over<V: Vector>(&self, scale: usize) -> V {
        let m = self.modulus.splat::<V>();
        let inverse = if scale == 1 { 1.0 } else { (1.0 - self.modulus.p) / scale as f64 };
        m.reduce(m.mul(V::splat(self.weight), V::splat(inverse)))
    }
}
