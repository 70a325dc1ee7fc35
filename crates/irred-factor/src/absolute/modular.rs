//! One absolute factor modulo a prime, and the field over which it lifts (Bertone, Chèze and Galligo, Modular Las
//! Vegas algorithms for polynomial absolute factorization, 2010).

use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};
use irred_lattice::Settings;
use irred_poly::domain::{BigModular, Integers, WordField};
use irred_poly::integral::{image, image_primes};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, Ring, dense};

use super::lines::{main_variable, restricted};
use super::tuning::{FIELD_LINES, LARGEST_LINE_DEGREE};
use crate::hensel::Lifter;
use crate::{Algorithm, finite, multivariate, rational};

/// An absolutely irreducible factor of f modulo a prime at which f keeps its terms.
pub(super) struct ModularFactor {
    prime: WordField,
    factor: Sparse<u64>,
    /// The total degree of f over that of the factor, rounded down. If f is irreducible over Q, it has at most this
    /// many absolute factors, since the image of one of them is a multiple of `factor`.
    pub count: usize,
}

impl ModularFactor {
    /// Tries one line modulo each of some primes for a smooth point. The irreducible factor through such a point is
    /// absolutely irreducible: conjugate factors would all pass through it (Ragot, Probabilistic absolute
    /// irreducibility test for polynomials, 2002).
    pub fn find(f: &Sparse<Int>, primes: usize, ctx: &Context) -> Result<Option<Self>> {
        let (main, mut rng, quiet) = (main_variable(f), ctx.rng(0xab5), ctx.quiet());
        if f.degree(main) > LARGEST_LINE_DEGREE {
            return Ok(None);
        }
        for prime in image_primes().filter(|prime| f.coeffs().iter().all(|c| prime.int(c) != 0)).take(primes) {
            let local = f.map(&prime, |c| prime.int(c));
            let point: Vec<u64> = (0..f.nvars()).map(|_| prime.random(&mut rng)).collect_vec();
            let roots = finite::roots(&prime, &restricted(&prime, &local, main, &point), &quiet)?;
            let Some((root, _)) = roots.into_iter().find(|&(_, multiplicity)| multiplicity == 1) else { continue };
            for (factor, _) in multivariate::factor_finite(&prime, &local, Algorithm::Auto, &quiet)?.factors {
                if dense::evaluate(&prime, &restricted(&prime, &factor, main, &point), &root) == 0 {
                    let (degree, whole, p) = (factor.total_degree(), f.total_degree(), prime.prime());
                    ctx.explain("absolute", || {
                        format!("modulo {p}, the factor through a smooth point has degree {degree} of {whole}")
                    });
                    return Ok(Some(Self { prime, factor, count: (whole / degree) as usize }));
                }
            }
        }
        Ok(None)
    }

    /// Whether the factor is all of the image, which proves any f absolutely irreducible.
    pub fn is_whole(&self, f: &Sparse<Int>) -> bool {
        self.factor.total_degree() == f.total_degree()
    }

    /// A guess at a polynomial of degree `count` whose root generates the field of an absolute factor of f: the
    /// minimal polynomial of a value of the lifted factor.
    pub fn field(&self, f: &Sparse<Int>, ctx: &Context) -> Result<Option<Vec<Int>>> {
        let Self { prime, count, .. } = self;
        let main = main_variable(f);
        let (mut rng, quiet) = (ctx.rng(0xab51), ctx.quiet());
        for range in 0..FIELD_LINES {
            let point: Vec<Int> = (0..f.nvars()).map(|_| rng.i64(-range..=range).into()).collect_vec();
            let line = restricted(&Integers, f, main, &point);
            let local = image(prime, &line);
            if local.len() as u64 <= f.degree(main)
                || dense::gcd(prime, &local, &dense::derivative(prime, &local), ctx)?.len() > 1
            {
                continue;
            }
            let residues: Vec<u64> = point.iter().map(|c| prime.int(c)).collect_vec();
            let seed = dense::monic(prime, &restricted(prime, &self.factor, main, &residues));
            // The value's Mahler measure is at most that of the line times (range + 1) to its degree.
            let growth = line.len() as f64 * (range as f64 + 1.0).log2() + (line.len() as f64).log2();
            let height = max_bits(&line) + count + growth as usize;
            let mut lifter = Lifter::from_words(prime.prime(), &[seed]);
            lifter.lift(&line, lifter.precision_for((count + 1) * (height + 16)), &quiet)?;
            let ring = BigModular::new(lifter.modulus().clone());
            let value = dense::evaluate(&ring, &lifter.factors()[0], &ring.int(&point[main]));
            let relation = shortest_relation(&ring, &value, *count, &quiet)?;
            if relation.len() > *count && max_bits(&relation) <= height && rational::is_irreducible(&relation, &quiet)?
            {
                return Ok(Some(relation));
            }
        }
        Ok(None)
    }
}

/// A short polynomial of at most this degree that vanishes at `value`.
fn shortest_relation(ring: &BigModular, value: &Nat, degree: usize, ctx: &Context) -> Result<Vec<Int>> {
    let mut rows = vec![vec![Int::ZERO; degree + 1]; degree + 1];
    let mut power = Nat::ONE;
    rows[0][0] = ring.modulus().clone().into();
    for (i, row) in rows.iter_mut().enumerate().skip(1) {
        power = ring.mul(&power, value);
        (row[0], row[i]) = (-Int::from(power.clone()), Int::ONE);
    }
    Ok(dense::trimmed(&Integers, irred_lattice::reduce(rows, &Settings::default(), ctx)?.basis.swap_remove(0)))
}
