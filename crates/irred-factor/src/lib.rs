//! The factorization algorithms, one folder for each kind of ring. Internal to `irred`.

mod algorithm;
pub mod finite;
pub mod engine;

pub use algorithm::Algorithm;
