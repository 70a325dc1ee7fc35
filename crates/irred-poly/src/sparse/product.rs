//! Products, powers and exact division.

use irred_arith::{Context, Error, Result};

use super::Sparse;
use crate::Ring;

impl<C: Clone> Sparse<C> {
    /// f g. Fails when stopped, or with a limit error if an exponent or the result is too large.
    pub fn mul<R: Ring<Elem = C>>(&self, ring: &R, other: &Self, ctx: &Context) -> Result<Self> {
        let (n, left, right) = (self.nvars(), self.exponents(), other.exponents());
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        for i in 0..self.len() {
            ctx.check()?;
            for j in 0..other.len() {
                for v in 0..n {
                    let sum = left[i * n + v].checked_add(right[j * n + v]);
                    exponents.push(sum.ok_or_else(|| Error::limit("an exponent would pass 2^64 - 1"))?);
                }
                coeffs.push(ring.mul(&self.coeffs[i], &other.coeffs[j]));
            }
        }
        Ok(Self::from_terms(ring, n, &exponents, coeffs))
    }

    /// f^exponent. Fails as [`Self::mul`] does.
    pub fn pow<R: Ring<Elem = C>>(&self, ring: &R, exponent: u64, ctx: &Context) -> Result<Self> {
        let mut power = Self::one(ring, self.nvars());
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            power = power.mul(ring, &power, ctx)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(ring, self, ctx)?;
            }
        }
        Ok(power)
    }

    /// f / g, if g is not 0 and divides f. Fails as [`Self::mul`] does.
    pub fn div_exact<R: Ring<Elem = C>>(&self, ring: &R, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Ok(None);
        }
        let (n, mut rest, mut terms) = (self.nvars(), self.clone(), Vec::new());
        while !rest.is_zero() {
            let monomial: Option<Vec<u64>> =
                (0..n).map(|v| rest.exponent(0, v).checked_sub(divisor.exponent(0, v))).collect();
            let Some((monomial, c)) = monomial.zip(ring.div_exact(&rest.coeffs[0], &divisor.coeffs[0])) else {
                return Ok(None);
            };
            let term = Self::from_terms(ring, n, &monomial, vec![c]);
            rest = rest.sub(ring, &term.mul(ring, divisor, ctx)?);
            terms.push(term);
        }
        Ok(Some(Self::sum(ring, n, terms)))
    }
}
