//! Polynomials over a field, as one over its order Z\[t\]/(m) and a common denominator.

use dashu_int::IBig;

use crate::algebra::sparse::Sparse;
use crate::algebra::{Element, Field, Ring, bigint, dense};
use crate::budget::Footprint;
use crate::error::Result;

/// A polynomial over a positive denominator, in lowest terms. Over a finite field that is 1.
#[derive(Clone, PartialEq)]
pub struct Fraction {
    pub numerator: Sparse,
    pub denominator: IBig,
}

impl Footprint for Fraction {
    fn bytes(&self) -> u64 {
        self.numerator.bytes() + self.denominator.bytes()
    }
}

impl Fraction {
    pub fn new(field: &Field, numerator: Sparse, denominator: IBig) -> Result<Self> {
        let (mut common, budget) = (denominator.clone(), field.budget());
        for coordinate in numerator.terms.values().flatten() {
            if common.is_one() {
                break;
            }
            common = bigint::gcd(&common, coordinate, budget)?;
        }
        if common.is_one() {
            return Ok(Self { numerator, denominator });
        }
        let cancelled = |n: &IBig| bigint::div(n, &common, budget);
        let numerator = numerator.map(field, |c| dense::map(&field.base, c, cancelled))?;
        Ok(Self { numerator, denominator: cancelled(&denominator)? })
    }

    pub fn constant(field: &Field, variables: usize, value: Element) -> Result<Self> {
        Ok(Self {
            numerator: Sparse::new(field, variables, [Ok((vec![0; variables], value))])?,
            denominator: IBig::ONE,
        })
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.terms.is_empty()
    }

    /// The product, refused if it has more than `most_terms`.
    pub fn mul(&self, field: &Field, other: &Self, most_terms: usize) -> Result<Self> {
        let numerator = self.numerator.mul(field, &other.numerator, most_terms)?;
        Self::new(field, numerator, bigint::mul(&self.denominator, &other.denominator, field.budget())?)
    }
}
