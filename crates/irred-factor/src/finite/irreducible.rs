//! The test for irreducibility (Ben-Or, 1981; Rabin, 1980).

use irred_arith::prime::is_prime_word;
use irred_arith::{Context, Result};
use irred_poly::representation::Representation;

use super::frobenius::{Frobenius, conjugate, power_cost};
use super::quotient::Quotient;

/// Whether the monic f, of degree at least 2, is irreducible.
pub fn test<R: Representation>(ring: &R, f: &R::Poly, ctx: &Context) -> Result<bool> {
    let quotient = Quotient::new(ring, f, ctx)?;
    let (n, x, image) = (quotient.degree, quotient.x(), quotient.frobenius()?);
    let coprime = |g: &R::Poly| Ok(ring.degree(&ring.gcd(f, g, ctx)?) == 0);
    if !coprime(&ring.sub(&image, &x))? {
        return Ok(false);
    }
    // Small degrees are tried for as long as that costs less than one table for compositions.
    let screened = if n < 12 {
        n / 2
    } else {
        ((3.0 * (n as f64).sqrt() / (1.0 + power_cost(&quotient))) as usize).clamp(1, n / 2)
    };
    let (map, mut power, mut product) =
        (Frobenius::new(&quotient, &image, 1, screened - 1)?, image.clone(), quotient.one());
    for degree in 2..=screened {
        power = map.apply(&quotient, &power)?;
        product = quotient.mul(&product, &ring.sub(&power, &x));
        if (degree.is_power_of_two() || degree == screened) && !coprime(&product)? {
            return Ok(false);
        }
    }
    if screened == n / 2 {
        return Ok(true);
    }
    if conjugate(&quotient, &image, 1, n)? != x {
        return Ok(false);
    }
    for prime in (2..=n / (screened + 1)).filter(|&d| n % d == 0 && is_prime_word(d as u64)) {
        if !coprime(&ring.sub(&conjugate(&quotient, &image, 1, n / prime)?, &x))? {
            return Ok(false);
        }
    }
    Ok(true)
}
