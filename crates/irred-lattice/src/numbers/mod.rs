//! What lattices tell about real and complex numbers that are known to some digits.

mod approximate;
mod evidence;
mod minpoly;
mod relation;

pub use approximate::approximate;
pub use minpoly::{MOST_DEGREE, minimal_polynomial};
pub use relation::relation;

use irred_arith::{Int, Rational};

/// A complex number, and how far each of its parts may be from the true one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inexact {
    /// The real part and the imaginary part.
    pub parts: [Rational; 2],
    /// The error of each part: 0 where it is exact.
    pub errors: [Rational; 2],
}

/// An integer relation that is far too short to be chance.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// One coefficient for each number, or for each power from 0 up.
    pub coefficients: Vec<Int>,
    /// By how many decimal digits it is better than chance would give; `None` if it holds exactly.
    pub margin: Option<f64>,
}
