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
use crate::finite::subgroups::{Subgroup, chain, small_divisors};

/// The prime factors of p - 1 must be below this.
const SMOOTHNESS: u64 = 1 << 16;

pub fn factors<R: Representation>(ring: &R, f: R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let (field, primes) = (ring.field(), small_divisors(ring.field(), SMOOTHNESS));
    if field.degree() > 1 || primes.iter().map(|&prime| Nat::from(prime)).product::<Nat>() + Nat::ONE != field.order() {
        let message =
            format!("moenck needs a prime field GF(p) where every prime factor of p - 1 is below {SMOOTHNESS}");
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut integers = (1..).map(|n| field.small(n));
    let (chain, _) = chain(field, &primes, || integers.next().unwrap_or_else(|| field.one()), ctx)?;
    let basis = fixed_residues(&Quotient::new(ring, &f, ctx)?)?;
    ctx.explain(Algorithm::Moenck.name(), || {
        format!("{} factors are told apart along subgroups of the indices {primes:?}", basis.len())
    });
    let mut pieces = vec![f];
    for v in &basis {
        if pieces.len() < basis.len() {
            for piece in std::mem::take(&mut pieces) {
                separate(ring, &chain, piece, v, &mut pieces, ctx)?;
            }
        }
    }
    Ok(pieces)
}

/// Adds the divisors of f on which v has one value each.
fn separate<R: Representation>(
    ring: &R,
    chain: &[Subgroup<R::Elem>],
    f: R::Poly,
    v: &R::Poly,
    pieces: &mut Vec<R::Poly>,
    ctx: &Context,
) -> Result<()> {
    let zeros = ring.gcd(&f, v, ctx)?;
    let mut open = vec![(ring.quotient(&f, &zeros), v.clone(), chain)];
    pieces.extend(Some(zeros).filter(|zeros| ring.degree(zeros) > 0));
    while let Some((f, v, chain)) = open.pop() {
        if ring.degree(&f) == 0 {
            continue;
        }
        let quotient = Quotient::new(ring, &f, ctx)?;
        let v = quotient.reduce(&v);
        match chain.split_first().filter(|_| ring.degree(&v) > 0) {
            Some((group, lower)) => {
                open.extend(group.cosets(&quotient, &f, &v)?.into_iter().map(|(f, v)| (f, v, lower)))
            }
            None => pieces.push(f),
        }
    }
    Ok(())
}
