//! Factorizations in the user's terms, and their quotients.

use irred_arith::lean::Order;
use irred_arith::{Context, Error, Result};
use irred_poly::Flat;

use super::{Domain, order};

/// `unit` times the product of the factors, each to its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    /// A constant, with the variables of the input.
    pub unit: Flat,
    /// Distinct factors in canonical order. A multiplicity is negative only in a quotient, and never 0.
    pub factors: Vec<(Flat, i64)>,
}

impl Factorization {
    /// The quotient of two factorizations into irreducibles, or of square-free decompositions of coprime inputs.
    ///
    /// # Errors
    /// If `divisor` is 0.
    pub fn divided_by(mut self, domain: &Domain, divisor: Self, ctx: &Context) -> Result<Self> {
        self.unit = domain.mul(&self.unit, &domain.invert(&divisor.unit, ctx)?, ctx)?;
        if self.unit.numerator.is_zero() {
            return Ok(self);
        }
        self.factors.extend(divisor.factors.into_iter().map(|(g, multiplicity)| (g, -multiplicity)));
        order::sort_factors(domain, &mut self.factors);
        self.factors.dedup_by(|(g, multiplicity), (kept, total)| {
            *total += if g == kept { *multiplicity } else { 0 };
            g == kept
        });
        self.factors.retain(|(_, multiplicity)| *multiplicity != 0);
        Ok(self)
    }

    /// The product of the unit and the factors of positive multiplicity, and that of the other factors.
    ///
    /// # Errors
    /// If a product is too large, or the run is stopped.
    pub fn expand(&self, domain: &Domain, ctx: &Context) -> Result<[Flat; 2]> {
        let mut parts = [self.unit.clone(), Flat::constant(self.unit.nvars(), 1)];
        for (g, multiplicity) in &self.factors {
            let part = &mut parts[usize::from(*multiplicity < 0)];
            *part = domain.mul(part, &domain.pow(g, multiplicity.unsigned_abs(), ctx)?, ctx)?;
        }
        Ok(parts)
    }

    /// Multiplies together the factors of each multiplicity.
    pub(super) fn merge_multiplicities(&mut self, domain: &Domain, ctx: &Context) -> Result<()> {
        self.factors.order_by_key(|(_, multiplicity)| *multiplicity);
        let mut merged: Vec<(Flat, i64)> = Vec::new();
        for (g, multiplicity) in self.factors.drain(..) {
            match merged.last_mut() {
                Some((product, last)) if *last == multiplicity => *product = domain.mul(product, &g, ctx)?,
                _ => merged.push((g, multiplicity)),
            }
        }
        self.factors = merged;
        Ok(())
    }

    /// Moves each factor's leading coefficient into the unit.
    pub(super) fn make_monic(&mut self, domain: &Domain, ctx: &Context) -> Result<()> {
        for (g, multiplicity) in &mut self.factors {
            let lead = domain.pow(&domain.leading_coefficient(g), multiplicity.unsigned_abs(), ctx)?;
            self.unit = domain.mul(&self.unit, &lead, ctx)?;
            *g = domain.monic(g, ctx)?;
        }
        Ok(())
    }
}

pub(super) fn signed(multiplicity: usize) -> Result<i64> {
    i64::try_from(multiplicity).map_err(|_| Error::limit("a multiplicity must be below 2^63"))
}
