//! Quotients of polynomials.

use std::borrow::Cow;
use std::sync::Arc;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, integer};
use irred_factor::engine::Domain;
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

/// The operands may have different variables and fields, as those of [`Polynomial::plus`] may. Sums and products take
/// gcds only of the parts that can share a factor (Henrici, 1956).
///
/// # Errors
/// Each operation fails on a division by 0, if the fields do not fit together, if the result passes a limit, or if it is
/// stopped.
impl Quotient {
    /// `self + other`.
    pub fn plus(&self, other: &Self, options: &Options) -> Result<Self> {
        Self::combine(self.parts(), '+', other.parts(), options)
    }

    /// `self - other`.
    pub fn minus(&self, other: &Self, options: &Options) -> Result<Self> {
        Self::combine(self.parts(), '-', other.parts(), options)
    }

    /// `self * other`.
    pub fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        Self::combine(self.parts(), '*', other.parts(), options)
    }

    /// `self / other`.
    pub fn divided_by(&self, other: &Self, options: &Options) -> Result<Self> {
        Self::combine(self.parts(), '/', other.parts(), options)
    }

    /// `self^exponent`, with 0^0 = 1.
    pub fn pow(&self, exponent: i64, options: &Options) -> Result<Self> {
        options.run(|ctx| {
            let (ring, domain) = (&self.numerator.ring, self.numerator.domain());
            let base =
                Fraction { num: self.numerator.flat.clone(), den: self.denominator.as_ref().map(|f| f.flat.clone()) };
            let base = if exponent < 0 { base.inverted(domain, ctx)? } else { base };
            base.pow(domain, exponent.unsigned_abs(), ctx)?.in_ring(ring.clone(), ctx)
        })
    }

    /// `-self`.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    /// The derivative in `variable`, or with `None` in the only one that occurs.
    pub fn derivative(&self, variable: Option<&str>, options: &Options) -> Result<Self> {
        let Some(den) = &self.denominator else {
            return self.numerator.derivative(variable, options).map(Self::from);
        };
        options.run(|ctx| {
            let (ring, domain, a) = (&den.ring, den.domain(), &self.numerator.flat);
            let Some(var) = ring.differentiated(variable, &self.flats(), options)? else {
                return Ok(den.integer(0).into());
            };
            // (a / b)' = (a' u - a v) / (b u), where u / v is b / b' in lowest terms.
            let [_, u, v] = domain.gcd_cofactors(den.flat.clone(), domain.derivative(&den.flat, var, ctx)?, ctx)?;
            let num =
                domain.sub(&product(domain, &domain.derivative(a, var, ctx)?, &u, ctx)?, &product(domain, a, &v, ctx)?);
            Fraction::new(domain, num, product(domain, &den.flat, &u, ctx)?, ctx)?.in_ring(ring.clone(), ctx)
        })
    }

    /// The parts of a quotient, put together again with no check. For the Python package only.
    #[doc(hidden)]
    pub fn from_parts(numerator: Polynomial, denominator: Option<Polynomial>) -> Self {
        Self { numerator, denominator }
    }

    /// The numerator and any denominator. For the Python package only.
    #[doc(hidden)]
    pub fn into_parts(self) -> (Polynomial, Option<Polynomial>) {
        (self.numerator, self.denominator)
    }

    pub(crate) fn flats(&self) -> Vec<&Flat> {
        std::iter::once(&self.numerator).chain(&self.denominator).map(|f| &f.flat).collect_vec()
    }

    fn parts(&self) -> Parts<'_> {
        (&self.numerator, self.denominator.as_ref())
    }

    /// One of `+ - * /` on quotients that are held as their parts. For the Python package only.
    #[doc(hidden)]
    pub fn combine(f: Parts<'_>, sign: char, g: Parts<'_>, options: &Options) -> Result<Self> {
        options.run(|ctx| {
            let (ours, theirs) = (&f.0.ring, &g.0.ring);
            let ring = if ours == theirs { ours.clone() } else { ours.join(theirs, ctx)? };
            let (domain, [a, b], [c, d]) = (&ring.field.domain, moved(f, &ring, ctx)?, moved(g, &ring, ctx)?);
            let result = match sign {
                '+' => Fraction::plus([&a, &b], [&c, &d], domain, ctx),
                '-' => Fraction::plus([&a, &b], [&domain.neg(&c), &d], domain, ctx),
                '*' => Fraction::times([&a, &b], [&c, &d], domain, ctx),
                '/' if c.numerator.is_zero() => Err(Error::invalid("division by zero in this field")),
                '/' => Fraction::times([&a, &b], [&d, &c], domain, ctx),
                _ => Err(Error::internal("no operation has this sign")),
            };
            result?.in_ring(ring.clone(), ctx)
        })
    }
}

/// A numerator and any denominator, in lowest terms.
type Parts<'a> = (&'a Polynomial, Option<&'a Polynomial>);

/// The numerator and the denominator in a ring that holds theirs.
fn moved<'a>((num, den): Parts<'a>, ring: &Arc<Ring>, ctx: &Context) -> Result<[Cow<'a, Flat>; 2]> {
    let Some(den) = den else { return Ok([num.flat_in(ring, ctx)?, Cow::Owned(Flat::constant(ring.width(), 1))]) };
    let (above, below) = (num.flat_in(ring, ctx)?, den.flat_in(ring, ctx)?);
    if ring.field == *num.field() {
        return Ok([above, below]);
    }
    // Modulo a prime, or where a variable becomes a generator, the parts may come to share a factor.
    Ok(Fraction::new(&ring.field.domain, above.into_owned(), below.into_owned(), ctx)?.parts().map(Cow::Owned))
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
        if domain.is_constant(&den) {
            return Self::coprime(domain, num, den, ctx);
        }
        let [_, num, den] = domain.gcd_cofactors(num, den, ctx)?;
        Self::coprime(domain, num, den, ctx)
    }

    pub fn coprime(domain: &Domain, num: Flat, den: Flat, ctx: &Context) -> Result<Self> {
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
        let start = Self::from(domain.sum(width, whole));
        let one = Flat::constant(width, 1);
        proper.into_iter().try_fold(start, |sum, (num, den)| {
            Self::plus([&sum.num, sum.den.as_ref().unwrap_or(&one)], [&num, &den], domain, ctx)
        })
    }

    fn parts(self) -> [Flat; 2] {
        let den = self.den.unwrap_or_else(|| Flat::constant(self.num.nvars(), 1));
        [self.num, den]
    }

    /// a / (g b) + c / (g d) = (a d + c b) / (g b d) for coprime b and d, and only g can share a factor with that.
    fn plus([a, b]: [&Flat; 2], [c, d]: [&Flat; 2], domain: &Domain, ctx: &Context) -> Result<Self> {
        ctx.check()?;
        let mul = |f: &Flat, g: &Flat| product(domain, f, g, ctx);
        let (whole, [g, b, d]) = (b, domain.gcd_cofactors(b.clone(), d.clone(), ctx)?);
        let num = domain.add_to(mul(a, &d)?, &mul(c, &b)?);
        let [lost, num, g] = domain.gcd_cofactors(num, g, ctx)?;
        if num.numerator.is_zero() {
            return Ok(num.into());
        }
        let den = if domain.is_constant(&lost) { mul(whole, &d) } else { mul(&b, &mul(&g, &d)?) };
        Self::coprime(domain, num, den?, ctx)
    }

    fn times([a, b]: [&Flat; 2], [c, d]: [&Flat; 2], domain: &Domain, ctx: &Context) -> Result<Self> {
        let cancelled = |f: &Flat, g: &Flat| domain.gcd_cofactors(f.clone(), g.clone(), ctx);
        let ([_, a, d], [_, c, b]) = (cancelled(a, d)?, cancelled(c, b)?);
        let num = product(domain, &a, &c, ctx)?;
        if num.numerator.is_zero() {
            return Ok(num.into());
        }
        Self::coprime(domain, num, product(domain, &b, &d, ctx)?, ctx)
    }

    pub fn product(domain: &Domain, width: usize, factors: Vec<Self>, ctx: &Context) -> Result<Self> {
        let (num, den): (Vec<_>, Vec<_>) = factors.into_iter().map(|factor| (factor.num, factor.den)).unzip();
        let (num, den) = (product_of(domain, width, num, ctx)?, den.into_iter().flatten().collect_vec());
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
        // In a long product, the coefficients near the ends share many primes, and those in the middle few.
        let (upper, lower) = den.numerator.coeffs().split_at(den.numerator.len() / 2);
        let is_primitive = || den.denominator.is_one() && integer::content(lower.iter().chain(upper)).is_one();
        if ring.field.is_rationals() && !den.leads_negative() && is_primitive() {
            let denominator = Some(Polynomial { ring: ring.clone(), flat: den });
            return Ok(Quotient { numerator: Polynomial { ring, flat: self.num }, denominator });
        }
        let mut scale = domain.invert(&domain.leading_coefficient(&den), ctx)?;
        if ring.field.is_rationals() {
            let cleared = domain.mul(&den, &scale, ctx)?.denominator;
            scale = domain.mul(&scale, &Flat::constant(ring.width(), cleared), ctx)?;
        }
        let scaled = |f: &Flat| Ok::<_, Error>(Polynomial { ring: ring.clone(), flat: domain.mul(f, &scale, ctx)? });
        Ok(Quotient { numerator: scaled(&self.num)?, denominator: Some(scaled(&den)?) })
    }
}
