//! A proved bound on the error of a floating-point orthogonalization.
//!
//! Let B be the exact basis with its rows scaled, and L and Q the computed factors. Then L⁻¹ B = Q + L⁻¹ D, where the
//! residual D is bounded row by row as for any substitution (Higham, "Accuracy and stability of numerical
//! algorithms", lemma 8.4). How far Q is from orthonormal is measured, and L⁻¹ is bounded through a computed inverse.

use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use super::{Grid, LANES, Orthogonal, multiply_add, subtract};

/// The unit roundoff, with a tenth to spare for terms of second order, underflow and the rounding of the bounds.
const UNIT: f64 = 0.55 * f64::EPSILON;

impl Orthogonal {
    /// An e below 1/2 such that the exact Gram matrix is L (I + F) Lᵀ with |F| ≤ e in the spectral norm, if one can be
    /// proved. The entries that were decomposed may be off by 4 units of roundoff. Costs n² m products.
    pub fn distortion(&self, ctx: &Context) -> Result<Option<f64>> {
        let skew = self.skew(ctx)?;
        let residual = self.residual(ctx)?;
        let shift = residual / (1.0 - residual);
        let total = 1.01 * (skew + 2.0 * shift * (1.0 + skew) + shift * shift);
        Ok((skew < 0.05 && residual < 0.25 && total < 0.5).then_some(total))
    }

    /// A bound on |Q Qᵀ - I|.
    fn skew(&self, ctx: &Context) -> Result<f64> {
        const BLOCK: usize = 4 * LANES;
        let (size, length) = (self.size(), self.directions.width);
        let transposed = self.directions.transposed(length);
        let mut squares = 0.0;
        for first in (0..size).step_by(BLOCK) {
            ctx.check()?;
            let end = size.min(first + BLOCK);
            let mut products = Grid::zero(end - first, end);
            let starts: Vec<_> = (0..end - first).map(|i| i * products.stride).collect();
            let (rows, columns) = (self.directions.corner(first, 0), transposed.corner(0, 0));
            multiply_add(&mut products.data, &starts, rows, columns, 0..length, products.width);
            for i in first..end {
                let row = &products[i - first];
                squares += 2.0 * row[..i].iter().map(|x| x * x).sum::<f64>() + (row[i] - 1.0) * (row[i] - 1.0);
            }
        }
        Ok(squares.sqrt() + 1.1 * UNIT * (size * (length + 2)) as f64)
    }

    /// A bound on both |X D| and |X L - I|, for a computed inverse X of L.
    fn residual(&self, ctx: &Context) -> Result<f64> {
        let (size, lower) = (self.size(), &self.lower);
        let error = |i: usize| UNIT * (size + 8) as f64 * lower[i].iter().map(|x| x.abs()).sum::<f64>();
        let errors: Vec<f64> = (0..size).map(error).collect();
        let mut rest = vec![0.0; lower.width];
        let mut squares = 0.0;
        for i in 0..size {
            ctx.check()?;
            rest.fill(0.0);
            rest[i] = 1.0;
            let total = Simd::current().vectorize(
                #[inline(always)]
                || {
                    let mut total = 0.0;
                    for j in (0..=i).rev() {
                        let entry = rest[j] / lower[j][j];
                        subtract(&mut rest[..j.next_multiple_of(LANES)], entry, &lower[j]);
                        total += entry.abs() * errors[j];
                    }
                    total
                },
            );
            squares += total * total;
        }
        Ok(squares.sqrt())
    }
}
