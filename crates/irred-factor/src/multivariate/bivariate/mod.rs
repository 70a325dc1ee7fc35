//! Dense polynomials in x and y over a finite field with several times more points than the degree in x.
//!
//! Factors are lifted from y = 1. A "series" is a polynomial that has been shifted so that this point is y = 0.

mod grid;
mod lift;
mod plane;
mod recombine;
mod split;

pub(super) use grid::Grid;
pub(super) use lift::{leading_coefficient, lift};
pub(super) use plane::{Plane, Shift, at_one};
pub(super) use split::split;
