//! Sparse polynomials in any number of variables.

mod arithmetic;
mod layout;
mod linear;
mod monomials;
mod polynomial;
mod tuning;

pub use polynomial::Sparse;
