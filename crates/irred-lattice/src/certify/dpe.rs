//! The error of a [`DpeGso`].
//!
//! This is Cholesky's method: L Lᵀ misses the Gram matrix by at most γ |L| |Lᵀ|, with γ = n + 16 units of roundoff. Let
//! g be the inner products of a row with the first j + 1 rows, and y the start of its row of L. The exact mu(i, j) is the
//! last entry of (I + F)⁻¹ L⁻¹ g over L(j, j), and L⁻¹ g is within γ |L⁻¹| |L| |y| of y. So it is right to 3 e |y| / L(j, j).

use irred_arith::{Context, Result};

use super::GsoEnclosure;
use super::float::cholesky_gram_error;
use crate::gso::{DpeGso, NEGLIGIBLE};
use crate::matrix::float::{FloatMatrix, fast_max, scale};

/// The most bits by which a row may be shorter than an earlier one, for what is dropped to be far below the roundoff.
const DEEPEST_FALL: f64 = 200.0;

impl DpeGso {
    /// The data with a bound on its error, if one can be proved.
    pub fn enclosure(&self, ctx: &Context) -> Result<Option<GsoEnclosure>> {
        let roots = self.lengths();
        let size = roots.len();
        let (mut lower, mut coefficients) = (FloatMatrix::zero(size, size), FloatMatrix::zero(size, size));
        let mut highest = f64::NEG_INFINITY;
        for (i, &(own, unit)) in roots.iter().enumerate() {
            highest = fast_max(highest, unit);
            if highest - unit > DEEPEST_FALL {
                return Ok(None);
            }
            for (j, (mu, (root, place))) in self.coefficients[i].iter().zip(&roots).enumerate() {
                lower[i][j] = if place - unit < NEGLIGIBLE { 0.0 } else { scale(mu * root, place - unit) };
                coefficients[i][j] = mu.abs();
            }
            lower[i][i] = own;
        }
        let profile = roots.iter().map(|(root, place)| root.log2() + place).collect();
        let enclosure = |error: f64| GsoEnclosure { coefficients, profile, error: error.log2(), is_row_by_row: true };
        Ok(cholesky_gram_error(&lower, ctx)?.map(enclosure))
    }
}
