//! Gcds over Z, from images modulo word primes.
//!
//! The methods are `#[inline]` so that they share the copies of the generic code in the crate that calls them.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{self, BitTest, Sign};
use irred_arith::lean::MapBoth;
use irred_arith::{AsLimbs, Context, Error, Int, Result, Rng, parallel, prime};

use super::bounds::Operands;
use super::driver::{ModularImages, TrialDivision, modular_gcd};
use super::interpolate::interpolate;
use super::problem::{Guess, Problem, STREAM};
use super::ring::{GcdMethod, GcdRing, GcdSplit};
use crate::domain::{Integers, WordField};
use crate::sparse::tuning::{PARALLEL_TRIAL_TERMS, SETTLED_BITS};
use crate::sparse::{Sparse, fast_primes, padic, residues};

impl GcdRing for Integers {
    fn unit_part(&self, coeffs: &[Int]) -> Int {
        // A gcd of two long numbers is costly, so among long ones the shortest comes first.
        let is_long = coeffs.first().is_some_and(|lead| lead.limb_count() > 2);
        let shortest = is_long.then(|| coeffs.iter().min_by_key(|c| c.limb_count())).flatten();
        Int::from_parts(
            coeffs.first().map_or(Sign::Positive, Int::sign),
            integer::content(shortest.into_iter().chain(coeffs)),
        )
    }

    fn divide_all(&self, coeffs: &mut [Int], divisor: &Int) {
        debug_assert!(coeffs.iter().all(|c| (c % divisor).is_zero()));
        coeffs.iter_mut().for_each(|c| *c /= divisor);
    }

    fn scalar_gcd(&self, a: &Int, b: &Int) -> Int {
        integer::gcd(a, b).into()
    }

    #[inline]
    fn gcd_of_primitive(&self, pair: [&Sparse<Int>; 2], method: GcdMethod, ctx: &Context) -> Result<GcdSplit<Int>> {
        if method == GcdMethod::Auto
            && let Some(split) = by_one_prime(pair, ctx)?
        {
            return Ok(split);
        }
        modular_gcd(self, &mut IntegerImages { rng: ctx.rng(STREAM) }, pair, method, ctx)
    }
}

/// For long coefficients, the gcd modulo one prime, lifted p-adically as a factor of an operand. A common divisor with
/// its monomials is the gcd, since the operands lose no term there.
#[inline]
fn by_one_prime(pair: [&Sparse<Int>; 2], ctx: &Context) -> Result<Option<GcdSplit<Int>>> {
    if !pair.iter().all(|f| padic::suits(f)) {
        return Ok(None);
    }
    let (Some(f), Some(g)) = (padic::image(pair[0]), padic::image(pair[1])) else { return Ok(None) };
    let GcdSplit::Common { gcd, cofactors } = padic::field().gcd_of_primitive([&f, &g], GcdMethod::Auto, ctx)? else {
        return Ok(Some(GcdSplit::Coprime));
    };
    // The gcd may share a factor with one of its cofactors.
    let shorter = usize::from(cofactors[1].len() < cofactors[0].len());
    for i in [shorter, 1 - shorter] {
        if let Some(gcd) = padic::lift_factor(pair[i], [&gcd, &cofactors[i]], ctx)? {
            let divide = |f: &Sparse<Int>| f.div_exact(&Integers, &gcd, ctx);
            let is_large = f.len().min(g.len()) > PARALLEL_TRIAL_TERMS;
            let (f, g) = parallel::join(is_large, || divide(pair[0]), || divide(pair[1]));
            return Ok(f?.zip(g?).map(|cofactors| GcdSplit::Common { gcd, cofactors: cofactors.into() }));
        }
    }
    Ok(None)
}

/// Primes of 49 bits, descending from a random start.
pub(super) fn random_primes(rng: &mut Rng) -> impl Iterator<Item = WordField> + use<> {
    prime::primes_below(rng.u64(1 << 48..(1 << 49) - (1 << 40))).map(WordField::new)
}

struct IntegerImages {
    rng: Rng,
}

impl IntegerImages {
    /// The usual primes at first, and random ones after a failure.
    fn primes(&mut self, attempt: usize) -> Box<dyn Iterator<Item = WordField>> {
        match attempt {
            0 => Box::new(fast_primes()),
            _ => Box::new(random_primes(&mut self.rng)),
        }
    }
}

impl ModularImages<Int> for IntegerImages {
    #[inline]
    fn bounds(&mut self, attempt: usize, operands: &Operands<'_, Int>, ctx: &Context) -> Result<Vec<u64>> {
        let field = self.primes(attempt).next().ok_or_else(|| Error::internal("the gcd ran out of primes"))?;
        operands.degree_bounds(&field, operands.polys.map_both(|f| residues(&field, f.coeffs())), &mut self.rng, ctx)
    }

    #[inline]
    fn guess(
        &mut self,
        attempt: usize,
        problem: &Problem<'_, Int>,
        trial: TrialDivision<'_, Int>,
        ctx: &Context,
    ) -> Result<()> {
        // The target divides the product of an operand and the leading coefficient, which bounds its coefficients.
        let degrees: f64 = problem.strategy.degrees.iter().flatten().map(|&degree| degree as f64).sum();
        let heights: f64 = problem.polys.iter().map(|f| integer::max_bits(f.coeffs()) as f64 + 64.0).sum();
        let most_bits = 2.0 * degrees + heights;
        let mut known: Option<(Guess<u64>, IncrementalCrt)> = None;
        for field in self.primes(attempt) {
            let polys = problem.polys.map(|f| f.modulo(&field));
            let local = Problem { polys: polys.each_ref(), strategy: problem.strategy };
            let first = known.as_ref().map(|(first, _)| first);
            let Some(image) = interpolate(&field, &local, first, &mut self.rng, ctx)? else { break };
            let (first, lifted) = known.get_or_insert_with(|| (image.clone(), IncrementalCrt::new(image.poly.len())));
            if first.poly.monomials != image.poly.monomials {
                break;
            }
            let changed = lifted.add(field.modulus(), image.poly.coeffs());
            let bits = lifted.modulus().bit_len();
            let settled = integer::max_bits(lifted.values()) + 4 + SETTLED_BITS / image.poly.len().max(1) <= bits;
            let guess =
                || Guess { target: first.target, poly: first.poly.with_coeffs(&Integers, lifted.values().to_vec()) };
            let passed = settled && trial(guess())?;
            if passed || !changed || bits as f64 > most_bits {
                break;
            }
        }
        Ok(())
    }
}
