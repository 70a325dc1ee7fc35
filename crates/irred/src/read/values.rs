//! The public types from text, with no parser to set up.

use std::str::FromStr;

use super::Parser;
use super::inexact::inexact;
use super::parser::constant;
use crate::error::abridged;
use crate::{Error, Integer, Matrix, Number, Options, Polynomial, Rational, Result};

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
