//! The result of factoring.

use irred_arith::Context;
use irred_arith::lean::{CollectVec, Order};
use irred_factor::engine;
use irred_poly::Flat;
use irred_poly::domain::Integers;

use crate::quotient::Fraction;
use crate::{Options, Polynomial, Quotient, Result};

/// A unit times powers of factors, in a canonical order that is the same for any seed, thread count and algorithm.
///
/// Over Q, the factors are primitive integer polynomials with a positive leading coefficient; over other fields
/// they are monic. A constant, 0 included, is a unit with no factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    pub(crate) unit: Polynomial,
    pub(crate) factors: Vec<Factor>,
}

/// One factor of a [`Factorization`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub(crate) polynomial: Polynomial,
    pub(crate) multiplicity: i64,
    /// `Some` over the algebraic closure: the degree of the polynomial's field, which then has at most one generator.
    pub(crate) conjugates: Option<usize>,
}

impl Factor {
    /// The factor.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Its exponent, which is negative in a denominator.
    pub fn multiplicity(&self) -> i64 {
        self.multiplicity
    }

    /// Over the algebraic closure, the number of conjugate factors that this one stands for. If that is more than 1,
    /// the polynomial has a [field](Polynomial::field) of its own. `None` in any other factorization.
    pub fn conjugates(&self) -> Option<usize> {
        self.conjugates
    }

    /// The product of the conjugates, in the ring of `unit`.
    fn norm(&self, unit: &Polynomial, ctx: &Context) -> Result<Flat> {
        let Polynomial { ring, flat } = &self.polynomial;
        match ring.field.domain.relations().next().filter(|_| self.conjugates > Some(1)) {
            Some(relation) => {
                let count = ring.variables.len();
                let norm = crate::arithmetic::norm(unit.domain(), flat, &relation.widened(count, 0), count, ctx)?;
                let numerator = norm.numerator.rename(&Integers, count, &(0..=count).collect_vec());
                Ok(Flat { numerator, ..norm })
            }
            None => Ok(flat.clone()),
        }
    }
}

impl Factorization {
    /// The engine's result for `f`.
    pub(crate) fn new(f: &Polynomial, found: engine::Factorization) -> Self {
        let factor = |(flat, multiplicity)| Factor { polynomial: f.sibling(flat), multiplicity, conjugates: None };
        Self { unit: f.sibling(found.unit), factors: found.factors.into_iter().map(factor).collect_vec() }
    }

    /// The quotient of two factorizations with no common factor.
    pub(crate) fn over(mut self, den: Self, ctx: &Context) -> Result<Self> {
        let domain = self.unit.domain().clone();
        if den.factors.iter().all(|factor| factor.conjugates.is_none()) {
            let plain = |whole: &Self| engine::Factorization {
                unit: whole.unit.flat.clone(),
                factors: whole
                    .factors
                    .iter()
                    .map(|factor| (factor.polynomial.flat.clone(), factor.multiplicity))
                    .collect_vec(),
            };
            return Ok(Self::new(&self.unit, plain(&self).divided_by(&domain, plain(&den), ctx)?));
        }
        self.unit.flat = domain.mul(&self.unit.flat, &domain.invert(&den.unit.flat, ctx)?, ctx)?;
        self.factors
            .extend(den.factors.into_iter().map(|factor| Factor { multiplicity: -factor.multiplicity, ..factor }));
        self.factors.order_by_key(|factor| factor.polynomial.degree());
        Ok(self)
    }

    /// Puts a stored result together again, from its unit and each factor's polynomial, multiplicity and conjugates.
    /// Nothing is checked. For the Python package only.
    #[doc(hidden)]
    pub fn from_parts(unit: Polynomial, factors: Vec<(Polynomial, i64, Option<usize>)>) -> Self {
        let factor = |(polynomial, multiplicity, conjugates)| Factor { polynomial, multiplicity, conjugates };
        Self { unit, factors: factors.into_iter().map(factor).collect_vec() }
    }

    /// The constant in front.
    pub fn unit(&self) -> &Polynomial {
        &self.unit
    }

    /// The factors, by ascending total degree.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// Multiplies everything out.
    ///
    /// # Errors
    /// If the product passes a limit, or the call is stopped.
    pub fn expand(&self, options: &Options) -> Result<Quotient> {
        options.run(|ctx| {
            let (domain, ring) = (self.unit.domain(), &self.unit.ring);
            let mut parts = vec![Fraction::from(self.unit.flat.clone())];
            for factor in &self.factors {
                let power = Fraction::from(factor.norm(&self.unit, ctx)?).pow(
                    domain,
                    factor.multiplicity.unsigned_abs(),
                    ctx,
                )?;
                parts.push(if factor.multiplicity < 0 { power.inverted(domain, ctx)? } else { power });
            }
            Fraction::product(domain, ring.width(), parts, ctx)?.in_ring(ring.clone(), ctx)
        })
    }
}

impl<'a> IntoIterator for &'a Factorization {
    type Item = &'a Factor;
    type IntoIter = std::slice::Iter<'a, Factor>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.iter()
    }
}
