//! Polynomials in one variable over a finite field.
//!
//! Each algorithm is written once, over [`irred_poly::representation::Representation`]. Costs count products modulo
//! a polynomial of degree n over a field of q elements.

mod distinct;
mod equal;
mod factorization;
mod frobenius;
mod irreducible;
mod quotient;
mod search;
mod squarefree;
mod tuning;

pub use factorization::{DegreePattern, degree_pattern, factor, linear_factors, roots};
pub use irreducible::is_irreducible;
pub use search::defining_polynomial;
pub use squarefree::squarefree;
