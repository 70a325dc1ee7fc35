//! A polynomial in one of its variables: derivative, coefficients, content and discriminant.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, integer};
use irred_factor::engine;
use irred_poly::Flat;

use crate::arithmetic::{power, product};
use crate::error::abridged;
use crate::ring::Ring;
use crate::{Error, ErrorKind, Options, Polynomial, Rational, Result};

impl Ring {
    /// The position of a variable, if it is one. A generator is refused, as it is a number.
    pub(crate) fn find(&self, name: &str) -> Result<Option<usize>> {
        if self.field.names.iter().any(|generator| generator == name) {
            return Err(Error::invalid(format!("`{}` is a generator of the field, not a variable", abridged(name))));
        }
        Ok(self.variables.iter().position(|known| known == name))
    }

    /// The position of a variable that is needed.
    pub(crate) fn position(&self, name: &str) -> Result<usize> {
        self.find(name)?.ok_or_else(|| {
            let known = match &self.variables[..] {
                [] => "there are no variables".to_owned(),
                names => format!("the variables are {}", abridged(&names.join(", "))),
            };
            Error::invalid(format!("`{}` does not occur; {known}", abridged(name)))
        })
    }

    /// The variables that occur in any of `parts`, in order.
    pub(crate) fn occurring(&self, parts: &[&Flat]) -> Vec<usize> {
        (0..self.variables.len()).filter(|&var| parts.iter().any(|f| f.numerator.degree(var) > 0)).collect_vec()
    }

    /// The one variable that occurs in `parts`, if any does. Several are refused with the `advice`.
    pub(crate) fn only(&self, parts: &[&Flat], advice: &str) -> Result<Option<usize>> {
        match self.occurring(parts)[..] {
            [first, second, ..] => {
                let (first, second) = (abridged(&self.variables[first]), abridged(&self.variables[second]));
                Err(Error::new(ErrorKind::Ambiguous, format!("both `{first}` and `{second}` occur; {advice}")))
            }
            ref single => Ok(single.first().copied()),
        }
    }

    /// Does `work` in the named variable, or else in the first that occurs, which a note names if it had a rival.
    pub(crate) fn in_main_variable<T>(
        &self,
        variable: Option<&str>,
        parts: &[&Flat],
        options: &Options,
        work: impl FnOnce(Option<usize>, &Context) -> Result<T>,
    ) -> Result<T> {
        let candidates =
            variable.map_or_else(|| Ok(self.occurring(parts)), |name| self.position(name).map(|var| vec![var]))?;
        let result = options.run(|ctx| work(candidates.first().copied(), ctx))?;
        if let [first, _, ..] = candidates[..] {
            let first = abridged(&self.variables[first]);
            options.note(
                "main-variable",
                &format!("the result is in `{first}`, the first variable; choose another with --in"),
            );
        }
        Ok(result)
    }

    /// The variable of a derivative of `parts`; `None` if they do not depend on it.
    pub(crate) fn differentiated(
        &self,
        variable: Option<&str>,
        parts: &[&Flat],
        options: &Options,
    ) -> Result<Option<usize>> {
        let Some(name) = variable else { return self.only(parts, "name the variable of the derivative") };
        let found = self.find(name)?;
        if found.is_none() && !self.variables.is_empty() {
            options.note(
                "absent-variable",
                &format!("`{}` is not among the variables, so the derivative is 0", abridged(name)),
            );
        }
        Ok(found)
    }
}

/// # Errors
/// Each operation fails if a generator of the field is named as a variable, if the result passes a limit, or if it is
/// stopped.
impl Polynomial {
    /// A constant over Q. In an operation it takes the field of the other operand.
    pub fn constant(value: impl Into<Rational>) -> Self {
        let ring = Ring { field: crate::Field::rationals(), variables: Vec::new() };
        Self { ring: ring.into(), flat: Flat::constant(0, value.into().0) }
    }

    /// The degree in one variable, which is 0 if that does not occur; `None` for 0.
    pub fn degree_in(&self, variable: &str) -> Result<Option<u64>> {
        let degree = self.ring.find(variable)?.map_or(0, |var| self.flat.numerator.degree(var));
        Ok((!self.is_zero()).then_some(degree))
    }

    /// The coefficients of all powers of `variable`, lowest first, as polynomials in the other variables.
    pub fn coefficients_in(&self, variable: &str, options: &Options) -> Result<Vec<Self>> {
        options.run(|ctx| {
            let length = self.degree_in(variable)?.map_or(0, |degree| degree + 1);
            ctx.reserve(2.0 * size_of::<Self>() as f64 * length as f64, "a list of all coefficients")?;
            let Some(var) = self.ring.find(variable)? else { return Ok(vec![self.clone(); length as usize]) };
            let mut dense = vec![self.integer(0); length as usize];
            for (exponent, coefficient) in self.domain().coefficients_in(&self.flat, var) {
                dense[exponent as usize].flat = coefficient;
            }
            Ok(dense)
        })
    }

    /// The derivative in `variable`, or with `None` in the only one that occurs.
    pub fn derivative(&self, variable: Option<&str>, options: &Options) -> Result<Self> {
        options.run(|ctx| match self.ring.differentiated(variable, &[&self.flat], options)? {
            Some(var) => Ok(self.sibling(self.domain().derivative(&self.flat, var, ctx)?)),
            None => Ok(self.integer(0)),
        })
    }

    /// The [gcd](Self::gcd) of the coefficients of the powers of `variable`.
    ///
    /// With `None`, the constant that leaves coprime integers over Q, which is positive; and over any other field the
    /// leading coefficient. The content of 0 is 0.
    pub fn content(&self, variable: Option<&str>, options: &Options) -> Result<Self> {
        options.run(|ctx| {
            let domain = self.domain();
            let Some(name) = variable else {
                if !self.field().is_rationals() {
                    return Ok(self.sibling(domain.leading_coefficient(&self.flat)));
                }
                let numerator = Flat::constant(self.ring.width(), integer::content(self.flat.numerator.coeffs()));
                return Ok(self.sibling(Flat { denominator: self.flat.denominator.clone(), ..numerator }));
            };
            let coefficients = match self.ring.find(name)? {
                Some(var) => domain.coefficients_in(&self.flat, var),
                None => vec![(0, self.flat.clone())],
            };
            let (mut common, ctx) = (self.integer(0), ctx.quiet());
            for (_, coefficient) in &coefficients {
                common.flat = engine::gcd(domain, &common.flat, coefficient, irred_factor::Algorithm::Auto, &ctx)?;
            }
            Ok(common)
        })
    }

    /// The polynomial divided by its [content](Self::content); 0 for 0.
    pub fn primitive_part(&self, variable: Option<&str>, options: &Options) -> Result<Self> {
        let options = options.on_one_clock();
        match self.content(variable, &options)? {
            zero if zero.is_zero() => Ok(zero),
            content => options.run(|ctx| Ok(self.sibling(self.domain().cofactor(&self.flat, &content.flat, ctx)?))),
        }
    }

    /// The discriminant in `variable`: c^(2n - 2) times the product of the squared differences of the n roots, for the
    /// leading coefficient c. With `None`, in the first variable that occurs, which a [note](Options::notes) names if
    /// there are several.
    ///
    /// It costs a resultant. Also fails if the variable does not occur.
    ///
    /// ```
    /// let f: irred::Polynomial = "a*x^2 + b*x + c".parse()?;
    /// assert_eq!(f.discriminant(Some("x"), &irred::Options::new())?.to_string(), "-4*a*c + b^2");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn discriminant(&self, variable: Option<&str>, options: &Options) -> Result<Self> {
        self.ring.in_main_variable(variable, &[&self.flat], options, |var, ctx| {
            let (domain, f) = (self.domain(), &self.flat);
            let Some(var) = var.filter(|&var| f.numerator.degree(var) > 0) else {
                return Err(Error::invalid(match variable {
                    Some(name) => format!("`{}` does not occur, so there is no discriminant in it", abridged(name)),
                    None => "a constant has no discriminant".to_owned(),
                }));
            };
            // (-1)^(n(n - 1)/2) c^(n - 2 - deg f') Res(f, f'), where deg f' may be below n - 1 in characteristic p.
            let (n, lead, derivative) =
                (f.numerator.degree(var), domain.leading_in(f, var), domain.derivative(f, var, ctx)?);
            let resultant = engine::resultant(domain, f, &derivative, var, ctx)?;
            let unsigned = match n.checked_sub(2 + derivative.numerator.degree(var)) {
                _ if resultant.numerator.is_zero() => resultant,
                Some(drop) => product(domain, &resultant, &power(domain, &lead, drop, ctx)?, ctx)?,
                None => domain.cofactor(&resultant, &lead, ctx)?,
            };
            Ok(self.sibling(if n % 4 > 1 { domain.neg(&unsigned) } else { unsigned }))
        })
    }

    /// 0 or 1 in the same ring.
    pub(crate) fn integer(&self, value: u8) -> Self {
        self.sibling(Flat::constant(self.ring.width(), value))
    }
}
