//! x^n ± 1, (x^n - 1) / (x - 1) and the cyclotomic polynomials Φ_n.
//!
//! Where p does not divide d, all factors of Φ_d have as their degree the order of q modulo d, so no DDF is needed.
//! Modulo x^d - 1 the q-th power permutes the monomials, so a polynomial that is constant on the cyclotomic cosets
//! {i, i q, i q², ...} of its exponents is a separator for the EDF, and needs no trace.

use irred_arith::integer::word_gcd;
use irred_arith::lean::CollectVec;
use irred_arith::prime::is_prime_word;
use irred_arith::{Context, Int, Nat, Result, Rng};
use irred_poly::representation::{Poly, PolyRing};

use super::edf::{FreeSeparators, edf_with};
use super::tuning::CYCLOTOMIC_DEGREE;
use crate::families::{self, prime_factors};

/// The indices d with f = Π Φ_d, if the square-free f has one of these shapes and is long enough for that to matter.
pub fn indices(ring: &dyn PolyRing, f: &Poly, ctx: &Context) -> Result<Option<Vec<usize>>> {
    let n = ring.degree(f);
    if n < CYCLOTOMIC_DEGREE {
        return Ok(None);
    }
    let Some(coefficients) = ring.prime_coefficients(f) else { return Ok(None) };
    let is_binomial = coefficients[1..n].iter().all(Int::is_zero);
    let divisors = |m: usize| (1..=m).filter(move |&d| m.is_multiple_of(d));
    if is_binomial && &coefficients[0] + 1 == *ring.characteristic().as_ibig() {
        return Ok(Some(divisors(n).collect_vec()));
    } else if !coefficients.iter().eq(coefficients.iter().rev()) {
        return Ok(None);
    } else if is_binomial {
        return Ok(Some(divisors(2 * n).filter(|&d| !n.is_multiple_of(d)).collect_vec()));
    } else if coefficients.iter().all(Int::is_one) {
        return Ok(Some(divisors(n + 1).skip(1).collect_vec()));
    }
    // Each prime r of an index has r - 1 dividing n.
    let primes = divisors(n).map(|d| d + 1).filter(|&r| is_prime_word(r as u64)).collect_vec();
    for d in with_totient(n, &primes) {
        ctx.check()?;
        if Nat::from(d) % ring.characteristic() != Nat::ZERO && cyclotomic_polynomial(ring, d, ctx)? == *f {
            return Ok(Some(vec![d]));
        }
    }
    Ok(None)
}

/// The numbers d with φ(d) = `totient` that have no other prime factors than these.
fn with_totient(totient: usize, primes: &[usize]) -> Vec<usize> {
    let Some((&prime, smaller)) = primes.split_last() else { return Vec::from_iter((totient == 1).then_some(1)) };
    let mut found = with_totient(totient, smaller);
    let (mut power, mut share) = (prime, prime - 1);
    while totient.is_multiple_of(share) {
        found.extend(with_totient(totient / share, smaller).into_iter().map(|d| d * power));
        (power, share) = (power * prime, share * prime);
    }
    found
}

/// Φ_d.
fn cyclotomic_polynomial(ring: &dyn PolyRing, d: usize, ctx: &Context) -> Result<Poly> {
    Ok(ring.element(&families::cyclotomic(d, ctx)?, 1))
}

/// The irreducible factors of Π Φ_d over these indices, none of which p divides.
pub fn factors(ring: &dyn PolyRing, indices: &[usize], ctx: &Context) -> Result<Vec<Poly>> {
    let _timer = ctx.timed("cyclotomic");
    let mut factors = Vec::new();
    for &d in indices {
        ctx.check()?;
        let q = (ring.order() % d as u64) as usize;
        debug_assert!(word_gcd(q as u64, d as u64) == 1);
        let times_q = |&i: &usize| (i as u64 * q as u64 % d as u64) as usize;
        let degree = std::iter::successors(Some(q), |i| Some(times_q(i))).take_while(|&i| i != 1 % d).count() + 1;
        ctx.explain("cyclotomic", || format!("the roots of unity of order {d} give factors of degree {degree}"));
        if degree == 1 {
            factors.extend(linear_factors(ring, d, ctx)?);
            continue;
        }
        let draw = |rng: &mut Rng| constant_on_cosets(ring, d, &times_q, rng);
        let frobenius_x = ring.concat(&[ring.zero(), ring.one()], q);
        let separators = Some(FreeSeparators { length: d, draw: &draw });
        factors.extend(edf_with(ring, cyclotomic_polynomial(ring, d, ctx)?, degree, &frobenius_x, separators, ctx)?);
    }
    Ok(factors)
}

/// A random polynomial over GF(p) of degree below d whose coefficients of x^i and x^(i q mod d) are equal.
fn constant_on_cosets(ring: &dyn PolyRing, d: usize, times_q: &dyn Fn(&usize) -> usize, rng: &mut Rng) -> Poly {
    let bound = i64::try_from(ring.characteristic()).unwrap_or(i64::MAX);
    let mut coefficients = vec![-1; d];
    for start in 0..d {
        if coefficients[start] < 0 {
            let (value, mut i) = (rng.i64(0..bound), start);
            while coefficients[i] < 0 {
                (coefficients[i], i) = (value, times_q(&i));
            }
        }
    }
    ring.small(&coefficients)
}

/// x - ζ for each ζ of order d, which divides q - 1.
fn linear_factors(ring: &dyn PolyRing, d: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let (cofactor, mut rng) = ((ring.order() - Nat::ONE) / d, ctx.rng(d as u64));
    let mut primes = prime_factors(d);
    primes.dedup();
    let zeta = loop {
        ctx.check()?;
        let root = ring.pow_constant(&ring.random(1, &mut rng), &cofactor);
        if ring.length(&root) > 0 && primes.iter().all(|r| ring.pow_constant(&root, &(d / r).into()) != ring.one()) {
            break root;
        }
    };
    let (x, mut power, mut factors) = (ring.x(), ring.one(), Vec::new());
    for exponent in 1..=d {
        ctx.check()?;
        power = ring.mul(&power, &zeta);
        if primes.iter().all(|&r| !exponent.is_multiple_of(r)) {
            factors.push(ring.sub(&x, &power));
        }
    }
    Ok(factors)
}
