//! Integers cross as words or bytes, never as decimal text.

use irred::{Integer, Rational};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt};

use crate::call::raised;

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    let keywords = PyDict::new(py);
    keywords.set_item(intern!(py, "signed"), true)?;
    Ok(keywords)
}

#[inline]
pub fn integer(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    value.extract::<i64>().map_or_else(|_| long_integer(value), |word| Ok(word.into()))
}

fn long_integer(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let py = value.py();
    let bits: usize = value.call_method0(intern!(py, "bit_length"))?.extract()?;
    let bytes =
        value.call_method(intern!(py, "to_bytes"), (bits / 8 + 1, intern!(py, "little")), Some(&signed(py)?))?;
    Ok(Integer::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes()))
}

/// From an `int` or a `Fraction`.
pub fn rational(value: &Bound<'_, PyAny>) -> PyResult<Rational> {
    if value.is_instance_of::<PyInt>() {
        return integer(value).map(Rational::from);
    }
    let py = value.py();
    let (numerator, denominator) =
        (value.getattr(intern!(py, "numerator"))?, value.getattr(intern!(py, "denominator"))?);
    Rational::new(integer(&numerator)?, integer(&denominator)?).map_err(raised)
}

pub fn to_int<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Some(word) = value.to_i64() {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    let arguments = (PyBytes::new(py, &value.to_signed_bytes_le()), intern!(py, "little"));
    py.get_type::<PyInt>().call_method(intern!(py, "from_bytes"), arguments, Some(&signed(py)?))
}

/// An `int` if the value is one, and otherwise a `Fraction`.
pub fn to_number<'py>(py: Python<'py>, value: &Rational) -> PyResult<Bound<'py, PyAny>> {
    let (numerator, denominator) = (to_int(py, &value.numerator())?, value.denominator());
    if denominator.to_i64() == Some(1) {
        return Ok(numerator);
    }
    py.import(intern!(py, "fractions"))?.call_method1(intern!(py, "Fraction"), (numerator, to_int(py, &denominator)?))
}
