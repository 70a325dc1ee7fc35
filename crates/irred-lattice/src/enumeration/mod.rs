//! Enumeration of the integer points of an ellipsoid in single precision (Fincke and Pohst, 1985), with pruning.
//!
//! A point x has the squared length Σ r_k (x_k - c_k)², where r_k = |b*_k|² and the centre c_k = t_k - Σ_{j>k} x_j mu_jk
//! depends only on the coordinates above level k. So the points are the leaves of a tree whose root is above the last
//! level. Nothing here is rigorous by itself: `search::rounding` bounds the errors of exactly these operations.

mod pruning;
#[cfg(test)]
mod tests;
mod tree;
pub(crate) mod tuning;
mod walker;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use irred_arith::simd::Simd;
use irred_arith::{Context, Instant, Result, parallel};

pub(crate) use pruning::{Curve, Estimate, log2_gaussian_heuristic};
pub(crate) use tree::Tree;
use tuning::{MAX_PARTS, PART_NODES, ROOTS_PER_PART};
pub(crate) use walker::Walker;
use walker::{Part, Stop};

/// Locks a value that a panic cannot leave half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Is given a walker at each batch of leaves, and now and then without leaves. It may shrink the walker's radius.
pub(crate) type Visitor<'a> = &'a (dyn Fn(&mut Walker) -> Result<()> + Sync);

/// How a tree is dealt out to threads. It depends on the tree alone, so no result depends on the threads.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    parts: usize,
    level: usize,
    /// The nodes that are expected.
    nodes: f64,
}

impl Plan {
    /// One part.
    pub fn whole(nodes: f64) -> Self {
        Self { parts: 1, level: usize::MAX, nodes }
    }

    /// Parts of about equal size, each with many subtrees.
    pub fn shared(estimate: &Estimate) -> Self {
        let (nodes, by_depth) = (estimate.nodes(), &estimate.by_depth);
        let inner = &by_depth[..by_depth.len().saturating_sub(1)];
        let widest = inner.iter().copied().fold(0.0, f64::max);
        let parts = (nodes / PART_NODES).min(widest / ROOTS_PER_PART).min(MAX_PARTS) as usize;
        match inner.iter().position(|&count| count >= ROOTS_PER_PART * parts as f64) {
            Some(depth) if parts > 1 => Self { parts, level: by_depth.len() - 1 - depth, nodes },
            _ => Self::whole(nodes),
        }
    }
}

/// Walks trees, and keeps the buffers from one to the next.
#[derive(Default)]
pub(crate) struct Enumerator {
    idle: Mutex<Vec<Walker>>,
}

impl Enumerator {
    /// Visits the leaves of squared length at most `radius`. Returns the number of nodes.
    pub fn walk(&self, tree: &Tree, radius: f32, plan: Plan, visit: Visitor, ctx: &Context) -> Result<u64> {
        ctx.reserve(Walker::bytes(tree.size) * parallel::threads() as f64, "the enumeration")?;
        let (simd, meter) = (Simd::current(), Meter::new(plan, ctx));
        let walk_part = |index: usize| {
            let mut walker = lock(&self.idle).pop().unwrap_or_default();
            walker.start(tree, radius, Part { level: plan.level, index, count: plan.parts });
            let mut reported = 0;
            loop {
                match walker.advance(tree, simd) {
                    Stop::Leaves => {}
                    Stop::Pause => {
                        meter.report(walker.nodes - reported, ctx)?;
                        reported = walker.nodes;
                    }
                    Stop::Done => break,
                }
                visit(&mut walker)?;
            }
            meter.nodes.fetch_add(walker.nodes - reported, Relaxed);
            meter.finished_nodes.fetch_add(walker.nodes, Relaxed);
            meter.finished_parts.fetch_add(1, Relaxed);
            lock(&self.idle).push(walker);
            Ok(())
        };
        if plan.parts == 1 {
            walk_part(0)?;
        } else {
            let checked = |index| ctx.check().and_then(|()| walk_part(index));
            parallel::map(true, 0..plan.parts, checked).into_iter().collect::<Result<()>>()?;
        }
        Ok(meter.nodes.into_inner())
    }
}

/// How far a walk is.
struct Meter {
    plan: Plan,
    /// `None` if nobody watches.
    start: Option<Instant>,
    nodes: AtomicU64,
    finished_nodes: AtomicU64,
    finished_parts: AtomicU64,
}

impl Meter {
    fn new(plan: Plan, ctx: &Context) -> Self {
        let start = ctx.watcher.as_ref().map(|_| Instant::now());
        Self { plan, start, nodes: 0.into(), finished_nodes: 0.into(), finished_parts: 0.into() }
    }

    /// Counts more nodes, and fails if the run is stopped. The parts are alike, so the finished ones tell the total.
    fn report(&self, more: u64, ctx: &Context) -> Result<()> {
        let done = (self.nodes.fetch_add(more, Relaxed) + more) as f64;
        let Some(start) = self.start else { return ctx.check() };
        let total = match self.finished_parts.load(Relaxed) {
            0 => self.plan.nodes,
            parts => self.finished_nodes.load(Relaxed) as f64 * self.plan.parts as f64 / parts as f64,
        };
        let (share, elapsed) = ((done / total).min(0.99), start.elapsed().as_secs_f64());
        ctx.status("enumeration", || {
            format!("{:.0}%, about {} left", 100.0 * share, duration(elapsed * (1.0 - share) / share))
        })
    }
}

/// A rough time, in a unit that suits it.
pub(crate) fn duration(seconds: f64) -> String {
    let units = [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "min")];
    let (size, unit) = units.into_iter().find(|(size, _)| seconds >= 2.0 * size).unwrap_or((1.0, "s"));
    if seconds / size < 1e6 {
        format!("{:.0} {unit}", seconds / size)
    } else {
        format!("{:.0e} {unit}", seconds / size)
    }
}
