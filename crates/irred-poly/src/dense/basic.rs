//! Operations of linear cost.

use irred_arith::lean::CollectVec;

use crate::Ring;

/// Drops the zeros at the end.
#[inline]
pub fn trim<R: Ring>(ring: &R, f: &mut Vec<R::Elem>) {
    while f.last().is_some_and(|c| ring.is_zero(c)) {
        f.pop();
    }
}

/// The polynomial with these coefficients.
#[inline]
pub fn trimmed<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Vec<R::Elem> {
    trim(ring, &mut f);
    f
}

/// f + g.
pub fn add<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let mut sum = long.to_vec();
    ring.add_slice(&mut sum, short);
    trimmed(ring, sum)
}

/// f - g.
pub fn sub<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let mut difference = f.to_vec();
    difference.resize(f.len().max(g.len()), ring.zero());
    ring.sub_slice(&mut difference, g);
    trimmed(ring, difference)
}

/// c f.
pub fn scaled<R: Ring>(ring: &R, f: &[R::Elem], c: &R::Elem) -> Vec<R::Elem> {
    let mut multiple = f.to_vec();
    ring.scale(&mut multiple, c);
    trimmed(ring, multiple)
}

/// f over its leading coefficient; f itself if it is 0 or that coefficient is no unit.
pub fn monic<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    match f.last().filter(|lead| !ring.is_one(lead)).and_then(|lead| ring.inv(lead)) {
        Some(inverse) => scaled(ring, f, &inverse),
        None => f.to_vec(),
    }
}

/// f'.
pub fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    trimmed(ring, f.iter().enumerate().skip(1).map(|(i, c)| ring.mul(c, &ring.small(i as i64))).collect_vec())
}

/// f(x), by Horner's rule.
pub fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], x: &R::Elem) -> R::Elem {
    f.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, x), c))
}
