//! Chinese remaindering and rational reconstruction.

use crate::integer::{self, Signed, SquareRoot, UnsignedAbs};
use crate::lean::CollectVec;
use crate::word::WordModulus;
use crate::{AsLimbs, Int, Nat};

/// A list of integers known modulo a growing product of word primes.
#[derive(Clone, Debug)]
pub struct IncrementalCrt {
    modulus: Nat,
    values: Vec<Int>,
}

impl IncrementalCrt {
    /// `len` integers of which nothing is known.
    pub fn new(len: usize) -> Self {
        Self { modulus: Nat::ONE, values: vec![Int::ZERO; len] }
    }

    /// Takes in the residues modulo a new prime, missing ones being 0, and tells whether any value changed.
    ///
    /// A prime that was used before is ignored. Linear in the size of the values (Garner, 1959).
    pub fn add(&mut self, prime: &WordModulus, residues: &[u64]) -> bool {
        let Some(inverse) = prime.inv(prime.reduce_words(&self.modulus.limbs())) else { return false };
        let mut changed = false;
        for (i, value) in self.values.iter_mut().enumerate() {
            let digit = prime.mul(prime.sub(residues.get(i).copied().unwrap_or(0), prime.reduce_int(value)), inverse);
            if digit != 0 {
                // Balanced digits keep the values balanced; only the prime 2 can tie.
                let complement = prime.get() - digit;
                if complement < digit || (complement == digit && value.is_positive()) {
                    *value -= &self.modulus * complement;
                } else {
                    *value += &self.modulus * digit;
                }
                changed = true;
            }
        }
        self.modulus *= prime.get();
        changed
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Nat {
        &self.modulus
    }

    /// The representatives nearest to zero.
    pub fn values(&self) -> &[Int] {
        &self.values
    }

    /// The representatives nearest to zero.
    pub fn into_values(self) -> Vec<Int> {
        self.values
    }
}

/// Distinct word primes under their product tree. Each conversion costs O(M(n) log n) for n primes
/// (Borodin and Moenck, 1974).
#[derive(Clone, Debug)]
pub struct CrtTree {
    primes: Vec<WordModulus>,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    root: Node,
}

#[derive(Clone, Debug)]
struct Node {
    product: Nat,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    /// The product over each of a few primes.
    Cofactors(Vec<Nat>),
    Halves(Box<[Node; 2]>),
}

const LEAF_PRIMES: usize = 32;

impl Node {
    fn new(primes: &[WordModulus]) -> Self {
        if primes.len() <= LEAF_PRIMES {
            let product = primes.iter().fold(Nat::ONE, |product, p| product * p.get());
            return Self { below: Below::Cofactors(primes.iter().map(|p| &product / p.get()).collect_vec()), product };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        Self { product: &halves[0].product * &halves[1].product, below: Below::Halves(Box::new(halves)) }
    }

    fn reduce(&self, a: &Nat, primes: &[WordModulus], residues: &mut Vec<u64>) {
        match &self.below {
            Below::Halves(halves) if a.limb_count() > 2 * LEAF_PRIMES => {
                let (left, right) = primes.split_at(primes.len() / 2);
                halves[0].reduce(&(a % &halves[0].product), left, residues);
                halves[1].reduce(&(a % &halves[1].product), right, residues);
            }
            _ => {
                let limbs = a.limbs();
                residues.extend(primes.iter().map(|p| p.reduce_words(&limbs)));
            }
        }
    }

    /// The sum of `digits[i]` times the product of all primes but the i-th.
    fn combine(&self, digits: &[u64]) -> Nat {
        match &self.below {
            Below::Cofactors(cofactors) => {
                let mut sum = [0; LEAF_PRIMES + 1];
                for (cofactor, &digit) in cofactors.iter().zip(digits) {
                    integer::add_mul_word(&mut sum, &cofactor.limbs(), digit);
                }
                Nat::from_limbs(&sum)
            }
            Below::Halves(halves) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                halves[0].combine(left) * &halves[1].product + halves[1].combine(right) * &halves[0].product
            }
        }
    }
}

impl CrtTree {
    /// Prepares distinct `primes`.
    pub fn new(primes: &[u64]) -> Self {
        let primes = primes.iter().map(|&p| WordModulus::new(p)).collect_vec();
        let root = Node::new(&primes);
        let mut weights = Vec::new();
        root.reduce(&root.combine(&vec![1; primes.len()]), &primes, &mut weights);
        weights.iter_mut().zip(&primes).for_each(|(weight, p)| *weight = p.inv_unit(*weight));
        Self { primes, weights, root }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Nat {
        &self.root.product
    }

    /// The residue of `a` modulo each prime.
    pub fn reduce(&self, a: &Int) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.primes.len());
        self.root.reduce(&a.unsigned_abs(), &self.primes, &mut residues);
        if a.is_negative() {
            residues.iter_mut().zip(&self.primes).for_each(|(r, p)| *r = p.neg(*r));
        }
        residues
    }

    /// The least natural number with one given residue for each prime.
    pub fn combine(&self, residues: &[u64]) -> Nat {
        let digits: Vec<_> = (0..self.primes.len()).map(|i| self.primes[i].mul(residues[i], self.weights[i])).collect();
        self.root.combine(&digits) % self.modulus()
    }

    /// The integer nearest to zero with one given residue for each prime.
    pub fn combine_symmetric(&self, residues: &[u64]) -> Int {
        integer::symmetric(&self.combine(residues), self.modulus())
    }
}

/// The fraction congruent to `a` whose numerator and denominator are below the square root of half the modulus.
pub fn rational_reconstruction(a: &Int, modulus: &Nat) -> Option<(Int, Nat)> {
    let bound = ((modulus.max(&Nat::ONE) - 1u8) >> 1usize).sqrt();
    bounded_rational_reconstruction(a, modulus, &bound, &bound)
}

/// The coprime n and d with n / d congruent to `a`, and with |n| and d within their bounds; unique if twice the
/// product of the bounds is below the modulus, which is not 0.
///
/// O(M(n) log n), by Euclid's algorithm stopped at the first remainder within the bound (Wang, 1981).
pub fn bounded_rational_reconstruction(
    a: &Int,
    modulus: &Nat,
    numerator_bound: &Nat,
    denominator_bound: &Nat,
) -> Option<(Int, Nat)> {
    let [_, (remainder, cofactor)] = integer::remainders_around(modulus, integer::residue(a, modulus), numerator_bound);
    let (sign, denominator) = cofactor.into_parts();
    let numerator = Int::from_parts(sign, remainder);
    let fits = denominator <= *denominator_bound && integer::gcd(&numerator, denominator.as_ibig()).is_one();
    fits.then_some((numerator, denominator))
}
