//! The inner product on integer rows.

use irred_arith::integer::{BitTest, bits, max_bits};
use irred_arith::kernel::integers::dot;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, parallel};

use super::{DigitMatrix, IntMatrix};
use crate::tuning::{PARALLEL_NANOS, product_nanos, skips_digits};

/// The inner product <a, b> = Σ `a[k] b[offset + k]`, for k < `width`.
///
/// Other entries ride along, which is how transforms are kept. A basis has offset 0. A Gram matrix G under the
/// transform U is held as the rows of (U G | U), with offset `width`.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    pub width: usize,
    pub offset: usize,
}

/// A Gram matrix that may lack its lowest bits.
pub(crate) struct LeadingGram {
    /// <b_i, b_j> / 4^`dropped_bits`.
    pub entries: IntMatrix,
    pub dropped_bits: usize,
    /// Each inner product is right to |b_i| |b_j| / 2^`precision`.
    pub precision: usize,
}

impl LeadingGram {
    pub fn exact(entries: IntMatrix) -> Self {
        Self { entries, dropped_bits: 0, precision: usize::MAX }
    }
}

impl Form {
    pub fn euclidean(width: usize) -> Self {
        Self { width, offset: 0 }
    }

    pub fn is_euclidean(self) -> bool {
        self.offset == 0
    }

    pub fn dot(self, a: &[Int], b: &[Int]) -> Int {
        dot(&a[..self.width], &b[self.offset..])
    }

    /// About log2 |b_i| for the shortest row and for the longest. For a basis, the bits of their largest entries.
    pub fn extreme_row_bits(self, rows: &[Vec<Int>]) -> (usize, usize) {
        let row_bits = |row: &Vec<Int>| match self.is_euclidean() {
            true => max_bits(&row[..self.width]),
            false => bits(&self.dot(row, row)).div_ceil(2),
        };
        rows.iter().map(row_bits).fold((usize::MAX, 0), |(least, most), size| (least.min(size), most.max(size)))
    }

    /// The inner products of all pairs of rows.
    pub fn gram(self, rows: &[Vec<Int>], ctx: &Context) -> Result<IntMatrix> {
        let (count, entry_bits) = (rows.len(), rows.iter().map(|row| max_bits(&row[..self.width])).max().unwrap_or(0));
        if !skips_digits(count, entry_bits) {
            let left = DigitMatrix::from_fn(count, self.width, &|i, j| &rows[i][j], ctx)?;
            let right = DigitMatrix::from_fn(self.width, count, &|i, j| &rows[j][self.offset + i], ctx)?;
            return left.times(&right, ctx)?.to_rows(ctx);
        }
        ctx.reserve((count * count) as f64 * (24 + entry_bits / 4) as f64, "a Gram matrix")?;
        let nanos = (count * count * self.width) as f64 * product_nanos(entry_bits as f64, entry_bits as f64);
        let lower =
            |i: usize| rows[..=i].iter().map(|row| ctx.check().map(|()| self.dot(&rows[i], row))).try_collect_vec();
        let mut gram = parallel::map(nanos > PARALLEL_NANOS, 0..count, lower).into_iter().try_collect_vec()?;
        for i in 0..count {
            let (upper, later) = gram.split_at_mut(i + 1);
            upper[i].extend(later.iter().map(|row| row[i].clone()));
        }
        Ok(gram)
    }

    /// The Gram matrix to at least `precision` bits, from the leading bits of the rows.
    pub fn leading_gram(self, rows: &[Vec<Int>], precision: usize, ctx: &Context) -> Result<LeadingGram> {
        // Dropping s bits moves a row by less than √m 2^s, and |b_i| ≥ 2^(`shortest` - 1).
        let shortest = if self.is_euclidean() { self.extreme_row_bits(rows).0 } else { 0 };
        let dropped_bits = shortest.saturating_sub(precision + self.width.bit_len() + 3);
        if dropped_bits <= shortest / 8 {
            return Ok(LeadingGram::exact(self.gram(rows, ctx)?));
        }
        let leading: IntMatrix =
            rows.iter().map(|row| row[..self.width].iter().map(|x| x >> dropped_bits).collect_vec()).collect_vec();
        Ok(LeadingGram { entries: self.gram(&leading, ctx)?, dropped_bits, precision })
    }
}
