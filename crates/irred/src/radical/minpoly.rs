//! Minimal polynomials of exact numbers.

use irred_factor::engine::{self, Domain};
use irred_factor::{Algorithm, numerical};
use irred_poly::Flat;
use irred_poly::domain::Integers;

use super::{Radical, order_in_name};
use crate::error::abridged;
use crate::field::bad_field;
use crate::ring::Ring;
use crate::{Error, Field, Options, Polynomial, Result};

impl Polynomial {
    /// The minimal polynomial over Q of a constant: irreducible and primitive, in `x`, with a positive leading
    /// coefficient. A variable named like `zeta8` stands for exp(2πi/8). It costs a resultant for each generator.
    ///
    /// ```
    /// let number: irred::Polynomial = "2^(1/3) + 4^(1/3)".parse()?;
    /// assert_eq!(number.minpoly(&irred::Options::new())?.to_string(), "x^3 - 6*x - 6");
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If another variable occurs, the field is finite, or the call is stopped.
    pub fn minpoly(&self, options: &Options) -> Result<Self> {
        if !self.domain().characteristic().is_zero() {
            return Err(bad_field(format!("an element of {} has no minimal polynomial over Q", self.field())));
        }
        options.run(|ctx| {
            let (number, mut field) = (self.retaining(|_| false), self.field().clone());
            for name in number.variables() {
                let variable = || Error::invalid(format!("this is not a number: `{}` is a variable", abridged(name)));
                let radical = Radical::unity(order_in_name(name).ok_or_else(variable)?, ctx)?;
                field = field.with_radical_named(&radical, name, ctx)?;
            }
            let (ring, quiet) = (Ring::new(field, Vec::new())?, ctx.quiet());
            let (domain, value) = (&ring.field.domain, number.flat_in(&ring, ctx)?.widened(1, 0));
            // The norm of x - value is a power of the minimal polynomial.
            let norm = numerical::norm(domain, domain.sub(&Flat::variable(value.nvars(), 0), &value), &quiet)?;
            let norm = Flat::from(norm.numerator.rename(&Integers, 1, &vec![0; value.nvars()]));
            ctx.explain("norm", || format!("the number is a root of a norm of degree {}", norm.numerator.degree(0)));
            match &engine::squarefree(&Domain::rationals(), &norm, Algorithm::Auto, &quiet)?.factors[..] {
                [(flat, _)] => Ok(Self { ring: Ring::new(Field::rationals(), vec!["x".into()])?, flat: flat.clone() }),
                _ => Err(Error::internal("a number's norm is no power of one polynomial")),
            }
        })
    }
}
