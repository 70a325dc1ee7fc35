//! Lattice reduction, and what is built directly on it. Internal to `irred`.

mod babai;
mod digits;
mod exact;
mod float;
mod form;
mod gradual;
mod lift;
mod reduce;
mod scaled;
mod settings;
mod tuning;

pub use babai::Babai;
pub use gradual::{Gradual, Move};
pub use reduce::{Reduced, reduce};
pub use settings::Settings;
