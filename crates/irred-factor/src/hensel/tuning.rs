//! Thresholds and cost models of lifting. They pick the route, never the answer.

use irred_arith::kernel::Radix;
use irred_arith::simd::Simd;

/// The degree from which the halves of a tree are worth a thread each.
pub(super) const PARALLEL_DEGREE: usize = 48;

/// The words of a modulus from which an operation on each coefficient is worth sharing among threads.
pub(super) const PARALLEL_WORDS: usize = 48;

/// The products of words, over all coefficients together, from which reductions are shared among threads.
pub(super) const PARALLEL_PRODUCTS: usize = 50_000;

/// The number of CLDs times the length of f from which the local factors are shared among threads.
pub(super) const PARALLEL_CLD_WORK: usize = 1024;

/// The reductions that a tree's work on one coefficient counts as.
pub(super) const TREE_REDUCTIONS: usize = 8;

/// The length up to which linear lifting finds a quotient in one piece, however short the divisor.
pub(super) const QUOTIENT_PIECE: usize = 48;

/// The least bits of a step of linear lifting, when it is asked to stop on the way.
pub(super) const LEAST_STEP_BITS: usize = 64;

/// The cost of linear lifting from `known` digits to `precision`, in products of a node's two halves. A digit is the
/// prime to this `exponent`.
pub(super) fn linear_cost(exponent: usize, known: usize, precision: usize) -> f64 {
    let cost = |digits: usize| digits as f64 * (6.0 + digits as f64 / 2.0);
    let start = if known == 0 { 8 + 14 * exponent.next_power_of_two().ilog2() } else { 0 };
    f64::from(start) + cost(precision.div_ceil(exponent)) - cost(known)
}

/// The power of the prime that is the cheapest digit on the way to this precision.
pub(super) fn digit_exponent(prime: u64, precision: usize) -> Option<usize> {
    let most = Radix::LIMIT.ilog(prime) as usize;
    let exponents = [1, 2, 4, 8, 16, 32, most].into_iter().filter(|exponent| (1..=most).contains(exponent));
    exponents.min_by(|&a, &b| linear_cost(a, 0, precision).total_cmp(&linear_cost(b, 0, precision)))
}

/// Whether linear lifting beats Newton's iteration on factors of total degree `lifted`.
pub(super) fn is_linear(lifted: usize, exponent: usize, precision: usize) -> bool {
    let digits = precision.div_ceil(exponent) as f64;
    let limit = if Simd::current().prefers_doubles() { 2.5e4 } else { 5e3 };
    // For one digit of one coefficient, the cost of Newton's iteration is about constant.
    (lifted + 16) as f64 * linear_cost(exponent, 0, precision) / digits < limit
}
