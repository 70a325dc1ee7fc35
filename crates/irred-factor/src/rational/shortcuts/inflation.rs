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
        let mut capelli = Capelli::new(&g, q);
        if capelli.before_factoring(ctx)? {
            continue;
        }
        let mut factors = Vec::new();
        for h in split_plain(inflate(&g, q), Some(&mut capelli), ctx)? {
            factors.extend(split(h, k / q, ctx)?);
        }
        return Ok(factors);
    }
    // x^k - a is irreducible if a is no q-th power for any prime q of k, except that x^4 + 4 b^4 splits.
    if k.is_multiple_of(4) { split(inflate(&g, 2), k / 2, ctx) } else { Ok(vec![inflate(&g, k)]) }
}
