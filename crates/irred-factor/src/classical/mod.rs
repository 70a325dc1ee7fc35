//! Methods that run only when they are asked for by name.

mod ezgcd;
mod fields;
mod kronecker;
mod named;
mod series;
mod short_vector;
mod split;
mod trager;
mod tuning;
mod viry;
mod wang_trager;
mod weinberger_rothschild;

pub use named::{
    factor_integral, gcd, lift_algebraic, lift_finite, lift_integers, lll_algebraic, on_dense, squarefree,
};
pub use short_vector::lll_finite;
pub use trager::trager;
pub use weinberger_rothschild::weinberger_rothschild;
