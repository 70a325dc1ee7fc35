//! Products in which few pairs of terms meet, as is usual when the terms are few for their degrees.
//!
//! The terms of g h are translates of g, one for each term of h. The first two differ by the ratio of two terms of one
//! factor, say g, so the places where that ratio recurs give most of h. Those terms of h show in the same way where its
//! translates lie, which gives g. Division decides whether the guess holds.

use std::borrow::Cow;

use irred_arith::{Context, Result};
use irred_poly::sparse::{self, GcdRing, Sparse};

use crate::multivariate::tuning::{FEW_TERMS, PROBES};

/// A guess at a factor times a term of its cofactor: places among the [`Terms`], in ascending order, each with a coefficient.
type Pattern<E> = Vec<(usize, E)>;

/// Two factors of f, if a ratio of its first or last terms reveals them.
pub(super) fn split<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, ctx: &Context) -> Result<Option<[Sparse<R::Elem>; 2]>> {
    let length = f.len();
    if length < 4 {
        return Ok(None);
    }
    let Some(terms) = Terms::new(ring, f) else { return Ok(None) };
    let (coeffs, mut total) = (&terms.coeffs, None);
    for start in [[0, 1], [length - 2, length - 1], [0, 2]] {
        let (mut known, mut earlier) = (start.map(|place| (place, coeffs[place].clone())).to_vec(), 0);
        for round in 0..3 {
            let found = terms.translates(&known, ctx)?;
            let pairs = found.len() * known.len();
            if found.len() < 2 || round > 0 && 4 * pairs < length {
                break;
            }
            let complete = pairs >= length && {
                let total = total.get_or_insert_with(|| sum(ring, coeffs.iter()));
                let [a, b] = [&found, &known].map(|pattern| sum(ring, pattern.iter().map(|term| &term.1)));
                ring.mul(&a, &b) == ring.mul(total, &known[0].1)
            };
            if complete || length <= FEW_TERMS && found.len() != earlier {
                let g = terms.polynomial(f, if complete && known.len() < found.len() { &known } else { &found });
                if let Some(h) = f.div_exact(ring, &g, ctx)?.filter(|h| h.len() > 1) {
                    return Ok(Some([g, h]));
                }
            }
            // The patterns have settled and account for nearly every term, so another start would find the same.
            if found.len() == earlier && length > FEW_TERMS && pairs >= length - length / 8 {
                return Ok(None);
            }
            (earlier, known) = (known.len(), found);
        }
    }
    Ok(None)
}

fn sum<'a, R: GcdRing + 'a>(ring: &R, values: impl Iterator<Item = &'a R::Elem>) -> R::Elem {
    let mut sum = ring.zero();
    values.for_each(|value| ring.add_assign(&mut sum, value));
    sum
}

/// The terms of a polynomial by descending key.
struct Terms<'a, R: GcdRing> {
    ring: &'a R,
    keys: Vec<u128>,
    coeffs: Cow<'a, [R::Elem]>,
    /// The place of each in the polynomial, if that has another order.
    order: Option<Vec<usize>>,
}

impl<'a, R: GcdRing> Terms<'a, R> {
    /// `None` if two keys are equal.
    fn new(ring: &'a R, f: &'a Sparse<R::Elem>) -> Option<Self> {
        let keys = f.monomial_keys();
        if keys.is_sorted_by(|a, b| a > b) {
            return Some(Self { ring, keys, coeffs: f.coeffs().into(), order: None });
        }
        let mut sorted: Vec<(u128, usize)> = keys.into_iter().zip(0..).collect();
        sorted.sort_unstable_by_key(|&(key, _)| !key);
        let (keys, order): (Vec<_>, Vec<_>) = sorted.into_iter().unzip();
        let coeffs = order.iter().map(|&term| f.coeffs()[term].clone()).collect();
        keys.is_sorted_by(|a, b| a > b).then_some(Self { ring, keys, coeffs, order: Some(order) })
    }

    /// The pattern without its constant and monomial factors.
    fn polynomial(&self, f: &Sparse<R::Elem>, pattern: &Pattern<R::Elem>) -> Sparse<R::Elem> {
        let mut exponents = vec![0; pattern.len() * f.nvars()];
        for (&(place, _), row) in pattern.iter().zip(exponents.chunks_mut(f.nvars())) {
            f.unpack(self.order.as_ref().map_or(place, |order| order[place]), row);
        }
        let coeffs = pattern.iter().map(|term| term.1.clone()).collect();
        let g = Sparse::from_terms(self.ring, f.nvars(), &exponents, coeffs);
        sparse::split_unit(self.ring, &g.div_monomial(&g.valuations())).1
    }

    /// The first terms of the translates of `pattern`. Where translates overlap, the monomials are still there, and
    /// the coefficients that agree tell the multiple.
    fn translates(&self, pattern: &Pattern<R::Elem>, ctx: &Context) -> Result<Pattern<R::Elem>> {
        let (Self { ring, keys, coeffs, .. }, count) = (self, pattern.len().min(PROBES));
        let probes: Vec<_> = (0..count).map(|i| &pattern[i * (pattern.len() - 1) / (count - 1)]).collect();
        let gaps: Vec<_> = probes.iter().map(|probe| keys[probes[0].0] - keys[probe.0]).collect();
        let most = (keys.len() / 2).min(16 * keys.len() / pattern.len()) + FEW_TERMS;
        let (mut found, mut met) = (Vec::new(), Vec::with_capacity(count));
        for (tried, [first, last]) in pairs_at(keys, gaps[count - 1], most).into_iter().enumerate() {
            if tried % 256 == 255 {
                ctx.check()?;
            }
            if !meet(&keys[first..=last], &gaps, &mut met) {
                continue;
            }
            let agree = |&(i, a): &(usize, usize), &(j, b): &(usize, usize)| {
                ring.mul(&coeffs[first + a], &probes[j].1) == ring.mul(&coeffs[first + b], &probes[i].1)
            };
            let needed = if met.len() > 5 { 2 } else { 1 };
            let supported =
                |&k: &usize| met[k + 1..].iter().filter(|other| agree(&met[k], other)).nth(needed - 1).is_some();
            let c = (0..met.len()).find(supported).and_then(|k| match met[k] {
                (0, _) => Some(coeffs[first].clone()),
                (i, a) => ring.div_exact(&ring.mul(&coeffs[first + a], &probes[0].1), &probes[i].1),
            });
            found.extend(c.map(|c| (first, c)));
        }
        Ok(found)
    }
}

/// Lists the gaps that lead from the first key to another, with its place. False if too many lead to none.
fn meet(keys: &[u128], gaps: &[u128], met: &mut Vec<(usize, usize)>) -> bool {
    met.clear();
    gaps.iter().enumerate().all(|(probe, gap)| {
        let wanted = keys[0] - gap;
        met.extend(keys.binary_search_by(|key| wanted.cmp(key)).ok().map(|place| (probe, place)));
        probe + 1 - met.len() <= gaps.len() / 4
    })
}

/// The pairs of places whose descending keys differ by `gap`, or none if there are more than `most`.
fn pairs_at(keys: &[u128], gap: u128, most: usize) -> Vec<[usize; 2]> {
    let (mut pairs, mut i, mut j) = (Vec::new(), 0, 1);
    while j < keys.len() {
        let difference = keys[i] - keys[j];
        if difference == gap {
            if pairs.len() == most {
                return Vec::new();
            }
            pairs.push([i, j]);
        }
        (i, j) = (i + usize::from(difference >= gap), j + usize::from(difference <= gap));
    }
    pairs
}
