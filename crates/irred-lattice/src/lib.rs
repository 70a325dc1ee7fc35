//! Lattice reduction, and what is built directly on it. Internal to `irred`.

mod babai;
mod check;
mod cholesky;
mod digits;
mod exact;
mod fast;
mod float;
mod form;
mod gradual;
mod gram;
mod lift;
pub mod numbers;
mod polynomial;
mod precise;
mod reduce;
mod scaled;
mod settings;
mod triangular;
mod tuning;
mod verdict;

pub use babai::Babai;
pub use check::{is_reduced, needed_rows, profile};
pub use form::{log2, width};
pub use gradual::Gradual;
pub use gram::{gram_profile, is_reduced_gram, reduce_gram};
pub use polynomial::reduce_polynomials;
pub use reduce::{Reduced, reduce};
pub use settings::Settings;
