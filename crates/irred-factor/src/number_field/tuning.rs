//! Thresholds. They pick the route, never the answer.

use irred_arith::{AsLimbs, Nat, Rational};

use crate::recombination::{Round, Solver};

/// Where the search for a prime ideal starts.
pub(super) const FIRST_PRIME: u64 = 17;

/// Up to this prime, the roots of the defining polynomial are found by trying every residue.
pub(super) const ROOT_SEARCH_PRIME: u64 = 200;

/// The ideals with a repeated local factor after which f itself is suspected of having one.
pub(super) const MOST_MISSES: usize = 4;

/// Where the search goes on after a prime p with a repeated local factor. Many linear factors collide unless p is about
/// the square of their number.
pub(super) fn restart_after_collision(p: u64) -> u64 {
    p + 1 + p.min(1 << 40) / 2
}

/// Whether threads share the work on the rows of a basis of an ideal of this norm.
pub(super) fn is_large_basis(field_degree: usize, norm: &Nat) -> bool {
    field_degree * norm.limb_count() >= 4000
}

/// Whether threads share the work on a polynomial of this length, with numbers of so many bits.
pub(super) fn is_large(field_degree: usize, length: usize, bits: usize) -> bool {
    field_degree * length * (1 + bits / 2048) >= 256
}

/// The coefficients that are rounded together.
pub(super) const ROUNDING_BATCH: usize = 32;

/// A root is taken for a power once the odds are this high against its residues being powers by chance.
pub(super) const CAPELLI_ODDS: f64 = 64.0;

/// The most ideals at which Capelli's test looks for roots of a polynomial. At worst one in `degree` has any.
pub(super) fn capelli_ideals(degree: usize) -> usize {
    8 + 4 * degree
}

/// Whether a polynomial in a power of x is factored one prime at a time. Each step may need a lattice of its own.
pub(super) fn deflates(field_degree: usize, degree: usize, stride: usize) -> bool {
    stride > 2 && degree >= (4 * field_degree).max(16)
}

/// The number of local factors up to which all subsets are searched.
const FEW_FACTORS: usize = 18;

/// The bits of the modulus up to which an ideal of a quadratic field is reduced step by step.
pub(super) const LAGRANGE_BITS: usize = 256;

/// Lovász's factor for the basis of an ideal. A worse basis only costs precision.
pub(super) fn ideal_delta() -> Rational {
    Rational::from_parts(3.into(), 4u8.into())
}

/// The prime ideals in a row that may rule out no degree. The lattice that they can save grows with the field,
/// and the lift with the `bits` of the coefficients too.
pub(super) fn patience(field_degree: usize, degree: usize, bits: usize) -> usize {
    (1 + field_degree * field_degree / (4 + degree) + field_degree * (bits / 400)).min(8)
}

/// Whether the norm is cheaper to factor than an ideal is to reduce.
pub(super) fn prefers_norm(field_degree: usize, degree: usize) -> bool {
    14 * degree <= field_degree
}

/// The columns that one round asks for.
#[derive(Default)]
pub(super) struct BelabasBudget {
    /// The coefficients of the logarithmic derivative.
    pub clds: usize,
    /// The columns that each of them gives.
    pub tests: usize,
    /// The bits above its bound that each column should have.
    pub bits: usize,
}

/// Each raise of the precision doubles the columns, up to every test of every coefficient.
pub(super) fn belabas_budget(field_degree: usize, factors: usize, solver: Solver, raises: usize) -> BelabasBudget {
    let (columns, bits) = match solver {
        Solver::Subsets => (4, 4 + factors.min(FEW_FACTORS) / 4),
        Solver::Knapsack => (8 + factors / 8, 24),
    };
    let columns = Round::doubled(columns, raises);
    let tests = (columns / 2).min(field_degree);
    BelabasBudget { clds: columns.div_ceil(tests), tests, bits }
}

/// The most subsets of one size that are cheaper than the knapsack.
pub(super) fn subset_budget(factors: usize) -> f64 {
    (factors as f64).powi(3).max(5e4)
}

/// Where the search for an inert prime starts.
pub(super) const FIRST_INERT_PRIME: u64 = 3;

/// The bits by which the modulus at an inert prime exceeds coordinates that are taken for a factor's.
pub(super) const INERT_GUESS_BITS: usize = 8;

/// The primes among which an inert one is looked for; 0 where the lattice of an ideal is cheaper anyway. A generic
/// field has one in n. A Galois field has none, or is cyclic and has φ(n) in n.
pub(super) fn inert_tries(field_degree: usize, degree: usize, looks_galois: bool) -> usize {
    match field_degree >= 26 && degree <= field_degree / 2 {
        false => 0,
        true if looks_galois => 16,
        true => 5 * field_degree,
    }
}

/// The bits of the modulus at an inert prime, for columns with bounds of `bound_bits`.
pub(super) fn inert_modulus_bits(bound_bits: f64, raises: usize) -> f64 {
    (bound_bits + 24.0) * 1.5f64.powf(raises as f64)
}

/// The CLDs at an inert prime, and the coordinates of each that become columns.
pub(super) fn inert_columns(factors: usize, failures: usize) -> (usize, usize) {
    (Round::doubled(2, failures), Round::doubled(4 + factors / 4, failures))
}
