//! What the polynomial and matrix code needs of its coefficients.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use crate::error::{Result, Stop};

/// A commutative ring in which each element has one representation, and 0 is the default value.
pub trait Ring: Clone {
    type Elem: Clone + Default + Eq;

    fn int(&self, n: &IBig) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// 1 / a. `None` if there is none, and possibly outside fields.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// The product of two non-empty lists of coefficients, untrimmed.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem>;

    fn one(&self) -> Self::Elem {
        self.int(&IBig::ONE)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == Self::Elem::default()
    }

    /// `y[i] -= c x[i]` over the shorter length.
    fn sub_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        for (y, x) in y.iter_mut().zip(x).filter(|(_, x)| !self.is_zero(x)) {
            *y = self.sub(y, &self.mul(c, x));
        }
    }

    fn pow(&self, a: &Self::Elem, exponent: &UBig, stop: Stop) -> Result<Self::Elem> {
        let Some(top) = exponent.bit_len().checked_sub(1) else { return Ok(self.one()) };
        (0..top).rev().try_fold(a.clone(), |power, bit| {
            stop.check()?;
            let square = self.mul(&power, &power);
            Ok(if exponent.bit(bit) { self.mul(&square, a) } else { square })
        })
    }
}
