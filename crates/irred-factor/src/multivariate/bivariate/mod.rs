//! Dense polynomials in x and y over a finite field with several times more points than the degree in x.
//!
//! Factors are lifted from y = 1. A "series" is a polynomial that has been shifted so that this point is y = 0.

mod factor;
mod lift;
mod points;
mod polynomial;
mod recombine;

pub(super) use factor::{Expectation, factor};
pub(super) use lift::{leading_coefficient, lift};
pub(super) use points::EvaluationPoints;
pub(super) use polynomial::{Bivariate, TaylorShift, unit_series};
