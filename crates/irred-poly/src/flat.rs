//! One plain form for polynomials over every field.

use irred_arith::integer::{self, Signed};
use irred_arith::lean::CollectVec;
use irred_arith::{Int, Nat, Rational};

use crate::domain::Integers;
use crate::sparse::Sparse;

/// An integer polynomial over a denominator, whose variables are the user's and then the field's generators.
///
/// In normal form it is in lowest terms and reduced modulo the generators' relations. In characteristic p the
/// denominator is then 1 and the coefficients lie in `0..p`. Normal forms are equal only if the values are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Flat {
    /// The terms.
    pub numerator: Sparse<Int>,
    /// What divides them all; not 0.
    pub denominator: Nat,
}

impl From<Sparse<Int>> for Flat {
    fn from(numerator: Sparse<Int>) -> Self {
        Self { numerator, denominator: Nat::ONE }
    }
}

impl Flat {
    /// A rational constant among `nvars` variables and generators.
    pub fn constant(nvars: usize, value: impl Into<Rational>) -> Self {
        let (numerator, denominator) = value.into().into_parts();
        Self { numerator: Sparse::constant(&Integers, nvars, numerator), denominator }
    }

    /// The variable or generator numbered `var`.
    pub fn variable(nvars: usize, var: usize) -> Self {
        Sparse::variable(&Integers, nvars, var).into()
    }

    /// The number of variables and generators.
    pub fn nvars(&self) -> usize {
        self.numerator.nvars()
    }

    /// The value, if no variable or generator occurs.
    pub fn as_rational(&self) -> Option<Rational> {
        let numerator = self.numerator.coeffs().first().cloned().unwrap_or_default();
        self.numerator.is_constant().then(|| Rational::from_parts(numerator, self.denominator.clone()))
    }

    /// Whether the first term is negative.
    pub fn leads_negative(&self) -> bool {
        self.numerator.coeffs().first().is_some_and(Int::is_negative)
    }

    /// The same polynomial with `before` new variables in front and `after` new generators behind.
    #[must_use]
    pub fn widened(&self, before: usize, after: usize) -> Self {
        let targets: Vec<usize> = (before..before + self.nvars()).collect();
        let numerator = self.numerator.rename(&Integers, before + self.nvars() + after, &targets);
        Self { numerator, denominator: self.denominator.clone() }
    }

    /// The same polynomial without its first `count` variables, which do not occur.
    #[must_use]
    pub fn narrowed(&self, count: usize) -> Self {
        let rows = self.numerator.exponents();
        let kept: Vec<u64> = rows.chunks(self.nvars().max(1)).flat_map(|row| &row[count..]).copied().collect_vec();
        let numerator = Sparse::from_terms(&Integers, self.nvars() - count, &kept, self.numerator.coeffs().to_vec());
        Self { numerator, denominator: self.denominator.clone() }
    }

    /// The same value with no common divisor of numerator and denominator.
    #[must_use]
    pub fn in_lowest_terms(self) -> Self {
        if self.denominator.is_one() {
            return self;
        }
        let common = integer::content(std::iter::once(self.denominator.as_ibig()).chain(self.numerator.coeffs()));
        if common.is_one() {
            return self;
        }
        Self { numerator: self.numerator.map(&Integers, |c| c / &common), denominator: self.denominator / common }
    }
}
