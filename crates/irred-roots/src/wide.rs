//! Complex doubles, plain and with a separate exponent.

use std::ops::{Add, Mul, Sub};

use irred_arith::word::power_of_two;

use crate::lanes::Lanes;

/// An upper bound on log2(2^a + 2^b).
#[inline]
pub(crate) fn log2_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low == f64::NEG_INFINITY { high } else { high + (1.0 + (low - high).exp2()).log2() + 1e-5 }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Complex<T = f64> {
    pub re: T,
    pub im: T,
}

impl Complex<Lanes> {
    #[inline(always)]
    pub fn splat(z: Complex) -> Self {
        Self { re: Lanes::splat(z.re), im: Lanes::splat(z.im) }
    }

    #[inline(always)]
    pub fn lane(&self, k: usize) -> Complex {
        Complex { re: self.re.0[k], im: self.im.0[k] }
    }

    #[inline(always)]
    pub fn set_lane(&mut self, k: usize, z: Complex) {
        (self.re.0[k], self.im.0[k]) = (z.re, z.im);
    }
}

impl<T: Copy + Add<Output = T> + Mul<Output = T>> Complex<T> {
    /// |z|².
    #[inline(always)]
    pub fn norm(self) -> T {
        self.re * self.re + self.im * self.im
    }

    #[inline(always)]
    pub fn scale(self, c: T) -> Self {
        Self { re: self.re * c, im: self.im * c }
    }
}

impl Complex {
    /// |re| + |im|, which is between |z| and √2 |z|.
    #[inline(always)]
    pub fn size(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    #[inline(always)]
    pub fn inverse(self) -> Self {
        Self { re: self.re, im: -self.im }.scale(self.norm().recip())
    }

    pub fn polar(radius: f64, angle: f64) -> Self {
        let (im, re) = angle.sin_cos();
        Self { re, im }.scale(radius)
    }
}

impl<T: Add<Output = T>> Add for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, b: Self) -> Self {
        Self { re: self.re + b.re, im: self.im + b.im }
    }
}

impl<T: Sub<Output = T>> Sub for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, b: Self) -> Self {
        Self { re: self.re - b.re, im: self.im - b.im }
    }
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Mul for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, b: Self) -> Self {
        Self { re: self.re * b.re - self.im * b.im, im: self.re * b.im + self.im * b.re }
    }
}

/// `mantissa` 2^`exponent`. The larger part of the mantissa is in [1, 2), or both are 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    pub mantissa: Complex,
    pub exponent: i64,
}

impl Wide {
    /// Its exponent is below that of any other number.
    pub const ZERO: Self = Self { mantissa: Complex { re: 0.0, im: 0.0 }, exponent: i64::MIN / 8 };
    pub const ONE: Self = Self { mantissa: Complex { re: 1.0, im: 0.0 }, exponent: 0 };

    /// z 2^`exponent` for a finite z, which counts as 0 below the normal range.
    #[inline]
    pub fn new(z: Complex, exponent: i64) -> Self {
        match (z.re.abs().max(z.im.abs()).to_bits() >> 52) as i64 - 1023 {
            -1023 => Self::ZERO,
            shift => Self { mantissa: z.scale(power_of_two(-shift)), exponent: exponent + shift },
        }
    }

    /// 2^`log2_radius` e^(i `angle`).
    pub fn polar(log2_radius: f64, angle: f64) -> Self {
        let whole = log2_radius.floor();
        Self::new(Complex::polar((log2_radius - whole).exp2(), angle), whole as i64)
    }

    pub fn is_zero(self) -> bool {
        self.exponent == Self::ZERO.exponent
    }

    /// log2 |z|, which is minus infinity for 0.
    #[inline]
    pub fn log2(self) -> f64 {
        0.5 * self.mantissa.norm().log2() + self.exponent as f64
    }

    /// z / 2^`exponent` in plain doubles.
    #[inline]
    pub fn over(self, exponent: i64) -> Complex {
        self.mantissa.scale(power_of_two(self.exponent - exponent))
    }

    #[inline]
    pub fn times(self, b: Self) -> Self {
        Self::new(self.mantissa * b.mantissa, self.exponent + b.exponent)
    }

    /// z / b, for a b that is not 0.
    #[inline]
    pub fn divided_by(self, b: Self) -> Self {
        Self::new(self.mantissa * b.mantissa.inverse(), self.exponent - b.exponent)
    }

    /// z - b, to 2^-52 of the larger.
    #[inline]
    pub fn minus(self, b: Self) -> Self {
        let exponent = self.exponent.max(b.exponent);
        Self::new(self.over(exponent) - b.over(exponent), exponent)
    }
}
