//! Primality: proved below 2^64, tested above.

use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};

use super::{Integers, QuotientRing, Ring, WordField};
use crate::budget::Budget;
use crate::error::Result;

const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Exact: no composite below 2^64 is a strong pseudoprime to all the bases (Sorenson and Webster, 2017).
pub fn is_prime(n: u64, budget: &Budget) -> Result<bool> {
    let ring = WordField::new(n, budget);
    for base in BASES {
        if n < base * base {
            return Ok(n > 1);
        }
        if n.is_multiple_of(base) || n > 37 * 37 && !is_strong_probable_prime(&ring, &n.into(), base)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For n of at least 2^64: a strong test to base 2, then Euler's criterion and the Frobenius test
/// (1 + √d)^n = 1 - √d, for the first d whose Jacobi symbol is not 1. Every prime passes.
pub fn is_probable_prime(n: &UBig, budget: &Budget) -> Result<bool> {
    let ring = Integers::modulo(n.clone().into(), budget);
    if !n.bit(0) || n.sqrt().sqr() == *n || !is_strong_probable_prime(&ring, n, 2)? {
        return Ok(false);
    }
    // As n is no square, the symbol is a character that is not trivial, and the search is short.
    let mut d = 2u64;
    while jacobi(d.into(), n.clone()) == 1 {
        budget.spend(n.bit_len() as u64)?;
        d += 1;
    }
    let (d, minus_one) = (IBig::from(d), ring.int(&IBig::NEG_ONE));
    if ring.pow(&d, &(n >> 1))? != minus_one {
        return Ok(false);
    }
    let quadratic = QuotientRing::new(ring.clone(), vec![ring.int(&-d), IBig::ZERO, IBig::ONE])?;
    Ok(quadratic.pow(&vec![IBig::ONE; 2], n)? == [IBig::ONE, minus_one])
}

/// The Jacobi symbol (a/n) for odd n, by quadratic reciprocity.
fn jacobi(mut a: UBig, mut n: UBig) -> i8 {
    let mut symbol = 1;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // (2/n) is -1 for n = ±3 modulo 8. The exchange turns the sign if both are 3 modulo 4.
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { symbol } else { 0 }
}

/// Miller and Rabin's test. `ring` is Z/n.
fn is_strong_probable_prime<R: Ring>(ring: &R, n: &UBig, base: u64) -> Result<bool> {
    let (even, minus_one) = (n - 1u8, ring.int(&IBig::NEG_ONE));
    let twos = even.trailing_zeros().unwrap_or(0);
    let mut value = ring.pow(&ring.int(&base.into()), &(even >> twos))?;
    if value == ring.one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if value == minus_one {
            return Ok(true);
        }
        value = ring.mul(&value, &value)?;
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_jacobi_symbol_is_the_product_of_legendre_symbols() {
        let legendre = |a: u32, p: u32| match a % p {
            0 => 0,
            _ if (1..p).any(|x| x * x % p == a % p) => 1,
            _ => -1,
        };
        for (p, q) in [(3, 5), (7, 7), (11, 19), (17, 23), (13, 41)] {
            for a in 0..200u32 {
                assert_eq!(jacobi(a.into(), (p * q).into()), legendre(a, p) * legendre(a, q), "({a}/{})", p * q);
            }
        }
    }
}
