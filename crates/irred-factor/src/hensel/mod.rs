//! Hensel lifting of factors of a polynomial over the p-adic integers.
//!
//! Up to a large size, the factors gain one digit at a time (`linear`). Beyond it, each factor g of f takes Newton's
//! step `g += t f mod g`, where t inverts f / g modulo g, and each t takes Newton's step for an inverse. Each part of
//! such a step runs at the least precision that it needs, in words where it fits.
//!
//! Any subset of the factors can be lifted: the largest is best left out, since one division recovers it, and a factor
//! that is finished can be dropped.
//!
//! `galois` is Newton's iteration over an unramified extension, and `cld` reads logarithmic derivatives off the factors.

mod cld;
mod galois;
mod lifter;
mod linear;
mod rings;
mod steps;
mod tree;
mod tuning;

pub use cld::{End, cld_bounds, cld_coefficients};
pub use galois::{GaloisLifter, GaloisPoly};
pub use lifter::Lifter;
