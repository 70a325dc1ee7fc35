//! Lattices, and what they tell about numbers.

mod matrix;
mod numbers;
mod polynomials;
mod reduction;
mod search;
mod small_roots;
mod strong;

pub use matrix::Matrix;
pub use numbers::{Approximation, IntegerRelation, MinimalPolynomial, Number, approximate, minpoly, relation};
pub use reduction::{Lll, Reduction};
pub use search::{NearestVector, Search};
pub use small_roots::{SmallRoots, small_roots};
pub use strong::{Bkz, BkzEnd, BlockReduction};
