//! Proved real and complex roots of polynomials over Z. Internal to `irred`.
//!
//! `isolate` moves approximations by Aberth's iteration on the secular equation until Weierstrass corrections prove a
//! disc around each root. `newton` narrows one disc, and `decimal` rounds it. `sparse` has a shorter way to
//! the real roots of a polynomial with few terms. Radii and other bounds are held as their
//! logarithms to base 2, each with a margin far above the rounding error of a double.

mod ball;
mod cluster;
mod decimal;
mod dyadic;
mod evaluate;
mod isolate;
mod lanes;
mod newton;
mod root_set;
mod secular;
mod sparse;
mod start;
mod tuning;
mod weierstrass;
mod wide;

pub use ball::Ball;
pub use decimal::{Decimal, DecimalDisc};
pub use dyadic::Dyadic;
pub use root_set::RootSet;
pub use sparse::sparse_real_roots;
