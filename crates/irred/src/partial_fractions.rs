//! Partial fractions.

use std::fmt;

use irred_arith::lean::CollectVec;
use irred_factor::partial_fractions::{Scaled, decompose};
use irred_poly::Flat;

use crate::quotient::Fraction;
use crate::{Format, Options, Polynomial, Quotient, Result};

/// A quotient as a polynomial plus fractions over powers of irreducibles, in one variable. The others are parameters,
/// and may stand in the denominators of coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PartialFractions {
    /// The part that is a polynomial in the variable.
    pub polynomial: Quotient,
    /// In the order of the [factors](crate::Factorization), and then by ascending power.
    pub fractions: Vec<PartialFraction>,
}

/// `numerator / denominator^power`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PartialFraction {
    /// Not 0, and a polynomial in the variable of a lower degree than `denominator`.
    pub numerator: Quotient,
    /// Irreducible, and normalised as a factor is.
    pub denominator: Polynomial,
    /// At least 1.
    pub power: u64,
}

impl Quotient {
    /// The partial fractions in `variable`, over the field. With `None`, in the first variable that occurs, which a
    /// [note](Options::notes) names if there are several.
    ///
    /// It costs the factorization of the denominator, and for each factor an inverse modulo it and a few divisions.
    ///
    /// ```
    /// let options = irred::Options::new();
    /// let f = irred::Parser::new().parse_quotient("x^3/(x^2 - 1)", &options)?;
    /// assert_eq!(f.apart(None, &options)?.to_string(), "x + 1/(2*(x - 1)) + 1/(2*(x + 1))");
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `variable` is none of the variables, the work passes a limit, or the call is stopped.
    pub fn apart(&self, variable: Option<&str>, options: &Options) -> Result<PartialFractions> {
        let (ring, domain) = (&self.numerator.ring, self.numerator.domain());
        ring.in_main_variable(variable, &self.flats(), options, |var, ctx| {
            let (Some(var), Some(den)) = (var, &self.denominator) else {
                return Ok(PartialFractions { polynomial: self.clone(), fractions: Vec::new() });
            };
            let (polynomial, found) = decompose(domain, [&self.numerator.flat, &den.flat], var, ctx)?;
            let quotient = |[num, den]: Scaled| Fraction::coprime(domain, num, den, ctx)?.in_ring(ring.clone(), ctx);
            let mut fractions = Vec::with_capacity(found.len());
            for fraction in found {
                let (numerator, denominator) = (quotient(fraction.numerator)?, den.sibling(fraction.factor));
                fractions.push(PartialFraction { numerator, denominator, power: fraction.power });
            }
            Ok(PartialFractions { polynomial: quotient(polynomial)?, fractions })
        })
    }
}

impl PartialFractions {
    /// Puts a stored result together again, with no check. For the Python package only.
    #[doc(hidden)]
    pub fn from_parts(polynomial: Quotient, fractions: Vec<(Quotient, Polynomial, u64)>) -> Self {
        let fraction = |(numerator, denominator, power)| PartialFraction { numerator, denominator, power };
        Self { polynomial, fractions: fractions.into_iter().map(fraction).collect_vec() }
    }

    /// The sum as text in a notation.
    pub fn format(&self, format: Format) -> String {
        let has_polynomial = !self.polynomial.numerator.is_zero() || self.fractions.is_empty();
        let mut text = if has_polynomial { self.polynomial.format(format) } else { String::new() };
        for fraction in &self.fractions {
            text += match (text.is_empty(), fraction.numerator.numerator.flat.leads_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &fraction.unsigned_text(format);
        }
        text
    }
}

impl PartialFraction {
    /// With integer coefficients above the line, and all denominators as one product below it.
    fn unsigned_text(&self, format: Format) -> String {
        let Quotient { numerator, denominator: parameters } = &self.numerator;
        let num = numerator.sibling(Flat::from(numerator.flat.numerator.clone()));
        let num = if num.flat.leads_negative() { num.negated() } else { num };
        let is_latex = format == Format::Latex;
        let enclosed = |text: String, needs_brackets: bool| match (needs_brackets, is_latex) {
            (false, _) => text,
            (true, false) => format!("({text})"),
            (true, true) => format!("\\left({text}\\right)"),
        };
        let is_sum = |f: &Polynomial| f.flat.numerator.len() > 1;

        let mut den = Vec::new();
        den.extend((!numerator.flat.denominator.is_one()).then(|| numerator.flat.denominator.to_string()));
        den.extend(parameters.iter().map(|f| enclosed(f.format(format), is_sum(f))));
        let is_bare = is_latex && den.is_empty() && self.power == 1;
        let base = enclosed(self.denominator.format(format), is_sum(&self.denominator) && !is_bare);
        den.push(match (self.power, format) {
            (1, _) => base,
            (power, Format::Latex) => format!("{base}^{{{power}}}"),
            (power, Format::Python) => format!("{base}**{power}"),
            (power, _) => format!("{base}^{power}"),
        });
        if is_latex {
            return format!("\\frac{{{}}}{{{}}}", num.format(format), den.join(" "));
        }
        format!("{}/{}", enclosed(num.format(format), is_sum(&num)), enclosed(den.join("*"), den.len() > 1))
    }
}

impl fmt::Display for PartialFractions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Format::Text))
    }
}
