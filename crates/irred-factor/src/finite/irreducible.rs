//! The test for irreducibility (Ben-Or, 1981; Rabin, 1980).

use irred_arith::prime::is_prime_word;
use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::frobenius::{Frobenius, frobenius_x, iterated_frobenius_x, pth_power_cost};
use super::tuning::ben_or_degree;

/// Whether the monic f of positive degree is irreducible.
pub fn is_irreducible(ring: &dyn PolyRing, f: &Poly, ctx: &Context) -> Result<bool> {
    let (n, k) = (ring.degree(f), ring.field_degree());
    if n == 1 {
        return Ok(true);
    }
    let residues = ResidueRing::new(ring, f, ctx)?;
    let (x, frobenius_x) = (residues.x(), frobenius_x(&residues)?);
    let is_unit = |g: &Poly| Ok(ring.degree(&ring.gcd(f, g, ctx)?) == 0);
    if !is_unit(&ring.sub(&frobenius_x, &x))? {
        return Ok(false);
    }

    // Ben-Or: a factor of degree d divides x^(q^d) - x.
    let screened = ben_or_degree(n, k as f64 * pth_power_cost(&residues));
    let map = Frobenius::new(&residues, &frobenius_x, k, screened - 1)?;
    let (mut power, mut product) = (frobenius_x.clone(), ring.one());
    for degree in 2..=screened {
        power = map.apply(&residues, &power)?;
        product = residues.mul(&product, &ring.sub(&power, &x));
        if (degree.is_power_of_two() || degree == screened) && !is_unit(&product)? {
            return Ok(false);
        }
    }
    if screened == n / 2 {
        return Ok(true);
    }

    // Rabin: f divides x^(q^n) - x, and is coprime to x^(q^(n/r)) - x for each prime r that divides n.
    if iterated_frobenius_x(&residues, &frobenius_x, k, n)? != x {
        return Ok(false);
    }
    for r in (2..=n / (screened + 1)).filter(|&r| n % r == 0 && is_prime_word(r as u64)) {
        if !is_unit(&ring.sub(&iterated_frobenius_x(&residues, &frobenius_x, k, n / r)?, &x))? {
            return Ok(false);
        }
    }
    Ok(true)
}
