//! Proofs that a root a of an irreducible g is no q-th power in Q(a), for a prime q. Then g(x^q) is irreducible
//! (Capelli, 1897).
//!
//! A simple factor h of g modulo p lifts, and embeds Q(a) in a p-adic field with the residue field of h. If x is a unit
//! and no q-th power modulo h, then a is none in Q(a). By Chebotarev's theorem, a share of the primes shows this.

use irred_arith::integer::{self, Signed, UnsignedAbs};
use irred_arith::{Context, Int, Nat, Result, parallel, prime};
use irred_poly::domain::WordField;
use irred_poly::integral::image;
use irred_poly::representation::{Representation, Task, power_mod};
use irred_poly::{FiniteField, dense};

use crate::finite;
use crate::rational::degrees::DegreeSet;
use crate::rational::local::Local;
use crate::rational::primes::GoodPrimes;
use crate::rational::tuning;

const STEP: &str = "capelli";

/// The search for a proof.
pub(super) struct Capelli<'a> {
    g: &'a [Int],
    q: usize,
    last_prime: u64,
    /// Against the powers found so far being chance.
    odds: f64,
    /// The primes tried for residues.
    tried: usize,
    /// The fewest factors of g modulo a prime, if any were counted.
    local_factors: Option<usize>,
}

impl<'a> Capelli<'a> {
    pub(super) fn new(g: &'a [Int], q: usize) -> Self {
        Self { g, q, last_prime: 1, odds: 1.0, tried: 0, local_factors: None }
    }

    /// The degrees that a factor of g(x^q) can have, since its field contains Q(a).
    pub(super) fn degrees(&self) -> DegreeSet {
        DegreeSet::sums(std::iter::repeat_n(self.g.len() - 1, self.q))
    }

    /// Looks for a proof that is cheaper than factoring g(x^q) modulo a prime.
    pub(super) fn before_factoring(&mut self, ctx: &Context) -> Result<bool> {
        let _timer = ctx.timed(STEP);
        if self.by_norm() {
            return Ok(self.proved("its norm is none", ctx));
        }
        let (degree, q) = (self.g.len() - 1, self.q);
        if self.by_patterns(tuning::capelli_patterns(degree, q), ctx)? {
            return Ok(true);
        }
        self.by_residues(tuning::capelli_first_primes(degree, q, self.local_factors), tuning::CAPELLI_FIRST_ODDS, ctx)
    }

    /// Looks for a proof that is cheaper than recombining these local factors of g(x^q), or of its reversal.
    pub(super) fn before_lifting(&mut self, local: &Local, ctx: &Context) -> Result<bool> {
        let _timer = ctx.timed(STEP);
        let is_inflated = |h: &Vec<Nat>| h.iter().enumerate().all(|(i, c)| i % self.q == 0 || c.is_zero());
        if local.lifter.factors().iter().any(is_inflated) {
            return Ok(self.proved("a local factor stays irreducible", ctx));
        }
        let count =
            tuning::capelli_primes(self.g.len() - 1, local.count()).max(self.tried + tuning::CAPELLI_LAST_PRIMES);
        self.by_residues(count, tuning::CAPELLI_ODDS, ctx)
    }

    /// Whether the norm of a is no q-th power in Q.
    fn by_norm(&self) -> bool {
        let (g, q) = (self.g, self.q);
        let ends = [&g[0], &g[g.len() - 1]];
        let common = Int::from(integer::gcd(ends[0], ends[1]));
        let is_power = |end: &Int| {
            let size = (end / &common).unsigned_abs();
            size.is_one() || (q < integer::bits(end) && size.nth_root(q).pow(q) == size)
        };
        let negative = g[0].is_negative() == (g.len() % 2 == 1);
        (q == 2 && negative) || !ends.into_iter().all(is_power)
    }

    /// Tries all the factors modulo the first `count` good primes.
    fn by_patterns(&mut self, count: usize, ctx: &Context) -> Result<bool> {
        let mut primes = GoodPrimes::new(self.g);
        for _ in 0..count {
            let (field, image) = primes.next(ctx)?;
            let pattern = finite::degree_pattern(&field, &image, &ctx.quiet())?;
            self.local_factors = Some(pattern.degrees().len().min(self.local_factors.unwrap_or(usize::MAX)));
            for (g, degree) in pattern.parts {
                let units = Nat::from(field.prime()).pow(degree) - 1u8;
                if &units % self.q != 0 {
                    continue;
                }
                if field.with_representation(g.len(), Residues { g, units, q: self.q, splits: true, ctx })?
                    == Some(true)
                {
                    return Ok(self.proved_modulo(field.prime(), ctx));
                }
            }
        }
        Ok(false)
    }

    /// Tries primes until they are `count` in all, and gives up once those that found only powers make a proof unlikely: after
    /// them, a failure by chance would have odds of 1 in `odds`.
    fn by_residues(&mut self, count: usize, odds: f64, ctx: &Context) -> Result<bool> {
        let candidates = (self.last_prime..).step_by(self.q).skip(1);
        let mut primes =
            candidates.filter(|&p| prime::is_prime_word(p)).take(count.saturating_sub(self.tried)).peekable();
        let side_by_side = if self.g.len() > tuning::PARALLEL_PRIMES_DEGREE { 8 * parallel::threads() - 7 } else { 1 };
        while self.odds < odds && primes.peek().is_some() {
            let test = |p| (p, self.has_factor_where_none(p, ctx));
            for (p, verdict) in parallel::map(side_by_side > 1, primes.by_ref().take(side_by_side), test) {
                match verdict? {
                    Some(true) => return Ok(self.proved_modulo(p, ctx)),
                    Some(false) => self.odds *= self.q as f64,
                    None => {}
                }
                (self.last_prime, self.tried) = (p, self.tried + 1);
            }
        }
        Ok(false)
    }

    /// Whether x is no power modulo some simple factor of small degree modulo p, which is 1 modulo q; nothing if there
    /// is no such factor but x.
    fn has_factor_where_none(&self, p: u64, ctx: &Context) -> Result<Option<bool>> {
        let field = WordField::new(p);
        let g = dense::monic(&field, &image(&field, self.g));
        if g.len() < 2 {
            return Ok(None);
        }
        let units = Nat::from(p).pow(tuning::capelli_residue_degree(self.q)) - 1u8;
        field.with_representation(g.len(), Residues { g, units, q: self.q, splits: false, ctx })
    }

    fn proved_modulo(&self, p: u64, ctx: &Context) -> bool {
        self.proved(&format!("it is none in a residue field above {p}"), ctx)
    }

    fn proved(&self, reason: &str, ctx: &Context) -> bool {
        let (degree, q) = (self.g.len() - 1, self.q);
        ctx.explain(STEP, || {
            format!("degree {degree} stays irreducible at x^{q}: its root is no power with exponent {q}, as {reason}")
        });
        true
    }
}

/// The test of x modulo the simple factors of g that split in the field with this many `units`.
struct Residues<'a> {
    g: Vec<u64>,
    units: Nat,
    q: usize,
    /// Whether all factors of g are known to be simple and to split there.
    splits: bool,
    ctx: &'a Context,
}

impl Task<u64> for Residues<'_> {
    type Output = Result<Option<bool>>;

    fn run<R: Representation<Elem = u64>>(self, ring: &R) -> Self::Output {
        let Self { g, units, q, splits, ctx } = self;
        let power_less_one = |h: &R::Poly, exponent: &Nat| {
            let modulus = ring.modulus(h);
            let power = power_mod(ring, &modulus, &ring.reduce(&modulus, &ring.x()), exponent, ctx);
            power.map(|power| ring.sub(&power, &ring.constant(1)))
        };
        let (g, exponent) = (ring.pack(g), &units / q);
        let has_none = |h: &R::Poly| Ok(Some(ring.length(&power_less_one(h, &exponent)?) > 0));
        if splits {
            return has_none(&g);
        }
        let split = ring.gcd(&g, &power_less_one(&g, &units)?, ctx)?;
        if ring.degree(&split) == 0 {
            return Ok(None);
        }
        let slope = ring.pack(dense::derivative(ring.field(), &ring.unpack(&g)));
        let simple = ring.quotient(&split, &ring.gcd(&split, &slope, ctx)?);
        if ring.degree(&simple) == 0 { Ok(None) } else { has_none(&simple) }
    }
}
