//! From polynomials to text, in notations that the parser reads back.

mod names;
mod product;
mod sum;

use std::fmt;

use irred_arith::lean::CollectVec;
use irred_poly::domain::Integers;

use crate::field::Relation;
use crate::{Factorization, Polynomial, Quotient};
pub(crate) use names::spelled;
use sum::Writer;

/// A notation for output. A [`Parser`](crate::Parser) reads each back to the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `1/2*x^2 + sqrt(2)`, as `Display` writes it, with the operators of Sage, PARI, Magma and Maple.
    #[default]
    Text,
    /// `\frac{1}{2} x^{2} + \sqrt{2}`.
    Latex,
    /// `Rational(1, 2)*x**2 + sqrt(2)`, for SymPy.
    Python,
    /// `1/2*x^2 + Sqrt[2]`.
    Mathematica,
}

impl Polynomial {
    /// The text in a notation.
    ///
    /// ```
    /// use irred::{Format, Polynomial};
    ///
    /// let f: Polynomial = "x^2/2".parse()?;
    /// assert_eq!(f.format(Format::Latex), r"\frac{1}{2} x^{2}");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn format(&self, format: Format) -> String {
        let mut writer = Writer::new(format);
        writer.polynomial(self);
        writer.out
    }
}

impl Relation<'_> {
    /// The text by descending powers of the last generator.
    fn format(&self, format: Format) -> String {
        let count = self.names.len();
        let numerator = self.flat.numerator.rename(&Integers, count, &(0..count).rev().collect_vec());
        let flat = irred_poly::Flat { numerator, denominator: self.flat.denominator.clone() };
        let mut writer = Writer::new(format);
        writer.sum(&flat, &self.names.iter().rev().map(|name| names::spelled(name, format)).collect_vec(), count);
        writer.out
    }
}

macro_rules! display_as_text {
    ($($printed:ty),*) => {$(
        impl fmt::Display for $printed {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.format(Format::Text))
            }
        }
    )*};
}
pub(crate) use display_as_text;
display_as_text!(Polynomial, Quotient, Factorization, Relation<'_>);

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field())
    }
}
