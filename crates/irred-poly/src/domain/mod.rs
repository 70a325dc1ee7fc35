//! The coefficient domains.

mod big_modular;
mod integers;
mod rationals;
mod word_field;

pub use big_modular::BigModular;
pub use integers::Integers;
pub use rationals::Rationals;
pub use word_field::WordField;
