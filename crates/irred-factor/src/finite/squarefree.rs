//! Square-free decomposition in characteristic p (Yun, 1976; Gianni and Trager, 1996).

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Result};
use irred_poly::representation::{Poly, PolyRing};

use super::frobenius::conjugate;
use super::tuning::SQUAREFREE_DESCENT_DEGREE;

/// Monic coprime polynomials, each with its multiplicity.
pub type Powers = Vec<(Poly, usize)>;

/// The factors that `method` finds in each square-free part of a monic f, given that part and its multiplicity.
pub fn factor_each_part(
    ring: &dyn PolyRing,
    f: Poly,
    ctx: &Context,
    method: &dyn Fn(Poly, usize) -> Result<Vec<Poly>>,
) -> Result<Powers> {
    let mut factors = Vec::new();
    for (part, multiplicity) in decompose(ring, f, ctx)? {
        ctx.explain("squarefree", || {
            format!("the part of multiplicity {multiplicity} has degree {}", ring.degree(&part))
        });
        factors.extend(method(part, multiplicity)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

/// The square-free parts of a monic f.
pub fn decompose(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Powers> {
    if ring.degree(&f) == 0 {
        return Ok(Vec::new());
    }
    let descends = ring.field_degree() > 1 && ring.degree(&f) >= SQUAREFREE_DESCENT_DEGREE;
    if let Some(coefficients) = descends.then(|| ring.prime_coefficients(&f)).flatten() {
        // A polynomial over GF(p) has the same parts there.
        let prime_field = ring.prime_field();
        let prime_ring = &*prime_field.polynomials(coefficients.len());
        let parts = decompose(prime_ring, prime_ring.element(&coefficients, 1), ctx)?;
        return Ok(parts.iter().map(|(part, e)| (ring.element(&prime_ring.coordinates(part), 1), *e)).collect_vec());
    }
    let derivative = ring.derivative(&f);
    let mut repeated = ring.gcd(&f, &derivative, ctx)?;
    if ring.degree(&repeated) == 0 {
        return Ok(vec![(f, 1)]);
    }
    let parts = yun(ring, ring.div_exact(&f, &repeated), ring.div_exact(&derivative, &repeated), ctx)?;
    if parts.iter().map(|(part, multiplicity)| ring.degree(part) * multiplicity).sum::<usize>() == ring.degree(&f) {
        return Ok(parts);
    }
    // Yun's method saw the multiplicities modulo p. What it left is a p-th power, so p is at most the degree.
    let p = usize::try_from(ring.characteristic()).map_err(|_| Error::internal("Yun's method missed a factor"))?;
    for (part, multiplicity) in parts.iter().filter(|(_, multiplicity)| *multiplicity > 1) {
        repeated = ring.div_exact(&repeated, &pow(ring, part, multiplicity - 1, ctx)?);
    }
    let pth_root = conjugate(ring, &ring.deflate(&repeated, p), ring.field_degree() - 1, ctx)?;
    merge(ring, parts, decompose(ring, pth_root, ctx)?, p, ctx)
}

/// The factors of f by their multiplicity modulo p, from f and f' over their gcd. Those of residue 0 are left out.
fn yun(ring: &dyn PolyRing, mut rest: Poly, mut derivative: Poly, ctx: &Context) -> Result<Powers> {
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while ring.degree(&rest) > 0 {
        ctx.check()?;
        multiplicity += 1;
        derivative = ring.sub(&derivative, &ring.derivative(&rest));
        let part = ring.gcd(&rest, &derivative, ctx)?;
        if ring.degree(&part) > 0 {
            rest = ring.div_exact(&rest, &part);
            derivative = ring.div_exact(&derivative, &part);
            parts.push((part, multiplicity));
        }
    }
    Ok(parts)
}

/// The square-free parts of u v^p, from those of u, whose multiplicities are below p, and those of v.
fn merge(ring: &dyn PolyRing, mut of_u: Powers, of_v: Powers, p: usize, ctx: &Context) -> Result<Powers> {
    let mut merged = Vec::new();
    for (mut v_part, quotient) in of_v {
        for (u_part, remainder) in &mut of_u {
            let common = ring.gcd(u_part, &v_part, ctx)?;
            *u_part = ring.div_exact(u_part, &common);
            v_part = ring.div_exact(&v_part, &common);
            merged.push((common, p * quotient + *remainder));
        }
        merged.push((v_part, p * quotient));
    }
    of_u.extend(merged);
    of_u.retain(|(part, _)| ring.degree(part) > 0);
    Ok(of_u)
}

/// f to a positive power.
fn pow(ring: &dyn PolyRing, f: &Poly, exponent: usize, ctx: &Context) -> Result<Poly> {
    (0..exponent.ilog2()).rev().try_fold(f.clone(), |power, bit| {
        ctx.check()?;
        let square = ring.mul(&power, &power);
        Ok(if exponent >> bit & 1 == 1 { ring.mul(&square, f) } else { square })
    })
}
