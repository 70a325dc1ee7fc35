//! Primality and sequences of primes.

use crate::word::WordModulus;

/// Whether `n` is prime. Exact: no composite below 2^64 is a strong pseudoprime to the first twelve primes
/// (Sorenson and Webster, 2017).
pub fn is_prime_word(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(&p) = BASES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let (modulus, twos) = (WordModulus::new(n), (n - 1).trailing_zeros());
    // The first four bases suffice below the least composite that passes them.
    let bases = if n < 3_215_031_751 { &BASES[..4] } else { &BASES };
    bases.iter().all(|&base| {
        let odd_power = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(odd_power), |&x| Some(modulus.mul(x, x)));
        odd_power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The primes that are at least `start`, ascending.
pub fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start..=u64::MAX).filter(|&n| is_prime_word(n))
}

/// The primes below `end`, descending.
pub fn primes_below(end: u64) -> impl Iterator<Item = u64> {
    (2..end).rev().filter(|&n| is_prime_word(n))
}
