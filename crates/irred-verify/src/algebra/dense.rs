//! Polynomials in one variable: lists of coefficients, lowest first, without zeros at the end.

use super::Ring;
use crate::budget::Footprint;
use crate::error::Result;

pub type Poly<R> = Vec<<R as Ring>::Elem>;

pub fn trimmed<E: Default + Eq>(mut f: Vec<E>) -> Vec<E> {
    f.truncate(f.iter().rposition(|c| *c != E::default()).map_or(0, |last| last + 1));
    f
}

/// The polynomial over `ring` with the images of these coefficients.
pub fn map<R: Ring, T>(ring: &R, f: &[T], image: impl FnMut(&T) -> Result<R::Elem>) -> Result<Poly<R>> {
    ring.budget().collect(f.iter().map(image)).map(trimmed)
}

/// `combine` applied to the coefficients of each power.
fn zip<R: Ring>(
    ring: &R,
    [f, g]: [&[R::Elem]; 2],
    combine: impl Fn(&R, &R::Elem, &R::Elem) -> Result<R::Elem>,
) -> Result<Poly<R>> {
    let zero = R::Elem::default();
    let coefficient = |i: usize| combine(ring, f.get(i).unwrap_or(&zero), g.get(i).unwrap_or(&zero));
    ring.budget().collect((0..f.len().max(g.len())).map(coefficient)).map(trimmed)
}

pub fn add<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Result<Poly<R>> {
    zip(ring, [f, g], R::add)
}

pub fn sub<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Result<Poly<R>> {
    zip(ring, [f, g], R::sub)
}

pub fn scaled<R: Ring>(ring: &R, f: &[R::Elem], c: &R::Elem) -> Result<Poly<R>> {
    map(ring, f, |a| ring.mul(a, c))
}

pub fn mul<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Result<Poly<R>> {
    if f.is_empty() || g.is_empty() { Ok(Vec::new()) } else { ring.convolve(f, g).map(trimmed) }
}

pub fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Result<Poly<R>> {
    ring.budget().collect(f.iter().enumerate().skip(1).map(|(i, c)| ring.mul(c, &ring.int(&i.into())))).map(trimmed)
}

pub fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], x: &R::Elem) -> Result<R::Elem> {
    f.iter().rev().try_fold(R::Elem::default(), |value, c| ring.add(&ring.mul(&value, x)?, c))
}

/// Whether `f` leads with 1 and is not constant.
pub fn is_monic<R: Ring>(ring: &R, f: &[R::Elem]) -> bool {
    f.len() > 1 && f.last() == Some(&ring.one())
}

/// The inverse of the leading coefficient.
pub fn lead_inverse<R: Ring>(ring: &R, f: &[R::Elem]) -> Result<R::Elem> {
    ring.inv(f.last().unwrap_or(&R::Elem::default()))
}

/// `f` over its leading coefficient.
pub fn monic<R: Ring>(ring: &R, f: &[R::Elem]) -> Result<Poly<R>> {
    scaled(ring, f, &lead_inverse(ring, f)?)
}

/// Quotient and remainder by a monic `g`.
pub fn div_rem<R: Ring>(ring: &R, mut f: Poly<R>, g: &[R::Elem]) -> Result<(Poly<R>, Poly<R>)> {
    let (degree, mut tally) = (g.len() - 1, ring.budget().tally());
    for i in (degree..f.len()).rev() {
        let (low, top) = f.split_at_mut(i);
        tally.add(top[0].bytes())?;
        if !ring.is_zero(&top[0]) {
            ring.sub_scaled(&mut low[i - degree..], &top[0], g)?;
        }
    }
    let quotient = f.split_off(degree.min(f.len()));
    Ok((trimmed(quotient), trimmed(f)))
}

/// A gcd over a field.
pub fn gcd<R: Ring>(ring: &R, mut f: Poly<R>, mut g: Poly<R>) -> Result<Poly<R>> {
    while !g.is_empty() {
        let divisor = monic(ring, &g)?;
        (g, f) = (div_rem(ring, f, &divisor)?.1, divisor);
    }
    Ok(f)
}

/// Whether `f` has no repeated root, over a field.
pub fn is_separable<R: Ring>(ring: &R, f: &[R::Elem]) -> Result<bool> {
    Ok(gcd(ring, f.to_vec(), derivative(ring, f)?)?.len() == 1)
}
