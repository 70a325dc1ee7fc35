//! Extending a field by the root of a polynomial.

use irred_arith::Context;
use irred_factor::engine::Adjoined;

use crate::error::abridged;
use crate::field::bad_field;
use crate::{Field, Options, Polynomial, Result};

impl Field {
    /// The field of `minpoly` with a root of it, as [`Field::adjoin`] gives for text.
    ///
    /// # Errors
    /// [`ErrorKind::Field`](crate::ErrorKind::Field) if `minpoly` is constant, reducible or has several variables.
    pub fn with_root_of(minpoly: &Polynomial, options: &Options) -> Result<Self> {
        let field = options.run(|ctx| Self::root_field(minpoly, ctx))?;
        field.note_if_no_larger_than(minpoly.field(), options);
        Ok(field)
    }

    pub(crate) fn root_field(minpoly: &Polynomial, ctx: &Context) -> Result<Self> {
        let minpoly = minpoly.retaining(|_| false);
        let (field, shown) = (minpoly.field(), || abridged(&minpoly.to_string()));
        let name = match minpoly.variables() {
            [name] => name,
            [] if field.names.is_empty() => {
                return Err(bad_field(format!("the defining polynomial is the constant {}", shown())));
            }
            [] => {
                let taken = abridged(&field.names.join(", "));
                return Err(bad_field(format!(
                    "the defining polynomial is constant; it needs a new variable besides {taken}"
                )));
            }
            _ => return Err(bad_field(format!("the defining polynomial {} has more than one new variable", shown()))),
        };
        match field.domain.adjoin(&minpoly.flat, ctx)? {
            Adjoined::Field(domain) => field.recognising_radical(field.extended(domain, name.clone()), name, ctx),
            Adjoined::Reducible(factor) => {
                let factor = minpoly.sibling(factor);
                Err(bad_field(format!(
                    "the defining polynomial {} is reducible over {field}: it has the factor {factor}",
                    shown()
                )))
            }
        }
    }
}
