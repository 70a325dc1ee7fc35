//! Plain arithmetic. Nothing here knows of certificates.
//!
//! Each ring carries the [`Budget`](crate::budget::Budget), so any operation fails once time or memory has run out.

pub mod bigint;
pub mod dense;
mod integers;
pub mod matrix;
pub mod prime;
mod quotient;
mod ring;
pub mod sparse;
mod word;

pub use integers::Integers;
pub use quotient::{Element, Field, QuotientRing};
pub use ring::Ring;
pub use word::WordField;
