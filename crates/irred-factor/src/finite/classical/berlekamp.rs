//! Berlekamp's method (1967, 1970): O(n³) operations in the field, and O(log q log r) products for r factors.

use irred_arith::{Context, Result};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring, dense, matrix};

use super::refine;
use crate::Algorithm;
use crate::finite::equal::halver;
use crate::finite::quotient::Quotient;

/// A basis of the residues v with v^q = v, which are constant modulo each factor. There is one for each factor.
pub fn fixed_residues<R: Representation>(quotient: &Quotient<R>) -> Result<Vec<R::Poly>> {
    let Quotient { ring, modulus, degree: n, ctx, .. } = quotient;
    let field = ring.field();
    let entry_bytes = size_of::<R::Elem>() as f64 + quotient.costs.bytes / *n as f64;
    ctx.reserve(2.0 * entry_bytes * (*n as f64).powi(2), "Berlekamp's matrix")?;
    let (image, mut power) = (ring.multiplier(modulus, &quotient.frobenius()?), quotient.one());
    // Column j is x^(q j) - x^j.
    let mut entries = vec![field.zero(); n * n];
    for j in 0..*n {
        ctx.check()?;
        ring.unpack(&power).iter().enumerate().for_each(|(i, c)| entries[i * n + j] = c.clone());
        field.sub_assign(&mut entries[j * n + j], &field.one());
        power = ring.mul_by(modulus, &power, &image);
    }
    let basis = matrix::null_space(field, &entries, *n, *n, ctx)?;
    Ok(basis.into_iter().map(|vector| ring.pack(dense::trimmed(field, vector))).collect())
}

pub fn factors<R: Representation>(ring: &R, f: R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let quotient = Quotient::new(ring, &f, ctx)?;
    let (basis, n) = (fixed_residues(&quotient)?, quotient.degree);
    ctx.explain(Algorithm::Berlekamp.name(), || {
        format!("the {n} by {n} matrix Q - I has a null space of dimension {}, the number of factors", basis.len())
    });
    let (mut pieces, mut rng) = (vec![f], ctx.rng(0));
    while pieces.len() < basis.len() {
        let terms = basis.iter().map(|v| ring.mul(v, &ring.constant(ring.field().random(&mut rng))));
        let values = terms.fold(ring.pack(Vec::new()), |sum, term| ring.add(&sum, &term));
        refine(ring, &mut pieces, &halver(&quotient, &values, &mut rng)?, ctx)?;
    }
    Ok(pieces)
}
