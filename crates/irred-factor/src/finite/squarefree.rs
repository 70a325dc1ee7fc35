//! Square-free decomposition in characteristic p (Yun, 1976; Gianni and Trager, 1996).

use irred_arith::{Context, Result};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring, dense};

pub fn derivative<R: Representation>(ring: &R, f: &R::Poly) -> R::Poly {
    ring.pack(dense::derivative(ring.field(), &ring.unpack(f)))
}

/// The square-free parts of a monic f, with their multiplicities.
pub fn decompose<R: Representation>(ring: &R, f: R::Poly, ctx: &Context) -> Result<Vec<(R::Poly, usize)>> {
    if ring.degree(&f) == 0 {
        return Ok(Vec::new());
    }
    let slope = derivative(ring, &f);
    let mut repeated = ring.gcd(&f, &slope, ctx)?;
    if ring.degree(&repeated) == 0 {
        return Ok(vec![(f, 1)]);
    }
    let mut parts = yun(ring, ring.quotient(&f, &repeated), ring.quotient(&slope, &repeated), ctx)?;
    if parts.iter().map(|(part, residue)| ring.degree(part) * residue).sum::<usize>() == ring.degree(&f) {
        return Ok(parts);
    }
    // Yun's method saw the multiplicities modulo p. What it left is a p-th power, so p is at most the degree.
    let (field, p) = (ring.field(), usize::try_from(ring.field().characteristic()).unwrap_or(usize::MAX));
    for (part, residue) in parts.iter().filter(|(_, residue)| *residue > 1) {
        repeated = ring.quotient(&repeated, &power(ring, part, residue - 1, ctx)?);
    }
    let root = ring
        .unpack(&repeated)
        .iter()
        .step_by(p)
        .map(|c| ctx.check().map(|()| field.pth_root(c)))
        .collect::<Result<_>>()?;
    let mut merged = Vec::new();
    for (mut outer, multiplicity) in decompose(ring, ring.pack(root), ctx)? {
        for (part, residue) in &mut parts {
            let common = ring.gcd(part, &outer, ctx)?;
            (*part, outer) = (ring.quotient(part, &common), ring.quotient(&outer, &common));
            merged.push((common, p * multiplicity + *residue));
        }
        merged.push((outer, p * multiplicity));
    }
    parts.extend(merged);
    parts.retain(|(part, _)| ring.degree(part) > 0);
    Ok(parts)
}

/// The factors of f by their multiplicity modulo p, from f and f' over their gcd. Those of residue 0 are left out.
fn yun<R: Representation>(
    ring: &R,
    mut rest: R::Poly,
    mut slope: R::Poly,
    ctx: &Context,
) -> Result<Vec<(R::Poly, usize)>> {
    let (mut parts, mut residue) = (Vec::new(), 0);
    while ring.degree(&rest) > 0 {
        ctx.check()?;
        residue += 1;
        slope = ring.sub(&slope, &derivative(ring, &rest));
        let part = ring.gcd(&rest, &slope, ctx)?;
        if ring.degree(&part) > 0 {
            (rest, slope) = (ring.quotient(&rest, &part), ring.quotient(&slope, &part));
            parts.push((part, residue));
        }
    }
    Ok(parts)
}

fn power<R: Representation>(ring: &R, f: &R::Poly, exponent: usize, ctx: &Context) -> Result<R::Poly> {
    (0..exponent.ilog2()).rev().try_fold(f.clone(), |power, bit| {
        ctx.check()?;
        let square = ring.mul(&power, &power);
        Ok(if exponent >> bit & 1 == 1 { ring.mul(&square, f) } else { square })
    })
}
