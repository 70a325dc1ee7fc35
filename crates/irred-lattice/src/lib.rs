//! Lattice reduction, and what is built directly on it. Internal to `irred`.

mod babai;
mod exact;
mod form;
mod gradual;
mod reduce;
mod settings;

pub use babai::Babai;
pub use gradual::Gradual;
pub use reduce::{Reduced, reduce};
pub use settings::Settings;
