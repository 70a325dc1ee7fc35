//! The copy of GF(p^d) inside a field GF(p)\[x\] / (g).

use irred_arith::{Context, Error, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use crate::finite::frobenius::{frobenius_x, iterated_frobenius_x, trace};

/// GF(p)(α) for a residue α of degree d over GF(p).
pub struct Subfield<'a> {
    ring: &'a dyn PolyRing,
    /// α^0 to α^(d-1).
    pub basis: Vec<Poly>,
    /// That of α over GF(p).
    pub minimal_polynomial: Poly,
}

/// a^0 to a^(count-1), for a positive count.
pub fn powers(residues: &ResidueRing, a: &Poly, count: usize) -> Result<Vec<Poly>> {
    let (multiplier, mut powers) = (residues.modulus.multiplier(a), vec![residues.ring.one()]);
    for i in 1..count {
        residues.ctx.check()?;
        powers.push(residues.modulus.mul_by(&powers[i - 1], &multiplier));
    }
    Ok(powers)
}

impl<'a> Subfield<'a> {
    /// The subfield modulo a monic irreducible g, for a divisor d > 1 of its degree. α is x, or a random trace.
    pub fn new(ring: &'a dyn PolyRing, g: &Poly, d: usize, ctx: &Context) -> Result<Self> {
        let residues = ResidueRing::new(ring, g, ctx)?;
        let n = residues.degree;
        ctx.reserve(d as f64 * (32.0 * n as f64 + 4.0 * residues.costs.bytes), "the basis of a subfield")?;
        if n == d {
            return Ok(Self { ring, basis: powers(&residues, &residues.x(), d)?, minimal_polynomial: g.clone() });
        }
        let x_image = iterated_frobenius_x(&residues, &frobenius_x(&residues)?, 1, d)?;
        let mut rng = ctx.rng(n as u64);
        loop {
            let alpha = trace(&residues, &x_image, d, &ring.random(n, &mut rng), n / d)?;
            let mut basis = powers(&residues, &alpha, d + 1)?;
            // An α in a smaller field has more relations.
            if let Ok([minimal_polynomial]) = <[Poly; 1]>::try_from(ring.linear_relations(&basis, ctx)?) {
                basis.truncate(d);
                return Ok(Self { ring, basis, minimal_polynomial });
            }
        }
    }

    /// The minimal polynomial Σ c_ij α^j x^i of x over the subfield, as Σ c_ij x^(d i + j). O(n³) operations in GF(p).
    pub fn relative_minimal_polynomial(&self, g: &Poly, ctx: &Context) -> Result<Poly> {
        let residues = ResidueRing::new(self.ring, g, ctx)?;
        let (n, d, x) = (residues.degree, self.basis.len(), residues.x());
        ctx.reserve(n as f64 * (32.0 * n as f64 + 4.0 * residues.costs.bytes), "a minimal polynomial")?;
        let mut monomials = self.basis.clone();
        for i in d..=n {
            monomials.push(residues.modulus.mul_linear(&monomials[i - d], &x));
        }
        let relation = self.ring.linear_relations(&monomials, ctx)?.pop();
        relation.ok_or_else(|| Error::internal("more residues than the degree are independent"))
    }
}
