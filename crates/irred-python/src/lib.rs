//! The native module of the Python package: handles on the library's values, and no convenience.
//!
//! The public classes, conversions and pickles are in `python/irred`, and `_native.pyi` there gives the signatures.

mod algebra;
mod call;
mod certificate;
mod factorization;
mod field;
mod lattice;
mod number;
mod over;
mod polynomial;
mod public;
mod small_roots;
mod strong;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<call::Settings>()?;
    module.add_class::<factorization::Factorization>()?;
    module.add_class::<field::Field>()?;
    module.add_class::<lattice::Lattice>()?;
    module.add_class::<over::Over>()?;
    module.add_class::<polynomial::Polynomial>()?;
    module.add("Public", module.py().get_type::<public::Public>())?;
    module.add_function(wrap_pyfunction!(public::wrap, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::apart, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::combine, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::derivative, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::div_rem, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::format_fractions, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::in_variable, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::pow_mod, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::root_discs, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::subs, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::xgcd, module)?)?;
    module.add_function(wrap_pyfunction!(certificate::certify, module)?)?;
    module.add_function(wrap_pyfunction!(certificate::verify, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::approximate, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::minpoly, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::reduce_polynomials, module)?)?;
    module.add_function(wrap_pyfunction!(lattice::relation, module)?)?;
    module.add_class::<strong::Vectors>()?;
    module.add_function(wrap_pyfunction!(strong::bkz, module)?)?;
    module.add_function(wrap_pyfunction!(strong::count_vectors, module)?)?;
    module.add_function(wrap_pyfunction!(strong::hkz, module)?)?;
    module.add_function(wrap_pyfunction!(strong::kernel, module)?)?;
    module.add_function(wrap_pyfunction!(strong::nearest_vector, module)?)?;
    module.add_function(wrap_pyfunction!(small_roots::small_roots, module)?)?;
    Ok(())
}
