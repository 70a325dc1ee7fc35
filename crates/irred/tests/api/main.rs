//! End-to-end tests of the public API.

mod certificates;
mod files;
mod forms;
mod limits;
mod mutation;
mod printing;
mod values;
