//! Polynomials in one variable: lists of coefficients, lowest first, without zeros at the end.

use super::Ring;
use crate::error::{Error, Result, Stop};

pub type Poly<R> = Vec<<R as Ring>::Elem>;

pub fn trimmed<E: Default + Eq>(mut f: Vec<E>) -> Vec<E> {
    f.truncate(f.iter().rposition(|c| *c != E::default()).map_or(0, |last| last + 1));
    f
}

/// `combine` applied to the coefficients of each power.
pub fn zip<E: Default + Eq>(f: &[E], g: &[E], combine: impl Fn(&E, &E) -> E) -> Vec<E> {
    let zero = E::default();
    trimmed((0..f.len().max(g.len())).map(|i| combine(f.get(i).unwrap_or(&zero), g.get(i).unwrap_or(&zero))).collect())
}

pub fn sub<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Poly<R> {
    zip(f, g, |a, b| ring.sub(a, b))
}

pub fn scaled<R: Ring>(ring: &R, f: &[R::Elem], c: &R::Elem) -> Poly<R> {
    trimmed(f.iter().map(|a| ring.mul(a, c)).collect())
}

pub fn mul<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Poly<R> {
    if f.is_empty() || g.is_empty() { Vec::new() } else { trimmed(ring.convolve(f, g)) }
}

pub fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Poly<R> {
    trimmed(f.iter().enumerate().skip(1).map(|(i, c)| ring.mul(c, &ring.int(&i.into()))).collect())
}

pub fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], x: &R::Elem) -> R::Elem {
    f.iter().rev().fold(R::Elem::default(), |value, c| ring.add(&ring.mul(&value, x), c))
}

pub fn is_monic<R: Ring>(ring: &R, f: &[R::Elem]) -> bool {
    f.len() > 1 && f.last() == Some(&ring.one())
}

/// The inverse of the leading coefficient.
pub fn lead_inverse<R: Ring>(ring: &R, f: &[R::Elem]) -> Result<R::Elem> {
    f.last().and_then(|lead| ring.inv(lead)).ok_or_else(|| Error::new("a leading coefficient has no inverse"))
}

/// Quotient and remainder by a monic `g`.
pub fn div_rem<R: Ring>(ring: &R, mut f: Poly<R>, g: &[R::Elem]) -> (Poly<R>, Poly<R>) {
    let degree = g.len() - 1;
    for i in (degree..f.len()).rev() {
        let (low, top) = f.split_at_mut(i);
        if !ring.is_zero(&top[0]) {
            ring.sub_scaled(&mut low[i - degree..], &top[0], g);
        }
    }
    let quotient = f.split_off(degree.min(f.len()));
    (trimmed(quotient), trimmed(f))
}

/// A gcd over a field.
pub fn gcd<R: Ring>(ring: &R, mut f: Poly<R>, mut g: Poly<R>, stop: Stop) -> Result<Poly<R>> {
    while !g.is_empty() {
        stop.check()?;
        let monic = scaled(ring, &g, &lead_inverse(ring, &g)?);
        (g, f) = (div_rem(ring, f, &monic).1, monic);
    }
    Ok(f)
}

/// Whether `f` has no repeated root, over a field.
pub fn is_separable<R: Ring>(ring: &R, f: &[R::Elem], stop: Stop) -> Result<bool> {
    Ok(gcd(ring, f.to_vec(), derivative(ring, f), stop)?.len() == 1)
}
