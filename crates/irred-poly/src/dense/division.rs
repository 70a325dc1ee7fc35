//! Division with remainder, and inverses of power series.

use irred_arith::lean::CollectVec;

use super::{mul_low, trimmed};
use crate::Ring;

/// 1 / f modulo x^length, or 0 if the constant term of f is no unit. O(M(length)), by Newton's iteration
/// (Sieveking, 1972; Kung, 1974).
pub fn inverse_series<R: Ring>(ring: &R, f: &[R::Elem], length: usize) -> Vec<R::Elem> {
    let Some(first) = f.first().filter(|_| length > 0).and_then(|c| ring.inv(c)) else { return Vec::new() };
    let mut inverse = vec![first];
    for halvings in (0..length.next_power_of_two().ilog2()).rev() {
        let (known, wanted) = (inverse.len(), length.div_ceil(1 << halvings));
        let error = mul_low(ring, f, &inverse, wanted);
        let correction = mul_low(ring, error.get(known..).unwrap_or(&[]), &inverse, wanted - known);
        inverse.resize(wanted, ring.zero());
        ring.sub_slice(&mut inverse[known..], &correction);
    }
    trimmed(ring, inverse)
}

/// A polynomial with a unit as its leading coefficient, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor<E> {
    poly: Vec<E>,
    /// The quotient of a power of x by `poly`; empty where the schoolbook is faster.
    reciprocal: Vec<E>,
}

impl<E: Clone + Eq> Divisor<E> {
    /// Prepares g for quotients of about `quotient_length` coefficients. Longer ones are found in pieces.
    pub fn new<R: Ring<Elem = E>>(ring: &R, g: &[E], quotient_length: usize) -> Self {
        let mut reciprocal = Vec::new();
        // With the reciprocal paid for, Newton's division wins sooner.
        if 2 * quotient_length.min(g.len()) >= ring.crossovers().newton {
            let reversed = g.iter().rev().take(quotient_length).cloned().collect_vec();
            reciprocal = inverse_series(ring, &reversed, quotient_length);
            if !reciprocal.is_empty() {
                reciprocal.resize(quotient_length, ring.zero());
                reciprocal.reverse();
            }
        }
        Self { poly: g.to_vec(), reciprocal }
    }

    /// The polynomial.
    pub fn poly(&self) -> &[E] {
        &self.poly
    }

    /// The quotient and remainder of f, for two products.
    pub fn div_rem<R: Ring<Elem = E>>(&self, ring: &R, f: &[E]) -> (Vec<E>, Vec<E>) {
        let (g, piece) = (&self.poly, self.reciprocal.len());
        if piece == 0 || f.len() < g.len() {
            return schoolbook_div_rem(ring, f, g);
        }
        let degree = g.len() - 1;
        let (mut rest, mut end) = (f.to_vec(), f.len());
        while end > degree {
            let count = piece.min(end - degree);
            let start = end - count;
            let mut quotient = ring.convolve(&rest[start..end], &self.reciprocal[piece - count..]);
            quotient.drain(..count - 1);
            ring.sub_slice(&mut rest[start - degree..start], &mul_low(ring, &quotient, g, degree));
            rest[start..end].swap_with_slice(&mut quotient);
            end = start;
        }
        let quotient = rest.split_off(degree);
        (quotient, trimmed(ring, rest))
    }

    /// The remainder of f.
    pub fn rem<R: Ring<Elem = E>>(&self, ring: &R, f: &[E]) -> Vec<E> {
        self.div_rem(ring, f).1
    }
}

/// [`div_rem`] in quadratic time: the reference for every fast division.
pub fn schoolbook_div_rem<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> (Vec<R::Elem>, Vec<R::Elem>) {
    let invert = |lead| if ring.is_one(lead) { Some(ring.one()) } else { ring.inv(lead) };
    let Some(inverse) = g.last().filter(|_| f.len() >= g.len()).and_then(invert) else {
        return (Vec::new(), f.to_vec());
    };
    let mut rest = f.to_vec();
    ring.divide_in_place(&mut rest, g, &inverse);
    let quotient = rest.split_off(g.len() - 1);
    (quotient, trimmed(ring, rest))
}

/// The quotient and remainder of f by g, whose leading coefficient is a unit. O(M(n)).
pub fn div_rem<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> (Vec<R::Elem>, Vec<R::Elem>) {
    let quotient_length = (f.len() + 1).saturating_sub(g.len());
    if quotient_length.min(g.len()) < ring.crossovers().newton {
        return schoolbook_div_rem(ring, f, g);
    }
    Divisor::new(ring, g, quotient_length.min(g.len())).div_rem(ring, f)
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
