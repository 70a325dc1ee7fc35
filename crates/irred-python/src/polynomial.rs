//! Polynomials and what is computed from them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use irred::{Coefficients, Error, ErrorKind, Format, Options, Parser, Quotient};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

use crate::call::{Settings, call, is_small_text, raised};
use crate::field::{Field, Noted, noted};
use crate::number::{integer, rational, to_int, to_number};

/// Inputs up to these sizes are often done in a moment.
const SMALL_TERMS: usize = 400;
const SMALL_BITS: usize = 1 << 19;
const SMALL_STEPS: usize = 4_000_000;
const SMALL_OPERAND_TERMS: usize = 200_000;
const SMALL_OPERAND_BITS: usize = 1 << 23;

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

pub fn parts(value: Quotient) -> Parts {
    let (numerator, denominator) = value.into_parts();
    (numerator.into(), denominator.map(Polynomial::from))
}

/// The choice that has this name.
pub fn named<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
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

pub fn is_small(f: &irred::Polynomial) -> bool {
    f.terms().len() <= SMALL_TERMS && f.coefficient_bits() <= SMALL_BITS
}

/// For ring operations, which cost far less than factoring does.
pub fn is_small_operand(f: &irred::Polynomial) -> bool {
    f.terms().len() <= SMALL_OPERAND_TERMS && f.coefficient_bits() <= SMALL_OPERAND_BITS
}

/// Refuses operands in which `I` is once a variable and once a number. Joined, the variable would become the number.
pub fn check_apart(f: &irred::Polynomial, g: &irred::Polynomial) -> PyResult<()> {
    let clashes = |f: &irred::Polynomial, g: &irred::Polynomial| {
        g.field().generators().iter().any(|name| name == "I")
            && f.variables().iter().position(|name| name == "I").is_some_and(|i| f.terms().any(|t| t.exponents[i] > 0))
    };
    if clashes(f, g) || clashes(g, f) {
        let message = "`I` is a variable in one operand and a number in the other; rename the variable";
        return Err(raised(Error::new(ErrorKind::Ambiguous, message)));
    }
    Ok(())
}

impl Polynomial {
    /// As [`Polynomial::call`], with a second operand.
    pub fn call_with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Self,
        settings: Option<&Settings>,
        work: impl Fn(&irred::Polynomial, &irred::Polynomial, &Options) -> irred::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        check_apart(&self.0, &other.0)?;
        let (f, g) = (self.0.clone(), other.0.clone());
        call(py, settings, is_small(&f) && is_small(&g), move |options| work(&f, &g, options))
    }

    /// As [`Polynomial::call_with`], for a ring operation that takes about `steps` operations on terms.
    fn ring_operation<T: Send + 'static>(
        &self,
        py: Python<'_>,
        (other, steps): (&Self, usize),
        settings: Option<&Settings>,
        work: fn(&irred::Polynomial, &irred::Polynomial, &Options) -> irred::Result<T>,
    ) -> PyResult<T> {
        check_apart(&self.0, &other.0)?;
        let (f, g) = (self.0.clone(), other.0.clone());
        let is_dense = f.variables().len() == 1 && g.variables().len() == 1;
        let is_small = (is_dense || steps <= SMALL_STEPS) && is_small_operand(&f) && is_small_operand(&g);
        call(py, settings, is_small, move |options| work(&f, &g, options))
    }

    pub fn call<T: Send + 'static>(
        &self,
        py: Python<'_>,
        settings: Option<&Settings>,
        work: impl Fn(&irred::Polynomial, &Options) -> irred::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let f = self.0.clone();
        call(py, settings, is_small(&f), move |options| work(&f, options))
    }

    fn with(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>, operation: Binary) -> PyResult<Self> {
        self.call_with(py, other, settings, operation).map(Self::from)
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
        purpose: &str,
        settings: Option<&Settings>,
    ) -> PyResult<Parts> {
        use irred::Purpose::*;
        let purposes = [("value", Value), ("factors", Factors), ("roots", Roots), ("resultant", Resultant)];
        let parser = parser(variables, order)?.field(field.0.clone()).purpose(named("purpose", purpose, &purposes)?);
        call(py, settings, is_small_text(&text), move |options| parser.parse_quotient(&text, options)).map(parts)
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

    /// A common input, with little work. `None` unless all `values` are `int`s and the variable a plain name.
    #[staticmethod]
    fn from_integers(field: &Field, variable: &str, values: &Bound<'_, PyList>) -> PyResult<Option<Self>> {
        let mut coefficients = Vec::with_capacity(values.len());
        for value in values {
            if !value.is_exact_instance_of::<PyInt>() {
                return Ok(None);
            }
            coefficients.push(integer(&value)?);
        }
        Ok(irred::Polynomial::from_coefficients(&field.0, variable, coefficients).ok().map(Self::from))
    }

    fn degree_in(&self, variable: &str) -> PyResult<Option<u64>> {
        self.0.degree_in(variable).map_err(raised)
    }

    fn coefficients_in(&self, py: Python<'_>, variable: String) -> PyResult<Vec<Self>> {
        let coefficients = self.call(py, None, move |f, options| f.coefficients_in(&variable, options))?;
        Ok(coefficients.into_iter().map(Self::from).collect())
    }

    fn lcm(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>) -> PyResult<Self> {
        self.with(py, other, settings, irred::Polynomial::lcm)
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
        let (format, f, below) = (notation(name)?, self.0.clone(), denominator.map(|below| below.0.clone()));
        call(py, None, is_small(&f) && below.as_deref().is_none_or(is_small), move |_| match &below {
            Some(below) => Ok(Quotient::from_parts((*f).clone(), Some((**below).clone())).format(format)),
            None => Ok(f.format(format)),
        })
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ring_operation(py, (other, 0), None, irred::Polynomial::plus).map(Self::from)
    }

    /// The same value in a ring that holds this one's and `other`'s, where a variable may become a generator.
    fn joined(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let g = other.0.clone();
        self.call(py, None, move |f, options| g.minus(&g, options)?.plus(f, options)).map(Self::from)
    }

    fn minus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ring_operation(py, (other, 0), None, irred::Polynomial::minus).map(Self::from)
    }

    fn times(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>) -> PyResult<Self> {
        let pairs = self.0.terms().len().saturating_mul(other.0.terms().len());
        self.ring_operation(py, (other, pairs), settings, irred::Polynomial::times).map(Self::from)
    }

    fn over(&self, py: Python<'_>, other: &Self, settings: Option<&Settings>) -> PyResult<Parts> {
        self.call_with(py, other, settings, Quotient::new).map(parts)
    }

    fn div_exact(&self, py: Python<'_>, other: &Self) -> PyResult<Option<Self>> {
        Ok(self.ring_operation(py, (other, 0), None, irred::Polynomial::div_exact)?.map(Self::from))
    }

    fn pow(&self, py: Python<'_>, exponent: u64, settings: Option<&Settings>) -> PyResult<Self> {
        let f = self.0.clone();
        let is_small = is_small(&f) && (f.coefficient_bits() as u64).saturating_mul(exponent) <= SMALL_BITS as u64;
        call(py, settings, is_small, move |options| f.pow(exponent, options)).map(Self::from)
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
        self.call_with(py, other, settings, move |f, g, options| f.resultant(g, variable.as_deref(), options))
            .map(Self::from)
    }

    fn is_absolutely_irreducible(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<bool> {
        self.call(py, settings, irred::Polynomial::is_absolutely_irreducible)
    }

    fn minpoly(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<Self> {
        self.call(py, settings, irred::Polynomial::minpoly).map(Self::from)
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

    fn root_field(&self, py: Python<'_>, settings: Option<&Settings>) -> PyResult<Noted> {
        let f = self.0.clone();
        noted(py, settings, is_small(&f), move |options| irred::Field::with_root_of(&f, options))
    }
}
