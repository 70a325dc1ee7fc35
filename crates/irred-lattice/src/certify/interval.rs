//! The proof for tiny bases: Cholesky's recurrence in interval arithmetic, on the stack.

use std::ops::{Mul, Sub};

/// The most rows.
pub(crate) const TINY_ROWS: usize = 6;

/// The numbers within `radius` of `middle`.
#[derive(Clone, Copy, Default)]
struct Ball {
    middle: f64,
    radius: f64,
}

impl Ball {
    /// Widens the radius by 8 units of roundoff of both parts, which covers the rounding that computed them. The
    /// constant covers underflow.
    fn widened(middle: f64, radius: f64) -> Self {
        Self { middle, radius: radius + 4.0 * f64::EPSILON * (middle.abs() + radius) + 1e-100 }
    }

    /// 1 / x, if the ball is positive and its radius is less than half its middle.
    fn reciprocal(self) -> Option<Self> {
        let inverse = 1.0 / self.middle;
        (self.middle > 2.0 * self.radius).then(|| Self::widened(inverse, 2.0 * self.radius * inverse * inverse))
    }
}

impl Sub for Ball {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::widened(self.middle - other.middle, self.radius + other.radius)
    }
}

impl Mul for Ball {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let radius = self.middle.abs() * other.radius + self.radius * (other.middle.abs() + other.radius);
        Self::widened(self.middle * other.middle, radius)
    }
}

/// Whether a basis is proved reduced. The lower triangle of `gram`, `delta` and `eta` may be off by 4 units of roundoff.
/// The matrix may also be that of vectors which are within `row_errors` of the rows.
pub(crate) fn proves_reduced(gram: &[[f64; TINY_ROWS]], row_errors: &[f64], delta: f64, eta: f64) -> bool {
    let (delta, eta) = (delta * (1.0 + 1e-14), eta * (1.0 - 1e-14));
    let mut mu = [[Ball::default(); TINY_ROWS]; TINY_ROWS];
    let mut inverse_squares = [Ball::default(); TINY_ROWS];
    let product = |i: usize, j: usize| {
        let (e_i, e_j) = (row_errors[i], row_errors[j]);
        let radius = if e_i + e_j == 0.0 { 0.0 } else { e_i * gram[j][j].sqrt() + e_j * gram[i][i].sqrt() + e_i * e_j };
        Ball::widened(gram[i][j], 1.01 * radius)
    };
    for i in 0..gram.len() {
        // r_j = <b_i, b*_j>, and `projection` is the squared length of b_i away from the first j rows.
        let mut r = [Ball::default(); TINY_ROWS];
        let mut projection = product(i, i);
        for j in 0..i {
            r[j] = (0..j).fold(product(i, j), |rest, k| rest - mu[j][k] * r[k]);
            mu[i][j] = r[j] * inverse_squares[j];
            let is_size_reduced = mu[i][j].middle.abs() + mu[i][j].radius <= eta;
            let meets_lovasz = j + 1 < i || {
                let ratio = projection * inverse_squares[j];
                ratio.middle - ratio.radius >= delta
            };
            if !(is_size_reduced && meets_lovasz) {
                return false;
            }
            projection = projection - mu[i][j] * r[j];
        }
        let Some(inverse) = projection.reciprocal() else { return false };
        inverse_squares[i] = inverse;
    }
    true
}
