//! Rabin's method (1980): each factor of degree d is the minimal polynomial of a root found in GF(q^d).
//!
//! A root costs O(d log q) products of polynomials over that field.

use irred_arith::{Context, Error, Result};
use irred_poly::domain::Extension;
use irred_poly::representation::{Dense, Representation, Task};
use irred_poly::{FiniteField, Ring, dense};

use super::cantor_zassenhaus::distinct_degrees;
use crate::Algorithm;
use crate::finite::distinct::{Parts, describe};
use crate::finite::equal::halver;
use crate::finite::job::{Goal, perform};
use crate::finite::quotient::Quotient;
use crate::finite::search::find_irreducible;

/// The irreducible factors of a monic f with their multiplicities.
pub fn rabin<F: FiniteField>(field: &F, f: Vec<F::Elem>, ctx: &Context) -> Result<Parts<Vec<F::Elem>>> {
    struct Degrees<'a, E>(Vec<E>, &'a Context);
    impl<E: Clone> Task<E> for Degrees<'_, E> {
        type Output = Result<Parts<Vec<E>>>;

        fn run<R: Representation<Elem = E>>(self, ring: &R) -> Self::Output {
            let parts = distinct_degrees(ring, ring.pack(self.0), self.1)?;
            self.1.explain(Algorithm::Rabin.name(), || format!("roots in extensions give {}", describe(ring, &parts)));
            Ok(parts.iter().map(|(part, degree)| (ring.unpack(part).into_owned(), *degree)).collect())
        }
    }
    let (_timer, mut factors) = (ctx.timed(Algorithm::Rabin.name()), Vec::new());
    for (part, multiplicity) in perform(field, Goal::Squarefree, f, ctx)? {
        for (mut rest, degree) in field.with_representation(part.len(), Degrees(part, ctx))? {
            if rest.len() > degree + 1 {
                let larger = Extension::new(field.clone(), find_irreducible(field, degree, false, &ctx.quiet())?);
                while rest.len() > degree + 1 {
                    let factor = minimal_polynomial(&larger, root(&larger, &rest, ctx)?, ctx)?;
                    rest = dense::div_exact(field, &rest, &factor).ok_or_else(|| Error::internal("a root was none"))?;
                    factors.push((factor, multiplicity));
                }
            }
            factors.push((rest, multiplicity));
        }
    }
    Ok(factors)
}

type Elem<F> = <Extension<F> as Ring>::Elem;

/// A root of a monic square-free f that has all its roots in `larger`.
fn root<F: FiniteField>(larger: &Extension<F>, f: &[F::Elem], ctx: &Context) -> Result<Elem<F>> {
    let (ring, mut rng) = (Dense(larger), ctx.rng(f.len() as u64));
    let mut f: Vec<_> = f.chunks(1).map(|c| larger.reduce(c)).collect();
    while f.len() > 2 {
        let part = ring.gcd(&f, &halver(&Quotient::new(&ring, &f, ctx)?, &ring.x(), &mut rng)?, ctx)?;
        if (2..f.len()).contains(&part.len()) {
            f = if 2 * part.len() <= f.len() { part } else { ring.quotient(&f, &part) };
        }
    }
    Ok(larger.neg(&f[0]))
}

/// The product of x - c over the conjugates c of a root that generates `larger`.
fn minimal_polynomial<F: FiniteField>(larger: &Extension<F>, mut root: Elem<F>, ctx: &Context) -> Result<Vec<F::Elem>> {
    let (base, mut product) = (larger.base(), vec![larger.one()]);
    for _ in 1..larger.defining().len() {
        ctx.check()?;
        product = dense::mul(larger, &product, &[larger.neg(&root), larger.one()]);
        root = larger.pow(&root, &base.order());
    }
    Ok(product.iter().map(|c| c.first().cloned().unwrap_or_else(|| base.zero())).collect())
}
