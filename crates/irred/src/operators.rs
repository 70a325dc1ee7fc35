//! Operators on references. Those that can fail give a [`Result`], and run on one thread with the default limits.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Options, Polynomial, Quotient, Result};

macro_rules! binary {
    ($value:ty: $($operator:ident $name:ident $method:ident),*) => {$(
        #[doc = concat!("[`", stringify!($value), "::", stringify!($method), "`] on one thread.")]
        impl $operator for &$value {
            type Output = Result<$value>;

            fn $name(self, other: Self) -> Result<$value> {
                self.$method(other, &Options::new().threads(1))
            }
        }
    )*
        impl Neg for &$value {
            type Output = $value;

            fn neg(self) -> $value {
                self.negated()
            }
        }
    };
}
binary!(Polynomial: Add add plus, Sub sub minus, Mul mul times);
binary!(Quotient: Add add plus, Sub sub minus, Mul mul times, Div div divided_by);
