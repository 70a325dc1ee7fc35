//! Complex numbers known to within a proved radius.

use irred_arith::integer::{SquareRoot, UnsignedAbs};
use irred_arith::{Int, Nat};

use crate::dyadic::Dyadic;
use crate::wide::log2_sum;

/// The bits that a centre keeps below its radius.
const GUARD_BITS: i64 = 16;

/// A closed disc. Each operation gives a disc that holds its result for all numbers in the operands.
#[derive(Clone, Debug)]
pub struct Ball {
    /// The centre.
    pub centre: Dyadic,
    /// The logarithm of the radius, which is minus infinity for an exact number.
    pub log2_radius: f64,
}

impl Ball {
    /// An integer, exactly.
    pub fn integer(value: Int) -> Self {
        Self { centre: Dyadic::real(value), log2_radius: f64::NEG_INFINITY }
    }

    /// The principal square root of an integer, within 2^`log2_radius`.
    pub fn square_root(value: &Int, log2_radius: f64) -> Self {
        let exponent = (log2_radius.floor() as i64).min(0);
        let root = Int::from((value.unsigned_abs() << (2 * exponent.unsigned_abs() as usize)).sqrt());
        let (re, im) = if *value < Int::ZERO { (Int::ZERO, root) } else { (root, Int::ZERO) };
        Self { centre: Dyadic { re, im, exponent }, log2_radius: exponent as f64 }
    }

    /// Drops the bits of the centre that the radius makes meaningless.
    fn rounded(centre: Dyadic, log2_radius: f64) -> Self {
        let unit = (log2_radius as i64).saturating_sub(GUARD_BITS);
        if unit <= centre.exponent {
            return Self { centre, log2_radius };
        }
        Self { centre: centre.at(unit), log2_radius: log2_sum(log2_radius, (unit + 1) as f64) }
    }

    /// z + b.
    #[must_use]
    pub fn plus(&self, b: &Self) -> Self {
        // Each is rounded first, since one may be far below the other's radius.
        let left = Self::rounded(self.centre.clone(), log2_sum(self.log2_radius, b.log2_radius));
        let right = Self::rounded(b.centre.clone(), left.log2_radius);
        Self { centre: left.centre.plus(&right.centre), ..right }
    }

    /// z - b.
    #[must_use]
    pub fn minus(&self, b: &Self) -> Self {
        self.plus(&Self { centre: Dyadic::default().minus(&b.centre), log2_radius: b.log2_radius })
    }

    /// z b.
    #[must_use]
    pub fn times(&self, b: &Self) -> Self {
        let radius = log2_sum(self.log2_upper() + b.log2_radius, b.centre.log2() + self.log2_radius);
        Self::rounded(self.centre.times(&b.centre), radius + 1e-5)
    }

    /// z / `divisor`, which is not 0, with a rounding error of at most 2^`log2_error`.
    #[must_use]
    pub fn over(&self, divisor: &Nat, log2_error: f64) -> Self {
        let divisor = Dyadic::real(divisor.clone().into());
        let centre = self.centre.divided_by(&divisor, log2_error.floor() as i64 - 1);
        Self::rounded(centre, log2_sum(self.log2_radius - divisor.log2() + 1e-5, log2_error))
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { centre: self.centre.conjugate(), log2_radius: self.log2_radius }
    }

    /// An upper bound on log2 |z|.
    pub fn log2_upper(&self) -> f64 {
        log2_sum(self.centre.log2(), self.log2_radius) + 1e-5
    }

    /// Whether the disc is proved not to hold 0. Then |z| is at least half of the centre's.
    pub fn is_nonzero(&self) -> bool {
        self.centre.log2() > self.log2_radius + 1.01
    }
}
