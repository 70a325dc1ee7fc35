//! End-to-end tests of the public API.

mod files;
mod forms;
mod limits;
mod mutation;
mod printing;
mod values;
