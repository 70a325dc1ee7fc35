//! Equal-degree factorization by traces (Cantor and Zassenhaus, 1981; von zur Gathen and Shoup, 1992).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Nat, Result, Rng, parallel};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring};

use super::frobenius::trace;
use super::quadratic;
use super::quotient::Quotient;
use super::subgroups::{Subgroup, chain, small_divisors};
use super::tuning::{CHARACTER_FACTORS, CHARACTER_PRIME, CHARACTER_SPREAD, FIELD_POWER_BITS};

/// The factors of a monic square-free f whose factors all have this degree. `image` is x^q modulo a multiple of f.
///
/// For r factors, expect O(log degree) compositions and O(log q log r) products. Where q - 1 has many small prime
/// factors, O(log q + log² r) products suffice.
pub fn equal_degree<R: Representation>(
    ring: &R,
    f: R::Poly,
    degree: usize,
    image: &R::Poly,
    ctx: &Context,
) -> Result<Vec<R::Poly>> {
    let (field, count) = (ring.field(), ring.degree(&f) / degree);
    if count <= 1 {
        return Ok(vec![f]);
    }
    let (mut rng, primes) = (ctx.rng(degree as u64), character_primes(field, count));
    let characters = (primes.len() > 1).then(|| chain(field, &primes, || field.random(&mut rng), ctx)).transpose()?;
    let values = if degree == 1 { ring.x() } else { ring.constant(field.zero()) };
    Splitter { ring, degree, characters, ctx }.split(f, image, &values, None, rng)
}

/// The prime factors of the order of a character that is worth using on this many factors.
fn character_primes<F: FiniteField>(field: &F, count: usize) -> Vec<u64> {
    if count < CHARACTER_FACTORS || !field.characteristic().bit(0) || field.order().bit_len() > FIELD_POWER_BITS {
        return Vec::new();
    }
    // A prime costs as many gcds, and saves powers.
    let mut primes = small_divisors(field, (2 + field.order().bit_len() as u64 / 4).min(CHARACTER_PRIME));
    let orders = primes.iter().scan(1, |order, prime| Some(std::mem::replace(order, *order * prime)));
    primes.truncate(orders.take_while(|&order| order < CHARACTER_SPREAD * count as u64).count());
    primes
}

struct Splitter<'a, R: Representation> {
    ring: &'a R,
    degree: usize,
    /// A chain of subgroups, and the exponent that maps the units into the first.
    characters: Option<(Vec<Subgroup<R::Elem>>, Nat)>,
    ctx: &'a Context,
}

/// A residue, with the place in the chain of the subgroup that holds its values.
type Character<P> = Option<(P, usize)>;
type Pieces<P> = Vec<(P, Character<P>)>;

impl<R: Representation> Splitter<'_, R> {
    /// `values` is congruent to a constant modulo each factor. It serves until those constants are all equal.
    fn split(
        &self,
        f: R::Poly,
        image: &R::Poly,
        values: &R::Poly,
        mut character: Character<R::Poly>,
        mut rng: Rng,
    ) -> Result<Vec<R::Poly>> {
        let Self { ring, degree, ctx, .. } = *self;
        if ring.degree(&f) <= degree {
            return Ok(vec![f]);
        }
        if ring.degree(&f) == 2
            && let [c, b, one] = &*ring.unpack(&f)
            && let Some(constants) = quadratic::split(ring.field(), [c, b], &mut rng, ctx)?
        {
            return Ok(constants.map(|c| ring.pack(vec![c, one.clone()])).into());
        }
        let quotient = Quotient::new(ring, &f, ctx)?;
        let image = if degree == 1 { ring.x() } else { quotient.reduce(image) };
        let mut values = quotient.reduce(values);
        while ring.degree(&values) == 0 {
            values = trace(&quotient, &image, 1, &quotient.random(&mut rng), degree)?;
        }
        let parts = loop {
            let mut parts = self.attempt(&quotient, &f, &values, character, &mut rng)?;
            if parts.len() > 1 {
                break parts;
            }
            character = parts.pop().and_then(|(_, character)| character);
        };
        let (large, parts) = (quotient.is_large(), parts.into_iter().map(|part| (part, rng.fork())));
        drop(quotient);
        let split = |((part, character), rng)| self.split(part, &image, &values, character, rng);
        parallel::map(large, parts, split).into_iter().try_fold(Vec::new(), |mut factors, found| {
            factors.extend(found?);
            Ok(factors)
        })
    }

    /// Non-constant parts of f, perhaps just one. A character is used up before the next is paid for.
    fn attempt(
        &self,
        quotient: &Quotient<R>,
        f: &R::Poly,
        values: &R::Poly,
        character: Character<R::Poly>,
        rng: &mut Rng,
    ) -> Result<Pieces<R::Poly>> {
        let ring = self.ring;
        let Some((chain, exponent)) = &self.characters else {
            let part = ring.gcd(f, &halver(quotient, values, rng)?, self.ctx)?;
            let parts = [ring.quotient(f, &part), part].into_iter().filter(|part| ring.degree(part) > 0);
            return Ok(parts.map(|part| (part, None)).collect());
        };
        let character = character.filter(|(_, level)| *level < chain.len());
        let (s, level) = match character.map(|(s, level)| (quotient.reduce(&s), level)) {
            Some((s, level)) if ring.degree(&s) > 0 => (s, level),
            _ => (quotient.power(&ring.add(values, &ring.constant(ring.field().random(rng))), exponent)?, 0),
        };
        Ok(chain[level].cosets(quotient, f, &s)?.into_iter().map(|(part, s)| (part, Some((s, level + 1)))).collect())
    }
}

/// A residue that vanishes modulo a random half of the factors, if `values` is a different constant modulo each.
pub fn halver<R: Representation>(quotient: &Quotient<R>, values: &R::Poly, rng: &mut Rng) -> Result<R::Poly> {
    let (ring, field) = (quotient.ring, quotient.ring.field());
    let random = ring.constant(field.random(rng));
    if field.characteristic().bit(0) {
        let character = quotient.power(&ring.add(values, &random), &(field.order() >> 1))?;
        return Ok(ring.sub(&character, &quotient.one()));
    }
    let scaled = if field.degree() == 1 { values.clone() } else { ring.mul(values, &random) };
    binary_trace(quotient, &scaled, field.degree())
}

/// a + a² + a⁴ + ..., with `count` terms.
pub fn binary_trace<R: Representation>(quotient: &Quotient<R>, a: &R::Poly, count: usize) -> Result<R::Poly> {
    let Quotient { ring, modulus, ctx, .. } = quotient;
    (1..count).try_fold(a.clone(), |sum, _| ctx.check().map(|()| ring.add(a, &ring.square_mod(modulus, &sum))))
}
