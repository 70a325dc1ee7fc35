//! The values in C of a field's generators.

use irred_arith::Context;
use irred_roots::Ball;

use crate::error::abridged;
use crate::field::radicand_of;
use crate::{Error, ErrorKind, Field};

impl Field {
    /// The principal value of each generator, within 2^`log2_radius`. A generator with a name of its own has none.
    pub(crate) fn embedding(&self, log2_radius: f64, ctx: &Context) -> irred_arith::Result<Vec<Ball>> {
        ctx.reserve(-log2_radius, "a radical at this precision")?;
        let value = |name: &String| radicand_of(name).map(|radicand| Ball::square_root(&radicand, log2_radius));
        let values: Option<_> = self.names.iter().map(value).collect();
        values.ok_or_else(|| irred_arith::Error::internal("a generator has no value in C"))
    }

    /// Refuses a number field whose generators are only known by their polynomials.
    pub(crate) fn check_embedded(&self) -> crate::Result<()> {
        let is_radical = |k: usize| {
            let name = &self.names[k];
            radicand_of(name).is_some() && (name != "I" || self.defining_polynomials()[k] == "I^2 + 1")
        };
        match (0..self.names.len()).find(|&k| !is_radical(k)) {
            Some(k) if self.domain.characteristic().is_zero() => Err(Error::new(
                ErrorKind::Field,
                format!(
                    "the generator `{}` may be any root of its polynomial, so it has no one value in C; \
                     write it in radicals, such as `sqrt(2)` or `I`",
                    abridged(&self.names[k])
                ),
            )),
            _ => Ok(()),
        }
    }
}
