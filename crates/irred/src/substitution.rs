//! Putting values in place of variables.

use std::sync::Arc;

use irred_arith::Context;
use irred_arith::lean::{CollectVec, MapBoth};
use irred_factor::engine::Domain;
use irred_poly::Flat;

use crate::arithmetic::{power, product};
use crate::error::abridged;
use crate::quotient::Fraction;
use crate::ring::Ring;
use crate::{Error, Options, Polynomial, Quotient, Result};

/// A variable with the numerator and any denominator of its value.
type Assignment<'a> = (&'a str, &'a Polynomial, Option<&'a Polynomial>);

/// # Errors
/// Each operation fails if the fields do not fit together, if the result passes a limit, or if it is stopped.
impl Polynomial {
    /// The polynomial with each named variable replaced by its value, all at once, so that two can be exchanged.
    ///
    /// The powers of a value are combined by a balanced tree. Also fails if a name is no variable, or is given twice.
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let f: Polynomial = "x^2 - y".parse()?;
    /// let g = f.subs(&[("x", &"y + 1".parse()?), ("y", &Polynomial::constant(1))], &Options::new())?;
    /// assert_eq!(g.to_string(), "y^2 + 2*y");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn subs(&self, values: &[(&str, &Self)], options: &Options) -> Result<Self> {
        let values: Vec<Assignment> = values.iter().map(|&(name, value)| (name, value, None)).collect_vec();
        options.run(|ctx| substituted(self, None, &values, ctx)?.into_polynomial())
    }
}

impl Quotient {
    /// As [`Polynomial::subs`], with quotients as values.
    ///
    /// # Errors
    /// As there, and if the denominator becomes 0.
    pub fn subs(&self, values: &[(&str, &Self)], options: &Options) -> Result<Self> {
        let values: Vec<Assignment> =
            values.iter().map(|&(name, value)| (name, value.numerator(), value.denominator())).collect_vec();
        options.run(|ctx| substituted(self.numerator(), self.denominator(), &values, ctx))
    }
}

fn substituted(num: &Polynomial, den: Option<&Polynomial>, values: &[Assignment], ctx: &Context) -> Result<Quotient> {
    // The replaced variables get names that no other has, and stand first in a ring that holds everything.
    let (mut renamed, slots) = (num.ring.variables.clone(), (0..values.len()).map(|slot| format!("#{slot}")));
    for (&(name, ..), slot) in values.iter().zip(slots.clone()) {
        if std::mem::replace(&mut renamed[num.ring.position(name)?], slot) != name {
            return Err(Error::invalid(format!("`{}` is given two values", abridged(name))));
        }
    }
    let ring_of = |field: &crate::Field, variables| Arc::new(Ring { field: field.clone(), variables });
    let kept = ring_of(num.field(), renamed.iter().filter(|name| !name.starts_with('#')).cloned().collect_vec());
    let target = values.iter().try_fold(kept, |ring, (_, value, _)| ring.join(&value.ring, ctx))?;
    let (source, wide) =
        (ring_of(num.field(), renamed), ring_of(&target.field, slots.chain(target.variables.clone()).collect_vec()));
    let (domain, one) = (&target.field.domain, Flat::constant(wide.width(), 1));
    let widened = |f: &Polynomial| f.flat_in(&wide, ctx).map(|flat| flat.into_owned());
    let entered = |f: &Polynomial| widened(&Polynomial { ring: source.clone(), flat: f.flat.clone() });

    let mut parts = [entered(num)?, den.map_or(Ok(one), entered)?];
    // Constants go first, as they only make the polynomial smaller.
    for wants_constant in [true, false] {
        for (slot, &(_, a, b)) in values.iter().enumerate() {
            if wants_constant == (b.is_none() && a.domain().is_constant(&a.flat)) {
                let degree = parts[0].numerator.degree(slot).max(parts[1].numerator.degree(slot));
                let mut value = Value {
                    domain,
                    ctx,
                    num: Powers::of(widened(a)?),
                    den: b.map(widened).transpose()?.map(Powers::of),
                };
                parts = [value.put(&parts[0], slot, degree)?, value.put(&parts[1], slot, degree)?];
            }
        }
    }
    if parts[1].numerator.is_zero() {
        return Err(Error::invalid("division by zero: the denominator vanishes at these values"));
    }
    let [num, den] = parts.map_both(|part| part.narrowed(values.len()));
    Fraction::new(domain, num, den, ctx)?.in_ring(target.clone(), ctx)
}

/// A polynomial and those of its powers that have been needed, by ascending exponent.
struct Powers {
    base: Flat,
    known: Vec<(u64, Flat)>,
}

impl Powers {
    fn of(base: Flat) -> Self {
        Self { base, known: Vec::new() }
    }

    /// f base^exponent.
    fn times(&mut self, f: Flat, exponent: u64, domain: &Domain, ctx: &Context) -> Result<Flat> {
        if exponent == 0 {
            return Ok(f);
        }
        let index = self.known.partition_point(|known| known.0 < exponent);
        if self.known.get(index).is_none_or(|known| known.0 != exponent) {
            self.known.insert(index, (exponent, power(domain, &self.base, exponent, ctx)?));
        }
        product(domain, &f, &self.known[index].1, ctx)
    }
}

/// The value a / b of one variable.
struct Value<'a> {
    domain: &'a Domain,
    ctx: &'a Context,
    num: Powers,
    den: Option<Powers>,
}

impl Value<'_> {
    /// b^degree f(a / b), where `degree` is at least that of f in `var`.
    fn put(&mut self, f: &Flat, var: usize, degree: u64) -> Result<Flat> {
        if f.numerator.is_zero() {
            return Ok(f.clone());
        }
        self.form(&self.domain.coefficients_in(f, var), 0, degree)
    }

    /// The sum of c a^(e - low) b^(high - e) over the `terms` (e, c), which descend and are not empty.
    fn form(&mut self, terms: &[(u64, Flat)], low: u64, high: u64) -> Result<Flat> {
        let (domain, ctx) = (self.domain, self.ctx);
        ctx.check()?;
        let (top, bottom) = (terms[0].0, terms[terms.len() - 1].0);
        let sum = match terms.split_at(terms.len() / 2) {
            ([], single) => single[0].1.clone(),
            (upper, lower) => {
                let halves = vec![self.form(upper, bottom, top)?, self.form(lower, bottom, top)?];
                domain.sum(self.num.base.nvars(), halves)
            }
        };
        let sum = self.num.times(sum, bottom - low, domain, ctx)?;
        match &mut self.den {
            Some(den) => den.times(sum, high - top, domain, ctx),
            None => Ok(sum),
        }
    }
}
