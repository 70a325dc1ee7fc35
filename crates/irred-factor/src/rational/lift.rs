//! The factorization modulo a prime, lifted to a power of it.

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result};

use crate::hensel::Lifter;

/// The monic factors of f modulo `prime^precision` that reduce to `factors`, in the same order. Those are all the
/// monic irreducible factors of f modulo the prime, with their multiplicities. O(M(n k) log r), as [`Lifter::lift`].
///
/// # Errors
/// If the precision is 0, the prime divides the leading coefficient, a factor is repeated, or time or memory runs out.
pub fn lift(
    f: &[Int],
    prime: &Nat,
    factors: Vec<(Vec<Nat>, usize)>,
    precision: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Nat>>> {
    if precision == 0 {
        return Err(Error::invalid("the precision must be at least 1"));
    }
    if f.last().is_none_or(|lead| (lead % prime.as_ibig()).is_zero()) {
        return Err(Error::invalid(format!("{prime} divides the leading coefficient, so the factors do not lift")));
    }
    if factors.iter().any(|factor| factor.1 > 1) {
        return Err(Error::invalid(format!("a factor is repeated modulo {prime}, so the factors do not lift")));
    }
    ctx.reserve(precision as f64 * prime.bit_len() as f64, "Hensel lifting")?;
    let _timer = ctx.timed("hensel");
    let mut lifter = Lifter::new(prime.clone(), factors.into_iter().map(|factor| factor.0).collect_vec());
    while lifter.precision() < precision {
        lifter.step_towards(f, precision, ctx)?;
        ctx.explain("hensel", || format!("lifted to {}", lifter.describe()));
    }
    Ok(lifter.factors().to_vec())
}
