//! Sparse polynomials in any number of variables.

mod arithmetic;
mod euclid;
mod gcd;
pub mod interpolation;
mod layout;
mod linear;
mod monomials;
mod polynomial;
mod squarefree;
pub(crate) mod tuning;

pub use euclid::resultant;
pub use gcd::{
    GcdMethod, GcdRing, content, gcd, gcd_cofactors, gcd_cofactors_by, gcd_many, into_normal, primitive_part, quotient,
    split_unit,
};
pub use polynomial::Sparse;
pub use squarefree::{merge_multiplicities, squarefree, squarefree_pieces};
