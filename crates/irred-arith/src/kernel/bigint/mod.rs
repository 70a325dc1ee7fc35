//! Products and division of long integers, and polynomials and matrices of them.

pub(crate) mod accumulator;
pub(crate) mod barrett;
mod costs;
mod digits;
pub(crate) mod half_gcd;
pub mod integers;
pub(crate) mod kronecker;
pub(crate) mod modulus;
pub(crate) mod newton;
pub(crate) mod padic;
pub(crate) mod pairs;
