//! Factorization over the algebraic closure of Q.
//!
//! The absolute factors of a polynomial F that is irreducible over Q are conjugate. One factor of an image modulo a
//! prime bounds their number, and suggests their field. Failing that, a smooth `point` of F lies on just one of them,
//! which is therefore defined over the field of that point (Trager, 1984; Kaltofen, 1985). F is factored over either
//! field, and the factor is then rewritten in a canonical `generator`.

mod generator;
mod lines;
mod modular;
mod point;
mod polytope;
mod tuning;

pub use generator::Conjugates;
use irred_arith::{Context, Error, Int, Result, integer};
use irred_poly::Ring;
use irred_poly::domain::{Algebraic, Integers, NumberField};
use irred_poly::sparse::Sparse;

use self::modular::ModularFactor;
use self::point::{SmoothPoint, field_of};
use self::tuning::{MOST_SEARCHED_CONJUGATES, PRIMES_PER_CONJUGATE};
use crate::{Algorithm, multivariate};

/// One absolute factor of an f that is irreducible over Q, or `None` if f is absolutely irreducible.
///
/// Costs a factorization modulo a prime, and one over the field of the factor. Fails when stopped, or at the memory
/// limit.
pub fn split(f: &Sparse<Int>, ctx: &Context) -> Result<Option<Conjugates>> {
    let most = polytope::most_conjugates(f);
    if most == 1 {
        ctx.explain("absolute", || "the vertices of the Newton polytope have coprime coordinates".to_owned());
        return Ok(None);
    }
    if let Some(conjugates) = polytope::along_segment(f, most) {
        let (degree, lead_bits) = (most as f64, integer::bits(&f.coeffs()[0]) as f64 - 1.0);
        ctx.reserve(degree * (1024.0 + degree * lead_bits / 2.0), "the field of an absolute factor")?;
        ctx.explain("absolute", || format!("the Newton polytope is a segment of {most} steps"));
        return Ok(Some(conjugates));
    }
    let image = ModularFactor::find(f, PRIMES_PER_CONJUGATE * most.min(MOST_SEARCHED_CONJUGATES) as usize, ctx)?;
    if image.as_ref().is_some_and(|image| image.count == 1) {
        return Ok(None);
    }
    let Some(point) = SmoothPoint::find(f, ctx)? else { return Ok(None) };
    let (degree, count) = (f.total_degree(), image.as_ref().map_or(point.field.degree(), |image| image.count));
    if let Some(image) = image.filter(|_| count < point.field.degree())
        && let Some(minimal) = image.field(f, ctx)?
    {
        ctx.explain("absolute", || format!("a value of the lifted factor lies in a field of degree {count}"));
        let field = field_of(&minimal);
        let factor = least_factor(&field, f, ctx)?;
        if factor.total_degree() * count as u64 == degree {
            return Conjugates::new(&field, &factor, count, ctx).map(Some);
        }
    }
    let field = &point.field;
    ctx.explain("absolute", || format!("a smooth point lies in a field of degree {}", field.degree()));
    let factor = match (count as u64 == degree).then(|| point.tangent(f, ctx)).transpose()? {
        Some(tangent) if f.map(field, |c| field.int(c)).div_exact(field, &tangent, ctx)?.is_some() => tangent,
        _ => least_factor(field, f, ctx)?,
    };
    match (degree / factor.total_degree()) as usize {
        1 => Ok(None),
        count => Conjugates::new(field, &factor, count, ctx).map(Some),
    }
}

/// A factor of least degree. It is an absolute factor if the field has any, since those all have one degree.
fn least_factor(field: &NumberField, f: &Sparse<Int>, ctx: &Context) -> Result<Sparse<Algebraic>> {
    let factors = multivariate::factor(field, &f.map(field, |c| field.int(c)), Algorithm::Auto, &ctx.quiet())?.factors;
    let least = factors.into_iter().map(|(g, _)| g).min_by_key(Sparse::total_degree);
    least.ok_or_else(|| Error::internal("a polynomial has no factor"))
}

/// Whether a non-constant f is irreducible over the algebraic closure. Most polynomials that are so cost one
/// factorization modulo a prime. Fails as [`split`] does.
pub fn is_irreducible(f: &Sparse<Int>, ctx: &Context) -> Result<bool> {
    if f.total_degree() == 1 || lines::occurring(f).count() == 1 {
        return Ok(f.total_degree() == 1);
    }
    if polytope::most_conjugates(f) > 1
        && ModularFactor::find(f, PRIMES_PER_CONJUGATE, ctx)?.is_some_and(|image| image.is_whole(f))
    {
        return Ok(true);
    }
    match &multivariate::factor(&Integers, f, Algorithm::Auto, ctx)?.factors[..] {
        [(g, 1)] => Ok(split(g, ctx)?.is_none()),
        _ => Ok(false),
    }
}
