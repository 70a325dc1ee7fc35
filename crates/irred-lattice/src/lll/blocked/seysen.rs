//! Size reduction that keeps both a basis and its inverse small: Seysen, "Simultaneous reduction of a lattice basis
//! and its reciprocal basis" (1993).
//!
//! Rounding to nearest planes lets L⁻¹ grow exponentially with the rank, and the rounding errors with it. So it
//! is used only inside groups of rows. Between groups, all coordinates are found first and rounded afterwards.
//!
//! Each function returns a bound on the partial sums that the transform has met. What would pass [`MAX_EXACT`] is left undone.

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::{Context, Result, parallel};

use super::band::{Band, MAX_EXACT, sum_bound};
use crate::matrix::float::{FloatMatrix, LANES, fast_max, max_abs, multiply_add, round, subtract};
use crate::tuning::{GROUP_ROWS, LAZY_BLOCK_COEFFICIENT, LAZY_GROWTH, PARALLEL_ROWS, SIZE_TOLERANCE, UNGROUPED_ROWS};

/// The rows that are reduced together, one in each lane.
const BLOCK: usize = 2 * LANES;

/// Reduces the rows among themselves. If `is_lazy`, only where they have grown.
pub(super) fn reduce(band: Band, is_lazy: bool, ctx: &Context) -> Result<f64> {
    if band.count <= GROUP_ROWS || band.offset <= UNGROUPED_ROWS {
        return Ok(reduce_group(band, if is_lazy { LAZY_BLOCK_COEFFICIENT } else { SIZE_TOLERANCE }));
    }
    let (half, is_large) = ((band.count / 2).next_multiple_of(BLOCK), band.count >= PARALLEL_ROWS);
    let (mut top, mut bottom) = band.split(half);
    let halves =
        parallel::join(is_large, || reduce(top.borrow(), is_lazy, ctx), || reduce(bottom.borrow(), is_lazy, ctx));
    let mut blocks: Vec<Band> = bottom.pieces(BLOCK).collect_vec();
    if is_lazy {
        let limits = growth_limits(&top);
        blocks.retain(|block| has_grown(block, top.first, &limits));
    }
    let max_norms = if blocks.is_empty() { Vec::new() } else { max_norms(&top) };
    let reduce = |block| ctx.check().map(|()| reduce_by(block, &top, &max_norms, false));
    let sum_bounds = parallel::map(is_large && blocks.len() > 1, blocks, reduce);
    sum_bounds.into_iter().try_fold(fast_max(halves.0?, halves.1?), |most, sum_bound| Ok(fast_max(most, sum_bound?)))
}

/// Rounds to nearest planes, in each block that has a coefficient above `tolerance`.
fn reduce_group(mut band: Band, tolerance: f64) -> f64 {
    let limits: Vec<f64> = (0..band.count).map(|j| tolerance * band.diagonal(j)).collect();
    let mut most = 0.0;
    for start in (0..band.count).step_by(BLOCK) {
        let (earlier, rest) = band.borrow().split(start);
        let mut block = rest.split(BLOCK).0;
        if has_grown(&block, earlier.first, &limits) {
            most = fast_max(most, reduce_inside(&mut block));
            if start > 0 {
                most = fast_max(most, reduce_by(block, &earlier, &max_norms(&earlier), true));
            }
        }
    }
    most
}

/// For each column of the band's diagonal block, a size well above what rounding against the band leaves there.
fn growth_limits(band: &Band) -> Vec<f64> {
    let mut limits = vec![0.0; band.count];
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for i in 0..band.count {
                let end = (i + 1).next_multiple_of(LANES);
                let (row, limits) = (&band.lower(i)[band.first..][..end], &mut limits[..end]);
                for j in 0..end {
                    limits[j] += row[j] * row[j];
                }
            }
        },
    );
    limits.iter_mut().for_each(|limit| *limit = LAZY_GROWTH * limit.sqrt());
    limits
}

/// Whether an entry below the diagonal passes its limit, in the columns from `left` on.
fn has_grown(block: &Band, left: usize, limits: &[f64]) -> bool {
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for i in 0..block.count {
                let (end, mut count) = (limits.len().min(block.first + i - left), 0);
                let (row, limits) = (&block.lower(i)[left..][..end], &limits[..end]);
                for j in 0..end {
                    count += usize::from(row[j].abs() > limits[j]);
                }
                if count > 0 {
                    return true;
                }
            }
            false
        },
    )
}

/// The largest entry of each row of the transform.
fn max_norms(band: &Band) -> Vec<f64> {
    let mut max_norms = vec![0.0; band.count];
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for i in 0..band.count {
                max_norms[i] = band.max_abs(i);
            }
        },
    );
    max_norms
}

/// Rounds each row of a block to the nearest planes of the earlier rows of that block.
fn reduce_inside(block: &mut Band) -> f64 {
    let (mut max_norms, mut inverses, mut most) = ([0.0; BLOCK], [0.0; BLOCK], 0.0);
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for i in 0..block.count {
                let mut bound = block.max_abs(i);
                for j in (0..i).rev() {
                    let coefficient = block.lower(i)[block.first + j] * inverses[j];
                    if coefficient.abs() > SIZE_TOLERANCE {
                        let quotient = round(coefficient);
                        bound += quotient.abs() * max_norms[j];
                        if bound <= MAX_EXACT {
                            let (source, target) = block.data.split_at_mut(i * block.stride);
                            let length = block.offset + block.first + (j + 1).next_multiple_of(LANES);
                            subtract(target, quotient, &source[j * block.stride..][..length]);
                        }
                    }
                }
                (max_norms[i], inverses[i], most) = (block.max_abs(i), 1.0 / block.diagonal(i), fast_max(most, bound));
            }
            most
        },
    )
}

/// Reduces a block by earlier rows, which are whole blocks and have these `max_norms`.
fn reduce_by(block: Band, earlier: &Band, max_norms: &[f64], is_nearest_plane: bool) -> f64 {
    Simd::current().vectorize(
        #[inline(always)]
        || {
            let mut factors = coordinates(&block, earlier, is_nearest_plane);
            let (starts, mut used, mut most) = (block.starts(), 0, 0.0);
            for i in 0..block.count {
                for factor in &mut factors[i] {
                    *factor = round(*factor);
                }
                most = fast_max(most, block.max_abs(i) + sum_bound(&factors[i], max_norms));
                while used < earlier.count && max_abs(&factors[i][used..earlier.count]) > 0.0 {
                    used += BLOCK;
                }
            }
            if most <= MAX_EXACT {
                let (rows, width) = ((&*earlier.data, earlier.stride), earlier.offset + earlier.first + used);
                multiply_add(block.data, &starts, factors.corner(0, 0), rows, 0..used, width);
            }
            most
        },
    )
}

/// The negated coordinates of a block in the earlier rows, by substitution against one earlier block at a time.
#[inline(always)]
fn coordinates(block: &Band, earlier: &Band, is_rounded: bool) -> FloatMatrix {
    let (mut rest, mut factors) =
        (FloatMatrix::zero(block.count, earlier.count), FloatMatrix::zero(block.count, earlier.count));
    for i in 0..block.count {
        rest[i].copy_from_slice(&block.lower(i)[earlier.first..][..earlier.count]);
    }
    let (starts, triangle) = (rest.starts(), (&earlier.data[earlier.offset + earlier.first..], earlier.stride));
    for index in (0..earlier.count / BLOCK).rev() {
        let (left, mut panel) = (index * BLOCK, [[0.0; BLOCK]; BLOCK]);
        for i in 0..block.count {
            let row = &rest[i][left..][..BLOCK];
            for j in 0..BLOCK {
                panel[j][i] = row[j];
            }
        }
        for j in (0..BLOCK).rev() {
            let source = &triangle.0[(left + j) * triangle.1 + left..][..BLOCK];
            let (inverse, mut quotients) = (1.0 / source[j], panel[j]);
            for i in 0..BLOCK {
                quotients[i] *= inverse;
                quotients[i] = if is_rounded { round(quotients[i]) } else { quotients[i] };
            }
            for column in 0..j {
                subtract(&mut panel[column], source[column], &quotients);
            }
            panel[j] = quotients;
        }
        for i in 0..block.count {
            let row = &mut factors[i][left..][..BLOCK];
            for j in 0..BLOCK {
                row[j] = -panel[j][i];
            }
        }
        multiply_add(&mut rest.data, &starts, factors.corner(0, 0), triangle, left..left + BLOCK, left);
    }
    factors
}
