//! Equal-degree factorization (EDF) by traces (Cantor and Zassenhaus, 1981; von zur Gathen and Shoup, 1992).
//!
//! The trace to GF(q) of a random residue is a *separator*: a random constant modulo each factor. A character of those
//! constants sorts the factors into classes, and gcds bring the classes out.

use irred_arith::integer::{self, BitTest};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng, parallel};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::frobenius::{Frobenius, prefers_prime_field, pth_power_cost, trace, x_to_p};
use super::quadratic;
use super::subgroups::{SubgroupChain, small_prime_factors_of_units};
use super::tuning::{
    CHARACTER_FACTORS, CHARACTER_VALUES_PER_FACTOR, FIELD_POWER_BITS, character_prime_bound, free_separator_cost,
};

/// The factors of a monic square-free f whose factors all have this degree, given x^q modulo a multiple of f.
///
/// For r factors, expect O(log degree) compositions and O(log q log r) products. Where q - 1 has many small prime
/// factors, O(log q + log² r) products suffice.
pub fn edf(ring: &dyn PolyRing, f: Poly, degree: usize, frobenius_x: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    edf_with(ring, f, degree, frobenius_x, None, ctx)
}

/// A source of random separators that needs no trace.
#[derive(Clone, Copy)]
pub struct FreeSeparators<'a> {
    /// The most coefficients of one.
    pub length: usize,
    pub draw: &'a (dyn Fn(&mut Rng) -> Poly + Sync),
}

/// [`edf`], with those separators wherever reducing one is cheaper than a trace.
pub fn edf_with(
    ring: &dyn PolyRing,
    f: Poly,
    degree: usize,
    frobenius_x: &Poly,
    free: Option<FreeSeparators>,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    debug_assert!(ring.degree(&f).is_multiple_of(degree));
    let count = ring.degree(&f) / degree;
    if count <= 1 {
        return Ok(vec![f]);
    }
    let mut rng = ctx.rng(degree as u64);
    let chain = match &character_primes(ring, count)[..] {
        [] | [_] => None,
        primes => Some(SubgroupChain::new(ring, primes, &mut || ring.random(1, &mut rng), ctx)?),
    };
    let separator = if degree == 1 { ring.x() } else { ring.zero() };
    Edf { ring, degree, chain, free, ctx }.split(Class { product: f, character: None }, frobenius_x, &separator, rng)
}

/// The prime factors of the order of a character that is worth using on this many factors.
fn character_primes(ring: &dyn PolyRing, count: usize) -> Vec<u64> {
    let bits = ring.order().bit_len();
    if count < CHARACTER_FACTORS || ring.is_binary() || bits > FIELD_POWER_BITS {
        return Vec::new();
    }
    let mut primes = small_prime_factors_of_units(ring, character_prime_bound(bits));
    let orders = primes.iter().scan(1, |order, prime| Some(std::mem::replace(order, *order * prime)));
    primes.truncate(orders.take_while(|&order| order < CHARACTER_VALUES_PER_FACTOR * count as u64).count());
    primes
}

struct Edf<'a> {
    ring: &'a dyn PolyRing,
    degree: usize,
    /// The values of a character of higher order than 2, if one is used.
    chain: Option<SubgroupChain>,
    free: Option<FreeSeparators<'a>>,
    ctx: &'a Context,
}

/// Factors that have not been told apart yet.
struct Class {
    product: Poly,
    character: Option<Character>,
}

/// A residue whose values modulo the factors lie in the subgroup at this `level` of the chain.
struct Character {
    residue: Poly,
    level: usize,
}

impl Edf<'_> {
    /// The factors of `class`. `separator` serves until it is the same constant modulo them all.
    fn split(&self, class: Class, frobenius_x: &Poly, separator: &Poly, mut rng: Rng) -> Result<Vec<Poly>> {
        let Self { ring, degree, ctx, .. } = *self;
        if ring.degree(&class.product) <= degree {
            return Ok(vec![class.product]);
        }
        if ring.degree(&class.product) == 2 && quadratic::pays(ring) {
            return quadratic::factors(ring, class.product, &mut rng, ctx);
        }
        let residues = ResidueRing::new(ring, &class.product, ctx)?;
        let frobenius_x = if degree == 1 { ring.x() } else { residues.reduce(frobenius_x) };
        let mut separator = residues.reduce(separator);
        while ring.degree(&separator) == 0 {
            separator = self.new_separator(&residues, &frobenius_x, &mut rng)?;
        }
        let mut classes = vec![class];
        while classes.len() == 1 {
            classes = self.try_to_split(&residues, classes.remove(0), &separator, &mut rng)?;
        }
        let is_large = residues.is_large();
        drop(residues);
        let tasks = classes.into_iter().map(|class| (class, rng.fork()));
        let mut factors = Vec::new();
        for found in parallel::map(is_large, tasks, |(class, rng)| self.split(class, &frobenius_x, &separator, rng)) {
            factors.extend(found?);
        }
        Ok(factors)
    }

    fn new_separator(&self, residues: &ResidueRing, frobenius_x: &Poly, rng: &mut Rng) -> Result<Poly> {
        let (ring, k) = (self.ring, self.ring.field_degree());
        if let Some(free) = self.free {
            let trace_cost = Frobenius::cost(residues, pth_power_cost(residues), k, self.degree - 1);
            if free_separator_cost(ring, free.length, residues.degree) < trace_cost {
                return residues.ctx.check().map(|()| residues.reduce(&(free.draw)(rng)));
            }
        }
        trace(residues, frobenius_x, k, &ring.random(residues.degree, rng), self.degree)
    }

    /// The non-empty subclasses, perhaps just one. A character is used up before the next is paid for.
    fn try_to_split(
        &self,
        residues: &ResidueRing,
        class: Class,
        separator: &Poly,
        rng: &mut Rng,
    ) -> Result<Vec<Class>> {
        let (ring, f) = (self.ring, &class.product);
        let Some(chain) = &self.chain else {
            let half = ring.gcd(f, &random_zero_divisor(residues, separator, rng)?, self.ctx)?;
            let halves = [ring.div_exact(f, &half), half].into_iter().filter(|half| ring.degree(half) > 0);
            return Ok(halves.map(|product| Class { product, character: None }).collect_vec());
        };
        let unused = class.character.filter(|character| character.level < chain.subgroups.len());
        let (residue, level) = match unused.map(|character| (residues.reduce(&character.residue), character.level)) {
            Some((residue, level)) if ring.degree(&residue) > 0 => (residue, level),
            _ => (residues.pow(&ring.add(separator, &ring.random(1, rng)), &chain.cofactor)?, 0),
        };
        let cosets = chain.subgroups[level].split_by_cosets(residues, f, &residue)?;
        let class = |(product, residue)| Class { product, character: Some(Character { residue, level: level + 1 }) };
        Ok(cosets.into_iter().map(class).collect_vec())
    }
}

/// A residue that vanishes modulo a random half of the factors, if `separator` s is a different constant modulo each.
///
/// With a random constant c, it is (s + c)^((q-1)/2) - 1 for odd q, and the trace of c s to GF(2) for even q.
/// For a large k, the trace of c s to GF(p) takes the place of s.
pub fn random_zero_divisor(residues: &ResidueRing, separator: &Poly, rng: &mut Rng) -> Result<Poly> {
    let (ring, k) = (residues.ring, residues.ring.field_degree());
    let c = ring.random(1, rng);
    if prefers_prime_field(residues, 2) {
        let values = trace(residues, &x_to_p(residues)?, 1, &ring.mul(separator, &c), k)?;
        if ring.is_binary() {
            return Ok(values);
        }
        let shift = ring.element(&[integer::random_bits(ring.characteristic().bit_len() + 8, rng).into()], 1);
        return Ok(ring.sub(&residues.pow(&ring.add(&values, &shift), &(ring.characteristic() >> 1))?, &ring.one()));
    }
    if !ring.is_binary() {
        return Ok(ring.sub(&residues.pow(&ring.add(separator, &c), &(ring.order() >> 1))?, &ring.one()));
    }
    if k == 1 { Ok(separator.clone()) } else { binary_trace(residues, &ring.mul(separator, &c), k) }
}

/// a + a² + a⁴ + ..., with `count` terms.
pub fn binary_trace(residues: &ResidueRing, a: &Poly, count: usize) -> Result<Poly> {
    let ResidueRing { ring, modulus, ctx, .. } = residues;
    (1..count).try_fold(a.clone(), |sum, _| ctx.check().map(|()| ring.add(a, &modulus.square(&sum))))
}
