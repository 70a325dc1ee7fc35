//! The choice of route for a monic polynomial of positive degree.

use irred_arith::integer::word_gcd;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing};

use super::squarefree::{Powers, factor_each_part};
use super::subfield::degree_of_definition;
use super::tuning::{cyclotomic_pays, norm_pays};
use super::{classical, cyclotomic, irreducible, kaltofen_shoup, norm, quadratic};
use crate::Algorithm;

/// The irreducible factors of f with their multiplicities.
pub fn factor(ring: &dyn PolyRing, f: Poly, algorithm: Algorithm, ctx: &Context) -> Result<Powers> {
    factor_each_part(ring, f, ctx, &|part, _| match algorithm {
        Algorithm::Auto => factor_squarefree(ring, part, ctx),
        Algorithm::KaltofenShoup => kaltofen_shoup::factors(ring, part, 1, ctx),
        _ => classical::factors(ring, part, algorithm, ctx),
    })
}

fn factor_squarefree(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Vec<Poly>> {
    if cyclotomic_pays(ring)
        && let Some(indices) = cyclotomic::indices(ring, &f, ctx)?
    {
        return cyclotomic::factors(ring, &indices, ctx);
    }
    let (k, n) = (ring.field_degree(), ring.degree(&f));
    let is_quadratic = n == 2 && quadratic::pays(ring);
    if k > 1 && norm_pays(ring, 1, n) && !(is_quadratic && k == 2) {
        let s = degree_of_definition(ring, &f, ctx)?;
        if norm_pays(ring, s, n) {
            return norm::factors(ring, f, s, ctx);
        }
    }
    if is_quadratic {
        ctx.explain("quadratic", || "the square root of the discriminant decides".to_owned());
        return quadratic::factors(ring, f, &mut ctx.rng(2), ctx);
    }
    kaltofen_shoup::factors(ring, f, 1, ctx)
}

/// The linear factors of f with their multiplicities.
pub fn linear_factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Powers> {
    factor_each_part(ring, f, ctx, &|part, _| {
        if ring.degree(&part) <= 2 {
            let factors = factor_squarefree(ring, part, ctx)?;
            return Ok(factors.into_iter().filter(|factor| ring.degree(factor) == 1).collect_vec());
        }
        let is_large_extension = ring.field_degree() > 1 && norm_pays(ring, 1, ring.degree(&part));
        match is_large_extension.then(|| ring.prime_coefficients(&part)).flatten() {
            Some(coefficients) => norm::linear_factors(ring, &coefficients, ctx),
            None => kaltofen_shoup::linear_factors(ring, &part, ctx),
        }
    })
}

/// Whether f is irreducible. Over GF(p^k), one over GF(p) is so exactly if it is there and its degree is prime to k.
pub fn is_irreducible(ring: &dyn PolyRing, f: &Poly, ctx: &Context) -> Result<bool> {
    let k = ring.field_degree();
    let Some(coefficients) = (k > 1).then(|| ring.prime_coefficients(f)).flatten() else {
        return irreducible::is_irreducible(ring, f, ctx);
    };
    let prime_field = ring.prime_field();
    let prime_ring = prime_field.polynomials(coefficients.len());
    Ok(word_gcd(ring.degree(f) as u64, k as u64) == 1
        && irreducible::is_irreducible(&*prime_ring, &prime_ring.element(&coefficients, 1), ctx)?)
}
