//! Cyclotomic factors.
//!
//! If f vanishes at the primitive m-th roots of unity, so does the sum of its values there. By Möbius inversion, one
//! sieve gives that sum for every m at once, in O(n log n) word operations. The few orders that pass are tested modulo
//! a prime, and then by exact division.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, prime};
use irred_poly::domain::{Integers, WordField};
use irred_poly::integral::{div_exact, image, image_primes};
use irred_poly::{Ring, dense};

use crate::families::{cyclotomic, prime_factors};

/// Divides the square-free f by its cyclotomic factors, and returns the irreducible factors of their product at x^k.
pub(super) fn remove(f: &mut Vec<Int>, k: usize, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let mut orders = Vec::new();
    if let Some(field) = image_primes().next() {
        orders = likely_orders(&field, &image(&field, f), ctx)?;
    }
    if orders.is_empty() {
        return Ok(Vec::new());
    }
    let polynomials = |orders: &[usize]| orders.iter().map(|&m| cyclotomic(m, ctx)).try_collect_vec();
    let factors = polynomials(&orders)?;
    let Some(cofactor) = div_exact(f, &dense::product(&Integers, &factors, ctx)?, ctx)? else { return Ok(Vec::new()) };
    *f = cofactor;
    for q in prime_factors(k) {
        // The q-th roots of a primitive m-th root of unity have order m q, or m where q does not divide m.
        orders =
            orders.into_iter().flat_map(|m| [m * q, m].into_iter().take(1 + usize::from(m % q != 0))).collect_vec();
    }
    ctx.explain("cyclotomic", || format!("the cyclotomic polynomials of orders {orders:?} are factors"));
    if k == 1 { Ok(factors) } else { polynomials(&orders) }
}

/// The m for which the m-th cyclotomic polynomial divides f over this field.
fn likely_orders(field: &WordField, f: &[u64], ctx: &Context) -> Result<Vec<usize>> {
    let degree = f.len().saturating_sub(1);
    let last = largest_order(degree);
    ctx.reserve(16.0 * last as f64, "the search for cyclotomic factors")?;
    // Entry m starts as the number of all m-th roots of unity and the sum of f over them.
    let start = |m: usize| {
        let sum = f.iter().step_by(m.max(1)).fold(0, |sum, c| field.add(&sum, c));
        (m, field.mul(&sum, &(m as u64)))
    };
    let (mut table, mut orders): (Vec<_>, _) = ((0..=last).map(start).collect_vec(), Vec::new());
    for m in 1..=last {
        let (totient, trace) = table[m];
        for multiple in table.iter_mut().step_by(m).skip(2) {
            *multiple = (multiple.0 - totient, field.sub(&multiple.1, &trace));
        }
        if trace == 0 && totient <= degree {
            ctx.check()?;
            orders.extend(vanishes(field, f, m).then_some(m));
        }
    }
    Ok(orders)
}

/// A bound on the m whose totient is at most `degree`.
fn largest_order(degree: usize) -> usize {
    let (mut least_totient, mut bound) = (1, degree as f64);
    for q in prime::primes_from(2) {
        least_totient *= q as usize - 1;
        if least_totient > degree {
            break;
        }
        bound *= q as f64 / (q - 1) as f64;
    }
    bound as usize + 1
}

/// Whether x^m - 1 divides f times each x^(m / q) - 1 for a prime q, which covers the roots of lower order.
fn vanishes(field: &WordField, f: &[u64], m: usize) -> bool {
    let mut folded = vec![0; m];
    f.chunks(m).for_each(|chunk| field.add_slice(&mut folded, chunk));
    let mut primes = prime_factors(m);
    primes.dedup();
    for q in primes {
        let mut turned = folded.clone();
        turned.rotate_right(m / q);
        field.sub_slice(&mut folded, &turned);
    }
    folded.iter().all(|&c| c == 0)
}
