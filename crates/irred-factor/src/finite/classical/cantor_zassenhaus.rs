//! Cantor and Zassenhaus's method (1981): O(n log q) products, and O(d log q log r) more for r factors of degree d.

use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::refine;
use crate::Algorithm;
use crate::finite::ddf::{DegreePart, describe};
use crate::finite::edf::binary_trace;

/// The DDF by one q-th power and one gcd for each degree.
pub fn ddf_by_powers(ring: &dyn PolyRing, mut f: Poly, ctx: &Context) -> Result<Vec<DegreePart>> {
    let mut residues = ResidueRing::new(ring, &f, ctx)?;
    let (mut parts, mut power, mut factor_degree) = (Vec::new(), ring.x(), 1);
    while 2 * factor_degree <= ring.degree(&f) {
        if ring.degree(&f) < residues.degree {
            residues = ResidueRing::new(ring, &f, ctx)?;
        }
        power = residues.pow(&residues.reduce(&power), ring.order())?;
        let product = ring.gcd(&f, &ring.sub(&power, &ring.x()), ctx)?;
        if ring.degree(&product) > 0 {
            f = ring.div_exact(&f, &product);
            parts.push(DegreePart { product, factor_degree });
        }
        factor_degree += 1;
    }
    if ring.degree(&f) > 0 {
        parts.push(DegreePart { factor_degree: ring.degree(&f), product: f });
    }
    Ok(parts)
}

pub fn factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let parts = ddf_by_powers(ring, f, ctx)?;
    ctx.explain(Algorithm::CantorZassenhaus.name(), || {
        format!("gcds with x^(q^d) - x find {}", describe(ring, &parts))
    });
    let (mut factors, mut rng) = (Vec::new(), ctx.rng(0));
    for DegreePart { product, factor_degree } in parts {
        let residues = ResidueRing::new(ring, &product, ctx)?;
        let mut pieces = vec![product];
        while pieces.len() * factor_degree < residues.degree {
            let random = ring.random(residues.degree, &mut rng);
            let zero_divisor = if ring.is_binary() {
                binary_trace(&residues, &random, factor_degree * ring.field_degree())?
            } else {
                ring.sub(&residues.pow(&random, &(ring.order().pow(factor_degree) >> 1))?, &ring.one())
            };
            refine(ring, &mut pieces, &zero_divisor, ctx)?;
        }
        factors.extend(pieces);
    }
    Ok(factors)
}
