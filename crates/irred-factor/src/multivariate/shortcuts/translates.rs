//! Products in which few pairs of terms meet, as is usual when the terms are few for their degrees.
//!
//! The terms of g h are translates of g, one for each term of h. The first two differ by the ratio of two terms of one
//! factor, say g, so the places where that ratio recurs give most of h. Those terms of h show in the same way where its
//! translates lie, which gives g. Division decides whether the guess holds.

use irred_arith::{Context, Result};
use irred_poly::sparse::{self, GcdRing, Sparse};

use crate::multivariate::tuning::{COSTLY_SCAN_TERMS, FEW_TERMS, PROBES};

/// A guess at a factor times a term of its cofactor: places in f, in ascending order, each with a coefficient.
type Pattern<E> = Vec<(usize, E)>;

/// Two factors of f, if a ratio of its first or last terms reveals them.
pub(super) fn split<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, ctx: &Context) -> Result<Option<[Sparse<R::Elem>; 2]>> {
    let length = f.len();
    if !(4..1 << 28).contains(&length) {
        return Ok(None);
    }
    let (index, coeffs, mut total) = (Index::new(f.monomial_keys()), f.coeffs(), None);
    let mut scans = 0;
    for start in [[0, 1], [length - 2, length - 1], [0, 2]] {
        if scans >= 3 && length > COSTLY_SCAN_TERMS {
            break;
        }
        let (mut known, mut earlier) = (start.map(|place| (place, coeffs[place].clone())).to_vec(), 0);
        for round in 0..3 {
            let found = translates(ring, coeffs, &index, &known, ctx)?;
            scans += 1;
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
    let mut exponents = vec![0; pattern.len() * f.nvars()];
    pattern.iter().zip(exponents.chunks_mut(f.nvars())).for_each(|(term, row)| f.unpack(term.0, row));
    let g = Sparse::from_terms(ring, f.nvars(), &exponents, pattern.iter().map(|term| term.1.clone()).collect());
    sparse::into_normal(ring, g.div_monomial(&g.valuations()))
}

/// The first terms of the translates of `pattern`. Where translates overlap, the monomials are still there, and the
/// coefficients that agree tell the multiple.
fn translates<R: GcdRing>(
    ring: &R,
    coeffs: &[R::Elem],
    index: &Index,
    pattern: &Pattern<R::Elem>,
    ctx: &Context,
) -> Result<Pattern<R::Elem>> {
    let (keys, count) = (&index.keys, pattern.len().min(PROBES));
    let probes: Vec<_> = (0..count).map(|i| &pattern[i * (pattern.len() - 1) / (count - 1)]).collect();
    let gaps: Vec<_> = probes.iter().map(|probe| keys[probes[0].0].wrapping_sub(keys[probe.0])).collect();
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

/// The places of the monomials' keys, by open addressing.
struct Index {
    keys: Vec<u128>,
    /// A place plus 1, or 0.
    slots: Vec<u32>,
    /// Eight bits for each slot, which turn away most keys that are absent.
    filter: Vec<u8>,
}

impl Index {
    fn new(keys: Vec<u128>) -> Self {
        let size = (2 * keys.len()).next_power_of_two();
        let mut index = Self { keys, slots: vec![0; size], filter: vec![0; size] };
        for place in 0..index.keys.len() {
            let (mut slot, bit) = index.home(index.keys[place]);
            index.filter[slot] |= bit;
            while index.slots[slot] != 0 {
                slot = (slot + 1) & (size - 1);
            }
            index.slots[slot] = place as u32 + 1;
        }
        index
    }

    #[inline(always)]
    fn home(&self, key: u128) -> (usize, u8) {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let product = u128::from(key as u64 ^ ((key >> 64) as u64).wrapping_mul(ODD).rotate_left(32)) * u128::from(ODD);
        let hash = ((product >> 64) as u64 ^ product as u64).wrapping_mul(ODD) >> 32;
        ((hash >> 3) as usize & (self.slots.len() - 1), 1 << (hash & 7))
    }

    /// The place whose key is `gap` below that of `first`.
    #[inline(always)]
    fn below(&self, first: usize, gap: u128) -> Option<usize> {
        let key = self.keys[first].wrapping_sub(gap);
        let (mut slot, bit) = self.home(key);
        if self.filter[slot] & bit == 0 {
            return None;
        }
        loop {
            let place = (self.slots[slot] as usize).checked_sub(1)?;
            if self.keys[place] == key {
                return Some(place);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// The places from which `gap` leads to another. None if they are too many for translates of `terms` terms that
    /// seldom overlap.
    fn starts(&self, gap: u128, terms: usize) -> Vec<usize> {
        let (length, mut starts) = (self.keys.len(), Vec::new());
        let most = (length / 5).min(8 * length / terms) + 4 * FEW_TERMS;
        for first in 0..length {
            if self.below(first, gap).is_some() {
                if starts.len() == most {
                    return Vec::new();
                }
                starts.push(first);
            }
        }
        starts
    }

    /// Lists the gaps that lead from `first` to another place, with that place. False if too many lead to none.
    fn meet(&self, first: usize, gaps: &[u128], met: &mut Vec<(usize, usize)>) -> bool {
        met.clear();
        for (probe, &gap) in gaps.iter().enumerate() {
            match self.below(first, gap) {
                Some(place) => met.push((probe, place)),
                None if probe - met.len() >= gaps.len() / 4 => return false,
                None => {}
            }
        }
        true
    }
}
