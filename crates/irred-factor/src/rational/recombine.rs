//! Lifting and recombination, in rounds that widen until every factor is proved.

use irred_arith::{Context, Int, Result};

use super::bounds::mignotte_bits;
use super::columns::Columns;
use super::degrees::DegreeSet;
use super::local::Local;
use super::primes::Survey;
use super::reconstruct::{Division, Estimate, GUESS_BITS, reconstruct};
use super::tuning;
use crate::Algorithm;
use crate::hensel::Lifter;
use crate::knapsack::{Column, Recombiner, Subsets, small_subsets};

/// How local factors are recombined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// Subsets while they are few, then the knapsack.
    Fastest,
    /// Subsets alone.
    Subsets,
    /// The knapsack alone.
    Knapsack,
}

impl Method {
    /// The name under which a `stage` is explained.
    pub(crate) fn step(self, stage: &'static str) -> &'static str {
        match self {
            Self::Fastest => stage,
            Self::Subsets => Algorithm::Zassenhaus.name(),
            Self::Knapsack => Algorithm::VanHoeij.name(),
        }
    }
}

/// The irreducible factors of the primitive square-free f, for which the survey was made.
pub(crate) fn split(f: Vec<Int>, survey: Survey, method: Method, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    split_unless(f, survey, method, |_| Ok(false), ctx)
}

/// As [`split`], unless a look at the local factors `proves` f irreducible.
pub(super) fn split_unless(
    f: Vec<Int>,
    survey: Survey,
    method: Method,
    proves: impl FnOnce(&Local) -> Result<bool>,
    ctx: &Context,
) -> Result<Vec<Vec<Int>>> {
    let (step, Survey { best, mut degrees }) = (method.step("primes"), survey);
    if method == Method::Knapsack {
        degrees = DegreeSet::sums(best.degrees());
    }
    if degrees.forbids_split(f.len() - 1) {
        ctx.explain(step, || format!("no degree of a proper factor fits: degree {} is irreducible", f.len() - 1));
        return Ok(vec![f]);
    }
    ctx.explain(step, || {
        let (count, p, bound) = (best.count(), best.field.prime(), mignotte_bits(&f, (f.len() - 1) / 2));
        format!("taking the {count} factors modulo {p}; Mignotte's bound for half the degree is below 2^{bound}")
    });
    let timer = ctx.timed("equal-degree");
    let local = Local::new(f, &best.split(&ctx.quiet())?);
    drop(timer);
    if proves(&local)? {
        return Ok(vec![local.f]);
    }
    let mut run =
        Run { local, degrees, method, round: 0, depth: 0, knapsack: None, refuted: None, factors: Vec::new(), ctx };
    while !run.is_finished() {
        run.advance()?;
    }
    run.factors.push(run.local.f);
    Ok(run.factors)
}

struct Run<'a> {
    /// What remains to be factored.
    local: Local,
    degrees: DegreeSet,
    method: Method,
    /// The number of rounds that found nothing. Each doubles the columns.
    round: usize,
    /// The number of those that have also doubled the useful bits.
    depth: usize,
    knapsack: Option<Recombiner>,
    /// The last blocks that gave no factor, and the bits to which they were lifted.
    refuted: Option<(Vec<Vec<usize>>, usize)>,
    /// The irreducible factors found.
    factors: Vec<Vec<Int>>,
    ctx: &'a Context,
}

impl Run<'_> {
    fn is_finished(&self) -> bool {
        self.degrees.meet(&DegreeSet::sums(self.local.degrees.iter().copied())).forbids_split(self.local.f.len() - 1)
    }

    /// One round: finds factors, or proves the rest irreducible, or widens the next round.
    fn advance(&mut self) -> Result<()> {
        let mut source = Columns::new(&self.local.f);
        let plan = tuning::plan(self.local.count(), self.method);
        let count = (plan.columns + plan.spare_columns + source.blind()) << self.round.min(24);
        let least = source.least_bound();
        let useful = (source.modulus_bits(plan.columns, plan.bits) - least) << self.depth;
        // A precision that was reached for a multiple of the polynomial serves if it is nearly enough.
        if self.local.bits() < least + useful - useful / 4 && self.lift(least + useful)? {
            return Ok(());
        }
        let mut columns = Vec::new();
        if self.method != Method::Knapsack && self.knapsack.is_none() {
            let enough = if self.round == 0 { source.enough_to_search(count, self.local.bits()) } else { count };
            columns = source.take(&self.local, enough, self.ctx)?;
            let Subsets { blocks, complete } = self.search(&columns)?;
            if self.separate(blocks, complete)? {
                return Ok(());
            }
            if complete {
                self.widen(source.has_more(self.local.bits()));
                return Ok(());
            }
        }
        for _ in 0..tuning::BATCHES {
            columns.extend(source.take(&self.local, count - columns.len(), self.ctx)?);
            if columns.is_empty() {
                break;
            }
            if let Some(blocks) = self.refine(&std::mem::take(&mut columns))? {
                if self.separate(blocks, true)? {
                    return Ok(());
                }
                self.widen(source.has_more(self.local.bits()));
                return Ok(());
            }
        }
        self.widen(false);
        Ok(())
    }

    /// False blocks that meet every column so far are best exposed by further columns, while this precision has any.
    fn widen(&mut self, columns_suffice: bool) {
        self.round += 1;
        self.depth += usize::from(!columns_suffice);
    }

    /// Lifts to a modulus of `bits`, unless local factors turn out to be true factors on the way, which it tells.
    fn lift(&mut self, bits: usize) -> Result<bool> {
        let (ctx, step) = (self.ctx, self.method.step("hensel"));
        let _timer = ctx.timed("hensel");
        let (target, estimate) = (self.local.lifter.precision_for(bits), Estimate::new(&self.local.f));
        let pauses = self.method == Method::Fastest && bits >= tuning::EARLY_FACTOR_BITS;
        while self.local.lifter.precision() < target {
            let advance = if pauses { Lifter::step_towards } else { Lifter::lift };
            advance(&mut self.local.lifter, &self.local.f, target, ctx)?;
            let (lifter, reached) = (&self.local.lifter, self.local.bits());
            ctx.explain(step, || format!("lifted to {}, a modulus of {reached} bits", lifter.describe()));
            if lifter.precision() < target {
                let is_ripe = |degree| self.degrees.contains(degree) && estimate.bits(degree) <= reached;
                let ripe = lifter.factors().iter().enumerate().filter(|(_, g)| is_ripe(g.len() - 1));
                let mut division = Division::new(&self.local.f);
                division.attempt(ripe, lifter.modulus(), ctx)?;
                let singles: Vec<_> = (0..self.local.count()).map(|i| vec![i]).collect();
                if self.accept(division, &singles, step) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn search(&self, columns: &[Column]) -> Result<Subsets> {
        let (ctx, step, count) = (self.ctx, Algorithm::Zassenhaus.name(), self.local.count());
        let _timer = ctx.timed("subsets");
        let possible = |block: &[usize]| self.degrees.contains(self.local.degree(block));
        let budget = |left| if self.method == Method::Subsets { f64::INFINITY } else { tuning::subset_budget(left) };
        let found = small_subsets(columns, count, &possible, &budget, ctx)?;
        ctx.explain(step, || {
            let (which, passed) = (if found.complete { "all" } else { "the small" }, found.blocks.len());
            let rest = if found.complete { "" } else { "; the larger ones are too many to search" };
            let (tests, bound) = (columns.len(), columns.first().map_or(0, |column| column.bound_bits));
            format!("{which} subsets of {count} factors, tested on {tests} coefficients of the logarithmic derivative with bounds from 2^{bound}: {passed} pass{rest}")
        });
        Ok(found)
    }

    fn refine(&mut self, columns: &[Column]) -> Result<Option<Vec<Vec<usize>>>> {
        let (step, count) = (Algorithm::VanHoeij.name(), self.local.count());
        let _timer = self.ctx.timed("knapsack");
        self.ctx.explain(step, || {
            let (tests, bound) = (columns.len(), columns[0].bound_bits);
            format!("a knapsack of {count} factors on {tests} coefficients of the logarithmic derivative, with bounds from 2^{bound}")
        });
        self.knapsack.get_or_insert_with(|| Recombiner::new(count)).refine(columns, self.ctx)
    }

    /// Divides out the blocks that are true factors, and tells whether that got anywhere. If the blocks are a
    /// `complete` partition, the largest is left to be the cofactor.
    fn separate(&mut self, mut blocks: Vec<Vec<usize>>, complete: bool) -> Result<bool> {
        let (local, step) = (&self.local, self.method.step("reconstruct"));
        let _timer = self.ctx.timed("reconstruct");
        // The block with the factor that is not lifted is dearer to form, so it counts double.
        blocks.sort_by_key(|block| local.degree(block) << usize::from(block.contains(&(local.count() - 1))));
        blocks.truncate(blocks.len() - usize::from(complete));
        let mut progress = false;
        let mut all_true = true;
        if let Some(degree) = blocks.iter().map(|block| local.degree(block)).max() {
            // A false block is not followed all the way to the bound, but further in each round.
            let patience = (2 * Estimate::new(&local.f).bits(degree)).max(2 * local.bits());
            let most_bits = patience.min(mignotte_bits(&local.f, degree) + GUESS_BITS);
            let reach = most_bits.max(local.bits());
            if self.refuted.as_ref().is_some_and(|(tried, bits)| *tried == blocks && reach <= *bits) {
                return Ok(false);
            }
            let division = reconstruct(&local.f, local.merge(&blocks, self.ctx)?, most_bits, step, self.ctx)?;
            all_true = division.factors.len() == blocks.len();
            progress = self.accept(division, &blocks, step);
            self.refuted = (!progress).then_some((blocks, reach));
        }
        if complete && all_true {
            let degree = self.local.f.len() - 1;
            self.ctx.explain(step, || format!("the remaining factor, of degree {degree}, is irreducible"));
            self.degrees = DegreeSet::sums([degree]);
            return Ok(true);
        }
        Ok(progress)
    }

    /// Records the factors, whose labels are places in `blocks`, and tells whether there are any.
    fn accept(&mut self, division: Division, blocks: &[Vec<usize>], step: &'static str) -> bool {
        let Division { factors, cofactor } = division;
        if factors.is_empty() {
            return false;
        }
        self.ctx.explain(step, || {
            let degrees: Vec<_> = factors.iter().map(|(_, g)| (g.len() - 1).to_string()).collect();
            format!("division confirms irreducible factors of degrees {}", degrees.join(", "))
        });
        let gone: Vec<_> = factors.iter().flat_map(|(label, _)| &blocks[*label]).copied().collect();
        self.local.shrink(cofactor, &gone);
        self.factors.extend(factors.into_iter().map(|(_, g)| g));
        (self.knapsack, self.refuted) = (None, None);
        true
    }
}
