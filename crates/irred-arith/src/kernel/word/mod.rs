//! Z/n for an n of one word, on whole slices.

pub(crate) mod doubles;
mod euclid;
mod power_sums;
mod products;
pub(crate) mod ring;
pub(crate) mod table_modulus;
