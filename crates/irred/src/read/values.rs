//! The public types from text, with no parser to set up.

use std::str::FromStr;

use super::Parser;
use super::inexact::inexact;
use super::parser::constant;
use super::setting::extension;
use crate::error::abridged;
use crate::{Error, Field, Integer, Matrix, Number, Options, Polynomial, Rational, Result};

impl Field {
    /// This field with a root of `minpoly`, named by the polynomial's one new variable: `a^2 + 1`, then `b^2 - a`.
    /// The text may also be `I` or a square root such as `sqrt(2)`, which is adjoined only if the field lacks it.
    ///
    /// It costs the factorization of `minpoly`.
    ///
    /// # Errors
    /// If the text cannot be read; [`ErrorKind::Field`](crate::ErrorKind::Field) if the polynomial is constant or reducible.
    pub fn adjoin(&self, minpoly: &str, options: &Options) -> Result<Self> {
        options.run(|ctx| extension(self, minpoly, ctx))
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Options::new().run(|ctx| constant(text, ctx)).map(Self)
    }
}

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.parse::<Rational>()?.0.into_parts() {
            (numerator, denominator) if denominator.is_one() => Ok(Self(numerator)),
            _ => Err(Error::invalid(format!("`{}` is not an integer", abridged(text)))),
        }
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Parser::new().parse(text, &Options::new())
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Parser::new().parse_matrix(text, &Options::new())
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Options::new().run(|ctx| inexact(text, ctx)).map(Self)
    }
}
