//! Euclid's algorithm over a field.

use irred_arith::{Context, Result};

use super::{div_rem, monic, mul, rem, scaled, sub};
use crate::Field;

/// The monic gcd, or 0 if both are 0. Fails only when stopped.
pub fn gcd<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
    let (mut a, mut b) = (f.to_vec(), g.to_vec());
    while !b.is_empty() {
        ctx.check()?;
        a = rem(field, &a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    Ok(monic(field, &a))
}

/// `[d, s, t]` with d the monic gcd and s f + t g = d, of least degrees. Fails only when stopped.
pub fn extended_gcd<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<[Vec<F::Elem>; 3]> {
    let mut a = [f.to_vec(), vec![field.one()], Vec::new()];
    let mut b = [g.to_vec(), Vec::new(), vec![field.one()]];
    while !b[0].is_empty() {
        ctx.check()?;
        let (quotient, remainder) = div_rem(field, &a[0], &b[0]);
        let step = |i: usize| sub(field, &a[i], &mul(field, &quotient, &b[i]));
        let next = [remainder, step(1), step(2)];
        a = std::mem::replace(&mut b, next);
    }
    let inverse = a[0].last().and_then(|lead| field.inv(lead)).unwrap_or_else(|| field.one());
    Ok(a.map(|poly| scaled(field, &poly, &inverse)))
}
