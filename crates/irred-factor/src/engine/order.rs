//! The canonical order of factors and roots.

use std::cmp::Ordering;

use irred_arith::Int;
use irred_arith::lean::{CollectVec, Order};
use irred_poly::Flat;

use super::Domain;

/// Sorts by total degree; then by leading monomial, x before y; then by [`by_coefficients`].
pub(super) fn sort_factors(domain: &Domain, factors: &mut Vec<(Flat, i64)>) {
    if factors.len() < 2 {
        return;
    }
    let mut keyed = factors.drain(..).map(|factor| (domain.total_degree(&factor.0), factor)).collect_vec();
    keyed.order_by(|(f_degree, (f, _)), (g_degree, (g, _))| {
        f_degree.cmp(g_degree).then_with(|| by_monomial(g, 0, f, 0)).then_with(|| by_coefficients(f, g))
    });
    factors.extend(keyed.into_iter().map(|(_, factor)| factor));
}

/// Compares the monomials of term i of f and term j of g.
fn by_monomial(f: &Flat, i: usize, g: &Flat, j: usize) -> Ordering {
    let exponents = |h: &Flat, term: usize, var: usize| h.numerator.exponent(term, var);
    (0..f.nvars())
        .map(|var| exponents(f, i, var).cmp(&exponents(g, j, var)))
        .find(|o| o.is_ne())
        .unwrap_or(Ordering::Equal)
}

/// Compares the rational coefficients of the highest monomial where `f` and `g` differ, in lexicographic order with
/// the generators as the last variables.
pub(super) fn by_coefficients(f: &Flat, g: &Flat) -> Ordering {
    let (ours, theirs) = (f.numerator.coeffs(), g.numerator.coeffs());
    for term in 0..ours.len().max(theirs.len()) {
        let higher = if term < ours.len().min(theirs.len()) {
            by_monomial(f, term, g, term)
        } else {
            ours.len().cmp(&theirs.len())
        };
        let order = match higher {
            Ordering::Greater => ours[term].cmp(&Int::ZERO),
            Ordering::Less => Int::ZERO.cmp(&theirs[term]),
            Ordering::Equal if f.denominator == g.denominator => ours[term].cmp(&theirs[term]),
            Ordering::Equal => (&ours[term] * &g.denominator).cmp(&(&theirs[term] * &f.denominator)),
        };
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}
