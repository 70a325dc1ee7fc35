//! Rabin's method (1980): each factor of degree d is the minimal polynomial of a root found in GF(q^d).
//!
//! A root costs O(d log q) products of polynomials over that field.

use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};
use irred_poly::{FiniteField, Ring, dense};

use super::cantor_zassenhaus::ddf_by_powers;
use super::residue_field::ResidueField;
use crate::Algorithm;
use crate::finite::ddf::{DegreePart, describe};
use crate::finite::edf::random_zero_divisor;
use crate::finite::search::random_irreducible;

pub fn factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let parts = ddf_by_powers(ring, f, ctx)?;
    ctx.explain(Algorithm::Rabin.name(), || format!("roots in extensions give {}", describe(ring, &parts)));
    let mut factors = Vec::new();
    for DegreePart { product: mut rest, factor_degree } in parts {
        if ring.degree(&rest) > factor_degree {
            let residues = ResidueRing::new(ring, &random_irreducible(ring, factor_degree, false, ctx)?, ctx)?;
            let extension = ResidueField(&residues);
            while ring.degree(&rest) > factor_degree {
                let factor = minimal_polynomial(extension, find_root(extension, &rest)?)?;
                rest = ring.div_exact(&rest, &factor);
                factors.push(factor);
            }
        }
        factors.push(rest);
    }
    Ok(factors)
}

/// A root of a monic square-free f over GF(q) that has all its roots in `extension`.
fn find_root(extension: ResidueField, f: &Poly) -> Result<Poly> {
    let (coefficients, ctx) = (extension.0.ring.chunks(f, 1), extension.0.ctx);
    let mut rng = ctx.rng(coefficients.len() as u64);
    let typed_ring = extension.polynomials(coefficients.len());
    let (ring, mut f): (&dyn PolyRing, _) = (&*typed_ring, typed_ring.pack(coefficients));
    while ring.degree(&f) > 1 {
        let zero_divisor = random_zero_divisor(&ResidueRing::new(ring, &f, ctx)?, &ring.x(), &mut rng)?;
        let part = ring.gcd(&f, &zero_divisor, ctx)?;
        if (1..ring.degree(&f)).contains(&ring.degree(&part)) {
            f = if 2 * ring.degree(&part) <= ring.degree(&f) { part } else { ring.div_exact(&f, &part) };
        }
    }
    Ok(extension.neg(&typed_ring.unpack(&f)[0]))
}

/// Π (x - c) over the conjugates c of a root that generates `extension` over GF(q).
fn minimal_polynomial(extension: ResidueField, mut root: Poly) -> Result<Poly> {
    let (residues, mut product) = (extension.0, vec![extension.one()]);
    for _ in 0..residues.degree {
        product = dense::mul(&extension, &product, &[extension.neg(&root), extension.one()]);
        root = residues.pow(&root, residues.ring.order())?;
    }
    debug_assert!(product.iter().all(|c| residues.ring.degree(c) == 0));
    Ok(residues.ring.concat(&product, 1))
}
