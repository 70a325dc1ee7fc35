//! A proved bound on the error of a floating-point orthogonalization.
//!
//! Let B be the exact basis with its rows scaled, and L and Q the computed factors. Then L⁻¹ B = Q + L⁻¹ D, where the
//! residual D is the sum of the rounding errors. How far Q is from orthonormal is measured. L⁻¹ is bounded through a
//! computed inverse X, for which |X L - I| is bounded as for any substitution (Higham, "Accuracy and stability of
//! numerical algorithms", lemma 8.4).

use std::ops::Range;

use irred_arith::simd::Simd;
use irred_arith::{Context, Result, parallel};

use crate::gso::FloatGso;
use crate::matrix::float::{FloatMatrix, LANES, multiply_add, subtract};
use crate::tuning::PARALLEL_ROWS;

/// The unit roundoff, with a tenth to spare for terms of second order, underflow and the rounding of the bounds.
const UNIT: f64 = 0.55 * f64::EPSILON;

/// The rows that one thread takes at a time.
const BLOCK: usize = 4 * LANES;

impl FloatGso {
    /// An e below 1/2 such that the exact Gram matrix is L (I + F) Lᵀ with |F| ≤ e in the spectral norm, if one can be
    /// proved. The entries that were decomposed may be off by 4 units of roundoff, and the entries of row i of L may
    /// since have been moved by `moves[i]` in all. Costs n² m products.
    pub fn gram_error(&self, moves: &[f64], ctx: &Context) -> Result<Option<f64>> {
        let error = |i: usize| row_error(&self.lower[i][..=i]) + 1.1 * moves.get(i).unwrap_or(&0.0);
        let [miss, residual] = inverse_bounds(&self.lower, &(0..self.size()).map(error).collect::<Vec<_>>(), ctx)?;
        let orthogonality_loss = if miss < 0.5 { self.orthogonality_loss(ctx)? } else { return Ok(None) };
        let shift = residual / (1.0 - miss);
        let total = 1.01 * (orthogonality_loss + 2.0 * shift * (1.0 + orthogonality_loss) + shift * shift);
        Ok((orthogonality_loss < 0.05 && total < 0.5).then_some(total))
    }

    /// A bound on |Q Qᵀ - I|.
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

/// A bound on a row of D, if the skew is below 1/20. Removing a direction rounds one product, and the rest of the vector,
/// which is about as long as the rest of the row. Reading the vector and scaling its direction add 6 units of its length.
fn row_error(row: &[f64]) -> f64 {
    let (mut rest, mut total) = (0.0f64, 0.0);
    for entry in row.iter().rev() {
        rest += entry * entry;
        total += entry.abs() + rest.sqrt();
    }
    UNIT * (total + 6.0 * rest.sqrt())
}

/// As [`FloatGso::gram_error`], but below 1/20, for an L such that L Lᵀ misses each entry of the Gram matrix by at most
/// n + 16 units of roundoff times that entry of |L| |Lᵀ|, as Cholesky's factor does (Higham, theorem 10.3).
///
/// It is also at least the norm of n + 16 units of roundoff times |L⁻¹| |L|.
pub(crate) fn cholesky_gram_error(lower: &FloatMatrix, ctx: &Context) -> Result<Option<f64>> {
    let [miss, _] = inverse_bounds(lower, &vec![0.0; lower.rows()], ctx)?;
    let shift = miss / (1.0 - miss);
    let total = 2.0 * shift * shift / (UNIT * (lower.rows() + 8) as f64);
    Ok((miss < 0.5 && total < 0.05).then_some(total))
}

/// Bounds on |X L - I|, which is at most n + 8 units of roundoff times |X| |L|, and on |X D| for rows of D that are no
/// longer than `errors`.
fn inverse_bounds(lower: &FloatMatrix, errors: &[f64], ctx: &Context) -> Result<[f64; 2]> {
    let size = lower.rows();
    let miss = |i: usize| UNIT * (size + 8) as f64 * lower[i][..=i].iter().map(|x| x * x).sum::<f64>().sqrt();
    let weights: Vec<[f64; 2]> = (0..size).map(|i| [miss(i), errors[i]]).collect();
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
        [0, 1].map(|k| totals.iter().map(|total| total[k] * total[k]).sum::<f64>())
    };
    let blocks = by_blocks(size, squares, ctx)?;
    Ok([0, 1].map(|k| blocks.iter().map(|squares| squares[k]).sum::<f64>().sqrt()))
}

fn by_blocks<T: Send>(size: usize, task: impl Fn(Range<usize>) -> T + Sync, ctx: &Context) -> Result<Vec<T>> {
    let task = |first: usize| ctx.check().map(|()| task(first..size.min(first + BLOCK)));
    parallel::map(size >= PARALLEL_ROWS, (0..size).step_by(BLOCK), task).into_iter().collect()
}
