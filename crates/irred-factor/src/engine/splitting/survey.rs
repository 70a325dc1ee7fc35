//! What the factors modulo primes show of a Galois group, before any field is built.

use irred_arith::lean::CollectVec;
use irred_arith::prime::{is_prime_word, primes_from};
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::domain::{Algebraic, NumberField, WordField};
use irred_poly::{Ring, dense, integral};

use super::{degree, reserve, saturating_lcm};
use crate::engine::Domain;
use crate::engine::domain::Simple;
use crate::finite;

/// Above this, some thousands of residues are seldom equal by chance.
const FIRST_PRIME: u64 = 1 << 31;
/// The cycle types that are looked at in any case.
const SAMPLES: usize = 12;
/// A group of order N has a chance of e^-16 to show no identity in 16 N Frobenius elements.
const TRIES_FOR_EACH_ELEMENT: usize = 16;

/// The parts that are not linear, over the base field as a simple extension.
pub struct Survey {
    base: NumberField,
    parts: Vec<Vec<Algebraic>>,
    /// Whether each Frobenius element so far has cycles of its own order alone on the part of the highest degree.
    looks_regular: bool,
}

impl Survey {
    /// The parts ascend by degree, and the last is not linear.
    pub fn new(domain: &Domain, parts: &super::Parts, ctx: &Context) -> Result<Self> {
        let base = match &domain.0.simple {
            Simple::Algebraic(field) => field.clone(),
            _ => NumberField::new(&[Int::ZERO, Int::ONE]),
        };
        let parts = parts.iter().filter(|(g, _)| degree(g) > 1);
        let parts = parts.map(|(g, _)| Ok(domain.typed(&base, g, ctx)?.to_dense(&base, 0))).try_collect_vec()?;
        Ok(Self { base, parts, looks_regular: true })
    }

    /// Whether all that was seen fits a field that one root generates.
    pub fn one_root_may_suffice(&self) -> bool {
        self.looks_regular
    }

    /// The first prime with an ideal of degree one modulo which the parts have distinct linear factors alone. One ideal
    /// in N does, for a group of order N (Chebotarev), so a long search also shows that the field is too large.
    pub fn splitting_prime(&mut self, ctx: &Context) -> Result<u64> {
        let roots = self.parts.iter().map(|g| g.len() - 1).sum();
        // A divisor of the group's order.
        let mut divisor = self.parts.iter().fold(1, |lcm, g| saturating_lcm(lcm, g.len() as u64 - 1));
        let (mut tries, mut found) = (0, None);
        for prime in primes_from(FIRST_PRIME) {
            ctx.check()?;
            let least = divisor.max((tries / TRIES_FOR_EACH_ELEMENT) as u64);
            reserve(least as f64 * self.base.degree() as f64, roots, ctx)?;
            if let Some(first) = found.filter(|_| tries >= SAMPLES) {
                ctx.explain("frobenius", || {
                    format!("the degree is a multiple of {divisor}, and all roots exist modulo {first}")
                });
                return Ok(first);
            }
            let Some(types) = self.cycle_types(&WordField::new(prime), &ctx.quiet())? else { continue };
            let order = types.iter().flatten().fold(1, |lcm, &length| saturating_lcm(lcm, length as u64));
            divisor = types.iter().fold(saturating_lcm(divisor, order), |d, t| saturating_lcm(d, alternating_order(t)));
            self.looks_regular &= types.last().into_iter().flatten().all(|&length| length as u64 == order);
            found = found.or((order == 1).then_some(prime));
            tries += 1;
        }
        Err(irred_arith::Error::internal("the primes ran out"))
    }

    /// The degrees of each part's factors modulo an ideal of degree one, if there is one that keeps the roots apart.
    fn cycle_types(&self, field: &WordField, ctx: &Context) -> Result<Option<Vec<Vec<usize>>>> {
        let generator = finite::roots(field, &integral::image(field, self.base.defining()), ctx)?;
        let Some(point) = generator.iter().filter(|(_, count)| *count == 1).map(|(root, _)| *root).min() else {
            return Ok(None);
        };
        let residue = |c: &Algebraic| {
            let inverse = field.inv(&field.int(Nat::as_ibig(c.denominator())))?;
            Some(field.mul(&dense::evaluate(field, &integral::image(field, c.numerators()), &point), &inverse))
        };
        let images: Option<Vec<Vec<u64>>> = self.parts.iter().map(|g| g.iter().map(residue).collect()).collect();
        let Some(images) = images else { return Ok(None) };
        if integral::repeated_degree(field, &dense::product(field, &images, ctx)?, ctx)? > 0 {
            return Ok(None);
        }
        let types = images.iter().map(|g| Ok(finite::degree_pattern(field, g, ctx)?.degrees()));
        types.try_collect_vec().map(Some)
    }
}

/// n! / 2 if a transitive group with an element of this cycle type holds A_n, and otherwise 1. It does if it is
/// primitive and has a cycle of a prime length that is at most 3 or below n - 2 (Jordan, 1873).
fn alternating_order(cycles: &[usize]) -> u64 {
    let n: usize = cycles.iter().sum();
    let is_witness = |&length: &usize| {
        // A power of the element is then this cycle alone.
        let is_alone = is_prime_word(length as u64) && cycles.iter().filter(|&other| other % length == 0).count() == 1;
        let is_primitive = 2 * length > n || is_prime_word(n as u64);
        is_alone && is_primitive && (length <= 3 || length + 2 < n)
    };
    if cycles.iter().any(is_witness) { (3..=n as u64).fold(1, u64::saturating_mul) } else { 1 }
}
