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
    pub above: Flat,
    pub below: Option<Flat>,
}

impl From<Flat> for Fraction {
    fn from(above: Flat) -> Self {
        Self { above, below: None }
    }
}

impl Fraction {
    pub fn new(domain: &Domain, above: Flat, below: Flat, ctx: &Context) -> Result<Self> {
        if domain.is_constant(&below) || (domain.is_constant(&above) && !above.numerator.is_zero()) {
            return Self::coprime(domain, above, below, ctx);
        }
        let common = engine::gcd(domain, &above, &below, irred_factor::Algorithm::Auto, &ctx.quiet())?;
        let cancelled = |f: Flat| Ok::<_, Error>(domain.div_exact(&f, &common, ctx)?.unwrap_or(f));
        Self::coprime(domain, cancelled(above)?, cancelled(below)?, ctx)
    }

    fn coprime(domain: &Domain, above: Flat, below: Flat, ctx: &Context) -> Result<Self> {
        if domain.is_constant(&below) {
            return Ok(product(domain, &above, &domain.invert(&below, ctx)?, ctx)?.into());
        }
        Ok(Self { above, below: Some(below) })
    }

    pub fn sum(domain: &Domain, width: usize, parts: Vec<Self>, ctx: &Context) -> Result<Self> {
        let (mut whole, mut proper) = (Vec::with_capacity(parts.len()), Vec::new());
        for Self { above, below } in parts {
            match below {
                Some(below) => proper.push((above, below)),
                None => whole.push(above),
            }
        }
        let mut sum = Self::from(domain.sum(width, whole));
        for (c, d) in proper {
            ctx.check()?;
            let b = sum.below.unwrap_or_else(|| Flat::constant(width, 1));
            let above = domain.add(&product(domain, &sum.above, &d, ctx)?, &product(domain, &c, &b, ctx)?);
            sum = Self::new(domain, above, product(domain, &b, &d, ctx)?, ctx)?;
        }
        Ok(sum)
    }

    pub fn product(domain: &Domain, width: usize, factors: Vec<Self>, ctx: &Context) -> Result<Self> {
        let (above, below): (Vec<_>, Vec<_>) = factors.into_iter().map(|factor| (factor.above, factor.below)).unzip();
        let (above, below) = (product_of(domain, width, above, ctx)?, below.into_iter().flatten().collect::<Vec<_>>());
        if below.is_empty() {
            return Ok(above.into());
        }
        Self::new(domain, above, product_of(domain, width, below, ctx)?, ctx)
    }

    pub fn inverted(self, domain: &Domain, ctx: &Context) -> Result<Self> {
        let above = self.below.unwrap_or_else(|| Flat::constant(self.above.nvars(), 1));
        Self::coprime(domain, above, self.above, ctx)
    }

    pub fn pow(self, domain: &Domain, exponent: u64, ctx: &Context) -> Result<Self> {
        let below =
            self.below.filter(|_| exponent > 0).map(|below| power(domain, &below, exponent, ctx)).transpose()?;
        Ok(Self { above: power(domain, &self.above, exponent, ctx)?, below })
    }

    pub fn in_ring(self, ring: Arc<Ring>, ctx: &Context) -> Result<Quotient> {
        let Some(below) = self.below else { return Ok(Polynomial { ring, flat: self.above }.into()) };
        let domain = &ring.field.domain;
        let mut scale = domain.invert(&domain.leading_coefficient(&below), ctx)?;
        if ring.field.is_rationals() {
            let cleared = domain.mul(&below, &scale, ctx)?.denominator;
            scale = domain.mul(&scale, &Flat::constant(ring.width(), cleared), ctx)?;
        }
        let scaled = |f: &Flat| Ok::<_, Error>(Polynomial { ring: ring.clone(), flat: domain.mul(f, &scale, ctx)? });
        Ok(Quotient { numerator: scaled(&self.above)?, denominator: Some(scaled(&below)?) })
    }
}
