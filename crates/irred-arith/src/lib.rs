//! Integers, modular arithmetic, vector kernels and the [`Context`] of a run. Internal to `irred`.

pub mod carryless;
mod context;
pub mod crt;
mod error;
pub mod integer;
pub mod kernel;
pub mod lean;
#[cfg(target_arch = "x86_64")]
pub mod mod_i16;
pub mod multimodular;
mod number;
pub mod parallel;
pub mod prime;
pub mod simd;
pub mod word;

pub use context::{Context, Event, Observer, StepTimer};
pub use error::{Error, ErrorKind, Result};
pub use fastrand::Rng;
pub use number::{Int, Nat, Rational};
