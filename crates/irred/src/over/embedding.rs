//! The values in C of a field's generators.

use irred_arith::Context;
use irred_arith::lean::CollectVec;
use irred_roots::Ball;

use crate::error::abridged;
use crate::{Error, ErrorKind, Field};

impl Field {
    /// The principal value of each generator, within 2^`log2_radius`. A generator with a name of its own has none.
    pub(crate) fn embedding(&self, log2_radius: f64, ctx: &Context) -> irred_arith::Result<Vec<Ball>> {
        let lacking = || irred_arith::Error::internal("a generator has no value in C");
        self.names.iter().map(|name| self.radical(name).ok_or_else(lacking)?.value(log2_radius, ctx)).try_collect_vec()
    }

    /// Refuses a number field whose generators are only known by their polynomials.
    pub(crate) fn check_embedded(&self) -> crate::Result<()> {
        match self.names.iter().find(|name| self.radical(name).is_none()) {
            Some(name) if self.domain.characteristic().is_zero() => Err(Error::new(
                ErrorKind::Field,
                format!(
                    "the generator `{}` may be any root of its polynomial, so it has no one value in C; \
                     write it in radicals, such as `sqrt(2)`, `I` or `2^(1/3)`",
                    abridged(name)
                ),
            )),
            _ => Ok(()),
        }
    }
}
