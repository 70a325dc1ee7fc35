//! Routes that use the shape of a polynomial. Each is exact: a wrong guess at the shape costs only time.

mod capelli;
mod centre;
mod cyclotomic;

use irred_arith::integer::bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};
use irred_poly::integral::{deflate, inflate, split_content, stride};

use self::capelli::Capelli;
use self::centre::Centre;
use super::local::LocalFactorization;
use super::primes::Surveyor;
use super::{complex, quadratic, recombine, remove_x, small_factors, tuning};
use crate::recombination::Method;
use crate::recombination::capelli::split_inflated;

/// The irreducible factors of a primitive square-free f with a positive leading coefficient.
pub(super) fn split(mut f: Vec<Int>, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    if let Some(centre) = (f.len() > tuning::SHAPE_DEGREE).then(|| Centre::find(&f)).flatten() {
        ctx.explain("centre", || format!("the roots are symmetric about {centre}, which becomes the origin"));
        let factors = split(centre.enter(&f, ctx)?, ctx)?;
        return if factors.len() == 1 {
            Ok(vec![f])
        } else {
            factors.iter().map(|g| centre.leave(g, ctx)).try_collect_vec()
        };
    }
    let mut factors = Vec::from_iter(remove_x(&mut f));
    let k = if f.len() > 3 { stride(&f) } else { 1 };
    if k > 1 {
        ctx.explain("deflation", || format!("degree {} is a polynomial in x^{k}", f.len() - 1));
        f = deflate(&f, k);
    }
    if (f.len() - 1) * k >= tuning::SHAPE_DEGREE {
        factors.extend(cyclotomic::remove(&mut f, k, ctx)?);
    }
    if f.len() > 1 && k > 1 {
        for g in split(f, ctx)? {
            factors.extend(split_inflated(&g, k, &Int::ZERO, &|g, q| proper_factors(g, q, ctx))?);
        }
    } else if f.len() > 1 {
        factors.extend(split_plain(f, None, ctx)?);
    }
    Ok(factors)
}

/// The irreducible factors of g(x^q) for an irreducible g and a prime q, unless there is only one.
fn proper_factors(g: &[Int], q: usize, ctx: &Context) -> Result<Option<Vec<Vec<Int>>>> {
    let mut capelli = Capelli::new(g, q);
    if capelli.before_factoring(ctx)? {
        return Ok(None);
    }
    Ok(Some(split_plain(inflate(g, q), Some(&mut capelli), ctx)?).filter(|factors| factors.len() > 1))
}

/// As [`split`], for an f with f(0) not 0 that has no shape, or is the g(x^q) of a test of Capelli's that is still open.
fn split_plain(f: Vec<Int>, mut capelli: Option<&mut Capelli>, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    if f.len() <= 3 {
        return Ok(quadratic::factor(f, ctx).into_iter().map(|(g, _)| g).collect_vec());
    }
    if let Some(factors) = complex::split(&f, ctx)? {
        return Ok(factors);
    }
    // A factor g is recovered as lc(f) g / lc(g), so the smaller end should lead.
    let reverse = bits(&f[f.len() - 1]) > bits(&f[0]) + tuning::REVERSAL_BITS;
    let turn = |g: Vec<Int>| if reverse { split_content(g.into_iter().rev().collect_vec()).1 } else { g };
    if reverse {
        ctx.explain("reversal", || "the leading coefficient is the larger end, so x becomes 1/x".to_owned());
    }
    let f = turn(f);
    let started = Surveyor::start(&f, Method::Fastest, ctx)?;
    let mut factors = Vec::new();
    if capelli.is_none()
        && let Some(divisors) = small_factors::divisors(&f, &started.best, ctx)?
    {
        for g in divisors {
            factors.extend(split_plain(g, None, ctx)?);
        }
    } else {
        let known = capelli.as_ref().map(|test| test.degrees());
        let survey = started.finish(known, ctx)?;
        let mut proves =
            |local: &LocalFactorization| capelli.as_mut().map_or(Ok(false), |test| test.before_lifting(local, ctx));
        factors = recombine::split_unless(f, survey, Method::Fastest, &mut proves, ctx)?;
    }
    Ok(factors.into_iter().map(turn).collect_vec())
}
