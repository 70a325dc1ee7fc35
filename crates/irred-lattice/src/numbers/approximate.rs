//! Simultaneous Diophantine approximation: Lenstra, Lenstra and Lovász (1982), proposition 1.39.

use irred_arith::integer::Abs;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Rational, Result};

use crate::matrix::{IntMatrix, log2};
use crate::{Settings, reduce};

/// A positive q, and for each of the n numbers x a p, with |q x - p| ≤ `epsilon`.
///
/// The proposition's weight on q guarantees one below about 2^(n (n + 1) / 4) / epsilon^n. Larger weights, which ask for
/// a smaller q, are tried first, each at the cost of a reduction in dimension n + 1. Fails unless epsilon is positive.
pub fn approximate(numbers: &[Rational], epsilon: &Rational, ctx: &Context) -> Result<(Int, Vec<Int>)> {
    if *epsilon <= Rational::ZERO {
        return Err(Error::invalid(format!("epsilon must be positive, and it is {epsilon}")));
    }
    let numerators = |q: &Int| {
        let products = numbers.iter().map(|x| x * q);
        products.map(|x| Some(x.round()).filter(|p| (&x - p).abs() <= *epsilon)).collect::<Option<Vec<Int>>>()
    };
    if let Some(numerators) = numerators(&Int::ONE) {
        return Ok((Int::ONE, numerators));
    }
    let count = numbers.len();
    // -log2 epsilon.
    let fineness = log2(epsilon.denominator().as_ibig()) - log2(epsilon.numerator());
    // The common denominator always works, so there is no use in asking for more.
    let enough: f64 = numbers.iter().map(|x| log2(x.denominator().as_ibig())).sum::<f64>() * 2.0 + 2.0;
    let (mut bits, mut step) = ((count as f64 * (fineness - 1.0) + fineness).min(enough) as usize, 1);
    loop {
        ctx.reserve((count * count) as f64 * (24.0 + bits as f64 / 4.0), "the lattice of approximations")?;
        // Rounding the numbers to this many bits is lost beside the weight 2^-bits of q.
        let (weight, unit) = (Int::ONE << 32, Int::ONE << (bits + 32));
        let axis = |i: usize| (0..=count).map(|j| if i == j { unit.clone() } else { Int::ZERO }).collect_vec();
        let mut rows: IntMatrix = (1..=count).map(axis).collect_vec();
        rows.push(
            [weight.clone()].into_iter().chain(numbers.iter().map(|x| (x.fract() * &unit).round())).collect_vec(),
        );
        let basis = reduce(rows, &Settings::default(), &ctx.quiet())?.basis;
        let mut denominators: Vec<Int> = basis.iter().map(|row| (&row[0] / &weight).abs()).collect_vec();
        denominators.order();
        for q in denominators.into_iter().filter(|q| !q.is_zero()) {
            ctx.check()?;
            if let Some(numerators) = numerators(&q) {
                return Ok((q, numerators));
            }
        }
        (bits, step) = (bits + step, step + step.div_ceil(2));
    }
}
