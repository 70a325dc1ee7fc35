//! Moenck's deterministic method (1977) for a prime p where p - 1 has only small prime factors.
//!
//! The values of each element of Berlekamp's basis are told apart one digit of their discrete logarithms at a time.
//! That takes at most as many gcds as the prime factors of p - 1 sum to.

use irred_arith::{Context, Error, ErrorKind, Nat, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::berlekamp::berlekamp_basis;
use crate::Algorithm;
use crate::finite::subgroups::{Subgroup, SubgroupChain, small_prime_factors_of_units};

/// The prime factors of p - 1 must be below this.
const SMOOTHNESS: u64 = 1 << 16;

pub fn factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let primes = small_prime_factors_of_units(ring, SMOOTHNESS);
    let smooth_part: Nat = primes.iter().map(|&prime| Nat::from(prime)).product();
    if ring.field_degree() > 1 || smooth_part + Nat::ONE != *ring.order() {
        let message =
            format!("moenck needs a prime field GF(p) where every prime factor of p - 1 is below {SMOOTHNESS}");
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut candidate = 0;
    let mut next_integer = || {
        candidate += 1;
        ring.small(&[candidate])
    };
    let chain = SubgroupChain::new(ring, &primes, &mut next_integer, ctx)?;
    let basis = berlekamp_basis(&ResidueRing::new(ring, &f, ctx)?)?;
    ctx.explain(Algorithm::Moenck.name(), || {
        format!("{} factors are told apart along subgroups of the indices {primes:?}", basis.len())
    });
    let mut pieces = vec![f];
    for v in &basis {
        if pieces.len() < basis.len() {
            for piece in std::mem::take(&mut pieces) {
                split_by_values(ring, &chain.subgroups, piece, v, &mut pieces, ctx)?;
            }
        }
    }
    Ok(pieces)
}

/// Adds the divisors of f on which v has one value each.
fn split_by_values(
    ring: &dyn PolyRing,
    subgroups: &[Subgroup],
    f: Poly,
    v: &Poly,
    pieces: &mut Vec<Poly>,
    ctx: &Context,
) -> Result<()> {
    let zeros = ring.gcd(&f, v, ctx)?;
    let mut open = vec![(ring.div_exact(&f, &zeros), v.clone(), subgroups)];
    pieces.extend(Some(zeros).filter(|zeros| ring.degree(zeros) > 0));
    while let Some((f, v, subgroups)) = open.pop() {
        if ring.degree(&f) == 0 {
            continue;
        }
        let residues = ResidueRing::new(ring, &f, ctx)?;
        let v = residues.reduce(&v);
        match subgroups.split_first().filter(|_| ring.degree(&v) > 0) {
            Some((group, lower)) => {
                open.extend(group.split_by_cosets(&residues, &f, &v)?.into_iter().map(|(f, v)| (f, v, lower)))
            }
            None => pieces.push(f),
        }
    }
    Ok(())
}
