//! The rounds of recombination over Z: how far to lift, and how blocks of local factors become integer polynomials.

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Int, Result};

use super::bounds::mignotte_bits;
use super::local::LocalFactorization;
use super::primes::PrimeSurvey;
use super::reconstruct::{GUESS_BITS, HeightEstimate, Rest, TrialDivision, reconstruct};
use super::{step_name, tuning};
use crate::Algorithm;
use crate::hensel::Lifter;
use crate::recombination::{
    Blocks, CldColumns, Column, DegreeSet, LocalFactors, Method, Progress, Round, Solver, Strategy, recombine,
};

/// The irreducible factors of the primitive square-free f, for which the survey was made.
pub(super) fn split(f: Vec<Int>, survey: PrimeSurvey, method: Method, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    split_unless(f, survey, method, &mut |_| Ok(false), ctx)
}

/// As [`split`], unless a look at the local factors `proves_irreducible` that f is irreducible.
pub(super) fn split_unless(
    f: Vec<Int>,
    PrimeSurvey { best, degrees }: PrimeSurvey,
    method: Method,
    proves_irreducible: &mut dyn FnMut(&LocalFactorization) -> Result<bool>,
    ctx: &Context,
) -> Result<Vec<Vec<Int>>> {
    let step = step_name(method, "primes");
    let possible = if method == Method::Knapsack { DegreeSet::sums(best.degrees()) } else { degrees };
    if possible.forbids_split(f.len() - 1) {
        ctx.explain(step, || format!("no degree of a proper factor fits: degree {} is irreducible", f.len() - 1));
        return Ok(vec![f]);
    }
    ctx.explain(step, || {
        let (count, p, bound) = (best.count(), best.field.prime(), mignotte_bits(&f, (f.len() - 1) / 2));
        format!("taking the {count} factors modulo {p}; Mignotte's bound for half the degree is below 2^{bound}")
    });
    let local = LocalFactorization::new(f, &Lifter::from_words(best.field.prime(), &best.factors(ctx)?));
    if proves_irreducible(&local)? {
        return Ok(vec![local.f]);
    }
    let mut search = IntegerSearch::new(local, &possible, method, ctx);
    let subsets_step = Algorithm::Zassenhaus.name();
    let strategy = Strategy { method, possible: &possible, subset_budget: tuning::subset_budget, subsets_step };
    recombine(&mut search, &strategy, ctx)?;
    search.factors.push(search.local.f);
    Ok(search.factors)
}

struct IntegerSearch<'a> {
    /// What remains to be factored.
    local: LocalFactorization,
    possible: &'a DegreeSet,
    method: Method,
    round: Round,
    clds: CldColumns,
    /// The number of columns in a batch of this round.
    batch: usize,
    /// If not 0, the bits at which more columns are to confirm blocks that would be dear to reconstruct.
    confirmation_bits: usize,
    /// The last blocks that gave no factor, and the bits to which they were lifted.
    refuted: Option<(Vec<Vec<usize>>, usize)>,
    /// The irreducible factors found.
    factors: Vec<Vec<Int>>,
    ctx: &'a Context,
}

impl LocalFactors for IntegerSearch<'_> {
    fn degrees(&self) -> &[usize] {
        &self.local.degrees
    }

    fn lift(&mut self, round: Round, _: Solver) -> Result<Progress> {
        let budget = tuning::cld_budget(self.local.count(), self.method);
        self.round = round;
        self.clds = CldColumns::new(&self.local.f);
        self.batch = Round::doubled(budget.columns + budget.spare_columns + self.clds.blind(), round.failures);
        let least_bound = self.clds.least_bound();
        let mut useful = (self.clds.modulus_bits(budget.columns, budget.bits) - least_bound) << round.precision_raises;
        if self.confirmation_bits > 0 && round.failures > 0 {
            useful = useful.max(self.confirmation_bits.saturating_sub(least_bound));
            self.batch = self.batch.max(tuning::CONFIRMATION_COLUMNS);
        }
        if self.local.modulus_bits() >= least_bound + tuning::nearly_enough_bits(useful) {
            return Ok(Progress::Unchanged);
        }
        self.lift_to(least_bound + useful)
    }

    fn columns(&mut self, solver: Solver, held: usize) -> Result<Vec<Column>> {
        let bits = self.local.modulus_bits();
        let is_first_search = solver == Solver::Subsets && self.round.failures == 0;
        let count = if is_first_search { self.clds.enough_to_search(self.batch, bits) } else { self.batch - held };
        self.clds.take(&self.local.f, &self.local.lifter, count, bits, self.ctx)
    }

    fn has_more_columns(&self) -> bool {
        self.clds.has_more(self.local.modulus_bits())
    }

    fn divide_out(&mut self, Blocks { mut blocks, complete }: Blocks) -> Result<Progress> {
        let _timer = self.ctx.timed("reconstruct");
        let (local, step) = (&self.local, step_name(self.method, "reconstruct"));
        // Of a partition, the dearest block is left to be the cofactor. The factor that is not lifted doubles the cost.
        blocks.order_by_key(|block| local.degree(block) << usize::from(block.contains(&(local.count() - 1))));
        let (tried, known) = (blocks.len() - usize::from(complete), self.factors.len());
        let progress = self.reconstruct_blocks(blocks, if complete { Rest::Candidate } else { Rest::Unknown }, step)?;
        if complete && self.factors.len() == known + tried {
            let degree = self.local.f.len() - 1;
            self.ctx.explain(step, || format!("the remaining factor, of degree {degree}, is irreducible"));
            return Ok(Progress::Finished);
        }
        Ok(progress)
    }
}

impl<'a> IntegerSearch<'a> {
    fn new(local: LocalFactorization, possible: &'a DegreeSet, method: Method, ctx: &'a Context) -> Self {
        let (clds, round) = (CldColumns::from_sizes(&[]), Round::default());
        Self {
            local,
            possible,
            method,
            round,
            clds,
            batch: 0,
            confirmation_bits: 0,
            refuted: None,
            factors: Vec::new(),
            ctx,
        }
    }

    /// Lifts to a modulus of `bits`, but stops when single local factors turn out to be true factors on the way.
    fn lift_to(&mut self, bits: usize) -> Result<Progress> {
        let (ctx, step) = (self.ctx, step_name(self.method, "hensel"));
        let _timer = ctx.timed("hensel");
        let target = self.local.lifter.precision_for(bits);
        let looks_on_the_way = self.method == Method::Fastest && bits >= tuning::EARLY_FACTOR_BITS;
        let advance = if looks_on_the_way { Lifter::step_towards } else { Lifter::lift };
        while self.local.lifter.precision() < target {
            advance(&mut self.local.lifter, &self.local.f, target, ctx)?;
            let (lifter, reached) = (&self.local.lifter, self.local.modulus_bits());
            ctx.explain(step, || format!("lifted to {}, a modulus of {reached} bits", lifter.describe()));
            if lifter.precision() < target && self.try_single_factors(step)? == Progress::Shrunk {
                return Ok(Progress::Shrunk);
            }
        }
        Ok(Progress::Unchanged)
    }

    /// Divides out the local factors that the present precision shows to be true factors.
    fn try_single_factors(&mut self, step: &'static str) -> Result<Progress> {
        let LocalFactorization { f, lifter, .. } = &self.local;
        let (estimate, reached) = (HeightEstimate::new(f), self.local.modulus_bits());
        let is_in_reach = |degree| self.possible.contains(degree) && estimate.modulus_bits(degree) <= reached;
        let candidates = lifter.factors().iter().enumerate().filter(|(_, g)| is_in_reach(g.len() - 1));
        let mut division = TrialDivision::new(f);
        division.attempt(candidates, lifter.modulus(), self.ctx)?;
        let singles = (0..self.local.count()).map(|i| vec![i]).collect_vec();
        Ok(self.accept(division, &singles, step))
    }

    /// Lifts the products of the blocks further, and divides out those that are true factors. With [`Rest::Candidate`],
    /// the last block is all that the others leave.
    fn reconstruct_blocks(&mut self, blocks: Vec<Vec<usize>>, rest: Rest, step: &'static str) -> Result<Progress> {
        let (local, lifted) = (&self.local, &blocks[..blocks.len() - usize::from(rest == Rest::Candidate)]);
        let Some(degree) = lifted.iter().map(|block| local.degree(block)).max() else { return Ok(Progress::Unchanged) };
        let expected = HeightEstimate::new(&local.f).modulus_bits(degree);
        let mut most_bits = tuning::patience_bits(expected, local.modulus_bits(), degree);
        most_bits = most_bits.min(mignotte_bits(&local.f, degree) + GUESS_BITS);
        if self.round.failures == 0
            && let Some(bits) = tuning::confirmation_bits(local.count(), blocks.len(), expected, local.modulus_bits())
        {
            (self.confirmation_bits, most_bits) = (bits, 0);
        }
        let reach = most_bits.max(local.modulus_bits());
        if self.refuted.as_ref().is_some_and(|(tried, bits)| *tried == blocks && reach <= *bits) {
            return Ok(Progress::Unchanged);
        }
        let division = reconstruct(&local.f, local.merge(lifted, self.ctx)?, rest, most_bits, step, self.ctx)?;
        let progress = self.accept(division, &blocks, step);
        self.refuted = (progress == Progress::Unchanged).then_some((blocks, reach));
        Ok(progress)
    }

    /// Records the factors of a division whose labels are indices of `blocks`.
    fn accept(&mut self, division: TrialDivision, blocks: &[Vec<usize>], step: &'static str) -> Progress {
        let TrialDivision { factors, cofactor } = division;
        if factors.is_empty() {
            return Progress::Unchanged;
        }
        self.ctx.explain(step, || {
            let degrees = factors.iter().map(|(_, g)| (g.len() - 1).to_string()).collect_vec();
            format!("division confirms irreducible factors of degrees {}", degrees.join(", "))
        });
        let gone = factors.iter().flat_map(|(label, _)| &blocks[*label]).copied().collect_vec();
        self.local.shrink(cofactor, &gone);
        self.factors.extend(factors.into_iter().map(|(_, g)| g));
        self.refuted = None;
        Progress::Shrunk
    }
}
