//! The way in and out for polynomials in one variable. On tiny inputs it is much of the cost, so it allocates little.

use irred_arith::{AsLimbs, Context, Result};
use irred_poly::{Flat, Ring};

use super::Domain;
use super::solver::Coefficients;
use super::tuning::LARGE_POWER;

/// The user's variable that occurs in the inputs, if there is exactly one.
pub(super) fn only_variable(domain: &Domain, inputs: &[&Flat]) -> Option<usize> {
    let occurs = |&var: &usize| inputs.iter().any(|f| f.numerator.exponents_of(var).any(|e| e > 0));
    let mut occurring = (0..domain.variables(inputs[0])).filter(occurs);
    occurring.next().filter(|_| occurring.next().is_none())
}

/// The [`only_variable`] of inputs that are not 0, unless a large power of it divides one of them: the sparse methods
/// remove that for free.
pub(super) fn dense_variable(domain: &Domain, inputs: &[&Flat]) -> Option<usize> {
    let valuation = |f: &Flat, var| f.numerator.exponent(f.numerator.len() - 1, var);
    only_variable(domain, inputs).filter(|&var| inputs.iter().all(|f| valuation(f, var) < LARGE_POWER))
}

/// The coefficients of `f`, in which no variable occurs but `var`, as [`Coefficients::enter`] would give them.
pub(super) fn enter_dense<C: Coefficients>(
    coefficients: &C,
    domain: &Domain,
    f: &Flat,
    var: usize,
    ctx: &Context,
) -> Result<Vec<C::Elem>> {
    let (ring, degree) = (coefficients.ring(), f.numerator.degree(var));
    let words = domain.characteristic().limb_count().max(1) * domain.degree();
    ctx.reserve_dense(degree as f64, 8 * words)?;
    if domain.generators() > 0 {
        return Ok(coefficients.enter(domain, f, ctx)?.to_dense(ring, var));
    }
    let mut dense = vec![ring.zero(); degree as usize + usize::from(!f.numerator.is_zero())];
    for (exponent, c) in f.numerator.exponents_of(var).zip(f.numerator.coeffs()) {
        dense[exponent as usize] = ring.int(c);
    }
    Ok(dense)
}
