//! Quotients of polynomials.

use std::sync::Arc;

use irred_arith::Context;
use irred_factor::engine::{self, Domain};
use irred_poly::Flat;

use crate::arithmetic::{power, product, product_of};
use crate::ring::Ring;
use crate::{Error, Options, Polynomial, Result};

/// A rational function in lowest terms. Its denominator is normalised as a factor is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quotient {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Option<Polynomial>,
}

impl Quotient {
    /// `numerator / denominator`, at the cost of a gcd.
    ///
    /// ```
    /// use irred::{Options, Quotient};
    ///
    /// let quotient = Quotient::new(&"x^2 - 1".parse()?, &"x^2 + x".parse()?, &Options::new())?;
    /// assert_eq!(quotient.to_string(), "(x - 1)/x");
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the denominator is 0, the fields do not fit together, or the call is stopped.
    pub fn new(numerator: &Polynomial, denominator: &Polynomial, options: &Options) -> Result<Self> {
        options.run(|ctx| {
            let (ring, [f, g]) = numerator.unified(denominator, ctx)?;
            Fraction::new(&ring.field.domain, f.into_owned(), g.into_owned(), ctx)?.in_ring(ring, ctx)
        })
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The denominator; `None` if this is a polynomial.
    pub fn denominator(&self) -> Option<&Polynomial> {
        self.denominator.as_ref()
    }

    /// The polynomial that this is.
    ///
    /// # Errors
    /// If it has a denominator.
    pub fn into_polynomial(self) -> Result<Polynomial> {
        match self.denominator {
            None => Ok(self.numerator),
            Some(_) => Err(Error::invalid("not a polynomial: a variable remains in the denominator")),
        }
    }
}

impl From<Polynomial> for Quotient {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: None }
    }
}

/// A quotient of normal forms in lowest terms, with no constant for a denominator.
pub(crate) struct Fraction {
    pub num: Flat,
    /// `None` for 1.
    pub den: Option<Flat>,
}

impl From<Flat> for Fraction {
    fn from(num: Flat) -> Self {
        Self { num, den: None }
    }
}

impl Fraction {
    pub fn new(domain: &Domain, num: Flat, den: Flat, ctx: &Context) -> Result<Self> {
        if domain.is_constant(&den) || (domain.is_constant(&num) && !num.numerator.is_zero()) {
            return Self::coprime(domain, num, den, ctx);
        }
        let common = engine::gcd(domain, &num, &den, irred_factor::Algorithm::Auto, &ctx.quiet())?;
        let cancelled = |f: Flat| {
            domain.div_exact(&f, &common, ctx)?.ok_or_else(|| Error::internal("a gcd does not divide its operand"))
        };
        Self::coprime(domain, cancelled(num)?, cancelled(den)?, ctx)
    }

    fn coprime(domain: &Domain, num: Flat, den: Flat, ctx: &Context) -> Result<Self> {
        if domain.is_constant(&den) {
            return Ok(product(domain, &num, &domain.invert(&den, ctx)?, ctx)?.into());
        }
        Ok(Self { num, den: Some(den) })
    }

    pub fn sum(domain: &Domain, width: usize, parts: Vec<Self>, ctx: &Context) -> Result<Self> {
        let (mut whole, mut proper) = (Vec::with_capacity(parts.len()), Vec::new());
        for Self { num, den } in parts {
            match den {
                Some(den) => proper.push((num, den)),
                None => whole.push(num),
            }
        }
        let mut sum = Self::from(domain.sum(width, whole));
        for (c, d) in proper {
            ctx.check()?;
            let b = sum.den.unwrap_or_else(|| Flat::constant(width, 1));
            let num = domain.add(&product(domain, &sum.num, &d, ctx)?, &product(domain, &c, &b, ctx)?);
            sum = Self::new(domain, num, product(domain, &b, &d, ctx)?, ctx)?;
        }
        Ok(sum)
    }

    pub fn product(domain: &Domain, width: usize, factors: Vec<Self>, ctx: &Context) -> Result<Self> {
        let (num, den): (Vec<_>, Vec<_>) = factors.into_iter().map(|factor| (factor.num, factor.den)).unzip();
        let (num, den) = (product_of(domain, width, num, ctx)?, den.into_iter().flatten().collect::<Vec<_>>());
        if den.is_empty() {
            return Ok(num.into());
        }
        Self::new(domain, num, product_of(domain, width, den, ctx)?, ctx)
    }

    pub fn inverted(self, domain: &Domain, ctx: &Context) -> Result<Self> {
        let num = self.den.unwrap_or_else(|| Flat::constant(self.num.nvars(), 1));
        Self::coprime(domain, num, self.num, ctx)
    }

    pub fn pow(self, domain: &Domain, exponent: u64, ctx: &Context) -> Result<Self> {
        let den = self.den.filter(|_| exponent > 0).map(|den| power(domain, &den, exponent, ctx)).transpose()?;
        Ok(Self { num: power(domain, &self.num, exponent, ctx)?, den })
    }

    pub fn in_ring(self, ring: Arc<Ring>, ctx: &Context) -> Result<Quotient> {
        let Some(den) = self.den else { return Ok(Polynomial { ring, flat: self.num }.into()) };
        let domain = &ring.field.domain;
        let mut scale = domain.invert(&domain.leading_coefficient(&den), ctx)?;
        if ring.field.is_rationals() {
            let cleared = domain.mul(&den, &scale, ctx)?.denominator;
            scale = domain.mul(&scale, &Flat::constant(ring.width(), cleared), ctx)?;
        }
        let scaled = |f: &Flat| Ok::<_, Error>(Polynomial { ring: ring.clone(), flat: domain.mul(f, &scale, ctx)? });
        Ok(Quotient { numerator: scaled(&self.num)?, denominator: Some(scaled(&den)?) })
    }
}
