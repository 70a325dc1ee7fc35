//! Capelli's test over Q, from the cheapest proof to the dearest: see [`crate::recombination::capelli`].

use irred_arith::integer::{self, Signed, UnsignedAbs};
use irred_arith::{Context, Int, Nat, Result, prime};
use irred_poly::domain::WordField;
use irred_poly::integral::image;

use crate::finite;
use crate::rational::local::LocalFactorization;
use crate::rational::primes::GoodPrimes;
use crate::rational::tuning;
use crate::recombination::DegreeSet;
use crate::recombination::capelli::{Evidence, PowerTest, STEP};

/// The search for a proof that g(x^q) is irreducible, for an irreducible g with a root b and a prime q.
pub(super) struct Capelli<'a> {
    g: &'a [Int],
    q: usize,
    test: PowerTest,
    /// The last prime that is 1 modulo q and was tried, and how many were.
    last_prime: u64,
    tried: usize,
    /// The fewest factors of g modulo a prime, if any were counted.
    local_factors: Option<usize>,
    /// Whether those had one large degree at each prime.
    looks_galois: bool,
}

impl<'a> Capelli<'a> {
    pub(super) fn new(g: &'a [Int], q: usize) -> Self {
        Self { g, q, test: PowerTest::new(q), last_prime: 1, tried: 0, local_factors: None, looks_galois: true }
    }

    fn degree(&self) -> usize {
        self.g.len() - 1
    }

    /// The degrees that a factor of g(x^q) can have: multiples of deg g, since the field of its root contains Q(b).
    pub(super) fn degrees(&self) -> DegreeSet {
        DegreeSet::multiples(self.degree(), self.degree() * self.q)
    }

    /// Whether there is a proof that is cheaper than factoring g(x^q) modulo a prime.
    pub(super) fn before_factoring(&mut self, ctx: &Context) -> Result<bool> {
        let _timer = ctx.timed(STEP);
        let (degree, q) = (self.degree(), self.q);
        if self.norm_is_no_power() {
            self.test.explain(degree, || "its norm is none".to_owned(), ctx);
            return Ok(true);
        }
        if self.by_all_factors(tuning::capelli_full_primes(degree, q), ctx)? {
            return Ok(true);
        }
        let count = tuning::capelli_first_primes(degree, q, self.local_factors, self.looks_galois);
        self.by_small_factors(count, tuning::CAPELLI_FIRST_ODDS, ctx)
    }

    /// Whether there is a proof that is cheaper than recombining these local factors of g(x^q), or of its reversal.
    pub(super) fn before_lifting(&mut self, local: &LocalFactorization, ctx: &Context) -> Result<bool> {
        let _timer = ctx.timed(STEP);
        let is_inflated = |h: &Vec<Nat>| h.iter().enumerate().all(|(i, c)| i % self.q == 0 || c.is_zero());
        if local.lifter.factors().iter().any(is_inflated) {
            self.test.explain(self.degree(), || "a local factor stays irreducible".to_owned(), ctx);
            return Ok(true);
        }
        let count = tuning::capelli_primes(self.degree(), local.count()).max(self.tried + tuning::CAPELLI_LAST_PRIMES);
        self.by_small_factors(count, tuning::CAPELLI_ODDS, ctx)
    }

    /// Whether N(b) = (-1)^(deg g) g(0) / lc(g) is no q-th power in Q.
    fn norm_is_no_power(&self) -> bool {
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
    fn by_all_factors(&mut self, count: usize, ctx: &Context) -> Result<bool> {
        let mut primes = GoodPrimes::new(self.g);
        for _ in 0..count {
            let (field, image) = primes.next(ctx)?;
            let pattern = finite::degree_pattern(&field, &image, &ctx.quiet())?;
            self.local_factors = Some(pattern.degrees().len().min(self.local_factors.unwrap_or(usize::MAX)));
            self.looks_galois &= matches!(pattern.parts[..], [(_, degree)] if degree > tuning::CAPELLI_SMALL_DEGREE);
            for (part, degree) in pattern.parts {
                if self.test.examine_part(&field, part, degree, ctx)? == Evidence::NoPower {
                    self.test.explain_witness(self.degree(), field.prime(), ctx);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Tries the factors of small degree modulo primes that are 1 modulo q, until the primes are `count` in all or the
    /// odds against a root that is no power reach `most_odds`.
    fn by_small_factors(&mut self, count: usize, most_odds: f64, ctx: &Context) -> Result<bool> {
        let (degree, batch) = (self.degree(), tuning::capelli_batch(self.degree()));
        let candidates = (self.last_prime..).step_by(self.q).skip(1);
        let primes = candidates.filter(|&p| prime::is_prime_word(p)).take(count.saturating_sub(self.tried));
        let mut images = primes.map(|p| {
            (self.last_prime, self.tried) = (p, self.tried + 1);
            let field = WordField::new(p);
            Ok((field, image(&field, self.g)))
        });
        let witness = self.test.find_witness(&mut images, batch, most_odds, ctx)?;
        Ok(witness.inspect(|&p| self.test.explain_witness(degree, p, ctx)).is_some())
    }
}
