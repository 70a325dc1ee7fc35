//! Division with remainder.

use super::trimmed;
use crate::Ring;

/// The quotient and remainder of f by g, whose leading coefficient is a unit.
pub fn div_rem<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> (Vec<R::Elem>, Vec<R::Elem>) {
    let Some(inverse) = g.last().filter(|_| f.len() >= g.len()).and_then(|lead| ring.inv(lead)) else {
        return (Vec::new(), f.to_vec());
    };
    let degree = g.len() - 1;
    let mut rest = f.to_vec();
    for i in (degree..f.len()).rev() {
        let c = ring.mul(&rest[i], &inverse);
        ring.add_scaled(&mut rest[i - degree..i], &ring.neg(&c), g);
        rest[i] = c;
    }
    let quotient = rest.split_off(degree);
    (quotient, trimmed(ring, rest))
}

/// f modulo g, whose leading coefficient is a unit.
pub fn rem<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    div_rem(ring, f, g).1
}

/// f / g if g divides f. The leading coefficient of g is a unit.
pub fn div_exact<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let (quotient, remainder) = div_rem(ring, f, g);
    remainder.is_empty().then_some(quotient)
}
