//! The residue number system (RNS) of the NTT primes, and polynomial and matrix products through it.

pub(crate) mod basis;
pub(crate) mod matrix;
pub(crate) mod ntt_modulus;
pub(crate) mod product;
