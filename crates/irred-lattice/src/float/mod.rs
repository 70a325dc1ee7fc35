//! Reduction and orthogonalization in doubles.
//!
//! The loops are plain Rust over fixed numbers of lanes, with no fused operations, so that each vector level computes
//! the same bits. They use indices, since iterator adapters that are not inlined would stay scalar.

mod aligned;
mod band;
mod enclosure;
mod grid;
mod orthogonal;
mod product;
mod scalar;
mod seysen;
mod sweep;
mod window;

pub(crate) use enclosure::cholesky_distortion;
pub(crate) use grid::Grid;
pub(crate) use orthogonal::Orthogonal;
pub(crate) use product::multiply_add;
pub(crate) use scalar::{dot, exponent, larger, peak, power_of_two, round, scale, subtract};
pub(crate) use sweep::{Aim, Sweep};
