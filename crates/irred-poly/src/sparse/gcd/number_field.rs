//! Gcds over Q(a) from images over the rings GF(p)\[a\] (Encarnación, 1995; van Hoeij and Monagan, 2002).
//!
//! Such a ring is a product of fields. For a large random p no zero divisor is met in practice, and one could only
//! spoil a guess. The bounds, on which the proof rests, are taken in a true field.
//!
//! The methods are `#[inline]` so that they share the copies of the generic code in the crate that calls them.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{BitTest, max_bits};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{AsLimbs, Context, Error, Nat, Result, Rng};

use super::bounds::Operands;
use super::driver::{ModularImages, TrialDivision, modular_gcd};
use super::integers::random_primes;
use super::interpolate::interpolate;
use super::problem::{Guess, Problem, STREAM, Target};
use super::ring::{GcdMethod, GcdRing, GcdSplit};
use crate::domain::{Algebraic, ErasedField, Integers, NumberField, WordField};
use crate::integral::image;
use crate::representation::ResidueRing;
use crate::sparse::Sparse;
use crate::sparse::tuning::SETTLED_BITS;
use crate::{FiniteField, Ring, dense};

impl GcdRing for NumberField {
    #[inline]
    fn gcd_of_primitive(
        &self,
        pair: [&Sparse<Algebraic>; 2],
        method: GcdMethod,
        ctx: &Context,
    ) -> Result<GcdSplit<Algebraic>> {
        modular_gcd(self, &mut NumberFieldImages { field: self, rng: ctx.rng(STREAM) }, pair, method, ctx)
    }
}

struct NumberFieldImages<'a> {
    field: &'a NumberField,
    rng: Rng,
}

impl NumberFieldImages<'_> {
    /// Random primes, without those that divide `denominator`.
    fn primes(&mut self, denominator: Nat) -> impl Iterator<Item = WordField> + use<> {
        random_primes(&mut self.rng).filter(move |prime| prime.int(denominator.as_ibig()) != 0)
    }

    /// Most often a root of the defining polynomial, if it has one: each gcd keeps about half of the roots.
    #[inline]
    fn root(&mut self, prime: &WordField, ctx: &Context) -> Result<Option<u64>> {
        let mut t = image(prime, self.field.defining());
        let ring = prime.polynomials(t.len());
        while t.len() > 2 {
            let line = ring.pack(vec![prime.random(&mut self.rng), 1]);
            let residues = ResidueRing::new(&*ring, &ring.pack(t.clone()), ctx)?;
            let power = ring.unpack(&residues.pow(&line, &(prime.prime() / 2).into())?);
            t = dense::gcd(prime, &t, &dense::sub(prime, &power, &[1]), ctx)?;
        }
        Ok((t.len() == 2).then(|| prime.neg(&t[0])))
    }
}

/// The numerators of `c` over its denominator, modulo a prime that does not divide that.
fn coordinates(prime: &WordField, c: &Algebraic) -> Vec<u64> {
    let mut coordinates = image(prime, c.numerators());
    if !c.denominator().is_one() {
        prime.divide_all(&mut coordinates, &prime.int(c.denominator().as_ibig()));
    }
    coordinates
}

impl ModularImages<Algebraic> for NumberFieldImages<'_> {
    fn are_fields(&self) -> bool {
        false
    }

    #[inline]
    fn bounds(&mut self, _: usize, operands: &Operands<'_, Algebraic>, ctx: &Context) -> Result<Vec<u64>> {
        for prime in self.primes(Algebraic::common_denominator(operands.polys.iter().flat_map(|f| f.coeffs()))) {
            if let Some(root) = self.root(&prime, ctx)? {
                let residue = |c: &Algebraic| dense::evaluate(&prime, &coordinates(&prime, c), &root);
                return operands.degree_bounds(
                    &prime,
                    operands.polys.map_both(|f| f.coeffs().iter().map(residue).collect_vec()),
                    &mut self.rng,
                    ctx,
                );
            }
        }
        Err(Error::internal("the gcd ran out of primes"))
    }

    #[inline]
    fn guess(
        &mut self,
        _: usize,
        problem: &Problem<'_, Algebraic>,
        trial: TrialDivision<'_, Algebraic>,
        ctx: &Context,
    ) -> Result<()> {
        let (field, n) = (self.field, self.field.degree());
        // The target is a factor of an operand times a factor of its cofactor's leading coefficient.
        // By Gauss's lemma it is integral times that operand's denominator, and has integer coordinates times T'(a) too.
        let [first, second, lead] = problem.polys.map(|f| Algebraic::common_denominator(f.coeffs()));
        let own = if problem.strategy.target == Target::Cofactor(1) { &second } else { &first };
        let scale = dense::scaled(&Integers, &dense::derivative(&Integers, field.defining()), own.as_ibig());
        let height = |f: &&Sparse<Algebraic>| f.coeffs().iter().map(|c| max_bits(c.numerators())).max().unwrap_or(0);
        let degrees: f64 = problem.strategy.degrees.iter().flatten().map(|&degree| degree as f64).sum();
        let heights = problem.polys.iter().map(height).sum::<usize>() + max_bits(&scale);
        let most_bits = 2.0 * degrees + (heights + 4 * n * (max_bits(field.defining()) + 1) + 256) as f64;
        let mut known: Option<(Guess<_>, IncrementalCrt)> = None;
        for prime in self.primes(first * second * lead) {
            let ring = ErasedField::residue_ring(prime, image(&prime, field.defining()));
            let polys = problem.polys.map(|f| f.map(&ring, |c| Nat::from_limbs(&coordinates(&prime, c))));
            let local = Problem { polys: polys.each_ref(), strategy: problem.strategy };
            let support = known.as_ref().map(|(support, _)| support);
            let Some(found) = interpolate(&ring, &local, support, &mut self.rng, ctx)? else { break };
            let (support, lifted) =
                known.get_or_insert_with(|| (found.clone(), IncrementalCrt::new(n * found.poly.len())));
            if support.poly.monomials != found.poly.monomials || lifted.modulus().bit_len() as f64 > most_bits {
                break;
            }
            lifted.add(prime.modulus(), &ring.scaled_coordinates(found.poly.coeffs(), &ring.element(&scale)));
            if max_bits(lifted.values()) + SETTLED_BITS <= lifted.modulus().bit_len() {
                let coeffs = lifted.values().chunks(n).map(|c| field.element(c.to_vec(), Nat::ONE)).collect_vec();
                return trial(Guess { target: found.target, poly: found.poly.with_coeffs(field, coeffs) }).map(drop);
            }
        }
        Ok(())
    }
}
