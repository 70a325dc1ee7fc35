//! Operations that only finite fields have.

use irred_arith::{Context, Error, Result};
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, with_finite_field};

use super::Domain;
use super::codec::Finite;
use super::dense::enter_dense;
use super::domain::Simple;
use super::operations::{is_irreducible, run};
use crate::{Algorithm, finite};

/// A monic irreducible polynomial of this degree in one variable, primitive if that is asked for. The seed decides
/// which.
///
/// # Errors
/// Unless the field is finite and the degree positive. A limit error if q^degree - 1 is needed and cannot be factored.
pub fn find_irreducible(domain: &Domain, degree: usize, primitive: bool, ctx: &Context) -> Result<Flat> {
    let Simple::Finite(any) = &domain.0.simple else {
        return Err(Error::invalid("the search for an irreducible polynomial needs a finite field"));
    };
    with_finite_field!(any, field => {
        let f = ctx.with_threads(|| finite::find_irreducible(field, degree, primitive, ctx))?;
        Ok(domain.flat(&Finite(field), &Sparse::from_dense(field, 1, 0, f)))
    })
}

/// Whether `f` is irreducible, and its roots generate the units of the field that they lie in. A constant is not.
///
/// # Errors
/// Unless the field is finite and `f` has at most one variable, or if `algorithm` does not apply. A limit error if
/// q^n - 1 is needed and cannot be factored.
pub fn is_primitive(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<bool> {
    let Simple::Finite(any) = &domain.0.simple else {
        return Err(Error::invalid("only a polynomial over a finite field can be primitive"));
    };
    match domain.occurring(f)[..] {
        [] => Ok(false),
        [_] if algorithm != Algorithm::Auto && !is_irreducible(domain, f, algorithm, ctx)? => Ok(false),
        [var] => with_finite_field!(any, field => {
            let dense = enter_dense(&Finite(field), domain, f, var, ctx)?;
            run(domain, &[f], ctx, || finite::is_primitive(field, &dense, ctx))
        }),
        _ => Err(Error::invalid("only a polynomial in one variable can be primitive")),
    }
}
