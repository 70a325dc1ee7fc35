//! The factorization algorithms, one folder for each kind of ring. Internal to `irred`.

mod algorithm;
pub mod engine;
pub mod finite;

pub use algorithm::Algorithm;
