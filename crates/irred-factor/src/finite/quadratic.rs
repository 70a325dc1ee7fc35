//! The roots of a quadratic in odd characteristic, from one square root (Tonelli, 1891; Shanks, 1973).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Nat, Result, Rng};
use irred_poly::FiniteField;

use super::tuning::FIELD_POWER_BITS;

/// The constant terms of the factors of x² + b x + c, which has two different roots.
///
/// Nothing if q is even or huge, or if so high a power of 2 divides q - 1 that the general method is faster.
pub fn split<F: FiniteField>(
    field: &F,
    [c, b]: [&F::Elem; 2],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<[F::Elem; 2]>> {
    let units = field.order() - Nat::ONE;
    let twos = units.trailing_zeros().unwrap_or(0);
    if twos == 0 || twos * twos > 64 * units.bit_len() || units.bit_len() > FIELD_POWER_BITS {
        return Ok(None);
    }
    let half = field.mul(b, &field.int(&((field.characteristic() >> 1) + Nat::ONE).into()));
    let root = square_root(field, &field.sub(&field.mul(&half, &half), c), &(units >> twos), twos, rng, ctx)?;
    Ok(Some([field.add(&half, &root), field.sub(&half, &root)]))
}

/// A root of the non-zero square a, where q - 1 is 2^`twos` times `odd`.
fn square_root<F: FiniteField>(
    field: &F,
    a: &F::Elem,
    odd: &Nat,
    twos: usize,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<F::Elem> {
    let squared = |a: &F::Elem, times: usize| (0..times).fold(a.clone(), |a, _| field.mul(&a, &a));
    let power = field.pow(a, &(odd >> 1));
    let mut root = field.mul(a, &power);
    // root² = a error throughout, and each step halves the bound on the order of the error.
    let mut error = field.mul(&root, &power);
    if field.is_one(&error) {
        return Ok(root);
    }
    let mut unity = field.one();
    while squared(&unity, twos - 1) != field.small(-1) {
        ctx.check()?;
        unity = field.pow(&field.random(rng), odd);
    }
    for order in (1..twos).rev() {
        ctx.check()?;
        let square = field.mul(&unity, &unity);
        if !field.is_one(&squared(&error, order - 1)) {
            (root, error) = (field.mul(&root, &unity), field.mul(&error, &square));
        }
        unity = square;
    }
    Ok(root)
}
