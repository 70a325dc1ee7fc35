//! Matrices: rows of big integers, integers as digits in doubles, and dense doubles.

mod digits;
pub(crate) mod float;
mod form;
mod rows;

pub(crate) use digits::{DIGIT_BITS, DigitMatrix, ZERO_EXPONENT, transform_rows};
pub(crate) use form::{Form, LeadingGram};
pub(crate) use rows::{IntMatrix, append_identity, log2_ratio, nearest, shifted, split, subtract_row, take_columns};
pub use rows::{log2, width};
