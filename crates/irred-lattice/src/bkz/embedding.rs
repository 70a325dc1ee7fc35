//! A stand-in with integer coordinates for a lattice that has none: one given by a Gram matrix, or a projection.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use super::Bkz;
use crate::gso::IntegralGso;
use crate::matrix::{DigitMatrix, IntMatrix, append_identity, log2, nearest};

impl Bkz {
    /// Takes the rows from `first` on of an LLL-reduced basis, projected away from the earlier ones. Their triangular
    /// factor is rounded to integers, and an identity matrix rides along.
    pub fn embedding(gso: &IntegralGso, first: usize, ctx: &Context) -> Result<Self> {
        let profile: Vec<f64> = gso.minors[first..].windows(2).map(|d| (log2(&d[1]) - log2(&d[0])) / 2.0).collect();
        let (size, least) = (profile.len(), profile.iter().copied().fold(f64::INFINITY, f64::min));
        let length = |bits: &f64| {
            // Transforms grow with the rank, and multiply the rounding errors.
            let shift = (bits - least).floor();
            Int::from(((bits - least - shift).exp2() * f64::from(1 << 24)) as u32) << (shift as usize + size / 4)
        };
        let lengths: Vec<Int> = profile.iter().map(length).collect_vec();
        let mut rows = vec![vec![Int::ZERO; size]; size];
        for (i, row) in rows.iter_mut().enumerate() {
            ctx.check()?;
            for j in 0..i {
                row[j] = nearest(&(&gso.lambda[first + i][first + j] * &lengths[j]), &gso.minors[first + j + 1]);
            }
            row[i] = lengths[i].clone();
        }
        append_identity(&mut rows);
        Self::new(&rows, size, ctx)
    }

    /// For an embedding: the rows that it stands for, after all that was done to it.
    pub fn transformed(&self, rows: &[Vec<Int>], ctx: &Context) -> Result<IntMatrix> {
        let transform: IntMatrix = self.rows(ctx)?.iter_mut().map(|row| row.split_off(rows.len())).collect_vec();
        product(&transform, rows, ctx)
    }
}

/// The product of two matrices that are not empty.
pub(crate) fn product(a: &[Vec<Int>], b: &[Vec<Int>], ctx: &Context) -> Result<IntMatrix> {
    DigitMatrix::from_rows(a, ctx)?.times(&DigitMatrix::from_rows(b, ctx)?, ctx)?.to_rows(ctx)
}
