//! End-to-end tests of the public API.

mod absolute;
mod algebra;
mod algorithms;
mod certificates;
mod files;
mod finite_fields;
mod first_release;
mod forms;
#[cfg(any(feature = "serde", feature = "num-bigint"))]
mod interchange;
mod lattices;
mod limits;
mod matrix_forms;
mod misreadings;
mod multivariate;
mod mutation;
mod number_fields;
mod numbers;
mod numerical;
mod other_systems;
mod padic;
mod printing;
mod radicals;
mod small_roots;
mod splitting;
mod values;
