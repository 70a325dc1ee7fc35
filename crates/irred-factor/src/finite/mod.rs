//! Polynomials in one variable over GF(q), where q = p^k.
//!
//! Only `entry` is generic in the field. The algorithms work on a `dyn` [`irred_poly::representation::PolyRing`], and
//! are compiled once. Costs count products modulo a polynomial of degree n.

mod classical;
mod cyclotomic;
mod ddf;
mod ecm;
mod edf;
mod entry;
mod frobenius;
mod irreducible;
mod kaltofen_shoup;
mod norm;
mod primitive;
mod quadratic;
mod search;
mod squarefree;
mod strategy;
mod subfield;
mod subgroups;
mod tuning;

pub(crate) use ecm::{Effort, prime_divisors};
pub use entry::{
    DegreePattern, degree_pattern, factor, find_irreducible, gcd, is_irreducible, is_primitive, linear_factors, roots,
    squarefree,
};
pub use search::defining_polynomial;
