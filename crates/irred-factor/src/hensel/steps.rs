//! The parts of a lifting step, each in one ring Z/p^k.

use irred_arith::kernel::BigModulus;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::{Field, dense};

use super::residues::Residues;
use super::tree::Tree;

fn import_all<R: Residues>(ring: &R, polys: &[impl AsRef<[Nat]>]) -> Vec<Vec<R::Elem>> {
    let large = ring.is_large(polys.iter().map(|g| g.as_ref().len()).sum());
    parallel::map(large, polys.iter().map(AsRef::as_ref), |g| ring.import_poly(g))
}

pub(super) fn product<R: Residues>(ring: &R, polys: &[&[Nat]], ctx: &Context) -> Result<Vec<Nat>> {
    dense::product(ring, &import_all(ring, polys), ctx).map(R::export)
}

pub(super) fn tree_of<R: Residues>(ring: &R, factors: &[Vec<Nat>], ctx: &Context) -> Result<Tree<Nat>> {
    Ok(Tree::new(ring, &mut import_all(ring, factors), ctx)?.into_map(R::export))
}

pub(super) fn combine<R: Residues>(
    ring: &R,
    tree: &Tree<Nat>,
    weights: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Nat>> {
    tree.map(&|g| ring.import_poly(g)).combine(ring, &import_all(ring, weights), ctx).map(R::export)
}

pub(super) fn monic_cofactor<R: Residues>(
    ring: &R,
    f: &[Int],
    factors: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Nat>> {
    let product = dense::product(ring, &import_all(ring, factors), ctx)?;
    Ok(R::export(dense::monic(ring, &dense::div_rem(ring, &ring.image(f), &product).0)))
}

/// The tree of the factors, and the quotient and remainder of f by their product.
pub(super) fn divide<R: Residues>(
    ring: &R,
    f: &[Int],
    factors: &[Vec<Nat>],
    ctx: &Context,
) -> Result<(Tree<Nat>, Vec<Nat>, Vec<Nat>)> {
    let tree = Tree::new(ring, &mut import_all(ring, factors), ctx)?;
    let (quotient, remainder) = dense::div_rem(ring, &ring.image(f), &tree.product);
    Ok((tree.into_map(R::export), R::export(quotient), R::export(remainder)))
}

/// Modulo g, the cofactor f / g equals f' / g'.
pub(super) fn first_inverses<F: Residues + Field>(
    field: &F,
    f: &[Int],
    tree: &Tree<Nat>,
    factors: &[Vec<Nat>],
    ctx: &Context,
) -> Result<Vec<Vec<Nat>>> {
    let tree = tree.map(&|g| field.import_poly(g));
    let slope = dense::rem(field, &dense::derivative(field, &field.image(f)), &tree.product);
    let mut slopes = vec![vec![field.one()]; factors.len()];
    tree.scale(field, &slope, &mut slopes, ctx)?;
    let invert = |(g, slope): (&Vec<Nat>, Vec<F::Elem>)| {
        let g = field.import_poly(g);
        let inverse = dense::inverse_mod(field, &slope, &g, ctx)?;
        let inverse = inverse.ok_or_else(|| Error::internal("the factors to lift are not coprime"))?;
        Ok(F::export(dense::rem(field, &dense::mul(field, &inverse, &dense::derivative(field, &g)), &g)))
    };
    factors.iter().zip(slopes).map(invert).collect()
}

/// 1 less the sum of each inverse times its cofactor, modulo the product of the factors.
pub(super) fn inverse_error<R: Residues>(
    ring: &R,
    tree: &Tree<Nat>,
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
pub(super) fn solve<R: Residues>(
    ring: &R,
    tree: &Tree<Nat>,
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
    Ok(changes.into_iter().map(R::export).collect())
}
