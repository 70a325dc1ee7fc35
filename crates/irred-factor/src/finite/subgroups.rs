//! Telling factors apart by the discrete logarithm of a residue, one digit at a time (Moenck, 1977).

use irred_arith::{Context, Nat, Result};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring};

use super::quotient::Quotient;

/// A subgroup of the field's units, with one of prime index in it.
pub struct Subgroup<E> {
    /// That index.
    prime: u64,
    /// The order of the smaller group.
    smaller_order: Nat,
    /// The inverse of a generator of the larger group.
    step: E,
    /// That generator to the order of the smaller group.
    root: E,
}

/// The prime factors of q - 1 up to `bound`, rising and with repetition.
pub fn small_divisors<F: FiniteField>(field: &F, bound: u64) -> Vec<u64> {
    let (mut rest, mut primes) = (field.order() - Nat::ONE, Vec::new());
    for divisor in 2..=bound {
        while &rest % divisor == 0 {
            rest /= divisor;
            primes.push(divisor);
        }
        if rest.is_one() {
            break;
        }
    }
    primes
}

/// The chain of subgroups with these rising indices, whose product m divides q - 1, and (q - 1) / m.
///
/// `candidate` is asked for elements until the power of one has order m.
pub fn chain<F: FiniteField>(
    field: &F,
    primes: &[u64],
    mut candidate: impl FnMut() -> F::Elem,
    ctx: &Context,
) -> Result<(Vec<Subgroup<F::Elem>>, Nat)> {
    let mut order: Nat = primes.iter().map(|&prime| Nat::from(prime)).product();
    let index = (field.order() - Nat::ONE) / &order;
    let (mut generator, mut step) = loop {
        ctx.check()?;
        let power = field.pow(&candidate(), &index);
        let is_full = |run: &[u64]| !field.is_one(&field.pow(&power, &(&order / run[0])));
        if primes.chunk_by(|a, b| a == b).all(is_full)
            && let Some(inverse) = field.inv(&power)
        {
            break (power, inverse);
        }
    };
    let mut chain = Vec::new();
    for &prime in primes {
        ctx.check()?;
        order /= prime;
        let root = field.pow(&generator, &order);
        chain.push(Subgroup { prime, smaller_order: order.clone(), step: step.clone(), root });
        (generator, step) = (field.pow(&generator, &prime.into()), field.pow(&step, &prime.into()));
    }
    Ok((chain, index))
}

impl<E: Clone> Subgroup<E> {
    /// Splits f, the modulus of `quotient`, by the cosets of the values that the residue s has in the larger group.
    ///
    /// Each part comes with a multiple of s whose values there lie in the smaller group. Factors where s has no value
    /// in the larger group stay in the last part. Costs one power, and fewer gcds than the index.
    pub fn cosets<R: Representation<Elem = E>>(
        &self,
        quotient: &Quotient<R>,
        f: &R::Poly,
        s: &R::Poly,
    ) -> Result<Vec<(R::Poly, R::Poly)>> {
        let (ring, field, ctx) = (quotient.ring, quotient.ring.field(), quotient.ctx);
        let (mut rest, power) = (f.clone(), quotient.power(s, &self.smaller_order)?);
        let (mut parts, mut value, mut scale) = (Vec::new(), field.one(), field.one());
        for _ in 1..self.prime {
            ctx.check()?;
            let difference = ring.sub(&power, &ring.constant(value.clone()));
            let part = ring.gcd(&rest, &difference, ctx)?;
            if ring.degree(&part) == ring.degree(&rest) {
                break;
            } else if ring.degree(&part) > 0 {
                rest = ring.quotient(&rest, &part);
                parts.push((part, ring.mul(s, &ring.constant(scale.clone()))));
            }
            (value, scale) = (field.mul(&value, &self.root), field.mul(&scale, &self.step));
        }
        parts.push((rest, ring.mul(s, &ring.constant(scale))));
        Ok(parts)
    }
}
