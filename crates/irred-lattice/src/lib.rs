//! Lattice reduction, and what is built directly on it. Internal to `irred`.
//!
//! Each layer uses only those before it: `matrix`, `gso`, `certify`, `lll`, and then the applications.

mod babai;
mod certify;
mod gso;
mod knapsack;
mod lll;
mod matrix;
pub mod numbers;
mod polynomial;
mod settings;
mod tuning;

pub use babai::Babai;
pub use certify::{gram_profile, is_reduced, needed_rows, profile};
pub use knapsack::KnapsackLattice;
pub use lll::{Reduced, is_reduced_gram, reduce, reduce_gram};
pub use matrix::{log2, width};
pub use polynomial::reduce_polynomials;
pub use settings::Settings;
pub use tuning::Thresholds;
