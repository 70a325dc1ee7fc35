//! Lifting in all the residue fields of a number field above one prime.

use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::{ErasedField, WordField};
use irred_poly::sparse::Sparse;
use irred_poly::{Ring, dense, integral, matrix};

use super::attempt::{Attempt, Setback, Trial, require};
use super::methods::WorkingField;
use super::{modular, tuning};

/// A polynomial modulo a prime, with the same number of coordinates for each coefficient.
pub(super) struct ReducedPolynomial {
    /// The monomials, each with the coefficient 1.
    pub support: Sparse<u64>,
    pub coordinates: Vec<u64>,
}

/// The prime ideals (p, m(a)) above p, for the factors m of a minimal polynomial that is square-free modulo p.
pub(super) struct PrimeIdeals {
    prime: WordField,
    moduli: Vec<Vec<u64>>,
}

impl PrimeIdeals {
    /// The ideals above one of the next primes. Prime fields are much the fastest, so the most ideals win. The
    /// search is as long as a polynomial of this many `terms` repays.
    pub fn search(
        defining: &[Int],
        terms: usize,
        primes: &mut dyn Iterator<Item = WordField>,
        ctx: &Context,
    ) -> Result<Self> {
        let degree = defining.len() - 1;
        let mut best: Option<(usize, WordField, _)> = None;
        for (trial, prime) in primes.enumerate() {
            let image = integral::image(&prime, defining);
            if degree == 1 {
                return Ok(Self { prime, moduli: vec![image] });
            }
            if dense::gcd(&prime, &image, &dense::derivative(&prime, &image), ctx)?.len() > 1 {
                continue;
            }
            let pattern = crate::finite::degree_pattern(&prime, &image, &ctx.quiet())?;
            let count = pattern.parts.iter().map(|(product, degree)| (product.len() - 1) / degree).sum();
            if best.as_ref().is_none_or(|best| count > best.0) {
                best = Some((count, prime, pattern));
            }
            if count == degree || trial >= tuning::SPLIT_PRIME_TRIALS.min(terms / degree) {
                break;
            }
        }
        let (_, prime, pattern) = best.ok_or_else(|| Error::internal("the word primes ran out"))?;
        Ok(Self { prime, moduli: pattern.factors(&prime, &ctx.quiet())? })
    }

    pub fn prime(&self) -> &WordField {
        &self.prime
    }

    /// The factors of f above all the seeds but the last, each with the leading coefficient of f.
    pub fn factors_but_one(
        &self,
        f: &ReducedPolynomial,
        point: &[i64],
        seeds: &[Vec<u64>],
        attempt: &Attempt,
    ) -> Trial<Vec<ReducedPolynomial>> {
        let (prime, degree) = (&self.prime, self.moduli.iter().map(|modulus| modulus.len() - 1).sum());
        // One ideal shows whether a polynomial with an irreducible image has a content.
        let moduli = &self.moduli[..if seeds.len() == 1 { 1 } else { self.moduli.len() }];
        let powers = moduli.iter().map(|modulus| powers_modulo(prime, modulus, degree)).collect_vec();
        let at_place = |(modulus, powers): (&Vec<u64>, &Vec<u64>)| {
            let width = modulus.len() - 1;
            let project = |rows: &[u64]| prime.mat_mul(rows, powers, rows.len() / degree, degree, width);
            let task = LocalLifting { f, point, seeds, attempt };
            if width == 1 {
                return task.run(prime, &project, &|c, row| row.push(*c));
            }
            let field = ErasedField::residue_ring(*prime, modulus.clone());
            let reduce = |rows: &[u64]| project(rows).chunks(width).map(Nat::from_limbs).collect_vec();
            task.run(&field, &reduce, &|c, row| row.extend(c.limbs().iter().chain(std::iter::repeat(&0)).take(width)))
        };
        let local = parallel::map(true, moduli.iter().zip(&powers), at_place).into_iter().collect::<Trial<Vec<_>>>()?;
        if seeds.len() == 1 {
            return Ok(Vec::new());
        }
        // Chinese remainders over the ideals: the inverse of the matrix that projects coordinates to all of them.
        let forward = side_by_side(&powers.iter().collect_vec(), degree);
        let backward = matrix::inverse(prime, &forward, degree, attempt.ctx)?.ok_or(Setback::Unlucky)?;
        let combine = |(i, first): (usize, &ReducedPolynomial)| {
            require(local.iter().all(|place| place[i].support == first.support))?;
            let terms = first.support.len();
            let joined = side_by_side(&local.iter().map(|place| &place[i].coordinates).collect_vec(), terms);
            let coordinates = prime.mat_mul(&joined, &backward, terms, degree, degree);
            Ok(ReducedPolynomial { support: first.support.clone(), coordinates })
        };
        local[0].iter().enumerate().map(combine).collect()
    }
}

/// The arguments of a lifting, before they are reduced modulo a prime ideal.
struct LocalLifting<'a> {
    f: &'a ReducedPolynomial,
    point: &'a [i64],
    seeds: &'a [Vec<u64>],
    attempt: &'a Attempt<'a>,
}

impl LocalLifting<'_> {
    fn run<F: WorkingField>(
        &self,
        field: &F,
        reduce: &impl Fn(&[u64]) -> Vec<F::Elem>,
        write: &impl Fn(&F::Elem, &mut Vec<u64>),
    ) -> Trial<Vec<ReducedPolynomial>> {
        let f = self.f.support.with_coeffs(field, reduce(&self.f.coordinates));
        require(f.len() == self.f.support.len())?;
        let point = self.point.iter().map(|&a| field.small(a)).collect_vec();
        let seeds = self.seeds.iter().map(|u| dense::monic(field, &dense::trimmed(field, reduce(u)))).collect_vec();
        let residues = |g: Sparse<F::Elem>| {
            let mut coordinates = Vec::new();
            g.coeffs().iter().for_each(|c| write(&field.mul(c, &f.coeffs()[0]), &mut coordinates));
            ReducedPolynomial { support: g.map(&WordField::new(2), |_| 1), coordinates }
        };
        Ok(modular::factors_but_one(field, &f, &point, Some(seeds), self.attempt)?
            .into_iter()
            .map(residues)
            .collect_vec())
    }
}

/// The matrix whose rows are the first `count` powers of the variable modulo `modulus`.
fn powers_modulo(prime: &WordField, modulus: &[u64], count: usize) -> Vec<u64> {
    let next = |power: &Vec<u64>| Some(dense::rem(prime, &dense::mul(prime, power, &[0, 1]), modulus));
    let padded = |power: Vec<u64>| power.into_iter().chain(std::iter::repeat(0)).take(modulus.len() - 1);
    std::iter::successors(Some(vec![1]), next).take(count).flat_map(padded).collect_vec()
}

/// Joins matrices that have the same number of rows.
fn side_by_side(parts: &[&Vec<u64>], rows: usize) -> Vec<u64> {
    let row = |i: usize| parts.iter().flat_map(move |part| &part[i * (part.len() / rows)..][..part.len() / rows]);
    (0..rows).flat_map(row).copied().collect_vec()
}
