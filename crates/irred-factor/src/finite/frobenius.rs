//! Powers of the Frobenius map g ↦ g^q of F_q\[x\] / (f) (von zur Gathen and Shoup, 1992).

use irred_arith::integer::BitTest;
use irred_arith::{Nat, Result, parallel};
use irred_poly::FiniteField;
use irred_poly::representation::{Composition, Representation};

use super::quotient::Quotient;
use super::tuning::{CONJUGATE_RADIX, DIRECT_CONJUGATES};

/// The map g ↦ g^(q^e), by whichever is cheaper: powering, or composition with x^(q^e).
pub enum Frobenius<R: Representation> {
    Power(Nat),
    Compose(Composition<R>),
}

/// The time of one q-th power. Its products wait for each other, so threads make it dearer beside a composition.
pub fn power_cost<R: Representation>(quotient: &Quotient<R>) -> f64 {
    let order = quotient.ring.field().order();
    let (squares, products) = ((order.bit_len() - 1) as f64, (order.count_ones() - 1) as f64);
    let threads = if quotient.is_large() { parallel::threads() } else { 1 };
    (squares * quotient.costs.square + 1.4 * products.min(1.0 + squares / 5.0)) * (threads as f64).sqrt()
}

impl<R: Representation> Frobenius<R> {
    /// The time to prepare the map for `e` and apply it `uses` times, given [`power_cost`].
    pub fn cost(quotient: &Quotient<R>, power_cost: f64, e: usize, uses: usize) -> f64 {
        (power_cost * e as f64 * uses as f64).min(Composition::<R>::cost(&quotient.costs, quotient.degree, uses))
    }

    /// Prepares for about `uses` applications, where `image` is x^(q^e).
    pub fn new(quotient: &Quotient<R>, image: &R::Poly, e: usize, uses: usize) -> Result<Self> {
        let Quotient { ring, modulus, degree, costs, ctx } = quotient;
        if power_cost(quotient) * e as f64 * uses as f64 <= Composition::<R>::cost(costs, *degree, uses) {
            return Ok(Self::Power(ring.field().order().pow(e)));
        }
        Composition::new(*ring, modulus, *degree, image, uses, ctx).map(Self::Compose)
    }

    pub fn apply(&self, quotient: &Quotient<R>, g: &R::Poly) -> Result<R::Poly> {
        quotient.ctx.check()?;
        match self {
            Self::Power(exponent) => quotient.power(g, exponent),
            Self::Compose(composition) => composition.apply(quotient.ring, &quotient.modulus, g, quotient.ctx),
        }
    }

    fn repeat(&self, quotient: &Quotient<R>, g: &R::Poly, times: usize) -> Result<R::Poly> {
        (0..times).try_fold(g.clone(), |g, _| self.apply(quotient, &g))
    }

    /// `start` after `times` steps of t ↦ a + σ(t).
    fn accumulate(&self, quotient: &Quotient<R>, start: R::Poly, a: &R::Poly, times: usize) -> Result<R::Poly> {
        (0..times).try_fold(start, |sum, _| Ok(quotient.ring.add(a, &self.apply(quotient, &sum)?)))
    }
}

/// x^(q^(e count)) from `image` = x^(q^e), for a positive count: O(log count) compositions.
pub fn conjugate<R: Representation>(
    quotient: &Quotient<R>,
    image: &R::Poly,
    e: usize,
    count: usize,
) -> Result<R::Poly> {
    if count <= 3 * CONJUGATE_RADIX {
        return Frobenius::new(quotient, image, e, count - 1)?.repeat(quotient, image, count - 1);
    }
    let (radix, rest) = (CONJUGATE_RADIX, count % CONJUGATE_RADIX);
    let map = Frobenius::new(quotient, image, e, radix - 1 + rest)?;
    let stride = map.repeat(quotient, image, radix - 1)?;
    map.repeat(quotient, &conjugate(quotient, &stride, e * radix, count / radix)?, rest)
}

/// The sum of a^(q^(e i)) for i below the positive `count`, where `image` is x^(q^e): O(log count) compositions.
pub fn trace<R: Representation>(
    quotient: &Quotient<R>,
    image: &R::Poly,
    e: usize,
    a: &R::Poly,
    count: usize,
) -> Result<R::Poly> {
    if count <= DIRECT_CONJUGATES {
        return Frobenius::new(quotient, image, e, count - 1)?.accumulate(quotient, a.clone(), a, count - 1);
    }
    let (radix, rest) = (CONJUGATE_RADIX, count % CONJUGATE_RADIX);
    let map = Frobenius::new(quotient, image, e, 2 * (radix - 1) + rest)?;
    let (stride, block) = (map.repeat(quotient, image, radix - 1)?, map.accumulate(quotient, a.clone(), a, radix - 1)?);
    map.accumulate(quotient, trace(quotient, &stride, e * radix, &block, count / radix)?, a, rest)
}
