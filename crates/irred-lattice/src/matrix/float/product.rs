//! The product of matrices of doubles.

use std::ops::Range;

use irred_arith::simd::{Level, Simd};

use super::aligned::LANES;
use crate::tuning::{PRODUCT_DEPTH, PRODUCT_ROWS};

/// The rows of a tile, whose sums stay in registers.
const TILE: usize = 4;

/// Entries and the distance between rows.
pub(crate) type View<'a> = (&'a [f64], usize);

/// Adds row i of a b to `sum` at `starts[i]`. Only the `inner` rows of b count, and its first `width` columns, which
/// are whole lanes.
pub(crate) fn multiply_add(sum: &mut [f64], starts: &[usize], a: View, b: View, inner: Range<usize>, width: usize) {
    let simd = Simd::current();
    let wide = if simd.level() == Level::Avx512 { width - width % (2 * LANES) } else { 0 };
    for first in inner.clone().step_by(PRODUCT_DEPTH) {
        let depth = PRODUCT_DEPTH.min(inner.end - first);
        for (block, starts) in starts.chunks(PRODUCT_ROWS).enumerate() {
            let (a, b) = ((&a.0[block * PRODUCT_ROWS * a.1 + first..], a.1), (&b.0[first * b.1..], b.1));
            simd.vectorize(
                #[inline(always)]
                || {
                    let mut column = 0;
                    while column < width {
                        let (sum, b) = (&mut sum[column..], (&b.0[column..], b.1));
                        column += match column < wide {
                            true => strip::<{ 2 * LANES }>(sum, starts, a, b, depth),
                            false => strip::<LANES>(sum, starts, a, b, depth),
                        };
                    }
                },
            );
        }
    }
}

/// W columns of a product, without the zero rows at both ends of b: transforms are often banded. Returns W.
#[inline(always)]
fn strip<const W: usize>(sum: &mut [f64], starts: &[usize], a: View, b: View, depth: usize) -> usize {
    let (mut first, mut end) = (0, depth);
    while first < end && is_zero(&b.0[first * b.1..][..W]) {
        first += 1;
    }
    while first < end && is_zero(&b.0[(end - 1) * b.1..][..W]) {
        end -= 1;
    }
    let mut top = 0;
    while top < starts.len() && first < end {
        let mut rows = [a.0; TILE];
        for i in 0..TILE {
            rows[i] = &a.0[(top + i).min(starts.len() - 1) * a.1 + first..][..end - first];
        }
        let totals = tile::<W>(rows, (&b.0[first * b.1..], b.1));
        for i in 0..TILE {
            if top + i < starts.len() {
                let target = &mut sum[starts[top + i]..][..W];
                for j in 0..W {
                    target[j] += totals[i][j];
                }
            }
        }
        top += TILE;
    }
    W
}

#[inline(always)]
fn is_zero(values: &[f64]) -> bool {
    let mut bits = 0;
    for i in 0..values.len() {
        bits |= values[i].to_bits();
    }
    bits << 1 == 0
}

#[inline(always)]
fn tile<const W: usize>(rows: [&[f64]; TILE], b: View) -> [[f64; W]; TILE] {
    let mut totals = [[0.0; W]; TILE];
    for k in 0..rows[0].len() {
        let line = &b.0[k * b.1..k * b.1 + W];
        for i in 0..TILE {
            for j in 0..W {
                totals[i][j] += rows[i][k] * line[j];
            }
        }
    }
    totals
}
