//! What the polynomial and matrix code needs of its coefficients.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use crate::budget::{Budget, Footprint};
use crate::error::Result;

/// A commutative ring in which each element has one representation, and 0 is the default value.
pub trait Ring: Clone {
    type Elem: Clone + Default + Eq + Footprint;

    fn budget(&self) -> &Budget<'_>;
    fn int(&self, n: &IBig) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    /// 1 / a. Fails if there is none, and possibly outside fields.
    fn inv(&self, a: &Self::Elem) -> Result<Self::Elem>;
    /// The product of two non-empty lists of coefficients, untrimmed.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Vec<Self::Elem>>;

    fn one(&self) -> Self::Elem {
        self.int(&IBig::ONE)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == Self::Elem::default()
    }

    /// `y[i] -= c x[i]` over the shorter length.
    fn sub_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) -> Result<()> {
        let mut tally = self.budget().tally();
        for (y, x) in y.iter_mut().zip(x) {
            if !self.is_zero(x) {
                *y = self.sub(y, &self.mul(c, x)?)?;
            }
            tally.add(y.bytes())?;
        }
        Ok(())
    }

    fn pow(&self, a: &Self::Elem, exponent: &UBig) -> Result<Self::Elem> {
        let Some(top) = exponent.bit_len().checked_sub(1) else { return Ok(self.one()) };
        self.budget().spend(top as u64)?;
        (0..top).rev().try_fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.bit(bit) { self.mul(&square, a) } else { Ok(square) }
        })
    }
}
