//! Thresholds and cost models. They pick the route, never the answer.

use irred_arith::Int;
use irred_arith::integer::bits;

use super::primes::Pattern;
use super::recombine::Method;

/// The degree from which primes are tried side by side.
pub(super) const PARALLEL_PRIMES_DEGREE: usize = 128;

/// The bits above its bound that a column needs before it tells anything.
pub(super) const COLUMN_OVERHEAD_BITS: usize = 8;

/// The useful bits and the number of the columns that are enough for a search of subsets.
pub(super) const SEARCH_BITS: usize = 256;
pub(super) const SEARCH_COLUMNS: usize = 3;

/// The batches of columns that the knapsack gets before the precision is raised.
pub(super) const BATCHES: usize = 3;

/// The bits of the final modulus from which single local factors are tried on the way.
pub(super) const EARLY_FACTOR_BITS: usize = 200;

/// The degree from which cyclotomic factors and a centre of symmetry are looked for.
pub(super) const SHAPE_DEGREE: usize = 16;

/// The number of local factors up to which all subsets are searched.
pub(super) const FEW_FACTORS: usize = 16;

/// The odds against chance at which Capelli's test takes a root for a power, before and after local factors are found.
pub(super) const CAPELLI_FIRST_ODDS: f64 = 15.0;
pub(super) const CAPELLI_ODDS: f64 = 256.0;

/// The least number of primes that Capelli's test tries once local factors are found.
pub(super) const CAPELLI_LAST_PRIMES: usize = 6;

/// The degree up to which complex roots are tried. Their proof needs at most 24.
pub(super) const COMPLEX_DEGREE: usize = 24;

/// The most bits of the leading coefficient times a root for complex roots. Their proof needs at most 53.
pub(super) const COMPLEX_BITS: usize = 34;

/// The degree up to which they are tried even before the square-free decomposition.
pub(super) const COMPLEX_FIRST_DEGREE: usize = 12;

/// The sweeps after which the iteration for complex roots is given up.
pub(super) const ABERTH_SWEEPS: usize = 24;

/// Where the search for a prime starts.
pub(super) fn first_prime(degree: usize) -> u64 {
    if degree < 32 { 11 } else { 2 }
}

/// How much to ask of the first round.
pub(super) struct Plan {
    pub(super) columns: usize,
    /// Further columns, which mostly serve to expose a false grouping before it is lifted.
    pub(super) spare_columns: usize,
    /// The useful bits of all the columns together.
    pub(super) bits: usize,
}

pub(super) fn plan(factors: usize, method: Method) -> Plan {
    if factors <= FEW_FACTORS && method != Method::Knapsack {
        return Plan { columns: 2 + factors / 8, spare_columns: 0, bits: factors + 4 };
    }
    // Each column adds a dimension, so a few long ones beat many short ones.
    Plan { columns: 4 + factors / 128, spare_columns: 4, bits: 64 + 4 * factors + factors * factors / 24 }
}

/// The most subsets of one size that are cheaper than the knapsack.
pub(super) fn subset_budget(factors: usize) -> f64 {
    (factors as f64).powi(3).max(1.3e4)
}

/// The nanoseconds of a product modulo a small prime and a polynomial of degree n.
fn product_cost(n: usize) -> f64 {
    100.0 + 30.0 * n as f64
}

/// The nanoseconds of the knapsack.
fn knapsack_cost(factors: usize) -> f64 {
    if factors <= FEW_FACTORS { 0.0 } else { (factors as f64).powi(3) * (20.0 + factors as f64 / 8.0) }
}

/// The nanoseconds from a pattern to the factors of f.
pub(super) fn finishing_cost(f: &[Int], pattern: &Pattern) -> f64 {
    let (n, count) = (f.len() - 1, pattern.count());
    let lifted = n - pattern.degrees().max().unwrap_or(0);
    let words = 1.0 + bits(&f[0]).min(bits(&f[n])) as f64 / 64.0;
    let products = (count as f64).log2() * product_cost(lifted) + product_cost(n);
    16.0 * words * products + knapsack_cost(count)
}

/// Whether to try one more prime after `tried`, of which the last `in_vain` told nothing new, and after
/// the bad ones that were `rejected`.
pub(super) fn another_prime_pays(f: &[Int], best: &Pattern, tried: usize, in_vain: usize, rejected: usize) -> bool {
    let n = f.len() - 1;
    let largest = best.degrees().max().unwrap_or(1) as f64;
    if largest == 1.0 && in_vain > 0 {
        // The roots are most likely rational.
        return false;
    }
    let products = (largest * (best.field.prime() as f64).log2()).min(6.0 * (n as f64).sqrt());
    let pattern = (12.0 + products + 4.0 * rejected as f64 / tried as f64) * product_cost(n);
    // Patience falls quickly while nothing changes, since many polynomials split alike modulo all primes.
    (tried + in_vain * in_vain * (1 + in_vain / 3)) as f64 * pattern < finishing_cost(f, best) / 5.0
}

/// The number of primes for Capelli's test on a polynomial of this degree that cost less than a knapsack.
pub(super) fn capelli_primes(degree: usize, factors: usize) -> usize {
    (knapsack_cost(factors) / (25.0 * product_cost(degree))) as usize
}

/// The number of primes that Capelli's test tries before g(x^q) is factored, given the local factors of g.
pub(super) fn capelli_first_primes(degree: usize, q: usize, factors: Option<usize>) -> usize {
    let least = (q as f64 * ((degree * q) as f64).sqrt() / 2.0) as usize;
    factors.map_or(0, |factors| least.max(capelli_primes(degree, q * factors)))
}

/// Capelli's test takes the local factors whose degree divides this, which q does not divide.
pub(super) fn capelli_residue_degree(q: usize) -> usize {
    if q == 2 { 1 } else { 4 }
}

/// The number of primes at which Capelli's test takes all local factors. They are likely to give a proof unless the
/// Galois group has few elements of high order.
pub(super) fn capelli_patterns(degree: usize, q: usize) -> usize {
    if degree == 1 || degree * q <= COMPLEX_DEGREE { 0 } else { 2 }
}
