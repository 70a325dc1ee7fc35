//! Sparse polynomials in any number of variables.

mod arithmetic;
mod gcd;
pub mod hensel;
pub mod interpolation;
mod layout;
mod monomials;
pub mod padic;
mod polynomial;
mod squarefree;
mod subresultants;
mod termwise;
pub(crate) mod tuning;

pub(crate) use arithmetic::evaluation::quotient as word_field_quotient;
pub(crate) use arithmetic::extension::product as extension_product;
pub use arithmetic::integers::{fast_primes, residues};
pub(crate) use arithmetic::integers::{product as integer_product, quotient as integer_quotient};
pub(crate) use arithmetic::number_field::{product as number_field_product, quotient as number_field_quotient};
pub use arithmetic::{Division, quotient};
pub use gcd::{
    GcdMethod, GcdRing, GcdSplit, content, gcd, gcd_by, gcd_by_subresultants, gcd_cofactors, gcd_cofactors_by,
    gcd_many, into_normal, primitive_part, split_unit,
};
pub use polynomial::Sparse;
pub use squarefree::{merge_multiplicities, squarefree, squarefree_pieces};
pub use subresultants::resultant;
