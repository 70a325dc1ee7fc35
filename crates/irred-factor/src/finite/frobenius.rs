//! Powers of the Frobenius map g ↦ g^p of F_q\[x\] / (f) (von zur Gathen and Shoup, 1992; Kaltofen and Shoup, 1997).
//!
//! With σ the p-th power of the coefficients, g^(p^e) = σ^e(g)(x^(p^e)): a modular composition, whatever the size of e.

use irred_arith::integer::BitTest;
use irred_arith::{Context, Int, Nat, Result, parallel};
use irred_poly::representation::{Composition, Poly, PolyRing, ResidueRing};

use super::tuning::{DIRECT_CONJUGATES, DIRECT_TRACE_TERMS, FROBENIUS_RADIX, conjugates_by_matrix, conjugation_cost};

/// The map g ↦ g^(p^e), by whichever is cheaper: powering, or composition.
pub enum Frobenius {
    /// e, for p = 2.
    Squarings(usize),
    /// p^e.
    Power(Nat),
    Compose {
        composition: Composition,
        e: usize,
    },
}

/// The time of one p-th power. Its products wait for each other, so threads make it dearer beside a composition.
pub fn pth_power_cost(residues: &ResidueRing) -> f64 {
    let order = residues.ring.order();
    let squarings = (order.bit_len() - 1) as f64;
    let window_products = ((order.count_ones() - 1) as f64).min(1.0 + squarings / 5.0);
    let threads = if residues.is_large() { parallel::threads() } else { 1 };
    let qth_power = (squarings * residues.costs.square + 1.4 * window_products) * (threads as f64).sqrt();
    qth_power / residues.ring.field_degree() as f64
}

fn composition_cost(residues: &ResidueRing, e: usize, uses: usize) -> f64 {
    let k = residues.ring.field_degree();
    let conjugation = if e.is_multiple_of(k) { 0.0 } else { conjugation_cost(k, residues.degree, uses) };
    Composition::cost(residues, uses) + conjugation
}

impl Frobenius {
    /// The time to prepare the map for `e` and apply it `uses` times, given [`pth_power_cost`].
    pub fn cost(residues: &ResidueRing, pth_power_cost: f64, e: usize, uses: usize) -> f64 {
        (pth_power_cost * e as f64 * uses as f64).min(composition_cost(residues, e, uses))
    }

    /// Prepares for about `uses` applications, given `x_image` = x^(p^e).
    pub fn new(residues: &ResidueRing, x_image: &Poly, e: usize, uses: usize) -> Result<Self> {
        if pth_power_cost(residues) * e as f64 * uses as f64 <= composition_cost(residues, e, uses) {
            let ring = residues.ring;
            return Ok(if ring.is_binary() { Self::Squarings(e) } else { Self::Power(ring.characteristic().pow(e)) });
        }
        Ok(Self::Compose { composition: Composition::new(residues, x_image, uses)?, e })
    }

    pub fn apply(&self, residues: &ResidueRing, g: &Poly) -> Result<Poly> {
        residues.ctx.check()?;
        match self {
            Self::Squarings(e) => (1..*e).try_fold(residues.modulus.square(g), |power, _| {
                residues.ctx.check().map(|()| residues.modulus.square(&power))
            }),
            Self::Power(exponent) => residues.pow(g, exponent),
            Self::Compose { composition, e } if e.is_multiple_of(residues.ring.field_degree()) => {
                composition.apply(residues, g)
            }
            Self::Compose { composition, e } => {
                composition.apply(residues, &conjugate(residues.ring, g, *e, residues.ctx)?)
            }
        }
    }

    fn repeat(&self, residues: &ResidueRing, g: &Poly, times: usize) -> Result<Poly> {
        (0..times).try_fold(g.clone(), |g, _| self.apply(residues, &g))
    }

    /// `start` after `times` steps of t ↦ a + t^(p^e).
    fn accumulate(&self, residues: &ResidueRing, start: Poly, a: &Poly, times: usize) -> Result<Poly> {
        (0..times).try_fold(start, |sum, _| Ok(residues.ring.add(a, &self.apply(residues, &sum)?)))
    }
}

/// σ^`power`(g). Fails when stopped, or at the memory limit.
///
/// A field too large to keep the matrix of that map is itself GF(p)\[a\] / (m), where the map is a composition.
pub fn conjugate(ring: &dyn PolyRing, g: &Poly, power: usize, ctx: &Context) -> Result<Poly> {
    if power.is_multiple_of(ring.field_degree()) || conjugates_by_matrix(ring) {
        return ctx.check().map(|()| ring.conjugate(g, power));
    }
    conjugate_by_composition(ring, g, power % ring.field_degree(), ctx)
}

fn conjugate_by_composition(ring: &dyn PolyRing, g: &Poly, power: usize, ctx: &Context) -> Result<Poly> {
    let (k, prime_field) = (ring.field_degree(), ring.prime_field());
    let prime_ring = &*prime_field.polynomials(k + 1);
    let mut defining = ring
        .coordinates(&ring.sub(&ring.zero(), &ring.pow_constant(&ring.element(&[Int::ZERO, Int::ONE], 2), &k.into())));
    defining.push(Int::ONE);
    let field = ResidueRing::new(prime_ring, &prime_ring.element(&defining, 1), ctx)?;
    let image = iterated_frobenius_x(&field, &x_to_p(&field)?, 1, power)?;
    let (map, mut coordinates) = (Frobenius::new(&field, &image, power, ring.length(g))?, Vec::new());
    for c in ring.coordinates(g).chunks(k) {
        let end = coordinates.len() + k;
        coordinates.append(&mut prime_ring.coordinates(&map.apply(&field, &prime_ring.element(c, 1))?));
        coordinates.resize(end, Int::ZERO);
    }
    Ok(ring.element(&coordinates, k))
}

/// x^q: O(log q) products, or for a large k, O(log p) products and O(log k) compositions.
pub fn frobenius_x(residues: &ResidueRing) -> Result<Poly> {
    if !prefers_prime_field(residues, 1) {
        return residues.pow(&residues.x(), residues.ring.order());
    }
    iterated_frobenius_x(residues, &x_to_p(residues)?, 1, residues.ring.field_degree())
}

/// x^p.
pub fn x_to_p(residues: &ResidueRing) -> Result<Poly> {
    residues.pow(&residues.x(), residues.ring.characteristic())
}

/// Whether so many p-th powers, each with O(log k) compositions, are cheaper than one q-th power.
pub fn prefers_prime_field(residues: &ResidueRing, powers: usize) -> bool {
    let k = residues.ring.field_degree();
    k > powers && {
        let (power, tables) = (pth_power_cost(residues), (k - 1).max(1).ilog(FROBENIUS_RADIX).max(1));
        let steps = powers * (k - 1).min(FROBENIUS_RADIX);
        f64::from(tables) * composition_cost(residues, 1, steps) < (k - powers) as f64 * power
    }
}

/// x^(p^(e count)) from `x_image` = x^(p^e), for a positive count: O(log count) compositions.
pub fn iterated_frobenius_x(residues: &ResidueRing, x_image: &Poly, e: usize, count: usize) -> Result<Poly> {
    if count <= DIRECT_CONJUGATES {
        return Frobenius::new(residues, x_image, e, count - 1)?.repeat(residues, x_image, count - 1);
    }
    let (radix, remainder) = (FROBENIUS_RADIX, count % FROBENIUS_RADIX);
    let map = Frobenius::new(residues, x_image, e, radix - 1 + remainder)?;
    let radix_image = map.repeat(residues, x_image, radix - 1)?;
    map.repeat(residues, &iterated_frobenius_x(residues, &radix_image, e * radix, count / radix)?, remainder)
}

/// Σ a^(p^(e i)) over i below the positive `count`, given `x_image` = x^(p^e): O(log count) compositions.
pub fn trace(residues: &ResidueRing, x_image: &Poly, e: usize, a: &Poly, count: usize) -> Result<Poly> {
    if count <= DIRECT_TRACE_TERMS {
        return Frobenius::new(residues, x_image, e, count - 1)?.accumulate(residues, a.clone(), a, count - 1);
    }
    let (radix, remainder) = (FROBENIUS_RADIX, count % FROBENIUS_RADIX);
    let map = Frobenius::new(residues, x_image, e, 2 * (radix - 1) + remainder)?;
    let radix_image = map.repeat(residues, x_image, radix - 1)?;
    let radix_terms = map.accumulate(residues, a.clone(), a, radix - 1)?;
    map.accumulate(residues, trace(residues, &radix_image, e * radix, &radix_terms, count / radix)?, a, remainder)
}

#[cfg(test)]
mod tests {
    use irred_poly::domain::AnyFiniteField;

    use super::*;

    #[test]
    fn conjugates_by_composition_are_those_by_the_matrix() {
        let ctx = Context::default();
        for (p, k) in [(2u32, 67), (5, 40), (65537, 3)] {
            let defining = crate::finite::defining_polynomial(&p.into(), k, &ctx).unwrap();
            let field = AnyFiniteField::new(&p.into(), &defining);
            let ring = &*field.polynomials(6);
            let g = ring.mul(&ring.random(5, &mut ctx.rng(1)), &ring.x());
            for power in [1, k / 2, k - 1] {
                assert_eq!(conjugate_by_composition(ring, &g, power, &ctx).unwrap(), ring.conjugate(&g, power));
            }
        }
    }
}
