//! Lattice reduction, and what is built directly on it. Internal to `irred`.

mod babai;
mod check;
mod cholesky;
mod digits;
mod exact;
mod fast;
mod finish;
mod float;
mod form;
mod graded;
mod gradual;
mod gram;
mod incremental;
mod lift;
pub mod numbers;
mod polynomial;
mod precise;
mod profile;
mod reduce;
mod rows;
mod scaled;
mod settings;
mod triangular;
mod tuning;
mod verdict;

pub use babai::Babai;
pub use check::{is_reduced, needed_rows};
pub use gradual::Gradual;
pub use gram::{is_reduced_gram, reduce_gram};
pub use polynomial::reduce_polynomials;
pub use profile::{gram_profile, profile};
pub use reduce::{Reduced, reduce};
pub use rows::{log2, width};
pub use settings::Settings;
