//! Vector kernels for polynomials and matrices over Z and Z/n.
//!
//! A [`Codec`] turns coefficients into residues modulo primes of 49 bits, held in doubles. Transforms and matrix
//! products run modulo each prime, and the codec turns their results back. [`Words`] adds the direct methods for a
//! modulus of one word. Long integers have their own products and division, in [`integers`] and [`BigModulus`].

mod accumulator;
mod barrett;
mod big_modulus;
mod block;
mod buffer;
mod codec;
mod costs;
mod digits;
mod euclid;
mod float;
mod floats;
pub mod integers;
mod kronecker;
mod lanes;
pub mod limbs;
mod loops;
mod matrix;
mod montgomery;
mod product;
mod progression;
mod quotient;
mod radix;
mod short_quotient;
mod slices;
#[cfg(test)]
mod tests;
mod transform;
mod tuning;
mod word_products;
mod word_sum;

pub use big_modulus::BigModulus;
pub use codec::{Codec, LimbCodec, WordCodec};
pub use lanes::Backend;
pub use matrix::{Matrix, mat_mul};
pub use product::{convolve, sums_of_products};
pub use quotient::{Multiplier, Quotient, Term};
pub use radix::{Digits, Products, Radix};
pub use short_quotient::ShortQuotient;
pub use slices::Words;
pub use transform::MAX_PRIMES;
