//! Conversions to and from `num-bigint`, through bytes and in linear time.

use num_bigint::{BigInt, BigUint};

use crate::{Integer, Rational};

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        Self::from_signed_bytes_le(&value.to_signed_bytes_le())
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self::from(&value)
    }
}

impl From<BigUint> for Integer {
    fn from(value: BigUint) -> Self {
        BigInt::from(value).into()
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Integer::from(value).into()
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        Self::from_signed_bytes_le(&value.to_signed_bytes_le())
    }
}

impl From<Integer> for BigInt {
    fn from(value: Integer) -> Self {
        Self::from(&value)
    }
}
