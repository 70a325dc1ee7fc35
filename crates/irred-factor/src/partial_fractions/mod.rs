//! Partial fractions in one variable, over the field of rational functions in the others.
//!
//! For an irreducible q with N / D = N / (C q^e), the fractions over the powers of q are the digits of N / C in base q.
//! Only C modulo q is inverted: the lowest digit is a = N / C modulo q, and then N becomes (N - a C) / q. Each of these
//! divisions is exact, which proves the digits.

use irred_arith::{Context, Error, ErrorKind, Result};
use irred_poly::Flat;

use crate::Algorithm;
use crate::engine::{self, Division, Domain};

/// A polynomial over a denominator that is free of the main variable.
pub type Scaled = [Flat; 2];

/// `numerator / factor^power`, where the numerator is not 0 and has a lower degree than the factor.
pub struct Fraction {
    /// In lowest terms.
    pub numerator: Scaled,
    /// An irreducible factor of the denominator.
    pub factor: Flat,
    /// At least 1.
    pub power: u64,
}

/// The polynomial part and the fractions of `num / den` in `var`, by canonical order of the factors and then by
/// ascending power. All numerators are in lowest terms.
///
/// # Errors
/// If `den` is 0, a result is too large, or the run is stopped.
pub fn decompose(
    domain: &Domain,
    [num, den]: [&Flat; 2],
    var: usize,
    ctx: &Context,
) -> Result<(Scaled, Vec<Fraction>)> {
    let Division { scale, quotient, .. } = domain.divide(num, den, var, ctx)?;
    let polynomial = lowest_terms(domain, [quotient, scale], ctx)?;
    let mut factors = engine::factor(domain, den, Algorithm::Auto, ctx)?.factors;
    factors.retain(|(factor, _)| factor.numerator.degree(var) > 0);
    let mut fractions = Vec::new();
    for (done, (factor, multiplicity)) in factors.iter().enumerate() {
        ctx.progress("partial fractions", done, factors.len())?;
        let found = over_powers(domain, [num, den], (factor, multiplicity.unsigned_abs()), var, ctx)?;
        fractions.extend(found.into_iter().rev());
    }
    Ok((polynomial, fractions))
}

/// The fractions over the powers of q, highest first.
fn over_powers(
    domain: &Domain,
    [num, den]: [&Flat; 2],
    (q, multiplicity): (&Flat, u64),
    var: usize,
    ctx: &Context,
) -> Result<Vec<Fraction>> {
    let (mul, modulus) = (|f: &Flat, g: &Flat| domain.mul(f, g, ctx), domain.pow(q, multiplicity, ctx)?);
    let numerator = domain.divide(num, &modulus, var, ctx)?;
    let Division { scale, remainder: cofactor, .. } =
        domain.divide(&domain.cofactor(den, &modulus, ctx)?, &modulus, var, ctx)?;
    // Modulo q^e, the quotient is rest / (denominator cofactor q^e).
    let [mut rest, mut denominator] = lowest_terms(domain, [mul(&numerator.remainder, &scale)?, numerator.scale], ctx)?;
    let shared = || Error::new(ErrorKind::Internal, "a factor of the denominator divides its cofactor");
    let [inverse, norm] = lowest_terms(domain, domain.inverse_mod(&cofactor, q, var, ctx)?.ok_or_else(shared)?, ctx)?;

    let mut fractions = Vec::new();
    for power in (1..=multiplicity).rev() {
        if rest.numerator.is_zero() {
            break;
        }
        let Division { scale, remainder, .. } = domain.divide(&mul(&rest, &inverse)?, q, var, ctx)?;
        let [digit, scale] = lowest_terms(domain, [remainder, mul(&scale, &norm)?], ctx)?;
        let next = domain.cofactor(&domain.sub(&mul(&rest, &scale)?, &mul(&digit, &cofactor)?), q, ctx)?;
        let common = mul(&denominator, &scale)?;
        if !digit.numerator.is_zero() {
            let [_, digit, denominator] = domain.gcd_cofactors(digit, denominator, ctx)?;
            fractions.push(Fraction { numerator: [digit, mul(&denominator, &scale)?], factor: q.clone(), power });
        }
        [rest, denominator] = if power > 1 { lowest_terms(domain, [next, common], ctx)? } else { [next, common] };
    }
    Ok(fractions)
}

/// With no common factor, and with 1 in place of a constant denominator.
fn lowest_terms(domain: &Domain, [num, den]: Scaled, ctx: &Context) -> Result<Scaled> {
    let [_, num, den] = domain.gcd_cofactors(num, den, ctx)?;
    if domain.is_constant(&den) {
        return Ok([domain.cofactor(&num, &den, ctx)?, Flat::constant(den.nvars(), 1)]);
    }
    Ok([num, den])
}
