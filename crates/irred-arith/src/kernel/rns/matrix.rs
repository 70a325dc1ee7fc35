//! Matrix products modulo each prime of an RNS.

use super::basis::Rns;
use crate::kernel::ntt::pointwise;
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::lanes::{Lanes, Pair, Vector, kernel};
use crate::kernel::simd::loops::{InlineZip, each};
use crate::kernel::simd::modular::{DoubleModulus, ExactSum, SumSchedule};
use crate::kernel::tuning::PARALLEL_PRODUCTS;
use crate::parallel;

/// The most rows of a product whose residues are held at once.
const BAND_ROWS: usize = 96;

/// The rows of a right factor that are laid into its panels together, so that the writes are contiguous.
const PANEL_ROWS: usize = 8;

/// A matrix prepared to be the right factor of products.
pub struct RnsMatrix {
    /// For each prime, panels of two vectors of columns, each with all its rows.
    panels: AlignedRows,
    rows: usize,
    columns: usize,
}

impl RnsMatrix {
    /// Prepares at least one row of at most `columns` coefficients, and no fewer than one column. Short rows are
    /// padded with zeros.
    pub fn new<'a>(rns: &Rns, mut rows: impl ExactSizeIterator<Item = &'a [u64]>, columns: usize) -> Self {
        let (count, span) = (rows.len(), 2 * rns.backend().width());
        let mut panels = AlignedRows::zeroed(rns.primes().len(), count * columns.next_multiple_of(BLOCK));
        let large = count * columns * rns.primes().len() >= PARALLEL_PRODUCTS;
        for first in (0..count).step_by(PANEL_ROWS) {
            let residues = parallel::map(large, rows.by_ref().take(PANEL_ROWS), |row| rns.to_rns(row));
            each(large, panels.rows_mut().enumerate(), |(i, panels)| {
                for line in 0..columns.div_ceil(8) {
                    let (panel, within) = if span == 8 { (line, 0) } else { (line / 2, line % 2 * 8) };
                    for (k, residues) in (first..).inline_zip(&residues) {
                        if let Some(piece) = residues.row(i).as_chunks::<8>().0.get(line) {
                            panels[(panel * count + k) * span + within..][..8].copy_from_slice(piece);
                        }
                    }
                }
            });
        }
        Self { panels, rows: count, columns }
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// `left` times this matrix, both row-major, by the RNS that prepared it. A short last row is padded with zeros.
    pub fn left_product(&self, rns: &Rns, left: &[u64]) -> Vec<u64> {
        let (width, primes, stride) = (rns.width(), rns.primes(), self.columns.next_multiple_of(BLOCK));
        let (left_row, row) = (self.rows * width, self.columns * width);
        let height = left.len().div_ceil(left_row);
        let mut product = vec![0; height * row];
        let large = height * self.rows * stride * primes.len() >= PARALLEL_PRODUCTS;
        let shares = if large && primes.len() == 1 && height >= 6 { parallel::threads() } else { 1 };
        let band = height.div_ceil(shares).clamp(1, BAND_ROWS);
        each(large, left.chunks(band * left_row).inline_zip(product.chunks_mut(band * row)), |(left, product)| {
            let (residues, height) = (rns.to_rns(left), product.len() / row);
            let mut sums = AlignedRows::scratch(primes.len(), height * stride);
            each(large, sums.rows_mut().enumerate(), |(i, sums)| {
                let (m, panels, left) = (primes[i].modulus, self.panels.row(i), residues.row(i));
                let full = (left.len() / self.rows).min(height);
                let (sums, last) = sums.split_at_mut(full * stride);
                multiply(rns.backend(), m, &left[..full * self.rows], self.rows, panels, sums);
                if full < height {
                    multiply(rns.backend(), m, &left[full * self.rows..], self.rows, panels, last);
                }
            });
            each(large, product.chunks_mut(row).enumerate(), |(i, out)| rns.reconstruct(&sums, i * stride, 1, out));
        });
        product
    }
}

/// The row-major product of `left` and `right`, which has `columns` columns and is not empty.
pub fn mat_mul(rns: &Rns, left: &[u64], right: &[u64], columns: usize) -> Vec<u64> {
    RnsMatrix::new(rns, right.chunks_exact(columns * rns.width()), columns).left_product(rns, left)
}

/// The products of the coefficient `c` and each of `x`.
pub(crate) fn scaled(rns: &Rns, c: &[u64], x: &[u64]) -> Vec<u64> {
    let (factor, residues) = (rns.to_rns(c), rns.to_rns(x));
    let (mut products, mut out) = (AlignedRows::scratch(rns.primes().len(), residues.length()), vec![0; x.len()]);
    for (i, (prime, products)) in rns.primes().iter().inline_zip(products.rows_mut()).enumerate() {
        pointwise::scale(rns.backend(), prime.modulus, products, residues.row(i), factor.row(i)[0]);
    }
    rns.reconstruct(&products, 0, 1, &mut out);
    out
}

kernel! {
    /// `out = left panels`, reduced. `left` is whole rows of `inner` entries, or a single shorter row.
    fn multiply<L>(m: DoubleModulus, left: &[f64], inner: usize, panels: &[f64], out: &mut [f64]) {
        let (schedule, stride) = (SumSchedule::new(m.p as u64), panels.len() / inner / (2 * L::WIDTH));
        let (out, used) = (Pair::<L>::view_mut(out), inner.min(left.len()));
        let height = left.len().div_ceil(inner);
        for (column, panel) in Pair::<L>::view(panels).chunks_exact(inner).enumerate() {
            let mut row = 0;
            while row < height {
                let (left, panel, out) = (&left[row * inner..], &panel[..used], &mut out[row * stride + column..]);
                row += match (schedule.wide, height - row) {
                    (true, 1) => tile::<L, true, 1>(m, schedule, left, panel, out, stride),
                    (true, 2 | 4) => tile::<L, true, 2>(m, schedule, left, panel, out, stride),
                    (true, _) => tile::<L, true, 3>(m, schedule, left, panel, out, stride),
                    (false, 1) => tile::<L, false, 1>(m, schedule, left, panel, out, stride),
                    (false, 2) => tile::<L, false, 2>(m, schedule, left, panel, out, stride),
                    (false, 3 | 6) => tile::<L, false, 3>(m, schedule, left, panel, out, stride),
                    (false, 4 | 7 | 8) => tile::<L, false, 4>(m, schedule, left, panel, out, stride),
                    (false, _) => tile::<L, false, 5>(m, schedule, left, panel, out, stride),
                };
            }
        }
    }
}

/// The product of `R` rows and a panel. Returns `R`.
#[inline(always)]
fn tile<L: Lanes, const WIDE: bool, const R: usize>(
    m: DoubleModulus,
    schedule: SumSchedule,
    left: &[f64],
    panel: &[Pair<L>],
    out: &mut [Pair<L>],
    stride: usize,
) -> usize {
    let mut sums = [[ExactSum::<L, WIDE>::new(schedule.offset); 2]; R];
    let mut start = 0;
    for run in panel.chunks(schedule.period) {
        let mut rows = [left; R];
        for i in 0..R {
            rows[i] = &left[i * panel.len() + start..][..run.len()];
        }
        for k in 0..run.len() {
            for i in 0..R {
                sums[i][0].add(L::splat(rows[i][k]), run[k].0);
                sums[i][1].add(L::splat(rows[i][k]), run[k].1);
            }
        }
        for i in 0..R {
            sums[i][0].reduce(m.splat(), schedule.offset);
            sums[i][1].reduce(m.splat(), schedule.offset);
        }
        start += run.len();
    }
    for i in 0..R {
        out[i * stride] = Pair(sums[i][0].low, sums[i][1].low);
    }
    R
}
