//! Exact complex numbers with a power of two as their denominator.

use irred_arith::AsLimbs;
use irred_arith::Int;
use irred_arith::integer::{Sign, bits};
use irred_arith::kernel::div_rem;
use irred_arith::kernel::integers::mul;
use irred_arith::word::{bits_at, power_of_two};

use crate::wide::{Complex, Wide};

/// The bits of a point that comes from doubles. Evaluation at such a point takes one word for each part.
pub(crate) const SHORT_BITS: i64 = 53;

/// (`re` + i `im`) 2^`exponent`.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    /// The numerator of the real part.
    pub re: Int,
    /// The numerator of the imaginary part.
    pub im: Int,
    /// The logarithm of their unit.
    pub exponent: i64,
}

/// c 2^`shift`, within 1.
#[inline]
pub(crate) fn shifted(c: &Int, shift: i64) -> Int {
    if shift >= 0 { c << shift as usize } else { c >> shift.unsigned_abs() as usize }
}

impl Dyadic {
    /// An integer.
    pub fn real(re: Int) -> Self {
        Self { re, im: Int::ZERO, exponent: 0 }
    }

    /// z, cut to [`SHORT_BITS`] bits.
    pub(crate) fn from_wide(z: Wide) -> Self {
        if z.is_zero() {
            return Self::default();
        }
        let whole = z.mantissa.scale(power_of_two(SHORT_BITS - 1));
        Self { re: (whole.re as i64).into(), im: (whole.im as i64).into(), exponent: z.exponent + 1 - SHORT_BITS }
    }

    /// The bits of the longer numerator.
    #[inline]
    pub(crate) fn bits(&self) -> i64 {
        bits(&self.re).max(bits(&self.im)) as i64
    }

    /// z, to 2^-52 of its size.
    #[inline]
    pub(crate) fn to_wide(&self) -> Wide {
        let start = self.bits() - 63;
        let leading = |c: &Int| match c.sign_limbs() {
            (Sign::Positive, words) => bits_at(&words, start) as i64 as f64,
            (Sign::Negative, words) => -(bits_at(&words, start) as i64 as f64),
        };
        Wide::new(Complex { re: leading(&self.re), im: leading(&self.im) }, self.exponent + start)
    }

    /// log2 |z|, which is minus infinity for 0.
    pub fn log2(&self) -> f64 {
        self.to_wide().log2()
    }

    /// A multiple of 2^`exponent` within √2 of that unit.
    #[must_use]
    pub fn at(&self, exponent: i64) -> Self {
        let shift = self.exponent - exponent;
        Self { re: shifted(&self.re, shift), im: shifted(&self.im, shift), exponent }
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, exponent: self.exponent }
    }

    /// z + b.
    #[must_use]
    pub fn plus(&self, b: &Self) -> Self {
        if self.bits() == 0 || b.bits() == 0 {
            return if b.bits() == 0 { self.clone() } else { b.clone() };
        }
        let (fine, coarse) = if self.exponent <= b.exponent { (self, b) } else { (b, self) };
        let coarse = coarse.at(fine.exponent);
        Self { re: coarse.re + &fine.re, im: coarse.im + &fine.im, exponent: fine.exponent }
    }

    /// z - b.
    #[must_use]
    pub fn minus(&self, b: &Self) -> Self {
        self.plus(&Self { re: -&b.re, im: -&b.im, exponent: b.exponent })
    }

    /// z b.
    #[must_use]
    pub fn times(&self, b: &Self) -> Self {
        Self {
            re: mul(&self.re, &b.re) - mul(&self.im, &b.im),
            im: mul(&self.re, &b.im) + mul(&self.im, &b.re),
            exponent: self.exponent + b.exponent,
        }
    }

    /// A multiple of 2^`exponent` within 2^(`exponent` + 1) of z / b, for a b that is not 0.
    pub(crate) fn divided_by(&self, b: &Self, exponent: i64) -> Self {
        let rough = self.to_wide().divided_by(b.to_wide());
        if rough.exponent - exponent <= 44 {
            // The quotient in doubles is right to 2^-49 of its size, or a tenth of the unit.
            let whole = rough.over(exponent);
            return Self { re: (whole.re as i64).into(), im: (whole.im as i64).into(), exponent };
        }
        if !b.im.is_zero() {
            let conjugate = b.conjugate();
            return self.times(&conjugate).divided_by(&b.times(&conjugate), exponent);
        }
        // trunc(trunc(c / 2^k) / d) = trunc(c / (2^k d)).
        let shift = self.exponent - b.exponent - exponent;
        let (b_sign, b_size) = b.re.clone().into_parts();
        let part = |c: &Int| {
            let (sign, size) = c.clone().into_parts();
            Int::from_parts(sign * b_sign, div_rem(&shifted(size.as_ibig(), shift).into_parts().1, &b_size).0)
        };
        Self { re: part(&self.re), im: part(&self.im), exponent }
    }
}
