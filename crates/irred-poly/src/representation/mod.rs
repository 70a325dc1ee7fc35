//! F_q\[x\] and its residue rings, each in the fastest layout for its field.
//!
//! A field picks its layout in [`FiniteField::polynomials`](crate::FiniteField::polynomials), and hands it out as a
//! `dyn` [`PolyRing`]. Its operations take whole polynomials, so that the algorithms above it lose nothing by being
//! compiled once for all fields. Each layout implements the typed trait `Representation`.

mod composition;
mod erased;
pub(crate) mod layouts;
mod poly;
mod poly_ring;
mod residue_ring;
mod tuning;
mod typed;

pub use composition::Composition;
pub(crate) use erased::erase;
pub use poly::{Multiplier, Poly, RowTable};
pub use poly_ring::{Costs, Modulus, PolyRing, PolyRingOver};
pub use residue_ring::ResidueRing;
use typed::Representation;
