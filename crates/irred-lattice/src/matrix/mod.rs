//! Matrices: rows of big integers, integers as digits in doubles or in words, and dense doubles.

mod digit_rows;
mod digits;
pub(crate) mod float;
mod form;
mod rows;

pub(crate) use digit_rows::{DigitRows, PLACE_BITS, Term, push_terms};
pub(crate) use digits::{DIGIT_BITS, DigitMatrix, ZERO_EXPONENT, multiply_rows, transform_rows};
pub(crate) use form::{Form, LeadingGram};
pub(crate) use rows::{IntMatrix, append_identity, log2_ratio, nearest, shifted, split, subtract_row, take_columns};
pub use rows::{log2, width};
