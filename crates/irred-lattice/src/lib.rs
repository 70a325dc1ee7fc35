//! Lattice reduction, and what is built directly on it. Internal to `irred`.
//!
//! Each layer uses only those before it: `matrix`, `gso`, `certify`, `lll`, and then the applications.

mod babai;
mod bkz;
mod certify;
mod enumeration;
mod gso;
mod kernel;
mod knapsack;
mod lll;
mod matrix;
pub mod numbers;
mod polynomial;
mod search;
mod settings;
mod tuning;

pub use babai::Babai;
pub use bkz::{BkzEnd, BkzSettings, BlockReduced, bkz, root_hermite_factor, slope};
pub use certify::{gram_profile, is_reduced, needed_rows, profile};
pub use kernel::{coordinates, kernel};
pub use knapsack::KnapsackLattice;
pub use lll::{Reduced, is_reduced_gram, reduce, reduce_gram};
pub use matrix::{log2, width};
pub use polynomial::reduce_polynomials;
pub use search::{Query, Target, count_vectors, hkz, list_vectors, nearest_vector};
pub use settings::Settings;
pub use tuning::Thresholds;
