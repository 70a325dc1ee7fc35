//! Q.

use irred_arith::{Int, Nat, Rational};

use crate::{Field, Ring};

/// The field of rational numbers. Hot code clears denominators and works over Z.
#[derive(Clone, Copy, Debug)]
pub struct Rationals;

impl Ring for Rationals {
    type Elem = Rational;

    #[inline]
    fn zero(&self) -> Rational {
        Rational::ZERO
    }

    #[inline]
    fn one(&self) -> Rational {
        Rational::ONE
    }

    #[inline]
    fn int(&self, n: &Int) -> Rational {
        n.clone().into()
    }

    fn characteristic(&self) -> Nat {
        Nat::ZERO
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    #[inline]
    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        a - b
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| Rational::ONE / a)
    }
}

impl Field for Rationals {}
