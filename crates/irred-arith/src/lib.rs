//! Integers, modular arithmetic, vector kernels and the [`Context`] of a run. Internal to `irred`.

pub mod carryless;
mod context;
pub mod crt;
mod error;
pub mod integer;
pub mod kernel;
pub mod lean;
mod limb_view;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
pub mod mod_i16;
pub mod multimodular;
mod number;
pub mod parallel;
pub mod prime;
pub mod simd;
pub mod word;

pub use context::{Context, Event, MAX_MEMORY, Observer, StepTimer};
pub use error::{Error, ErrorKind, Result};
pub use fastrand::Rng;
pub use limb_view::{AsLimbs, LimbView};
pub use number::{Int, Nat, Rational};
/// The clock of all crates. That of `std` panics in a browser, and is this same type everywhere else.
pub use web_time::Instant;
