//! Ring operations on polynomials, within the limits on size.

use irred_arith::{Context, integer};
use irred_factor::engine::{self, Domain};
use irred_poly::Flat;

use crate::limits::{self, log2};
use crate::{Options, Polynomial, Result};

/// The operands may have different variables. Their fields are joined: Q goes into any field, and generators of
/// different names are adjoined side by side.
///
/// # Errors
/// Each operation fails if the fields do not fit together, if the result passes a limit, or if it is stopped.
impl Polynomial {
    /// `self + other`.
    pub fn plus(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combined(other, options, &|domain, f, g, _| Ok(domain.add(f, g)))
    }

    /// `self - other`.
    pub fn minus(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combined(other, options, &|domain, f, g, _| Ok(domain.sub(f, g)))
    }

    /// `self * other`.
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let f: Polynomial = "x + y".parse()?;
    /// assert_eq!(f.times(&"x - y".parse()?, &Options::new())?.to_string(), "x^2 - y^2");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combined(other, options, &product)
    }

    /// `self / other` if that is a polynomial. Division by 0 is an error.
    pub fn div_exact(&self, other: &Self, options: &Options) -> Result<Option<Self>> {
        options.run(|ctx| {
            let (ring, [f, g]) = self.unified(other, ctx)?;
            Ok(ring.field.domain.div_exact(&f, &g, ctx)?.map(|flat| Self { ring, flat }))
        })
    }

    /// `self^exponent`, with 0^0 = 1.
    pub fn pow(&self, exponent: u64, options: &Options) -> Result<Self> {
        options.run(|ctx| Ok(self.sibling(power(self.domain(), &self.flat, exponent, ctx)?)))
    }

    /// `-self`.
    #[must_use]
    pub fn negated(&self) -> Self {
        self.sibling(self.domain().neg(&self.flat))
    }

    /// The bits of all its numbers together. For the Python package only.
    #[doc(hidden)]
    pub fn coefficient_bits(&self) -> usize {
        self.flat.numerator.coeffs().iter().map(integer::bits).sum::<usize>()
            + integer::bits(self.flat.denominator.as_ibig())
    }

    pub(crate) fn combined(&self, other: &Self, options: &Options, operation: &Binary<'_>) -> Result<Self> {
        options.run(|ctx| {
            let (ring, [f, g]) = self.unified(other, ctx)?;
            Ok(Self { flat: operation(&ring.field.domain, &f, &g, ctx)?, ring })
        })
    }
}

type Binary<'a> = dyn Fn(&Domain, &Flat, &Flat, &Context) -> Result<Flat> + 'a;

/// The bits of the largest number in `f`, where numbers grow.
fn height(domain: &Domain, f: &Flat) -> f64 {
    if !domain.characteristic().is_zero() {
        return 0.0;
    }
    let numbers = f.numerator.coeffs().iter().chain([f.denominator.as_ibig()]);
    numbers.max_by_key(|c| integer::bits(c)).map_or(0.0, log2)
}

pub fn product(domain: &Domain, f: &Flat, g: &Flat, ctx: &Context) -> Result<Flat> {
    for var in 0..domain.variables(f) {
        limits::check_degree(f.numerator.degree(var) as f64 + g.numerator.degree(var) as f64)?;
    }
    limits::check_bits(height(domain, f) + height(domain, g))?;
    Ok(domain.mul(f, g, ctx)?)
}

pub fn power(domain: &Domain, f: &Flat, exponent: u64, ctx: &Context) -> Result<Flat> {
    for var in 0..domain.variables(f) {
        limits::check_degree(f.numerator.degree(var) as f64 * exponent as f64)?;
    }
    limits::check_bits(height_of_power(domain, f, exponent, ctx)?)?;
    Ok(domain.pow(f, exponent, ctx)?)
}

/// An estimate of the bits of the largest number in `f^exponent`. In a number field the height of an element says
/// little about that of its powers, so the leading coefficient is squared until it is large, and the rest extrapolated.
fn height_of_power(domain: &Domain, f: &Flat, exponent: u64, ctx: &Context) -> Result<f64> {
    const TRIAL_HEIGHT_BITS: f64 = 16384.0;
    if domain.degree() == 1 || !domain.characteristic().is_zero() {
        return Ok(height(domain, f) * exponent as f64);
    }
    let (mut trial, mut remaining) = (domain.leading_coefficient(f), exponent as f64);
    while remaining > 16.0 && height(domain, &trial) < TRIAL_HEIGHT_BITS {
        ctx.check()?;
        (trial, remaining) = (domain.mul(&trial, &trial, ctx)?, remaining / 2.0);
    }
    Ok(height(domain, &trial) * remaining)
}

/// The product of `factors` in `width` variables and generators, by a balanced tree.
pub fn product_of(domain: &Domain, width: usize, mut factors: Vec<Flat>, ctx: &Context) -> Result<Flat> {
    while factors.len() > 1 {
        let mut pairs = std::mem::take(&mut factors).into_iter();
        while let Some(f) = pairs.next() {
            ctx.check()?;
            factors.push(match pairs.next() {
                Some(g) => product(domain, &f, &g, ctx)?,
                None => f,
            });
        }
    }
    Ok(factors.pop().unwrap_or_else(|| Flat::constant(width, 1)))
}

/// The product of `f` over the roots of `minpoly`, a polynomial in the variable `var` alone.
pub fn norm(domain: &Domain, f: &Flat, minpoly: &Flat, var: usize, ctx: &Context) -> Result<Flat> {
    let scale =
        power(domain, &domain.invert(&domain.leading_coefficient(minpoly), ctx)?, f.numerator.degree(var), ctx)?;
    product(domain, &engine::resultant(domain, minpoly, f, var, ctx)?, &scale, ctx)
}
