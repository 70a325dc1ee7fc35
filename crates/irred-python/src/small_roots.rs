//! Coppersmith's small roots.

use pyo3::prelude::*;

use crate::call::{Settings, call};
use crate::number::{integer, to_int};
use crate::polynomial::Polynomial;

type Object<'py> = Bound<'py, PyAny>;

/// The solutions, whether they are proved complete, and a divisor of the modulus if one was met.
#[pyfunction]
pub fn small_roots<'py>(
    system: Vec<PyRef<'_, Polynomial>>,
    modulus: &Object<'py>,
    bounds: Vec<Object<'py>>,
    divisor: Option<&Object<'py>>,
    settings: Option<&Settings>,
) -> PyResult<(Vec<Vec<Object<'py>>>, bool, Option<Object<'py>>)> {
    let py = modulus.py();
    let system: Vec<irred::Polynomial> = system.iter().map(|f| (*f.0).clone()).collect();
    let (modulus, divisor) = (integer(modulus)?, divisor.map(integer).transpose()?);
    let bounds = bounds.iter().map(integer).collect::<PyResult<Vec<_>>>()?;
    let found = call(py, settings, false, move |options| {
        irred::small_roots(&system, &modulus, &bounds, divisor.as_ref(), options)
    })?;
    let solutions = found.solutions.iter().map(|point| point.iter().map(|x| to_int(py, x)).collect());
    let divisor = found.divisor.map(|divisor| to_int(py, &divisor)).transpose()?;
    Ok((solutions.collect::<PyResult<_>>()?, found.is_complete, divisor))
}
