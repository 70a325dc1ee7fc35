//! The roots of a quadratic in odd characteristic, from one square root (Tonelli, 1891; Shanks, 1973).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Nat, Result, Rng};
use irred_poly::representation::{Poly, PolyRing};

use super::tuning::{FIELD_POWER_BITS, tonelli_shanks_pays};

/// The factors of f = x² + b x + c, which has two different roots in the field.
///
/// Nothing if q is even or huge, or if so high a power of 2 divides q - 1 that the general method is faster.
pub fn split(ring: &dyn PolyRing, f: &Poly, rng: &mut Rng, ctx: &Context) -> Result<Option<[Poly; 2]>> {
    let units = ring.order() - Nat::ONE;
    let twos = units.trailing_zeros().unwrap_or(0);
    if twos == 0 || !tonelli_shanks_pays(twos, units.bit_len()) || units.bit_len() > FIELD_POWER_BITS {
        return Ok(None);
    }
    // f = (x + b/2)² - (b²/4 - c), and x + b/2 = f' / 2.
    let half = ring.element(&[((ring.characteristic() >> 1) + Nat::ONE).into()], 1);
    let centred = ring.mul(&ring.derivative(f), &half);
    let root = square_root(ring, &ring.sub(&ring.mul(&centred, &centred), f), &(units >> twos), twos, rng, ctx)?;
    Ok(Some([ring.add(&centred, &root), ring.sub(&centred, &root)]))
}

/// A root of the non-zero square constant a, where q - 1 = 2^`twos` `odd`.
fn square_root(ring: &dyn PolyRing, a: &Poly, odd: &Nat, twos: usize, rng: &mut Rng, ctx: &Context) -> Result<Poly> {
    let squared = |a: &Poly, times: usize| ring.pow_constant(a, &(Nat::ONE << times));
    let (one, power) = (ring.one(), ring.pow_constant(a, &(odd >> 1)));
    let mut root = ring.mul(a, &power);
    // root² = a · error throughout, and each step halves the bound on the order of the error.
    let mut error = ring.mul(&root, &power);
    if error == one {
        return Ok(root);
    }
    let (mut root_of_unity, minus_one) = (ring.one(), ring.small(&[-1]));
    while squared(&root_of_unity, twos - 1) != minus_one {
        ctx.check()?;
        root_of_unity = ring.pow_constant(&ring.random(1, rng), odd);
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
    Ok(root)
}
