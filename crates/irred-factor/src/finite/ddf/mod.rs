//! Distinct-degree factorization (DDF).
//!
//! With x_i = x^(q^i), an irreducible polynomial divides x_a - x_b exactly if its degree divides a - b. Where all
//! degrees are multiples of a known `degree_step`, indices and degrees are counted in such steps.

mod bsgs;
mod stepwise;

use irred_arith::Result;
use irred_arith::lean::CollectVec;
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::frobenius::iterated_frobenius_x;
use super::tuning::prefers_stepwise_ddf;

/// All the irreducible factors of one degree.
pub struct DegreePart {
    pub product: Poly,
    pub factor_degree: usize,
}

/// The parts of the monic square-free f, by rising degree, given x^q. `residues` is modulo f.
///
/// `degree_step` divides the degree of each factor. About n / 3 products and √n compositions.
pub fn ddf(residues: ResidueRing, f: &Poly, frobenius_x: &Poly, degree_step: usize) -> Result<Vec<DegreePart>> {
    let ResidueRing { ring, degree, .. } = residues;
    let x_1 = match degree_step {
        1 => frobenius_x.clone(),
        _ => iterated_frobenius_x(&residues, frobenius_x, ring.field_degree(), degree_step)?,
    };
    if x_1 == residues.x() {
        return Ok(vec![DegreePart { product: f.clone(), factor_degree: degree_step }]);
    }
    if prefers_stepwise_ddf(degree / degree_step, residues.costs.bytes) {
        return stepwise::ddf(&residues, f, x_1, degree_step);
    }
    bsgs::ddf(residues, f, x_1, degree_step)
}

/// Adds `product` unless it is 1. It is irreducible, or its factors have the degree `highest`.
fn push_part(ring: &dyn PolyRing, parts: &mut Vec<DegreePart>, product: Poly, highest: usize) {
    let degree = ring.degree(&product);
    if degree > 0 {
        debug_assert!(degree <= highest || degree.is_multiple_of(highest));
        parts.push(DegreePart { product, factor_degree: degree.min(highest) });
    }
}

/// A pattern of degrees in words.
pub fn describe(ring: &dyn PolyRing, parts: &[DegreePart]) -> String {
    let count =
        |DegreePart { product, factor_degree: d }: &DegreePart| format!("{} of degree {d}", ring.degree(product) / d);
    format!("these irreducible factors: {}", parts.iter().map(count).collect_vec().join(", "))
}

/// How many degrees after `searched` share a gcd. That balances it against the products wasted on a late find.
fn interval_length(residues: &ResidueRing, searched: usize) -> usize {
    (2.0 * residues.costs.gcd * searched.max(2) as f64).sqrt() as usize
}
