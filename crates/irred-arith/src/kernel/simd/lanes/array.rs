//! The back end of targets without vector instructions, and a model of the widest one for tests.

use std::ops::{Add, Mul, Sub};

use super::{Lanes, Vector};

/// `N` lanes in plain Rust.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Array<const N: usize, const FUSED: bool>([f64; N]);

macro_rules! each {
    ($i:ident => $lane:expr) => {{
        let mut lanes = [0.0; N];
        let mut $i = 0;
        while $i < N {
            lanes[$i] = $lane;
            $i += 1;
        }
        Self(lanes)
    }};
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<const N: usize, const FUSED: bool> $name for Array<N, FUSED> {
            type Output = Self;

            #[inline]
            fn $method(self, b: Self) -> Self {
                each!(i => self.0[i].$method(b.0[i]))
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

// SAFETY: the type is a transparent array of doubles.
unsafe impl<const N: usize, const FUSED: bool> Vector for Array<N, FUSED> {
    const WIDTH: usize = N;
    const FUSED: bool = FUSED;

    #[inline]
    fn splat(x: f64) -> Self {
        Self([x; N])
    }

    #[inline]
    fn mul_add(self, b: Self, c: Self) -> Self {
        if FUSED { each!(i => self.0[i].mul_add(b.0[i], c.0[i])) } else { self * b + c }
    }

    #[inline]
    fn neg_mul_add(self, b: Self, c: Self) -> Self {
        if FUSED { each!(i => (-self.0[i]).mul_add(b.0[i], c.0[i])) } else { c - self * b }
    }
}

impl<const N: usize, const FUSED: bool> Lanes for Array<N, FUSED> {
    #[inline]
    fn exchange<const RUN: usize>(self, b: Self) -> (Self, Self) {
        let even = each!(i => if i & RUN == 0 { self.0[i] } else { b.0[i - RUN] });
        (even, each!(i => if i & RUN == 0 { self.0[(i + RUN) % N] } else { b.0[i] }))
    }

    #[inline]
    fn stretch<const RUN: usize>(self) -> Self {
        each!(i => self.0[i / RUN])
    }

    #[inline]
    fn if_negative(self, x: Self) -> Self {
        each!(i => f64::from_bits((self.0[i].to_bits() as i64 >> 63) as u64 & x.0[i].to_bits()))
    }

    #[inline]
    fn add_bits(self, b: Self) -> Self {
        each!(i => f64::from_bits(self.0[i].to_bits().wrapping_add(b.0[i].to_bits())))
    }

    #[inline]
    fn sub_bits(self, b: Self) -> Self {
        each!(i => f64::from_bits(self.0[i].to_bits().wrapping_sub(b.0[i].to_bits())))
    }

    #[inline]
    fn bits_up(self) -> Self {
        each!(i => f64::from_bits(self.0[i].to_bits() << 32))
    }

    #[inline]
    fn bits_down(self) -> Self {
        each!(i => f64::from_bits(self.0[i].to_bits() >> 32))
    }
}
