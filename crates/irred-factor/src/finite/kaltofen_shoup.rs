//! The general route for a monic square-free polynomial: x^q, then DDF, then EDF (Kaltofen and Shoup, 1998).

use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::ddf::{DegreePart, ddf, describe};
use super::edf::edf;
use super::frobenius::frobenius_x;
use crate::Algorithm;

/// The irreducible factors of f, whose degrees are multiples of `degree_step`.
pub fn factors(ring: &dyn PolyRing, f: Poly, degree_step: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let step = Algorithm::KaltofenShoup.name();
    let _timer = ctx.timed(step);
    if ring.degree(&f) == degree_step {
        ctx.explain(step, || format!("a square-free part of degree {degree_step} is irreducible"));
        return Ok(vec![f]);
    }
    let residues = ResidueRing::new(ring, &f, ctx)?;
    let frobenius_x = frobenius_x(&residues)?;
    let parts = ddf(residues, &f, &frobenius_x, degree_step)?;
    ctx.explain(step, || format!("baby steps and giant steps find {}", describe(ring, &parts)));
    let mut factors = Vec::new();
    for DegreePart { product, factor_degree } in parts {
        if ring.degree(&product) == factor_degree {
            factors.push(product);
            continue;
        }
        ctx.explain("equal-degree", || format!("random traces split the factors of degree {factor_degree}"));
        factors.extend(edf(ring, product, factor_degree, &frobenius_x, ctx)?);
    }
    Ok(factors)
}

/// The linear factors of f: those of gcd(f, x^q - x).
pub fn linear_factors(ring: &dyn PolyRing, f: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let frobenius_x = frobenius_x(&ResidueRing::new(ring, f, ctx)?)?;
    let product = ring.gcd(f, &ring.sub(&frobenius_x, &ring.x()), ctx)?;
    ctx.explain("roots", || format!("the gcd with x^q - x has degree {}", ring.degree(&product)));
    if ring.degree(&product) == 0 { Ok(Vec::new()) } else { edf(ring, product, 1, &frobenius_x, ctx) }
}
