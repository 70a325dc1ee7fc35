//! The coefficient domains.

mod any_finite;
mod big_modular;
mod binary_field;
mod compact;
mod erased;
mod extension;
mod frobenius;
mod integers;
mod log_tables;
mod number_field;
mod planes;
mod rationals;
mod slots;
mod tuning;
mod word_extension;
mod word_field;

pub use any_finite::AnyFiniteField;
pub use big_modular::BigModular;
pub use compact::{CompactField, Embedding};
pub use erased::ErasedField;
pub use extension::{Extension, ExtensionElem};
pub(crate) use frobenius::frobenius_by_powers;
pub use integers::Integers;
pub(crate) use log_tables::LogTables;
pub use number_field::{Algebraic, NumberField};
pub use rationals::Rationals;
pub use word_extension::WordExtension;
pub use word_field::WordField;
