//! Factorization over the algebraic closure of Q.
//!
//! The absolute factors of a polynomial F that is irreducible over Q are conjugate. A smooth point of F lies on just
//! one of them, which is therefore defined over the field of that point (Trager, 1984; Kaltofen, 1985). So F is
//! factored over the field of one smooth point, and the factor is then rewritten over the field of its coefficients.

mod generator;
mod irreducible;
mod point;

pub use generator::Conjugates;
use irred_arith::{Context, Error, Int, Result};
use irred_poly::Ring;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use self::point::Point;
use crate::{Algorithm, multivariate};

/// One absolute factor of an f that is irreducible over Q, or `None` if f is absolutely irreducible.
///
/// Costs a factorization over a field whose degree is at most the least degree of f in a variable. Fails when
/// stopped, or at the memory limit.
pub fn split(f: &Sparse<Int>, ctx: &Context) -> Result<Option<Conjugates>> {
    let most = irreducible::most_conjugates(f);
    if most == 1 {
        ctx.explain("absolute", || "the vertices of the Newton polytope have coprime coordinates".to_owned());
        return Ok(None);
    }
    if irreducible::has_irreducible_image(f, ctx)? {
        return Ok(None);
    }
    let Some(point) = Point::find(f, ctx)? else { return Ok(None) };
    let field = &point.field;
    ctx.explain("absolute", || format!("a smooth point lies in a field of degree {}", field.degree()));
    let over_field = f.map(field, |c| field.int(c));
    let mut factor = (most == f.total_degree()).then(|| point.tangent(f, ctx)).transpose()?;
    if let Some(tangent) = factor.as_ref().filter(|_| occurring(f).count() > 1)
        && over_field.div_exact(field, tangent, ctx)?.is_none()
    {
        factor = None;
    }
    if factor.is_none() {
        // The absolute factors have one degree, and at least one of them is a factor over this field.
        let factors = multivariate::factor(field, &over_field, Algorithm::Auto, &ctx.quiet())?.factors;
        factor = factors.into_iter().map(|(g, _)| g).min_by_key(Sparse::total_degree);
    }
    let factor = factor.ok_or_else(|| Error::internal("a polynomial has no factor"))?;
    match (f.total_degree() / factor.total_degree()) as usize {
        1 => Ok(None),
        count => Conjugates::new(field, &factor, count, ctx).map(Some),
    }
}

/// Whether a non-constant f is irreducible over the algebraic closure. Most polynomials that are so cost one
/// factorization modulo a prime. Fails as [`split`] does.
pub fn is_irreducible(f: &Sparse<Int>, ctx: &Context) -> Result<bool> {
    if f.total_degree() == 1 || occurring(f).count() == 1 {
        return Ok(f.total_degree() == 1);
    }
    if irreducible::has_irreducible_image(f, ctx)? {
        return Ok(true);
    }
    match &multivariate::factor(&Integers, f, Algorithm::Auto, ctx)?.factors[..] {
        [(g, 1)] => Ok(split(g, ctx)?.is_none()),
        _ => Ok(false),
    }
}

fn occurring(f: &Sparse<Int>) -> impl Iterator<Item = usize> {
    (0..f.nvars()).filter(|&var| f.degree(var) > 0)
}

/// A variable of least positive degree.
fn main_variable(f: &Sparse<Int>) -> usize {
    occurring(f).min_by_key(|&var| f.degree(var)).unwrap_or(0)
}

/// The dense polynomial in `main` that f becomes when each other variable takes its value in `point`.
fn restricted<R: Ring>(ring: &R, f: &Sparse<R::Elem>, main: usize, point: &[R::Elem]) -> Vec<R::Elem> {
    let others = (0..f.nvars()).filter(|&var| var != main);
    others.fold(f.clone(), |f, var| f.evaluate(ring, var, &point[var])).to_dense(ring, main)
}
