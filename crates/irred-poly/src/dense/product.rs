//! Products.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use super::tuning::KARATSUBA_LENGTH;
use super::{add, trimmed};
use crate::Ring;

/// [`Ring::convolve`] in quadratic time: the reference for every fast product.
pub fn schoolbook<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let mut product = vec![ring.zero(); f.len() + g.len() - 1];
    for (i, c) in short.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
        ring.add_scaled(&mut product[i..], c, long);
    }
    product
}

/// [`Ring::convolve`] in O(n^1.59) ring operations (Karatsuba and Ofman, 1962).
pub fn karatsuba<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    if short.len() < KARATSUBA_LENGTH {
        return schoolbook(ring, long, short);
    }
    let half = long.len().div_ceil(2);
    let mut product = vec![ring.zero(); f.len() + g.len() - 1];
    if short.len() <= half {
        for (i, piece) in long.chunks(short.len()).enumerate() {
            ring.add_slice(&mut product[i * short.len()..], &karatsuba(ring, piece, short));
        }
        return product;
    }
    let fold = |h: &[R::Elem]| {
        let mut sum = h[..half].to_vec();
        ring.add_slice(&mut sum, &h[half..]);
        sum
    };
    let mut middle = karatsuba(ring, &fold(long), &fold(short));
    let low = karatsuba(ring, &long[..half], &short[..half]);
    let high = karatsuba(ring, &long[half..], &short[half..]);
    for (start, part) in [(0, low), (2 * half, high)] {
        ring.sub_slice(&mut middle, &part);
        product[start..].iter_mut().zip(part).for_each(|(slot, c)| *slot = c);
    }
    ring.add_slice(&mut product[half..], &middle);
    product
}

/// f g.
pub fn mul<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    if f.is_empty() || g.is_empty() { Vec::new() } else { trimmed(ring, ring.convolve(f, g)) }
}

/// f g modulo x^length.
pub fn mul_low<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem], length: usize) -> Vec<R::Elem> {
    let (f, g) = (&f[..f.len().min(length)], &g[..g.len().min(length)]);
    if f.is_empty() || g.is_empty() { Vec::new() } else { trimmed(ring, ring.convolve_low(f, g, length)) }
}

/// The product of all the polynomials, up a balanced tree. Fails only when stopped.
pub fn product<R: Ring>(ring: &R, polys: &[impl AsRef<[R::Elem]>], ctx: &Context) -> Result<Vec<R::Elem>> {
    match polys {
        [] => Ok(vec![ring.one()]),
        [only] => Ok(only.as_ref().to_vec()),
        [f, g] => ctx.check().map(|()| mul(ring, f.as_ref(), g.as_ref())),
        _ => {
            let (left, right) = polys.split_at(polys.len() / 2);
            let (left, right) = (product(ring, left, ctx)?, product(ring, right, ctx)?);
            ctx.check()?;
            Ok(mul(ring, &left, &right))
        }
    }
}

/// The product of the polynomials to their exponents, with the squarings shared. Fails only when stopped.
pub fn power_product<R: Ring>(ring: &R, powers: &[(Vec<R::Elem>, usize)], ctx: &Context) -> Result<Vec<R::Elem>> {
    if let [(f, 1), (g, 1)] = powers {
        return Ok(mul(ring, f, g));
    }
    let with_bit = |bit: u32| {
        let chosen = powers.iter().filter(|(_, exponent)| exponent >> bit & 1 == 1).map(|(f, _)| f).collect_vec();
        product(ring, &chosen, ctx)
    };
    let top = powers.iter().fold(1, |all, (_, exponent)| all | exponent).ilog2();
    let mut result = with_bit(top)?;
    for bit in (0..top).rev() {
        ctx.check()?;
        result = mul(ring, &mul(ring, &result, &result), &with_bit(bit)?);
    }
    Ok(result)
}

/// [`Ring::transform_pairs`] by four products for each pair.
pub(crate) fn transform_pairs<R: Ring>(
    ring: &R,
    columns: &[[Vec<R::Elem>; 2]; 2],
    pairs: &mut [&mut [Vec<R::Elem>; 2]],
) {
    for pair in pairs {
        let row = |i: usize| add(ring, &mul(ring, &columns[0][i], &pair[0]), &mul(ring, &columns[1][i], &pair[1]));
        **pair = [row(0), row(1)];
    }
}
