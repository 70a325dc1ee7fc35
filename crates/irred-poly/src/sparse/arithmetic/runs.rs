//! Products of dense blocks in vectors. Neighbouring terms of one operand form a run, and each term of the other adds a
//! multiple of that run to neighbouring sums.

use irred_arith::simd::{Level, Simd};
use irred_arith::{Context, Result};

use super::accumulators::{I256, MachineCoefficients};
use super::blocks::{BlockSplit, Blocks, PairHeap};
use super::product::RowShare;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{PAIRS_PER_CHECK, RUN_PAIRS, RUN_TERMS};

/// The terms of a run.
const LANES: usize = 4;

/// Sums are kept modulo 2^64. If they may be longer, their values in floating point tell the rest.
pub(super) struct RunProduct<'a> {
    split: &'a BlockSplit,
    rows: &'a Blocks,
    columns: &'a Blocks,
    is_wide: bool,
    /// For each block of rows, its runs, each with the key of its first lane.
    runs: Vec<Vec<(usize, [i64; LANES])>>,
    /// For each block of columns, its keys and coefficients. A sum is read long after it was last written in part.
    terms: Vec<Vec<(usize, i64)>>,
}

impl<'a> RunProduct<'a> {
    /// `None` unless the windows are arrays, the runs mostly full and the coefficients short.
    pub fn new(
        split: &'a BlockSplit,
        [rows, columns]: [&'a Blocks; 2],
        [a, b]: &[MachineCoefficients; 2],
    ) -> Option<Self> {
        let (line, bound) = (*split.radices.as_ref()?.last()?, a.norm * b.norm);
        let (is_wide, terms) = (bound >= 2f64.powi(62), a.values.len() as f64);
        // A sum of n products in floating point errs by less than (n + 3) 2^-52 times the bound, which is below 2^61.
        let is_short = a.largest.max(b.largest) < 2f64.powi(62) && bound * (terms + 3.0) < 2f64.powi(113);
        let is_long = terms * b.values.len() as f64 >= RUN_PAIRS && line >= 2 * LANES as u64;
        if !is_short || !is_long || Simd::current().level() < [Level::Avx2, Level::Avx512][usize::from(is_wide)] {
            return None;
        }
        let (mut runs, mut count) = (Vec::new(), 0);
        for block in 0..rows.len() {
            let mut own: Vec<(usize, [i64; LANES])> = Vec::new();
            for term in rows.terms(block).rev() {
                let key = rows.keys[term] as usize;
                if own.last().is_none_or(|run| key >= run.0 + LANES) {
                    own.push((key, [0; LANES]));
                }
                own.last_mut().into_iter().for_each(|run| run.1[key - run.0] = a.values[term] as i64);
            }
            count += own.len();
            runs.push(own);
        }
        if terms < RUN_TERMS * count as f64 {
            return None;
        }
        let mut terms = Vec::new();
        for block in 0..columns.len() {
            // Down the columns of the window, not along its lines.
            let mut order: Vec<u64> =
                columns.terms(block).map(|term| (columns.keys[term] % line) << 32 | term as u64).collect();
            order.sort_unstable();
            let term =
                |&place: &u64| (columns.keys[place as u32 as usize] as usize, b.values[place as u32 as usize] as i64);
            terms.push(order.iter().map(term).collect());
        }
        Some(Self { split, rows, columns, is_wide, runs, terms })
    }

    /// The monomials of the product. Each sum goes to `keep`, which stores it and returns true unless it is 0.
    pub fn run(&self, share: RowShare, keep: &mut dyn FnMut(I256) -> bool, ctx: &Context) -> Result<Monomials> {
        let (Self { split, rows, columns, .. }, mut pairs) = (self, PairHeap::default());
        share.blocks(rows).for_each(|row| pairs.insert(row, 0, rows, columns));
        let suffixes = split.suffixes(split.radices.as_deref().unwrap_or_default());
        let mut words = vec![0i64; suffixes.len() + LANES];
        let mut floats = vec![0.0; if self.is_wide { words.len() } else { 0 }];
        let (mut product, mut prefix) = (Monomials::new(split.layout, 0), vec![0; split.layout.words]);
        while pairs.peek(&mut prefix) {
            let (mut low, mut high) = (usize::MAX, 0);
            while let Some([i, j]) = pairs.pop_blocks(&prefix, rows, columns) {
                let (left, right) = (&rows.keys[rows.terms(i)], &columns.keys[columns.terms(j)]);
                low = low.min((left[left.len() - 1] + right[right.len() - 1]) as usize);
                high = high.max((left[0] + right[0]) as usize);
                for runs in self.runs[i].chunks(PAIRS_PER_CHECK / right.len() + 1) {
                    if runs.len() < self.runs[i].len() {
                        ctx.check()?;
                    }
                    add_runs(&mut words, &mut floats, runs, &self.terms[j]);
                }
            }
            ctx.check()?;
            for key in (low..high + 1).rev() {
                let (word, float) = (words[key], floats.get_mut(key).map_or(0.0, std::mem::take));
                if word != 0 || float != 0.0 {
                    words[key] = 0;
                    let excess = if self.is_wide { (float - word as f64) / 2f64.powi(64) } else { 0.0 };
                    let carries = (excess + 0.5f64.copysign(excess)) as i64;
                    if keep(((i128::from(carries) << 64) + i128::from(word)).into()) {
                        product.push_joined(&prefix, suffixes[key]);
                    }
                }
            }
        }
        Ok(product)
    }
}

/// Adds the product of each run and each term to `words`, and to `floats` unless there are none.
fn add_runs(words: &mut [i64], floats: &mut [f64], runs: &[(usize, [i64; LANES])], terms: &[(usize, i64)]) {
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for &(start, run) in runs {
                let words = &mut words[start..];
                for &(key, c) in terms {
                    let Some(sums) = words[key..].first_chunk_mut::<LANES>() else { continue };
                    let mut next = *sums;
                    for lane in 0..LANES {
                        next[lane] = next[lane].wrapping_add(run[lane].wrapping_mul(c));
                    }
                    *sums = next;
                }
                if floats.is_empty() {
                    continue;
                }
                let (floats, run) =
                    (&mut floats[start..], [run[0] as f64, run[1] as f64, run[2] as f64, run[3] as f64]);
                for &(key, c) in terms {
                    let Some(sums) = floats[key..].first_chunk_mut::<LANES>() else { continue };
                    let mut next = *sums;
                    for lane in 0..LANES {
                        next[lane] += run[lane] * c as f64;
                    }
                    *sums = next;
                }
            }
        },
    );
}
