//! Products in which no two pairs of terms meet, as is usual when the degrees are high and the terms few.
//!
//! The first two terms of g h differ by the ratio of two terms of one factor, say g. The same ratio then recurs once
//! for every term of h, so the terms at which it starts are a multiple of h. Division decides whether the guess holds.

use irred_arith::{Context, Result};
use irred_poly::sparse::{self, GcdRing, Sparse};

use crate::multivariate::tuning;

/// Two factors of f, if a ratio of its first or last terms reveals them.
pub(super) fn split<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    degrees: &[u64],
    ctx: &Context,
) -> Result<Option<[Sparse<R::Elem>; 2]>> {
    let (length, nvars, coeffs) = (f.len(), f.nvars(), f.coeffs());
    let cells: f64 = degrees.iter().map(|&degree| degree as f64 + 1.0).product();
    if length < 4 || length > tuning::FEW_TERMS && (length as f64).powi(2) > cells {
        return Ok(None);
    }
    let Some(keys) = ordered_keys(f, degrees) else { return Ok(None) };
    for first in [0, length - 2] {
        let in_ratio =
            |&(i, j): &(usize, usize)| ring.mul(&coeffs[i], &coeffs[first + 1]) == ring.mul(&coeffs[j], &coeffs[first]);
        let starts: Vec<_> = pairs_at(&keys, keys[first] - keys[first + 1]).filter(in_ratio).map(|(i, _)| i).collect();
        if starts.len() < 2 || !length.is_multiple_of(starts.len()) && length > tuning::FEW_TERMS {
            continue;
        }
        let mut exponents = vec![0; starts.len() * nvars];
        starts.iter().zip(exponents.chunks_mut(nvars)).for_each(|(&i, row)| f.unpack(i, row));
        let h = Sparse::from_terms(ring, nvars, &exponents, starts.iter().map(|&i| coeffs[i].clone()).collect());
        let h = sparse::split_unit(ring, &h.div_monomial(&h.valuations())).1;
        if let Some(g) = f.div_exact(ring, &h, ctx)? {
            return Ok(Some([h, g]));
        }
    }
    Ok(None)
}

/// Descending numbers for the terms, whose differences are equal only where the ratios of the monomials are.
fn ordered_keys<E>(f: &Sparse<E>, degrees: &[u64]) -> Option<Vec<u128>> {
    let (mut keys, mut range) = (vec![0u128; f.len()], 1u128);
    for (var, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        let radix = 2 * u128::from(degree) + 1;
        range = range.checked_mul(radix)?;
        keys.iter_mut().zip(f.exponents_of(var)).for_each(|(key, e)| *key = *key * radix + u128::from(e));
    }
    Some(keys)
}

/// The pairs of places whose keys differ by `gap`.
fn pairs_at(keys: &[u128], gap: u128) -> impl Iterator<Item = (usize, usize)> {
    let mut j = 0;
    (0..keys.len()).filter_map(move |i| {
        let wanted = keys[i].checked_sub(gap)?;
        while *keys.get(j)? > wanted {
            j += 1;
        }
        (keys[j] == wanted).then_some((i, j))
    })
}
