//! The coefficient domains, and the representations of polynomials that belong to one of them.

mod any_finite;
mod big_modular;
mod binary_field;
mod binary_polynomials;
mod compact;
mod extension;
mod integers;
mod number_field;
mod planes;
mod prime_kernels;
mod rationals;
#[cfg(target_arch = "x86_64")]
mod small_prime;
mod word_extension;
mod word_field;

pub use any_finite::AnyFiniteField;
pub use big_modular::BigModular;
pub use compact::{CompactField, Embedding};
pub use extension::{Extension, ExtensionElem};
pub use integers::Integers;
pub use number_field::{Algebraic, NumberField};
pub use rationals::Rationals;
pub use word_extension::WordExtension;
pub use word_field::WordField;
