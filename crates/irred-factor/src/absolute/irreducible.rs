//! Cheap proofs of absolute irreducibility.

use irred_arith::{Context, Int, Result, integer};
use irred_poly::domain::WordField;
use irred_poly::integral::image_primes;
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, Ring};

use super::{main_variable, occurring, restricted};
use crate::{Algorithm, finite, multivariate};

/// The lines on which a smooth point is sought. A line usually has one more often than not.
const LINES: usize = 12;
/// The degree above which the search for a point is left out, as it needs dense polynomials.
const LARGEST_DEGREE: u64 = 1 << 16;

/// A multiple of the number of absolute factors of an f that is irreducible over Q.
///
/// Conjugates have one Newton polytope, so their number divides the coordinates of every vertex of that of f (Gao,
/// Absolute irreducibility of polynomials via Newton polytopes, 2001). This takes the vertices that are easy to find.
pub(super) fn most_conjugates(f: &Sparse<Int>) -> u64 {
    let mut values = f.degrees();
    let exponents = f.exponents();
    let rows = || exponents.chunks(f.nvars());
    for var in occurring(f) {
        let extremes = [rows().max_by_key(|row| (row[var], *row)), rows().min_by_key(|row| (row[var], *row))];
        values.extend(extremes.into_iter().flatten().flatten());
    }
    values.extend(Some(f.total_degree()).filter(|&degree| degree < u64::MAX));
    u64::try_from(integer::content(&values.into_iter().map(Int::from).collect::<Vec<_>>())).unwrap_or(0)
}

/// Whether an image of f modulo a prime is seen to keep its total degree and to be absolutely irreducible, which
/// proves that f is.
///
/// An irreducible image is absolutely irreducible if it has a smooth point over the prime field: conjugate factors
/// would all pass through it (Ragot, Probabilistic absolute irreducibility test for polynomials, 2002).
pub(super) fn has_irreducible_image(f: &Sparse<Int>, ctx: &Context) -> Result<bool> {
    let main = main_variable(f);
    if occurring(f).count() == 1 || f.degree(main) > LARGEST_DEGREE {
        return Ok(false);
    }
    let keeps_terms = |field: &WordField| f.coeffs().iter().all(|c| field.int(c) != 0);
    let Some(field) = image_primes().find(keeps_terms) else { return Ok(false) };
    let (image, mut rng, quiet) = (f.map(&field, |c| field.int(c)), ctx.rng(0xab5), ctx.quiet());
    for _ in 0..LINES {
        let point: Vec<u64> = (0..f.nvars()).map(|_| field.random(&mut rng)).collect();
        let roots = finite::roots(&field, &restricted(&field, &image, main, &point), &quiet)?;
        if roots.iter().any(|&(_, multiplicity)| multiplicity == 1) {
            let proved =
                matches!(multivariate::factor_finite(&field, &image, Algorithm::Auto, &quiet)?.factors[..], [(_, 1)]);
            if proved {
                let p = field.prime();
                ctx.explain("absolute", || format!("the image modulo {p} is irreducible and has a smooth point"));
            }
            return Ok(proved);
        }
    }
    Ok(false)
}
