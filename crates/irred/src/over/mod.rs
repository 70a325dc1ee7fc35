//! Roots and factors over rings larger than the coefficients' field.

mod decimal;
mod embedding;
mod numerical;

pub use decimal::Decimal;
pub use numerical::{ComplexRoot, NumericalFactor, NumericalFactorization};
