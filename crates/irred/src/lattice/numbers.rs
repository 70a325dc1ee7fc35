//! Integer relations, minimal polynomials and rational approximations of numbers that are known to some digits.

use irred_arith::integer::Abs;
use irred_arith::lean::CollectVec;
use irred_arith::{Int, Rational as Fraction};
use irred_factor::{Algorithm, rational};
use irred_lattice::numbers::{self, Inexact};

use crate::{Error, Field, Integer, Options, Polynomial, Rational, Result};

/// A real or complex number with a known error.
///
/// It parses from text such as `1.41421356`, `1.5e-3`, `22/7` or `0.5000 - 0.8660i`. A decimal is right to one unit of
/// its last digit, or to the precision of a double if it has 16 or 17 digits. Integers and fractions are exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number(pub(crate) Inexact);

impl Number {
    /// The real number that is within `error` of `value`. The sign of the error is ignored.
    pub fn new(value: impl Into<Rational>, error: impl Into<Rational>) -> Self {
        Self(Inexact { parts: [value.into().0, Fraction::ZERO], errors: [error.into().0.abs(), Fraction::ZERO] })
    }

    /// The same real part, with an imaginary part that is within `error` of `value`.
    #[must_use]
    pub fn imaginary(mut self, value: impl Into<Rational>, error: impl Into<Rational>) -> Self {
        (self.0.parts[1], self.0.errors[1]) = (value.into().0, error.into().0.abs());
        self
    }
}

/// The result of [`relation`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IntegerRelation {
    /// One integer for each number. The first that is not 0 is positive.
    pub coefficients: Vec<Integer>,
    /// Chance would give so good a relation about once in 10^`margin` times. `None` if it holds exactly.
    pub margin: Option<f64>,
}

/// The result of [`minpoly`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MinimalPolynomial {
    /// An irreducible primitive integer polynomial in `x`, with a positive leading coefficient.
    pub polynomial: Polynomial,
    /// Chance would give so good a polynomial about once in 10^`margin` times. `None` if the number is exact.
    pub margin: Option<f64>,
}

/// The result of [`approximate`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Approximation {
    /// The common denominator q, which is positive.
    pub denominator: Integer,
    /// For each number x, the p with |q x - p| ≤ epsilon.
    pub numerators: Vec<Integer>,
    /// Whether that holds for all values within the numbers' errors, and not only for the numbers as written.
    pub is_certain: bool,
}

/// Small integers that combine the numbers to 0, from one lattice reduction in dimension n.
///
/// ```
/// let logarithms = ["0.693147180559945".parse()?, "1.098612288668110".parse()?, "2.484906649788000".parse()?];
/// assert_eq!(irred::relation(&logarithms, &irred::Options::new())?.coefficients, [2.into(), 1.into(), (-1).into()]);
/// # Ok::<(), irred::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::NoRelation`](crate::ErrorKind::NoRelation), with the size of coefficients that was ruled out, unless a
/// relation is exact or far too short to be chance. Also if there are fewer than two numbers, or the call is stopped.
pub fn relation(numbers: &[Number], options: &Options) -> Result<IntegerRelation> {
    let numbers: Vec<Inexact> = numbers.iter().map(|number| number.0.clone()).collect_vec();
    let found = options.run(|ctx| Ok(numbers::relation(&numbers, ctx)?))?;
    Ok(IntegerRelation {
        coefficients: found.coefficients.into_iter().map(Integer).collect_vec(),
        margin: found.margin,
    })
}

/// The minimal polynomial of a number, of at most this degree, or of at most 64 (Kannan, Lenstra and Lovász, 1988). It
/// costs one lattice reduction for each degree that is tried.
///
/// ```
/// let found = irred::minpoly(&"1.6180339887".parse()?, None, &irred::Options::new())?;
/// assert_eq!(found.polynomial.to_string(), "x^2 - x - 1");
/// # Ok::<(), irred::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::NoRelation`](crate::ErrorKind::NoRelation), with the sizes of coefficients that were ruled out, unless a
/// polynomial is far too short to be chance. Also if the degree is 0, or the call is stopped.
pub fn minpoly(number: &Number, degree: Option<usize>, options: &Options) -> Result<MinimalPolynomial> {
    let found = options.run(|ctx| {
        let factor = |f: &[Int]| {
            let f = &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1)];
            Ok(rational::factor(f, Algorithm::Auto, &ctx.quiet())?.factors.into_iter().map(|(g, _)| g).collect_vec())
        };
        Ok(numbers::minimal_polynomial(&number.0, degree, &factor, ctx)?)
    })?;
    let coefficients = found.coefficients.into_iter().map(Integer);
    let polynomial = Polynomial::from_coefficients(&Field::rationals(), "x", coefficients)?;
    Ok(MinimalPolynomial { polynomial, margin: found.margin })
}

/// A common denominator q that brings each of n real numbers within `epsilon` of an integer (Lenstra, Lenstra and
/// Lovász, 1982, proposition 1.39). It is below about 2^(n (n + 1) / 4) / epsilon^n, and costs a few reductions.
///
/// # Errors
/// If epsilon is not positive, a number is not real, or the call is stopped.
pub fn approximate(numbers: &[Number], epsilon: &Rational, options: &Options) -> Result<Approximation> {
    if let Some(index) = numbers.iter().position(|number| !number.0.parts[1].is_zero()) {
        return Err(Error::invalid(format!("number {} is not real; give its two parts as two numbers", index + 1)));
    }
    let values: Vec<Fraction> = numbers.iter().map(|number| number.0.parts[0].clone()).collect_vec();
    let (q, numerators) = options.run(|ctx| Ok(numbers::approximate(&values, &epsilon.0, ctx)?))?;
    let holds = |(Number(x), p): (&Number, &Int)| (&x.parts[0] * &q - p).abs() + &x.errors[0] * &q <= epsilon.0;
    let is_certain = numbers.iter().zip(&numerators).all(holds);
    Ok(Approximation {
        denominator: Integer(q),
        numerators: numerators.into_iter().map(Integer).collect_vec(),
        is_certain,
    })
}
