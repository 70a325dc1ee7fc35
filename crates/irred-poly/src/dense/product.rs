//! Products.

use irred_arith::{Context, Result};

use super::trimmed;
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

/// f g.
pub fn mul<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    if f.is_empty() || g.is_empty() { Vec::new() } else { trimmed(ring, ring.convolve(f, g)) }
}

/// f g modulo x^length.
pub fn mul_low<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem], length: usize) -> Vec<R::Elem> {
    let mut product = mul(ring, &f[..f.len().min(length)], &g[..g.len().min(length)]);
    product.truncate(length);
    trimmed(ring, product)
}

/// The product of all the polynomials, up a balanced tree. Fails only when stopped.
pub fn product<R: Ring>(ring: &R, polys: &[impl AsRef<[R::Elem]>], ctx: &Context) -> Result<Vec<R::Elem>> {
    match polys {
        [] => Ok(vec![ring.one()]),
        [only] => Ok(only.as_ref().to_vec()),
        _ => {
            let (left, right) = polys.split_at(polys.len() / 2);
            let (left, right) = (product(ring, left, ctx)?, product(ring, right, ctx)?);
            ctx.check()?;
            Ok(mul(ring, &left, &right))
        }
    }
}
