//! Thresholds and cost models. They pick the route, never the answer.

use irred_arith::integer::max_bits;
use irred_arith::{Int, Rational, parallel};

use crate::recombination::Method;

/// The degree from which primes are tried side by side.
const PARALLEL_PRIMES_DEGREE: usize = 128;

/// The bits of a modulus from which factors are guessed side by side.
pub(super) const PARALLEL_GUESS_BITS: usize = 2048;

/// The bits that are added to an estimate of the modulus that recovers a factor.
pub(super) const ESTIMATE_SLACK_BITS: usize = 12;

/// The bits by which the leading coefficient exceeds the constant before x becomes 1/x.
pub(super) const REVERSAL_BITS: usize = 16;

/// The length up to which a Taylor shift runs without polling for cancellation.
pub(super) const UNPOLLED_SHIFT_LENGTH: usize = 1024;

/// The bits of the final modulus from which single local factors are tried on the way.
pub(super) const EARLY_FACTOR_BITS: usize = 200;

/// The degree from which cyclotomic factors and a centre of symmetry are looked for.
pub(super) const SHAPE_DEGREE: usize = 16;

/// The number of local factors up to which all subsets are searched.
const FEW_FACTORS: usize = 16;

/// The odds against chance at which Capelli's test takes a root for a power, before and after local factors are found.
pub(super) const CAPELLI_FIRST_ODDS: f64 = 15.0;
pub(super) const CAPELLI_ODDS: f64 = 256.0;

/// The least number of primes that Capelli's test tries once local factors are found.
pub(super) const CAPELLI_LAST_PRIMES: usize = 6;

/// The degree up to which complex roots are tried. Their proof needs at most 24.
pub(super) const COMPLEX_DEGREE: usize = 24;

/// The most bits of the leading coefficient times a root for complex roots. Their proof needs at most 53.
pub(super) const COMPLEX_BITS: usize = 34;

/// The degree up to which complex roots are tried even before the square-free decomposition.
pub(super) const COMPLEX_FIRST_DEGREE: usize = 12;

/// The degree up to which Musser's test runs on the stack. Its unreduced sums need at most 24.
pub(super) const MUSSER_DEGREE: usize = 16;

/// The gcds after which that test gives up. They cost about a quarter of factoring a reducible polynomial.
pub(super) fn musser_gcds(degree: usize) -> u32 {
    6 + 3 * degree as u32
}

/// The sweeps after which the iteration for complex roots is given up.
pub(super) const ABERTH_SWEEPS: usize = 24;

/// Where the search for a prime starts.
pub(super) fn first_prime(degree: usize) -> u64 {
    if degree < 32 { 11 } else { 2 }
}

/// How many numbers to skip after a prime p modulo which so many roots collide. The collisions fall about as 1 / p, so
/// the next few primes are no better.
pub(super) fn skip_after_collisions(p: u64, collisions: u64) -> u64 {
    p.min(1 << 32) * (collisions - 1).min(16) / 16
}

/// The primes whose DDFs are computed side by side.
pub(super) fn prime_batch(degree: usize) -> usize {
    if degree >= PARALLEL_PRIMES_DEGREE { parallel::threads().min(4) } else { 1 }
}

/// The CLDs that the first round asks for.
pub(super) struct CldBudget {
    pub(super) columns: usize,
    /// Further columns, which mostly serve to expose a false grouping before it is lifted.
    pub(super) spare_columns: usize,
    /// The bits above their bounds of all the columns together.
    pub(super) bits: usize,
}

pub(super) fn cld_budget(factors: usize, method: Method) -> CldBudget {
    if factors <= FEW_FACTORS && method != Method::Knapsack {
        return CldBudget { columns: 2 + factors / 8, spare_columns: 0, bits: factors + 4 };
    }
    // Each column adds a dimension, so a few long ones beat many short ones.
    CldBudget { columns: 4 + factors / 128, spare_columns: 4, bits: 64 + 4 * factors + factors * factors / 24 }
}

/// A precision that was reached for a multiple of the polynomial is kept if it has so many of the `wanted` useful bits.
pub(super) fn nearly_enough_bits(wanted: usize) -> usize {
    wanted - wanted / 4
}

/// The bits to which a block of this degree is lifted before it is taken to be false. That is short of Mignotte's
/// bound, and grows with the `present` precision from round to round.
pub(super) fn patience_bits(expected: usize, present: usize, degree: usize) -> usize {
    2 * expected.max(present) + degree + 32
}

/// The precision of a round that confirms so many `blocks` first, where their reconstruction is `expected` to need far
/// more than the `present` bits. The few outer CLDs that such a precision reaches often pass false blocks.
pub(super) fn confirmation_bits(factors: usize, blocks: usize, expected: usize, present: usize) -> Option<usize> {
    (factors <= FEW_FACTORS && blocks > 1 && expected > 8 * present).then_some(expected / 3)
}

/// The least columns of that round.
pub(super) const CONFIRMATION_COLUMNS: usize = 16;

/// Whether a centre of about so many bits is worth moving to the origin. It is not if that makes the coefficients much
/// longer, as it does when half the roots lie near the origin.
pub(super) fn moves_to_centre(f: &[Int], centre_bits: usize) -> bool {
    2 * f.len() * centre_bits.saturating_sub(4) <= 3 * max_bits(f)
}

/// The bits of the modulus for the next guess at a factor, after a failure at `bits`.
pub(super) fn next_guess_bits(bits: usize, expected: usize) -> usize {
    if expected > bits { (expected + expected / 16).max(bits + bits / 4) } else { 2 * bits }
}

/// The most subsets of one size that are cheaper than the knapsack.
pub(super) fn subset_budget(factors: usize) -> f64 {
    (factors as f64).powi(3).max(1.3e4)
}

/// The nanoseconds of a product modulo a small prime and a polynomial of degree n.
fn product_cost(n: usize) -> f64 {
    100.0 + 30.0 * n as f64
}

/// The nanoseconds of the knapsack.
fn knapsack_cost(factors: usize) -> f64 {
    if factors <= FEW_FACTORS { 0.0 } else { (factors as f64).powi(3) * (20.0 + factors as f64 / 8.0) }
}

/// What the cost models need of a distinct-degree factorization.
#[derive(Clone, Copy)]
pub(super) struct DdfShape {
    pub(super) prime: u64,
    pub(super) factors: usize,
    pub(super) largest_degree: usize,
}

/// The primes that a survey has met so far.
#[derive(Clone, Copy)]
pub(super) struct SurveyEffort {
    pub(super) tried: usize,
    /// The last of the tried ones that told nothing new.
    pub(super) in_vain: usize,
    /// Those that divide the discriminant.
    pub(super) rejected: usize,
}

/// The nanoseconds from a DDF to the factors of f.
pub(super) fn finishing_cost(f: &[Int], DdfShape { factors, largest_degree, .. }: DdfShape) -> f64 {
    let n = f.len() - 1;
    // The lift has to pass the bounds on the CLDs at one end, which are about the first coefficients there.
    let end = f.len().min(3);
    let words = 1.0 + max_bits(&f[..end]).min(max_bits(&f[f.len() - end..])) as f64 / 64.0;
    let products = (factors as f64).log2() * product_cost(n - largest_degree) + product_cost(n);
    16.0 * words * products + knapsack_cost(factors)
}

/// Whether the DDF modulo one more prime is cheap beside the work that it could save.
pub(super) fn another_prime_pays(
    f: &[Int],
    best: DdfShape,
    SurveyEffort { tried, in_vain, rejected }: SurveyEffort,
) -> bool {
    if best.largest_degree == 1 && in_vain > 0 {
        // The roots are most likely rational.
        return false;
    }
    let n = f.len() - 1;
    let products = (best.largest_degree as f64 * (best.prime as f64).log2()).min(6.0 * (n as f64).sqrt());
    let ddf_cost = (12.0 + products + 4.0 * rejected as f64 / tried as f64) * product_cost(n);
    // Patience falls quickly while nothing changes, since many polynomials split alike modulo all primes.
    (tried + in_vain * in_vain * (1 + in_vain / 3)) as f64 * ddf_cost < finishing_cost(f, best) / 5.0
}

/// The number of primes for Capelli's test on a polynomial of this degree that cost less than a knapsack.
pub(super) fn capelli_primes(degree: usize, factors: usize) -> usize {
    (knapsack_cost(factors) / (25.0 * product_cost(degree))) as usize
}

/// The number of primes that Capelli's test tries before g(x^q) is factored, given the local factors of g. If those have
/// had one large degree at each prime, as in a large Galois field, few primes have the small factors that it needs.
pub(super) fn capelli_first_primes(degree: usize, q: usize, factors: Option<usize>, looks_galois: bool) -> usize {
    let least = (q as f64 * ((degree * q) as f64).sqrt() / if looks_galois { 8.0 } else { 2.0 }) as usize;
    factors.map_or(0, |factors| least.max(capelli_primes(degree, q * factors)))
}

/// Local factors of one degree above this count as large.
pub(super) const CAPELLI_SMALL_DEGREE: usize = 4;

/// The primes that Capelli's test tries side by side.
pub(super) fn capelli_batch(degree: usize) -> usize {
    if degree >= PARALLEL_PRIMES_DEGREE { 8 * parallel::threads() - 7 } else { 1 }
}

/// The number of primes at which Capelli's test takes all local factors. They are likely to give a proof unless the
/// Galois group has few elements of high order.
pub(super) fn capelli_full_primes(degree: usize, q: usize) -> usize {
    if degree == 1 || degree * q <= COMPLEX_DEGREE { 0 } else { 2 }
}

/// The number of local factors from which small factors are looked for one by one.
const PROBED_FACTORS: usize = 64;

/// Lovász's factor for the lattice of a small factor.
pub(super) fn probe_delta() -> Rational {
    Rational::from_parts(3.into(), 4u8.into())
}

/// The lattice in which the true factor above one local factor is looked for.
#[derive(Clone, Copy)]
pub(super) struct ProbeSize {
    /// The most degree and the most bits of the true factor.
    pub(super) degree: usize,
    pub(super) height_bits: usize,
    /// The bits of a modulus at which no other vector is that short, but by rare chance.
    pub(super) modulus_bits: usize,
}

/// The time that the search for small factors may still spend. Each success earns more.
pub(super) struct ProbeBudget {
    nanoseconds: f64,
    /// The largest local degree, which is most likely that of a true factor.
    largest_degree: usize,
    /// The bits that a true factor is expected to stay below.
    height_bits: usize,
}

impl ProbeBudget {
    /// For f with local factors of these rising degrees, if those look like the factors of many random polynomials:
    /// some are linear, and some are not. One factor with a small Galois group has equal local degrees.
    pub(super) fn new(f: &[Int], degrees: &[usize]) -> Option<Self> {
        let largest_degree = *degrees.last().filter(|&&largest| largest > 1 && degrees.len() >= PROBED_FACTORS)?;
        // A random polynomial has one root on average, so the roots count the true factors.
        let factors = degrees.iter().take_while(|&&degree| degree == 1).count();
        let share = max_bits(f) / factors.max((f.len() - 1) / largest_degree);
        let budget = Self {
            nanoseconds: knapsack_cost(degrees.len()) / 8.0,
            largest_degree,
            height_bits: share + share / 2 + 4,
        };
        (8 * factors >= PROBED_FACTORS && budget.affords(2)).then_some(budget)
    }

    /// A random polynomial has a local factor of at least a third of its degree, 19 times in 20.
    pub(super) fn size(&self, local_degree: usize) -> ProbeSize {
        let degree = (3 * local_degree).min(self.largest_degree).max(local_degree);
        let determinant_bits = (degree + 1) * (self.height_bits + 2 + degree / 16) + 12;
        ProbeSize { degree, height_bits: self.height_bits, modulus_bits: determinant_bits.div_ceil(local_degree) }
    }

    /// The bits of a modulus at which a true factor is read off as fractions.
    pub(super) fn guess_bits(&self) -> usize {
        2 * self.height_bits + 24
    }

    fn cost(&self, local_degree: usize) -> f64 {
        let ProbeSize { degree, height_bits, .. } = self.size(local_degree);
        5000.0 + 3.0 * ((degree + 1) as f64).powi(3) * height_bits as f64
    }

    pub(super) fn affords(&self, local_degree: usize) -> bool {
        2.0 * self.cost(local_degree) <= self.nanoseconds
    }

    pub(super) fn record(&mut self, local_degree: usize, found: bool) {
        self.nanoseconds += self.cost(local_degree) * if found { 1.0 } else { -1.0 };
    }
}
