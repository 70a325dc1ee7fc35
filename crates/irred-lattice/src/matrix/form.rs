//! The inner product on integer rows.

use irred_arith::kernel::integers::dot;
use irred_arith::{Context, Int, Result};

use super::{DigitMatrix, IntMatrix};

/// The inner product that pairs the first `width` entries of one row with those from `offset` on of another.
///
/// Other entries ride along, which is how transforms are kept. A basis has offset 0. A Gram matrix G under the
/// transform U is held as the rows of (U G | U), with offset `width`.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    pub width: usize,
    pub offset: usize,
}

impl Form {
    pub fn euclidean(width: usize) -> Self {
        Self { width, offset: 0 }
    }

    pub fn dot(self, a: &[Int], b: &[Int]) -> Int {
        dot(&a[..self.width], &b[self.offset..])
    }

    /// The inner products of all pairs of rows.
    pub fn gram(self, rows: &[Vec<Int>], ctx: &Context) -> Result<IntMatrix> {
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let left = DigitMatrix::from_fn(rows.len(), self.width, &|i, j| &rows[i][j], ctx)?;
        let right = DigitMatrix::from_fn(self.width, rows.len(), &|i, j| &rows[j][self.offset + i], ctx)?;
        left.times(&right, ctx)?.to_rows(ctx)
    }
}
