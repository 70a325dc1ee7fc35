//! Quadratics in odd characteristic, from one square root (Tonelli, 1891; Shanks, 1973).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Error, Nat, Result, Rng, prime};
use irred_poly::representation::{Poly, PolyRing};

use super::tuning::{FIELD_POWER_BITS, JACOBI_BITS, tonelli_shanks_pays};

/// Whether [`factors`] applies and beats the general route. That fails where a high power of 2 divides q - 1.
pub fn pays(ring: &dyn PolyRing) -> bool {
    let units = root_field_order(ring) - Nat::ONE;
    let twos = units.trailing_zeros().unwrap_or(0);
    twos > 0 && tonelli_shanks_pays(twos, units.bit_len()) && units.bit_len() <= FIELD_POWER_BITS
}

/// The order of the field in which square roots are taken.
fn root_field_order(ring: &dyn PolyRing) -> &Nat {
    if ring.field_degree() == 2 { ring.characteristic() } else { ring.order() }
}

/// The irreducible factors of a square-free f = x² + b x + c.
pub fn factors(ring: &dyn PolyRing, f: Poly, rng: &mut Rng, ctx: &Context) -> Result<Vec<Poly>> {
    // f = (x + b/2)² - (b²/4 - c), and x + b/2 = f' / 2.
    let half = ring.element(&[((ring.characteristic() >> 1) + Nat::ONE).into()], 1);
    let centred = ring.mul(&ring.derivative(&f), &half);
    let discriminant = ring.sub(&ring.mul(&centred, &centred), &f);
    let linear_factor = if ring.field_degree() == 2 {
        factor_by_norm(ring, &centred, &discriminant, rng, ctx)?
    } else {
        square_root(ring, &discriminant, rng, ctx)?.map(|root| ring.add(&centred, &root))
    };
    Ok(match linear_factor {
        Some(factor) => vec![ring.div_exact(&f, &factor), factor],
        None => vec![f],
    })
}

/// y + √u over GF(p²), for a monic linear y, if the non-zero u has a root. Takes square roots in GF(p) only.
///
/// With n² = u ū and t² = u + ū + 2n, the root is (u + n) / t. Unless u = ū, one sign of n has such a t in GF(p).
fn factor_by_norm(ring: &dyn PolyRing, y: &Poly, u: &Poly, rng: &mut Rng, ctx: &Context) -> Result<Option<Poly>> {
    let conjugate = ring.conjugate(u, 1);
    if conjugate == *u {
        // For the generator a, (a - ā)² is no square in GF(p). So u or u (a - ā)² is one.
        let generator = ring.element(&[0u8.into(), 1u8.into()], 2);
        for scale in [ring.one(), ring.sub(&generator, &ring.conjugate(&generator, 1))] {
            if let Some(root) = square_root(ring, &ring.mul(u, &ring.mul(&scale, &scale)), rng, ctx)? {
                return ring.gcd(&ring.add(&ring.mul(y, &scale), &root), &ring.zero(), ctx).map(Some);
            }
        }
        return Err(Error::internal("an element of GF(p) has no root in GF(p²)"));
    }
    let Some(root_of_norm) = square_root(ring, &ring.mul(u, &conjugate), rng, ctx)? else { return Ok(None) };
    for n in [ring.sub(&ring.zero(), &root_of_norm), root_of_norm] {
        let numerator = ring.add(u, &n);
        if let Some(t) = square_root(ring, &ring.add(&numerator, &ring.add(&conjugate, &n)), rng, ctx)? {
            let factor = ring.add(&ring.mul(y, &t), &numerator);
            return ring.gcd(&factor, &ring.zero(), ctx).map(Some);
        }
    }
    Err(Error::internal("an element with a square norm has no root"))
}

/// The Legendre symbol of a constant, where roots are taken in GF(p) and the symbol is cheaper than a power.
fn quadratic_character(ring: &dyn PolyRing, a: &Poly) -> Option<i32> {
    let p = ring.characteristic();
    let coefficients =
        (ring.field_degree() <= 2 && p.bit_len() >= JACOBI_BITS).then(|| ring.prime_coefficients(a))??;
    Some(coefficients.into_iter().next().map_or(0, |c| prime::jacobi_symbol(&c.into_parts().1, p)))
}

/// A square root of the non-zero constant a in the field of [`root_field_order`] elements, if it has one there.
fn square_root(ring: &dyn PolyRing, a: &Poly, rng: &mut Rng, ctx: &Context) -> Result<Option<Poly>> {
    if quadratic_character(ring, a) == Some(-1) {
        return Ok(None);
    }
    let units = root_field_order(ring) - Nat::ONE;
    let twos = units.trailing_zeros().unwrap_or(0);
    let odd = &(units >> twos);
    let squared = |a: &Poly, times: usize| ring.pow_constant(a, &(Nat::ONE << times));
    let (one, power) = (ring.one(), ring.pow_constant(a, &(odd >> 1)));
    let mut root = ring.mul(a, &power);
    // root² = a · error throughout, and each step halves the bound on the order of the error.
    let mut error = ring.mul(&root, &power);
    if error == one {
        return Ok(Some(root));
    } else if squared(&error, twos - 1) != one {
        return Ok(None);
    }
    let (mut root_of_unity, minus_one) = (ring.one(), ring.small(&[-1]));
    while squared(&root_of_unity, twos - 1) != minus_one {
        ctx.check()?;
        let mut candidate = ring.random(1, rng);
        if ring.field_degree() == 2 {
            candidate = ring.add(&candidate, &ring.conjugate(&candidate, 1));
        }
        if quadratic_character(ring, &candidate).is_none_or(|character| character == -1) {
            root_of_unity = ring.pow_constant(&candidate, odd);
        }
    }
    for log_order in (1..twos).rev() {
        ctx.check()?;
        let square = ring.mul(&root_of_unity, &root_of_unity);
        if squared(&error, log_order - 1) != one {
            root = ring.mul(&root, &root_of_unity);
            error = ring.mul(&error, &square);
        }
        root_of_unity = square;
    }
    debug_assert!(ring.mul(&root, &root) == *a);
    Ok(Some(root))
}
