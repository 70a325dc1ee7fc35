//! Z and number fields: lifting modulo word primes, and the way back.
//!
//! Over Z the first try uses one prime and no integer arithmetic. It succeeds when the factors stay irreducible modulo
//! the prime and have small coefficients. Otherwise the factors of one exact image tie the primes together.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{self, BitTest};
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Int, Nat, Result, parallel, prime};
use irred_poly::domain::{Integers, NumberField, WordField};
use irred_poly::sparse::interpolation::monomial_values;
use irred_poly::sparse::{self, GcdRing, Sparse};
use irred_poly::{Factored, Ring, dense};

use super::attempt::{Attempt, LiftMethod, Setback, Stream, Trial, require};
use super::methods::{Factors, Lifted, PartlyFactored, RingMethods};
use super::modular::Recombined;
use super::prime_ideals::{PrimeIdeals, ReducedPolynomial};
use super::reconstruction::small_multiple;
use super::trial_division::with_cofactor;
use super::{driver, modular, padic, tuning};
use crate::Algorithm;

/// The most bits of a coordinate of an integer point.
const POINT_BITS: usize = 48;

/// Z, or a number field: a ring whose elements have rational coordinates in the powers of an algebraic integer.
pub trait GlobalRing: GcdRing {
    /// The monic minimal polynomial of that integer.
    fn minimal_polynomial(&self) -> &[Int];
    /// The coordinates of each element modulo a prime, unless it divides a denominator.
    fn residues(&self, prime: &WordField, elements: &[Self::Elem]) -> Option<Vec<u64>>;
    /// The element with these coordinates.
    fn with_coordinates(&self, coordinates: &[Int]) -> Self::Elem;
    /// The bits of the numerators and the denominator of the coordinates of `a`.
    fn height(&self, a: &Self::Elem) -> usize;
    /// The factorization of a dense polynomial of positive degree.
    fn factor_dense(&self, f: &[Self::Elem], ctx: &Context) -> Result<Factored<Self::Elem, Vec<Self::Elem>>>;
    /// Over Z, the factors that are lifted p-adically, if that suits an f of these degrees.
    fn by_prime(
        &self,
        _f: &Sparse<Self::Elem>,
        _degrees: &[u64],
        _ctx: &Context,
    ) -> Result<Option<PartlyFactored<Self::Elem>>> {
        Ok(None)
    }
}

impl GlobalRing for Integers {
    fn minimal_polynomial(&self) -> &[Int] {
        static X: [Int; 2] = [Int::ZERO, Int::ONE];
        &X
    }

    fn residues(&self, prime: &WordField, elements: &[Int]) -> Option<Vec<u64>> {
        Some(sparse::residues(prime, elements))
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> Int {
        coordinates[0].clone()
    }

    fn height(&self, a: &Int) -> usize {
        integer::bits(a)
    }

    fn factor_dense(&self, f: &[Int], ctx: &Context) -> Result<Factored<Int, Vec<Int>>> {
        crate::rational::factor(f, Algorithm::Auto, ctx)
    }

    fn by_prime(&self, f: &Sparse<Int>, degrees: &[u64], ctx: &Context) -> Result<Option<PartlyFactored<Int>>> {
        padic::factor(f, degrees, ctx)
    }
}

impl GlobalRing for NumberField {
    fn minimal_polynomial(&self) -> &[Int] {
        self.defining()
    }

    fn residues(&self, prime: &WordField, elements: &[Self::Elem]) -> Option<Vec<u64>> {
        let mut inverses = elements.iter().map(|c| prime.int(c.denominator().as_ibig())).collect_vec();
        dense::invert_all(prime, &mut inverses);
        let mut residues = vec![0; elements.len() * self.degree()];
        for ((row, c), inverse) in residues.chunks_exact_mut(self.degree()).zip(elements).zip(&inverses) {
            row.iter_mut().zip(c.numerators()).for_each(|(residue, n)| *residue = prime.mul(&prime.int(n), inverse));
        }
        (!inverses.contains(&0)).then_some(residues)
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> Self::Elem {
        self.element(coordinates.to_vec(), Nat::ONE)
    }

    fn height(&self, a: &Self::Elem) -> usize {
        integer::max_bits(a.numerators()) + a.denominator().bit_len()
    }

    fn factor_dense(&self, f: &[Self::Elem], ctx: &Context) -> Result<Factored<Self::Elem, Vec<Self::Elem>>> {
        crate::number_field::factor(self, f, Algorithm::Auto, ctx)
    }
}

/// The irreducible factors of f, which is not 0, by `Auto`, `Wang`, `Zippel` or `Kronecker`.
///
/// For t terms in n variables of degree d, and factors with at most s terms for each power of the main variable,
/// sparse lifting (Zippel, 1981) is expected to cost O(n s (t + d^3 + s d)) products for each prime.
///
/// # Errors
/// When stopped, or with a limit error if a dense image in two variables is needed and does not fit.
pub fn factor<K: GlobalRing>(
    ring: &K,
    f: &Sparse<K::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<K::Elem, Sparse<K::Elem>>> {
    driver::factor(ring, &OverGlobal(ring), f, algorithm, ctx)
}

struct OverGlobal<'a, K>(&'a K);

impl<K: GlobalRing> RingMethods<K::Elem> for OverGlobal<'_, K> {
    fn univariate(&self, f: &[K::Elem], ctx: &Context) -> Result<Factors<Vec<K::Elem>>> {
        Ok(self.0.factor_dense(f, ctx)?.factors)
    }

    fn lift(&self, f: &Sparse<K::Elem>, attempt: &Attempt) -> Trial<Lifted<K::Elem>> {
        let point = integer_point(attempt);
        if self.0.minimal_polynomial().len() == 2
            && !(attempt.dense && tuning::prefers_exact_image(f.len(), attempt.degrees))
            && let Some(factors) = self.by_one_prime(f, &point, attempt)?
        {
            return Ok(factors);
        }
        self.by_many_primes(f, &point, attempt)
    }

    fn by_prime(&self, f: &Sparse<K::Elem>, degrees: &[u64], ctx: &Context) -> Result<Option<PartlyFactored<K::Elem>>> {
        self.0.by_prime(f, degrees, ctx)
    }
}

impl<K: GlobalRing> OverGlobal<'_, K> {
    /// Over Z, the factors if those modulo one prime give them.
    fn by_one_prime(&self, f: &Sparse<K::Elem>, point: &[i64], attempt: &Attempt) -> Trial<Option<Lifted<K::Elem>>> {
        let prime = primes(attempt).next().ok_or(Setback::Unlucky)?;
        let image = f.with_coeffs(&prime, self.0.residues(&prime, f.coeffs()).ok_or(Setback::Unlucky)?);
        let point = point.iter().map(|&a| prime.small(a)).collect_vec();
        let Some(recombined) = Recombined::new(&prime, &image, &point, None, attempt)? else {
            return Ok(Some(Lifted::Irreducible));
        };
        // Lifting would be wasted on conjugates, or on coefficients that need several primes.
        let may_be_conjugates = recombined.has_equal_degree_pair() && f.len() >= tuning::COSTLY_LIFT_TERMS;
        let is_tall = || f.coeffs().iter().any(|c| self.0.height(c) > tuning::ONE_PRIME_HEIGHT);
        if attempt.others.len() > 1 && (may_be_conjugates || is_tall()) {
            return Ok(None);
        }
        let mut factors = Vec::new();
        for g in recombined.lift()? {
            let values: Vec<Int> = g.coeffs().iter().map(|&c| prime.mul(&c, &image.coeffs()[0]).into()).collect_vec();
            let Some(g) = self.candidate(&g, &values, &prime.characteristic(), attempt)? else { return Ok(None) };
            factors.push(g);
        }
        unless_unlucky(with_cofactor(self.0, f, factors, attempt))
    }

    /// Lifts the factors of one exact image modulo one prime after the other, until Chinese remainders give divisors.
    fn by_many_primes(&self, f: &Sparse<K::Elem>, point: &[i64], attempt: &Attempt) -> Trial<Lifted<K::Elem>> {
        // Only the first prime is explained, since the others take the same steps.
        let quiet = attempt.ctx.quiet();
        let has_constant_lead = f.leading_in(attempt.main).is_constant();
        let ring = self.0;
        let ExactImage { unit, factors: seeds } = self.exact_image(f, point, attempt)?;
        // A factor g has the image c u, for a primitive u and a divisor c of the content of the image of f. So
        // `g content / c` is integral, and mostly far smaller than `g lc(f) / lc(g)`.
        let scales_to_seeds = ring.minimal_polynomial().len() == 2 && ring.height(&unit) < ring.height(&f.coeffs()[0]);
        let (mut primes, most_bits) = (primes(attempt), self.most_bits(f, attempt));
        let (mut known, mut next_guess): (Vec<(Sparse<u64>, IncrementalCrt)>, _) = (Vec::new(), 0);
        loop {
            let ideals = PrimeIdeals::search(ring.minimal_polynomial(), f.len(), &mut primes, attempt.ctx)?;
            let prime = ideals.prime();
            let reduce = |elements: &[K::Elem]| ring.residues(prime, elements).ok_or(Setback::Unlucky);
            let support = f.map(prime, |_| 1);
            let image = ReducedPolynomial { support, coordinates: reduce(f.coeffs())? };
            let seeds = seeds.iter().map(|u| reduce(u)).collect::<Trial<Vec<_>>>()?;
            let degrees = known.iter().map(|(support, _)| support.degrees()).collect_vec();
            let factor_degrees = (has_constant_lead && attempt.others.len() > 1).then_some(&degrees[..]);
            let later = Attempt { ctx: &quiet, factor_degrees, ..attempt.clone() };
            let mut lifted =
                ideals.factors_but_one(&image, point, &seeds, if known.is_empty() { attempt } else { &later })?;
            if lifted.is_empty() {
                return Ok(Lifted::Irreducible);
            }
            if scales_to_seeds {
                let content = reduce(std::slice::from_ref(&unit))?[0];
                for (g, seed) in lifted.iter_mut().zip(&seeds) {
                    scale_to_image(prime, g, prime.mul(&content, &seed[seed.len() - 1]), point, attempt.main)?;
                }
            }
            if known.is_empty() {
                known =
                    lifted.iter().map(|g| (g.support.clone(), IncrementalCrt::new(g.coordinates.len()))).collect_vec();
            }
            for ((support, crt), g) in known.iter_mut().zip(&lifted) {
                require(*support == g.support)?;
                crt.add(prime.modulus(), &g.coordinates);
            }
            let bits = known[0].1.modulus().bit_len();
            if bits >= next_guess {
                next_guess = bits + bits / 8;
                let candidate =
                    |(g, crt): &(_, IncrementalCrt)| self.candidate(g, crt.values(), crt.modulus(), attempt);
                let candidates = parallel::map(bits > tuning::LATTICE_MODULUS_BITS, &known, candidate);
                if let Some(factors) = candidates.into_iter().collect::<Result<Option<Vec<_>>>>()?
                    && let Some(factors) = unless_unlucky(with_cofactor(ring, f, factors, attempt))?
                {
                    attempt.explain(|| format!("the coefficients are recovered modulo {bits} bits of primes"));
                    return Ok(factors);
                }
                require(bits < most_bits)?;
            }
        }
    }

    /// f at `point` in all but the main variable.
    fn evaluated(&self, f: &Sparse<K::Elem>, point: &[i64], attempt: &Attempt) -> Trial<Vec<K::Elem>> {
        let ring = self.0;
        modular::reserve_images::<K::Elem>(attempt)?;
        let bits: f64 =
            attempt.others.iter().map(|&var| attempt.degrees[var] as f64 * (point[var] as f64).abs().log2()).sum();
        // No term has more bits than its total degree allows, which with many variables is far fewer.
        let bits = bits.min(f.total_degree() as f64 * POINT_BITS as f64);
        attempt.ctx.reserve(f.len() as f64 * bits / 8.0, "an exact image")?;
        // Most terms of a dense polynomial merge when its last variable goes.
        let last = attempt.others.iter().copied().max().filter(|_| attempt.dense);
        let merged = last.map(|var| f.evaluate(ring, var, &ring.small(point[var])));
        let f = merged.as_ref().unwrap_or(f);
        let mut values: Vec<Int> = point.iter().map(|&a| a.into()).collect_vec();
        values[attempt.main] = Int::ONE;
        let monomials = monomial_values(&Integers, f, &values);
        attempt.ctx.check()?;
        let mut image = vec![ring.zero(); attempt.degree(attempt.main) + 1];
        for ((e, c), monomial) in f.exponents_of(attempt.main).zip(f.coeffs()).zip(&monomials) {
            ring.add_assign(&mut image[e as usize], &ring.mul(c, &ring.int(monomial)));
        }
        require(!ring.is_zero(&image[image.len() - 1]))?;
        Ok(image)
    }

    fn exact_image(&self, f: &Sparse<K::Elem>, point: &[i64], attempt: &Attempt) -> Trial<ExactImage<K::Elem>> {
        let (ring, is_at_origin) = (self.0, attempt.lifting == LiftMethod::AtOrigin);
        let image = if is_at_origin { f.on_axis(ring, attempt.main) } else { self.evaluated(f, point, attempt)? };
        let Factored { unit, factors } = ring.factor_dense(&image, &attempt.ctx.quiet())?;
        if factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
            return Err(Setback::NotSquarefree);
        }
        let place = || if is_at_origin { "the origin".to_owned() } else { format!("{point:?}") };
        attempt.explain(|| format!("the exact image at {} has {} factors", place(), factors.len()));
        let mut seeds = factors.into_iter().map(|(u, _)| u).collect_vec();
        seeds.order_by_key(Vec::len);
        Ok(ExactImage { unit, factors: seeds })
    }

    /// The size of modulus at which an attempt is given up. It need not be a true bound, since it grows.
    fn most_bits(&self, f: &Sparse<K::Elem>, attempt: &Attempt) -> usize {
        let defining = self.0.minimal_polynomial();
        let height = f.coeffs().iter().map(|c| self.0.height(c)).max().unwrap_or(0);
        let degrees: usize = attempt.degrees.iter().map(|&degree| degree as usize).sum();
        (defining.len() * (height + degrees + integer::max_bits(defining) + 64)) << (attempt.number / 2 + 1)
    }

    /// The polynomial on `support` with small coordinates that are proportional to `values`, if one shows.
    fn candidate(
        &self,
        support: &Sparse<u64>,
        values: &[Int],
        modulus: &Nat,
        attempt: &Attempt,
    ) -> Result<Option<Sparse<K::Elem>>> {
        let (ring, degree) = (self.0, self.0.minimal_polynomial().len() - 1);
        let Some(coordinates) = small_multiple(values, modulus, attempt.ctx)? else { return Ok(None) };
        let g = support.with_coeffs(ring, coordinates.chunks(degree).map(|c| ring.with_coordinates(c)).collect_vec());
        Ok(Some(if degree == 1 { sparse::split_unit(ring, &g).1 } else { g }))
    }
}

fn unless_unlucky<T>(trial: Trial<T>) -> Trial<Option<T>> {
    match trial {
        Err(Setback::Unlucky) => Ok(None),
        other => other.map(Some),
    }
}

/// Non-zero integers. With three variables or more no coefficient of a factor may vanish there, so they are larger.
fn integer_point(attempt: &Attempt) -> Vec<i64> {
    let bits = (if attempt.others.len() > 1 { 14 } else { 2 } + 3 * attempt.number).min(POINT_BITS);
    let mut rng = attempt.rng(Stream::Point);
    attempt.degrees.iter().map(|_| rng.i64(2..=1 << bits) * if rng.bool() { 1 } else { -1 }).collect_vec()
}

/// The usual primes at first, and random ones after a failure.
fn primes(attempt: &Attempt) -> Box<dyn Iterator<Item = WordField>> {
    match attempt.number {
        0 => Box::new(sparse::fast_primes()),
        _ => Box::new(
            prime::primes_below(attempt.rng(Stream::Prime).u64(1 << 48..(1 << 49) - (1 << 40))).map(WordField::new),
        ),
    }
}

/// The image of a polynomial in the main variable at an integer point.
struct ExactImage<E> {
    /// Its content over Z, and its leading coefficient over a number field.
    unit: E,
    /// Its irreducible factors, the longest last.
    factors: Vec<Vec<E>>,
}

/// Scales a factor over GF(p) so that its image at `point` has the leading coefficient `lead`.
fn scale_to_image(prime: &WordField, g: &mut ReducedPolynomial, lead: u64, point: &[i64], main: usize) -> Trial<()> {
    let own = g.support.with_coeffs(prime, g.coordinates.clone()).leading_in(main);
    let values = monomial_values(prime, &own, &point.iter().map(|&a| prime.small(a)).collect_vec());
    let scale = prime.div_exact(&lead, &prime.dot(own.coeffs(), &values)).ok_or(Setback::Unlucky)?;
    prime.scale(&mut g.coordinates, &scale);
    Ok(())
}
