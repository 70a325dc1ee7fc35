//! One linear condition on the true factors.

use irred_arith::AsLimbs;
use irred_arith::Nat;
use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;

/// A column of the knapsack: a residue for each local factor. Over a true factor their sum is within 2^`bound_bits` of a
/// multiple of the modulus.
#[derive(Clone, Debug)]
pub struct Column {
    /// The residues, each below the modulus.
    pub residues: Vec<Nat>,
    /// The modulus.
    pub modulus: Nat,
    /// log2 of the proved bound.
    pub bound_bits: usize,
}

impl Column {
    /// Whether these local factors meet the condition.
    pub fn admits(&self, block: &[usize]) -> bool {
        let sum = block.iter().fold(Nat::ZERO, |sum, &i| sum + &self.residues[i]) % &self.modulus;
        let distance = (&self.modulus - &sum).min(sum);
        distance.is_zero() || (distance - 1u8).bit_len() <= self.bound_bits
    }

    /// The condition on the fractions `residue / modulus` to 64 bits, unless it has fewer than 4 useful bits.
    pub(super) fn sieve(&self) -> Option<WordSieve> {
        let length = self.modulus.bit_len();
        let exponent = (self.bound_bits + 65).saturating_sub(length);
        if exponent > 61 {
            return None;
        }
        let top = |a: &Nat| (a >> length.saturating_sub(64)).limbs().first().map_or(0, |&word| u128::from(word));
        let modulus = top(&self.modulus);
        let keys = self.residues.iter().map(|a| ((top(a) << 64) / modulus) as u64).collect_vec();
        // Each key is off by less than 4.
        Some(WordSieve { keys, tolerance: (1 << exponent) + 4 * self.residues.len() as u64 })
    }
}

/// Multiples of 2^-64 whose sum over a true factor is within the tolerance of an integer.
#[derive(Clone)]
pub(super) struct WordSieve {
    pub(super) keys: Vec<u64>,
    /// Below 2^62.
    pub(super) tolerance: u64,
}

impl WordSieve {
    #[inline]
    pub(super) fn passes(&self, sum: u64) -> bool {
        sum.wrapping_add(self.tolerance) <= 2 * self.tolerance
    }

    pub(super) fn admits(&self, block: &[usize]) -> bool {
        self.passes(block.iter().fold(0, |sum, &i| sum.wrapping_add(self.keys[i])))
    }

    /// A small linear combination of the sieves, which are sorted by tolerance. A single column can be blind, as the
    /// trace is where all local factors have trace 0.
    pub(super) fn blend(sieves: &[Self], count: usize) -> Self {
        let Some((first, others)) = sieves.split_first() else { return Self { keys: vec![0; count], tolerance: 0 } };
        let mut blend = first.clone();
        let loosest = first.tolerance.saturating_mul(16).clamp(1 << 44, 1 << 58);
        for (other, weight) in others.iter().zip([3, 7, 17]) {
            let tolerance = other.tolerance.saturating_mul(weight).saturating_add(blend.tolerance);
            if tolerance <= loosest {
                blend.tolerance = tolerance;
                blend.keys.iter_mut().zip(&other.keys).for_each(|(a, b)| *a = a.wrapping_add(b.wrapping_mul(weight)));
            }
        }
        blend
    }
}
