//! Vector kernels for polynomials and matrices over Z and Z/n. Each layer uses only those before it:
//!
//! 1. `simd`: vectors of doubles, and exact modular arithmetic in them. [`limbs`]: integers as runs of words.
//!    `word_sum` and `montgomery`: sums of their products, with one reduction.
//! 2. `ntt`: truncated number-theoretic transforms (NTT) modulo primes of 49 bits.
//! 3. `rns`: the residue number system ([`Rns`]) of those primes, and polynomial and matrix products through it.
//! 4. `word`: Z/n for an n of one word ([`WordRing`]). `bigint`: long integers ([`integers`], [`BigModulus`]).

mod bigint;
pub mod limbs;
mod montgomery;
mod ntt;
mod rns;
mod simd;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;
mod word;
mod word_sum;

pub use bigint::half_gcd::{EuclidMatrix, half_gcd};
pub use bigint::integers;
pub use bigint::modulus::BigModulus;
pub use bigint::newton::{div_rem, pow};
pub use bigint::padic::{DigitProducts, PadicPoly, Radix};
pub use bigint::pairs::{PairRows, PairSums};
pub use montgomery::{Montgomery, MontgomeryModulus};
pub use ntt::MAX_PRIMES;
pub use rns::basis::{LimbRns, Rns, WordRns};
pub use rns::matrix::{RnsMatrix, mat_mul};
pub use rns::ntt_modulus::{Multiplier, NttModulus, Term};
pub use rns::product::{convolve, sums_of_products};
pub use simd::lanes::Backend;
pub use word::ring::WordRing;
pub use word::table_modulus::TableModulus;
