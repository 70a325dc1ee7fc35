//! Tours of BKZ on an exact basis, steered by doubles.
//!
//! A tour cuts the triangular factor into segments, improves them side by side, and applies their transforms to the exact
//! basis as one matrix product (as in BLASter: Ducas, Pulles and Stevens, 2025). Rounding can cost quality, but the
//! transforms are unimodular whatever it does.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use irred_arith::{Context, Int, Result, Rng, parallel};

use super::segment::{DELTA, Segment};
use crate::enumeration::tuning::{
    GAUSSIAN_MARGIN, GAUSSIAN_MIN_BLOCK, INSERTION_NODES, PART_NODES, SEGMENT_BLOCKS, TYPICAL_FALL_BITS,
    WHOLE_SEGMENT_ROWS, block_overhead, insertion_depth,
};
use crate::enumeration::{Curve, Enumerator, Estimate, Plan, Tree, Walker, lock, log2_gaussian_heuristic};
use crate::gso::FloatGso;
use crate::lll::blocked::{ScaledBasis, SweepParams};
use crate::matrix::float::FloatMatrix;
use crate::matrix::{DigitMatrix, IntMatrix};

/// Block sizes share a pruning curve in groups of this many.
const CURVE_SPACING: usize = 4;

/// A basis under block reduction.
pub(crate) struct Bkz {
    basis: ScaledBasis,
    /// The decomposition of `basis`.
    gso: FloatGso,
    enumerator: Enumerator,
    /// For each group of block sizes, the pruning curve if there is one, and the nodes to expect.
    curves: Vec<(Option<Curve>, f64)>,
    /// The work so far, in nodes.
    work: AtomicU64,
}

/// The rows of a segment, and how many of them start a block.
type Cut = (Range<usize>, usize);

impl Bkz {
    /// Takes an LLL-reduced basis in the first `width` columns. The others ride along.
    pub fn new(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<Self> {
        let basis = ScaledBasis::plain(rows, width, ctx)?;
        let gso = basis.orthogonalize(ctx)?;
        let mut bkz = Self { basis, gso, enumerator: Enumerator::default(), curves: Vec::new(), work: 0.into() };
        // A size-reduced basis of high rank is ill conditioned, and each sweep mends as many rows as doubles can see.
        for _ in 0..rows.len() / WHOLE_SEGMENT_ROWS {
            bkz.sweep(ctx)?;
        }
        Ok(bkz)
    }

    pub fn rows(&self, ctx: &Context) -> Result<IntMatrix> {
        self.basis.digits.to_rows(ctx)
    }

    /// The work so far, in nodes.
    pub fn work(&self) -> f64 {
        self.work.load(Relaxed) as f64
    }

    /// log2 |b*_i|.
    pub fn profile(&self) -> Vec<f64> {
        self.gso.exponents.iter().enumerate().map(|(i, size)| size + self.gso.lower[i][i].log2()).collect()
    }

    /// Looks once for a shorter first vector in each block. Returns whether the basis has changed.
    ///
    /// If the deadline passes, the work up to then is kept, and then the error is returned.
    pub fn tour(&mut self, block: usize, ctx: &Context) -> Result<bool> {
        let block = block.min(self.gso.size());
        while self.curves.len() <= block.div_ceil(CURVE_SPACING) {
            ctx.check()?;
            self.curves.push(design_curve(self.curves.len() * CURVE_SPACING));
        }
        let unwatched = Context { watcher: None, ..ctx.clone() };
        let mut has_changed = false;
        for parity in 0..2 {
            let improve = |bkz: &Self, segment: &mut Segment, starts| bkz.improve(segment, starts, block, &unwatched);
            has_changed |= self.on_segments(self.cuts(block, parity), insertion_depth(block), &improve, ctx)?;
        }
        Ok(has_changed)
    }

    /// Replaces the basis by an LLL-reduced one that owes little to it.
    pub fn shuffle(&mut self, seed: u64, ctx: &Context) -> Result<()> {
        let shuffle = |_: &Self, segment: &mut Segment, _| {
            segment.shuffle(&mut Rng::with_seed(seed));
            Ok(())
        };
        self.on_segments(self.cuts(WHOLE_SEGMENT_ROWS / 2, 0), 1, &shuffle, ctx).map(drop)
    }

    /// Disjoint segments. Between them, the two parities have every block.
    fn cuts(&self, block: usize, parity: usize) -> Vec<Cut> {
        let (mut cuts, starts) = (Vec::new(), block.max(SEGMENT_BLOCKS));
        for piece in pieces(&self.profile()) {
            if piece.len() > WHOLE_SEGMENT_ROWS.max(2 * starts) {
                let firsts = (piece.start + parity * starts..piece.end).step_by(2 * starts);
                cuts.extend(firsts.map(|first| (first..piece.end.min(first + 2 * starts), starts)));
            } else if parity == 0 {
                cuts.push((piece.clone(), piece.len()));
            }
        }
        cuts.retain(|(rows, _)| rows.len() > 1);
        cuts
    }

    /// Does a task on each segment, and applies the transforms. Returns whether rows were exchanged.
    fn on_segments(
        &mut self,
        cuts: Vec<Cut>,
        depth: usize,
        task: &(dyn Fn(&Self, &mut Segment, usize) -> Result<()> + Sync),
        ctx: &Context,
    ) -> Result<bool> {
        if cuts.is_empty() {
            return Ok(false);
        }
        let (size, count) = (self.gso.size(), cuts.len());
        let run = |(rows, starts): Cut| {
            let mut segment = Segment::new(&self.gso, rows.clone(), depth);
            let outcome = task(self, &mut segment, starts);
            segment.reduce(segment.size);
            (rows, segment, outcome)
        };
        let (mut transform, mut outcome, mut is_whole) = (FloatMatrix::identity(size), Ok(false), false);
        for (rows, segment, own) in parallel::map(count > 1, cuts, run) {
            outcome = own.and(outcome).map(|has_changed| has_changed || segment.switches > 0 && !segment.is_spoiled);
            if !segment.is_spoiled {
                rows.clone()
                    .for_each(|i| transform[i][rows.clone()].copy_from_slice(segment.transform(i - rows.start)));
                is_whole = rows.len() == size;
            }
        }
        let ctx = &Context { deadline: None, ..ctx.clone() };
        self.basis.apply(&DigitMatrix::from_doubles(&transform, size), 0, ctx)?;
        self.gso = self.basis.orthogonalize(ctx)?;
        if !is_whole {
            self.sweep(ctx)?;
        }
        outcome
    }

    /// LLL-reduces the whole basis in doubles, and leaves it well conditioned.
    fn sweep(&mut self, ctx: &Context) -> Result<()> {
        let FloatGso { lower, q, exponents } = &self.gso;
        let gso = FloatGso { lower: lower.clone(), q: q.clone(), exponents: exponents.clone() };
        self.basis.step(gso, SweepParams { delta: DELTA, slack: 0.0 }, false, ctx)?;
        self.gso = self.basis.orthogonalize(ctx)?;
        Ok(())
    }

    /// One pruned enumeration, and an insertion if it succeeds, at each of the first `starts` rows.
    fn improve(&self, segment: &mut Segment, starts: usize, block: usize, ctx: &Context) -> Result<()> {
        let mut tree = Tree::default();
        for first in 0..starts.min(segment.size - 1) {
            ctx.check()?;
            let rows = first..segment.size.min(first + block);
            segment.reduce(rows.end);
            if segment.is_spoiled {
                break;
            }
            if let Some(mut x) = self.short_vector(segment, rows, &mut tree, ctx)? {
                segment.insert(first, &mut x);
            }
        }
        Ok(())
    }

    /// The coordinates of the shortest vector that a pruned search finds in a block, if it beats the first row.
    fn short_vector(
        &self,
        segment: &Segment,
        rows: Range<usize>,
        tree: &mut Tree,
        ctx: &Context,
    ) -> Result<Option<Vec<i64>>> {
        let (size, mut radius) = (rows.len(), DELTA * segment.square(rows.start));
        let profile = |unit: f64| rows.clone().map(|i| (segment.square(i) / unit).log2()).collect::<Vec<_>>();
        if size >= GAUSSIAN_MIN_BLOCK {
            radius *= (GAUSSIAN_MARGIN * log2_gaussian_heuristic(&profile(radius)).exp2()).min(1.0);
        }
        segment.write_tree(rows.clone(), radius, tree);
        let (curve, nodes) = self.curves[size.div_ceil(CURVE_SPACING)];
        let mut plan = Plan::whole(nodes);
        if let Some(curve) = curve {
            curve.write_bounds(&mut tree.bounds);
            if nodes > PART_NODES {
                plan = Plan::shared(&curve.estimate(&profile(radius), true));
            }
        }
        // Each part shrinks only its own radius, and ties go by the coordinates, so threads change nothing.
        let best = Mutex::new(None::<(f32, Vec<i64>)>);
        let visit = |walker: &mut Walker| {
            for leaf in 0..walker.leaves().len() {
                let length = walker.leaves()[leaf];
                if length > 0.0 && length < walker.radius() {
                    let mut found = (length, vec![0; size]);
                    walker.coordinates(leaf, &mut found.1);
                    walker.shrink(length);
                    let mut best = lock(&best);
                    if best.as_ref().is_none_or(|best| found < *best) {
                        *best = Some(found);
                    }
                }
            }
            Ok(())
        };
        let nodes = self.enumerator.walk(tree, 1.0, plan, &visit, ctx)?;
        self.work.fetch_add(nodes + INSERTION_NODES as u64, Relaxed);
        Ok(lock(&best).take().map(|(_, x)| x))
    }
}

/// The curve for a typical block of this size, unless pruning would gain nothing, and the nodes to expect.
fn design_curve(size: usize) -> (Option<Curve>, f64) {
    let mut profile: Vec<f64> = (0..size).map(|i| -TYPICAL_FALL_BITS * i as f64).collect();
    let radius = log2_gaussian_heuristic(&profile) + GAUSSIAN_MARGIN.log2();
    profile.iter_mut().for_each(|square| *square -= radius);
    let (nodes, overhead) = (Estimate::full(&profile, true).nodes(), block_overhead(size));
    if nodes <= overhead {
        return (None, nodes);
    }
    let curve = Curve::optimal(&profile, true, overhead);
    (Some(curve), curve.estimate(&profile, true).nodes())
}

/// Cuts a profile wherever all later lengths are over twice all earlier ones. No insertion crosses such a rise.
fn pieces(profile: &[f64]) -> Vec<Range<usize>> {
    let mut lowest = profile.to_vec();
    (1..profile.len()).rev().for_each(|i| lowest[i - 1] = lowest[i - 1].min(lowest[i]));
    let (mut pieces, mut start, mut highest) = (Vec::new(), 0, f64::NEG_INFINITY);
    for i in 0..profile.len() {
        highest = highest.max(profile[i]);
        if lowest.get(i + 1).is_none_or(|&later| later > highest + 1.0) {
            pieces.push(start..i + 1);
            start = i + 1;
        }
    }
    pieces
}
