//! Reduction with a triangular factor in multiple precision, for what doubles cannot finish: large rises in the
//! profile, dimensions of several hundred, and Gram matrices. Blocks of the factor are still reduced in doubles.

use std::ops::Range;

use irred_arith::{Context, Int, Result, parallel};

use super::blocked;
use crate::Settings;
use crate::certify::Verdict;
use crate::gso::FixedPointGso;
use crate::matrix::{DigitMatrix, Form, IntMatrix, append_identity, nearest, subtract_row};
use crate::tuning::MULTIPRECISION_BLOCK_ROWS;

/// Reduces independent rows. Returns whether they are proved reduced; if not, exact arithmetic has to decide.
pub(crate) fn reduce(
    rows: &mut IntMatrix,
    form: Form,
    settings: &Settings,
    switches: &mut u64,
    ctx: &Context,
) -> Result<bool> {
    let (mut precision, mut block) = (0, MULTIPRECISION_BLOCK_ROWS.min(rows.len()));
    let (mut best, mut idle) = (f64::INFINITY, 0);
    for round in 0.. {
        ctx.progress("precise-lll", round, 0)?;
        let Some(mut factor) = FixedPointGso::new(&form.gram(rows, ctx)?, precision / 2, ctx)? else { break };
        precision = factor.precision;
        let enclosure = factor.enclosure();
        let (size, lovasz) = enclosure.conditions(settings);
        if size.min(lovasz) != Verdict::Fails {
            return Ok(size.min(lovasz) == Verdict::Holds);
        }
        // The logarithm of the product of the minors of a lattice of volume 1, which every switch lowers.
        let middle = (rows.len() - 1) as f64 / 2.0;
        let potential = enclosure.profile.iter().enumerate().map(|(i, x)| (middle - i as f64) * x).sum::<f64>();
        (best, idle) = if potential < best - 1e-4 { (potential, 0) } else { (best, idle + 1) };
        if idle == 4 {
            (block, idle) = (block / 4, 0);
        }
        if block < 2 {
            break;
        }
        size_reduce(rows, &mut factor.lower, ctx)?;
        if lovasz == Verdict::Fails {
            let offset = if round % 2 == 1 && block < rows.len() { block / 2 } else { 0 };
            let count = rows.len();
            let blocks = rows[offset..].chunks_mut(block).zip((offset..).step_by(block));
            let reduce = |(rows, first): (&mut [Vec<Int>], usize)| {
                reduce_block(rows, &factor.lower, first..count.min(first + block), settings, &ctx.quiet())
            };
            *switches += parallel::map(true, blocks, reduce).into_iter().sum::<Result<u64>>()?;
        }
    }
    Ok(false)
}

fn size_reduce(rows: &mut [Vec<Int>], lower: &mut [Vec<Int>], ctx: &Context) -> Result<()> {
    for i in 1..rows.len() {
        for j in (0..i).rev() {
            let quotient = nearest(&lower[i][j], &lower[j][j]);
            if !quotient.is_zero() {
                ctx.check()?;
                subtract_row(lower, i, &quotient, j);
                subtract_row(rows, i, &quotient, j);
            }
        }
    }
    Ok(())
}

/// Applies to `rows` what reduces their diagonal block of the factor. Returns the number of switches.
fn reduce_block(
    rows: &mut [Vec<Int>],
    lower: &[Vec<Int>],
    range: Range<usize>,
    settings: &Settings,
    ctx: &Context,
) -> Result<u64> {
    let pad = |row: &Vec<Int>| range.clone().map(|j| row.get(j).cloned().unwrap_or_default()).collect();
    let mut block: IntMatrix = lower[range.clone()].iter().map(pad).collect();
    append_identity(&mut block);
    let (mut null, mut switches) = (Vec::new(), 0);
    blocked::reduce(&mut block, &mut null, range.len(), &settings.stricter(), &mut switches, ctx)?;
    let transform: IntMatrix = null.iter_mut().chain(&mut block).map(|row| row.split_off(range.len())).collect();
    let product = DigitMatrix::from_rows(&transform, ctx)?.times(&DigitMatrix::from_rows(rows, ctx)?, ctx)?;
    rows.iter_mut().zip(product.to_rows(ctx)?).for_each(|(row, new)| *row = new);
    Ok(switches)
}
