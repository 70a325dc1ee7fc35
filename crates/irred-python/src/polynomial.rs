//! Polynomials and what is computed from them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use irred::{Coefficients, Error, ErrorKind, Format, Options, Parser, Quotient};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::call::{Settings, call, raised};
use crate::field::Field;
use crate::number::{rational, to_int, to_number};

/// Inputs up to these sizes are often done in a moment.
const SMALL_TERMS: usize = 400;
const SMALL_TEXT: usize = 100_000;

#[pyclass(frozen, eq, module = "irred._native")]
#[derive(PartialEq)]
pub struct Polynomial(pub Arc<irred::Polynomial>);

impl From<irred::Polynomial> for Polynomial {
    fn from(f: irred::Polynomial) -> Self {
        Self(Arc::new(f))
    }
}

/// A numerator and any denominator.
pub type Parts = (Polynomial, Option<Polynomial>);

pub fn parts(value: Quotient) -> PyResult<Parts> {
    match value.denominator() {
        Some(denominator) => Ok((value.numerator().clone().into(), Some(denominator.clone().into()))),
        None => Ok((value.into_polynomial().map_err(raised)?.into(), None)),
    }
}

/// The choice that has this name.
fn named<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        raised(Error::new(ErrorKind::Invalid, format!("no {what} is named {name:?}; use one of: {}", names.join(", "))))
    })
}

pub fn notation(name: &str) -> PyResult<Format> {
    use Format::*;
    named("format", name, &[("text", Text), ("latex", Latex), ("python", Python), ("mathematica", Mathematica)])
}

fn parser(variables: Option<Vec<String>>, order: Option<&str>) -> PyResult<Parser> {
    use Coefficients::*;
    let parser = variables.map_or(Ok(Parser::new()), |names| Parser::new().variables(names)).map_err(raised)?;
    let Some(order) = order else { return Ok(parser) };
    let orders = [("ascending", Ascending), ("descending", Descending), ("ntl", Ntl), ("flint", Flint)];
    Ok(parser.coefficients(named("order of coefficients", order, &orders)?))
}

impl Polynomial {
    fn is_small(&self) -> bool {
        self.0.terms().len() <= SMALL_TERMS
    }

    pub fn call<T: Send + 'static>(
        &self,
        py: Python<'_>,
        settings: Option<&Settings>,
        work: impl Fn(&irred::Polynomial, &Options) -> irred::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let f = self.0.clone();
        call(py, settings, self.is_small(), move |options| work(&f, options))
    }

    fn with(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>, operation: Binary) -> PyResult<Self> {
        let g = other.0.clone();
        self.call(py, settings, move |f, options| operation(f, &g, options)).map(Self::from)
    }
}

type Binary = fn(&irred::Polynomial, &irred::Polynomial, &Options) -> irred::Result<irred::Polynomial>;

#[pymethods]
impl Polynomial {
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        text: String,
        field: &Field,
        variables: Option<Vec<String>>,
        order: Option<&str>,
        settings: Option<&Settings>,
    ) -> PyResult<Parts> {
        let parser = parser(variables, order)?.field(field.0.clone());
        parts(call(py, settings, text.len() <= SMALL_TEXT, move |options| parser.parse_quotient(&text, options))?)
    }

    /// The first line and the text of each input in a file.
    #[staticmethod]
    fn split(
        py: Python<'_>,
        bytes: &[u8],
        variables: Option<Vec<String>>,
        order: Option<&str>,
    ) -> PyResult<Vec<(usize, String)>> {
        let mut reader = parser(variables, order)?.reader();
        Ok(py.detach(move || {
            reader.push(bytes);
            reader.finish();
            reader.map(|input| (input.line(), input.text().to_owned())).collect()
        }))
    }

    #[staticmethod]
    fn example(py: Python<'_>, family: &str, n: usize, field: &Field, settings: Option<&Settings>) -> PyResult<Self> {
        use irred::Family::*;
        let families = [
            ("swinnerton-dyer", SwinnertonDyer),
            ("kaltofen-musser-saunders", KaltofenMusserSaunders),
            ("cyclotomic", Cyclotomic),
            ("chebyshev", Chebyshev),
            ("irreducible", Irreducible),
            ("primitive", Primitive),
        ];
        let (family, field) = (named("family", family, &families)?, field.0.clone());
        call(py, settings, true, move |options| irred::Polynomial::example(family, n, &field, options)).map(Self::from)
    }

    #[staticmethod]
    fn name(text: &str) -> PyResult<String> {
        Parser::name(text).map_err(raised)
    }

    #[staticmethod]
    fn from_terms(field: &Field, variables: Vec<String>, terms: &Bound<'_, PyAny>) -> PyResult<Self> {
        let term = |item: PyResult<Bound<'_, PyAny>>| {
            let (exponents, coefficient): (Vec<u64>, Bound<'_, PyAny>) = item?.extract()?;
            Ok((rational(&coefficient)?, exponents))
        };
        let terms = terms.try_iter()?.map(term).collect::<PyResult<Vec<_>>>()?;
        irred::Polynomial::from_terms(&field.0, &variables, terms).map(Self::from).map_err(raised)
    }

    #[staticmethod]
    fn from_coefficients(field: &Field, variable: &str, values: Vec<Bound<'_, PyAny>>) -> PyResult<Self> {
        let values = values.iter().map(rational).collect::<PyResult<Vec<_>>>()?;
        irred::Polynomial::from_coefficients(&field.0, variable, values).map(Self::from).map_err(raised)
    }

    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Bound<'py, PyTuple>, Bound<'py, PyAny>)>> {
        self.0.terms().map(|term| Ok((PyTuple::new(py, term.exponents)?, to_number(py, &term.coefficient)?))).collect()
    }

    fn number<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.0.to_rational().map(|value| to_number(py, &value)).transpose()
    }

    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    fn degree(&self) -> Option<u64> {
        self.0.degree()
    }

    fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }

    fn format(&self, py: Python<'_>, name: &str, denominator: Option<&Self>) -> PyResult<String> {
        let (format, below) = (notation(name)?, denominator.map(|below| below.0.clone()));
        self.call(py, None, move |f, options| match &below {
            Some(below) => Ok(Quotient::new(f, below, options)?.format(format)),
            None => Ok(f.format(format)),
        })
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.with(py, other, None, irred::Polynomial::plus)
    }

    fn minus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.with(py, other, None, irred::Polynomial::minus)
    }

    fn times(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>) -> PyResult<Self> {
        self.with(py, other, settings, irred::Polynomial::times)
    }

    fn over(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>) -> PyResult<Parts> {
        let g = other.0.clone();
        parts(self.call(py, settings, move |f, options| Quotient::new(f, &g, options))?)
    }

    fn div_exact(&self, py: Python<'_>, other: &Self) -> PyResult<Option<Self>> {
        let g = other.0.clone();
        Ok(self.call(py, None, move |f, options| f.div_exact(&g, options))?.map(Self::from))
    }

    fn pow(&self, py: Python<'_>, exponent: u64, settings: Option<&Settings>) -> PyResult<Self> {
        self.call(py, settings, move |f, options| f.pow(exponent, options)).map(Self::from)
    }

    fn negated(&self) -> Self {
        self.0.negated().into()
    }

    fn gcd(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>) -> PyResult<Self> {
        self.with(py, other, settings, irred::Polynomial::gcd)
    }

    fn resultant(
        &self,
        py: Python<'_>,
        other: &Self,
        variable: Option<String>,
        settings: Option<&Settings>,
    ) -> PyResult<Self> {
        let g = other.0.clone();
        self.call(py, settings, move |f, options| f.resultant(&g, variable.as_deref(), options)).map(Self::from)
    }

    fn is_absolutely_irreducible(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<bool> {
        self.call(py, settings, irred::Polynomial::is_absolutely_irreducible)
    }

    fn is_irreducible(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<bool> {
        self.call(py, settings, irred::Polynomial::is_irreducible)
    }

    fn is_primitive(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<bool> {
        self.call(py, settings, irred::Polynomial::is_primitive)
    }

    fn roots(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<Vec<(Self, u64)>> {
        let roots = self.call(py, settings, irred::Polynomial::roots)?;
        Ok(roots.into_iter().map(|root| (root.value.into(), root.multiplicity)).collect())
    }

    fn landau_bound<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.call(py, None, irred::Polynomial::landau_bound)?)
    }

    fn mignotte_bound<'py>(&self, py: Python<'py>, degree: usize) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.call(py, None, move |f, options| f.mignotte_bound(degree, options))?)
    }

    fn root_field(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<Field> {
        self.call(py, settings, irred::Field::with_root_of).map(Field)
    }
}
