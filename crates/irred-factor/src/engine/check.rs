//! Multiplying a result back.

use std::borrow::Cow;

use irred_arith::{Context, Error, Result};
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, Ring, dense};

use super::solver::Solver;

fn verdict(equal: bool) -> Result<()> {
    if equal {
        Ok(())
    } else {
        Err(Error::internal("the factors do not multiply to the input; please report this input"))
    }
}

/// Fails unless `result` multiplies to the dense polynomial `f`.
pub(super) fn dense_product<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    result: &Factored<R::Elem, Vec<R::Elem>>,
    ctx: &Context,
) -> Result<()> {
    let _timer = ctx.timed("multiply-back");
    let mut product = dense_power_product(ring, &result.factors, ctx)?;
    if !ring.is_one(&result.unit) {
        product = dense::scaled(ring, &product, &result.unit);
    }
    verdict(product == f)
}

/// Fails unless the product of `factors` divides `f`.
pub(super) fn dense_divisors<S: Solver>(
    solver: &S,
    f: &[S::Elem],
    factors: &[(Vec<S::Elem>, usize)],
    ctx: &Context,
) -> Result<()> {
    let _timer = ctx.timed("multiply-back");
    verdict(solver.is_multiple(f, &dense_power_product(solver.ring(), factors, ctx)?, ctx)?)
}

/// Squares and multiplies on all the multiplicities at once.
fn dense_power_product<R: Ring>(ring: &R, factors: &[(Vec<R::Elem>, usize)], ctx: &Context) -> Result<Vec<R::Elem>> {
    let highest = factors.iter().map(|(_, multiplicity)| *multiplicity).max().unwrap_or(0);
    let mut product = vec![ring.one()];
    for bit in (0..usize::BITS - highest.leading_zeros()).rev() {
        let level: Vec<_> = factors.iter().filter(|(_, m)| m >> bit & 1 == 1).map(|(g, _)| g).collect();
        let level = dense::product(ring, &level, ctx)?;
        product =
            if product.len() == 1 { level } else { dense::mul(ring, &dense::mul(ring, &product, &product), &level) };
    }
    Ok(product)
}

/// Fails unless `result` multiplies to `f`.
pub(super) fn sparse_product<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    result: &Factored<R::Elem, Sparse<R::Elem>>,
    ctx: &Context,
) -> Result<()> {
    // A sparse product costs the product of the lengths, so a long operand is best met by short ones, one at a time.
    const MOST_REPEATED_PRODUCTS: usize = 8;
    let _timer = ctx.timed("multiply-back");
    let (few, many): (Vec<_>, Vec<_>) = result.factors.iter().partition(|(_, m)| *m <= MOST_REPEATED_PRODUCTS);
    let powers = many.iter().map(|(g, m)| g.pow(ring, *m as u64, ctx)).collect::<Result<Vec<_>>>()?;
    let unit = (!ring.is_one(&result.unit)).then(|| Sparse::constant(ring, f.nvars(), result.unit.clone()));
    let repeated = few.iter().flat_map(|(g, m)| std::iter::repeat_n(g, *m));
    let mut factors: Vec<_> = unit.iter().chain(&powers).chain(repeated).collect();
    factors.sort_by_key(|g| (g.len() > 1, std::cmp::Reverse(g.len())));
    let mut bundles = Sparse::bundled(ring, &factors, ctx)?.into_iter();
    let first = bundles.next().unwrap_or_else(|| Cow::Owned(Sparse::one(ring, f.nvars())));
    let product = bundles.try_fold(first, |product, g| product.mul(ring, &g, ctx).map(Cow::Owned))?;
    verdict(*product == *f)
}
