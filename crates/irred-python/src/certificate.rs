//! Writing and checking certificates.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use irred::Quotient;
use pyo3::prelude::*;

use crate::call::{Cancellation, Settings, call, exception};
use crate::factorization::Factorization;
use crate::polynomial::Polynomial;

/// The factorization, and the text of its certificate.
#[pyfunction]
pub fn certify(
    py: Python<'_>,
    numerator: &Polynomial,
    denominator: Option<&Polynomial>,
    settings: Option<&Settings>,
) -> PyResult<(Factorization, String)> {
    let below = denominator.map(|below| below.0.clone());
    let certificate = numerator.call(py, settings, move |f, options| match &below {
        Some(below) => Quotient::new(f, below, options)?.certify(options),
        None => f.certify(options),
    })?;
    Ok((certificate.factorization().clone().into(), certificate.to_string()))
}

/// Each statement that is proved.
#[pyfunction]
pub fn verify(py: Python<'_>, text: String, settings: Option<&Settings>) -> PyResult<Vec<String>> {
    let flag = Arc::new(AtomicBool::new(false));
    let _cancellation = Cancellation(flag.clone());
    let verdict =
        call(py, settings, false, move |_| Ok(irred_verify::verify_until(&text, &|| flag.load(Ordering::Relaxed))))?;
    let statements = verdict.map_err(|error| exception("invalid", &error.to_string(), (None, None, None)))?;
    Ok(statements.iter().map(ToString::to_string).collect())
}
