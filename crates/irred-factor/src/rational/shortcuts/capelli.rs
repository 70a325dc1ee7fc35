//! Proofs that a root a of an irreducible g is no q-th power in Q(a), for a prime q. Then g(x^q) is irreducible, and
//! for odd q so is g at every x^(q^e) (Capelli, 1897).

use irred_arith::integer::{Signed, UnsignedAbs};
use irred_arith::{Context, Int, Result, parallel, prime};
use irred_poly::domain::WordField;
use irred_poly::integral::image;
use irred_poly::representation::{Representation, Task, power_mod};
use irred_poly::{FiniteField, Ring, dense};

use crate::rational::tuning;

/// The search for a proof, which can be taken up again.
pub(super) struct Capelli<'a> {
    g: &'a [Int],
    q: usize,
    last_prime: u64,
    /// The number of primes so far at which g had roots, all of them powers.
    doubts: usize,
}

impl<'a> Capelli<'a> {
    pub(super) fn new(g: &'a [Int], q: usize) -> Self {
        // Few roots are simple modulo a prime that is small beside the degree.
        Self { g, q, last_prime: (2 * g.len()).next_multiple_of(2 * q) as u64 + 1, doubts: 0 }
    }

    /// Whether the norm of a is no q-th power in Q.
    pub(super) fn by_norm(&self, ctx: &Context) -> bool {
        let (g, q) = (self.g, self.q);
        let ends = [&g[0], &g[g.len() - 1]];
        let common = Int::from(irred_arith::integer::gcd(ends[0], ends[1]));
        let is_power = |end: &Int| {
            let size = (end / &common).unsigned_abs();
            size.is_one() || (q < irred_arith::integer::bits(end) && size.nth_root(q).pow(q) == size)
        };
        let negative = g[0].is_negative() == (g.len() % 2 == 1);
        let proved = (q == 2 && negative) || !ends.into_iter().all(is_power);
        if proved {
            self.explain("its norm is none", ctx);
        }
        proved
    }

    /// Whether one of the next `count` primes p = 1 modulo q gives g a simple root that is no q-th power. Such a root
    /// lifts, and embeds Q(a) in the p-adic numbers with a as a unit that is no q-th power.
    pub(super) fn by_residues(&mut self, mut count: usize, ctx: &Context) -> Result<bool> {
        while count > 0 && self.doubts < tuning::CAPELLI_PATIENCE {
            let batch = count.min(if self.g.len() > tuning::PARALLEL_PRIMES_DEGREE { parallel::threads() } else { 1 });
            let candidates = (self.last_prime..).step_by(self.q.max(2)).skip(1);
            let primes: Vec<_> = candidates.filter(|&p| prime::is_prime_word(p)).take(batch).collect();
            for (&p, verdict) in primes.iter().zip(parallel::map(batch > 1, &primes, |&p| self.test(p, ctx))) {
                match verdict? {
                    Some(true) => {
                        self.explain(&format!("a simple root modulo {p} is none"), ctx);
                        return Ok(true);
                    }
                    Some(false) => self.doubts += 1,
                    None => {}
                }
                self.last_prime = p;
            }
            count -= batch;
        }
        Ok(false)
    }

    /// Whether some simple root modulo p is no power; nothing if there is no simple root but 0.
    fn test(&self, p: u64, ctx: &Context) -> Result<Option<bool>> {
        let field = WordField::new(p);
        let g = dense::monic(&field, &image(&field, self.g));
        if g.len() < 2 {
            return Ok(None);
        }
        let [character, fermat] = field.with_representation(g.len(), Powers { g: &g, q: self.q, p, ctx })?;
        let less_one = |power: &[u64]| dense::sub(&field, power, &[field.one()]);
        let roots = dense::gcd(&field, &g, &less_one(&fermat), ctx)?;
        if roots.len() == 1 {
            return Ok(None);
        }
        let repeated = dense::gcd(&field, &roots, &dense::derivative(&field, &g), ctx)?;
        let simple = dense::div_rem(&field, &roots, &repeated).0;
        Ok((simple.len() > 1).then(|| !dense::rem(&field, &less_one(&character), &simple).is_empty()))
    }

    fn explain(&self, reason: &str, ctx: &Context) {
        let (degree, q) = (self.g.len() - 1, self.q);
        ctx.explain("capelli", || {
            format!("degree {degree} stays irreducible at x^{q}: its root is no power with exponent {q}, as {reason}")
        });
    }
}

/// x^((p - 1) / q) and x^(p - 1) modulo g.
struct Powers<'a> {
    g: &'a [u64],
    q: usize,
    p: u64,
    ctx: &'a Context,
}

impl Task<u64> for Powers<'_> {
    type Output = Result<[Vec<u64>; 2]>;

    fn run<R: Representation<Elem = u64>>(self, ring: &R) -> Self::Output {
        let modulus = ring.modulus(&ring.pack(self.g.to_vec()));
        let x = ring.reduce(&modulus, &ring.x());
        let character = power_mod(ring, &modulus, &x, &((self.p - 1) / self.q as u64).into(), self.ctx)?;
        let fermat = power_mod(ring, &modulus, &character, &self.q.into(), self.ctx)?;
        Ok([&character, &fermat].map(|power| ring.unpack(power).into_owned()))
    }
}
