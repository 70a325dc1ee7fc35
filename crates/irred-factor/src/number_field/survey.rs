//! The choice of a place, and the degrees that factors can have.

use irred_arith::prime::primes_from;
use irred_arith::{Context, Error, Result};
use irred_poly::domain::{Algebraic, NumberField, WordField};
use irred_poly::integral::image;

use super::place::{Place, Places, is_separable};
use super::tuning;
use crate::finite::{self, DegreePattern};
use crate::rational::degrees::DegreeSet;

/// What the images of a polynomial at some places show.
pub(super) struct Survey {
    /// The degrees that a factor may have.
    pub possible: DegreeSet,
    /// The place with the fewest local factors.
    pub place: Place,
    pattern: DegreePattern<u64>,
}

impl Survey {
    /// Looks at places where f keeps its degree and its constant term and stays square-free, until several
    /// in a row rule out no degree. The degrees of the factors are known to be multiples of `step`.
    ///
    /// `None` if f is not square-free at any of the first `misses` places.
    pub fn new(
        field: &NumberField,
        f: &[Algebraic],
        step: usize,
        mut misses: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let _timer = ctx.timed("primes");
        let patience = tuning::patience(field.degree(), f.len() - 1);
        let from = |start| Places::new(field, primes_from(start).map(WordField::new));
        let (mut places, rational) = (from(tuning::FIRST_PRIME), f.iter().all(Algebraic::is_rational));
        let mut possible = DegreeSet::sums(std::iter::repeat_n(step, (f.len() - 1) / step));
        let (mut best, mut idle): (Option<(usize, Place, DegreePattern<u64>)>, usize) = (None, 0);
        let is_final =
            |possible: &DegreeSet| possible.forbids_split(f.len() - 1) || leaves_only_generator(field, f, possible);
        while best.is_none() || idle < patience && !is_final(&possible) {
            let place = if rational { places.next_prime(ctx) } else { places.next(ctx) }?;
            let (residues, p) = (&place.residues, place.residues.prime());
            let Some(local) = place.image(f).filter(|local| local[0] != 0) else { continue };
            if !is_separable(residues, &local, ctx)? {
                misses -= usize::from(best.is_none());
                if misses == 0 {
                    return Ok(None);
                }
                // Many linear factors collide unless p is about the square of their number.
                places = from(p + 1 + p.min(1 << 40) / 2);
                continue;
            }
            let pattern = finite::degree_pattern(residues, &local, &ctx.quiet())?;
            let degrees = pattern.degrees();
            ctx.explain("primes", || format!("modulo ({p}, a - {}) the degrees are {degrees:?}", place.root));
            let fewer = possible.meet(&DegreeSet::sums(degrees.iter().copied()));
            idle = if fewer != possible && best.is_some() { 0 } else { idle + 1 };
            possible = fewer;
            if best.as_ref().is_none_or(|(fewest, ..)| degrees.len() < *fewest) {
                best = Some((degrees.len(), place, pattern));
            }
        }
        Ok(best.map(|(_, place, pattern)| Self { possible, place, pattern }))
    }

    /// As [`Survey::new`], for an f that is known to be square-free.
    pub fn of_squarefree(field: &NumberField, f: &[Algebraic], step: usize, ctx: &Context) -> Result<Self> {
        Self::new(field, f, step, usize::MAX, ctx)?.ok_or_else(|| Error::internal("the primes ran out"))
    }

    /// The monic irreducible factors at the chosen place.
    pub fn local_factors(&self, ctx: &Context) -> Result<Vec<Vec<u64>>> {
        self.pattern.factors(&self.place.residues, &ctx.quiet())
    }
}

/// Whether f is the defining polynomial, and the `possible` degrees prove it x - a times an irreducible polynomial.
pub(super) fn leaves_only_generator(field: &NumberField, f: &[Algebraic], possible: &DegreeSet) -> bool {
    let degree = f.len() - 1;
    degree > 3 && degree == field.degree() && possible.splits(degree).eq([1]) && f == image(field, field.defining())
}
