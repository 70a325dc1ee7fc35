//! Matrix products modulo each prime of a codec.

use super::Codec;
use super::buffer::{BLOCK, Rows};
use super::float::{Modulus, Sum, Summation};
use super::lanes::{Lanes, Pair, Vector, kernel};
use super::loops::{Along, each};
use super::transform::pointwise;
use super::tuning::PARALLEL_PRODUCTS;
use crate::parallel;

/// The most rows of a product whose residues are held at once.
const BAND: usize = 96;

/// The rows of a right factor that are laid into its panels together, so that the writes are contiguous.
const SPREAD_ROWS: usize = 8;

/// A matrix prepared to be the right factor of products.
pub struct Matrix {
    /// For each prime, panels of two vectors of columns, each with all its rows.
    panels: Rows,
    rows: usize,
    columns: usize,
}

impl Matrix {
    /// Prepares at least one row of at most `columns` coefficients, and no fewer than one column. Short rows are
    /// padded with zeros.
    pub fn new<'a>(codec: &Codec, mut rows: impl ExactSizeIterator<Item = &'a [u64]>, columns: usize) -> Self {
        let (count, span) = (rows.len(), 2 * codec.backend().width());
        let mut panels = Rows::zeroed(codec.channels().len(), count * columns.next_multiple_of(BLOCK));
        let large = count * columns * codec.channels().len() >= PARALLEL_PRODUCTS;
        for first in (0..count).step_by(SPREAD_ROWS) {
            let residues = parallel::map(large, rows.by_ref().take(SPREAD_ROWS), |row| codec.spread(row));
            each(large, panels.rows_mut().enumerate(), |(i, panels)| {
                for line in 0..columns.div_ceil(8) {
                    let (panel, within) = if span == 8 { (line, 0) } else { (line / 2, line % 2 * 8) };
                    for (k, residues) in (first..).along(&residues) {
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

    /// `left` times this matrix, both row-major, by the codec that prepared it. A short last row is padded with zeros.
    pub fn left_product(&self, codec: &Codec, left: &[u64]) -> Vec<u64> {
        let (width, channels, stride) = (codec.width(), codec.channels(), self.columns.next_multiple_of(BLOCK));
        let (left_row, row) = (self.rows * width, self.columns * width);
        let height = left.len().div_ceil(left_row);
        let mut product = vec![0; height * row];
        let large = height * self.rows * stride * channels.len() >= PARALLEL_PRODUCTS;
        let shares = if large && channels.len() == 1 && height >= 6 { parallel::threads() } else { 1 };
        let band = height.div_ceil(shares).clamp(1, BAND);
        each(large, left.chunks(band * left_row).along(product.chunks_mut(band * row)), |(left, product)| {
            let (residues, height) = (codec.spread(left), product.len() / row);
            let mut sums = Rows::scratch(channels.len(), height * stride);
            each(large, sums.rows_mut().enumerate(), |(i, sums)| {
                let (m, panels, left) = (channels[i].modulus, self.panels.row(i), residues.row(i));
                let full = (left.len() / self.rows).min(height);
                let (sums, last) = sums.split_at_mut(full * stride);
                multiply(codec.backend(), m, &left[..full * self.rows], self.rows, panels, sums);
                if full < height {
                    multiply(codec.backend(), m, &left[full * self.rows..], self.rows, panels, last);
                }
            });
            each(large, product.chunks_mut(row).enumerate(), |(i, out)| codec.gather(&sums, i * stride, 1, out));
        });
        product
    }
}

/// The row-major product of `left` and `right`, which has `columns` columns and is not empty.
pub fn mat_mul(codec: &Codec, left: &[u64], right: &[u64], columns: usize) -> Vec<u64> {
    Matrix::new(codec, right.chunks_exact(columns * codec.width()), columns).left_product(codec, left)
}

/// The products of the coefficient `c` and each of `x`.
pub(super) fn scaled(codec: &Codec, c: &[u64], x: &[u64]) -> Vec<u64> {
    let (factor, residues) = (codec.spread(c), codec.spread(x));
    let (mut products, mut out) = (Rows::scratch(codec.channels().len(), residues.length()), vec![0; x.len()]);
    for (i, (channel, products)) in codec.channels().iter().along(products.rows_mut()).enumerate() {
        pointwise::scale(codec.backend(), channel.modulus, products, residues.row(i), factor.row(i)[0]);
    }
    codec.gather(&products, 0, 1, &mut out);
    out
}

kernel! {
    /// `out = left panels`, reduced. `left` is whole rows of `inner` entries, or a single shorter row.
    fn multiply<L>(m: Modulus, left: &[f64], inner: usize, panels: &[f64], out: &mut [f64]) {
        let (summation, stride) = (Summation::new(m.p as u64), panels.len() / inner / (2 * L::WIDTH));
        let (out, used) = (Pair::<L>::view_mut(out), inner.min(left.len()));
        let height = left.len().div_ceil(inner);
        for (column, panel) in Pair::<L>::view(panels).chunks_exact(inner).enumerate() {
            let mut row = 0;
            while row < height {
                let (left, panel, out) = (&left[row * inner..], &panel[..used], &mut out[row * stride + column..]);
                row += match (summation.wide, height - row) {
                    (true, 1) => tile::<L, true, 1>(m, summation, left, panel, out, stride),
                    (true, 2 | 4) => tile::<L, true, 2>(m, summation, left, panel, out, stride),
                    (true, _) => tile::<L, true, 3>(m, summation, left, panel, out, stride),
                    (false, 1) => tile::<L, false, 1>(m, summation, left, panel, out, stride),
                    (false, 2) => tile::<L, false, 2>(m, summation, left, panel, out, stride),
                    (false, 3 | 6) => tile::<L, false, 3>(m, summation, left, panel, out, stride),
                    (false, 4 | 7 | 8) => tile::<L, false, 4>(m, summation, left, panel, out, stride),
                    (false, _) => tile::<L, false, 5>(m, summation, left, panel, out, stride),
                };
            }
        }
    }
}

/// The product of `R` rows and a panel. Returns `R`.
#[inline(always)]
fn tile<L: Lanes, const WIDE: bool, const R: usize>(
    m: Modulus,
    summation: Summation,
    left: &[f64],
    panel: &[Pair<L>],
    out: &mut [Pair<L>],
    stride: usize,
) -> usize {
    let mut sums = [[Sum::<L, WIDE>::new(summation.offset); 2]; R];
    let mut start = 0;
    for run in panel.chunks(summation.period) {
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
            sums[i][0].reduce(m.splat(), summation.offset);
            sums[i][1].reduce(m.splat(), summation.offset);
        }
        start += run.len();
    }
    for i in 0..R {
        out[i * stride] = Pair(sums[i][0].low, sums[i][1].low);
    }
    R
}
