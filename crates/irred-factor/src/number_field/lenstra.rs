//! Factoring at one prime ideal of degree 1 (Lenstra, 1982), with the knapsack of Belabas, A relative van Hoeij
//! algorithm over number fields (2004).
//!
//! Modulo the k-th power of such an ideal, the algebraic integers are Z/p^k, so the local factors are lifted and
//! grouped by the same code as over Q. Only the grouping needs proved bounds. The coefficients of each block are then
//! guessed by Babai's rounding in the ideal's lattice, and the guesses are multiplied back.

use irred_arith::integer::BitTest;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::{Algebraic, NumberField};

use super::capelli::stride;
use super::gcd::{cofactor, with_cofactor};
use super::ideal_lattice::{IdealLattice, ResidueMap};
use super::integers::{embedding_bounds, monic, monic_from_coordinates};
use super::prime_ideal::PrimeIdeal;
use super::rounding::BabaiRounding;
use super::tuning::{self, BelabasBudget};
use crate::Algorithm;
use crate::hensel::Lifter;
use crate::recombination::{
    Blocks, CldColumns, Column, DegreeSet, LocalFactors, Method, Progress, Round, Solver, Strategy, recombine,
};

type Factors = Vec<Vec<Algebraic>>;

/// The monic irreducible factors of a square-free f over Z\[a\].
///
/// Modulo `ideal`, f keeps its degree and its constant term, and has the distinct monic irreducible `local_factors`.
/// The degrees of its true factors are among the `possible` ones.
pub(super) fn split(
    field: &NumberField,
    f: &[Algebraic],
    (ideal, local_factors): (PrimeIdeal, Vec<Vec<u64>>),
    possible: &DegreeSet,
    method: Method,
    ctx: &Context,
) -> Result<Factors> {
    let step = if method == Method::Knapsack { Algorithm::VanHoeij } else { Algorithm::Lenstra }.name();
    let _timer = ctx.timed(step);
    ctx.explain(step, || format!("taking the {} factors modulo {ideal}", local_factors.len()));
    let mut search = IdealSearch::new(field, f, ideal, &local_factors, step, ctx);
    let strategy = Strategy { method, possible, subset_budget: tuning::subset_budget, subsets_step: step };
    recombine(&mut search, &strategy, ctx)?;
    search.factors.map_or_else(|| Ok(vec![monic(field, f, ctx)?]), Ok)
}

/// The monic linear factors of an f as in [`split`]. Only the local roots are lifted, and each is tested alone.
pub(super) fn linear_factors(
    field: &NumberField,
    f: &[Algebraic],
    (ideal, mut local_factors): (PrimeIdeal, Vec<Vec<u64>>),
    ctx: &Context,
) -> Result<Factors> {
    let step = Algorithm::Lenstra.name();
    let _timer = ctx.timed(step);
    local_factors.retain(|g| g.len() == 2);
    let mut search = IdealSearch::new(field, f, ideal, &local_factors, step, ctx);
    let mut round = Round::default();
    loop {
        search.lift(round, Solver::Subsets)?;
        let columns = search.columns(Solver::Subsets, 0)?;
        let mut roots = (0..local_factors.len()).map(|i| vec![i]).collect_vec();
        roots.retain(|root| columns.iter().all(|column| column.admits(root)));
        ctx.explain(step, || format!("{} tests leave {} of the local roots", columns.len(), roots.len()));
        if let Some(guesses) = search.round_blocks(&roots)?.into_iter().collect::<Option<Vec<_>>>() {
            let factors = search.monic_factors(&guesses)?;
            if cofactor(field, f, &factors, ctx)?.is_some() {
                return Ok(factors);
            }
        }
        round.failures += 1;
        round.precision_raises += usize::from(!search.has_more_columns());
    }
}

/// The state of the rounds at one prime ideal. The factors are found all at once, so f never shrinks.
struct IdealSearch<'a> {
    field: &'a NumberField,
    f: &'a [Algebraic],
    /// For each coefficient of f, a bound on log2 of its embeddings.
    sizes: Vec<f64>,
    ideal: PrimeIdeal,
    degrees: Vec<usize>,
    lifter: Lifter,
    lattice: IdealLattice<'a>,
    /// The lattice recovers algebraic integers whose embeddings have about so many bits.
    reach_bits: usize,
    /// What belongs to the present precision, from the first round on.
    level: Option<Level>,
    round: Round,
    budget: BelabasBudget,
    clds: CldColumns,
    /// The CLDs of a polynomial in x^k that may tell nothing. So many more cost less than more precision.
    blind_clds: usize,
    /// The CLDs that this round has turned into columns.
    used_clds: usize,
    factors: Option<Factors>,
    step: &'static str,
    ctx: &'a Context,
}

/// f and the rounding, modulo one power of the ideal.
struct Level {
    map: ResidueMap,
    image: Vec<Int>,
    rounding: BabaiRounding,
}

impl<'a> IdealSearch<'a> {
    fn new(
        field: &'a NumberField,
        f: &'a [Algebraic],
        ideal: PrimeIdeal,
        local_factors: &[Vec<u64>],
        step: &'static str,
        ctx: &'a Context,
    ) -> Self {
        Self {
            field,
            f,
            sizes: embedding_bounds(field, f),
            ideal,
            degrees: local_factors.iter().map(|g| g.len() - 1).collect_vec(),
            lifter: Lifter::from_words(ideal.prime(), local_factors),
            lattice: IdealLattice::new(field),
            reach_bits: 0,
            level: None,
            round: Round::default(),
            budget: BelabasBudget::default(),
            clds: CldColumns::from_sizes(&[]),
            blind_clds: 2 * (stride(field, f) - 1).min(field.degree()),
            used_clds: 0,
            factors: None,
            step,
            ctx,
        }
    }

    fn level(&self) -> Result<&Level> {
        self.level.as_ref().ok_or_else(|| Error::internal("the local factors are used before they are lifted"))
    }

    fn degree(&self, block: &[usize]) -> usize {
        block.iter().map(|&i| self.degrees[i]).sum()
    }

    /// Whether threads share the work on f modulo this number.
    fn is_large(&self, modulus: &Nat) -> bool {
        tuning::is_large(self.field.degree(), self.f.len(), modulus.bit_len())
    }

    /// Moves the lattice, the image of f and the local factors to the power of the ideal that `reach_bits` needs.
    fn raise_precision(&mut self) -> Result<()> {
        let Self { field, ideal, reach_bits, ctx, .. } = *self;
        let precision = self.lifter.precision_for(self.lattice.modulus_bits_for(reach_bits as f64));
        let modulus = Nat::from(ideal.prime()).pow(precision);
        if modulus <= self.lattice.modulus {
            return Ok(());
        }
        let large = self.is_large(&modulus);
        let map = ResidueMap::new(field, modulus, &ideal.lifted_root(field, precision, ctx)?);
        let Self { f, lifter, lattice, .. } = self;
        let lift = || -> Result<_> {
            let image = parallel::map(large, *f, |c| Int::from(map.residue(c)));
            lifter.lift(&image, precision, ctx).map(|()| image)
        };
        let reduce = || lattice.shrink(&map, ctx).and_then(|()| BabaiRounding::new(lattice, &map, ctx));
        let (rounding, image) = parallel::join(large, reduce, lift);
        self.level = Some(Level { rounding: rounding?, image: image?, map });
        ctx.explain(self.step, || {
            format!("a reduced basis of {ideal}^{precision}, for algebraic integers of {reach_bits} bits")
        });
        Ok(())
    }

    /// For each block, a guess at the coordinates of T'(a) lc(f) times the lower coefficients of its product.
    fn round_blocks(&self, blocks: &[Vec<usize>]) -> Result<Vec<Option<Vec<Int>>>> {
        let _timer = self.ctx.timed("reconstruct");
        let Level { map, image, rounding } = self.level()?;
        let Self { lifter, lattice, ctx, .. } = self;
        let lead = map.modulus.reduce(image[image.len() - 1].clone());
        let scaled_product = |block: &Vec<usize>| -> Result<Vec<Nat>> {
            let product = lifter.product(&block.iter().map(|&i| &lifter.factors()[i][..]).collect_vec(), ctx)?;
            Ok(product[..product.len() - 1].iter().map(|c| map.modulus.mul(c, &lead)).collect_vec())
        };
        let large = self.is_large(&lattice.modulus);
        let residues = parallel::map(large, blocks, scaled_product).into_iter().try_collect_vec()?;
        let mut guesses = rounding.recover(lattice, &residues.concat(), ctx)?.into_iter();
        let of_block = |block: &Vec<usize>| {
            let coefficients = guesses.by_ref().take(self.degree(block)).collect_vec();
            coefficients.into_iter().collect::<Option<Vec<_>>>().map(|coefficients| coefficients.concat())
        };
        Ok(blocks.iter().map(of_block).collect_vec())
    }

    /// The monic polynomials for guesses of [`IdealSearch::round_blocks`].
    fn monic_factors(&self, guesses: &[Vec<Int>]) -> Result<Factors> {
        let degrees = guesses.iter().map(|guess| guess.len() / self.field.degree());
        monic_from_coordinates(self.field, &guesses.concat(), degrees, &self.f[self.f.len() - 1], self.ctx)
    }
}

impl LocalFactors for IdealSearch<'_> {
    fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    fn lift(&mut self, round: Round, solver: Solver) -> Result<Progress> {
        let field_degree = self.field.degree();
        if round.precision_raises > self.round.precision_raises {
            self.reach_bits += self.reach_bits / 2;
        }
        self.round = round;
        self.budget = tuning::belabas_budget(field_degree, self.degrees.len(), solver, round.precision_raises);
        (self.clds, self.used_clds) = (CldColumns::from_sizes(&self.sizes), 0);
        let needed = self.clds.modulus_bits(self.budget.clds, self.budget.bits) + field_degree.ilog2() as usize;
        self.reach_bits = self.reach_bits.max(needed);
        self.raise_precision().map(|()| Progress::Unchanged)
    }

    /// Each CLD is an algebraic integer, and each of the lattice's tests turns it into a rational one.
    fn columns(&mut self, _: Solver, held: usize) -> Result<Vec<Column>> {
        let is_first = self.round.failures == 0 && self.used_clds == 0;
        let total = self.budget.clds + if is_first { 0 } else { self.blind_clds };
        if held > 0 || total == self.used_clds {
            return Ok(Vec::new());
        }
        let count = total - std::mem::replace(&mut self.used_clds, total);
        let image = self.level()?.image.clone();
        let clds = self.clds.take(&image, &self.lifter, count, self.reach_bits, self.ctx)?;
        let (Level { map, rounding, .. }, large) = (self.level()?, self.is_large(&self.lattice.modulus));
        let clds = clds.iter().filter(|cld| !cld.residues.iter().all(Nat::is_zero)).collect_vec();
        let of_test = |index: usize| {
            let (multiplier, growth_bits) = rounding.test(&self.lattice, map, index);
            let column = |cld: &&Column| Column {
                residues: cld.residues.iter().map(|c| map.modulus.mul(c, multiplier)).collect_vec(),
                modulus: map.modulus.get().clone(),
                bound_bits: cld.bound_bits + growth_bits.ceil() as usize,
            };
            clds.iter().map(column).collect_vec().into_iter()
        };
        let (mut by_test, mut columns) = (parallel::map(large, 0..self.budget.tests, of_test), Vec::new());
        for _ in &clds {
            columns.extend(by_test.iter_mut().filter_map(Iterator::next));
        }
        Ok(columns)
    }

    fn has_more_columns(&self) -> bool {
        self.used_clds < self.budget.clds + self.blind_clds
    }

    fn divide_out(&mut self, Blocks { mut blocks, complete }: Blocks) -> Result<Progress> {
        if !complete {
            return Ok(Progress::Unchanged);
        }
        if blocks.len() == 1 {
            return Ok(Progress::Finished);
        }
        blocks.order_by_key(|block| self.degree(block));
        let mut guesses = self.round_blocks(&blocks)?;
        // The largest factor may be out of reach, and is then found by division.
        guesses.pop_if(|largest| largest.is_none());
        if let Some(guesses) = guesses.into_iter().collect::<Option<Vec<_>>>() {
            self.factors = with_cofactor(self.field, self.f, self.monic_factors(&guesses)?, self.ctx)?;
        }
        Ok(if self.factors.is_some() { Progress::Finished } else { Progress::Unchanged })
    }
}
