//! LLL on a triangular matrix of any size: disjoint windows are reduced side by side, what was done in each is applied
//! to the rest as matrix products, and the windows move by half their size (Koy and Schnorr, "Segment LLL-reduction of
//! lattice bases", 2001).

use std::ops::Range;

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::{Context, Result, parallel};

use super::band::{Band, MAX_EXACT, sum_bound};
use super::seysen;
use super::window::Window;
use crate::matrix::float::{Aligned, FloatMatrix, LANES, exponent, fast_max, multiply_add, squared_norm};
use crate::tuning::{PARALLEL_ROWS, TRANSFORM_HEADROOM, window_rows};

/// A lower triangular basis under reduction. Whatever rounding does to it, its transform is exactly unimodular.
pub(crate) struct Sweep {
    /// Each row has its row of the transform in the left half, and the basis vector in the right.
    pub rows: FloatMatrix,
    pub switches: u64,
    pub end: SweepEnd,
}

/// Why a sweep has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SweepEnd {
    /// The matrix is reduced, apart from rounding.
    Reduced,
    /// The transform came near the end of the exact range of doubles. The matrix is size-reduced.
    Paused,
    /// An operation was left out, because the transform would have left that range.
    CutShort,
}

/// How far a sweep goes.
#[derive(Clone, Copy)]
pub(crate) struct SweepParams {
    /// Lovász's factor inside a window.
    pub delta: f64,
    /// A window is reduced again once its neighbours have moved more than this many bits of volume across its ends.
    pub slack: f64,
}

/// What was done in a window.
struct Visit {
    first: usize,
    /// The rows of the window that have changed.
    touched: Range<usize>,
    switches: u64,
    /// The fall in Σ log2 |b*_i| over the first half of the window: the volume that went to the second half.
    moved_bits: f64,
    /// A bound on the partial sums of the product that updates the transform.
    sum_bound: f64,
    /// The first column that reflections have changed, and the orthogonal matrix to multiply the columns from there by.
    rotation: Option<(usize, FloatMatrix)>,
}

impl Sweep {
    /// Reduces a square matrix with a positive diagonal, after multiplying each row by its weight. The squared entries
    /// must then be in the range of doubles.
    pub fn run(lower: &FloatMatrix, weights: &[f64], params: SweepParams, ctx: &Context) -> Result<Self> {
        let size = weights.len();
        let rows = FloatMatrix::zero(size, 2 * lower.width);
        let mut sweep = Self { rows, switches: 0, end: SweepEnd::Reduced };
        for (i, weight) in weights.iter().enumerate() {
            sweep.rows[i][i] = 1.0;
            sweep.rows[i][lower.width..].iter_mut().zip(&lower[i][..=i]).for_each(|(new, old)| *new = old * weight);
        }
        // For each window, the bits of volume that have crossed its ends since it was reduced.
        let mut crossed_bits = vec![f64::INFINITY; size.div_ceil(window_rows(size) / 2).max(2) - 1];
        let is_open = |crossed_bits: &[f64]| crossed_bits.iter().any(|&change| change > params.slack);
        let mut phase = 0;
        while is_open(&crossed_bits) && sweep.end == SweepEnd::Reduced {
            let mut sum_bound = sweep.visit_windows(phase % 2, &mut crossed_bits, params, ctx)?;
            if crossed_bits.len() > 1 && sum_bound <= MAX_EXACT {
                sum_bound = fast_max(sum_bound, seysen::reduce(Band::whole(&mut sweep.rows), true, ctx)?);
            }
            if sum_bound > MAX_EXACT {
                return Ok(Self { end: SweepEnd::CutShort, ..sweep });
            }
            if sum_bound > MAX_EXACT / TRANSFORM_HEADROOM && phase > 2 && is_open(&crossed_bits) {
                sweep.end = SweepEnd::Paused;
            }
            phase += 1;
        }
        if seysen::reduce(Band::whole(&mut sweep.rows), false, ctx)? > MAX_EXACT {
            sweep.end = SweepEnd::CutShort;
        }
        Ok(sweep)
    }

    /// |b*_`row`|.
    pub fn length(&self, row: usize) -> f64 {
        self.rows[row][self.rows.width / 2 + row]
    }

    /// The greatest log2 (|b_i| / |b*_i|).
    pub fn defect(&self) -> f64 {
        let ratio = |i: usize| squared_norm(&self.rows[i][self.rows.width / 2..]) / (self.length(i) * self.length(i));
        exponent((0..self.rows.rows()).map(ratio).fold(1.0, fast_max)) / 2.0
    }

    /// Reduces the windows of one parity across whose ends enough volume has moved. Returns a bound on the partial sums
    /// that the transform has met.
    fn visit_windows(
        &mut self,
        parity: usize,
        crossed_bits: &mut [f64],
        params: SweepParams,
        ctx: &Context,
    ) -> Result<f64> {
        let mut band = Band::whole(&mut self.rows);
        let (size, half) = (band.count, window_rows(band.count) / 2);
        band = band.split(parity * half).1;
        let mut windows: Vec<Band> = band.borrow().pieces(2 * half).collect_vec();
        windows.retain(|window| crossed_bits.get(window.first / half).is_some_and(|&change| change > params.slack));
        windows.iter().for_each(|window| crossed_bits[window.first / half] = 0.0);
        let is_large = size >= PARALLEL_ROWS && windows.len() > 1;
        let reduce = |window: Band| {
            ctx.check()?;
            let has_rows_below = window.first + window.count < size;
            Ok(match size {
                ..=8 => visit::<8>(window, false, params.delta),
                9..=16 => visit::<16>(window, false, params.delta),
                _ if half == 16 => visit::<32>(window, has_rows_below, params.delta),
                _ => visit::<64>(window, has_rows_below, params.delta),
            })
        };
        let visits = parallel::map(is_large, windows, reduce).into_iter().try_collect_vec()?;
        if visits.iter().any(|visit| visit.rotation.is_some()) {
            parallel::map(is_large, band.pieces(2 * half), |rows| rotate_columns(rows, &visits));
        }
        for visit in visits.iter().filter(|visit| visit.switches > 0) {
            let (index, moved_bits) = (visit.first / half, fast_max(visit.moved_bits, f64::EPSILON));
            if index > 0 && visit.touched.start < half {
                crossed_bits[index - 1] += moved_bits;
            }
            if index + 1 < crossed_bits.len() && visit.touched.end > half {
                crossed_bits[index + 1] += moved_bits;
            }
            self.switches += visit.switches;
        }
        Ok(visits.iter().map(|visit| visit.sum_bound).fold(0.0, fast_max))
    }
}

/// Reduces a window of at most N rows, and applies its transform to all of those rows.
fn visit<const N: usize>(band: Band, has_rows_below: bool, delta: f64) -> Visit {
    let (mut window, mut max_norms) = (Window::<N>::new(&band), [0.0; N]);
    window.reduce(delta, has_rows_below);
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for i in 0..window.touched.end {
                max_norms[i] = band.max_abs(i);
            }
        },
    );
    let (first, touched) = (band.first, window.touched.clone());
    let most = touched.clone().map(|i| sum_bound(&window.transform[i], &max_norms)).fold(0.0, fast_max);
    let sum_bound = if window.is_cut_short { f64::INFINITY } else { most };
    if most > MAX_EXACT || touched.is_empty() {
        return Visit { first, touched, switches: 0, moved_bits: 0.0, sum_bound, rotation: None };
    }
    let moved_bits =
        (0..(N / 2).min(band.count)).map(|i| band.diagonal(i) / window.lower[i][i]).product::<f64>().log2();
    let (width, stride) = (band.offset + first, band.stride);
    let mut old = Aligned::default();
    old.reserve(touched.end * width);
    for (i, row) in band.data.chunks_mut(stride).enumerate() {
        if i < touched.end {
            old.extend(&row[..width]);
        }
        if touched.contains(&i) {
            row[..width].fill(0.0);
        }
        row[width..][..band.count].copy_from_slice(&window.lower[i][..band.count]);
    }
    let (starts, factors) = (band.starts(), (window.transform[touched.start..].as_flattened(), N));
    multiply_add(band.data, &starts[touched.clone()], factors, (&old, width), 0..touched.end, width);
    let rotation = (has_rows_below && window.switches > 0).then(|| {
        let columns = touched.start / LANES * LANES..touched.end.next_multiple_of(LANES);
        let mut rotation = FloatMatrix::zero(columns.len(), columns.len());
        for (i, old) in columns.clone().enumerate() {
            rotation[i].iter_mut().zip(&window.reflections[columns.clone()]).for_each(|(entry, new)| *entry = new[old]);
        }
        (first + columns.start, rotation)
    });
    Visit { first, touched, switches: window.switches, moved_bits, sum_bound, rotation }
}

/// Applies the reflections of the windows above the rows to the rows.
fn rotate_columns(band: Band, visits: &[Visit]) {
    let widest = visits.iter().flat_map(|visit| &visit.rotation).map(|(_, rotation)| rotation.width).max().unwrap_or(0);
    let (starts, mut old) = (band.starts(), FloatMatrix::zero(band.count, widest));
    for (left, rotation) in visits.iter().filter(|visit| visit.first < band.first).flat_map(|visit| &visit.rotation) {
        let (entries, width) = (&mut band.data[band.offset + left..], rotation.width);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for i in 0..starts.len() {
                    let (row, old) = (entries[starts[i]..][..width].as_chunks_mut().0, old[i].as_chunks_mut().0);
                    for j in 0..row.len() {
                        (old[j], row[j]) = (row[j], [0.0; LANES]);
                    }
                }
            },
        );
        multiply_add(entries, &starts, old.corner(0, 0), rotation.corner(0, 0), 0..width, width);
    }
}
