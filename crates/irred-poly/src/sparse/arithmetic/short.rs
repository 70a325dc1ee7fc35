//! Products and quotients of a few terms, where preparing blocks and windows would cost more than the work.

use super::Division;
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{SHORT_PAIRS, SHORT_TERMS};

/// Whether this operand is short and has small coefficients, and the monomials of `other` fit one word.
pub(super) fn suits<R: Ring>(ring: &R, short: &Sparse<R::Elem>, other: &Monomials) -> bool {
    short.len() <= SHORT_TERMS && other.layout.words == 1 && short.coeffs.iter().all(|c| ring.to_machine(c).is_some())
}

/// For each term of a short operand, how many terms of the other it has met.
#[derive(Default)]
struct Cursors([usize; SHORT_TERMS]);

impl Cursors {
    /// The largest monomial that is still to come.
    #[inline]
    fn peek(&self, short: &[u64], long: &[u64]) -> Option<u64> {
        (0..short.len()).filter_map(|i| Some(short[i] + long.get(self.0[i])?)).max()
    }

    /// Moves past the pairs of terms with this monomial, and returns the sum of their products.
    #[inline]
    fn take<R: Ring>(&mut self, ring: &R, monomial: u64, short: Terms<'_, R>, long: Terms<'_, R>) -> R::Elem {
        let Some(first) = short.1.first() else { return ring.zero() };
        let (mut pairs, mut count) = ([(first, first); SHORT_TERMS], 0);
        for (i, j) in self.0[..short.0.len()].iter_mut().enumerate() {
            if long.0.get(*j).is_some_and(|other| short.0[i] + other == monomial) {
                pairs[count] = (&short.1[i], &long.1[*j]);
                count += 1;
                *j += 1;
            }
        }
        ring.combination(&pairs[..count])
    }
}

/// Monomials of one word with their coefficients.
type Terms<'a, R> = (&'a [u64], &'a [<R as Ring>::Elem]);

/// The product of two operands whose common layout holds it.
pub(super) fn product<R: Ring>(ring: &R, short: (&Monomials, &[R::Elem]), long: Terms<'_, R>) -> Sparse<R::Elem> {
    let (mut product, mut cursors) =
        (Sparse::with_capacity(short.0.layout, short.1.len() * long.1.len()), Cursors::default());
    while let Some(monomial) = cursors.peek(&short.0.packed, long.0) {
        let c = cursors.take(ring, monomial, (&short.0.packed, short.1), long);
        if !ring.is_zero(&c) {
            product.push(&[monomial], c);
        }
    }
    product
}

/// f / g, whose degrees are at most `room`. Declines once the quotient grows long.
pub(super) fn quotient<R: Ring>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    room: &[u64],
    over_lead: &dyn Fn(&R::Elem) -> Option<R::Elem>,
) -> Division<Sparse<R::Elem>> {
    let (layout, mut limit) = (f.layout(), Vec::new());
    layout.pack(room, &mut limit);
    let divisor = g.monomials.repacked(layout);
    let (lead, tail, dividend) = (divisor.packed[0], (&divisor.packed[1..], &g.coeffs[1..]), &f.monomials.packed);
    let (mut q, mut cursors, mut term) = (Sparse::with_capacity(layout, f.len()), Cursors::default(), 0);
    while q.len() * g.len() <= SHORT_PAIRS {
        let own = dividend.get(term).copied();
        let Some(monomial) = cursors.peek(tail.0, &q.monomials.packed).max(own) else { return Division::Exact(q) };
        let sum = cursors.take(ring, monomial, tail, (&q.monomials.packed, &q.coeffs));
        let rest = if own == Some(monomial) { ring.sub(&f.coeffs[term], &sum) } else { ring.neg(&sum) };
        term += usize::from(own == Some(monomial));
        if !ring.is_zero(&rest) {
            let fits = layout.divides(&[lead], &[monomial]) && layout.divides(&[monomial - lead], &limit);
            let Some(c) = fits.then(|| over_lead(&rest)).flatten() else { return Division::Inexact };
            q.push(&[monomial - lead], c);
        }
    }
    Division::Declined
}
