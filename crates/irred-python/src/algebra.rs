//! Ordinary algebra on polynomials and quotients. A quotient crosses as its parts, which are in lowest terms.

use std::sync::Arc;

use irred::{Options, PartialFractions, Quotient};
use pyo3::prelude::*;

use crate::call::{Settings, call};
use crate::number::integer;
use crate::polynomial::{Parts, Polynomial, check_apart, is_small, is_small_operand, named, notation, parts};

pub type Given<'py> = (PyRef<'py, Polynomial>, Option<PyRef<'py, Polynomial>>);

/// A quotient's parts, to be copied only where the GIL is not held.
pub struct Shared(Arc<irred::Polynomial>, Option<Arc<irred::Polynomial>>);

impl Shared {
    pub fn of((above, below): Given<'_>) -> Self {
        Self(above.0.clone(), below.map(|below| below.0.clone()))
    }

    fn all(&self, test: fn(&irred::Polynomial) -> bool) -> bool {
        test(&self.0) && self.1.as_deref().is_none_or(test)
    }

    pub fn quotient(&self) -> Quotient {
        Quotient::from_parts((*self.0).clone(), self.1.as_deref().cloned())
    }

    fn check_apart(&self, other: &Self) -> PyResult<()> {
        let mut pairs = [&self.0].into_iter().chain(&self.1).map(|f| (f, &other.0));
        pairs.try_for_each(|(f, g)| check_apart(f, g))?;
        other.1.iter().try_for_each(|g| check_apart(&self.0, g))
    }
}

/// One of the four operations of a field, by its sign.
#[pyfunction]
pub fn combine(py: Python<'_>, f: Given<'_>, sign: char, g: Given<'_>, settings: Option<&Settings>) -> PyResult<Parts> {
    let (f, g) = (Shared::of(f), Shared::of(g));
    f.check_apart(&g)?;
    let is_small = f.all(is_small_operand) && g.all(is_small_operand);
    let work =
        move |options: &Options| Quotient::combine((&f.0, f.1.as_deref()), sign, (&g.0, g.1.as_deref()), options);
    call(py, settings, is_small, work).map(parts)
}

#[pyfunction]
pub fn derivative(py: Python<'_>, f: Given<'_>, variable: Option<String>) -> PyResult<Parts> {
    let f = Shared::of(f);
    call(py, None, f.all(is_small_operand), move |options| f.quotient().derivative(variable.as_deref(), options))
        .map(parts)
}

#[pyfunction]
pub fn subs(py: Python<'_>, f: Given<'_>, values: Vec<(String, Given<'_>)>) -> PyResult<Parts> {
    let (f, values): (_, Vec<_>) =
        (Shared::of(f), values.into_iter().map(|(name, value)| (name, Shared::of(value))).collect());
    if values.iter().all(|(name, _)| name != "I") {
        values.iter().try_for_each(|(_, value)| f.check_apart(value))?;
    }
    let is_small =
        f.all(is_small_operand) && f.0.degree() < Some(1 << 16) && values.iter().all(|value| value.1.all(is_small));
    let work = move |options: &Options| {
        let quotients: Vec<_> = values.iter().map(|(_, value)| value.quotient()).collect();
        let pairs: Vec<_> = values.iter().map(|(name, _)| name.as_str()).zip(&quotients).collect();
        f.quotient().subs(&pairs, options)
    };
    call(py, None, is_small, work).map(parts)
}

#[pyfunction]
pub fn div_rem(
    py: Python<'_>,
    f: &Polynomial,
    g: &Polynomial,
    variable: Option<String>,
) -> PyResult<(Polynomial, Polynomial)> {
    let (q, r) = f.call_with(py, g, None, move |f, g, options| f.div_rem(g, variable.as_deref(), options))?;
    Ok((q.into(), r.into()))
}

#[pyfunction]
pub fn pow_mod(f: &Polynomial, exponent: &Bound<'_, PyAny>, modulus: &Polynomial) -> PyResult<Polynomial> {
    let (py, exponent) = (exponent.py(), integer(exponent)?);
    f.call_with(py, modulus, None, move |f, m, options| f.pow_mod(exponent.clone(), m, options)).map(Polynomial::from)
}

#[pyfunction]
pub fn xgcd(py: Python<'_>, f: &Polynomial, g: &Polynomial, settings: Option<&Settings>) -> PyResult<[Polynomial; 3]> {
    Ok(<[_; 3]>::from(f.call_with(py, g, settings, irred::Polynomial::xgcd)?).map(Polynomial::from))
}

/// An operation in one variable, by its name.
#[pyfunction]
pub fn in_variable(
    py: Python<'_>,
    name: &str,
    f: &Polynomial,
    variable: Option<String>,
    settings: Option<&Settings>,
) -> PyResult<Polynomial> {
    use irred::Polynomial as P;
    type Unary = fn(&P, Option<&str>, &Options) -> irred::Result<P>;
    let choices: [(_, Unary); 3] =
        [("content", P::content), ("primitive_part", P::primitive_part), ("discriminant", P::discriminant)];
    let operation = named("operation", name, &choices)?;
    f.call(py, settings, move |f, options| operation(f, variable.as_deref(), options)).map(Polynomial::from)
}

/// The polynomial part, and each fraction's numerator, denominator and power.
type Fractions = (Parts, Vec<(Parts, Polynomial, u64)>);

#[pyfunction]
pub fn apart(
    py: Python<'_>,
    f: Given<'_>,
    variable: Option<String>,
    settings: Option<&Settings>,
) -> PyResult<Fractions> {
    let f = Shared::of(f);
    let found = call(py, settings, f.all(is_small), move |options| f.quotient().apart(variable.as_deref(), options))?;
    let fractions =
        found.fractions.into_iter().map(|each| (parts(each.numerator), each.denominator.into(), each.power));
    Ok((parts(found.polynomial), fractions.collect()))
}

#[pyfunction]
pub fn format_fractions(
    py: Python<'_>,
    polynomial: Given<'_>,
    fractions: Vec<(Given<'_>, PyRef<'_, Polynomial>, u64)>,
    name: &str,
) -> PyResult<String> {
    let (format, polynomial) = (notation(name)?, Shared::of(polynomial));
    let fractions: Vec<_> =
        fractions.into_iter().map(|(above, q, power)| (Shared::of(above), q.0.clone(), power)).collect();
    let is_small = polynomial.all(is_small) && fractions.iter().all(|(above, q, _)| above.all(is_small) && is_small(q));
    call(py, None, is_small, move |_| {
        let fractions = fractions.iter().map(|(above, q, power)| (above.quotient(), (**q).clone(), *power));
        Ok(PartialFractions::from_parts(polynomial.quotient(), fractions.collect()).format(format))
    })
}

/// Each distinct complex root's centre and radius as decimal text, with its multiplicity.
#[pyfunction]
pub fn root_discs(py: Python<'_>, f: &Polynomial, digits: usize) -> PyResult<Vec<([String; 3], u64)>> {
    f.call(py, None, move |f, options| {
        let disc =
            |root: irred::ComplexRoot| ([root.re, root.im, root.radius].map(|x| x.to_string()), root.multiplicity);
        Ok(f.complex_roots(digits, options)?.into_iter().map(disc).collect())
    })
}
