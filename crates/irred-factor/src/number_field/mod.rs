//! Factorization in Q(a)\[x\].
//!
//! A `survey` of some prime ideals of degree 1 (`prime_ideal`) often proves irreducibility. Otherwise `lenstra` lifts
//! the factors at one of them and recovers the coefficients by `rounding` in a reduced basis of its power
//! (`ideal_lattice`), unless the field is so large beside the polynomial that `trager`'s norm is cheaper. A polynomial
//! in a high power of x goes by `capelli`'s theorem. Gcds come from `images` modulo rational primes.

mod capelli;
mod gcd;
mod ideal_lattice;
mod images;
mod inert;
mod integers;
mod lenstra;
mod prime_ideal;
mod rounding;
mod survey;
mod trager;
mod tuning;

pub use gcd::{gcd, squarefree};
use integers::monic;
pub(crate) use integers::{cleared, coordinate_bounds, embedding_bounds};
use irred_arith::integer::{max_bits, word_gcd};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, ErrorKind, Int, Result};
use irred_poly::domain::{Algebraic, NumberField};
use irred_poly::{Factored, Ring, dense, integral};
use survey::IdealSurvey;
pub(crate) use trager::norm;

use crate::recombination::capelli::{inflated, split_inflated};
use crate::recombination::{DegreeSet, Method};
use crate::{Algorithm, rational};

type Factors = Vec<Vec<Algebraic>>;
type Parts = Vec<(Vec<Algebraic>, usize)>;

/// What is wanted of a polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// All its irreducible factors.
    Factors,
    /// Its linear factors. Others may come with them.
    Roots,
}

/// f as its leading coefficient times powers of monic irreducible polynomials. Polynomial time, given a prime ideal
/// of degree 1, except with `lenstra`.
///
/// # Errors
/// If the algorithm is not `auto`, `lenstra`, `van-hoeij` or `trager`, or time or memory runs out.
pub fn factor(
    field: &NumberField,
    f: &[Algebraic],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<Algebraic, Vec<Algebraic>>> {
    let by = |method| by_parts(field, f, ctx, &|part| split_by(method, field, part, ctx));
    let factors = match algorithm {
        Algorithm::Auto => fastest(field, f, Goal::Factors, ctx),
        Algorithm::Lenstra => by(Method::Subsets),
        Algorithm::VanHoeij => by(Method::Knapsack),
        Algorithm::Trager => by_parts(field, f, ctx, &|part| trager::split(field, part, ctx)),
        _ => Err(Error::new(ErrorKind::Unsupported, format!("{} does not factor in Q(a)[x]", algorithm.name()))),
    }?;
    Ok(Factored { unit: f.last().cloned().unwrap_or_else(|| field.zero()), factors })
}

/// The monic linear factors of f, with their multiplicities. Only the local roots are lifted, and nothing is
/// recombined. Fails only if time or memory runs out.
pub fn linear_factors(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Parts> {
    let mut factors = fastest(field, f, Goal::Roots, ctx)?;
    factors.retain(|(g, _)| g.len() == 2);
    Ok(factors)
}

/// Whether f is irreducible. A constant is not. Fails only if time or memory runs out.
pub fn is_irreducible(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<bool> {
    Ok(matches!(fastest(field, f, Goal::Factors, ctx)?[..], [(_, 1)]))
}

/// What `split` makes of each square-free part of f, which it gets over Z\[a\] and without the factor x.
pub(crate) fn by_parts(
    field: &NumberField,
    f: &[Algebraic],
    ctx: &Context,
    split: &dyn Fn(&[Algebraic]) -> Result<Factors>,
) -> Result<Parts> {
    let (mut factors, f) = remove_x(field, f);
    for (part, multiplicity) in squarefree(field, &f, ctx)?.factors {
        // Making a polynomial monic can put a whole norm into its denominators.
        let multiples = [cleared(field, &dense::scaled(field, &part, &f[f.len() - 1])), cleared(field, &part)];
        let size = |g: &Vec<Algebraic>| g.iter().map(|c| max_bits(c.numerators())).max();
        let found = split(&multiples[usize::from(size(&multiples[1]) <= size(&multiples[0]))])?;
        factors.extend(found.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(factors)
}

/// The power of x in f, and a multiple of the rest over Z\[a\].
fn remove_x(field: &NumberField, f: &[Algebraic]) -> (Parts, Vec<Algebraic>) {
    let zeros = f.iter().take_while(|c| field.is_zero(c)).count();
    (Vec::from_iter((zeros > 0).then(|| (vec![field.zero(), field.one()], zeros))), cleared(field, &f[zeros..]))
}

/// Splits a square-free f with no shortcut.
fn split_by(method: Method, field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Factors> {
    if f.len() == 2 {
        return Ok(vec![monic(field, f, ctx)?]);
    }
    let local = IdealSurvey::of_squarefree(field, f, 1, ctx)?.local_factors(ctx)?;
    let possible = DegreeSet::sums(local.1.iter().map(|g| g.len() - 1));
    lenstra::split(field, f, local, &possible, method, ctx)
}

/// The route of `auto`.
fn fastest(field: &NumberField, f: &[Algebraic], goal: Goal, ctx: &Context) -> Result<Parts> {
    let (mut factors, f) = remove_x(field, f);
    if f.len() <= 2 {
        factors.extend((f.len() == 2).then(|| monic(field, &f, ctx)).transpose()?.map(|g| (g, 1)));
    } else if f.iter().all(Algebraic::is_rational) {
        let f: Vec<Int> = f.iter().map(|c| c.numerators().first().cloned().unwrap_or_default()).collect_vec();
        for (g, multiplicity) in rational::factor(&f, Algorithm::Auto, ctx)?.factors {
            factors.extend(split_rational(field, &g, goal, ctx)?.into_iter().map(|g| (g, multiplicity)));
        }
    } else if let Some((g, k)) = deflated(field, &f, ctx) {
        for (g, multiplicity) in fastest(field, &g, goal, ctx)? {
            factors.extend(split_power_of_x(field, &g, k, goal, ctx)?.into_iter().map(|g| (g, multiplicity)));
        }
    } else if let Some(survey) = IdealSurvey::new(field, &f, 1, tuning::MOST_MISSES, ctx)? {
        factors.extend(split_surveyed(field, &f, survey, goal, ctx)?.into_iter().map(|g| (g, 1)));
    } else {
        factors.extend(by_parts(field, &f, ctx, &|part| split_squarefree(field, part, 1, goal, ctx))?);
    }
    Ok(factors)
}

/// Splits an f of degree d that is irreducible over Q. The degrees of its factors over a field of degree n are
/// multiples of d / gcd(d, n).
fn split_rational(field: &NumberField, f: &[Int], goal: Goal, ctx: &Context) -> Result<Factors> {
    let degree = f.len() - 1;
    let common = word_gcd(degree as u64, field.degree() as u64) as usize;
    let image = integral::image(field, f);
    let Some((_, k)) = (common > 1).then(|| deflated(field, &image, ctx)).flatten() else {
        return split_squarefree(field, &image, degree / common, goal, ctx);
    };
    let mut factors = Vec::new();
    for g in split_rational(field, &integral::deflate(f, k), goal, ctx)? {
        factors.extend(split_power_of_x(field, &g, k, goal, ctx)?);
    }
    Ok(factors)
}

/// The g and the k with f = g(x^k), if g is worth factoring first.
fn deflated(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Option<(Vec<Algebraic>, usize)> {
    let (degree, k) = (f.len() - 1, capelli::stride(field, f));
    tuning::deflates(field.degree(), degree, k).then(|| {
        ctx.explain("deflation", || format!("degree {degree} is a polynomial in x^{k}"));
        (f.iter().step_by(k).cloned().collect_vec(), k)
    })
}

/// Splits g(x^k), where g is one of the factors that the `goal` gave.
fn split_power_of_x(field: &NumberField, g: &[Algebraic], k: usize, goal: Goal, ctx: &Context) -> Result<Factors> {
    let prime_step = |g: &[Algebraic], q: usize| {
        if goal == Goal::Roots && g.len() > 2 {
            return Ok(Some(Vec::new()));
        }
        if capelli::stays_irreducible(field, g, q, ctx)? {
            return Ok(None);
        }
        let f = cleared(field, &inflated(g, q, &field.zero()));
        let factors = split_squarefree(field, &f, g.len() - 1, goal, ctx)?;
        Ok(Some(factors).filter(|factors| goal == Goal::Roots || factors.len() > 1))
    };
    split_inflated(g, k, &field.zero(), &prime_step)
}

/// Splits a square-free f over Z\[a\], whose factors have multiples of `degree_step` as their degrees.
fn split_squarefree(
    field: &NumberField,
    f: &[Algebraic],
    degree_step: usize,
    goal: Goal,
    ctx: &Context,
) -> Result<Factors> {
    if degree_step == f.len() - 1 || goal == Goal::Roots && degree_step > 1 {
        return Ok(vec![monic(field, f, ctx)?]);
    }
    split_surveyed(field, f, IdealSurvey::of_squarefree(field, f, degree_step, ctx)?, goal, ctx)
}

/// Splits the square-free f for which the survey was made.
fn split_surveyed(
    field: &NumberField,
    f: &[Algebraic],
    survey: IdealSurvey,
    goal: Goal,
    ctx: &Context,
) -> Result<Factors> {
    let degree = f.len() - 1;
    if survey.possible.forbids_split(degree) {
        ctx.explain("primes", || format!("no degree of a proper factor fits: degree {degree} is irreducible"));
        return Ok(vec![monic(field, f, ctx)?]);
    }
    if survey::leaves_only_generator(field, f, &survey.possible) {
        ctx.explain("primes", || "the generator is a root, and no other degree of a proper factor fits".to_owned());
        let linear = vec![field.neg(&field.generator()), field.one()];
        return Ok(vec![dense::div_rem(field, f, &linear).0, linear]);
    }
    if goal == Goal::Roots && !survey.possible.contains(1) {
        return Ok(Vec::new());
    }
    let tries = tuning::inert_tries(field.degree(), degree, survey.looks_galois);
    if let Some(factors) = inert::split(field, f, &survey.possible, tries, ctx)? {
        return Ok(factors);
    }
    if tuning::prefers_norm(field.degree(), degree) {
        return trager::split(field, f, ctx);
    }
    let local = survey.local_factors(ctx)?;
    match goal {
        Goal::Factors => lenstra::split(field, f, local, &survey.possible, Method::Fastest, ctx),
        Goal::Roots => lenstra::linear_factors(field, f, local, ctx),
    }
}
