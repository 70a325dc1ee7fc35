//! Methods that run only when they are asked for by name.

mod ezgcd;
mod fields;
mod kronecker;
mod lifting_fields;
mod named;
mod series;
mod short_vector;
mod split;
mod trager;
mod tuning;
mod viry;
mod wang_trager;
mod weinberger_rothschild;

pub use lifting_fields::LiftingRing;
pub use named::{ezgcd, factor_integral, lll_algebraic, on_dense, wang_trager};
pub use short_vector::lll_finite;
pub use trager::trager;
pub use weinberger_rothschild::weinberger_rothschild;
