//! Numbers of unknown size from their residues.

use crate::crt::{CrtTree, IncrementalCrt, bounded_rational_reconstruction};
use crate::integer::{BitTest, bits, max_bits, residue, symmetric};
use crate::lean::CollectVec;
use crate::word::WordModulus;
use crate::{AsLimbs, Context, Int, Nat, Result, parallel};

/// The bits by which a modulus exceeds the numbers found before they are taken to be final.
const SETTLED_BITS: usize = 16;
/// The residues from which threads share the work.
const PARALLEL_RESIDUES: usize = 1 << 12;

/// The residues of a list of numbers modulo more and more primes.
///
/// Only one weighted sum of the numbers is followed from prime to prime. When it has settled, the numbers are put
/// together in nearly linear time. They are guesses, which the caller must check.
pub struct Multimodular {
    images: Vec<(WordModulus, Vec<u64>)>,
    sum: IncrementalCrt,
}

impl Default for Multimodular {
    fn default() -> Self {
        Self { images: Vec::new(), sum: IncrementalCrt::new(1) }
    }
}

impl Multimodular {
    /// Takes in the residues of all the numbers modulo a new prime.
    pub fn add(&mut self, prime: WordModulus, residues: Vec<u64>) {
        let weight = |i: u64| 1 + ((i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 61);
        let sum: u128 = residues.iter().zip(0..).map(|(&c, i)| u128::from(c) * u128::from(weight(i))).sum();
        self.sum.add(&prime, &[prime.reduce_int(&sum.into())]);
        self.images.push((prime, residues));
    }

    /// How many primes to add before the next guess.
    pub fn next_batch(&self) -> usize {
        1 + self.images.len() / 8
    }

    /// The numbers, if they look like integers. Fails only when stopped.
    pub fn integers(&self, ctx: &Context) -> Result<Option<Vec<Int>>> {
        let is_settled = |values: &[Int]| max_bits(values) + SETTLED_BITS <= self.sum.modulus().bit_len();
        if !is_settled(self.sum.values()) {
            return Ok(None);
        }
        Ok(Some(self.times(&Nat::ONE, ctx)?).filter(|values| is_settled(values)))
    }

    /// The numerators over a common denominator, if the numbers look like fractions. Fails only when stopped.
    pub fn fractions(&self, ctx: &Context) -> Result<Option<(Vec<Int>, Nat)>> {
        let modulus = self.sum.modulus();
        let room = modulus.bit_len().saturating_sub(SETTLED_BITS);
        let denominator_of = |c: &Int, size: usize| {
            let fraction =
                bounded_rational_reconstruction(c, modulus, &(Nat::ONE << size), &(Nat::ONE << (room - size)));
            fraction.map(|(_, denominator)| denominator)
        };
        let Some(mut denominator) = denominator_of(&self.sum.values()[0], room / 2) else { return Ok(None) };
        let (mut values, size) = (self.times(&denominator, ctx)?, room - room / 4);
        // Small primes may have cancelled from the denominator of the sum.
        while let Some(large) = values.iter().find(|c| bits(c) > size + 1) {
            ctx.check()?;
            let Some(missing) = denominator_of(large, size).filter(|_| denominator.bit_len() <= room) else {
                return Ok(None);
            };
            values.iter_mut().for_each(|c| *c = symmetric(&residue(&(&*c * &missing), modulus), modulus));
            denominator *= missing;
        }
        Ok(Some((values, denominator)))
    }

    /// The representatives nearest to zero of the numbers times `scale`.
    fn times(&self, scale: &Nat, ctx: &Context) -> Result<Vec<Int>> {
        let (primes, scales): (Vec<_>, Vec<_>) =
            self.images.iter().map(|(prime, _)| (prime.get(), prime.reduce_words(&scale.limbs()))).unzip();
        let (tree, count) = (CrtTree::new(&primes), self.images.first().map_or(0, |image| image.1.len()));
        let large = count * primes.len() >= PARALLEL_RESIDUES;
        let combine = |i: usize| {
            if large {
                ctx.check()?;
            }
            let residues = self.images.iter().zip(&scales).map(|((prime, image), scale)| prime.mul(image[i], *scale));
            Ok(tree.combine_symmetric(&residues.collect::<Vec<_>>()))
        };
        parallel::map(large, 0..count, combine).into_iter().try_collect_vec()
    }
}
