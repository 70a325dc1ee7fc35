//! Matrices: rows of big integers, integers as digits in doubles, and dense doubles.

mod digits;
pub(crate) mod float;
mod form;
mod rows;

pub(crate) use digits::{DIGIT_BITS, DigitMatrix, ZERO_EXPONENT};
pub(crate) use form::Form;
pub(crate) use rows::{IntMatrix, append_identity, nearest, split, subtract_row};
pub use rows::{log2, width};
