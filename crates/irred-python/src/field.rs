//! Fields.

use pyo3::prelude::*;

use crate::call::{Settings, call};
use crate::number::{integer, to_int};

#[pyclass(frozen, eq, module = "irred._native")]
#[derive(PartialEq)]
pub struct Field(pub irred::Field);

#[pymethods]
impl Field {
    #[new]
    fn rationals() -> Self {
        Self(irred::Field::rationals())
    }

    #[staticmethod]
    fn finite(order: &Bound<'_, PyAny>, variables: Vec<String>, settings: Option<&Settings>) -> PyResult<Self> {
        let (py, order) = (order.py(), integer(order)?);
        call(py, settings, true, move |options| irred::Field::finite_avoiding(order.clone(), &variables, options))
            .map(Self)
    }

    fn adjoin(&self, py: Python<'_>, minpoly: String, settings: Option<&Settings>) -> PyResult<Self> {
        let field = self.0.clone();
        call(py, settings, true, move |options| field.adjoin(&minpoly, options)).map(Self)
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
