//! What the caller asks of a reduction.

use irred_arith::{Error, Nat, Rational, Result};

use crate::Thresholds;

/// The conditions that a reduced basis meets, and what is returned with it.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The factor in Lovász's condition: above 1/4 and at most 1.
    pub delta: Rational,
    /// The bound on Gram–Schmidt coefficients: at least 1/2 and below the root of `delta`.
    pub eta: Rational,
    /// Whether to return the unimodular transform.
    pub transform: bool,
    /// Keep only the leading vectors that are needed to span everything of at most this squared length.
    pub bound: Option<Rational>,
    /// Whether to use the exact integral algorithm alone, which is slow.
    pub exact: bool,
    /// When a route gives way to the next.
    pub thresholds: Thresholds,
}

impl Default for Settings {
    fn default() -> Self {
        let percent = |n: u8| Rational::from_parts(n.into(), 100u8.into());
        Self {
            delta: percent(99),
            eta: percent(51),
            transform: false,
            bound: None,
            exact: false,
            thresholds: Thresholds::default(),
        }
    }
}

impl Settings {
    /// Settings with a slightly larger delta, so that rounding errors do not undo the condition that was asked for.
    pub(crate) fn stricter(&self) -> Self {
        Self { delta: (&self.delta * Nat::from(7u8) + Nat::ONE) / Nat::from(8u8), ..self.clone() }
    }

    /// The delta for a reduction in doubles: stricter, but so far below 1 that rounding errors cannot make it cycle.
    pub(crate) fn working_delta(&self) -> f64 {
        ((7.0 * self.delta.to_f64_fast() + 1.0) / 8.0).min(0.9999)
    }

    /// Fails, naming the option, if one is out of range.
    pub fn validate(&self) -> Result<()> {
        let Self { delta, eta, .. } = self;
        let (above, below) = (delta.numerator(), delta.denominator().as_ibig());
        if above * 4u8 <= *below || above > below {
            return Err(Error::invalid(format!("delta must be above 1/4 and at most 1, and it is {delta}")));
        }
        let (top, bottom) = (eta.numerator(), eta.denominator().as_ibig());
        if top * 2u8 < *bottom || top * top * below >= bottom * bottom * above {
            let range = "at least 1/2 and below the square root of delta";
            return Err(Error::invalid(format!("eta must be {range}, and it is {eta}")));
        }
        match &self.bound {
            Some(bound) if *bound < Rational::ZERO => {
                Err(Error::invalid(format!("bound is a squared length, and {bound} is negative")))
            }
            _ => Ok(()),
        }
    }
}
