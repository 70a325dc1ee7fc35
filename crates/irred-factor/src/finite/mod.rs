//! Polynomials in one variable over a finite field.
//!
//! Each algorithm is written once, over [`irred_poly::representation::Representation`]. Costs count products modulo
//! a polynomial of degree n over a field of q elements.

mod classical;
mod distinct;
mod divisors;
mod equal;
mod factorization;
mod frobenius;
mod irreducible;
mod job;
mod norm;
mod primitive;
mod quadratic;
mod quotient;
mod search;
mod squarefree;
mod subgroups;
mod tuning;

pub use factorization::{
    DegreePattern, degree_pattern, factor, gcd, is_irreducible, linear_factors, roots, squarefree,
};
pub use primitive::is_primitive;
pub use search::{defining_polynomial, find_irreducible};
