//! The GSO in doubles by the modified Gram–Schmidt process, whose error grows with the condition number and not with
//! its square.

use std::ops::Range;

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::{Context, Result, parallel};

use crate::matrix::ZERO_EXPONENT;
use crate::matrix::float::{Aligned, FloatMatrix, LANES, exponent, fast_max, squared_norm, subtract};
use crate::tuning::PARALLEL_PRODUCTS;

/// A length below this, in a row whose largest entry is near 1, is rounding error.
const NOISE: f64 = f64::EPSILON / 16.0;

/// B = diag(2^`exponents`) L Q, up to rounding. The largest entry of each row of L Q is in [1, 2).
pub(crate) struct FloatGso {
    /// L.
    pub lower: FloatMatrix,
    /// Q, whose rows q_i = b*_i / |b*_i| are nearly orthonormal.
    pub q: FloatMatrix,
    pub exponents: Vec<f64>,
}

impl FloatGso {
    /// Decomposes the basis whose columns are the rows of `columns`, at the cost of n² m products.
    pub fn new(columns: &FloatMatrix, exponents: Vec<f64>, ctx: &Context) -> Result<Self> {
        let size = exponents.len();
        let mut result =
            Self { lower: FloatMatrix::zero(size, size), q: FloatMatrix::zero(size, columns.rows()), exponents };
        match size {
            ..=LANES => result.decompose::<LANES>(columns, ctx)?,
            _ => result.decompose::<{ 2 * LANES }>(columns, ctx)?,
        }
        Ok(result)
    }

    /// In round r, the panels from r on are projected away from the q_j of panel r - 1, and panel r becomes its q_j.
    fn decompose<const N: usize>(&mut self, columns: &FloatMatrix, ctx: &Context) -> Result<()> {
        let (size, lower_stride, stride) = (self.size(), self.lower.stride, self.q.stride);
        let panel = |(index, lower)| Panel::<N>::new(columns, index * N..size.min(index * N + N), lower);
        let mut panels = self.lower.data.chunks_mut(N * lower_stride).enumerate().map(panel).collect_vec();
        for round in 0..panels.len() {
            let (known, unknown) = self.q.data.split_at_mut(round * N * stride);
            let is_large = round > 0 && 2 * N * (size - round * N) * columns.rows() >= PARALLEL_PRODUCTS;
            let mut unknown = Some(unknown);
            let advance = |(panel, unknown): (&mut Panel<N>, Option<&mut [f64]>)| {
                Simd::current().vectorize(
                    #[inline(always)]
                    || {
                        for j in round.saturating_sub(1) * N..round * N {
                            panel.pass(j, &known[j.saturating_sub(1) * stride..], &known[j * stride..]);
                        }
                        if let Some(unknown) = unknown {
                            panel.finish(&known[known.len().saturating_sub(stride)..], unknown, stride);
                        }
                    },
                );
                ctx.check()
            };
            let open = panels[round..].iter_mut().map(|panel| (panel, unknown.take()));
            parallel::map(is_large, open, advance).into_iter().collect::<Result<()>>()?;
        }
        Ok(())
    }

    pub fn size(&self) -> usize {
        self.exponents.len()
    }

    pub fn has_zero_row(&self) -> bool {
        self.exponents.iter().any(|&size| size < ZERO_EXPONENT / 2.0)
    }

    /// The greatest log2 (|b_j| / |b*_i|) for j ≤ i.
    pub fn depth(&self) -> f64 {
        let (mut longest, mut depth) = (ZERO_EXPONENT, 0.0f64);
        for (i, &size) in self.exponents.iter().enumerate() {
            longest = longest.max(size);
            depth = depth.max(longest - size - exponent(self.lower[i][i]));
        }
        depth
    }

    /// The greatest log2 (|b_i| / |b*_i|).
    pub fn defect(&self) -> f64 {
        (0..self.size()).map(|i| -exponent(self.lower[i][i])).fold(0.0, fast_max)
    }
}

/// Up to N rows under orthogonalization, one in each lane.
struct Panel<'a, const N: usize> {
    rows: Range<usize>,
    values: Aligned,
    /// The components along the last q_j, which are measured but not yet removed.
    pending: [f64; N],
    /// These rows of the triangular factor.
    lower: &'a mut [f64],
    stride: usize,
}

impl<'a, const N: usize> Panel<'a, N> {
    fn new(columns: &FloatMatrix, rows: Range<usize>, lower: &'a mut [f64]) -> Self {
        let mut values = Aligned::zero(N * columns.rows());
        let width = N.min(columns.width - rows.start);
        for (c, lanes) in values.chunks_exact_mut(N).enumerate() {
            lanes[..width].copy_from_slice(&columns[c][rows.start..][..width]);
        }
        Self { stride: lower.len() / rows.len(), rows, values, pending: [0.0; N], lower }
    }

    /// Removes the components along `previous`, which is q_(j-1), and measures those along `next`, which is q_j.
    #[inline(always)]
    fn pass(&mut self, j: usize, previous: &[f64], next: &[f64]) {
        let (panel, pending, mut products) = (self.values.as_chunks_mut::<N>().0, self.pending, [0.0; N]);
        let (previous, next) = (&previous[..panel.len()], &next[..panel.len()]);
        for c in 0..panel.len() {
            let (mut values, previous, next) = (panel[c], previous[c], next[c]);
            for i in 0..N {
                values[i] -= pending[i] * previous;
                products[i] += values[i] * next;
            }
            panel[c] = values;
        }
        self.pending = products;
        for lane in (j + 1).saturating_sub(self.rows.start)..self.rows.len() {
            self.lower[lane * self.stride + j] = self.pending[lane];
        }
    }

    /// Turns the rows into their rows of `q`. `last` is the q_j before them, or empty.
    #[inline(always)]
    fn finish(&mut self, last: &[f64], q: &mut [f64], stride: usize) {
        for lane in 0..self.rows.len() {
            let (earlier, later) = q.split_at_mut(lane * stride);
            let (direction, panel) = (&mut later[..stride], self.values.as_chunks::<N>().0);
            let previous = if lane == 0 { last } else { &earlier[(lane - 1) * stride..] };
            for c in 0..panel.len() {
                direction[c] = panel[c][lane];
            }
            subtract(direction, self.pending[lane], previous);
            let length = fast_max(squared_norm(direction).sqrt(), NOISE);
            let inverse = 1.0 / length;
            for x in &mut *direction {
                *x *= inverse;
            }
            self.lower[lane * self.stride + self.rows.start + lane] = length;
            if lane + 1 < self.rows.len() {
                self.pass(self.rows.start + lane, if previous.is_empty() { direction } else { previous }, direction);
            }
        }
    }
}
