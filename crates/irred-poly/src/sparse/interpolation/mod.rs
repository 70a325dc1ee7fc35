//! The two halves of sparse interpolation (Zippel, 1990): evaluation at points in geometric progression, and the
//! transposed Vandermonde systems that give the coefficients back.

mod images;
mod vandermonde;

pub use images::{GeometricImages, monomial_values};
pub use vandermonde::Vandermonde;
