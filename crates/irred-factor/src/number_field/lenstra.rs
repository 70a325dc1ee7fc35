//! Factoring at one place (Lenstra, 1982), with the knapsack of Belabas, A relative van Hoeij algorithm over number
//! fields (2004).
//!
//! Modulo a power of a prime ideal of degree 1, the algebraic integers are Z/p^k, so the local factors are lifted and
//! grouped by the same code as over Q. Only the grouping needs proved bounds: it yields blocks that have no true
//! factor as a proper part. The coefficients of each block are then guessed by rounding, and the guesses are
//! multiplied back. Where anything fails, the next round has more precision and more conditions.

use irred_arith::{Context, Int, Nat, Result, integer, parallel};
use irred_poly::dense;
use irred_poly::domain::{Algebraic, NumberField};

use super::gcd::{is_associate, quotient};
use super::ideal::Ideal;
use super::inflation::stride;
use super::integers::{cleared, embedding_bounds, monic, monic_from_coordinates};
use super::place::Place;
use super::rounding::Rounding;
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
    local.factors.retain(|g| goal != Goal::Roots || g.len() == 2);
    let (mut lifter, mut ideal) = (Lifter::from_words(p, &local.factors), Ideal::new(field));
    let mut knapsack = (goal == Goal::Factors(Method::Knapsack)).then(|| Recombiner::new(local.factors.len()));
    let (sizes, mut size, mut round) = (embedding_bounds(field, f), 0, 0);
    // Most coefficients tell little of a polynomial in a power of x, and more of them cost less than more precision.
    let (blind, mut extra) = (2 * (stride(field, f) - 1).min(field.degree()), 0);
    loop {
        let plan = tuning::plan(field.degree(), local.factors.len(), knapsack.is_some(), round);
        let mut source = Columns::from_sizes(&sizes);
        size = size.max(source.modulus_bits(plan.coefficients, plan.bits) + field.degree().ilog2() as usize);
        let precision = lifter.precision_for(ideal.bits_for(size as f64));
        let modulus = Nat::from(p).pow(precision);
        if modulus > ideal.modulus {
            ideal.shrink(&modulus, &local.place.lifted_root(field, precision, ctx)?, ctx)?;
        }
        ctx.explain(step, || {
            format!(
                "a reduced basis of ({p}, a - {})^{precision}, for algebraic integers of {size} bits",
                local.place.root
            )
        });
        let image: Vec<Int> = f.iter().map(|c| ideal.residue(c)).collect();
        lifter.lift(&image, precision, ctx)?;
        let rounding = Rounding::new(&ideal, ctx)?;
        let columns =
            conditions(&source.take_below(&image, &lifter, plan.coefficients + extra, size, ctx)?, &rounding, &plan);
        if let Some(blocks) = local.group(&columns, goal, &mut knapsack, ctx)? {
            ctx.explain(step, || format!("{} tests group the local factors as {blocks:?}", columns.len()));
            if let Some(factors) = local.recover(blocks, goal, &lifter, &image[f.len() - 1], &rounding, ctx)? {
                return Ok(factors);
            }
        }
        if extra == blind {
            (size, round) = (size + size / 2, round + 1);
        }
        extra = blind;
    }
}

/// Turns bounds on algebraic integers into bounds on rational ones.
fn conditions(coefficients: &[Column], rounding: &Rounding<'_>, plan: &Plan) -> Vec<Column> {
    let tests: Vec<_> = (0..plan.tests).map(|index| rounding.test(index)).collect();
    let telling = coefficients.iter().filter(|column| !column.residues.iter().all(Nat::is_zero));
    let pairs = telling.flat_map(|column| tests.iter().map(move |test| (column, test)));
    let condition = |(column, &(multiplier, bits)): (&Column, &(&Nat, f64))| Column {
        residues: column.residues.iter().map(|c| c * multiplier % rounding.modulus()).collect(),
        modulus: rounding.modulus().clone(),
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
            return Ok(Some(vec![monic(field, f, ctx)?]));
        }
        let _timer = ctx.timed("reconstruct");
        blocks.sort_by_key(|block| self.degree(block));
        let (lead, large) = (integer::residue(lead, rounding.modulus()), tuning::is_large(field.degree(), f.len()));
        let products = parallel::map(large, &blocks, |block| -> Result<Vec<Nat>> {
            let product = lifter.product(&block.iter().map(|&i| &lifter.factors()[i][..]).collect::<Vec<_>>(), ctx)?;
            Ok(product[..product.len() - 1].iter().map(|c| c * &lead % rounding.modulus()).collect())
        });
        let mut guesses = rounding.recover(&products.into_iter().collect::<Result<Vec<_>>>()?.concat(), ctx)?;
        // The largest factor may be out of reach, and is then found by division.
        let others = guesses.len() - blocks.last().map_or(0, |block| self.degree(block));
        if complete && guesses[others..].contains(&None) {
            guesses.truncate(others);
            blocks.pop();
        }
        let Some(guesses) = guesses.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let degrees = blocks.iter().map(|block| self.degree(block));
        let mut factors = monic_from_coordinates(field, &guesses.concat(), degrees, &f[f.len() - 1], ctx)?;
        let product = dense::product(field, &factors, ctx)?;
        if product.len() == f.len() {
            return Ok(is_associate(field, &product, f, ctx)?.then_some(factors));
        }
        let Some(rest) = quotient(field, f, &product, ctx)? else { return Ok(None) };
        if complete {
            factors.push(monic(field, &cleared(field, &rest), ctx)?);
        }
        Ok(Some(factors))
    }
}
