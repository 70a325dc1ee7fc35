//! Splitting fields of polynomials in one variable.
//!
//! Over a finite field the degree is the lcm of those of the factors. Otherwise `survey` bounds the degree from the
//! Frobenius elements, and the field comes from the p-adic roots (`orbit`) or from adjoining one root after another.

mod orbit;
mod survey;

use irred_arith::integer::word_gcd;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Error, Result};
use irred_poly::Flat;
use irred_poly::domain::Integers;

use self::survey::Survey;
use super::{Domain, Factorization, factor, find_irreducible, order};
use crate::Algorithm;

/// The splitting field of `f`, which has the generators of `domain` and then its own, and the linear factors there.
/// If `f` splits as it stands, that is [`factor`]; otherwise the factors are monic. `algorithm` finds the factors over
/// `domain`.
///
/// # Errors
/// If `f` has several variables, or `algorithm` does not apply. A limit error if the field is too large.
pub fn factor_split(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<(Domain, Factorization)> {
    let occurring = domain.occurring(f);
    if occurring.len() > 1 {
        return Err(Error::invalid("a splitting field needs a polynomial in one variable"));
    }
    let mut found = factor(domain, f, algorithm, ctx)?;
    if found.factors.iter().all(|(g, _)| domain.total_degree(g) == 1) {
        return Ok((domain.clone(), found));
    }
    found.make_monic(domain, ctx)?;
    // From here on the one variable stands alone before the generators.
    let (var, variables) = (occurring[0], domain.variables(f));
    let alone: Vec<usize> = (0..f.nvars()).map(|k| (k + 1).saturating_sub(variables)).collect_vec();
    let parts = found.factors.iter().map(|(g, m)| (renamed(g, 1 + domain.generators(), &alone), *m)).collect_vec();
    let (field, linear) = ctx.with_threads(|| split(domain, parts, ctx))?;
    ctx.explain("splitting-field", || format!("the splitting field has degree {}", field.degree() / domain.degree()));
    let (added, width) = (field.generators() - domain.generators(), variables + field.generators());
    let back: Vec<usize> = std::iter::once(var).chain(variables..width).collect_vec();
    let mut factors = linear.iter().map(|(g, m)| (renamed(g, width, &back), *m)).collect_vec();
    order::sort_factors(&field, &mut factors);
    Ok((field, Factorization { unit: found.unit.widened(0, added), factors }))
}

/// Monic irreducible polynomials in one variable, with their multiplicities.
type Parts = Vec<(Flat, i64)>;

fn renamed(f: &Flat, nvars: usize, targets: &[usize]) -> Flat {
    Flat { numerator: f.numerator.rename(&Integers, nvars, targets), denominator: f.denominator.clone() }
}

fn degree(f: &Flat) -> usize {
    f.numerator.degree(0) as usize
}

fn split(domain: &Domain, parts: Parts, ctx: &Context) -> Result<(Domain, Parts)> {
    if !domain.characteristic().is_zero() {
        return over_finite_field(domain, parts, ctx);
    }
    let mut survey = Survey::new(domain, &parts, ctx)?;
    let prime = survey.splitting_prime(ctx)?;
    if domain.generators() > 0 || survey.one_root_may_suffice() {
        return by_tower(domain.clone(), parts, ctx);
    }
    orbit::split(&parts, prime, ctx)
}

fn over_finite_field(domain: &Domain, parts: Parts, ctx: &Context) -> Result<(Domain, Parts)> {
    let lcm = parts.iter().fold(1, |lcm, (g, _)| saturating_lcm(lcm, degree(g) as u64));
    let words = lcm as f64 * (domain.degree() * domain.characteristic().limb_count()) as f64;
    // The roots, and the table of powers that a Frobenius map of the field takes.
    let roots = parts.iter().map(|(g, _)| degree(g)).sum::<usize>() as f64;
    ctx.reserve(words * (128.0 * roots + 8.0 * lcm as f64), &format!("a splitting field of degree {lcm}"))?;
    let defining = match parts.iter().find(|(g, _)| degree(g) as u64 == lcm) {
        Some((g, _)) => g.clone(),
        // No result depends on the seed.
        None => find_irreducible(domain, lcm as usize, false, &Context { seed: 0, ..ctx.quiet() })?,
    };
    let field = domain.adjoin_irreducible(&defining, ctx)?;
    let parts = factored_over(&field, parts, ctx)?;
    if parts.iter().any(|(g, _)| degree(g) > 1) {
        return Err(Error::internal("a polynomial does not split over the field of its factors' degrees"));
    }
    Ok((field, parts))
}

fn saturating_lcm(a: u64, b: u64) -> u64 {
    a.saturating_mul(b / word_gcd(a, b))
}

/// Adjoins a root of a factor of the highest degree, until all are linear.
fn by_tower(mut field: Domain, mut parts: Parts, ctx: &Context) -> Result<(Domain, Parts)> {
    while let Some((g, _)) = parts.iter().filter(|(g, _)| degree(g) > 1).max_by_key(|(g, _)| degree(g)) {
        ctx.explain("tower", || format!("a root of a factor of degree {} is adjoined", degree(g)));
        field = field.adjoin_irreducible(g, ctx)?;
        parts = factored_over(&field, parts, ctx)?;
    }
    Ok((field, parts))
}

/// The factors of the parts over `field`, which has one generator more than they have.
fn factored_over(field: &Domain, parts: Parts, ctx: &Context) -> Result<Parts> {
    let mut refined = Vec::new();
    for (g, multiplicity) in parts {
        let factors = factor(field, &g.widened(0, 1), Algorithm::Auto, &ctx.quiet())?.factors;
        refined.extend(factors.into_iter().map(|(h, _)| (h, multiplicity)));
    }
    Ok(refined)
}

/// Refuses a splitting field of a number field that has at least this `degree` over Q, and holds `roots` roots.
///
/// Each root has `degree` coordinates over a divisor of the square root of a discriminant, of some `degree`² bits.
fn reserve(degree: f64, roots: usize, ctx: &Context) -> Result<()> {
    let what = format!("a splitting field of degree {:.0} or more", degree.min(1e15));
    ctx.reserve(degree.min(1e15).powi(3) * (roots.min(8) as f64) / 2.0, &what)
}
