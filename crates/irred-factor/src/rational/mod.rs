//! Factorization in Z\[x\], and so in Q\[x\].
//!
//! A short input is often settled as a `quadratic` or a `cubic`, by its `complex` roots or `musser`'s test. Otherwise each
//! square-free part meets the `shortcuts`, which use its shape, and `small_factors`. What is left goes the general way: factors
//! modulo the best of several `primes` are lifted (`local`), grouped by the loop of `crate::recombination`
//! (`recombine`), and turned into integer polynomials that are checked by division (`reconstruct`).

pub mod bounds;
mod complex;
mod cubic;
mod lift;
mod local;
mod musser;
mod primes;
mod quadratic;
mod recombine;
mod reconstruct;
mod roots;
mod shortcuts;
mod small_factors;
mod tuning;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, ErrorKind, Int, Result};
use irred_poly::{Factored, integral};
pub use lift::lift;
pub use roots::roots;

use crate::Algorithm;
use crate::recombination::Method;

/// Polynomials with their multiplicities.
type Powers = Vec<(Vec<Int>, usize)>;

/// f as its signed content times powers of irreducible polynomials. Polynomial time, except with `zassenhaus`.
///
/// # Errors
/// If the algorithm is not `auto`, `zassenhaus` or `van-hoeij`, or time or memory runs out.
pub fn factor(f: &[Int], algorithm: Algorithm, ctx: &Context) -> Result<Factored<Int, Vec<Int>>> {
    let method = match algorithm {
        Algorithm::Auto => Method::Fastest,
        Algorithm::Zassenhaus => Method::Subsets,
        Algorithm::VanHoeij => Method::Knapsack,
        _ => return Err(Error::new(ErrorKind::Unsupported, format!("{} does not factor in Q[x]", algorithm.name()))),
    };
    let _timer = (method != Method::Fastest).then(|| ctx.timed(algorithm.name()));
    if method == Method::Fastest && f.len() <= tuning::MUSSER_DEGREE + 1 {
        let (unit, primitive) = integral::split_content(f.to_vec());
        if let Some(factors) = split_short(primitive, ctx)? {
            return Ok(Factored { unit, factors });
        }
    }
    let Factored { unit, factors: parts } = squarefree(f, ctx)?;
    let mut factors = Vec::new();
    for (part, multiplicity) in parts {
        let found = match method {
            Method::Fastest => shortcuts::split(part, ctx)?,
            _ => split_by(method, part, ctx)?,
        };
        factors.extend(found.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(Factored { unit, factors })
}

/// Whether f is irreducible over Q. A constant is not. Fails only if time or memory runs out.
pub fn is_irreducible(f: &[Int], ctx: &Context) -> Result<bool> {
    if f.len() > 2 && f[0].is_zero() {
        return Ok(false);
    }
    if musser::proves_irreducible(f, ctx) {
        return Ok(true);
    }
    match <[_; 1]>::try_from(squarefree(f, ctx)?.factors) {
        Ok([(part, 1)]) => Ok(shortcuts::split(part, ctx)?.len() == 1),
        _ => Ok(false),
    }
}

/// The factors of a short primitive f, where a proof needs no square-free decomposition.
fn split_short(f: Vec<Int>, ctx: &Context) -> Result<Option<Powers>> {
    match f.len() {
        0 | 1 => return Ok(None),
        2 => return Ok(Some(vec![(f, 1)])),
        3 => return Ok(Some(quadratic::factor(f, ctx))),
        _ => {}
    }
    if let Some(factors) = cubic::factor(&f, ctx) {
        return Ok(Some(factors));
    }
    if f.len() <= tuning::COMPLEX_FIRST_DEGREE + 1
        && let Some(factors) = complex::split(&f, ctx)?
    {
        return Ok(Some(factors.into_iter().map(|g| (g, 1)).collect_vec()));
    }
    Ok(musser::proves_irreducible(&f, ctx).then(|| vec![(f, 1)]))
}

fn squarefree(f: &[Int], ctx: &Context) -> Result<Factored<Int, Vec<Int>>> {
    let _timer = ctx.timed("squarefree");
    let parts = integral::squarefree(f, ctx)?;
    ctx.explain("squarefree", || {
        let describe = |(g, m): &(Vec<Int>, usize)| format!("degree {} with multiplicity {m}", g.len() - 1);
        format!("square-free parts: {}", parts.factors.iter().map(describe).collect_vec().join(", "))
    });
    Ok(parts)
}

/// The irreducible factors of a primitive square-free f, the general way.
fn split_by(method: Method, mut f: Vec<Int>, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let mut factors = Vec::from_iter(remove_x(&mut f));
    if f.len() > 1 {
        let survey = primes::Surveyor::start(&f, method, ctx)?.finish(None, ctx)?;
        factors.extend(recombine::split(f, survey, method, ctx)?);
    }
    Ok(factors)
}

/// The name under which a `stage` is explained: its own, or that of the algorithm that the user asked for.
fn step_name(method: Method, stage: &'static str) -> &'static str {
    match method {
        Method::Fastest => stage,
        Method::Subsets => Algorithm::Zassenhaus.name(),
        Method::Knapsack => Algorithm::VanHoeij.name(),
    }
}

/// Divides a square-free f by x, and returns x, if that is a factor.
fn remove_x(f: &mut Vec<Int>) -> Option<Vec<Int>> {
    f[0].is_zero().then(|| vec![f.remove(0), Int::ONE])
}
