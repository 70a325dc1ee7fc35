//! The proof for bases of low rank: Cholesky's recurrence in interval arithmetic, on the stack.

use std::ops::{Mul, Sub};

use crate::matrix::float::power_of_two;

/// Ratios of squared lengths are followed up to so many bits. Below, the constant in each radius covers them.
const RANGE_BITS: f64 = 400.0;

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

/// Whether a basis of up to N rows is proved reduced. Row j has an integer `exponents[j]` = e_j that keeps
/// |b_j| / 2^e_j in the range of doubles. For j ≤ i, `product` gives <b_i, b_j> / 4^e_j and a bound on its error.
/// Beyond that, the products, `delta` and `eta` may be off by 4 units of roundoff, and the products by 2^-350.
pub(crate) fn proves_reduced<const N: usize>(
    exponents: &[f64],
    product: &dyn Fn(usize, usize) -> (f64, f64),
    delta: f64,
    eta: f64,
) -> bool {
    let (delta, eta) = (delta * (1.0 + 1e-14), eta * (1.0 - 1e-14));
    // mu_ij 4^(e_j - e_i).
    let mut scaled_mu = [[Ball::default(); N]; N];
    let mut inverse_squares = [Ball::default(); N];
    let product = |i: usize, j: usize| {
        let (middle, radius) = product(i, j);
        Ball::widened(middle, 1.01 * radius)
    };
    for i in 0..exponents.len() {
        // r_j = <b_i, b*_j> / 4^e_j, and `projection` is the squared length of b_i away from the first j rows, over 4^e_i.
        let mut r = [Ball::default(); N];
        let mut projection = product(i, i);
        for j in 0..i {
            r[j] = (0..j).fold(product(i, j), |rest, k| rest - scaled_mu[j][k] * r[k]);
            let (mu, rise) = (r[j] * inverse_squares[j], 2.0 * (exponents[i] - exponents[j]));
            let is_size_reduced = mu.middle.abs() + mu.radius <= eta;
            let meets_lovasz = j + 1 < i || {
                let ratio = projection * inverse_squares[j];
                (ratio.middle - ratio.radius) * power_of_two(rise.min(RANGE_BITS)) >= delta
            };
            if !(is_size_reduced && meets_lovasz && rise > -RANGE_BITS) {
                return false;
            }
            let weight = if rise > RANGE_BITS { 0.0 } else { power_of_two(-rise) };
            scaled_mu[i][j] = Ball::widened(mu.middle * weight, mu.radius * weight);
            projection = projection - scaled_mu[i][j] * r[j];
        }
        let Some(inverse) = projection.reciprocal() else { return false };
        inverse_squares[i] = inverse;
    }
    true
}
