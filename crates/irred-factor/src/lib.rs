//! The factorization algorithms, one folder for each kind of ring. Internal to `irred`.

mod absolute;
mod algorithm;
pub mod certificate;
pub mod classical;
pub mod engine;
pub mod families;
pub mod finite;
pub mod hensel;
pub mod multivariate;
pub mod number_field;
pub mod numerical;
pub mod padic;
pub mod partial_fractions;
pub mod rational;
mod recombination;
pub mod residues;
pub mod small_roots;

pub use algorithm::Algorithm;
