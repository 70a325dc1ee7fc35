//! Product trees, evaluation and interpolation at many points, and Taylor shifts.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, parallel};

use super::tuning::{HORNER_LENGTH, PARALLEL_LENGTH};
use super::{add, derivative, evaluate, mul, rem, trimmed};
use crate::{Field, Ring};

/// The products of some polynomials, whose leading coefficients are units, up a balanced tree.
///
/// Building and each use cost O(M(n) log n) (Borodin and Moenck, 1974), and fail only when stopped.
#[derive(Clone, Debug)]
pub struct ProductTree<E> {
    product: Vec<E>,
    leaves: usize,
    halves: Option<Box<[Self; 2]>>,
}

impl<E: Clone + Eq + Send + Sync> ProductTree<E> {
    /// The tree over `polys`.
    fn new<R: Ring<Elem = E>>(ring: &R, polys: &[Vec<E>], ctx: &Context) -> Result<Self> {
        let leaves = polys.len();
        if leaves <= 1 {
            let product = polys.first().cloned().unwrap_or_else(|| vec![ring.one()]);
            return Ok(Self { product, leaves, halves: None });
        }
        let (left, right) = polys.split_at(leaves / 2);
        let large = polys.iter().map(Vec::len).sum::<usize>() >= PARALLEL_LENGTH;
        let (left, right) = parallel::join(large, || Self::new(ring, left, ctx), || Self::new(ring, right, ctx));
        let halves = [left?, right?];
        halves[0].check(ctx)?;
        Ok(Self { product: mul(ring, &halves[0].product, &halves[1].product), leaves, halves: Some(Box::new(halves)) })
    }

    /// The tree over x - point for each point.
    pub fn from_roots<R: Ring<Elem = E>>(ring: &R, points: &[E], ctx: &Context) -> Result<Self> {
        Self::new(ring, &points.iter().map(|point| vec![ring.neg(point), ring.one()]).collect_vec(), ctx)
    }

    /// The product of all the leaves.
    pub fn product(&self) -> &[E] {
        &self.product
    }

    fn check(&self, ctx: &Context) -> Result<()> {
        if self.product.len() > 16 { ctx.check() } else { Ok(()) }
    }

    /// f at the points that this tree was built from.
    pub fn evaluate<R: Ring<Elem = E>>(&self, ring: &R, f: &[E], points: &[E], ctx: &Context) -> Result<Vec<E>> {
        self.check(ctx)?;
        let f = rem(ring, f, &self.product);
        let Some([left, right]) = self.halves.as_deref().filter(|_| f.len() > HORNER_LENGTH) else {
            return Ok(horner(ring, &f, points));
        };
        let (low, high) = points.split_at(left.leaves);
        let (left, right) = parallel::join(
            f.len() >= PARALLEL_LENGTH,
            || left.evaluate(ring, &f, low, ctx),
            || right.evaluate(ring, &f, high, ctx),
        );
        Ok([left?, right?].concat())
    }

    /// The sum of `weights[i]` times the product of all leaves but the i-th.
    pub fn combine<R: Ring<Elem = E>>(&self, ring: &R, weights: &[E], ctx: &Context) -> Result<Vec<E>> {
        self.check(ctx)?;
        let Some([left, right]) = self.halves.as_deref() else { return Ok(trimmed(ring, weights.to_vec())) };
        let (low, high) = weights.split_at(left.leaves);
        let (low, high) = (left.combine(ring, low, ctx)?, right.combine(ring, high, ctx)?);
        Ok(add(ring, &mul(ring, &low, &right.product), &mul(ring, &high, &left.product)))
    }
}

/// Horner's rule at all the points side by side.
fn horner<R: Ring>(ring: &R, f: &[R::Elem], points: &[R::Elem]) -> Vec<R::Elem> {
    if points.len() < 4 {
        return points.iter().map(|point| evaluate(ring, f, point)).collect_vec();
    }
    let mut values = vec![ring.zero(); points.len()];
    for c in f.iter().rev() {
        ring.mul_pointwise(&mut values, points);
        values.iter_mut().for_each(|value| ring.add_assign(value, c));
    }
    values
}

/// The shortest polynomial with these values at these distinct points, by Lagrange's formula in O(M(n) log n). Fails
/// only when stopped.
pub fn interpolate<F: Field>(field: &F, points: &[F::Elem], values: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
    let tree = ProductTree::from_roots(field, points, ctx)?;
    let mut weights = tree.evaluate(field, &derivative(field, tree.product()), points, ctx)?;
    invert_all(field, &mut weights);
    field.mul_pointwise(&mut weights, values);
    tree.combine(field, &weights, ctx)
}

/// Inverts every non-zero value, with one inversion and three products each (Montgomery, 1987).
pub fn invert_all<F: Field>(field: &F, values: &mut [F::Elem]) {
    let mut product = field.one();
    let mut before = Vec::with_capacity(values.len());
    for value in values.iter().filter(|value| !field.is_zero(value)) {
        let next = field.mul(&product, value);
        before.push(std::mem::replace(&mut product, next));
    }
    let Some(mut inverse) = field.inv(&product) else { return };
    for (value, before) in values.iter_mut().rev().filter(|value| !field.is_zero(value)).zip(before.iter().rev()) {
        (*value, inverse) = (field.mul(&inverse, before), field.mul(&inverse, value));
    }
}

/// f(x + c), in O(M(n) log n) by halving (von zur Gathen and Gerhard, 1997).
pub fn taylor_shift<R: Ring>(ring: &R, f: &[R::Elem], c: &R::Elem) -> Vec<R::Elem> {
    if ring.is_zero(c) {
        return f.to_vec();
    }
    let shift_block = |block: &[R::Elem]| {
        let mut block = block.to_vec();
        for start in (1..block.len()).rev() {
            for i in start..block.len() {
                let term = ring.mul(&block[i], c);
                ring.add_assign(&mut block[i - 1], &term);
            }
        }
        trimmed(ring, block)
    };
    let mut blocks = f.chunks(HORNER_LENGTH).map(shift_block).collect_vec();
    let (mut power, mut exponent) = (vec![c.clone(), ring.one()], 1);
    let mut length = HORNER_LENGTH;
    while blocks.len() > 1 {
        while exponent < length {
            (power, exponent) = (mul(ring, &power, &power), 2 * exponent);
        }
        let merge = |pair: &[Vec<_>]| add(ring, &pair[0], &mul(ring, pair.get(1).map_or(&[], |high| high), &power));
        (blocks, length) = (blocks.chunks(2).map(merge).collect_vec(), 2 * length);
    }
    blocks.pop().unwrap_or_default()
}
