//! Recombination: which p-adic factors of f multiply to a true factor. Q and number fields share all of it.
//!
//! The coefficients of the logarithmic derivative (CLD) f g'/g add up when local factors g multiply, and are small
//! over a true factor. `cld` picks some of them, and each becomes a linear condition (`column`). Zassenhaus's search
//! (`subsets`) or van Hoeij's knapsack (`van_hoeij`) solves the conditions, and `rounds` is the loop around them.
//! `degrees` and `capelli` prove irreducibility without any of that.
//!
//! Both solvers answer with blocks of local factors that have no true factor as a proper part, so a block whose
//! product divides f is irreducible.

pub(crate) mod capelli;
mod cld;
mod column;
mod degrees;
mod rounds;
mod subsets;
mod tuning;
mod van_hoeij;

pub(crate) use cld::CldColumns;
pub(crate) use column::Column;
pub(crate) use degrees::DegreeSet;
pub(crate) use rounds::{LocalFactors, Method, Progress, Round, Solver, Strategy, recombine};
pub(crate) use subsets::{Blocks, small_subsets};
