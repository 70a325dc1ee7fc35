//! Gcds over Q(a) from images over the rings GF(p)\[a\] (Encarnación, 1995; van Hoeij and Monagan, 2002).
//!
//! Such a ring is a product of fields. For a large random p no zero divisor is met in practice, and one could only
//! spoil a guess. The bounds, on which the proof rests, are taken in a true field.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{BitTest, max_bits};
use irred_arith::{Context, Error, Nat, Result, Rng, prime};

use super::driver::{Images, Judge, Pair, drive};
use super::job::Job;
use super::rings::{STREAM, bounds_in};
use super::{GcdMethod, GcdRing};
use crate::domain::{Algebraic, Extension, Integers, NumberField, WordField};
use crate::integral::image;
use crate::representation::ResidueRing;
use crate::sparse::Sparse;
use crate::{FiniteField, Ring, dense};

impl GcdRing for NumberField {
    // An inverse has a whole norm as its denominator.
    const KEEPS_UNITS: bool = true;

    fn gcd_of_primitive(
        &self,
        f: &Sparse<Algebraic>,
        g: &Sparse<Algebraic>,
        method: GcdMethod,
        ctx: &Context,
    ) -> Result<[Sparse<Algebraic>; 3]> {
        drive(self, &mut ModuloPrimes { field: self, rng: ctx.rng(STREAM) }, [f, g], method, ctx)
    }
}

struct ModuloPrimes<'a> {
    field: &'a NumberField,
    rng: Rng,
}

impl ModuloPrimes<'_> {
    /// Primes from a random start, without those that divide `denominator`.
    fn primes(&mut self, denominator: Nat) -> impl Iterator<Item = WordField> + use<> {
        let primes = prime::primes_below(self.rng.u64(1 << 49..1 << 50)).map(WordField::new);
        primes.filter(move |prime| prime.int(denominator.as_ibig()) != 0)
    }

    /// Most often a root of the defining polynomial, if it has one: each gcd keeps about half of the roots.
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
    let inverse = if c.denominator().is_one() { Some(1) } else { prime.inv(&prime.int(c.denominator().as_ibig())) };
    dense::scaled(prime, &image(prime, c.numerators()), &inverse.unwrap_or(0))
}

impl Images<Algebraic> for ModuloPrimes<'_> {
    fn bounds(&mut self, _: usize, pair: &Pair<'_, Algebraic>, ctx: &Context) -> Result<Vec<u64>> {
        for prime in self.primes(Algebraic::common_denominator(pair.polys.iter().flat_map(|f| f.coeffs()))) {
            if let Some(root) = self.root(&prime, ctx)? {
                let residue = |c: &Algebraic| dense::evaluate(&prime, &coordinates(&prime, c), &root);
                return bounds_in(&prime, pair, &residue, &mut self.rng, ctx);
            }
        }
        Err(Error::internal("the gcd ran out of primes"))
    }

    fn guess(&mut self, _: usize, job: &Job<'_, Algebraic>, judge: Judge<'_, Algebraic>, ctx: &Context) -> Result<()> {
        let (field, n) = (self.field, self.field.degree());
        // The result is a factor of the first operand times a factor of its cofactor's leading coefficient.
        // By Gauss's lemma it is integral times that operand's denominator, and has integer coordinates times T'(a) too.
        let [first, second, lead] = job.polys.map(|f| Algebraic::common_denominator(f.coeffs()));
        let scale = dense::scaled(&Integers, &dense::derivative(&Integers, field.defining()), first.as_ibig());
        let height = |f: &&Sparse<Algebraic>| f.coeffs().iter().map(|c| max_bits(c.numerators())).max().unwrap_or(0);
        let degrees: f64 = job.plan.degrees.iter().flatten().map(|&degree| degree as f64).sum();
        let heights = job.polys.iter().map(height).sum::<usize>() + max_bits(&scale);
        let most_bits = 2.0 * degrees + (heights + 4 * n * (max_bits(field.defining()) + 1) + 256) as f64;
        let mut known: Option<(Sparse<_>, IncrementalCrt)> = None;
        for prime in self.primes(first * second * lead) {
            let ring = Extension::new(prime, image(&prime, field.defining()));
            let polys = job.mapped(&ring, |c| ring.reduce(&coordinates(&prime, c)));
            let (local, support) = (Job { polys: polys.each_ref(), plan: job.plan }, known.as_ref().map(|k| &k.0));
            let Some(found) = local.run(&ring, support, &mut || ring.random(&mut self.rng), ctx)? else { break };
            let (support, lifted) = known.get_or_insert_with(|| (found.clone(), IncrementalCrt::new(n * found.len())));
            if support.monomials != found.monomials || lifted.modulus().bit_len() as f64 > most_bits {
                break;
            }
            let factor = ring.element(&scale);
            let padded = |c| ring.mul(c, &factor).into_iter().chain(std::iter::repeat(0)).take(n);
            lifted.add(prime.modulus(), &found.coeffs().iter().flat_map(padded).collect::<Vec<_>>());
            if max_bits(lifted.values()) + 24 <= lifted.modulus().bit_len() {
                let coeffs = lifted.values().chunks(n).map(|c| field.element(c.to_vec(), Nat::ONE)).collect();
                return judge(support.with_coeffs(field, coeffs)).map(drop);
            }
        }
        Ok(())
    }
}
