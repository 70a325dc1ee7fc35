//! End-to-end tests of the public API.

mod absolute;
mod algorithms;
mod certificates;
mod files;
mod finite_fields;
mod forms;
mod limits;
mod mutation;
mod number_fields;
mod printing;
mod values;
