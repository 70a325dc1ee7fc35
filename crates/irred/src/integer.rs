//! Exact numbers, as they enter and leave the library.

use std::fmt;

use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Int, Nat};

use crate::{Error, Result};

/// An integer of any size. It has no arithmetic: convert it to your own type through bytes.
///
/// It parses from any constant expression, such as `2^255 - 19`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) Int);

/// A fraction in lowest terms. It parses from any constant expression, such as `1/3` or `1.5e-3`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(pub(crate) irred_arith::Rational);

impl Integer {
    /// The integer with these bytes in two's complement, lowest first. No bytes are 0.
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Self {
        let unsigned = Int::from(Nat::from_le_bytes(bytes));
        let negative = bytes.last().is_some_and(|&top| top >= 0x80);
        Self(if negative { unsigned - (Int::ONE << (8 * bytes.len())) } else { unsigned })
    }

    /// The bytes in two's complement, lowest first: as few as possible, and at least one.
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        let negative = self.0 < Int::ZERO;
        let magnitude = if negative { !&self.0 } else { self.0.clone() };
        let mut bytes: Vec<u8> = magnitude.limbs().iter().flat_map(|word| word.to_le_bytes()).collect_vec();
        bytes.resize(irred_arith::integer::bits(&magnitude) / 8 + 1, 0);
        if negative {
            bytes.iter_mut().for_each(|byte| *byte = !*byte);
        }
        bytes
    }

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        i64::try_from(&self.0).ok()
    }
}

impl Rational {
    /// `numerator / denominator`.
    ///
    /// # Errors
    /// If the denominator is 0.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        let denominator = denominator.into().0;
        if denominator.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        Ok(Self(irred_arith::Rational::from_parts_signed(numerator.into().0, denominator)))
    }

    /// The numerator, which has the sign.
    pub fn numerator(&self) -> Integer {
        Integer(self.0.numerator().clone())
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> Integer {
        Integer(self.0.denominator().clone().into())
    }
}

impl From<Integer> for Rational {
    fn from(value: Integer) -> Self {
        Self(value.0.into())
    }
}

macro_rules! from_primitives {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        }

        impl From<$primitive> for Rational {
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        }
    )*};
}
from_primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! print_in_decimal {
    ($($number:ty: $($format:ident)*;)*) => {$($(
        impl fmt::$format for $number {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }
    )*)*};
}
print_in_decimal!(Integer: Display Debug; Rational: Display Debug;);
