//! From Z\[x\] to monic modular images, and back.

use std::sync::OnceLock;

use irred_arith::crt::{IncrementalCrt, rational_reconstruction};
use irred_arith::integer::{self, BitTest, bits};
use irred_arith::{Int, Nat, prime};

use super::split_content;
use crate::domain::{BigModular, WordField};
use crate::{Ring, dense};

/// f with its coefficients mapped into `ring`.
pub fn image<R: Ring>(ring: &R, f: &[Int]) -> Vec<R::Elem> {
    dense::trimmed(ring, f.iter().map(|c| ring.int(c)).collect())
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
    let scaled = |c: &Nat, scale: &Int| integer::symmetric(&ring.mul(c, &ring.int(scale)), modulus);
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

/// Monic polynomials of fixed degrees, known modulo more and more primes.
pub(super) struct MonicCrt {
    lengths: Vec<usize>,
    coefficients: IncrementalCrt,
    primes: usize,
    next_guess: usize,
}

impl MonicCrt {
    pub(super) fn new(lengths: Vec<usize>) -> Self {
        Self { coefficients: IncrementalCrt::new(lengths.iter().sum()), lengths, primes: 0, next_guess: 1 }
    }

    /// Takes in the concatenated images modulo one more prime, and now and then guesses the polynomials.
    pub(super) fn add(&mut self, field: &WordField, residues: &[u64], lead: &Int) -> Option<Vec<Vec<Int>>> {
        self.coefficients.add(field.modulus(), residues);
        self.primes += 1;
        if self.primes < self.next_guess {
            return None;
        }
        self.next_guess = self.primes + 1 + self.primes / 4;
        let (mut rest, modulus) = (self.coefficients.values(), self.coefficients.modulus());
        let guess = |&length: &usize| {
            let monic: Vec<_> = rest.split_off(..length)?.iter().map(|c| integer::residue(c, modulus)).collect();
            guess_from_monic(&monic, modulus, lead)
        };
        self.lengths.iter().map(guess).collect()
    }
}
