//! Inverses in a number field, from their images modulo word primes.

use irred_arith::lean::CollectVec;
use irred_arith::multimodular::Multimodular;
use irred_arith::prime::primes_below;
use irred_arith::{Context, Int, Nat, Result, parallel};

use super::NumberField;
use super::tuning::PARALLEL_INVERSE_WORK;
use crate::domain::{Integers, WordField};
use crate::{Ring, dense};

/// A polynomial s and an integer m, not 0, with s(a) f(a) = m, for an f that is not 0.
pub(super) fn cofactor(field: &NumberField, f: &[Int], ctx: &Context) -> Result<(Vec<Int>, Int)> {
    match (f, field.defining()) {
        ([c], _) => Ok((vec![Int::ONE], c.clone())),
        ([u, v], [t0, t1, _]) => {
            let conjugate = u - v * t1;
            let norm = u * &conjugate + v * v * t0;
            Ok((vec![conjugate, -v], norm))
        }
        _ => by_remainders(field, f, ctx),
    }
}

/// The norm of f(a) and its cofactor are integral: their images are combined until the product checks.
fn by_remainders(field: &NumberField, f: &[Int], ctx: &Context) -> Result<(Vec<Int>, Int)> {
    let (mut remainders, mut primes) = (Multimodular::default(), primes_below(1 << 50).map(WordField::new));
    let local = |prime: WordField| {
        let image = |f: &[Int]| dense::trimmed(&prime, f.iter().map(|c| prime.int(c)).collect());
        ctx.check().map(|()| (prime, adjugate(&prime, image(field.defining()), image(f))))
    };
    loop {
        let batch = primes.by_ref().take(remainders.next_batch()).collect_vec();
        for image in parallel::map(field.degree() * batch.len() >= PARALLEL_INVERSE_WORK, batch, local) {
            if let (prime, Some(mut image)) = image? {
                image.resize(field.degree(), 0);
                remainders.add(*prime.modulus(), image);
            }
        }
        if let Some(cofactor) = remainders.integers(ctx)?
            && let [multiple] = field.element(Integers.convolve(&cofactor, f), Nat::ONE).numerators()
        {
            return Ok((cofactor, multiple.clone()));
        }
    }
}

/// Res(t, f) / f mod t for a monic t, by the extended Euclidean algorithm, unless the resultant is 0.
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
