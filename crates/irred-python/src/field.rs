//! Fields.

use pyo3::prelude::*;

use crate::call::{Notes, Settings, call_for_notes, is_small_text};
use crate::number::{integer, to_int};

#[pyclass(frozen, eq, module = "irred._native")]
#[derive(PartialEq)]
pub struct Field(pub irred::Field);

/// A field with the notes on its making, which Python repeats when it takes the field from its cache.
pub type Noted = (Field, Notes);

pub fn noted(
    py: Python<'_>,
    settings: Option<&Settings>,
    is_small: bool,
    make: impl Fn(&irred::Options) -> irred::Result<irred::Field> + Send + Sync + 'static,
) -> PyResult<Noted> {
    call_for_notes(py, settings, is_small, make).map(|(field, notes)| (Field(field), notes))
}

#[pymethods]
impl Field {
    #[new]
    fn rationals() -> Self {
        Self(irred::Field::rationals())
    }

    #[staticmethod]
    fn finite(order: &Bound<'_, PyAny>, variables: Vec<String>, settings: Option<&Settings>) -> PyResult<Noted> {
        if let Ok(text) = order.extract::<String>() {
            let is_small = is_small_text(&text);
            return noted(order.py(), settings, is_small, move |options| {
                irred::Field::finite_named(&text, &variables, options)
            });
        }
        let (py, order) = (order.py(), integer(order)?);
        noted(py, settings, true, move |options| irred::Field::finite_avoiding(order.clone(), &variables, options))
    }

    fn adjoin(&self, py: Python<'_>, minpoly: String, settings: Option<&Settings>) -> PyResult<Noted> {
        let field = self.0.clone();
        noted(py, settings, is_small_text(&minpoly), move |options| field.adjoin(&minpoly, options))
    }

    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.0.characteristic())
    }

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn generators(&self) -> Vec<String> {
        self.0.generators().to_vec()
    }

    fn defining_polynomials(&self) -> Vec<String> {
        self.0.defining_polynomials()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
