//! The methods that run only when they are asked for by name. Each takes a monic square-free polynomial.

mod berlekamp;
mod cantor_zassenhaus;
mod moenck;
mod rabin;
mod residue_field;

use irred_arith::{Context, Error, ErrorKind, Result};
use irred_poly::representation::{Poly, PolyRing};

use crate::Algorithm;

/// The most coefficients of a polynomial that `algorithm` multiplies, for an input of this length.
pub fn longest_operand(algorithm: Algorithm, length: usize) -> usize {
    // Rabin's method packs polynomials over GF(q^d) by Kronecker's substitution, with 2d at most the degree.
    if algorithm == Algorithm::Rabin { length.saturating_mul(length) } else { length }
}

/// The factors of f by the named method.
pub fn factors(ring: &dyn PolyRing, f: Poly, algorithm: Algorithm, ctx: &Context) -> Result<Vec<Poly>> {
    let _timer = ctx.timed(algorithm.name());
    match algorithm {
        Algorithm::Berlekamp => berlekamp::factors(ring, f, ctx),
        Algorithm::CantorZassenhaus => cantor_zassenhaus::factors(ring, f, ctx),
        Algorithm::Moenck => moenck::factors(ring, f, ctx),
        Algorithm::Rabin => rabin::factors(ring, f, ctx),
        _ => {
            let message = format!("{} does not factor in one variable over a finite field", algorithm.name());
            Err(Error::new(ErrorKind::Unsupported, message))
        }
    }
}

/// Replaces each piece that has a proper gcd with g by that gcd and its cofactor.
fn refine(ring: &dyn PolyRing, pieces: &mut Vec<Poly>, g: &Poly, ctx: &Context) -> Result<()> {
    for i in 0..pieces.len() {
        let common = ring.gcd(&pieces[i], g, ctx)?;
        if (1..ring.degree(&pieces[i])).contains(&ring.degree(&common)) {
            pieces.push(ring.div_exact(&pieces[i], &common));
            pieces[i] = common;
        }
    }
    Ok(())
}
