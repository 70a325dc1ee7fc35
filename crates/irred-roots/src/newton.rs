//! Newton's iteration on one isolated root, at doubling precision and with a proved radius after each step.
//!
//! With N = f(z) / f'(z) and x the root, 1 / N = 1 / (z - x) + R, where R is the sum of 1 / (z - y) over the other
//! roots y, and |R| <= B = n / gap. So z - x = N / (1 - N R), and z - N is within 2 |N|² B of x if |N| B <= 1/2.

use irred_arith::{Context, Error, Result};

use crate::dyadic::Dyadic;
use crate::evaluate::Evaluator;
use crate::wide::log2_sum;

/// A closed disc that holds a root. The centre of a real root's disc is real.
#[derive(Clone, Debug)]
pub(crate) struct Disc {
    pub centre: Dyadic,
    pub log2_radius: f64,
    /// The polynomial's other roots are at least this far from the root, and from each centre that the disc has.
    pub log2_gap: f64,
    /// About log2 |f'| at the root. It only chooses precisions.
    pub log2_slope: f64,
    pub is_real: bool,
}

impl Disc {
    /// Narrows the disc to a radius of at most 2^`target`. Costs about two values of f at that precision.
    pub fn narrow(&mut self, [f, derivative]: [&Evaluator; 2], target: f64, ctx: &Context) -> Result<()> {
        let log2_curvature = (f.degree() as f64).log2() - self.log2_gap;
        while self.log2_radius > target {
            // The radii on the way to the target are chosen from the end, so that the last step is a full one.
            let (reach, mut goal) = (2.0 * self.log2_radius + log2_curvature + 3.0, target);
            while goal < reach {
                goal = (goal - log2_curvature - 3.5) / 2.0;
            }
            let value_error = goal - 5.0 + self.log2_slope;
            let slope_error = (value_error - self.log2_radius).min(self.log2_slope - 8.0);
            let value = f.value(&self.centre, value_error, ctx)?;
            // Cutting the doubles to a dyadic number at most doubles their error.
            let slope = match derivative.value_in_doubles(&self.centre) {
                Some((slope, error)) if error + 1.0 <= slope_error => Dyadic::from_wide(slope),
                _ => derivative.value(&self.centre, slope_error, ctx)?,
            };
            let log2_slope = slope.log2();
            if log2_slope < slope_error + 4.0 {
                return Err(Error::internal("the derivative vanishes near a simple root"));
            }
            let unit = goal.floor() as i64 - 5;
            let step = value.divided_by(&slope, unit);
            // |N - value / slope| <= (value error + |value / slope| slope error) / (|slope| - slope error).
            let ratio = value.log2() - log2_slope;
            let error = log2_sum(value_error, ratio + slope_error) - log2_slope + 0.2;
            let size = log2_sum(ratio, error);
            // The quotient is rounded by at most 2 units, and the new centre by √2.
            let radius = log2_sum(log2_sum(2.0 * size + log2_curvature + 1.01, error), (unit + 2) as f64);
            if size + log2_curvature > -1.01 || radius >= self.log2_radius {
                return Err(Error::internal("Newton's iteration did not narrow an isolating disc"));
            }
            (self.centre, self.log2_radius) = (self.centre.minus(&step).at(unit), radius);
        }
        Ok(())
    }
}
