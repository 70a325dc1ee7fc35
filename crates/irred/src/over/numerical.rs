//! Roots and factors over R and C.

use std::collections::BTreeSet;
use std::fmt;

use irred_arith::integer::{Abs, Signed};
use irred_arith::lean::CollectVec;
use irred_factor::numerical::{self, Region};
use irred_roots::DecimalDisc;

use super::Decimal;
use crate::write::spelled;
use crate::{Error, Format, Options, Polynomial, Rational, Result, explanation};

/// A closed disc that is proved to hold exactly one distinct root. The discs of one polynomial are disjoint.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexRoot {
    /// The real part of the centre.
    pub re: Decimal,
    /// The imaginary part of the centre. It is 0 exactly if the root is real.
    pub im: Decimal,
    /// The radius, which is 0 if the centre is the root itself.
    pub radius: Decimal,
    /// The multiplicity of the root.
    pub multiplicity: u64,
}

/// A monic linear or quadratic factor with decimal coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumericalFactor {
    /// The proved root, with the factor's multiplicity. A quadratic factor has this root and its conjugate.
    pub root: ComplexRoot,
    /// 1 or 2.
    pub degree: usize,
    variable: String,
}

/// An exact constant times factors over R or C.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumericalFactorization {
    /// The leading coefficient.
    pub unit: Polynomial,
    /// The factors, in the order of their roots.
    pub factors: Vec<NumericalFactor>,
}

/// The polynomial has one variable. Its coefficients are rational, or are built from `I` and radicals, which have their
/// principal values. Each radius is at most 10^-`digits` of its centre's absolute value, and close roots get more
/// digits.
///
/// A round of Aberth's iteration on the secular equation (Bini and Robol, 2014) takes n² operations for degree n, and
/// ill-conditioned roots take more rounds at more precision. Newton's iteration is nearly linear in the digits.
///
/// # Errors
/// If the polynomial is 0, has several variables, or lies over a finite field or one with a named generator; if `digits`
/// is 0; if the options name an algorithm; or if the work passes a limit or is stopped.
impl Polynomial {
    /// The real roots, ascending.
    ///
    /// ```
    /// let f: irred::Polynomial = "x^3 - 2x".parse()?;
    /// let roots = f.real_roots(5, &irred::Options::new())?;
    /// assert_eq!(roots.iter().map(|root| root.to_string()).collect::<Vec<_>>(), ["-1.414214", "0", "1.414214"]);
    /// assert_eq!(roots[2].radius.to_string(), "5e-7");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn real_roots(&self, digits: usize, options: &Options) -> Result<Vec<ComplexRoot>> {
        self.roots_in(Region::Line, digits, options)
    }

    /// The real roots from `low` to `high`, both included. An empty interval is refused.
    pub fn real_roots_between(
        &self,
        low: &Rational,
        high: &Rational,
        digits: usize,
        options: &Options,
    ) -> Result<Vec<ComplexRoot>> {
        self.roots_in(Region::Interval([&low.0, &high.0]), digits, options)
    }

    /// The real roots ascending, and then the others by real and imaginary part.
    pub fn complex_roots(&self, digits: usize, options: &Options) -> Result<Vec<ComplexRoot>> {
        self.roots_in(Region::Plane, digits, options)
    }

    /// The linear and quadratic factors over R. A polynomial that is no constant multiple of a real one is refused.
    pub fn factor_real(&self, digits: usize, options: &Options) -> Result<NumericalFactorization> {
        let roots = self.complex_roots(digits, options)?;
        let half = |is_upper: bool| -> BTreeSet<_> {
            let half = roots.iter().filter(|root| !root.is_real() && root.im.0.digits.is_positive() == is_upper);
            half.map(|root| (&root.re.0.digits, (&root.im.0.digits).abs(), root.im.0.exponent, root.multiplicity))
                .collect()
        };
        if half(true) != half(false) {
            return Err(Error::invalid("the coefficients are not real, so there are no factors over R; factor over C"));
        }
        Ok(self.numerical_factors(roots.into_iter().filter(|root| !root.im.0.digits.is_negative()).collect_vec(), 2))
    }

    /// The linear factors over C.
    pub fn factor_complex(&self, digits: usize, options: &Options) -> Result<NumericalFactorization> {
        Ok(self.numerical_factors(self.complex_roots(digits, options)?, 1))
    }

    fn roots_in(&self, region: Region<'_>, digits: usize, options: &Options) -> Result<Vec<ComplexRoot>> {
        super::refuse_algorithm(options, "R or C")?;
        let field = self.field();
        field.check_embedded()?;
        let found = options.run(|ctx| {
            explanation::input(self, ctx);
            Ok(numerical::roots(
                (self.domain(), &|bits, ctx| field.embedding(bits, ctx)),
                &self.flat,
                region,
                digits,
                ctx,
            )?)
        })?;
        let root = |(DecimalDisc { re, im, radius }, multiplicity)| ComplexRoot {
            re: Decimal(re),
            im: Decimal(im),
            radius: Decimal(radius),
            multiplicity,
        };
        Ok(found.into_iter().map(root).collect_vec())
    }

    fn numerical_factors(&self, roots: Vec<ComplexRoot>, nonreal_degree: usize) -> NumericalFactorization {
        let variable: String = self.domain().occurring(&self.flat).iter().map(|&var| &*self.variables()[var]).collect();
        let factor = |root: ComplexRoot| {
            let degree = if root.is_real() { 1 } else { nonreal_degree };
            NumericalFactor { root, degree, variable: variable.clone() }
        };
        let unit = self.sibling(self.domain().leading_coefficient(&self.flat));
        NumericalFactorization { unit, factors: roots.into_iter().map(factor).collect_vec() }
    }
}

/// Appends `c` times `monomial`, which may be empty, unless `c` is 0.
fn push_term(out: &mut String, c: irred_roots::Decimal, monomial: &str, format: Format) {
    let sign = match (out.is_empty(), c.digits.is_negative()) {
        _ if c.digits.is_zero() => return,
        (true, is_negative) => ["", "-"][usize::from(is_negative)],
        (false, is_negative) => [" + ", " - "][usize::from(is_negative)],
    };
    let size = Decimal(irred_roots::Decimal { digits: c.digits.abs(), ..c }).format(format);
    let times = if format == Format::Latex { " " } else { "*" };
    *out += &match monomial {
        "" => format!("{sign}{size}"),
        _ if size == "1" => format!("{sign}{monomial}"),
        _ => format!("{sign}{size}{times}{monomial}"),
    };
}

fn power(base: &str, exponent: u64, format: Format) -> String {
    match format {
        _ if exponent == 1 => base.to_owned(),
        Format::Latex => format!("{base}^{{{exponent}}}"),
        Format::Python => format!("{base}**{exponent}"),
        _ => format!("{base}^{exponent}"),
    }
}

impl ComplexRoot {
    /// Whether the root is real. Either answer is proved.
    pub fn is_real(&self) -> bool {
        self.im.0.digits.is_zero()
    }

    /// The centre in a notation, such as `0.5 - 1.322876*I`.
    pub fn format(&self, format: Format) -> String {
        let mut out = String::new();
        push_term(&mut out, self.re.0.clone(), "", format);
        push_term(&mut out, self.im.0.clone(), &spelled("I", format), format);
        if out.is_empty() { "0".to_owned() } else { out }
    }
}

impl NumericalFactor {
    /// The factor in a notation, without its multiplicity. Its coefficients come from the centre of the root's disc.
    pub fn format(&self, format: Format) -> String {
        let ComplexRoot { re: Decimal(re), im: Decimal(im), radius: Decimal(radius), .. } = &self.root;
        let (x, times) = (spelled(&self.variable, format), |c: &irred_roots::Decimal, factor: i8| {
            irred_roots::Decimal { digits: &c.digits * factor, ..*c }
        });
        let mut out = power(&x, self.degree as u64, format);
        if self.degree == 1 {
            push_term(&mut out, times(re, -1), "", format);
            push_term(&mut out, times(im, -1), &spelled("I", format), format);
        } else {
            let disc = DecimalDisc { re: re.clone(), im: im.clone(), radius: radius.clone() };
            let trace = if radius.digits.is_zero() { times(re, -2).trimmed() } else { times(re, -2) };
            push_term(&mut out, trace, &x, format);
            push_term(&mut out, disc.squared_modulus(), "", format);
        }
        out
    }
}

impl NumericalFactorization {
    /// The product in a notation.
    pub fn format(&self, format: Format) -> String {
        let enclosed =
            |text: String| if format == Format::Latex { format!("\\left({text}\\right)") } else { format!("({text})") };
        let (unit, times) = (self.unit.format(format), if format == Format::Latex { " " } else { "*" });
        let prefix = match &unit[..] {
            _ if self.factors.is_empty() => return unit,
            "1" | "-1" => unit.replace('1', ""),
            _ if self.unit.flat.numerator.len() > 1 => enclosed(unit) + times,
            _ => unit + times,
        };
        let is_alone = prefix.is_empty() && self.factors.len() == 1;
        let factor = |factor: &NumericalFactor| {
            let (text, root) = (factor.format(format), &factor.root);
            let is_bare = is_alone && root.multiplicity == 1 || root.is_real() && root.re.0.digits.is_zero();
            power(&if is_bare { text } else { enclosed(text) }, root.multiplicity, format)
        };
        prefix + &self.factors.iter().map(factor).collect_vec().join(times)
    }
}

crate::write::display_as_text!(ComplexRoot, NumericalFactor, NumericalFactorization);
