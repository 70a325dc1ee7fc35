//! The parts of sparse interpolation: evaluation at points in geometric progression, the transposed Vandermonde systems
//! that give the coefficients back (Zippel, 1990), and the recurrences, roots and logarithms that give the monomials
//! (Ben-Or and Tiwari, 1988).

mod berlekamp_massey;
mod images;
mod logarithms;
mod roots;
mod vandermonde;

pub use berlekamp_massey::BerlekampMassey;
pub use images::{GeometricImages, monomial_values};
pub use logarithms::DiscreteLogarithms;
pub use roots::distinct_roots;
pub use vandermonde::{Vandermonde, lagrange_matrix, power_matrix};
