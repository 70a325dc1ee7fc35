//! Exact decimal fractions.

use std::fmt;

use crate::{Format, Rational};

/// A decimal fraction, taken exactly. It prints with all its digits, as `-1.414214` or `5e-7`.
#[derive(Clone, PartialEq, Eq)]
pub struct Decimal(pub(crate) irred_roots::Decimal);

impl Decimal {
    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        Rational(self.0.to_rational())
    }

    /// The nearest double, which is 0 or infinite outside their range.
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().unwrap_or(f64::NAN)
    }

    /// The text in a notation, without loss of digits.
    pub(crate) fn format(&self, format: Format) -> String {
        let text = self.to_string();
        match (format, text.split_once('e')) {
            (Format::Latex, Some((digits, exponent))) => format!("{digits} \\cdot 10^{{{exponent}}}"),
            (Format::Mathematica, Some((digits, exponent))) => format!("{digits}*^{exponent}"),
            // A double keeps 15 digits.
            (Format::Python, parts) if text.len() > 16 && text.contains('.') || parts.is_some() => {
                format!("Float('{text}')")
            }
            _ => text,
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
