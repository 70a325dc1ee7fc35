//! The factors of g(x^k) for an irreducible g, one prime of k at a time.

use irred_arith::{Context, Int, Result};
use irred_poly::integral::inflate;

use super::capelli::Capelli;
use super::split_plain;
use crate::families::prime_factors;

/// The irreducible factors of g(x^k), where g is irreducible and is not x.
pub(super) fn split(g: Vec<Int>, k: usize, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let mut primes = prime_factors(k);
    primes.dedup();
    for q in primes {
        if let Some(parts) = proper_factors(&g, q, ctx)? {
            return split_all(parts, k / q, ctx);
        }
    }
    // x^k - a is irreducible if a is no q-th power for any prime q of k, except that x^4 + 4 b^4 splits.
    if k.is_multiple_of(4)
        && let Some(parts) = proper_factors(&inflate(&g, 2), 2, ctx)?
    {
        return split_all(parts, k / 4, ctx);
    }
    Ok(vec![inflate(&g, k)])
}

fn split_all(parts: Vec<Vec<Int>>, k: usize, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let mut factors = Vec::new();
    for g in parts {
        factors.extend(split(g, k, ctx)?);
    }
    Ok(factors)
}

/// The irreducible factors of g(x^q) for a prime q, unless there is only one.
fn proper_factors(g: &[Int], q: usize, ctx: &Context) -> Result<Option<Vec<Vec<Int>>>> {
    let mut capelli = Capelli::new(g, q);
    if capelli.before_factoring(ctx)? {
        return Ok(None);
    }
    Ok(Some(split_plain(inflate(g, q), Some(&mut capelli), ctx)?).filter(|factors| factors.len() > 1))
}
