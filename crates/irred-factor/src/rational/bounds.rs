//! Bounds on the factors of a polynomial.

use irred_arith::integer::{SquareRoot, max_bits};
use irred_arith::{Context, Int, Nat, Result};

/// The Euclidean norm of f, rounded up. By Landau's inequality (1905) it bounds the Mahler measure of f, and so of
/// every factor of f in Z\[x\]. One squaring for each coefficient.
pub fn landau(f: &[Int]) -> Nat {
    let square = f.iter().fold(Nat::ZERO, |sum, c| sum + c.sqr());
    if square.is_zero() { square } else { (square - 1u8).sqrt() + 1u8 }
}

/// A bound on the coefficients of every factor of f in Z\[x\] of at most this degree: the middle binomial coefficient
/// times [`landau`] (Mignotte, 1974). Quadratic in the degree. Fails only when stopped.
pub fn mignotte(f: &[Int], degree: usize, ctx: &Context) -> Result<Nat> {
    let degree = degree.min(f.len().saturating_sub(1));
    (0..degree / 2).try_fold(landau(f), |bound, i| ctx.check().map(|()| bound * (degree - i) / (i + 1)))
}

/// A bound on the bits of [`mignotte`]. It also holds for lc(f) g / lc(g), where g is a factor.
pub(crate) fn mignotte_bits(f: &[Int], degree: usize) -> usize {
    degree + max_bits(f) + f.len().ilog2() as usize / 2 + 1
}
