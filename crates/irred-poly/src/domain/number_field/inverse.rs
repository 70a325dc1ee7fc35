//! Inverses in a number field, from their images modulo word primes.

use irred_arith::prime::primes_below;
use irred_arith::{Int, Nat};

use super::NumberField;
use crate::domain::{Integers, WordField};
use crate::{Ring, dense};

/// A polynomial s and an integer m, not 0, with s(a) f(a) = m, unless f is 0.
pub(super) fn cofactor(field: &NumberField, f: &[Int]) -> Option<(Vec<Int>, Int)> {
    match (f, field.defining()) {
        ([], _) => None,
        ([c], _) => Some((vec![Int::ONE], c.clone())),
        ([u, v], [t0, t1, _]) => {
            let conjugate = u - v * t1;
            let norm = u * &conjugate + v * v * t0;
            Some((vec![conjugate, -v], norm))
        }
        _ => by_remainders(field, f),
    }
}

/// The norm of f(a) and its cofactor are integral: their images are combined until the product checks.
fn by_remainders(field: &NumberField, f: &[Int]) -> Option<(Vec<Int>, Int)> {
    let (mut cofactor, mut modulus) = (vec![Int::ZERO; field.degree()], Nat::ONE);
    for p in primes_below(1 << 62) {
        let prime = WordField::new(p);
        let reduced = |f: &[Int]| dense::trimmed(&prime, f.iter().map(|c| prime.int(c)).collect());
        let Some(mut image) = adjugate(&prime, reduced(field.defining()), reduced(f)) else { continue };
        image.resize(cofactor.len(), 0);
        let scale = prime.inv(&prime.int(modulus.as_ibig()))?;
        let mut stable = true;
        for (c, image) in cofactor.iter_mut().zip(&image) {
            let digit = prime.mul(&prime.sub(image, &prime.int(c)), &scale);
            stable &= digit == 0;
            *c += modulus.as_ibig() * Int::from(if digit > p / 2 { digit as i64 - p as i64 } else { digit as i64 });
        }
        modulus *= p;
        if stable && let [multiple] = field.element(Integers.convolve(&cofactor, f), Nat::ONE).numerators() {
            return Some((cofactor, multiple.clone()));
        }
    }
    None
}

/// The resultant of the monic t and f, over f modulo t, if it is not 0.
fn adjugate(prime: &WordField, t: Vec<u64>, f: Vec<u64>) -> Option<Vec<u64>> {
    let (mut a, mut b, mut s, mut next, mut resultant) = (t, f, Vec::new(), vec![1], 1);
    loop {
        let lead = *b.last()?;
        if b.len() == 1 {
            let scale = prime.mul(&resultant, &prime.modulus().pow(lead, a.len() as u64 - 2));
            return Some(dense::scaled(prime, &next, &scale));
        }
        let (quotient, rest) = dense::div_rem(prime, &a, &b);
        resultant = prime.mul(&resultant, &prime.modulus().pow(lead, (a.len() - rest.len()) as u64));
        if a.len().is_multiple_of(2) && b.len().is_multiple_of(2) {
            resultant = prime.neg(&resultant);
        }
        let following = dense::sub(prime, &s, &dense::mul(prime, &quotient, &next));
        (a, b, s, next) = (b, rest, next, following);
    }
}
