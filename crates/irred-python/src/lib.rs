//! The native module of the Python package: handles on the library's values, and no convenience.
//!
//! The public classes, conversions and pickles are in `python/irred`, and `_native.pyi` there gives the signatures.

mod call;
mod certificate;
mod factorization;
mod field;
mod lattice;
mod number;
mod polynomial;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<call::Settings>()?;
    module.add_class::<factorization::Factorization>()?;
    module.add_class::<field::Field>()?;
    module.add_class::<lattice::Lattice>()?;
    module.add_class::<polynomial::Polynomial>()?;
    module.add_function(wrap_pyfunction!(certificate::certify, module)?)?;
    module.add_function(wrap_pyfunction!(certificate::verify, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::approximate, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::minpoly, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::reduce_polynomials, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::relation, module)?)?;
    Ok(())
}
