//! Dense polynomials in one variable.
//!
//! A polynomial is a slice of coefficients, lowest degree first, with no zero at the end; 0 is empty. Every function
//! takes the ring first. Those that can run for longer than a few products take a context.

mod basic;
mod division;
mod gcd;
mod product;

pub use basic::{add, derivative, evaluate, monic, scaled, sub, trim, trimmed};
pub use division::{div_exact, div_rem, rem};
pub use gcd::{extended_gcd, gcd};
pub use product::{mul, mul_low, product, schoolbook};
