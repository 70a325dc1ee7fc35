//! Bringing polynomials of different fields and variables into one ring.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use irred_arith::Context;
use irred_arith::lean::{CollectVec, Order};
use irred_poly::Flat;
use irred_poly::domain::Integers;

use crate::field::bad_field;
use crate::ring::Ring;
use crate::{Field, Polynomial, Result, names};

impl Field {
    /// A field with the generators of both.
    fn join(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let clash = || bad_field(format!("the fields {self} and {other} do not fit together"));
        if other.is_rationals() || self == other {
            return Ok(self.clone());
        } else if self.is_rationals() {
            return Ok(other.clone());
        } else if self.domain.characteristic() != other.domain.characteristic() {
            return Err(clash());
        }
        let (mut field, names) = (self.clone(), other.names.iter().collect_vec());
        for (name, relation) in other.names.iter().zip(other.relations()) {
            let is_new = !field.names.contains(name);
            match other.radical(name) {
                Some(radical) if radical.name() == *name => {
                    field = field.with_radical(&radical, ctx)?.0;
                    continue;
                }
                Some(radical) if is_new => {
                    field = field.with_radical_named(&radical, name, ctx)?;
                    continue;
                }
                _ => {}
            }
            let ring = Ring::new(field.clone(), if is_new { vec![name.clone()] } else { Vec::new() })?;
            let relation = Polynomial { flat: ring.embed(relation.flat, &names, other, ctx)?, ring };
            if is_new {
                field = Self::root_field(&relation, ctx)?;
            } else if !relation.is_zero() {
                return Err(clash());
            }
        }
        Ok(field)
    }
}

impl Ring {
    /// A ring that holds both. Variables are in natural order if both rings have them so, and otherwise as they come.
    pub fn join(&self, other: &Self, ctx: &Context) -> Result<Arc<Self>> {
        let ours: HashSet<&String> = self.variables.iter().collect();
        let added = other.variables.iter().filter(|name| !ours.contains(name));
        let mut variables: Vec<String> = self.variables.iter().chain(added).cloned().collect_vec();
        let natural = |ring: &Self| ring.variables.is_sorted_by(|a, b| names::natural_order(a, b).is_lt());
        if natural(self) && natural(other) {
            variables.order_by(|a, b| names::natural_order(a, b));
        }
        let field = self.field.join(&other.field, ctx)?;
        // As in text, the name of a generator means that generator.
        variables.retain(|name| !field.names.contains(name));
        Self::new(field, variables)
    }

    /// The normal form of `f`, whose positions have these `names`. Each that occurs is one of this ring's, or a radical
    /// of `source` that the field writes through others.
    fn embed(&self, f: &Flat, names: &[&String], source: &Field, ctx: &Context) -> Result<Flat> {
        let (domain, width) = (&self.field.domain, self.width());
        let positions: HashMap<&String, usize> = self.names().zip(0..).collect();
        let targets: Vec<usize> = names.iter().map(|name| positions.get(name).copied().unwrap_or(width)).collect_vec();
        let over_denominator = |numerator| Flat { numerator, denominator: f.denominator.clone() };
        let Some(var) = (0..names.len()).find(|&var| targets[var] == width && f.numerator.degree(var) > 0) else {
            ctx.reserve(8.0 * f.numerator.len() as f64 * width as f64, "the polynomial's exponents")?;
            return Ok(domain.normalize(over_denominator(f.numerator.rename(&Integers, width, &targets)), ctx)?);
        };
        let absent = || bad_field(format!("the field {} lacks `{}`", self.field, names[var]));
        let root = self.field.with_radical(&source.radical(names[var]).ok_or_else(absent)?, ctx)?.1;
        let root = root.widened(self.variables.len(), 0);
        let term = |(exponent, coefficient)| -> Result<Flat> {
            let coefficient = self.embed(&over_denominator(coefficient), names, source, ctx)?;
            Ok(domain.mul(&coefficient, &domain.pow(&root, exponent, ctx)?, ctx)?)
        };
        Ok(domain.sum(width, f.numerator.coefficients_in(var).into_iter().map(term).collect::<Result<_>>()?))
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
        ring.embed(&self.flat, &self.ring.names().collect_vec(), self.field(), ctx).map(Cow::Owned)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        let unlimited = Context { max_memory: u64::MAX, ..Context::default() };
        self.field() == other.field() && self.unified(other, &unlimited).is_ok_and(|(_, [f, g])| f == g)
    }
}

impl Eq for Polynomial {}
