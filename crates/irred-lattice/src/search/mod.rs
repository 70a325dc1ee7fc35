//! Shortest and closest vectors, all vectors within a bound, and HKZ reduction.
//!
//! A search goes in rounds. Each makes a [`Pass`], which is pruned if it would cost too much, and then spends three times
//! the effort of the last on block reduction. A proved search ends with the first pass that is not pruned.

mod hkz;
mod lattice;
mod node;
mod offset;
mod pass;
mod rounding;

use std::sync::Mutex;

use irred_arith::{Context, Error, Int, Nat, Rational, Result, parallel};

pub use hkz::hkz;
use lattice::{Lattice, Preprocessing};
use offset::Offsets;
use pass::{Budget, Found, Goal, Outcome, Pass};

use crate::enumeration::tuning::{
    EFFORT_GROWTH, FULL_WALK_EFFORTS, GAUSSIAN_MARGIN, NODES_PER_SECOND, PREPROCESSING_SHARE, TRIAL_CHANCE,
    first_effort,
};
use crate::enumeration::{Estimate, duration};
use crate::matrix::log2;

/// A heuristic search ends when the estimated chance that it has missed a better vector is below this.
const HEURISTIC_RISK: f64 = 0.01;

/// A point with rational entries, or rational coordinates for a Gram matrix.
#[derive(Clone, Debug)]
pub struct Target {
    /// The entries times the denominator.
    pub numerators: Vec<Int>,
    /// A common denominator, which is not 0.
    pub denominator: Nat,
}

/// A lattice, and the point from which distances are measured.
#[derive(Clone, Debug)]
pub struct Query {
    /// Generators of any size and rank, or their Gram matrix.
    pub rows: Vec<Vec<Int>>,
    /// Whether `rows` is a Gram matrix. Vectors are then coordinates.
    pub is_gram: bool,
    /// With none, distances are lengths, the zero vector is left out, and v stands for ±v.
    pub target: Option<Target>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Certainty {
    Proved,
    /// Proved, and only a vector that is strictly shorter than the first row is wanted.
    ProvedShorter,
    Heuristic,
}

/// A closest vector to the target, or a shortest non-zero vector, with its squared distance.
///
/// Of equally good vectors it is the lexicographically least; with no target, the least of those whose first non-zero
/// entry is positive. If `is_heuristic`, the search is pruned and may miss it. The cost grows faster than exponentially
/// with the rank. Fails as [`crate::reduce`] does, if the target has the wrong length, or if no vector is a candidate.
pub fn nearest_vector(query: Query, is_heuristic: bool, ctx: &Context) -> Result<(Vec<Int>, Rational)> {
    let mut lattice = Lattice::new(query.rows, query.is_gram, query.target.as_ref(), None, ctx)?;
    if lattice.rank() == 0 && lattice.target.is_none() {
        return Err(Error::invalid("the lattice is zero, so it has no shortest non-zero vector"));
    }
    let _timer = ctx.timed("enumeration");
    let certainty = if is_heuristic { Certainty::Heuristic } else { Certainty::Proved };
    let found = find_nearest(&mut lattice, certainty, ctx)?;
    let Found { norm, vector, .. } = found.ok_or_else(|| Error::internal("a search has lost its first vector"))?;
    Ok((vector, Rational::from_parts(norm, lattice.scale.sqr())))
}

fn find_nearest(lattice: &mut Lattice, certainty: Certainty, ctx: &Context) -> Result<Option<Found>> {
    let mut budget = Budget { effort: first_effort(lattice.rank()), margin: GAUSSIAN_MARGIN };
    let (mut best, mut preprocessing) = (None::<Found>, None::<Preprocessing>);
    loop {
        let shorter = (certainty == Certainty::ProvedShorter).then(|| &lattice.gso.minors[lattice.floor + 1] - 1);
        let bound = best.iter().map(|best| best.norm.clone()).chain(shorter).min();
        let outcome = Pass::run(lattice, Goal::Nearest, bound, budget, ctx)?;
        if outcome.is_complete {
            ctx.explain("enumeration", || format!("a search of rank {} without pruning is complete", lattice.rank()));
            return Ok(outcome.best);
        }
        let Outcome { chance, full_nodes, is_capped, .. } = outcome;
        outcome.best.into_iter().for_each(|found| found.compete(&mut best));
        let block = preprocessing.as_ref().map_or(2, |preprocessing| preprocessing.block);
        ctx.explain("enumeration", || {
            format!("after block size {block}, a search pruned from {full_nodes:.0e} nodes had the chance {chance:.1e}")
        });
        if chance >= TRIAL_CHANCE && is_capped {
            budget.margin *= GAUSSIAN_MARGIN;
            continue;
        } else if chance >= TRIAL_CHANCE && certainty == Certainty::Heuristic {
            return repeat_trials(lattice, best, 1.0 - chance, block, budget, ctx);
        }
        budget.effort *= EFFORT_GROWTH;
        match certainty {
            Certainty::Heuristic => ctx.status("enumeration", || format!("preparing, block size {block}"))?,
            _ => announce(full_nodes, ctx)?,
        }
        let preprocessing = match &mut preprocessing {
            Some(preprocessing) => preprocessing,
            empty => empty.insert(Preprocessing::new(lattice, ctx)?),
        };
        if !preprocessing.is_exhausted() {
            preprocessing.spend(PREPROCESSING_SHARE * budget.effort, ctx)?;
            *lattice = lattice.improved(preprocessing, ctx)?;
        }
    }
}

/// Pruned passes on random bases, until the `risk` of having missed a better vector is small.
fn repeat_trials(
    lattice: &Lattice,
    mut best: Option<Found>,
    mut risk: f64,
    block: usize,
    mut budget: Budget,
    ctx: &Context,
) -> Result<Option<Found>> {
    let (mut rng, mut trials, inner) = (ctx.rng(0), 1, Context { watcher: None, ..ctx.clone() });
    let start = ctx.watcher.as_ref().map(|_| (irred_arith::Instant::now(), risk));
    budget.margin = f64::INFINITY;
    while risk > HEURISTIC_RISK {
        ctx.status("enumeration", || match start.filter(|_| trials > 1) {
            Some((start, first)) => {
                let left = start.elapsed().as_secs_f64() * (HEURISTIC_RISK / risk).ln() / (risk / first).ln();
                format!("trial {trials}, about {} left", duration(left))
            }
            None => "trial 1".to_owned(),
        })?;
        let trial = |seed: u64| {
            let lattice = lattice.improved(&Preprocessing::afresh(lattice, block, seed, &inner)?, &inner)?;
            Pass::run(&lattice, Goal::Nearest, best.as_ref().map(|best| best.norm.clone()), budget, &inner)
        };
        let seeds: Vec<u64> = (0..parallel::threads()).map(|_| rng.u64(..)).collect();
        for outcome in parallel::map(true, seeds, trial) {
            let outcome = outcome?;
            (risk, trials) = (risk * (1.0 - outcome.chance), trials + 1);
            if outcome.chance == 0.0 {
                budget.effort *= EFFORT_GROWTH;
            }
            outcome.best.into_iter().for_each(|found| found.compete(&mut best));
        }
    }
    ctx.explain("enumeration", || format!("after {trials} trials, the chance of a better vector is about {risk:.1e}"));
    Ok(best)
}

/// Shows what a full search would cost with the basis so far.
fn announce(nodes: f64, ctx: &Context) -> Result<()> {
    let seconds = nodes / NODES_PER_SECOND / parallel::threads() as f64;
    ctx.status("enumeration", || format!("improving the basis, from which it would take about {}", duration(seconds)))
}

/// The number of vectors within a squared distance of the target. With no target, the number of non-zero vectors, with
/// v and -v both counted. Fails as [`nearest_vector`] does, or if the bound is negative.
pub fn count_vectors(query: Query, bound: &Rational, ctx: &Context) -> Result<Nat> {
    let has_target = query.target.is_some();
    let count = within(query, bound, Goal::Count, ctx)?.count;
    Ok(if has_target { count } else { (count - Nat::ONE) * 2u8 })
}

/// Gives `sink` each vector within a squared distance of the target, in constant memory. With no target, it gets the
/// non-zero vectors whose first non-zero entry is positive. Fails as [`count_vectors`] or `sink` does.
pub fn list_vectors(
    query: Query,
    bound: &Rational,
    sink: &mut (dyn FnMut(Vec<Int>) -> Result<()> + Send),
    ctx: &Context,
) -> Result<()> {
    within(query, bound, Goal::List(Mutex::new(sink)), ctx).map(drop)
}

fn within(query: Query, bound: &Rational, goal: Goal, ctx: &Context) -> Result<Outcome> {
    if *bound < Rational::ZERO {
        return Err(Error::invalid("the bound is a squared length, so it cannot be negative"));
    }
    let mut lattice = Lattice::new(query.rows, query.is_gram, query.target.as_ref(), Some(bound), ctx)?;
    let _timer = ctx.timed("enumeration");
    let bound = bound.numerator() * lattice.scale.sqr() / bound.denominator();
    let (mut effort, mut preprocessing) = (first_effort(lattice.rank()), None::<Preprocessing>);
    // What the distance from the span leaves of the bound, times the last minor.
    let volume = lattice.gso.minors[lattice.rank()].clone();
    let room = &bound * &volume - Offsets::new(&lattice, ctx)?.1.norm;
    while room > Int::ZERO && !preprocessing.as_ref().is_some_and(Preprocessing::is_exhausted) {
        let square = |d: &[Int]| log2(&d[1]) - log2(&d[0]) - (log2(&room) - log2(&volume));
        let profile: Vec<f64> = lattice.gso.minors.windows(2).map(square).collect();
        let nodes = Estimate::full(&profile, lattice.target.is_none()).nodes();
        if nodes <= FULL_WALK_EFFORTS * effort {
            break;
        }
        announce(nodes, ctx)?;
        effort *= EFFORT_GROWTH;
        let preprocessing = match &mut preprocessing {
            Some(preprocessing) => preprocessing,
            empty => empty.insert(Preprocessing::new(&lattice, ctx)?),
        };
        preprocessing.spend(effort, ctx)?;
        lattice = lattice.improved(preprocessing, ctx)?;
    }
    Pass::run(&lattice, goal, Some(bound), Budget { effort: f64::INFINITY, margin: f64::INFINITY }, ctx)
}
