//! Dense polynomials in one variable.
//!
//! A polynomial is a slice of coefficients, lowest degree first, with no zero at the end; 0 is empty. Every function
//! takes the ring first. Those that can run for longer than a few products take a context.

mod basic;
mod division;
mod gcd;
mod points;
mod power_sums;
mod product;
mod tuning;
mod word_layout;

pub use basic::{add, derivative, evaluate, monic, scaled, sub, trim, trimmed};
pub use division::{Divisor, div_exact, div_rem, inverse_series, rem, schoolbook_div_rem};
pub use gcd::{extended_gcd, gcd, inverse_mod, resultant};
pub use points::{ProductTree, interpolate, invert_all, taylor_shift};
pub(crate) use power_sums::power_sums;
pub(crate) use product::transform_pairs;
pub use product::{karatsuba, mul, mul_low, power_product, product, schoolbook};
pub use tuning::Crossovers;
pub(crate) use word_layout::{WordLayout, transform_pairs_by};
