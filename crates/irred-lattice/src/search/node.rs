//! The enumeration tree in exact arithmetic.

use irred_arith::integer::{SquareRoot, UnsignedAbs};
use irred_arith::{Error, Int, Nat, Result};

use crate::gso::IntegralGso;
use crate::matrix::float::scale;
use crate::matrix::{nearest, split};

/// A choice of the coordinates from `level()` up, with w = target - Σ x_j b_j. The d_i are the Gram determinants.
#[derive(Clone)]
pub(super) struct Node {
    /// All coordinates. Those not yet chosen are 0.
    pub x: Vec<i64>,
    /// d_{k+1} times the coefficient of b*_k in w, for each level k below this one.
    pub lambda: Vec<Int>,
    /// d_level times the squared length of w, projected away from the rows below this level.
    pub norm: Int,
    /// Whether w is 0, so that the subtree is symmetric and half of it is left out.
    pub is_origin: bool,
}

impl Node {
    pub fn level(&self) -> usize {
        self.lambda.len()
    }

    /// Chooses the next coordinate.
    pub fn step(&mut self, x: i64, gso: &IntegralGso) {
        let (k, factor) = (self.level() - 1, Int::from(x));
        let offset = self.lambda.pop().unwrap_or_default() - &factor * &gso.minors[k + 1];
        self.norm = (&self.norm * &gso.minors[k] + &offset * &offset) / &gso.minors[k + 1];
        if x != 0 {
            self.lambda.iter_mut().zip(&gso.lambda[k]).for_each(|(entry, mu)| *entry -= &factor * mu);
        }
        (self.x[k], self.is_origin) = (x, self.is_origin && x == 0);
    }

    /// The next coordinate that adds the least length.
    pub fn nearest(&self, gso: &IntegralGso) -> Result<i64> {
        coordinate(&nearest(&self.lambda[self.level() - 1], &gso.minors[self.level()]))
    }

    /// At level 1: the number of leaves whose squared length is at most `bound`, which is at least that of this node.
    pub fn count_leaves(&self, bound: &Int, gso: &IntegralGso) -> Nat {
        // They are the x with |lambda - x d_1| ≤ reach.
        let (spacing, centre) = (&gso.minors[1], &self.lambda[0]);
        let reach = Int::from((bound * spacing - &self.norm).unsigned_abs().sqrt());
        let floor = |value: Int| irred_arith::integer::DivRemEuclid::div_rem_euclid(value, spacing).0;
        let below = if self.is_origin { Int::ZERO } else { floor(&reach - centre) };
        (floor(reach + centre) + below + Int::ONE).unsigned_abs()
    }
}

/// A coordinate in a word, with room to count on from it.
pub(super) fn coordinate(value: &Int) -> Result<i64> {
    let small = i64::try_from(value).ok().filter(|x| x.unsigned_abs() < 1 << 61);
    small.ok_or_else(|| Error::limit("the search would need coordinates beyond 2^61 in a reduced basis"))
}

/// A quotient of integers as a double and a power of 2 to multiply it by, right to 2^-50.
#[derive(Clone, Copy)]
pub(super) struct Ratio(f64, f64);

impl Ratio {
    /// `a / b`, for a positive b.
    pub fn new(a: &Int, b: &Int) -> Self {
        let ((top, high), (bottom, low)) = (split(a), split(b));
        Self(if *a < Int::ZERO { -top / bottom } else { top / bottom }, high - low)
    }

    pub fn over(self, other: Self) -> Self {
        Self(self.0 / other.0, self.1 - other.1)
    }

    /// The value, kept within 2^-1020 and 2^1024 unless it is 0.
    pub fn value(self) -> f64 {
        scale(self.0, self.1)
    }

    pub fn log2(self) -> f64 {
        self.0.log2() + self.1
    }
}
