//! The loop of lifting, grouping and dividing out, in rounds that widen until every factor is proved.

use irred_arith::{Context, Result};

use super::van_hoeij::VanHoeij;
use super::{Blocks, Column, DegreeSet, small_subsets, tuning};
use crate::Algorithm;

/// Which solvers may group the local factors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// Subsets while they are few, then the knapsack.
    Fastest,
    /// Subsets alone.
    Subsets,
    /// The knapsack alone.
    Knapsack,
}

/// The solver that a round starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Solver {
    Subsets,
    Knapsack,
}

/// How one kind of ring runs the loop.
pub(crate) struct Strategy<'a> {
    pub method: Method,
    /// The degrees that a true factor may have.
    pub possible: &'a DegreeSet,
    /// The most subsets of one size that are cheaper than the knapsack, for a number of local factors.
    pub subset_budget: fn(usize) -> f64,
    /// The name under which the search of subsets is explained.
    pub subsets_step: &'static str,
}

/// How far the rounds have widened.
#[derive(Clone, Copy, Default)]
pub(crate) struct Round {
    /// The rounds that found nothing. Each asks for more columns.
    pub failures: usize,
    /// Those of them that also ask for more precision.
    pub precision_raises: usize,
}

impl Round {
    /// `columns`, doubled so many times.
    pub fn doubled(columns: usize, times: usize) -> usize {
        columns << times.min(tuning::MOST_COLUMN_DOUBLINGS)
    }
}

/// What a step has done to the polynomial that remains to be factored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Unchanged,
    /// Irreducible factors were divided out, and the remaining local factors are numbered anew.
    Shrunk,
    /// Every factor is known.
    Finished,
}

/// A square-free polynomial with its p-adic factors, which collects the true factors as they are found.
pub(crate) trait LocalFactors {
    /// The degree of each remaining local factor.
    fn degrees(&self) -> &[usize];

    /// Starts a round: lifts to its precision, and makes all columns available again.
    fn lift(&mut self, round: Round, solver: Solver) -> Result<Progress>;

    /// The next columns of this round for a solver that already has `held` new ones. None once they are used up.
    fn columns(&mut self, solver: Solver, held: usize) -> Result<Vec<Column>>;

    /// Whether a round at the same precision would have further columns.
    fn has_more_columns(&self) -> bool;

    /// Reconstructs the products of the blocks, and divides out those that are true factors.
    fn divide_out(&mut self, blocks: Blocks) -> Result<Progress>;
}

/// Runs rounds until `local` has finished, or what remains of its polynomial is proved irreducible. Polynomial time,
/// except with [`Method::Subsets`] (Belabas, van Hoeij, Klüners and Steel, 2009).
pub(crate) fn recombine(local: &mut dyn LocalFactors, strategy: &Strategy<'_>, ctx: &Context) -> Result<()> {
    let mut rounds = Rounds { local, strategy, round: Round::default(), knapsack: None, ctx };
    while rounds.may_split() {
        match rounds.next()? {
            Progress::Unchanged => {}
            Progress::Shrunk => rounds.knapsack = None,
            Progress::Finished => break,
        }
    }
    Ok(())
}

struct Rounds<'a> {
    local: &'a mut dyn LocalFactors,
    strategy: &'a Strategy<'a>,
    round: Round,
    /// The lattice, which keeps what it has learnt from round to round.
    knapsack: Option<VanHoeij>,
    ctx: &'a Context,
}

impl Rounds<'_> {
    fn may_split(&self) -> bool {
        let degrees = self.local.degrees();
        !self.strategy.possible.meet(&DegreeSet::sums(degrees.iter().copied())).forbids_split(degrees.iter().sum())
    }

    /// One round. If it finds nothing, it widens the next.
    fn next(&mut self) -> Result<Progress> {
        let needs_knapsack = self.strategy.method == Method::Knapsack || self.knapsack.is_some();
        let solver = if needs_knapsack { Solver::Knapsack } else { Solver::Subsets };
        let progress = self.local.lift(self.round, solver)?;
        if progress != Progress::Unchanged {
            return Ok(progress);
        }
        let mut columns = Vec::new();
        if solver == Solver::Subsets {
            columns = self.local.columns(Solver::Subsets, 0)?;
            let found = self.search_subsets(&columns)?;
            if found.complete {
                return self.try_partition(found.blocks);
            }
            let progress = self.local.divide_out(found)?;
            if progress != Progress::Unchanged {
                return Ok(progress);
            }
        }
        if let Some(blocks) = self.solve_knapsack(columns)? {
            return self.try_partition(blocks);
        }
        self.round.failures += 1;
        self.round.precision_raises += 1;
        Ok(Progress::Unchanged)
    }

    fn try_partition(&mut self, blocks: Vec<Vec<usize>>) -> Result<Progress> {
        let progress = self.local.divide_out(Blocks { blocks, complete: true })?;
        if progress == Progress::Unchanged {
            // False blocks that meet every column so far are best exposed by further columns, while there are any.
            self.round.failures += 1;
            self.round.precision_raises += usize::from(!self.local.has_more_columns());
        }
        Ok(progress)
    }

    fn search_subsets(&self, columns: &[Column]) -> Result<Blocks> {
        let _timer = self.ctx.timed("subsets");
        let Strategy { method, possible, subset_budget, subsets_step } = self.strategy;
        let degrees = self.local.degrees();
        let has_possible_degree = |block: &[usize]| possible.contains(block.iter().map(|&i| degrees[i]).sum());
        let budget = |left| if *method == Method::Subsets { f64::INFINITY } else { subset_budget(left) };
        let found = small_subsets(columns, degrees.len(), &has_possible_degree, &budget, self.ctx)?;
        self.ctx.explain(subsets_step, || {
            let (which, rest) =
                if found.complete { ("all", "") } else { ("the small", "; the larger ones are too many to search") };
            let (count, passed) = (degrees.len(), found.blocks.len());
            format!("{which} subsets of {count} factors, tested on {}: {passed} pass{rest}", describe(columns))
        });
        Ok(found)
    }

    /// Feeds batches of columns to the lattice, until its classes meet a whole batch.
    fn solve_knapsack(&mut self, mut columns: Vec<Column>) -> Result<Option<Vec<Vec<usize>>>> {
        let count = self.local.degrees().len();
        for _ in 0..tuning::KNAPSACK_BATCHES {
            columns.extend(self.local.columns(Solver::Knapsack, columns.len())?);
            if columns.is_empty() {
                break;
            }
            let _timer = self.ctx.timed("knapsack");
            let describe = || format!("a knapsack of {count} factors on {}", describe(&columns));
            self.ctx.explain(Algorithm::VanHoeij.name(), describe);
            let knapsack = self.knapsack.get_or_insert_with(|| VanHoeij::new(count));
            if let Some(blocks) = knapsack.refine(&std::mem::take(&mut columns), self.ctx)? {
                return Ok(Some(blocks));
            }
        }
        Ok(None)
    }
}

fn describe(columns: &[Column]) -> String {
    let bound = columns.first().map_or(0, |column| column.bound_bits);
    format!("{} coefficients of the logarithmic derivative with bounds from 2^{bound}", columns.len())
}
