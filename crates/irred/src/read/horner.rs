//! Horner forms in quasi-linear time.
//!
//! Each level of `((...)*x + 2)*x + 3` would pass over all the terms so far. So small operations on a large value
//! are put off, as maps f ↦ a f + b, and are then composed by a balanced tree.

use irred_arith::Context;
use irred_factor::engine::Domain;
use irred_poly::Flat;

use crate::Result;
use crate::arithmetic::product;
use crate::quotient::Fraction;

/// Operations on values with fewer terms are done at once.
const LARGE_TERMS: usize = 64;
/// Operands with more terms, all together, are not put off.
const SMALL_TERMS: usize = 8;

/// A value, and the maps that are still to be applied to it in order.
pub struct LazyValue {
    pub start: Fraction,
    maps: Vec<AffineMap>,
}

/// f ↦ `times` f + `plus`.
pub struct AffineMap {
    pub times: Flat,
    pub plus: Flat,
}

impl From<Fraction> for LazyValue {
    fn from(start: Fraction) -> Self {
        Self { start, maps: Vec::new() }
    }
}

impl LazyValue {
    /// Takes out the one large polynomial among small ones, if the operands are such.
    pub fn take_large(operands: &mut Vec<Self>) -> Option<Self> {
        let terms = |value: &Self| value.start.num.numerator.len();
        let large = operands.iter().position(|value| terms(value) >= LARGE_TERMS)?;
        let others = operands.iter().map(terms).sum::<usize>() - terms(&operands[large]);
        let fits = others <= SMALL_TERMS && operands.iter().all(|value| value.start.den.is_none());
        fits.then(|| operands.swap_remove(large))
    }

    pub fn then(mut self, map: AffineMap) -> Self {
        self.maps.push(map);
        self
    }

    pub fn finish(self, domain: &Domain, ctx: &Context) -> Result<Fraction> {
        if self.maps.is_empty() {
            return Ok(self.start);
        }
        let constant = AffineMap { times: Flat::constant(self.start.num.nvars(), 0), plus: self.start.num };
        let mut maps = self.maps;
        maps.insert(0, constant);
        Ok(composed(domain, maps, ctx)?.plus.into())
    }
}

/// The map that applies all of `maps`, of which there is at least one.
fn composed(domain: &Domain, mut maps: Vec<AffineMap>, ctx: &Context) -> Result<AffineMap> {
    if maps.len() == 1 {
        return Ok(maps.remove(0));
    }
    ctx.check()?;
    let later = composed(domain, maps.split_off(maps.len() / 2), ctx)?;
    let earlier = composed(domain, maps, ctx)?;
    let scaled = product(domain, &later.times, &earlier.plus, ctx)?;
    let plus = domain.sum(scaled.nvars(), vec![scaled, later.plus]);
    Ok(AffineMap { times: product(domain, &later.times, &earlier.times, ctx)?, plus })
}
