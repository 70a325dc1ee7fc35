//! A field with named variables.

use std::collections::HashSet;
use std::sync::Arc;

use crate::error::abridged;
use crate::{Error, Field, Result, names};

/// The positions of a [`Flat`](irred_poly::Flat) are the variables and then the field's generators.
#[derive(Debug, PartialEq, Eq)]
pub struct Ring {
    pub field: Field,
    pub variables: Vec<String>,
}

impl Ring {
    /// Fails unless the variables are names that differ from each other and from the generators.
    pub fn new(field: Field, variables: Vec<String>) -> Result<Arc<Self>> {
        let mut seen = HashSet::new();
        for name in &variables {
            let fault = match name {
                _ if !names::is_word(name) => "is not a name: a Latin letter, then letters, digits or `_`",
                _ if field.names.contains(name) => "is both a variable and a generator of the field",
                _ if variables.len() > 1 && !seen.insert(name) => "is listed twice among the variables",
                _ => continue,
            };
            return Err(Error::invalid(format!("`{}` {fault}", abridged(name))));
        }
        Ok(Arc::new(Self { field, variables }))
    }

    pub fn width(&self) -> usize {
        self.variables.len() + self.field.names.len()
    }

    pub fn names(&self) -> impl Iterator<Item = &String> + Clone {
        self.variables.iter().chain(self.field.names.iter())
    }
}
