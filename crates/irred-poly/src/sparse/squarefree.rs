//! Square-free decomposition, in any characteristic.
//!
//! Yun's algorithm (1976) in one variable finds the factors whose derivative in it is not 0, with their multiplicities
//! modulo the characteristic. What is left goes on to the next variable, and at the end it is a p-th power (Gianni and
//! Trager, 1996).

use std::borrow::Cow;

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Result};

use super::{GcdRing, Sparse, gcd_cofactors, into_normal, quotient};
use crate::Factored;

/// Coprime square-free polynomials with their multiplicities.
type Pieces<E> = Vec<(Sparse<E>, usize)>;

/// f as a constant times powers of coprime square-free polynomials, one for each multiplicity, ascending. A square-free
/// f mostly costs one univariate gcd. Fails as [`super::gcd`] does.
pub fn squarefree<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<Factored<R::Elem, Sparse<R::Elem>>> {
    let Factored { unit, factors } = squarefree_pieces(ring, f, ctx)?;
    Ok(Factored { unit, factors: merge_multiplicities(ring, factors, ctx)? })
}

/// The products of the pieces of equal multiplicity, ascending.
pub fn merge_multiplicities<R: GcdRing>(
    ring: &R,
    mut pieces: Pieces<R::Elem>,
    ctx: &Context,
) -> Result<Pieces<R::Elem>> {
    pieces.order_by_key(|piece| piece.1);
    let mut merged: Pieces<R::Elem> = Vec::new();
    for (piece, multiplicity) in pieces {
        match merged.last_mut() {
            Some(last) if last.1 == multiplicity => last.0 = last.0.mul(ring, &piece, ctx)?,
            _ => merged.push((piece, multiplicity)),
        }
    }
    Ok(merged)
}

/// [`squarefree`] without multiplying together what has come apart, so several pieces may share a multiplicity.
pub fn squarefree_pieces<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<Factored<R::Elem, Sparse<R::Elem>>> {
    if f.is_zero() {
        return Ok(Factored { unit: ring.zero(), factors: Vec::new() });
    }
    let low = f.valuations();
    let rest = if low.iter().all(|&e| e == 0) { Cow::Borrowed(f) } else { Cow::Owned(f.div_monomial(&low)) };
    // Only the pieces are made normal: over a number field, an inverse would lengthen every coefficient of f.
    let unit = ring.unit_part(f.coeffs());
    let mut factors: Pieces<_> =
        pieces(ring, rest, ctx)?.into_iter().map(|(g, m)| (into_normal(ring, g), m)).collect_vec();
    for (var, &e) in low.iter().enumerate().filter(|(_, e)| **e > 0) {
        let multiplicity = usize::try_from(e).map_err(|_| Error::limit("a multiplicity does not fit a word"))?;
        factors.push((Sparse::variable(ring, f.nvars(), var), multiplicity));
    }
    Ok(Factored { unit, factors })
}

/// The pieces, up to constants, of a polynomial that no variable divides.
fn pieces<R: GcdRing>(ring: &R, mut f: Cow<'_, Sparse<R::Elem>>, ctx: &Context) -> Result<Pieces<R::Elem>> {
    let (mut found, degrees) = (Vec::new(), f.degrees());
    let mut vars: Vec<usize> = (0..f.nvars()).filter(|&var| degrees[var] > 0).collect_vec();
    vars.order_by_key(|&var| degrees[var]);
    for var in vars {
        if let Some(rest) = yun(ring, &f, var, &mut found, ctx)? {
            f = Cow::Owned(rest);
        }
    }
    if f.is_constant() {
        return Ok(found);
    }
    let p = usize::try_from(ring.characteristic()).ok().filter(|&p| p > 0);
    let p = p.ok_or_else(|| Error::internal("a polynomial without derivatives is not constant"))?;
    ctx.explain("yun", || format!("every derivative of the rest is 0, so it is a power with exponent {p}"));
    let root = f.map_exponents(|_, e| e / p as u64).map(ring, |c| ring.frobenius_root(c));
    // A factor with multiplicity `low` so far and `high` in the root has multiplicity low + p high.
    let mut combined = Vec::new();
    for (mut piece, high) in pieces(ring, Cow::Owned(root), ctx)? {
        for (other, low) in &mut found {
            let shared;
            [shared, piece, *other] = gcd_cofactors(ring, &piece, other, ctx)?;
            combined.push((shared, *low + p * high));
        }
        combined.push((piece, p * high));
    }
    Ok(found.into_iter().chain(combined).filter(|piece| !piece.0.is_constant()).collect_vec())
}

/// Adds to `found` what the derivative in `var` shows, and returns the rest of f, whose derivative is 0. `None` if that
/// is all of f.
fn yun<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    var: usize,
    found: &mut Pieces<R::Elem>,
    ctx: &Context,
) -> Result<Option<Sparse<R::Elem>>> {
    // The exponents show a derivative of 0 without a copy of the terms, which counts with very many variables.
    ctx.check()?;
    let p = u64::try_from(ring.characteristic()).unwrap_or(0);
    if f.exponents_of(var).all(|e| e.is_multiple_of(p)) {
        return Ok(None);
    }
    let slope = f.derivative(ring, var);
    let [mut rest, mut distinct, mut slope] = gcd_cofactors(ring, f, &slope, ctx)?;
    if rest.degree(var) == 0 {
        ctx.explain("yun", || format!("the gcd with the derivative in variable {} has degree 0 in it", var + 1));
        found.push((distinct, 1));
        return Ok(Some(rest));
    }
    // At step i, `distinct` is the product of the parts a_j of multiplicity j >= i, and `slope - distinct'` is
    // `distinct` times the sum of (j - i) a_j' / a_j. So their gcd is a_i.
    let (first, mut multiplicity) = (found.len(), 0);
    while !distinct.is_constant() {
        let piece;
        slope = slope.sub(ring, &distinct.derivative(ring, var));
        [piece, distinct, slope] = gcd_cofactors(ring, &distinct, &slope, ctx)?;
        multiplicity += 1;
        if !piece.is_constant() {
            ctx.explain("yun", || {
                format!("a part of total degree {} has multiplicity {multiplicity}", piece.total_degree())
            });
            found.push((piece, multiplicity));
        }
    }
    // The product of the a_j^(j - 1) divides `rest`, and is all of it if the degrees agree.
    let repeated =
        |var: usize| found[first..].iter().map(|(piece, m)| piece.degree(var) * (*m as u64 - 1)).sum::<u64>();
    if (0..f.nvars()).all(|var| rest.degree(var) == repeated(var)) {
        return Ok(Some(Sparse::one(ring, f.nvars())));
    }
    for (piece, multiplicity) in &found[first..] {
        rest = quotient(ring, &rest, &piece.pow(ring, *multiplicity as u64 - 1, ctx)?, ctx)?;
    }
    Ok(Some(rest))
}
