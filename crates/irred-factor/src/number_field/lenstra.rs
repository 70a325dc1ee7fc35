//! Factoring at one place (Lenstra, 1982), with the knapsack of Belabas, A relative van Hoeij algorithm over number
//! fields (2004).
//!
//! Modulo a power of a prime ideal of degree 1, the algebraic integers are Z/p^k, so the local factors are lifted and
//! grouped by the same code as over Q. Only the grouping needs proved bounds: it yields blocks that have no true
//! factor as a proper part. The coefficients of each block are then guessed by rounding, and the guesses are
//! multiplied back. Where anything fails, the next round has more precision and more conditions.

use irred_arith::{Context, Int, Nat, Result, integer, parallel};
use irred_poly::domain::{Algebraic, NumberField};
use irred_poly::{Ring, dense};

use super::gcd::{is_associate, quotient};
use super::ideal::{Ideal, Rounding};
use super::integers::{different, embedding_bounds, inverse};
use super::place::Place;
use super::tuning::{self, Plan};
use crate::Algorithm;
use crate::hensel::Lifter;
use crate::knapsack::{Column, Recombiner, small_subsets};
use crate::rational::columns::Columns;
use crate::rational::degrees::DegreeSet;
use crate::rational::recombine::Method;

/// What is wanted of a polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// All its irreducible factors.
    Factors(Method),
    /// Its linear factors.
    Roots,
}

impl Goal {
    fn step(self) -> &'static str {
        if self == Self::Factors(Method::Knapsack) { Algorithm::VanHoeij } else { Algorithm::Lenstra }.name()
    }
}

/// A square-free polynomial over Z\[a\], with what is known of it at one place.
pub(super) struct Local<'a> {
    pub field: &'a NumberField,
    pub f: &'a [Algebraic],
    /// A place where f keeps its degree and its constant term, and stays square-free.
    pub place: Place,
    /// The monic irreducible factors there.
    pub factors: Vec<Vec<u64>>,
    /// The degrees that a true factor may have.
    pub possible: DegreeSet,
}

/// The monic factors that `goal` asks for.
pub(super) fn split(mut local: Local<'_>, goal: Goal, ctx: &Context) -> Result<Vec<Vec<Algebraic>>> {
    let (step, Local { field, f, place, .. }) = (goal.step(), &local);
    let (_timer, field, f, p) = (ctx.timed(step), *field, *f, place.residues.prime());
    let mut root = Lifter::from_words(p, &[vec![place.residues.neg(&place.root), 1]]);
    local.factors.retain(|g| goal != Goal::Roots || g.len() == 2);
    let (mut lifter, mut ideal) = (Lifter::from_words(p, &local.factors), Ideal::new(field));
    let mut knapsack = (goal == Goal::Factors(Method::Knapsack)).then(|| Recombiner::new(local.factors.len()));
    let (sizes, mut size, mut round) = (embedding_bounds(field, f), 0, 0);
    loop {
        let plan = tuning::plan(field.degree(), local.factors.len(), knapsack.is_some(), round);
        let mut source = Columns::from_sizes(&sizes);
        size = size.max(source.modulus_bits(plan.coefficients, plan.bits) + field.degree().ilog2() as usize);
        let precision = lifter.precision_for(ideal.bits_for(size as f64));
        if round == 0 || precision > root.precision() {
            root.lift(field.defining(), precision, &ctx.quiet())?;
            ideal.shrink(root.modulus(), &((root.modulus() - &root.factors()[0][0]) % root.modulus()), ctx)?;
        }
        ctx.explain(step, || {
            format!(
                "a reduced basis of ({p}, a - {})^{precision}, for algebraic integers of {size} bits",
                local.place.root
            )
        });
        let image: Vec<Int> = f.iter().map(|c| ideal.residue(c)).collect();
        lifter.lift(&image, precision, ctx)?;
        let rounding = ideal.rounding(ctx)?;
        let columns = conditions(&source.take_below(&image, &lifter, plan.coefficients, size, ctx)?, &rounding, &plan);
        if let Some(blocks) = local.group(&columns, goal, &mut knapsack, ctx)? {
            ctx.explain(step, || format!("{} tests group the local factors as {blocks:?}", columns.len()));
            if let Some(factors) = local.recover(blocks, goal, &lifter, &image[f.len() - 1], &rounding, ctx)? {
                return Ok(factors);
            }
        }
        (size, round) = (size + size / 2, round + 1);
    }
}

/// Turns bounds on algebraic integers into bounds on rational ones.
fn conditions(coefficients: &[Column], rounding: &Rounding<'_>, plan: &Plan) -> Vec<Column> {
    let tests: Vec<_> = (0..plan.tests).map(|index| rounding.test(index)).collect();
    let pairs = coefficients.iter().flat_map(|column| tests.iter().map(move |test| (column, test)));
    let condition = |(column, &(multiplier, bits)): (&Column, &(&Nat, f64))| Column {
        residues: column.residues.iter().map(|c| c * multiplier % &column.modulus).collect(),
        modulus: column.modulus.clone(),
        bound_bits: column.bound_bits + bits.ceil() as usize,
    };
    pairs.map(condition).collect()
}

impl Local<'_> {
    fn degree(&self, block: &[usize]) -> usize {
        block.iter().map(|&i| self.factors[i].len() - 1).sum()
    }

    /// Blocks of local factors that are the wanted factors, provided that they all divide f.
    fn group(
        &self,
        columns: &[Column],
        goal: Goal,
        knapsack: &mut Option<Recombiner>,
        ctx: &Context,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let count = self.factors.len();
        let Goal::Factors(method) = goal else {
            let singles = (0..count).map(|i| vec![i]);
            return Ok(Some(singles.filter(|single| columns.iter().all(|column| column.admits(single))).collect()));
        };
        if knapsack.is_none() {
            let possible = |block: &[usize]| self.possible.contains(self.degree(block));
            let budget = |left| if method == Method::Subsets { f64::INFINITY } else { tuning::subset_budget(left) };
            let found = small_subsets(columns, count, &possible, &budget, ctx)?;
            if found.complete {
                return Ok(Some(found.blocks));
            }
        }
        knapsack.get_or_insert_with(|| Recombiner::new(count)).refine(columns, ctx)
    }

    /// The monic factors that the blocks stand for, if they all are found. `lead` is the leading coefficient's residue.
    fn recover(
        &self,
        mut blocks: Vec<Vec<usize>>,
        goal: Goal,
        lifter: &Lifter,
        lead: &Int,
        rounding: &Rounding<'_>,
        ctx: &Context,
    ) -> Result<Option<Vec<Vec<Algebraic>>>> {
        let (field, f, complete) = (self.field, self.f, goal != Goal::Roots);
        if complete && blocks.len() == 1 {
            return Ok(Some(vec![dense::monic(field, f)]));
        }
        let _timer = ctx.timed("reconstruct");
        blocks.sort_by_key(|block| self.degree(block));
        let (lead, large) = (integer::residue(lead, lifter.modulus()), f.len() * field.degree() >= 256);
        let multiples = parallel::map(large, &blocks, |block| -> Result<Option<Vec<Algebraic>>> {
            let product = lifter.product(&block.iter().map(|&i| &lifter.factors()[i][..]).collect::<Vec<_>>(), ctx)?;
            Ok(product[..product.len() - 1].iter().map(|c| rounding.recover(&(c * &lead % lifter.modulus()))).collect())
        });
        let mut multiples = multiples.into_iter().collect::<Result<Vec<_>>>()?;
        // The largest factor may be out of reach, and is then found by division.
        multiples.pop_if(|largest| complete && largest.is_none());
        let Some(multiples) = multiples.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let unscale = inverse(field, &field.mul(&different(field), &f[f.len() - 1]))?;
        let monic = |g: &Vec<Algebraic>| g.iter().map(|c| field.mul(c, &unscale)).chain([field.one()]).collect();
        let mut factors: Vec<Vec<_>> = parallel::map(large, &multiples, monic);
        let product = dense::product(field, &factors, ctx)?;
        if product.len() == f.len() {
            return Ok(is_associate(field, &product, f).then_some(factors));
        }
        let Some(rest) = quotient(field, f, &product, ctx)? else { return Ok(None) };
        factors.extend(complete.then(|| dense::monic(field, &rest)));
        Ok(Some(factors))
    }
}
