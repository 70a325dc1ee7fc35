//! The choice of a prime ideal, and the degrees that factors can have.

use irred_arith::integer::max_bits;
use irred_arith::prime::primes_from;
use irred_arith::{Context, Error, Result};
use irred_poly::domain::{Algebraic, NumberField, WordField};
use irred_poly::integral::image;

use super::prime_ideal::{PrimeIdeal, PrimeIdeals, is_separable};
use super::tuning;
use crate::finite::{self, DegreePattern};
use crate::recombination::DegreeSet;

/// What the images of a polynomial modulo some prime ideals show.
pub(super) struct IdealSurvey {
    /// The degrees that a factor may have.
    pub possible: DegreeSet,
    /// Whether the first prime with an ideal of degree 1 splits completely, as every such prime does in a Galois field.
    pub looks_galois: bool,
    /// The ideal with the fewest local factors, and the distinct-degree factorization there.
    ideal: PrimeIdeal,
    ddf: DegreePattern<u64>,
}

/// The prime ideals modulo which f keeps its degree and its constant term, and stays square-free.
struct GoodIdeals<'a> {
    field: &'a NumberField,
    f: &'a [Algebraic],
    ideals: PrimeIdeals<'a>,
    /// Whether f has rational coefficients, and so the same image at all ideals above a prime.
    is_rational: bool,
}

impl<'a> GoodIdeals<'a> {
    fn from(start: u64, field: &'a NumberField, f: &'a [Algebraic]) -> Self {
        let ideals = PrimeIdeals::new(field, primes_from(start).map(WordField::new));
        Self { field, f, ideals, is_rational: f.iter().all(Algebraic::is_rational) }
    }

    /// The next good ideal with the DDF of f there, unless f has a repeated factor at `most_misses` ideals first.
    fn next(&mut self, most_misses: usize, ctx: &Context) -> Result<Option<(PrimeIdeal, DegreePattern<u64>)>> {
        let mut misses = 0;
        while misses < most_misses {
            let ideal = if self.is_rational { self.ideals.next_prime(ctx) } else { self.ideals.next(ctx) }?;
            let Some(image) = ideal.image(self.f).filter(|image| image[0] != 0) else { continue };
            if is_separable(&ideal.residue_field, &image, ctx)? {
                let ddf = finite::degree_pattern(&ideal.residue_field, &image, &ctx.quiet())?;
                ctx.explain("primes", || format!("modulo {ideal} the degrees are {:?}", ddf.degrees()));
                return Ok(Some((ideal, ddf)));
            }
            misses += 1;
            *self = Self::from(tuning::restart_after_collision(ideal.prime()), self.field, self.f);
        }
        Ok(None)
    }
}

impl IdealSurvey {
    /// Looks at good ideals until several in a row rule out no degree. The degrees of the factors are known to be
    /// multiples of `degree_step`.
    ///
    /// `None` if f has a repeated factor at each of the first `most_misses` ideals.
    pub fn new(
        field: &NumberField,
        f: &[Algebraic],
        degree_step: usize,
        most_misses: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let _timer = ctx.timed("primes");
        let degree = f.len() - 1;
        let mut ideals = GoodIdeals::from(tuning::FIRST_PRIME, field, f);
        let Some((ideal, ddf)) = ideals.next(most_misses, ctx)? else { return Ok(None) };
        let possible = DegreeSet::multiples(degree_step, degree).meet(&DegreeSet::sums(ddf.degrees()));
        let (mut survey, mut in_vain) =
            (Self { possible, looks_galois: ideal.siblings == field.degree(), ideal, ddf }, 1);
        let bits = f.iter().map(|c| max_bits(c.numerators())).fold(0, usize::max);
        while in_vain < tuning::patience(field.degree(), degree, bits)
            && !survey.possible.forbids_split(degree)
            && !leaves_only_generator(field, f, &survey.possible)
            && let Some((ideal, ddf)) = ideals.next(usize::MAX, ctx)?
        {
            let fewer = survey.possible.meet(&DegreeSet::sums(ddf.degrees()));
            in_vain = if fewer == survey.possible { in_vain + 1 } else { 0 };
            survey.possible = fewer;
            if ddf.degrees().len() < survey.ddf.degrees().len() {
                (survey.ideal, survey.ddf) = (ideal, ddf);
            }
        }
        Ok(Some(survey))
    }

    /// As [`IdealSurvey::new`], for an f that is known to be square-free.
    pub fn of_squarefree(field: &NumberField, f: &[Algebraic], degree_step: usize, ctx: &Context) -> Result<Self> {
        Self::new(field, f, degree_step, usize::MAX, ctx)?.ok_or_else(|| Error::internal("the primes ran out"))
    }

    /// The chosen ideal, and the monic irreducible factors modulo it.
    pub fn local_factors(&self, ctx: &Context) -> Result<(PrimeIdeal, Vec<Vec<u64>>)> {
        Ok((self.ideal, self.ddf.factors(&self.ideal.residue_field, &ctx.quiet())?))
    }
}

/// Whether f is the defining polynomial, and the `possible` degrees prove it x - a times an irreducible polynomial.
pub(super) fn leaves_only_generator(field: &NumberField, f: &[Algebraic], possible: &DegreeSet) -> bool {
    let degree = f.len() - 1;
    degree > 3 && degree == field.degree() && possible.splits(degree).eq([1]) && f == image(field, field.defining())
}
