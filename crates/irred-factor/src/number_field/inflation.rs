//! The factors of g(x^k) for an irreducible g, one prime of k at a time.
//!
//! Let b be a root of g. Then g(x^k) is irreducible unless b is a q-th power in the field of b for a prime q of k, or 4
//! divides k and b is -4 times a fourth power (Capelli, 1897). A simple root of g at a place is a residue of b, so one
//! that is no q-th power rules q out.

use irred_arith::integer::word_gcd;
use irred_arith::prime::is_prime_word;
use irred_arith::{Context, Result};
use irred_poly::Ring;
use irred_poly::domain::{Algebraic, NumberField, WordField};

use super::integers::cleared;
use super::place::{Places, simple_roots};
use super::tuning;
use crate::families::prime_factors;

/// Splits a square-free polynomial over Z\[a\], whose factors have multiples of the given number as their degrees.
pub(super) type Splitter<'a> = &'a dyn Fn(&[Algebraic], usize) -> Result<Vec<Vec<Algebraic>>>;

/// The greatest k for which f is a polynomial in x^k, or 0 for a constant.
pub(super) fn stride(field: &NumberField, f: &[Algebraic]) -> usize {
    (1..f.len()).filter(|&i| !field.is_zero(&f[i])).fold(0, |common, i| word_gcd(i as u64, common)) as usize
}

fn inflated(field: &NumberField, g: &[Algebraic], k: usize) -> Vec<Algebraic> {
    (0..=(g.len() - 1) * k).map(|i| if i % k == 0 { g[i / k].clone() } else { field.zero() }).collect()
}

/// The monic irreducible factors of g(x^k), where g is monic, irreducible and not x.
pub(super) fn split(
    field: &NumberField,
    g: &[Algebraic],
    k: usize,
    splitter: Splitter<'_>,
    ctx: &Context,
) -> Result<Vec<Vec<Algebraic>>> {
    let mut primes = prime_factors(k);
    primes.dedup();
    for q in primes {
        // Where -1 is a square, so is -4 times a fourth power.
        if !is_no_power(field, g, q as u64, if q == 2 && k.is_multiple_of(4) { 4 } else { q }, ctx)? {
            let mut factors = Vec::new();
            for h in splitter(&cleared(field, &inflated(field, g, q)), g.len() - 1)? {
                factors.extend(split(field, &h, k / q, splitter, ctx)?);
            }
            return Ok(factors);
        }
    }
    Ok(vec![inflated(field, g, k)])
}

/// Whether a root of g is seen to be no q-th power, at a place whose prime is 1 modulo `spacing`.
fn is_no_power(field: &NumberField, g: &[Algebraic], q: u64, spacing: usize, ctx: &Context) -> Result<bool> {
    let primes = (1..).step_by(spacing).filter(|&p| p >= tuning::FIRST_PRIME && is_prime_word(p));
    let (mut places, mut odds) = (Places::new(field, primes.map(WordField::new)), 1);
    for _ in 0..tuning::capelli_places(g.len() - 1) {
        let place = places.next(ctx)?;
        let (Some(local), p) = (place.image(g), place.residues.prime()) else { continue };
        let roots = simple_roots(&place.residues, &local, ctx)?;
        if roots.iter().any(|&root| place.residues.modulus().pow(root, (p - 1) / q) > 1) {
            ctx.explain("capelli", || {
                let (degree, root) = (g.len() - 1, place.root);
                format!("degree {degree} stays irreducible at x^{q}: a root is no such power modulo ({p}, a - {root})")
            });
            return Ok(true);
        }
        odds *= if roots.is_empty() { 1 } else { q };
        if odds >= tuning::CAPELLI_ODDS {
            break;
        }
    }
    Ok(false)
}
