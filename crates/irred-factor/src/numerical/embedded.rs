//! Roots of a polynomial over a number field in C, picked from those of its norm.
//!
//! A square-free part g of degree d has exactly d roots, all among the norm's. Every other root of the norm is ruled
//! out by a value of g that is proved not to be 0, so the d that remain are proved to be its roots.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Result};
use irred_poly::Flat;
use irred_roots::{Ball, RootSet};

use super::{Located, isolate, with_conjugates};
use crate::Algorithm;
use crate::engine::{self, Domain};

/// The value in C of each generator of a field, within 2 to the given power.
pub type Embedding<'a> = &'a (dyn Fn(f64, &Context) -> Result<Vec<Ball>> + Sync);

/// [`super::locate`] where a generator occurs in `f`.
pub(super) fn locate(
    domain: &Domain,
    embedding: Embedding<'_>,
    f: &Flat,
    var: usize,
    ctx: &Context,
) -> Result<(RootSet, Vec<Located>)> {
    let quiet = &ctx.quiet();
    let parts = engine::squarefree(domain, f, Algorithm::Auto, quiet)?.factors;
    let radical =
        parts.iter().try_fold(Flat::constant(f.nvars(), 1), |product, (g, _)| domain.mul(&product, g, ctx))?;
    let norm = norm(domain, radical, quiet)?;
    ctx.explain("norm", || format!("the roots are among those of a norm of degree {}", norm.numerator.degree(var)));
    let (mut set, _) = isolate(&norm, var, ctx)?;
    let mut located = Vec::new();
    for (g, multiplicity) in &parts {
        let (mut candidates, mut bits): (Vec<_>, f64) = (with_conjugates(&set).collect_vec(), 64.0);
        while candidates.len() as u64 > g.numerator.degree(var) {
            let mut point = vec![Ball::integer(0.into()); domain.variables(f)];
            point.extend(embedding(-bits, ctx)?);
            for (index, is_conjugate) in std::mem::take(&mut candidates) {
                set.narrow(index, set.ball(index).log2_upper().max(-1e9) - bits, ctx)?;
                point[var] = if is_conjugate { set.ball(index).conjugate() } else { set.ball(index) };
                if !value_at(g, &point, ctx)?.is_nonzero() {
                    candidates.push((index, is_conjugate));
                }
            }
            bits *= 2.0;
        }
        if candidates.len() as u64 != g.numerator.degree(var) {
            return Err(Error::internal("a polynomial has fewer roots than its degree"));
        }
        let multiplicity = multiplicity.unsigned_abs();
        located.extend(candidates.into_iter().map(|(index, is_conjugate)| Located {
            index,
            is_conjugate,
            multiplicity,
        }));
    }
    Ok((set, located))
}

/// A multiple of `f` over Q: its resultants with the relations of the generators that occur, from the last on.
///
/// # Errors
/// If the work passes a limit or is stopped.
pub fn norm(domain: &Domain, mut f: Flat, ctx: &Context) -> Result<Flat> {
    let variables = domain.variables(&f);
    for (k, relation) in domain.relations().enumerate().collect_vec().into_iter().rev() {
        if f.numerator.degree(variables + k) > 0 {
            let resultant =
                engine::resultant(&Domain::rationals(), &relation.widened(variables, 0), &f, variables + k, ctx)?;
            f = domain.normalize(resultant, ctx)?;
        }
    }
    Ok(f)
}

/// The numerator of `f` at a point with one ball for each variable and generator. Costs about a product for each term.
///
/// # Errors
/// If the run is stopped.
pub fn value_at(f: &Flat, point: &[Ball], ctx: &Context) -> Result<Ball> {
    let powers = |(var, z): (usize, &Ball)| {
        let powers = std::iter::successors(Some(z.clone()), |power| Some(power.times(z)));
        powers.take(f.numerator.degree(var) as usize).collect_vec()
    };
    let powers = point.iter().enumerate().map(powers).collect_vec();
    let mut sum = Ball::integer(0.into());
    for (term, c) in f.numerator.coeffs().iter().enumerate() {
        ctx.check()?;
        let factors = powers.iter().enumerate().filter_map(|(var, powers)| {
            f.numerator.exponent(term, var).checked_sub(1).map(|below| &powers[below as usize])
        });
        sum = sum.plus(&factors.fold(Ball::integer(c.clone()), |product, factor| product.times(factor)));
    }
    Ok(sum)
}
