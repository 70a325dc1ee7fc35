//! Two vectors as one.

use std::ops::{Add, Mul, Sub};

use super::Vector;

/// Two vectors whose operations alternate, which hides the latency of a chain of them.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Pair<V>(pub V, pub V);

macro_rules! both {
    ($method:ident($($arg:ident),*)) => {
        #[inline(always)]
        fn $method(self, $($arg: Self),*) -> Self {
            Self(self.0.$method($($arg.0),*), self.1.$method($($arg.1),*))
        }
    };
}

impl<V: Vector> Add for Pair<V> {
    type Output = Self;
    both!(add(b));
}

impl<V: Vector> Sub for Pair<V> {
    type Output = Self;
    both!(sub(b));
}

impl<V: Vector> Mul for Pair<V> {
    type Output = Self;
    both!(mul(b));
}

// SAFETY: two runs of doubles that are aligned as one double have no padding.
unsafe impl<V: Vector> Vector for Pair<V> {
    const WIDTH: usize = 2 * V::WIDTH;
    const FUSED: bool = V::FUSED;

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self(V::splat(x), V::splat(x))
    }

    both!(mul_add(b, c));
    both!(neg_mul_add(b, c));
}
