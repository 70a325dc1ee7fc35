//! Moenck's deterministic method (1977) for a prime p where p - 1 has only small prime factors.
//!
//! The values of Berlekamp's residues are told apart one digit of their discrete logarithms at a time. After the null
//! space, each takes at most as many gcds as the prime factors of p - 1 sum to.

use irred_arith::{Context, Error, ErrorKind, Nat, Result};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring};

use super::berlekamp::fixed_residues;
use crate::Algorithm;
use crate::finite::quotient::Quotient;

/// The prime factors of p - 1 must be below this.
const SMOOTHNESS: u64 = 1 << 16;

/// The group of units.
struct Units<E> {
    order: Nat,
    /// The prime factors of the order, with repetition.
    primes: Vec<u64>,
    generator: E,
}

fn units<F: FiniteField>(field: &F, ctx: &Context) -> Result<Units<F::Elem>> {
    let order = field.order() - Nat::ONE;
    let (mut rest, mut primes) = (order.clone(), Vec::new());
    for divisor in 2..SMOOTHNESS {
        while &rest % divisor == 0 {
            rest /= divisor;
            primes.push(divisor);
        }
        if rest.is_one() {
            break;
        }
    }
    if !rest.is_one() || field.degree() > 1 {
        let message =
            format!("moenck needs a prime field GF(p) where every prime factor of p - 1 is below {SMOOTHNESS}");
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut generator = field.one();
    while primes.chunk_by(|a, b| a == b).any(|run| field.is_one(&field.pow(&generator, &(&order / run[0])))) {
        ctx.check()?;
        field.add_assign(&mut generator, &field.one());
    }
    Ok(Units { order, primes, generator })
}

pub fn factors<R: Representation>(ring: &R, f: R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let units = units(ring.field(), ctx)?;
    let basis = fixed_residues(&Quotient::new(ring, &f, ctx)?)?;
    ctx.explain(Algorithm::Moenck.name(), || {
        format!("{} factors are told apart along subgroups of the indices {:?}", basis.len(), units.primes)
    });
    let mut pieces = vec![f];
    for v in &basis {
        if pieces.len() < basis.len() {
            for piece in std::mem::take(&mut pieces) {
                separate(ring, &units, piece, v, &mut pieces, ctx)?;
            }
        }
    }
    Ok(pieces)
}

/// Adds the divisors of f on which v has one value each.
fn separate<R: Representation>(
    ring: &R,
    units: &Units<R::Elem>,
    f: R::Poly,
    v: &R::Poly,
    pieces: &mut Vec<R::Poly>,
    ctx: &Context,
) -> Result<()> {
    let (field, zeros) = (ring.field(), ring.gcd(&f, v, ctx)?);
    // Each divisor comes with the logarithm of v modulo the product of the first `level` primes, and with that product.
    let mut open = vec![(ring.quotient(&f, &zeros), 0, Nat::ZERO, Nat::ONE)];
    pieces.extend(Some(zeros).filter(|zeros| ring.degree(zeros) > 0));
    while let Some((mut rest, level, logarithm, index)) = open.pop() {
        if ring.degree(&rest) == 0 {
            continue;
        }
        let quotient = Quotient::new(ring, &rest, ctx)?;
        let v = quotient.reduce(v);
        let Some(&prime) = units.primes.get(level).filter(|_| ring.degree(&v) > 0) else {
            pieces.push(rest);
            continue;
        };
        let exponent = &units.order / (&index * prime);
        let (power, step) = (quotient.power(&v, &exponent)?, field.pow(&units.generator, &(&units.order / prime)));
        let mut value = field.pow(&units.generator, &(&logarithm * &exponent));
        for digit in 0..prime {
            ctx.check()?;
            let part = ring.gcd(&rest, &ring.sub(&power, &ring.constant(value.clone())), ctx)?;
            if ring.degree(&part) > 0 {
                rest = ring.quotient(&rest, &part);
                open.push((part, level + 1, &logarithm + &index * digit, &index * prime));
            }
            if ring.degree(&rest) == 0 {
                break;
            }
            value = field.mul(&value, &step);
        }
    }
    Ok(())
}
