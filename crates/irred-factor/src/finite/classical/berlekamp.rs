//! Berlekamp's method (1967, 1970): O(n³) operations in the field, and O(log q log r) products for r factors.

use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::refine;
use crate::Algorithm;
use crate::finite::edf::random_zero_divisor;
use crate::finite::frobenius::frobenius_x;

/// A basis of the Berlekamp subalgebra: the residues v with v^q = v, which are constant modulo each factor. Its
/// dimension is the number of factors.
pub fn berlekamp_basis(residues: &ResidueRing) -> Result<Vec<Poly>> {
    let ResidueRing { ring, modulus, degree: n, costs, ctx } = residues;
    ctx.reserve(3.0 * (16.0 * *n as f64 + costs.bytes) * *n as f64, "Berlekamp's matrix")?;
    let frobenius_x = modulus.multiplier(&frobenius_x(residues)?);
    // Column j of Q - I is x^(q j) - x^j.
    let (mut columns, mut power) = (Vec::new(), ring.one());
    for j in 0..*n {
        ctx.check()?;
        columns.push(ring.sub(&power, &ring.concat(&[ring.zero(), ring.one()], j)));
        power = modulus.mul_by(&power, &frobenius_x);
    }
    ring.linear_relations(&columns, ctx)
}

pub fn factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let residues = ResidueRing::new(ring, &f, ctx)?;
    let (basis, n) = (berlekamp_basis(&residues)?, residues.degree);
    ctx.explain(Algorithm::Berlekamp.name(), || {
        format!("the {n} by {n} matrix Q - I has a null space of dimension {}, the number of factors", basis.len())
    });
    let (mut pieces, mut rng) = (vec![f], ctx.rng(0));
    while pieces.len() < basis.len() {
        let separator =
            basis.iter().fold(ring.zero(), |sum, v| ring.add(&sum, &ring.mul(v, &ring.random(1, &mut rng))));
        refine(ring, &mut pieces, &random_zero_divisor(&residues, &separator, &mut rng)?, ctx)?;
    }
    Ok(pieces)
}
