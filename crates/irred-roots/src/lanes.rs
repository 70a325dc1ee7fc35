//! Eight doubles at a time, in plain Rust that the compiler vectorises. Every vector level rounds alike.

use std::ops::{Add, Mul, Sub};

pub(crate) const LANES: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f64; LANES]);

impl Lanes {
    #[inline(always)]
    pub fn splat(x: f64) -> Self {
        Self([x; LANES])
    }

    /// 1 in the lanes whose index, counted from `first`, is `index`, and 0 in the others.
    #[inline(always)]
    pub fn indicator(first: usize, index: usize) -> Self {
        static WINDOW: [f64; 2 * LANES] = [0., 0., 0., 0., 0., 0., 0., 0., 1., 0., 0., 0., 0., 0., 0., 0.];
        let mut lanes = [0.0; LANES];
        lanes.copy_from_slice(&WINDOW[LANES - index.wrapping_sub(first).min(LANES)..][..LANES]);
        Self(lanes)
    }

    #[inline(always)]
    pub fn zip(mut self, b: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        for k in 0..LANES {
            self.0[k] = operation(self.0[k], b.0[k]);
        }
        self
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.zip(self, |x, _| x.abs())
    }

    #[inline(always)]
    pub fn total(&self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

macro_rules! lanewise {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, b: Self) -> Self {
                self.zip(b, f64::$method)
            }
        }
    )*};
}
lanewise!(Add add, Sub sub, Mul mul);
