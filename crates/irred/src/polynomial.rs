//! Polynomials: building them and taking them apart.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock};

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, integer};
use irred_factor::engine::Domain;
use irred_poly::Flat;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use crate::ring::Ring;
use crate::{Error, Field, Rational, Result, limits};

/// A polynomial in any number of named variables over a [`Field`].
///
/// Terms are in lexicographic order of the [variables](Self::variables). Two polynomials are equal when they have the
/// same field and the same value, whatever the order of their variables. `str::parse` is [`Parser::parse`](crate::Parser::parse) with the
/// defaults.
#[derive(Clone)]
pub struct Polynomial {
    pub(crate) ring: Arc<Ring>,
    pub(crate) flat: Flat,
}

/// A rational number times powers of the variables and of the field's generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// Not 0. In characteristic p, an integer below p.
    pub coefficient: Rational,
    /// The exponent of each [variable](Polynomial::variables), then of each [generator](Field::generators).
    pub exponents: Vec<u64>,
}

impl Polynomial {
    /// The polynomial in one variable with these coefficients, lowest first.
    ///
    /// # Errors
    /// If `variable` is no name or is a generator, or a denominator is 0 in the field.
    pub fn from_coefficients<C: Into<Rational>>(
        field: &Field,
        variable: &str,
        coefficients: impl IntoIterator<Item = C>,
    ) -> Result<Self> {
        let ring = Ring::new(field.clone(), vec![variable.to_owned()])?;
        let width = ring.width();
        let coefficients = coefficients.into_iter().map(|c| c.into().0).collect_vec();
        Self::cleared(ring, coefficients, &|integers| Sparse::from_dense(&Integers, width, 0, integers))
    }

    /// [`Polynomial::from_coefficients`] in `x` over Q, with the least work. For the Python package only.
    #[doc(hidden)]
    #[inline]
    pub fn from_words(coefficients: &[i64]) -> Self {
        static RING: LazyLock<Arc<Ring>> =
            LazyLock::new(|| Ring { field: Field::rationals(), variables: vec!["x".to_owned()] }.into());
        let coefficients: Vec<Int> = coefficients.iter().map(|&c| Int::from(c)).collect();
        Self { ring: RING.clone(), flat: Sparse::from_dense(&Integers, 1, 0, coefficients).into() }
    }

    /// The sum of terms in any order. Each is a coefficient with the exponents of the variables and then, optionally,
    /// of the field's generators.
    ///
    /// ```
    /// use irred::{Field, Polynomial};
    ///
    /// let f = Polynomial::from_terms(&Field::rationals(), &["x", "y"], [(3, [2, 1]), (-1, [0, 0])])?;
    /// assert_eq!(f.to_string(), "3*x^2*y - 1");
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the variables are not distinct names, a term has the wrong number of exponents, an exponent passes 2^32 - 1,
    /// or a denominator is 0 in the field.
    pub fn from_terms<C: Into<Rational>, E: AsRef<[u64]>>(
        field: &Field,
        variables: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (C, E)>,
    ) -> Result<Self> {
        let ring = Ring::new(field.clone(), variables.iter().map(|name| name.as_ref().to_owned()).collect_vec())?;
        let (mut coefficients, mut rows) = (Vec::new(), Vec::new());
        for (coefficient, exponents) in terms {
            let exponents = exponents.as_ref();
            if exponents.len() != variables.len() && exponents.len() != ring.width() {
                let (given, count) = (exponents.len(), variables.len());
                return Err(Error::invalid(format!("a term has {given} exponents, but there are {count} variables")));
            }
            coefficients.push(coefficient.into().0);
            rows.extend_from_slice(exponents);
            rows.resize(coefficients.len() * ring.width(), 0);
        }
        Self::from_rows(ring, &rows, coefficients)
    }

    fn from_rows(ring: Arc<Ring>, rows: &[u64], coefficients: Vec<irred_arith::Rational>) -> Result<Self> {
        limits::check_degree(rows.iter().copied().max().unwrap_or(0) as f64)?;
        let width = ring.width();
        Self::cleared(ring, coefficients, &|integers| Sparse::from_terms(&Integers, width, rows, integers))
    }

    /// `place` makes terms of the coefficients' numerators over their common denominator.
    fn cleared(
        ring: Arc<Ring>,
        coefficients: Vec<irred_arith::Rational>,
        place: &dyn Fn(Vec<Int>) -> Sparse<Int>,
    ) -> Result<Self> {
        let fractions = coefficients.iter().map(|c| c.denominator()).filter(|denominator| !denominator.is_one());
        let denominator = fractions.fold(Nat::ONE, |common, next| integer::lcm(&common, next));
        let cleared = coefficients.into_iter().map(|c| match c.into_parts() {
            (numerator, own) if own == denominator => numerator,
            (numerator, own) => numerator * (&denominator / own),
        });
        let numerator = place(cleared.collect_vec());
        if ring.field.is_rationals() {
            // Terms with equal monomials may have cancelled the denominator.
            return Ok(Self { ring, flat: Flat { numerator, denominator }.in_lowest_terms() });
        }
        let flat = ring.field.domain.normalize(Flat { numerator, denominator }, &Context::default())?;
        Ok(Self { ring, flat })
    }

    /// Another polynomial of the same ring.
    pub(crate) fn sibling(&self, flat: Flat) -> Self {
        Self { ring: self.ring.clone(), flat }
    }

    /// The same value with only the variables that occur or are `wanted`.
    pub(crate) fn retaining(&self, wanted: impl Fn(&str) -> bool) -> Self {
        let (terms, width, variables) = (&self.flat.numerator, self.ring.width(), self.variables());
        let keeps = |var: usize| terms.degree(var) > 0 || wanted(&variables[var]);
        let kept: Vec<usize> = (0..width).filter(|&var| var >= variables.len() || keeps(var)).collect_vec();
        if kept.len() == width {
            return self.clone();
        }
        let targets: Vec<usize> = (0..width).map(|var| kept.binary_search(&var).unwrap_or(width)).collect_vec();
        let numerator = terms.rename(&Integers, kept.len(), &targets);
        let variables = kept.iter().filter_map(|&var| variables.get(var).cloned()).collect_vec();
        let ring = Arc::new(Ring { field: self.field().clone(), variables });
        Self { ring, flat: Flat { numerator, denominator: self.flat.denominator.clone() } }
    }

    pub(crate) fn domain(&self) -> &Domain {
        &self.ring.field.domain
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.ring.field
    }

    /// The variables in order. Some may not occur.
    pub fn variables(&self) -> &[String] {
        &self.ring.variables
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.flat.numerator.is_zero()
    }

    /// The total degree in the variables; `None` for 0.
    pub fn degree(&self) -> Option<u64> {
        (!self.is_zero()).then(|| self.domain().total_degree(&self.flat))
    }

    /// The value, if no variable or generator occurs.
    pub fn to_rational(&self) -> Option<Rational> {
        self.flat.as_rational().map(Rational)
    }

    /// The terms, the leading one first. [`Polynomial::from_terms`] puts them together again.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> + '_ {
        self.flat.numerator.coeffs().iter().enumerate().map(|(term, numerator)| {
            let mut exponents = vec![0; self.ring.width()];
            self.flat.numerator.unpack(term, &mut exponents);
            let coefficient = match &self.flat.denominator {
                one if one.is_one() => numerator.clone().into(),
                denominator => irred_arith::Rational::from_parts(numerator.clone(), denominator.clone()),
            };
            Term { coefficient: Rational(coefficient), exponents }
        })
    }
}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        fn digest(value: impl Hash) -> u64 {
            let mut hasher = DefaultHasher::new();
            value.hash(&mut hasher);
            hasher.finish()
        }
        // Sums do not depend on the order of the variables or of the terms.
        let names: Vec<u64> = self.ring.names().map(digest).collect_vec();
        let terms = self.terms().map(|Term { coefficient, exponents }| {
            let monomial =
                exponents.iter().zip(&names).map(|(e, name)| e.wrapping_mul(*name)).fold(0, u64::wrapping_add);
            digest((coefficient, monomial))
        });
        state.write_u64(terms.fold(0, u64::wrapping_add));
    }
}
