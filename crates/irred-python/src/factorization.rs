//! Factorizations.

use std::sync::Arc;

use irred::{Factor, Options, Quotient};
use pyo3::prelude::*;

use crate::call::{Settings, call};
use crate::number::integer;
use crate::polynomial::{Parts, Polynomial, is_small, notation, parts};

#[pyclass(frozen, eq, module = "irred._native")]
#[derive(PartialEq)]
pub struct Factorization(Arc<irred::Factorization>);

impl From<irred::Factorization> for Factorization {
    fn from(factorization: irred::Factorization) -> Self {
        Self(Arc::new(factorization))
    }
}

type Method<T> = fn(&T, &Options) -> irred::Result<irred::Factorization>;

impl Factorization {
    fn is_small(&self) -> bool {
        is_small(self.0.unit()) && self.0.factors().iter().map(Factor::polynomial).all(is_small)
    }

    /// The result of one method, in its forms for polynomials and for quotients.
    fn of(
        py: Python<'_>,
        (numerator, denominator): (&Polynomial, Option<&Polynomial>),
        settings: Option<&Settings>,
        methods: (Method<irred::Polynomial>, Method<Quotient>),
    ) -> PyResult<Self> {
        let below = denominator.map(|below| below.0.clone());
        let found = numerator.call(py, settings, move |f, options| match &below {
            Some(below) => methods.1(&Quotient::from_parts(f.clone(), Some((**below).clone())), options),
            None => methods.0(f, options),
        });
        found.map(Self::from)
    }
}

#[pymethods]
impl Factorization {
    #[new]
    fn new(unit: &Polynomial, factors: Vec<(PyRef<'_, Polynomial>, i64, Option<usize>)>) -> Self {
        let factors =
            factors.into_iter().map(|(f, multiplicity, conjugates)| ((*f.0).clone(), multiplicity, conjugates));
        irred::Factorization::from_parts((*unit.0).clone(), factors.collect()).into()
    }

    #[staticmethod]
    fn complete(
        py: Python<'_>,
        f: &Polynomial,
        below: Option<&Polynomial>,
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        Self::of(py, (f, below), settings, (irred::Polynomial::factor, Quotient::factor))
    }

    #[staticmethod]
    fn absolute(
        py: Python<'_>,
        f: &Polynomial,
        below: Option<&Polynomial>,
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        Self::of(py, (f, below), settings, (irred::Polynomial::factor_absolute, Quotient::factor_absolute))
    }

    #[staticmethod]
    fn split(py: Python<'_>, f: &Polynomial, settings: Option<&Settings>) -> PyResult<Self> {
        // A short polynomial may have a large splitting field.
        let f = f.0.clone();
        call(py, settings, false, move |options| f.factor_split(options)).map(Self::from)
    }

    #[staticmethod]
    fn squarefree(
        py: Python<'_>,
        f: &Polynomial,
        below: Option<&Polynomial>,
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        Self::of(py, (f, below), settings, (irred::Polynomial::squarefree, Quotient::squarefree))
    }

    #[staticmethod]
    fn lifted(
        f: &Polynomial,
        prime: &Bound<'_, PyAny>,
        precision: usize,
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        let (py, prime) = (prime.py(), integer(prime)?);
        f.call(py, settings, move |f, options| f.lift(prime.clone(), precision, options))
            .map(|lifted| lifted.factorization.into())
    }

    fn unit(&self) -> Polynomial {
        self.0.unit().clone().into()
    }

    fn factors(&self) -> Vec<(Polynomial, i64, Option<usize>)> {
        let triple = |factor: &Factor| (factor.polynomial().clone().into(), factor.multiplicity(), factor.conjugates());
        self.0.factors().iter().map(triple).collect()
    }

    fn format(&self, py: Python<'_>, name: &str) -> PyResult<String> {
        let (format, factorization) = (notation(name)?, self.0.clone());
        call(py, None, self.is_small(), move |_| Ok(factorization.format(format)))
    }

    fn expand(&self, py: Python<'_>) -> PyResult<Parts> {
        let factorization = self.0.clone();
        call(py, None, self.is_small(), move |options| factorization.expand(options)).map(parts)
    }
}
