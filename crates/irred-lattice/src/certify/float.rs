//! The error of a [`FloatGso`]. docs/contributing/error-bounds.md derives the bound.
//!
//! Let B be the exact basis with its rows scaled, and L and Q the computed factors. Then L⁻¹ B = Q + S with S = L⁻¹ D,
//! where the residual D = B - L Q is the sum of the rounding errors. So the Gram matrix is L (I + F) Lᵀ with
//! I + F = (Q + S) (Q + S)ᵀ. |Q Qᵀ - I| is measured. |S| is bounded through a computed inverse X of L, as
//! |X D| / (1 - |X L - I|).

use std::ops::Range;

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::simd::Simd;
use irred_arith::{Context, Result, parallel};

use crate::gso::FloatGso;
use crate::matrix::float::{FloatMatrix, LANES, multiply_add, subtract};
use crate::tuning::PARALLEL_ROWS;

/// The unit roundoff u, with a tenth to spare for terms of second order, underflow and the rounding of the bounds.
const UNIT: f64 = 0.55 * f64::EPSILON;

/// The rows that one thread takes at a time.
const BLOCK: usize = 4 * LANES;

impl FloatGso {
    /// An e below 1/2 such that the exact Gram matrix is L (I + F) Lᵀ with |F| ≤ e in the spectral norm, if one can be
    /// proved. The entries that were decomposed may be off by 4 units of roundoff, and the entries of row i of L may
    /// since have been moved by `moves[i]` in all. Costs n² m products.
    pub fn gram_error(&self, moves: &[f64], ctx: &Context) -> Result<Option<f64>> {
        let residual = |i: usize| residual_bound(&self.lower[i][..=i]) + 1.1 * moves.get(i).unwrap_or(&0.0);
        let residuals: Vec<f64> = (0..self.size()).map(residual).collect();
        let [inverse_error, xd_norm] = inverse_bounds(&self.lower, &residuals, ctx)?;
        let loss = if inverse_error < 0.5 { self.orthogonality_loss(ctx)? } else { return Ok(None) };
        let s_norm = xd_norm / (1.0 - inverse_error);
        let error = 1.01 * (loss + 2.0 * s_norm * (1.0 + loss) + s_norm * s_norm);
        Ok((loss < 0.05 && error < 0.5).then_some(error))
    }

    /// A bound on |Q Qᵀ - I|: its computed Frobenius norm, and n m u for the rounding of the products.
    fn orthogonality_loss(&self, ctx: &Context) -> Result<f64> {
        let (size, length) = (self.size(), self.q.width);
        let transposed = self.q.transposed(length);
        let squares = |Range { start: first, end }| {
            let mut products = FloatMatrix::zero(end - first, end);
            let (starts, rows, columns) = (products.starts(), self.q.corner(first, 0), transposed.corner(0, 0));
            multiply_add(&mut products.data, &starts, rows, columns, 0..length, products.width);
            let of_row = |i: usize| {
                let row = &products[i - first];
                2.0 * row[..i].iter().map(|x| x * x).sum::<f64>() + (row[i] - 1.0) * (row[i] - 1.0)
            };
            (first..end).map(of_row).sum::<f64>()
        };
        Ok(by_blocks(size, squares, ctx)?.iter().sum::<f64>().sqrt() + 1.1 * UNIT * (size * (length + 2)) as f64)
    }
}

/// A bound on the length of a row of D, from that `row` of L, if |Q Qᵀ - I| < 1/20: u (Σ (|L_ij| + t_j) + 6 t_0), where
/// t_j is the length of the row from entry j on.
fn residual_bound(row: &[f64]) -> f64 {
    let (mut rest, mut total) = (0.0f64, 0.0);
    for entry in row.iter().rev() {
        rest += entry * entry;
        total += entry.abs() + rest.sqrt();
    }
    UNIT * (total + 6.0 * rest.sqrt())
}

/// Bounds on |X L - I| and on |X D|, where X is the inverse of L by substitution and the rows of D are no longer than
/// `residuals`. Row i of X L - I is no longer than (n + 8) u Σ |X_ij| |L_j|.
fn inverse_bounds(lower: &FloatMatrix, residuals: &[f64], ctx: &Context) -> Result<[f64; 2]> {
    let size = lower.rows();
    let rounding = |i: usize| UNIT * (size + 8) as f64 * lower[i][..=i].iter().map(|x| x * x).sum::<f64>().sqrt();
    let weights: Vec<[f64; 2]> = (0..size).map(|i| [rounding(i), residuals[i]]).collect_vec();
    let squares = |rows: Range<usize>| {
        let (mut rest, mut totals) = (FloatMatrix::zero(rows.len(), rows.end), [[0.0; 2]; BLOCK]);
        rows.clone().enumerate().for_each(|(i, row)| rest[i][row] = 1.0);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in (0..rows.end).rev() {
                    let source = &lower[j][..j.next_multiple_of(LANES)];
                    for i in j.saturating_sub(rows.start)..rows.end - rows.start {
                        let entry = rest[i][j] / lower[j][j];
                        subtract(&mut rest[i], entry, source);
                        subtract(&mut totals[i], -entry.abs(), &weights[j]);
                    }
                }
            },
        );
        [0, 1].map_both(|k| totals.iter().map(|total| total[k] * total[k]).sum::<f64>())
    };
    let blocks = by_blocks(size, squares, ctx)?;
    Ok([0, 1].map_both(|k| blocks.iter().map(|squares| squares[k]).sum::<f64>().sqrt()))
}

/// Runs `task` on each block of rows.
fn by_blocks<T: Send>(size: usize, task: impl Fn(Range<usize>) -> T + Sync, ctx: &Context) -> Result<Vec<T>> {
    let task = |first: usize| ctx.check().map(|()| task(first..size.min(first + BLOCK)));
    parallel::map(size >= PARALLEL_ROWS, (0..size).step_by(BLOCK), task).into_iter().try_collect_vec()
}
