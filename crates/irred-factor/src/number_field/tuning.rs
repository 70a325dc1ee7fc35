//! Thresholds. They pick the route, never the answer.

use irred_arith::{Nat, Rational};

/// Where the search for a place starts.
pub(super) const FIRST_PRIME: u64 = 17;

/// Up to this prime, the roots of the defining polynomial are found by trying every residue.
pub(super) const ROOT_SEARCH_PRIME: u64 = 200;

/// The places with a repeated local factor after which f itself is suspected of having one.
pub(super) const MISSES: usize = 4;

/// Whether threads share the work on the rows of a basis of an ideal of this norm.
pub(super) fn is_large_basis(field_degree: usize, norm: &Nat) -> bool {
    field_degree * norm.as_words().len() >= 4000
}

/// Whether threads share the work on a polynomial of this length.
pub(super) fn is_large(field_degree: usize, length: usize) -> bool {
    field_degree * length >= 256
}

/// The coefficients that are rounded together.
pub(super) const ROUNDING_BATCH: usize = 32;

/// A root is taken for a power once the odds are this high against its residues being powers by chance.
pub(super) const CAPELLI_ODDS: u64 = 64;

/// The most places at which the roots of a polynomial are tested. At worst one place in `degree` has roots.
pub(super) fn capelli_places(degree: usize) -> usize {
    8 + 4 * degree
}

/// Whether a polynomial in a power of x is factored one prime at a time. Each step may need a lattice of its own.
pub(super) fn deflates(field_degree: usize, degree: usize, stride: usize) -> bool {
    stride > 2 && degree >= (4 * field_degree).max(16)
}

/// The number of local factors up to which all subsets are searched.
pub(super) const FEW_FACTORS: usize = 18;

/// The bits of the modulus up to which an ideal of a quadratic field is reduced step by step.
pub(super) const LAGRANGE_BITS: usize = 256;

/// Lovász's factor for the basis of an ideal. A worse basis only costs precision.
pub(super) fn ideal_delta() -> Rational {
    Rational::from_parts(3.into(), 4u8.into())
}

/// The places in a row that may rule out no degree. The lattice that they can save grows with the field.
pub(super) fn patience(field_degree: usize, degree: usize) -> usize {
    (1 + field_degree * field_degree / (4 + degree)).min(8)
}

/// Whether the norm is cheaper to factor than an ideal is to reduce.
pub(super) fn prefers_norm(field_degree: usize, degree: usize) -> bool {
    14 * degree <= field_degree
}

/// The conditions on the local factors that one round asks for.
pub(super) struct Plan {
    /// The coefficients of the logarithmic derivative.
    pub coefficients: usize,
    /// The tests of each.
    pub tests: usize,
    /// The bits that each test should tell.
    pub bits: usize,
}

/// Each `round` widens the plan, up to every test of every coefficient.
pub(super) fn plan(field_degree: usize, factors: usize, knapsack: bool, round: usize) -> Plan {
    let (columns, bits) = if knapsack { (8 + factors / 8, 24) } else { (4, 4 + factors.min(FEW_FACTORS) / 4) };
    let columns = columns << round.min(24);
    let tests = (columns / 2).min(field_degree);
    Plan { coefficients: columns.div_ceil(tests), tests, bits }
}

/// The most subsets of one size that are cheaper than the knapsack.
pub(super) fn subset_budget(factors: usize) -> f64 {
    (factors as f64).powi(3).max(5e4)
}
