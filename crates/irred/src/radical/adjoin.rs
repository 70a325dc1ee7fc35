//! Adjoining radicals so that they agree as their principal values do.
//!
//! The radicals that a field has met generate a subfield of C. There a new radical's minimal polynomial is the one
//! factor of its equation that is not proved to differ from 0 at its value. That subfield is mapped into the field,
//! whose other generators have no value in C: any root of the mapped polynomial extends the map.

use std::sync::Arc;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Rational};
use irred_factor::engine::{self, Domain};
use irred_factor::{Algorithm, numerical};
use irred_poly::Flat;

use super::{Radical, order_in_name};
use crate::error::abridged;
use crate::field::{bad_field, radicand_of};
use crate::{Error, Field, Result, limits, names};

/// The subfield of C that a field's radicals generate, and its place in that field.
///
/// Each [`Flat`] is a constant that lacks the generators that came after it.
#[derive(Clone, Debug)]
pub(crate) struct Principal {
    domain: Domain,
    /// Each generator of `domain`, and what it is in the field.
    generators: Vec<(Radical, Flat)>,
    /// The name of each radical that was met, and its value in `domain`.
    values: Vec<(String, Flat)>,
    /// The field's generators that are radicals, by their names there.
    named: Vec<(String, Radical)>,
}

impl Field {
    /// The number that the generator `name` stands for, if it is a radical.
    pub(crate) fn radical(&self, name: &str) -> Option<Radical> {
        let named = self.principal.iter().flat_map(|principal| &principal.named).find(|(known, _)| known == name);
        named.map(|(_, radical)| radical.clone()).or_else(|| {
            let (radicand, k) = (radicand_of(name)?, self.names.iter().position(|known| known == name)?);
            (name != "I" || self.relations().nth(k)?.to_string() == "I^2 + 1").then_some(Radical::Square(radicand))
        })
    }

    /// This field with `radical`, and that number in its generators.
    pub(crate) fn with_radical(&self, radical: &Radical, ctx: &Context) -> Result<(Self, Flat)> {
        match radical {
            // Square roots of integers agree by their products alone, and also exist modulo p.
            Radical::Square(radicand) if self.principal.is_none() => {
                let constant = Flat::constant(self.names.len(), radicand.clone());
                let (domain, root) = self.domain.adjoin_sqrt(&constant, ctx)?;
                Ok((self.with_generator(domain, radical.name())?, root))
            }
            _ => {
                let mut growing = Growing::new(self, radical, ctx)?;
                let value = growing.adjoin(radical, &radical.name())?;
                let value = growing.in_field(&value)?;
                Ok((growing.finish(), value))
            }
        }
    }

    /// This field with the generator `name` for `radical`, even if it holds that number already.
    pub(crate) fn with_radical_named(&self, radical: &Radical, name: &str, ctx: &Context) -> Result<Self> {
        let mut growing = Growing::new(self, radical, ctx)?;
        let value = growing.adjoin(radical, name)?;
        if !growing.field.names.iter().any(|known| known == name) {
            let value = growing.in_field(&value)?.widened(1, 0);
            let domain = &growing.field.domain;
            let domain = domain.adjoin_irreducible(&domain.sub(&Flat::variable(value.nvars(), 0), &value), ctx)?;
            growing.add_generator(domain, radical, name)?;
        }
        Ok(growing.finish())
    }

    /// `extension`, which has one generator more than this field. If that is named `I` or `zeta8` and has the minimal
    /// polynomial of that number, it is that number.
    pub(crate) fn recognising_radical(&self, extension: Self, name: &str, ctx: &Context) -> Result<Self> {
        if name == "I" && extension.radical(name).is_some() {
            return Ok(extension.with_radical(&Radical::Square(Int::NEG_ONE), ctx)?.0);
        }
        let (domain, count) = (&extension.domain, extension.names.len());
        let Some(order) = order_in_name(name).filter(|&n| n <= limits::ROOT_ORDER && domain.characteristic().is_zero())
        else {
            return Ok(extension);
        };
        if domain.pow(&Flat::variable(count, count - 1), order as u64, ctx)? != Flat::constant(count, 1) {
            return Ok(extension);
        }
        match self.with_radical_named(&Radical::unity(order, ctx)?, name, ctx) {
            Ok(principal) if principal == extension => Ok(principal),
            Err(error) if error.kind() != crate::ErrorKind::Field => Err(error),
            _ => Ok(extension),
        }
    }

    /// The field of `domain`, which has this one's generators and perhaps a radical more.
    fn with_generator(&self, domain: Domain, name: String) -> Result<Self> {
        if domain.generators() > self.names.len() && self.names.contains(&name) {
            return Err(bad_field("`I` is a generator that is no square root of -1; give that generator another name"));
        }
        let field = self.extended(domain, name);
        if field.names.iter().filter(|name| !names::is_word(name)).count() > limits::RADICALS {
            let most = limits::RADICALS;
            return Err(Error::limit(format!(
                "the field would pass the limit of {most} square roots and other radicals"
            )));
        }
        Ok(field)
    }
}

/// A field that radicals are being adjoined to.
struct Growing<'a> {
    field: Field,
    principal: Principal,
    ctx: Context,
    wanted: &'a Radical,
}

impl<'a> Growing<'a> {
    fn new(field: &Field, wanted: &'a Radical, ctx: &Context) -> Result<Self> {
        if !field.domain.characteristic().is_zero() {
            return Err(bad_field(format!(
                "`{}` has no principal value in {field}; give --ext its polynomial in a new letter",
                abridged(&wanted.name())
            )));
        }
        let principal = match &field.principal {
            Some(principal) => Principal::clone(principal),
            None => Principal::of_square_roots(field, ctx)?,
        };
        Ok(Self { field: field.clone(), principal, ctx: ctx.quiet(), wanted })
    }

    fn finish(self) -> Field {
        Field { principal: Some(Arc::new(self.principal)), ..self.field }
    }

    /// The value of `radical` in the principal subfield. If the field needs a generator for it, that is `name`.
    ///
    /// The recursion is no deeper than a radicand has generators.
    fn adjoin(&mut self, radical: &Radical, name: &str) -> Result<Flat> {
        let own_name = radical.name();
        if let Some((_, value)) = self.principal.values.iter().find(|(known, _)| *known == own_name) {
            return Ok(padded(value, self.principal.generators.len()));
        }
        let equation = self.equation(radical)?;
        let minimal = self.principal.vanishing_factor(&equation, radical, &self.ctx)?;
        let (domain, count) = (self.principal.domain.clone(), self.principal.generators.len());
        let value = if minimal.numerator.degree(0) == 1 {
            domain.sub(&Flat::variable(count + 1, 0), &minimal).narrowed(1)
        } else {
            let larger = domain.adjoin_irreducible(&minimal, &self.ctx)?;
            let image = if self.is_all_principal() {
                self.add_generator(larger.clone(), radical, name)?
            } else {
                self.root_in_field(&minimal, radical, name)?
            };
            self.principal.domain = larger;
            self.principal.generators.push((radical.clone(), image));
            Flat::variable(count + 1, count)
        };
        self.principal.values.push((own_name, value.clone()));
        Ok(value)
    }

    /// The equation of `radical` over the principal subfield, which first gets the radicals in it.
    fn equation(&mut self, radical: &Radical) -> Result<Flat> {
        let higher = match radical {
            Radical::Higher(higher) => higher,
            Radical::Square(radicand) => {
                let (domain, width) = (&self.principal.domain, 1 + self.principal.generators.len());
                let square = domain.pow(&Flat::variable(width, 0), 2, &self.ctx)?;
                return Ok(domain.sub(&square, &Flat::constant(width, radicand.clone())));
            }
        };
        let mut inner = Vec::new();
        for (k, name) in higher.field.names.iter().enumerate() {
            let radical = higher.field.radical(name).ok_or_else(|| Error::internal("a radicand has no value in C"))?;
            let occurs = higher.equation.numerator.degree(1 + k) > 0;
            inner.push(if occurs { self.adjoin(&radical, name)? } else { Flat::constant(0, 0) });
        }
        substituted(&self.principal.domain, &higher.equation, &inner, &self.ctx)
    }

    fn is_radical(&self, generator: &str) -> bool {
        self.principal.named.iter().any(|(name, _)| name == generator) || self.field.radical(generator).is_some()
    }

    /// Whether the field is its principal subfield, generator for generator.
    fn is_all_principal(&self) -> bool {
        let is_itself = |(k, (_, image)): (usize, &(Radical, Flat))| {
            k < image.nvars() && *image == Flat::variable(image.nvars(), k)
        };
        self.field.names.len() == self.principal.generators.len()
            && self.principal.generators.iter().enumerate().all(is_itself)
            && self.field.names.iter().all(|name| self.is_radical(name))
    }

    /// The image in the field of a polynomial over the principal subfield.
    fn in_field(&self, f: &Flat) -> Result<Flat> {
        if self.is_all_principal() {
            return Ok(f.clone());
        }
        let images: Vec<Flat> = self.principal.generators.iter().map(|(_, image)| image.clone()).collect_vec();
        substituted(&self.field.domain, f, &images, &self.ctx)
    }

    /// A root in the field of the minimal polynomial of `radical`, which is adjoined if there is none.
    fn root_in_field(&mut self, minimal: &Flat, radical: &Radical, name: &str) -> Result<Flat> {
        let (minimal, Field { domain, names, .. }) = (self.in_field(minimal)?, &self.field);
        if let Some((root, _)) = engine::roots(domain, &minimal, &self.ctx)?.pop() {
            return Ok(root.narrowed(1));
        }
        // The relation of a generator that is named as a radical must hold for the principal values.
        let is_principal =
            names.iter().zip(1..).all(|(name, k)| minimal.numerator.degree(k) == 0 || self.is_radical(name));
        if !is_principal || !engine::is_irreducible(domain, &minimal, Algorithm::Auto, &self.ctx)? {
            return Err(bad_field(format!(
                "the polynomial of `{}` over {} depends on which roots its named generators are; \
                 write those in radicals, or give --ext that polynomial",
                abridged(&self.wanted.name()),
                abridged(&self.field.to_string())
            )));
        }
        let larger = domain.adjoin_irreducible(&minimal, &self.ctx)?;
        self.add_generator(larger, radical, name)
    }

    /// Goes over to `domain`, and gives its last generator.
    fn add_generator(&mut self, domain: Domain, radical: &Radical, name: &str) -> Result<Flat> {
        self.field = self.field.with_generator(domain, name.to_owned())?;
        self.principal.named.push((name.to_owned(), radical.clone()));
        Ok(Flat::variable(self.field.names.len(), self.field.names.len() - 1))
    }
}

impl Principal {
    /// That of a field that has met only square roots of integers.
    fn of_square_roots(field: &Field, ctx: &Context) -> Result<Self> {
        let (mut domain, mut generators, mut values) = (Domain::rationals(), Vec::new(), Vec::new());
        for (radicand, image) in field.domain.square_roots() {
            let (larger, value) = domain.adjoin_sqrt(&Flat::constant(generators.len(), radicand.clone()), ctx)?;
            let radical = Radical::Square(radicand.clone());
            values.push((radical.name(), value));
            if larger.generators() > generators.len() {
                generators.push((radical, image.clone()));
            }
            domain = larger;
        }
        Ok(Self { domain, generators, values, named: Vec::new() })
    }

    /// The monic irreducible factor of `equation` that has `radical` for a root.
    fn vanishing_factor(&self, equation: &Flat, radical: &Radical, ctx: &Context) -> Result<Flat> {
        let (mut factors, mut bits) = (engine::factor(&self.domain, equation, Algorithm::Auto, ctx)?.factors, 64.0);
        while factors.len() > 1 {
            let radicals = std::iter::once(radical).chain(self.generators.iter().map(|(generator, _)| generator));
            let point = radicals.map(|radical| radical.value(-bits, ctx)).try_collect_vec()?;
            for factor in std::mem::take(&mut factors) {
                if !numerical::value_at(&factor.0, &point, ctx)?.is_nonzero() {
                    factors.push(factor);
                }
            }
            bits *= 2.0;
        }
        let (factor, _) = factors.pop().ok_or_else(|| Error::internal("a radical is no root of its equation"))?;
        Ok(self.domain.monic(&factor, ctx)?)
    }
}

/// A constant with the generators that came after it, which make `count` in all.
fn padded(constant: &Flat, count: usize) -> Flat {
    constant.widened(0, count - constant.nvars())
}

/// `f` with a constant of `domain` for each of its generators.
fn substituted(domain: &Domain, f: &Flat, values: &[Flat], ctx: &Context) -> Result<Flat> {
    let variables = f.nvars() - values.len();
    let width = variables + domain.generators();
    let values = values.iter().map(|value| padded(value, domain.generators()).widened(variables, 0));
    let point: Vec<Flat> = (0..variables).map(|var| Flat::variable(width, var)).chain(values).collect_vec();
    let mut terms = Vec::new();
    for (term, c) in f.numerator.coeffs().iter().enumerate() {
        ctx.check()?;
        let mut product = Flat::constant(width, Rational::from_parts(c.clone(), f.denominator.clone()));
        for (var, base) in point.iter().enumerate().filter(|(var, _)| f.numerator.exponent(term, *var) > 0) {
            product = domain.mul(&product, &domain.pow(base, f.numerator.exponent(term, var), ctx)?, ctx)?;
        }
        terms.push(product);
    }
    Ok(domain.sum(width, terms))
}
