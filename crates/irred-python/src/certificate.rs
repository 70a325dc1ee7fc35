//! Writing and checking certificates.

use irred::Quotient;
use pyo3::prelude::*;

use crate::algebra::{Given, Shared};
use crate::call::{Settings, call};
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

/// Each statement that is proved. With `inputs`, they must be about exactly those.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    text: String,
    inputs: Option<Vec<Given<'_>>>,
    settings: Option<&Settings>,
) -> PyResult<Vec<String>> {
    let inputs: Option<Vec<_>> = inputs.map(|inputs| inputs.into_iter().map(Shared::of).collect());
    call(py, settings, false, move |options| {
        let statements = match &inputs {
            Some(inputs) => {
                irred::verify_inputs(&text, &inputs.iter().map(Shared::quotient).collect::<Vec<_>>(), options)
            }
            None => irred::verify(&text, options),
        };
        Ok(statements?.iter().map(ToString::to_string).collect())
    })
}
