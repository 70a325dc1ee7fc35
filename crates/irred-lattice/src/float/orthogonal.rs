//! The modified Gram–Schmidt process, whose error grows with the condition number and not with its square.

use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use super::{Grid, LANES, exponent, larger, squared_norm};

/// A length below this, in a row whose largest entry is near 1, is rounding error.
const NOISE: f64 = f64::EPSILON / 16.0;

/// Row i of a basis is about 2^`exponents[i]` times row i of `lower` × `directions`.
pub(crate) struct Orthogonal {
    pub lower: Grid,
    /// Nearly orthonormal rows.
    pub directions: Grid,
    pub exponents: Vec<f64>,
}

impl Orthogonal {
    /// Decomposes the basis whose columns are the rows of `columns`, at the cost of n² m products.
    pub fn new(columns: &Grid, exponents: Vec<f64>, ctx: &Context) -> Result<Self> {
        let size = exponents.len();
        let mut result =
            Self { lower: Grid::zero(size, size), directions: Grid::zero(size, columns.rows()), exponents };
        for first in (0..size).step_by(2 * LANES) {
            ctx.check()?;
            Simd::current().vectorize(
                #[inline(always)]
                || match size - first {
                    ..=LANES => result.extend::<LANES>(columns, first),
                    _ => result.extend::<{ 2 * LANES }>(columns, first),
                },
            );
        }
        Ok(result)
    }

    /// Takes in N rows from `first` on, one in each lane. A pass removes one direction and measures the next.
    #[inline(always)]
    fn extend<const N: usize>(&mut self, columns: &Grid, first: usize) {
        let end = self.size().min(first + N);
        let mut panel = vec![[0.0; N]; columns.rows()];
        panel.iter_mut().enumerate().for_each(|(c, lanes)| lanes.copy_from_slice(&columns[c][first..first + N]));
        let mut pending = [0.0; N];
        for j in 0..end {
            if j >= first {
                self.finish_row(j, panel.as_flattened(), N, j - first, pending[j - first]);
            }
            if j + 1 < end {
                pending = pass(&mut panel, pending, &self.directions[j.saturating_sub(1)], &self.directions[j]);
                for i in first.max(j + 1)..end {
                    self.lower.data[i * self.lower.stride + j] = pending[i - first];
                }
            }
        }
    }

    #[inline(always)]
    fn finish_row(&mut self, row: usize, panel: &[f64], lanes: usize, lane: usize, pending: f64) {
        let direction = &mut self.directions[row];
        for c in 0..panel.len() / lanes {
            direction[c] = panel[c * lanes + lane];
        }
        if row > 0 {
            let (direction, previous) = self.directions.pair(row, row - 1);
            super::subtract(direction, pending, previous);
        }
        let length = larger(squared_norm(&self.directions[row]).sqrt(), NOISE);
        let inverse = 1.0 / length;
        for x in &mut self.directions[row] {
            *x *= inverse;
        }
        self.lower[row][row] = length;
    }

    pub fn size(&self) -> usize {
        self.exponents.len()
    }

    /// The most bits by which a row is longer than its Gram–Schmidt vector.
    pub fn defect(&self) -> f64 {
        (0..self.size()).map(|i| -exponent(self.lower[i][i])).fold(0.0, larger)
    }
}

#[inline(always)]
fn pass<const N: usize>(panel: &mut [[f64; N]], pending: [f64; N], previous: &[f64], next: &[f64]) -> [f64; N] {
    let mut products = [0.0; N];
    let (previous, next) = (&previous[..panel.len()], &next[..panel.len()]);
    for c in 0..panel.len() {
        let (mut values, previous, next) = (panel[c], previous[c], next[c]);
        for i in 0..N {
            values[i] -= pending[i] * previous;
            products[i] += values[i] * next;
        }
        panel[c] = values;
    }
    products
}
