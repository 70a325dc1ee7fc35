//! The parts of a lifting step, each in one ring Z/p^k.

use irred_arith::kernel::BigModulus;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::{Field, dense};

use super::rings::IntegersMod;
use super::tree::FactorTree;

fn import_all<R: IntegersMod>(ring: &R, polys: &[impl AsRef<[Nat]>]) -> Vec<Vec<R::Elem>> {
    let large = ring.is_large(polys.iter().map(|g| g.as_ref().len()).sum());
    parallel::map(large, polys.iter().map(AsRef::as_ref), |g| ring.import_poly(g))
}

pub(super) fn product<R: IntegersMod>(ring: &R, polys: &[&[Nat]], ctx: &Context) -> Result<Vec<Nat>> {
    dense::product(ring, &import_all(ring, polys), ctx).map(R::export)
}

pub(super) fn tree_of<R: IntegersMod>(ring: &R, factors: &[Vec<Nat>], ctx: &Context) -> Result<FactorTree<Nat>> {
    Ok(FactorTree::new(ring, &mut import_all(ring, factors), ctx)?.into_map(R::export))
}

/// The sum of each weight times the product of all the other leaves of the tree.
pub(super) fn combine<R: IntegersMod>(
    ring: &R,
    tree: &FactorTree<Nat>,
    weights: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Nat>> {
    tree.map(&|g| ring.import_poly(g)).combine(ring, &import_all(ring, weights), ctx).map(R::export)
}

pub(super) fn monic_cofactor<R: IntegersMod>(
    ring: &R,
    f: &[Int],
    factors: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Nat>> {
    let product = dense::product(ring, &import_all(ring, factors), ctx)?;
    Ok(R::export(dense::monic(ring, &dense::div_rem(ring, &ring.image(f), &product).0)))
}

/// The tree of the factors, and the quotient and remainder of f by their product.
pub(super) fn divide<R: IntegersMod>(
    ring: &R,
    f: &[Int],
    factors: &[Vec<Nat>],
    ctx: &Context,
) -> Result<(FactorTree<Nat>, Vec<Nat>, Vec<Nat>)> {
    let tree = FactorTree::new(ring, &mut import_all(ring, factors), ctx)?;
    let (quotient, remainder) = dense::div_rem(ring, &ring.image(f), &tree.product);
    Ok((tree.into_map(R::export), R::export(quotient), R::export(remainder)))
}

/// (f / g)^-1 mod g for each factor g, modulo the prime. It is g' / f' mod g.
pub(super) fn first_inverses<F: IntegersMod + Field>(
    field: &F,
    f: &[Int],
    tree: &FactorTree<Nat>,
    factors: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Vec<Nat>>> {
    let tree = tree.map(&|g| field.import_poly(g));
    let derivative = dense::rem(field, &dense::derivative(field, &field.image(f)), &tree.product);
    let mut derivatives = vec![vec![field.one()]; factors.len()];
    tree.scale(field, &derivative, &mut derivatives, ctx)?;
    let invert = |(g, derivative): (&Vec<Nat>, Vec<F::Elem>)| {
        let g = field.import_poly(g);
        let inverse = dense::inverse_mod(field, &derivative, &g, ctx)?;
        let inverse = inverse.ok_or_else(|| Error::internal("the factors to lift are not coprime"))?;
        Ok(F::export(dense::rem(field, &dense::mul(field, &inverse, &dense::derivative(field, &g)), &g)))
    };
    factors.iter().zip(derivatives).map(invert).try_collect_vec()
}

/// 1 less the sum of each inverse times its cofactor, modulo the product of the factors.
pub(super) fn inverse_error<R: IntegersMod>(
    ring: &R,
    tree: &FactorTree<Nat>,
    cofactor: &[Nat],
    inverses: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Nat>> {
    let tree = tree.map(&|g| ring.import_poly(g));
    let sum = tree.combine(ring, &import_all(ring, inverses), ctx)?;
    let cofactor = dense::rem(ring, &ring.import_poly(cofactor), &tree.product);
    let nearly_one = dense::rem(ring, &dense::mul(ring, &sum, &cofactor), &tree.product);
    Ok(R::export(dense::sub(ring, &[ring.one()], &nearly_one)))
}

/// `error / known` times each inverse, modulo its factor.
pub(super) fn solve<R: IntegersMod>(
    ring: &R,
    tree: &FactorTree<Nat>,
    error: &[Nat],
    known: &Nat,
    inverses: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Vec<Nat>>> {
    let known = BigModulus::new(known.clone());
    let error = parallel::map(ring.is_large(error.len()), error, |c| ring.import(&known.div_rem(c.clone()).0));
    let error = dense::trimmed(ring, error);
    let mut changes = import_all(ring, inverses);
    tree.map(&|g| ring.import_poly(g)).scale(ring, &error, &mut changes, ctx)?;
    Ok(changes.into_iter().map(R::export).collect_vec())
}
