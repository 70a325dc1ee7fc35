//! Which local factors belong together, told from numbers that add up to something small over each true factor.
//!
//! Both methods answer with blocks of local factors that have no true factor as a proper part, so a block that turns
//! out to divide the polynomial is irreducible. The caller checks that it divides, and comes back with more or longer
//! columns if it does not.

mod column;
mod recombiner;
mod subsets;

pub use column::Column;
pub use recombiner::Recombiner;
pub use subsets::{Subsets, small_subsets};
