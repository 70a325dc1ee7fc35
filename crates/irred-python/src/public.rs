//! The public class `irred.Polynomial`. It is native so that making one costs a single Python object.
//!
//! `python/irred/_polynomial.py` gives it all its other methods.

use std::sync::Arc;

use pyo3::exceptions::PyAttributeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use crate::polynomial::Polynomial;

type Object<'py> = Bound<'py, PyAny>;

/// The longest list of coefficients beside which a call into Python would be a large cost.
const SHORT_LIST: usize = 32;

/// Empty until `__init__` has run.
#[pyclass(subclass, name = "Polynomial", module = "irred")]
pub struct Public(Option<Arc<irred::Polynomial>>);

#[pymethods]
impl Public {
    #[new]
    #[pyo3(signature = (*_arguments, **_keywords), text_signature = None)]
    fn empty(_arguments: &Bound<'_, PyTuple>, _keywords: Option<&Bound<'_, PyDict>>) -> Self {
        Self(None)
    }

    #[getter(_raw)]
    fn raw(&self) -> PyResult<Polynomial> {
        self.0.clone().map(Polynomial).ok_or_else(|| PyAttributeError::new_err("the polynomial was not initialised"))
    }

    #[setter(_raw)]
    fn set_raw(&mut self, raw: &Polynomial) {
        self.0 = Some(raw.0.clone());
    }

    /// The polynomial in one variable with these coefficients, lowest first, or mapped to by their exponents.
    #[staticmethod]
    #[pyo3(
        signature = (values, variable = Given(None), modulus = None, extension = None),
        text_signature = "(values, variable='x', modulus=None, extension=None)"
    )]
    fn from_coefficients<'py>(
        values: &Object<'py>,
        variable: Given<'py>,
        modulus: Option<&Object<'py>>,
        extension: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let py = values.py();
        let mut room = [0; SHORT_LIST];
        if let (None, None, None, Ok(list)) = (&variable.0, modulus, extension, values.cast_exact::<PyList>())
            && let Some(coefficients) = words(list, &mut room)
        {
            return Self(Some(Arc::new(irred::Polynomial::from_words(coefficients)))).into_bound_py_any(py);
        }
        let variable = variable.0.unwrap_or_else(|| intern!(py, "x").clone().into_any());
        py.get_type::<Self>().call_method1(intern!(py, "_from_coefficients"), (values, variable, modulus, extension))
    }
}

/// An argument that may be left out, and of which `None` is a value like any other.
struct Given<'py>(Option<Object<'py>>);

impl<'py> FromPyObject<'_, 'py> for Given<'py> {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(Some(value.to_owned())))
    }
}

/// The list's values, if all are `int`s of one word and there is room for them.
#[inline]
fn words<'a>(list: &Bound<'_, PyList>, room: &'a mut [i64]) -> Option<&'a [i64]> {
    let words = room.get_mut(..list.len())?;
    for (index, word) in words.iter_mut().enumerate() {
        *word = list.get_item(index).ok()?.cast_exact::<PyInt>().ok()?.extract().ok()?;
    }
    Some(words)
}

#[pyfunction]
pub fn wrap(raw: &Polynomial) -> Public {
    Public(Some(raw.0.clone()))
}
