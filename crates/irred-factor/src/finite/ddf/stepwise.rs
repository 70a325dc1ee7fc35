//! The DDF for short polynomials, with one application of the Frobenius map for each degree.

use irred_arith::Result;
use irred_poly::representation::{Poly, ResidueRing};

use super::{DegreePart, interval_length, push_part};
use crate::finite::frobenius::{Frobenius, pth_power_cost};

/// [`super::ddf`], given x_1.
pub fn ddf(residues: &ResidueRing, f: &Poly, x_1: Poly, degree_step: usize) -> Result<Vec<DegreePart>> {
    let ResidueRing { ring, ctx, costs, .. } = *residues;
    let (x, e) = (residues.x(), degree_step * ring.field_degree());
    let (mut rest, mut x_i, mut searched) = (f.clone(), x_1.clone(), 0);
    let (mut map, mut parts, mut differences) = (None, Vec::new(), Vec::new());
    // Where the map is dear, the first degree goes alone: what it leaves may be irreducible.
    let is_dear = pth_power_cost(residues) * e as f64 > costs.gcd;
    loop {
        let limit = ring.degree(&rest) / degree_step / 2;
        if searched >= limit {
            push_part(ring, &mut parts, rest, usize::MAX);
            return Ok(parts);
        }
        let end = if searched == 0 && is_dear { 1 } else { limit.min(searched + interval_length(residues, searched)) };
        differences.clear();
        for degree in searched + 1..=end {
            if degree > 1 {
                let map = match &mut map {
                    Some(map) => map,
                    empty => empty.insert(Frobenius::new(residues, &x_1, e, limit - 1)?),
                };
                x_i = map.apply(residues, &x_i)?;
            }
            differences.push(ring.sub(&x_i, &x));
        }
        // Each degree up to half of `end` has a multiple in the upper half.
        let (last, others) = (&differences[end - searched - 1], (end / 2).saturating_sub(searched)..end - searched - 1);
        let interval = differences[others].iter().fold(last.clone(), |product, next| residues.mul(&product, next));
        let found = ring.gcd(&rest, &interval, ctx)?;
        if ring.degree(&found) > 0 {
            rest = ring.div_exact(&rest, &found);
            separate(residues, found, &differences, searched, degree_step, &mut parts)?;
        }
        searched = end;
    }
}

/// Adds the parts of g, given x_i - x for each degree i after `searched` that its factors can have.
fn separate(
    residues: &ResidueRing,
    mut g: Poly,
    differences: &[Poly],
    searched: usize,
    degree_step: usize,
    parts: &mut Vec<DegreePart>,
) -> Result<()> {
    let ring = residues.ring;
    let highest = (searched + differences.len()) * degree_step;
    for (difference, degree) in differences.iter().zip((searched + 1..).map(|i| i * degree_step)) {
        if degree == highest || ring.degree(&g) < 2 * degree {
            break;
        }
        let part = ring.gcd(&g, difference, residues.ctx)?;
        if ring.degree(&part) > 0 {
            g = ring.div_exact(&g, &part);
            push_part(ring, parts, part, degree);
        }
    }
    push_part(ring, parts, g, highest);
    Ok(())
}
