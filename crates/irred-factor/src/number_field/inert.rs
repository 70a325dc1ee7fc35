//! Factoring modulo an inert prime p, which needs no lattice (Weinberger and Rothschild, 1976).
//!
//! The defining polynomial T stays irreducible modulo p, so the algebraic integers modulo p^k are the Galois ring
//! (Z/p^k)\[a\] / T. The coordinates of T'(a) x are small integers for a small algebraic integer x, and are read off
//! there. In a field of degree n that takes 1/n of the precision that an ideal of degree 1 needs. A field has inert
//! primes only if its Galois group has an n-cycle; a generic field has one in n.

use irred_arith::integer::{BitTest, max_bits, symmetric};
use irred_arith::lean::CollectVec;
use irred_arith::prime::primes_from;
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::domain::{Algebraic, BigModular, Extension, ExtensionElem, NumberField, WordExtension, WordField};
use irred_poly::integral::image;
use irred_poly::{FiniteField, Ring, dense};

use super::gcd::with_cofactor;
use super::integers::{coordinate_bounds, embedding_bounds, monic, monic_from_coordinates};
use super::tuning;
use crate::hensel::{GaloisLifter, GaloisPoly, cld_bounds};
use crate::recombination::{
    Blocks, Column, DegreeSet, LocalFactors, Method, Progress, Round, Solver, Strategy, recombine,
};
use crate::{Algorithm, finite};

const STEP: &str = "inert-prime";

type Factors = Vec<Vec<Algebraic>>;

/// The monic irreducible factors of a square-free f over Z\[a\], whose degrees are among the `possible` ones, unless
/// none of the first `tries` primes is inert and keeps f square-free.
pub(super) fn split(
    field: &NumberField,
    f: &[Algebraic],
    possible: &DegreeSet,
    tries: usize,
    ctx: &Context,
) -> Result<Option<Factors>> {
    let _timer = (tries > 0).then(|| ctx.timed(STEP));
    for base in primes_from(tuning::FIRST_INERT_PRIME).take(tries).map(WordField::new) {
        ctx.check()?;
        let Some(local) = local_factors(field, f, &base, &ctx.quiet())? else { continue };
        let mut search = InertSearch::new(field, f, &base, local, ctx)?;
        ctx.explain(STEP, || format!("{} is inert, and the degrees there are {:?}", base.prime(), search.degrees));
        let subset_budget = tuning::subset_budget;
        recombine(
            &mut search,
            &Strategy { method: Method::Fastest, possible, subset_budget, subsets_step: STEP },
            ctx,
        )?;
        return search.factors.map_or_else(|| Ok(vec![monic(field, f, ctx)?]), Ok).map(Some);
    }
    Ok(None)
}

/// The monic irreducible factors of f modulo the prime, if that is inert and f keeps its degree and stays square-free.
fn local_factors(
    field: &NumberField,
    f: &[Algebraic],
    base: &WordField,
    ctx: &Context,
) -> Result<Option<Vec<GaloisPoly>>> {
    let defining = image(base, field.defining());
    if !finite::is_irreducible(base, &defining, ctx)? {
        return Ok(None);
    }
    let residue_field = WordExtension::new(*base, defining);
    let image = dense::trimmed(&residue_field, f.iter().map(|c| residue_field.element(c.numerators())).collect_vec());
    if image.len() < f.len() {
        return Ok(None);
    }
    let factors = finite::factor(&residue_field, &image, Algorithm::Auto, ctx)?.factors;
    let coordinates = |c| residue_field.coordinates(c).into_iter().map(|c| c.into_parts().1).collect_vec();
    Ok(factors
        .iter()
        .map(|(g, multiplicity)| (*multiplicity == 1).then(|| g.iter().map(coordinates).collect_vec()))
        .collect())
}

/// The state of the rounds at an inert prime. The factors are found all at once, so f never shrinks.
struct InertSearch<'a> {
    field: &'a NumberField,
    f: &'a [Algebraic],
    prime: u64,
    degrees: Vec<usize>,
    lifter: GaloisLifter,
    /// For each k, log2 of a bound on the embeddings of coefficient k of f g'/g.
    cld_bits: Vec<f64>,
    /// See [`coordinate_bounds`].
    unit_bits: Vec<f64>,
    /// The Galois ring of the present precision.
    ring: Extension<BigModular>,
    /// The round whose columns are still to be handed out.
    pending: Option<Round>,
    factors: Option<Factors>,
    ctx: &'a Context,
}

impl<'a> InertSearch<'a> {
    fn new(
        field: &'a NumberField,
        f: &'a [Algebraic],
        base: &WordField,
        local: Vec<GaloisPoly>,
        ctx: &'a Context,
    ) -> Result<Self> {
        let coordinates = f.iter().map(|c| c.numerators().to_vec()).collect_vec();
        Ok(Self {
            field,
            f,
            prime: base.prime(),
            degrees: local.iter().map(|g| g.len() - 1).collect_vec(),
            lifter: GaloisLifter::new(base, field.defining(), coordinates, local, ctx)?,
            cld_bits: cld_bounds(&embedding_bounds(field, f)),
            unit_bits: coordinate_bounds(field),
            ring: galois_ring(field, base.prime().into()),
            pending: None,
            factors: None,
            ctx,
        })
    }

    fn modulus(&self) -> &Nat {
        self.ring.base().modulus()
    }

    fn local_factor(&self, index: usize) -> Vec<ExtensionElem<Nat>> {
        self.lifter.factors()[index].iter().map(|c| self.ring.reduce(c)).collect_vec()
    }

    /// T'(a) times the first `count` coefficients of f from the top.
    fn scaled_head(&self, count: usize) -> Vec<ExtensionElem<Nat>> {
        let different = self.ring.element(self.field.different().numerators());
        self.f
            .iter()
            .rev()
            .take(count)
            .map(|c| self.ring.mul(&self.ring.element(c.numerators()), &different))
            .collect_vec()
    }

    /// `head` times g'/g as a series in 1/x: the first coefficients of T'(a) f g'/g from the top.
    fn top_clds(&self, head: &[ExtensionElem<Nat>], g: &[ExtensionElem<Nat>]) -> Vec<ExtensionElem<Nat>> {
        let (ring, count) = (&self.ring, head.len());
        let top = |h: &[ExtensionElem<Nat>]| h.iter().rev().take(count).cloned().collect_vec();
        let mut derivative = dense::derivative(ring, g);
        derivative.resize(g.len() - 1, ring.zero());
        let power_sums = dense::mul_low(ring, &top(&derivative), &dense::inverse_series(ring, &top(g), count), count);
        dense::mul_low(ring, head, &power_sums, count)
    }

    /// The coordinates of `scale` times the lower coefficients of the product of a block, if they look small.
    fn guess(&self, block: &[usize], scale: &ExtensionElem<Nat>) -> Result<Option<Vec<Int>>> {
        let factors = block.iter().map(|&i| self.local_factor(i)).collect_vec();
        let product = dense::product(&self.ring, &factors, self.ctx)?;
        let mut coordinates = Vec::new();
        for c in &product[..product.len() - 1] {
            self.ctx.check()?;
            let end = coordinates.len() + self.field.degree();
            coordinates.extend(self.ring.mul(c, scale).iter().map(|c| symmetric(c, self.modulus())));
            coordinates.resize(end, Int::ZERO);
        }
        Ok((max_bits(&coordinates) + tuning::INERT_GUESS_BITS <= self.modulus().bit_len()).then_some(coordinates))
    }
}

fn galois_ring(field: &NumberField, modulus: Nat) -> Extension<BigModular> {
    let base = BigModular::new(modulus);
    let defining = image(&base, field.defining());
    Extension::new(base, defining)
}

impl LocalFactors for InertSearch<'_> {
    fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    fn lift(&mut self, round: Round, _: Solver) -> Result<Progress> {
        let largest = |bits: &[f64]| bits.iter().copied().fold(0.0, f64::max);
        let bound_bits = largest(&self.cld_bits) + largest(&self.unit_bits);
        let bits = tuning::inert_modulus_bits(bound_bits, round.precision_raises);
        let precision = (bits / (self.prime as f64).log2()).ceil() as usize;
        let _timer = self.ctx.timed("hensel");
        self.lifter.lift(precision, self.ctx)?;
        self.ring = galois_ring(self.field, Nat::from(self.prime).pow(precision));
        self.ctx.explain("hensel", || format!("lifted to {}^{precision}", self.prime));
        self.pending = Some(round);
        Ok(Progress::Unchanged)
    }

    /// Each coordinate of T'(a) times a CLD is a column. The first CLD tells only the degree, and is skipped.
    fn columns(&mut self, _: Solver, _: usize) -> Result<Vec<Column>> {
        let Some(round) = self.pending.take() else { return Ok(Vec::new()) };
        let _timer = self.ctx.timed("columns");
        let (clds, coordinates) = tuning::inert_columns(self.degrees.len(), round.failures);
        let head = self.scaled_head((clds + 1).min(self.cld_bits.len()));
        let row = |i| self.ctx.check().map(|()| self.top_clds(&head, &self.local_factor(i)));
        let rows = (0..self.degrees.len()).map(row).try_collect_vec()?;
        let mut columns = Vec::new();
        for (index, cld_bits) in self.cld_bits.iter().rev().enumerate().take(head.len()).skip(1) {
            for (j, unit_bits) in self.unit_bits.iter().enumerate().take(coordinates) {
                let residue = |row: &Vec<ExtensionElem<Nat>>| row.get(index).and_then(|c| c.get(j)).cloned();
                columns.push(Column {
                    residues: rows.iter().map(|row| residue(row).unwrap_or(Nat::ZERO)).collect_vec(),
                    modulus: self.modulus().clone(),
                    bound_bits: (cld_bits + unit_bits).ceil() as usize,
                });
            }
        }
        Ok(columns)
    }

    fn has_more_columns(&self) -> bool {
        false
    }

    fn divide_out(&mut self, Blocks { blocks, complete }: Blocks) -> Result<Progress> {
        if !complete {
            return Ok(Progress::Unchanged);
        }
        if blocks.len() == 1 {
            return Ok(Progress::Finished);
        }
        let _timer = self.ctx.timed("reconstruct");
        let Self { field, f, ctx, .. } = *self;
        let scale = &self.scaled_head(1)[0];
        let guesses = blocks.iter().map(|block| self.guess(block, scale)).collect::<Result<Option<Vec<_>>>>()?;
        let Some(guesses) = guesses else { return Ok(Progress::Unchanged) };
        let degrees = guesses.iter().map(|guess| guess.len() / field.degree());
        let factors = monic_from_coordinates(field, &guesses.concat(), degrees, &f[f.len() - 1], ctx)?;
        self.factors = with_cofactor(field, f, factors, ctx)?;
        Ok(if self.factors.is_some() { Progress::Finished } else { Progress::Unchanged })
    }
}
