//! Cholesky's factorization in fixed point, at whatever precision a Gram matrix needs.
//!
//! Sums are exact, so L Lᵀ misses entry (i, j) of the scaled Gram matrix by at most 4 L(j, j). With M the matrix of
//! Gram–Schmidt coefficients, the error of the Gram matrix is then at most 8 n |M⁻¹|² max L(j, j) / min L(j, j)².

use irred_arith::integer::{SquareRoot, UnsignedAbs, bits, max_bits};
use irred_arith::{Context, Int, Result, parallel};
use irred_poly::Ring;
use irred_poly::domain::Integers;

use crate::matrix::{IntMatrix, log2};

/// The triangular factor of a positive definite matrix, times a power of 2.
pub(crate) struct FixedPointGso {
    /// Row i has i + 1 entries.
    pub lower: IntMatrix,
    /// `lower` is 2^`shift` times the factor.
    pub shift: isize,
    /// log2 of the bound on the relative error of the Gram matrix.
    pub error: f64,
    /// The bits kept of the shortest row.
    pub precision: usize,
}

impl FixedPointGso {
    /// A factor that gives every coefficient to about 20 bits, with the precision raised from `precision` as needed.
    /// `None` if the matrix is not definite, or if exact arithmetic would be cheaper.
    pub fn new(gram: &[Vec<Int>], mut precision: usize, ctx: &Context) -> Result<Option<Self>> {
        let size = gram.len();
        let diagonal = || (0..size).map(|i| bits(&gram[i][i]));
        let (shortest, longest) = (diagonal().min().unwrap_or(0), diagonal().max().unwrap_or(0));
        precision = precision.max(64 + size + longest - shortest);
        let limit = (8 * size + 256).max(precision) + (size + 8) / 2 * longest;
        while precision <= limit {
            ctx.reserve((size * size) as f64 * (precision + longest) as f64 / 8.0, "a Cholesky factor")?;
            let shift = precision as isize - shortest as isize / 2;
            let Some(lower) = factor(gram, shift, ctx)? else {
                precision *= 2;
                continue;
            };
            let (error, spread) = error_and_spread(&lower);
            let missing = error + spread + 24.0;
            if missing <= 0.0 {
                return Ok(Some(Self { lower, shift, error, precision }));
            }
            precision += (missing as usize + 16).clamp(precision / 4, 2 * precision);
        }
        Ok(None)
    }
}

/// The factor of the matrix times 4^`shift`, unless a pivot is not positive.
fn factor(gram: &[Vec<Int>], shift: isize, ctx: &Context) -> Result<Option<IntMatrix>> {
    let scaled = |x: &Int| if shift < 0 { x >> (2 * shift.unsigned_abs()) } else { x << (2 * shift.unsigned_abs()) };
    let mut lower: IntMatrix = vec![Vec::new(); gram.len()];
    for j in 0..gram.len() {
        let (done, rest) = lower.split_at_mut(j + 1);
        let pivot_row = &mut done[j];
        let square = scaled(&gram[j][j]) - Integers.dot(pivot_row, pivot_row);
        if square <= Int::ZERO {
            return Ok(None);
        }
        pivot_row.push(square.unsigned_abs().sqrt().into());
        let is_large = j * rest.len() * (max_bits(pivot_row) + 200) > 500_000;
        let extend = |(row, gram): (&mut Vec<Int>, &Vec<Int>)| {
            row.push((scaled(&gram[j]) - Integers.dot(row, &pivot_row[..j])) / &pivot_row[j]);
            ctx.check()
        };
        parallel::map(is_large, rest.iter_mut().zip(&gram[j + 1..]), extend).into_iter().collect::<Result<()>>()?;
    }
    Ok(Some(lower))
}

/// The binary logarithms of the error bound, and of the ratio of the longest pivot to the shortest.
fn error_and_spread(lower: &[Vec<Int>]) -> (f64, f64) {
    let pivots: Vec<f64> = lower.iter().enumerate().map(|(i, row)| log2(&row[i])).collect();
    // The logarithms of bounds on the sums of the rows of |M⁻¹|.
    let mut sums: Vec<f64> = Vec::new();
    for row in lower {
        let terms: Vec<f64> = sums.iter().enumerate().map(|(j, sum)| sum + log2(&row[j]) - pivots[j]).collect();
        let top = terms.iter().copied().fold(0.0, f64::max);
        sums.push(top + 1e-3 + terms.iter().chain(&[0.0]).map(|term| (term - top).exp2()).sum::<f64>().log2());
    }
    let (longest, shortest) = pivots.iter().fold((0.0, f64::INFINITY), |(high, low), &x| (x.max(high), x.min(low)));
    let inverse = sums.into_iter().fold(0.0, f64::max);
    (4.0 + 2.0 * ((lower.len() as f64).log2() + inverse - shortest) + longest, longest - shortest)
}
