//! Multiplying a result back.

use std::borrow::Cow;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Result};
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, Ring, dense};

use super::solver::Solver;
use super::tuning::MOST_REPEATED_PRODUCTS;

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
    let mut product = match &result.factors[..] {
        [(g, 1)] => Cow::Borrowed(g),
        factors => Cow::Owned(dense::power_product(ring, factors, ctx)?),
    };
    if !ring.is_one(&result.unit) {
        ring.scale(product.to_mut(), &result.unit);
    }
    verdict(*product == f)
}

/// Fails unless the product of `factors` divides `f`.
pub(super) fn dense_divisors<S: Solver>(
    solver: &S,
    f: &[S::Elem],
    factors: &[(Vec<S::Elem>, usize)],
    ctx: &Context,
) -> Result<()> {
    let _timer = ctx.timed("multiply-back");
    verdict(solver.is_multiple(f, &dense::power_product(solver.ring(), factors, ctx)?, ctx)?)
}

/// Fails unless `result` multiplies to `f`.
pub(super) fn sparse_product<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    result: &Factored<R::Elem, Sparse<R::Elem>>,
    ctx: &Context,
) -> Result<()> {
    let _timer = ctx.timed("multiply-back");
    let characteristic = usize::try_from(ring.characteristic()).unwrap_or(usize::MAX);
    let mut operands = Vec::new();
    if !ring.is_one(&result.unit) {
        operands.push(Cow::Owned(Sparse::constant(ring, f.nvars(), result.unit.clone())));
    }
    for (g, multiplicity) in &result.factors {
        // In characteristic p, a p-th power is taken term by term.
        if *multiplicity > MOST_REPEATED_PRODUCTS || (2..=*multiplicity).contains(&characteristic) {
            operands.push(Cow::Owned(g.pow(ring, *multiplicity as u64, ctx)?));
        } else {
            operands.resize(operands.len() + multiplicity, Cow::Borrowed(g));
        }
    }
    let order = product_order(&mut operands.iter().map(|g| g.len()));
    let factors = order.into_iter().map(|(_, index)| &*operands[index]).collect_vec();
    let mut bundles = Sparse::bundled(ring, &factors, ctx)?.into_iter();
    let first = bundles.next().unwrap_or_else(|| Cow::Owned(Sparse::one(ring, f.nvars())));
    let product = bundles.try_fold(first, |product, g| product.mul(ring, &g, ctx).map(Cow::Owned))?;
    verdict(*product == *f)
}

/// The indices of operands with these numbers of terms, each after its key: monomials first, then from the longest down.
fn product_order(lengths: &mut dyn Iterator<Item = usize>) -> Vec<(u64, usize)> {
    let mut keyed = lengths.map(|length| if length > 1 { !(length as u64) } else { 0 }).zip(0..).collect_vec();
    keyed.sort_unstable();
    keyed
}
