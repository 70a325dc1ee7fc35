//! Sparse polynomials in any number of variables.

mod layout;
mod linear;
mod monomials;
mod polynomial;
mod product;

pub use polynomial::Sparse;
