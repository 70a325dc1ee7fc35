//! The methods that run only when they are asked for by name. Each takes a monic square-free polynomial.

mod berlekamp;
mod cantor_zassenhaus;
mod moenck;
mod rabin;

use irred_arith::{Context, Error, ErrorKind, Result};
use irred_poly::representation::Representation;
pub use rabin::rabin;

use crate::Algorithm;

/// The factors of f by Berlekamp's, Cantor and Zassenhaus's or Moenck's method.
pub fn factors<R: Representation>(ring: &R, f: R::Poly, algorithm: Algorithm, ctx: &Context) -> Result<Vec<R::Poly>> {
    let _timer = ctx.timed(algorithm.name());
    match algorithm {
        Algorithm::Berlekamp => berlekamp::factors(ring, f, ctx),
        Algorithm::CantorZassenhaus => cantor_zassenhaus::factors(ring, f, ctx),
        Algorithm::Moenck => moenck::factors(ring, f, ctx),
        _ => {
            let message = format!("{} does not factor in one variable over a finite field", algorithm.name());
            Err(Error::new(ErrorKind::Unsupported, message))
        }
    }
}

/// Replaces each piece that has a proper gcd with g by that and its cofactor.
fn refine<R: Representation>(ring: &R, pieces: &mut Vec<R::Poly>, g: &R::Poly, ctx: &Context) -> Result<()> {
    for i in 0..pieces.len() {
        let common = ring.gcd(&pieces[i], g, ctx)?;
        if (1..ring.degree(&pieces[i])).contains(&ring.degree(&common)) {
            pieces.push(ring.quotient(&pieces[i], &common));
            pieces[i] = common;
        }
    }
    Ok(())
}
