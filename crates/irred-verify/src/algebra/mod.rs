//! Plain arithmetic. Nothing here knows of certificates.

pub mod dense;
mod integers;
pub mod matrix;
pub mod prime;
mod quotient;
mod ring;
pub mod sparse;
mod word;

pub use integers::Integers;
pub use quotient::{Element, Field, Quotient};
pub use ring::Ring;
pub use word::Word;
