//! Products in which few pairs of terms meet, as is usual when the terms are few for their degrees.
//!
//! The terms of g h are translates of g, one for each term of h. The first two differ by the ratio of two terms of one
//! factor, say g, so the places where that ratio recurs give most of h. Those terms of h show in the same way where its
//! translates lie, which gives g. Division decides whether the guess holds.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result};
use irred_poly::sparse::{self, GcdRing, Sparse};

use super::index::MonomialIndex;
use crate::multivariate::tuning::{COSTLY_SCAN_TERMS, FEW_TERMS, PROBES};

/// A guess at a factor times a term of its cofactor: places in f, in ascending order, each with a coefficient.
type Pattern<E> = Vec<(usize, E)>;

/// Two factors of f, if a ratio of its first or last terms reveals them.
pub(super) fn split<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, ctx: &Context) -> Result<Option<[Sparse<R::Elem>; 2]>> {
    let length = f.len();
    if !(4..1 << 28).contains(&length) {
        return Ok(None);
    }
    let (index, coeffs, mut total) = (MonomialIndex::new(f.monomial_keys()), f.coeffs(), None);
    let mut scans = 0;
    for start in [[0, 1], [length - 2, length - 1], [0, 2]] {
        if scans >= 3 && length > COSTLY_SCAN_TERMS {
            break;
        }
        let (mut known, mut earlier) = (start.map_both(|place| (place, coeffs[place].clone())).to_vec(), 0);
        for round in 0..3 {
            let found = translates(ring, coeffs, &index, &known, ctx)?;
            scans += 1;
            let pairs = found.len() * known.len();
            if found.len() < 2 || round > 0 && 4 * pairs < length {
                break;
            }
            // At (1, ..., 1), a right pair of patterns multiplies to f times the coefficient that they share.
            let complete = pairs >= length && {
                let total = total.get_or_insert_with(|| sum(ring, coeffs.iter()));
                let [a, b] = [&found, &known].map_both(|pattern| sum(ring, pattern.iter().map(|term| &term.1)));
                ring.mul(&a, &b) == ring.mul(total, &known[0].1)
            };
            if complete || length <= FEW_TERMS && found.len() != earlier {
                let g = polynomial(ring, f, if complete && known.len() < found.len() { &known } else { &found });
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

/// The pattern without its constant and monomial factors.
fn polynomial<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, pattern: &Pattern<R::Elem>) -> Sparse<R::Elem> {
    let g = f.select(pattern.iter().filter(|(_, c)| !ring.is_zero(c)).cloned());
    sparse::into_normal(ring, g.div_monomial(&g.valuations()))
}

/// The first terms of the translates of `pattern`. Where translates overlap, the monomials are still there, and the
/// coefficients that agree tell the multiple.
fn translates<R: GcdRing>(
    ring: &R,
    coeffs: &[R::Elem],
    index: &MonomialIndex,
    pattern: &Pattern<R::Elem>,
    ctx: &Context,
) -> Result<Pattern<R::Elem>> {
    let (keys, count) = (&index.keys, pattern.len().min(PROBES));
    let probes = (0..count).map(|i| &pattern[i * (pattern.len() - 1) / (count - 1)]).collect_vec();
    let gaps = probes.iter().map(|probe| keys[probes[0].0].wrapping_sub(keys[probe.0])).collect_vec();
    let (mut found, mut met) = (Vec::new(), Vec::with_capacity(count));
    for (tried, first) in index.starts(gaps[count - 1], pattern.len()).into_iter().enumerate() {
        if tried % 256 == 255 {
            ctx.check()?;
        }
        if !index.meet(first, &gaps, &mut met) {
            continue;
        }
        let agree = |(i, a): (usize, usize), (j, b): (usize, usize)| {
            ring.mul(&coeffs[a], &probes[j].1) == ring.mul(&coeffs[b], &probes[i].1)
        };
        let needed = if met.len() > 5 { 2 } else { 1 };
        let supported =
            |&k: &usize| met[k + 1..].iter().filter(|&&other| agree(met[k], other)).nth(needed - 1).is_some();
        let c = (0..met.len()).find(supported).and_then(|k| match met[k] {
            (0, _) => Some(coeffs[first].clone()),
            (i, a) => ring.div_exact(&ring.mul(&coeffs[a], &probes[0].1), &probes[i].1),
        });
        found.extend(c.map(|c| (first, c)));
    }
    Ok(found)
}
