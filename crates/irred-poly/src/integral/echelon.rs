//! Linear algebra over Q, from images modulo word primes.

use irred_arith::lean::CollectVec;
use irred_arith::multimodular::Multimodular;
use irred_arith::{Context, Int, Nat, Result, parallel};

use super::image_primes;
use super::tuning::PARALLEL_ROWS;
use crate::domain::{Integers, WordField};
use crate::{Ring, matrix};

/// The X with A X = B, as integers over one denominator, if there is exactly one. `both` holds the `rows` of (A B),
/// and A has `unknowns` columns. Fails when stopped, or at the memory limit.
///
/// One elimination for each word of the answer. The whole echelon form is checked, so `None` is proved too.
pub fn solve(both: &[Int], rows: usize, unknowns: usize, ctx: &Context) -> Result<Option<(Vec<Int>, Nat)>> {
    let (columns, mut primes) = (both.len() / rows, image_primes());
    let (mut pivots, mut remainders, mut taken) = (Vec::new(), Multimodular::default(), 0);
    let eliminate = |prime: WordField| -> Result<_> {
        let mut image: Vec<u64> = both.iter().map(|c| prime.int(c)).collect();
        let pivots = matrix::row_reduce(&prime, &mut image, rows, columns, ctx)?;
        Ok((prime, select(&image[..pivots.len() * columns], columns, &pivots, false), pivots))
    };
    loop {
        let batch = primes.by_ref().take(remainders.next_batch()).collect_vec();
        taken += batch.len();
        ctx.reserve(24.0 * (taken * both.len()) as f64, "a system of linear equations")?;
        for image in parallel::map(rows >= PARALLEL_ROWS, batch, eliminate) {
            let (prime, image, seen) = image?;
            // Only finitely many primes have other pivots than Q.
            if seen != pivots {
                (pivots, remainders) = (seen, Multimodular::default());
            }
            remainders.add(*prime.modulus(), image);
        }
        let Some((solution, denominator)) = remainders.fractions(ctx)? else { continue };
        let (basis, rank) = (select(both, columns, &pivots, true), pivots.len());
        let product = Integers.mat_mul(&basis, &solution, rows, rank, columns - rank);
        if select(both, columns, &pivots, false).into_iter().map(|c| c * &denominator).eq(product) {
            return Ok(pivots.into_iter().eq(0..unknowns).then_some((solution, denominator)));
        }
    }
}

/// The columns that are among the `pivots`, or the others.
fn select<E: Clone>(matrix: &[E], columns: usize, pivots: &[usize], among: bool) -> Vec<E> {
    let wanted: Vec<usize> = (0..columns).filter(|j| pivots.binary_search(j).is_ok() == among).collect_vec();
    matrix.chunks(columns).flat_map(|row| wanted.iter().map(|&j| row[j].clone())).collect_vec()
}
