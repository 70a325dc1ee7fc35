//! From Z\[x\] to monic modular images, and back.

use std::sync::OnceLock;

use irred_arith::crt::{CrtTree, IncrementalCrt, bounded_rational_reconstruction, rational_reconstruction};
use irred_arith::integer::{self, BitTest, bits};
use irred_arith::kernel::{BigModulus, integers};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result, parallel, prime};

use super::{split_content, tuning};
use crate::domain::{BigModular, WordField};
use crate::{Ring, dense};

/// f with its coefficients mapped into `ring`.
pub fn image<R: Ring>(ring: &R, f: &[Int]) -> Vec<R::Elem> {
    dense::trimmed(ring, f.iter().map(|c| ring.int(c)).collect_vec())
}

/// Each of the [`image_primes`] has more bits than this.
pub const IMAGE_PRIME_BITS: usize = 49;

/// The fields of the primes below 2^50, descending. The first few hundred are searched for only once.
pub fn image_primes() -> impl Iterator<Item = WordField> {
    const FIRST: u64 = (1 << 50) - 27;
    static KNOWN: [OnceLock<Option<u64>>; 512] = [const { OnceLock::new() }; 512];
    let mut last = None;
    (0..).map_while(move |i| {
        let next = || last.map_or(Some(FIRST), |p| prime::primes_below(p).next());
        last = KNOWN.get(i).map_or_else(next, |known| *known.get_or_init(next));
        last.map(WordField::new)
    })
}

/// A guess at the primitive polynomial whose monic associate is `monic` modulo `modulus`, and whose leading
/// coefficient divides `lead`. The caller must check it.
///
/// The guess is right once the modulus exceeds 2^20 times the coefficients of `lead` times that associate. It is
/// usually right once the modulus exceeds twice the square of the polynomial's own coefficients.
pub fn guess_from_monic(monic: &[Nat], modulus: &Nat, lead: &Int) -> Option<Vec<Int>> {
    let ring = BigModular::new(modulus.clone());
    let scaled = |c: &Nat, scale: &Int| integer::symmetric(&ring.int(&integers::mul(c, scale)), modulus);
    let is_small = |c: &Int, spare: usize| bits(c) + spare <= modulus.bit_len();
    let multiple = |scale: &Int| {
        let spare = 2 + 16 / monic.len();
        let small = |c| Some(scaled(c, scale)).filter(|c| is_small(c, spare));
        monic.iter().map(small).collect::<Option<Vec<Int>>>().map(|f| split_content(f).1)
    };
    if let Some(f) = is_small(lead, 2).then(|| multiple(lead)).flatten() {
        return Some(f);
    }
    if bits(lead) == 1 {
        return None;
    }
    let mut denominator = Int::ONE;
    for c in monic.iter().rev() {
        let c = scaled(c, &denominator);
        if !is_small(&c, 16) {
            denominator *= rational_reconstruction(&c, modulus)?.1;
            if !(lead % &denominator).is_zero() {
                return None;
            }
        }
    }
    is_small(&denominator, 2).then(|| multiple(&denominator)).flatten()
}

/// Monic polynomials of fixed degrees, known modulo more and more primes, whose primitive multiples over Z are wanted.
///
/// Only one weighted sum of the coefficients is followed from prime to prime. The coefficients themselves are put
/// together when that sum looks like a small fraction, or like a small integer over `lead`.
pub(super) struct MonicCrt<'a> {
    lengths: Vec<usize>,
    /// A multiple of the leading coefficient of each primitive polynomial.
    lead: &'a Int,
    primes: Vec<u64>,
    /// For each prime, the concatenated images.
    residues: Vec<Vec<u64>>,
    sum: IncrementalCrt,
}

impl<'a> MonicCrt<'a> {
    pub(super) fn new(lengths: Vec<usize>, lead: &'a Int) -> Self {
        Self { lengths, lead, primes: Vec::new(), residues: Vec::new(), sum: IncrementalCrt::new(1) }
    }

    /// Takes in the concatenated images modulo one more prime.
    pub(super) fn add(&mut self, field: &WordField, residues: Vec<u64>) {
        let weight = |i: u64| 1 + ((i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62);
        let sum: u128 = residues.iter().zip(0..).map(|(&c, i)| u128::from(c) * u128::from(weight(i))).sum();
        self.sum.add(field.modulus(), &[field.machine(sum as i128)]);
        self.primes.push(field.prime());
        self.residues.push(residues);
    }

    /// How many primes to add before the next guess, where each costs a pass over numbers of `input_bits`.
    pub(super) fn next_batch(&self, input_bits: usize) -> usize {
        tuning::next_batch(
            self.primes.len(),
            (bits(self.lead) + tuning::SETTLED_BITS) / IMAGE_PRIME_BITS + 1,
            input_bits,
        )
    }

    /// A guess at the primitive polynomials, which the caller must check. Fails only when stopped.
    pub(super) fn guess(&self, ctx: &Context) -> Result<Option<Vec<Vec<Int>>>> {
        if self.primes.is_empty() || !self.has_settled() {
            return Ok(None);
        }
        if let Some(guesses) = self.guess_in_words() {
            return Ok(Some(guesses));
        }
        let (tree, mut start, mut guesses) = (CrtTree::new(&self.primes), 0, Vec::new());
        let combine =
            |i| ctx.check().map(|()| tree.combine(&self.residues.iter().map(|image| image[i]).collect::<Vec<_>>()));
        for &length in &self.lengths {
            let large = tuning::is_large(16 * length * self.primes.len());
            let monic = parallel::map(large, start..start + length, combine).into_iter().try_collect_vec()?;
            let Some(guess) = guess_from_monic(&monic, tree.modulus(), self.lead) else { return Ok(None) };
            guesses.push(guess);
            start += length;
        }
        Ok(Some(guesses))
    }

    /// The images modulo a single prime times `lead`, if those look small.
    fn guess_in_words(&self) -> Option<Vec<Vec<Int>>> {
        let (&[p], [residues]) = (&self.primes[..], &self.residues[..]) else { return None };
        let (field, mut rest) = (WordField::new(p), &residues[..]);
        let lead = field.int(self.lead);
        let small = |c: &u64| {
            field.to_machine(&field.mul(c, &lead)).filter(|c| c.unsigned_abs() >> tuning::WORD_GUESS_BITS == 0)
        };
        let guess = |&length: &usize| {
            let multiple: Option<Vec<Int>> =
                rest.split_off(..length)?.iter().map(|c| small(c).map(Int::from)).collect();
            multiple.filter(|f| f.last() == Some(self.lead)).map(|f| split_content(f).1)
        };
        self.lengths.iter().map(guess).collect()
    }

    fn has_settled(&self) -> bool {
        let (sum, modulus) = (&self.sum.values()[0], self.sum.modulus());
        let room = modulus.bit_len().saturating_sub(tuning::SETTLED_BITS / 2);
        let scaled = BigModulus::new(modulus.clone()).reduce(integers::mul(sum, self.lead));
        if bits(self.lead) <= room && bits(&integer::symmetric(&scaled, modulus)) <= room {
            return true;
        }
        let bound = Nat::ONE << (room / 2);
        bits(self.lead) > 1 && bounded_rational_reconstruction(sum, modulus, &bound, &bound).is_some()
    }
}
