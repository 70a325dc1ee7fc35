//! A product tree that is balanced by degree, and can move between precisions.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result, parallel};
use irred_poly::dense;

use super::rings::IntegersMod;
use super::tuning::{PARALLEL_DEGREE, TREE_REDUCTIONS};

/// Whether the halves of a tree are worth a thread each.
fn is_large(ring: &impl IntegersMod, degree: usize) -> bool {
    degree >= PARALLEL_DEGREE || ring.is_large(TREE_REDUCTIONS * degree)
}

/// Monic polynomials under their partial products.
pub(super) struct FactorTree<E> {
    pub(super) product: Vec<E>,
    leaves: usize,
    halves: Option<Box<[FactorTree<E>; 2]>>,
}

impl<E: Clone + Eq + Send + Sync> FactorTree<E> {
    /// The tree over at least one polynomial. They are moved out of `polys`.
    pub(super) fn new<R: IntegersMod<Elem = E>>(ring: &R, polys: &mut [Vec<E>], ctx: &Context) -> Result<Self> {
        let leaves = polys.len();
        if let [only] = polys {
            return Ok(Self { product: std::mem::take(only), leaves, halves: None });
        }
        let degree: usize = polys.iter().map(|g| g.len() - 1).sum();
        let mut before = 0;
        let in_first_half = |g: &&Vec<E>| {
            before += g.len() - 1;
            2 * before < degree + g.len()
        };
        let middle = polys.iter().take_while(in_first_half).count().clamp(1, leaves - 1);
        let (left, right) = polys.split_at_mut(middle);
        let (left, right) =
            parallel::join(is_large(ring, degree), || Self::new(ring, left, ctx), || Self::new(ring, right, ctx));
        let halves = [left?, right?];
        ctx.check()?;
        Ok(Self { product: ring.convolve(&halves[0].product, &halves[1].product), leaves, halves: Some(halves.into()) })
    }

    pub(super) fn halves(&self) -> Option<&[Self; 2]> {
        self.halves.as_deref()
    }

    fn degree(&self) -> usize {
        self.product.len() - 1
    }

    /// The same tree with each product converted.
    pub(super) fn map<T>(&self, convert: &impl Fn(&[E]) -> Vec<T>) -> FactorTree<T> {
        let halves = self.halves.as_ref().map(|halves| Box::new(halves.each_ref().map_both(|half| half.map(convert))));
        FactorTree { product: convert(&self.product), leaves: self.leaves, halves }
    }

    /// As [`FactorTree::map`], without copies.
    pub(super) fn into_map<T>(self, convert: fn(Vec<E>) -> Vec<T>) -> FactorTree<T> {
        let halves = self.halves.map(|halves| Box::new(halves.map_both(|half| half.into_map(convert))));
        FactorTree { product: convert(self.product), leaves: self.leaves, halves }
    }

    /// The sum of each weight times the product of all the other leaves.
    pub(super) fn combine<R: IntegersMod<Elem = E>>(
        &self,
        ring: &R,
        weights: &[Vec<E>],
        ctx: &Context,
    ) -> Result<Vec<E>> {
        let Some([left, right]) = self.halves.as_deref() else { return Ok(weights[0].clone()) };
        let (first, second) = weights.split_at(left.leaves);
        let term = |half: &Self, weights, other: &Self| -> Result<_> {
            let sum = half.combine(ring, weights, ctx)?;
            ctx.check()?;
            Ok(dense::mul(ring, &sum, &other.product))
        };
        let (first, second) =
            parallel::join(is_large(ring, self.degree()), || term(left, first, right), || term(right, second, left));
        Ok(dense::add(ring, &first?, &second?))
    }

    /// Multiplies each weight by f modulo its leaf. The degree of f is below the product's.
    pub(super) fn scale<R: IntegersMod<Elem = E>>(
        &self,
        ring: &R,
        f: &[E],
        weights: &mut [Vec<E>],
        ctx: &Context,
    ) -> Result<()> {
        ctx.check()?;
        let Some([left, right]) = self.halves.as_deref() else {
            weights[0] = dense::rem(ring, &dense::mul(ring, f, &weights[0]), &self.product);
            return Ok(());
        };
        if self.leaves > 3 && self.prefers_fractions(ring) {
            return self.scale_by_fraction(ring, &self.fraction(ring, f), weights, ctx);
        }
        let (first, second) = weights.split_at_mut(left.leaves);
        let descend = |half: &Self, weights| half.scale(ring, &dense::rem(ring, f, &half.product), weights, ctx);
        let (first, second) =
            parallel::join(is_large(ring, self.degree()), || descend(left, first), || descend(right, second));
        first.and(second)
    }

    fn prefers_fractions<R: IntegersMod>(&self, ring: &R) -> bool {
        self.degree() >= ring.crossovers().newton
    }

    /// The quotient of f x^d by the product, whose degree is d, as exactly d coefficients.
    fn fraction<R: IntegersMod<Elem = E>>(&self, ring: &R, f: &[E]) -> Vec<E> {
        let reversed = |g: &[E]| g.iter().rev().cloned().collect_vec();
        let inverse = dense::inverse_series(ring, &reversed(&self.product), f.len());
        let mut fraction = dense::mul_low(ring, &reversed(f), &inverse, f.len());
        fraction.resize(f.len(), ring.zero());
        fraction.reverse();
        fraction.resize(self.degree(), ring.zero());
        fraction
    }

    /// [`FactorTree::scale`] from f's [`FactorTree::fraction`], which descends by products alone (Bernstein, Scaled remainder
    /// trees, 2004).
    fn scale_by_fraction<R: IntegersMod<Elem = E>>(
        &self,
        ring: &R,
        fraction: &[E],
        weights: &mut [Vec<E>],
        ctx: &Context,
    ) -> Result<()> {
        ctx.check()?;
        let Some([left, right]) = self.halves.as_deref().filter(|_| self.prefers_fractions(ring)) else {
            let remainder = ring.convolve(fraction, &self.product).split_off(self.degree());
            return self.scale(ring, &dense::trimmed(ring, remainder), weights, ctx);
        };
        let (first, second) = weights.split_at_mut(left.leaves);
        let descend = |half: &Self, weights, other: &Self| {
            let product = ring.convolve(fraction, &other.product);
            half.scale_by_fraction(ring, &product[other.degree()..self.degree()], weights, ctx)
        };
        let (first, second) = parallel::join(
            is_large(ring, self.degree()),
            || descend(left, first, right),
            || descend(right, second, left),
        );
        first.and(second)
    }
}
