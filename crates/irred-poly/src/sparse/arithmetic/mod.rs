//! Products, powers and exact division.
//!
//! Terms that agree in their first variables form a block. A heap visits the pairs of blocks in descending order
//! (Johnson, "Sparse polynomial arithmetic", 1974), and the products of their terms are added up in a window: an array
//! where the remaining variables span a small box, a hash table otherwise. Coefficients of one or two words are summed
//! in machine integers and enter the ring once for each term of the result. Dense operands go to one variable by
//! Kronecker substitution instead.

mod accumulators;
mod blocks;
mod division;
pub(super) mod evaluation;
pub(super) mod extension;
mod heap_division;
pub(super) mod integers;
mod kronecker;
pub(super) mod number_field;
pub(super) mod pairs;
mod power;
mod product;
mod runs;
mod short;
mod size;
mod window;

pub use division::quotient;
pub use heap_division::Division;
pub(super) use size::monomial_count;
