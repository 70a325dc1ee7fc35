//! Roots and factors over R, C, Q_p and Z/n.

use irred::{ComplexRoot, Error, ErrorKind, Format, Options};
use pyo3::prelude::*;

use crate::call::{Settings, call, is_small_text, raised};
use crate::number::{rational, to_int};
use crate::polynomial::Polynomial;

/// The centre and the radius as decimal text, and the multiplicity.
type Disc = ([String; 3], u64);

/// The texts of a factorization in the notations text, LaTeX, Python and Mathematica.
type Texts = [String; 4];

const FORMATS: [Format; 4] = [Format::Text, Format::Latex, Format::Python, Format::Mathematica];

fn disc(root: &ComplexRoot) -> Disc {
    ([&root.re, &root.im, &root.radius].map(ToString::to_string), root.multiplicity)
}

#[pyclass(frozen, module = "irred._native")]
pub struct Over(irred::Over);

impl Over {
    fn prime(&self) -> PyResult<irred::Integer> {
        match &self.0 {
            irred::Over::Padics(prime) => Ok(prime.clone()),
            ring => Err(raised(Error::new(ErrorKind::Internal, format!("{ring} has no prime")))),
        }
    }
}

#[pymethods]
impl Over {
    #[new]
    fn new(py: Python<'_>, text: String, settings: Option<&Settings>) -> PyResult<Self> {
        call(py, settings, is_small_text(&text), move |options| irred::Over::parse(&text, options)).map(Self)
    }

    fn name(&self) -> String {
        self.0.to_string()
    }

    fn discs(
        &self,
        py: Python<'_>,
        f: &Polynomial,
        digits: usize,
        between: Option<[Bound<'_, PyAny>; 2]>,
        settings: Option<&Settings>,
    ) -> PyResult<Vec<Disc>> {
        let between = between.map(|[low, high]| PyResult::Ok([rational(&low)?, rational(&high)?])).transpose()?;
        let is_real = self.0 == irred::Over::Reals;
        f.call(py, settings, move |f, options| {
            let roots = match &between {
                Some([low, high]) => f.real_roots_between(low, high, digits, options),
                None if is_real => f.real_roots(digits, options),
                None => f.complex_roots(digits, options),
            };
            Ok(roots?.iter().map(disc).collect())
        })
    }

    #[expect(clippy::type_complexity, reason = "the unit, each factor's text with its root, and the texts")]
    fn numerical_factors(
        &self,
        py: Python<'_>,
        f: &Polynomial,
        digits: usize,
        settings: Option<&Settings>,
    ) -> PyResult<(Polynomial, Vec<(String, Disc)>, Texts)> {
        type Method = fn(&irred::Polynomial, usize, &Options) -> irred::Result<irred::NumericalFactorization>;
        let method: Method = if self.0 == irred::Over::Reals {
            irred::Polynomial::factor_real
        } else {
            irred::Polynomial::factor_complex
        };
        f.call(py, settings, move |f, options| {
            let found = method(f, digits, options)?;
            let factors = found.factors.iter().map(|factor| (factor.to_string(), disc(&factor.root))).collect();
            Ok((found.unit.clone().into(), factors, FORMATS.map(|format| found.format(format))))
        })
    }

    fn padic_roots(
        &self,
        py: Python<'_>,
        f: &Polynomial,
        precision: usize,
        settings: Option<&Settings>,
    ) -> PyResult<Vec<(Polynomial, u64)>> {
        let prime = self.prime()?;
        let roots = f.call(py, settings, move |f, options| f.padic_roots(prime.clone(), precision, options))?;
        Ok(roots.into_iter().map(|root| (root.value.into(), root.multiplicity)).collect())
    }

    #[expect(clippy::type_complexity, reason = "the unit, each factor with its three numbers, the modulus, the texts")]
    fn padic_factors<'py>(
        &self,
        py: Python<'py>,
        f: &Polynomial,
        precision: usize,
        settings: Option<&Settings>,
    ) -> PyResult<(Polynomial, Vec<(Polynomial, u64, u64, u64)>, Bound<'py, PyAny>, Texts)> {
        let prime = self.prime()?;
        let (texts, found) = f.call(py, settings, move |f, options| {
            let found = f.factor_padic(prime.clone(), precision, options)?;
            Ok((FORMATS.map(|format| found.format(format)), found))
        })?;
        let factors =
            found.factors.into_iter().map(|g| (g.polynomial.into(), g.multiplicity, g.ramification, g.residue_degree));
        Ok((found.unit.into(), factors.collect(), to_int(py, &found.modulus)?, texts))
    }

    fn classes<'py>(
        &self,
        py: Python<'py>,
        f: &Polynomial,
        settings: Option<&Settings>,
    ) -> PyResult<Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>> {
        let irred::Over::Residues(modulus) = self.0.clone() else {
            return Err(raised(Error::new(ErrorKind::Internal, format!("{} has no modulus", self.0))));
        };
        let found = f.call(py, settings, move |f, options| f.roots_modulo(&modulus, options))?;
        found.classes.iter().map(|class| Ok((to_int(py, &class.root)?, to_int(py, &class.modulus)?))).collect()
    }
}
