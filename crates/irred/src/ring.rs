//! A field with named variables, and moving polynomials between such rings.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use irred_arith::Context;
use irred_poly::Flat;
use irred_poly::domain::Integers;

use crate::error::abridged;
use crate::{Error, Field, Polynomial, Result, names, read};

/// The positions of a [`Flat`] are the variables and then the field's generators.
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

    /// A ring that holds both. Variables are in natural order if both rings have them so, and otherwise as they come.
    pub fn join(&self, other: &Self, ctx: &Context) -> Result<Arc<Self>> {
        let ours: HashSet<&String> = self.variables.iter().collect();
        let added = other.variables.iter().filter(|name| !ours.contains(name));
        let mut variables: Vec<String> = self.variables.iter().chain(added).cloned().collect();
        let natural = |ring: &Self| ring.variables.is_sorted_by(|a, b| names::natural_order(a, b).is_lt());
        if natural(self) && natural(other) {
            variables.sort_by(|a, b| names::natural_order(a, b));
        }
        let field = self.field.join(&other.field, ctx)?;
        // As in text, the name of a generator means that generator.
        variables.retain(|name| !field.names.contains(name));
        Self::new(field, variables)
    }
}

impl Polynomial {
    /// Both polynomials in one ring.
    pub(crate) fn unified<'a>(&'a self, other: &'a Self, ctx: &Context) -> Result<(Arc<Ring>, [Cow<'a, Flat>; 2])> {
        let ring = if self.ring == other.ring { self.ring.clone() } else { self.ring.join(&other.ring, ctx)? };
        let flats = [self.flat_in(&ring, ctx)?, other.flat_in(&ring, ctx)?];
        Ok((ring, flats))
    }

    /// The normal form in a ring that holds this one.
    pub(crate) fn flat_in(&self, ring: &Arc<Ring>, ctx: &Context) -> Result<Cow<'_, Flat>> {
        if self.ring == *ring {
            return Ok(Cow::Borrowed(&self.flat));
        }
        let positions: HashMap<&String, usize> = ring.names().zip(0..).collect();
        let Some(targets) = self.ring.names().map(|name| positions.get(name).copied()).collect::<Option<Vec<_>>>()
        else {
            // A radical that the larger field writes through others.
            return Ok(Cow::Owned(read::printed(&self.to_string(), &ring.field, &ring.variables, ctx)?.flat));
        };
        ctx.reserve(8.0 * self.flat.numerator.len() as f64 * ring.width() as f64, "the polynomial's exponents")?;
        let numerator = self.flat.numerator.rename(&Integers, ring.width(), &targets);
        Ok(Cow::Owned(
            ring.field.domain.normalize(Flat { numerator, denominator: self.flat.denominator.clone() }, ctx)?,
        ))
    }

    /// The same value with only the variables that occur or are `wanted`.
    pub(crate) fn retaining(&self, wanted: impl Fn(&str) -> bool) -> Self {
        let (terms, width, variables) = (&self.flat.numerator, self.ring.width(), self.variables());
        let keeps = |var: usize| terms.degree(var) > 0 || wanted(&variables[var]);
        let kept: Vec<usize> = (0..width).filter(|&var| var >= variables.len() || keeps(var)).collect();
        if kept.len() == width {
            return self.clone();
        }
        let targets: Vec<usize> = (0..width).map(|var| kept.binary_search(&var).unwrap_or(width)).collect();
        let numerator = terms.rename(&Integers, kept.len(), &targets);
        let variables = kept.iter().filter_map(|&var| variables.get(var).cloned()).collect();
        let ring = Arc::new(Ring { field: self.field().clone(), variables });
        Self { ring, flat: Flat { numerator, denominator: self.flat.denominator.clone() } }
    }
}
