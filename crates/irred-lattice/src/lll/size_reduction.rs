//! Size reduction of an exact triangular matrix, with quotients of any size.

use irred_arith::integer::{Abs, bits};
use irred_arith::kernel::integers::{dot, mul};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, Rng, parallel};

use crate::Settings;
use crate::gso::FixedPointGso;
use crate::matrix::float::{round, scale};
use crate::matrix::{IntMatrix, nearest, split, take_columns};
use crate::tuning::{PARALLEL_NANOS, SIZE_TOLERANCE, product_nanos};

/// The row operations b_i -= Σ q_ij b_j, for i = 1, 2, ... in turn: a unit lower triangular transform T.
pub(super) struct SizeReduction {
    /// The q_ij of each row, up to the last that is not 0.
    quotients: IntMatrix,
}

impl SizeReduction {
    /// Size-reduces `lower`, whose row i has i + 1 entries and ends in a positive one, with up to n³ / 6 products.
    pub fn of(lower: &mut [Vec<Int>], settings: &Settings, ctx: &Context) -> Result<Self> {
        let tolerance = SIZE_TOLERANCE.min(settings.eta.to_f64_fast());
        // Column j from the diagonal down, as far as the rows are reduced.
        let mut columns: IntMatrix = vec![Vec::new(); lower.len()];
        let mut all_quotients = Vec::with_capacity(lower.len());
        for (i, row) in lower.iter_mut().enumerate() {
            let mut quotients: Vec<Int> = Vec::new();
            for j in (0..i).rev() {
                if !quotients.is_empty() {
                    ctx.check()?;
                    row[j] -= dot(&quotients[j + 1..], &columns[j][1..]);
                }
                if let Some(quotient) = quotient(&row[j], &columns[j][0], tolerance) {
                    row[j] -= mul(&quotient, &columns[j][0]);
                    quotients.resize(quotients.len().max(j + 1), Int::ZERO);
                    quotients[j] = quotient;
                }
            }
            columns.iter_mut().zip(row.drain(..)).for_each(|(column, entry)| column.push(entry));
            all_quotients.push(quotients);
        }
        for (j, column) in columns.into_iter().enumerate() {
            lower[j..].iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        }
        Ok(Self { quotients: all_quotients })
    }

    /// Multiplies the rows by T.
    pub fn apply(&self, rows: &mut [Vec<Int>], ctx: &Context) -> Result<()> {
        let nanos: f64 = self.quotients.iter().flatten().map(|q| product_nanos(bits(q) as f64, bits(q) as f64)).sum();
        if nanos == 0.0 {
            return Ok(());
        }
        let mut columns = take_columns(rows);
        let is_large = nanos * columns.len() as f64 > PARALLEL_NANOS;
        let results = parallel::map(is_large, &mut columns, |column| self.apply_to_column(column, ctx));
        for column in columns {
            rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        }
        results.into_iter().collect()
    }

    fn apply_to_column(&self, column: &mut [Int], ctx: &Context) -> Result<()> {
        for (i, quotients) in self.quotients.iter().enumerate().filter(|(_, quotients)| !quotients.is_empty()) {
            ctx.check()?;
            let sum = dot(quotients, &column[..i]);
            column[i] -= sum;
        }
        Ok(())
    }

    /// An estimate of log2 |L⁻¹ D|, the condition of the rows scaled to length 1, from their size-reduced factor T L.
    ///
    /// L⁻¹ D = (T L)⁻¹ T D. The first factor is about diagonal, and the second is probed with one vector.
    pub fn condition_bits(&self, gso: &FixedPointGso, ctx: &Context) -> Result<usize> {
        let least = gso.exponents.iter().copied().min().unwrap_or(0);
        let mut rng = Rng::with_seed(1);
        let probe = |exponent: &isize| Int::from(rng.u32(1 << 15..1 << 16)) << (exponent - least) as usize;
        let mut column: Vec<Int> = gso.exponents.iter().map(probe).collect_vec();
        self.apply_to_column(&mut column, ctx)?;
        let (mut longest, mut condition) = (0, 0.0f64);
        for (entry, length) in column.iter().zip(gso.profile()) {
            longest = longest.max(bits(entry));
            condition = condition.max((longest as isize - 16 + least) as f64 - length);
        }
        Ok(condition as usize)
    }
}

/// The integer within 1/2 + 2^-16 of `entry` / `pivot`, or `None` if that ratio is within `tolerance` of 0.
fn quotient(entry: &Int, pivot: &Int, tolerance: f64) -> Option<Int> {
    let ((above, above_place), (below, below_place)) = (split(entry), split(pivot));
    let ratio = scale(above / below, above_place - below_place);
    if ratio <= tolerance {
        return None;
    }
    if ratio < 1e9 {
        return Some(Int::from(round(ratio) as u64) * entry.sign());
    }
    let dropped = bits(pivot).saturating_sub(bits(entry) - bits(pivot) + 32);
    Some(nearest(&(entry >> dropped).abs(), &(pivot >> dropped)) * entry.sign())
}
