//! Lattices, and what they tell about numbers.

mod matrix;
mod numbers;
mod polynomials;
mod reduction;

pub use matrix::Matrix;
pub use numbers::{Approximation, IntegerRelation, MinimalPolynomial, Number, approximate, minpoly, relation};
pub use reduction::{Lll, Reduction};
