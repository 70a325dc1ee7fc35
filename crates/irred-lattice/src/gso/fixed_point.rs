//! Cholesky's factorization in fixed point, at any precision.
//!
//! With |b_i| < 2^e_i, the matrix A_ij = <b_i, b_j> / 2^(e_i + e_j) has entries below 1. It is factored with p bits after
//! the point. Sums of products are exact, so |A - L Lᵀ|_ij ≤ 8 / 2^p.

use irred_arith::integer::{SquareRoot, UnsignedAbs, bits};
use irred_arith::kernel::div_rem;
use irred_arith::kernel::integers::{dot, mul};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result, parallel};

use crate::matrix::{IntMatrix, LeadingGram, log2, shifted};
use crate::tuning::{PARALLEL_NANOS, product_nanos};

/// The Cholesky factor L of a positive definite Gram matrix.
pub(crate) struct FixedPointGso {
    /// L / 2^`unit`. Row i has i + 1 entries.
    pub lower: IntMatrix,
    pub unit: isize,
    /// Row i of L belongs to row `order[i]` of the basis.
    pub order: Vec<usize>,
    /// e_i for each row of L, as it was when L was computed.
    pub exponents: Vec<isize>,
    /// p.
    pub precision: usize,
}

/// The precision was too low, or the matrix is not definite: a pivot was lost after so many columns.
pub(crate) struct Breakdown {
    pub columns: usize,
}

/// A row of L, as far as it is known.
struct PartialRow {
    index: usize,
    exponent: isize,
    /// In units of 2^(e_i - p).
    entries: Vec<Int>,
    /// A_ii less the squares of the entries, in units of 1 / 4^p: the squared length of the row's projection.
    rest: Int,
}

impl PartialRow {
    /// log2 of the length of the row's projection, up to a term that all rows share.
    fn projection_bits(&self) -> f64 {
        bits(&self.rest) as f64 / 2.0 + self.exponent as f64
    }
}

impl FixedPointGso {
    /// Factors the matrix with n³ / 6 products of `precision` bits.
    ///
    /// A row is moved forward if its projection is more than `pivot_bits` shorter than that of the next row in order.
    pub fn new(
        gram: &LeadingGram,
        precision: usize,
        pivot_bits: f64,
        ctx: &Context,
    ) -> Result<std::result::Result<Self, Breakdown>> {
        let (size, p) = (gram.entries.len(), precision as isize);
        let exponents: Vec<isize> = (0..size).map(|i| bits(&gram.entries[i][i]).div_ceil(2) as isize).collect();
        let least = exponents.iter().copied().min().unwrap_or(0);
        let spread = exponents.iter().map(|exponent| exponent - least).max().unwrap_or(0);
        ctx.reserve((size * size) as f64 * (p + spread + 400) as f64 / 5.0, "a Cholesky factor")?;
        let scaled = |i: usize, j: usize| shifted(&gram.entries[i][j], 2 * p - exponents[i] - exponents[j]);
        let start = |index: usize| PartialRow {
            index,
            exponent: exponents[index],
            entries: Vec::with_capacity(size),
            rest: scaled(index, index),
        };
        let mut rows: Vec<PartialRow> = (0..size).map(start).collect_vec();
        for j in 0..size {
            // A squared length of less than 2^16 / 2^p is mostly rounding error.
            if rows[j..].iter().any(|row| row.rest <= Int::ZERO || bits(&row.rest) < precision + 16) {
                return Ok(Err(Breakdown { columns: j }));
            }
            choose_pivot(&mut rows[j..], pivot_bits);
            let (done, below) = rows.split_at_mut(j + 1);
            let pivot = std::mem::take(&mut done[j].rest).unsigned_abs().sqrt();
            let reciprocal =
                if below.is_empty() { Int::ZERO } else { div_rem(&(Nat::ONE << (2 * precision + 2)), &pivot).0.into() };
            let is_large = (j * below.len()) as f64 * product_nanos(p as f64, p as f64) > PARALLEL_NANOS;
            let extend = |row: &mut PartialRow| {
                let product = scaled(row.index, done[j].index) - dot(&row.entries, &done[j].entries);
                let entry = mul(&(product >> precision), &reciprocal) >> (precision + 2);
                row.rest -= mul(&entry, &entry);
                row.entries.push(entry);
                ctx.check()
            };
            parallel::map(is_large, below, extend).into_iter().collect::<Result<()>>()?;
            done[j].entries.push(pivot.into());
        }
        let dropped = gram.dropped_bits as isize;
        Ok(Ok(Self {
            order: rows.iter().map(|row| row.index).collect(),
            exponents: rows.iter().map(|row| row.exponent + dropped).collect(),
            lower: rows
                .iter()
                .map(|row| row.entries.iter().map(|x| shifted(x, row.exponent - least)).collect_vec())
                .collect_vec(),
            unit: least + dropped - p,
            precision,
        }))
    }

    /// log2 |b*_i| for each row.
    pub fn profile(&self) -> Vec<f64> {
        self.lower.iter().enumerate().map(|(i, row)| log2(&row[i]) + self.unit as f64).collect()
    }
}

/// Moves the row with the shortest projection to the front, if it is more than `pivot_bits` shorter than the first.
fn choose_pivot(rows: &mut [PartialRow], pivot_bits: f64) {
    let shortest = (0..rows.len()).min_by(|&a, &b| rows[a].projection_bits().total_cmp(&rows[b].projection_bits()));
    if let Some(shortest) = shortest.filter(|&i| rows[0].projection_bits() - rows[i].projection_bits() > pivot_bits) {
        rows[..=shortest].rotate_right(1);
    }
}
