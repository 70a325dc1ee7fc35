//! The enclosure that a [`FixedPointGso`] gives.

use super::GsoEnclosure;
use crate::gso::FixedPointGso;
use crate::matrix::float::{FloatMatrix, scale};
use crate::matrix::split;

impl FixedPointGso {
    /// The coefficients and the profile in doubles.
    pub fn enclosure(&self) -> GsoEnclosure {
        let &Self { ref lower, shift, error, .. } = self;
        let pivots: Vec<_> = lower.iter().enumerate().map(|(i, row)| split(&row[i])).collect();
        let mut coefficients = FloatMatrix::zero(lower.len(), lower.len());
        for (i, row) in lower.iter().enumerate() {
            for (j, (value, place)) in row[..i].iter().map(split).enumerate() {
                coefficients[i][j] = scale(value / pivots[j].0, place - pivots[j].1);
            }
        }
        GsoEnclosure {
            coefficients,
            profile: pivots.iter().map(|(value, place)| value.log2() + (place - shift as f64)).collect(),
            error,
            is_row_by_row: false,
        }
    }
}
