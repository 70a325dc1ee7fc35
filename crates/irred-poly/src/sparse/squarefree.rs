//! Square-free decomposition, in any characteristic.
//!
//! Yun's algorithm (1976) in one variable finds the factors whose derivative in it is not 0, with their multiplicities
//! modulo the characteristic. What is left goes on to the next variable, and at the end it is a p-th power (Gianni and
//! Trager, 1996).

use irred_arith::{Context, Error, Result};

use super::{GcdRing, Sparse, gcd_cofactors, quotient, split_unit};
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
    pieces.sort_by_key(|piece| piece.1);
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
    let low = f.valuations();
    let rest = f.div_monomial(&low);
    let (unit, mut factors) = if R::KEEPS_UNITS && !f.is_zero() {
        let mut pieces = pieces(ring, rest, ctx)?;
        pieces.iter_mut().for_each(|piece| piece.0 = split_unit(ring, &piece.0).1);
        (ring.unit_part(f.coeffs()), pieces)
    } else {
        let (unit, normal) = split_unit(ring, &rest);
        (unit, pieces(ring, normal, ctx)?)
    };
    for (var, &e) in low.iter().enumerate().filter(|(_, e)| **e > 0) {
        let multiplicity = usize::try_from(e).map_err(|_| Error::limit("a multiplicity does not fit a word"))?;
        factors.push((Sparse::variable(ring, f.nvars(), var), multiplicity));
    }
    Ok(Factored { unit, factors })
}

/// The pieces of a polynomial that no variable divides. They are normal if it is.
fn pieces<R: GcdRing>(ring: &R, mut f: Sparse<R::Elem>, ctx: &Context) -> Result<Pieces<R::Elem>> {
    let (mut found, degrees) = (Vec::new(), f.degrees());
    let mut vars: Vec<usize> = (0..f.nvars()).filter(|&var| degrees[var] > 0).collect();
    vars.sort_by_key(|&var| degrees[var]);
    for var in vars {
        f = yun(ring, f, var, &mut found, ctx)?;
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
    for (mut piece, high) in pieces(ring, root, ctx)? {
        for (other, low) in &mut found {
            let shared;
            [shared, piece, *other] = gcd_cofactors(ring, &piece, other, ctx)?;
            combined.push((shared, *low + p * high));
        }
        combined.push((piece, p * high));
    }
    Ok(found.into_iter().chain(combined).filter(|piece| !piece.0.is_constant()).collect())
}

/// Adds to `found` what the derivative in `var` shows, and returns the rest of f, whose derivative is 0.
fn yun<R: GcdRing>(
    ring: &R,
    f: Sparse<R::Elem>,
    var: usize,
    found: &mut Pieces<R::Elem>,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    let slope = f.derivative(ring, var);
    if slope.is_zero() {
        return Ok(f);
    }
    let [mut rest, mut distinct, mut slope] = gcd_cofactors(ring, &f, &slope, ctx)?;
    if rest.degree(var) == 0 {
        ctx.explain("yun", || format!("the gcd with the derivative in variable {} has degree 0 in it", var + 1));
        found.push((distinct, 1));
        return Ok(rest);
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
        return Ok(Sparse::one(ring, f.nvars()));
    }
    for (piece, multiplicity) in &found[first..] {
        rest = quotient(ring, &rest, &piece.pow(ring, *multiplicity as u64 - 1, ctx)?, ctx)?;
    }
    Ok(rest)
}
