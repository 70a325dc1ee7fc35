//! Coefficient domains, and dense and sparse polynomials over them. Internal to `irred`.

mod bits;
pub mod dense;
pub mod domain;
mod factored;
mod flat;
pub mod integral;
pub mod matrix;
pub mod representation;
mod ring;
pub mod sparse;

pub use factored::Factored;
pub use flat::Flat;
pub use ring::{Field, FiniteField, Ring};
