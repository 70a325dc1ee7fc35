//! Primality: proved below 2^64, tested above.

use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};

use super::{Integers, Quotient, Ring, Word};
use crate::error::{Result, Stop};

const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Exact: no composite below 2^64 is a strong pseudoprime to all the bases (Sorenson and Webster, 2017).
pub fn is_prime(n: u64, stop: Stop) -> Result<bool> {
    for base in BASES {
        if n < base * base {
            return Ok(n > 1);
        }
        if n.is_multiple_of(base) || n > 37 * 37 && !is_strong_probable_prime(&Word(n), &n.into(), base, stop)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For n of at least 2^64: a strong test to base 2, then (1 + √d)^n = 1 - √d for the first d that Euler's
/// criterion shows to be no square. Every prime passes.
pub fn is_probable_prime(n: &UBig, stop: Stop) -> Result<bool> {
    let ring = Integers(n.clone().into());
    if !n.bit(0) || n.sqrt().sqr() == *n || !is_strong_probable_prime(&ring, n, 2, stop)? {
        return Ok(false);
    }
    let (mut d, minus_one) = (IBig::from(2), ring.int(&IBig::NEG_ONE));
    loop {
        match ring.pow(&d, &(n >> 1), stop)? {
            symbol if symbol == minus_one => break,
            symbol if symbol.is_one() => d += 1,
            _ => return Ok(false),
        }
    }
    let quadratic = Quotient::new(ring.clone(), vec![ring.int(&-d), IBig::ZERO, IBig::ONE]);
    Ok(quadratic.pow(&vec![IBig::ONE; 2], n, stop)? == [IBig::ONE, minus_one])
}

fn is_strong_probable_prime<R: Ring>(ring: &R, n: &UBig, base: u64, stop: Stop) -> Result<bool> {
    let (even, minus_one) = (n - 1u8, ring.int(&IBig::NEG_ONE));
    let twos = even.trailing_zeros().unwrap_or(0);
    let mut value = ring.pow(&ring.int(&base.into()), &(even >> twos), stop)?;
    if value == ring.one() {
        return Ok(true);
    }
    for _ in 0..twos {
        stop.check()?;
        if value == minus_one {
            return Ok(true);
        }
        value = ring.mul(&value, &value);
    }
    Ok(false)
}
