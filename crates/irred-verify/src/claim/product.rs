//! That the factors are distinct, and multiply to the input.

use std::collections::HashSet;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::fraction::Fraction;
use crate::algebra::{Field, Ring};
use crate::budget::Footprint;
use crate::error::{Result, require};
use crate::limits;

const UNEQUAL: &str = "the factors do not multiply to the input";

/// A factor and its multiplicity, which is not 0.
pub type Power = (Fraction, i64);

/// No factor is a constant multiple of another. They are compared monic, or primitive with a positive rational lead.
pub fn check_distinct(field: &Field, factors: &[Power]) -> Result<()> {
    let (mut seen, _scope) = (HashSet::new(), field.budget().scope());
    for (factor, _) in factors {
        let lead = factor.numerator.terms.values().next_back().map_or(&[][..], Vec::as_slice);
        let is_normalised = matches!(lead, [c] if c.is_one() || !field.is_finite() && *c > IBig::ZERO);
        require(is_normalised, "a factor is not normalised")?;
        field.budget().keep(factor.bytes())?;
        let primitive = Fraction::new(field, factor.numerator.clone(), lead[0].clone())?.numerator;
        require(seen.insert(primitive), "a factor is listed twice")?;
    }
    Ok(())
}

/// input × (the factors of negative multiplicity) = unit × divisor × (the other factors).
pub fn check_product(field: &Field, [input, divisor, unit]: [&Fraction; 3], factors: &[Power]) -> Result<()> {
    require(!divisor.is_zero(), "the divisor is 0")?;
    require(!unit.is_zero() || factors.is_empty(), "0 has no factors")?;
    let with_sign = |sign: i64| {
        let chosen = factors.iter().filter(move |(_, multiplicity)| multiplicity.signum() == sign);
        chosen.map(|(factor, multiplicity)| (factor, multiplicity.unsigned_abs()))
    };
    check_multiplicities(field, input, with_sign(1))?;
    check_multiplicities(field, divisor, with_sign(-1))?;
    let _scope = field.budget().scope();
    let most_terms = limits::partial_terms(input.numerator.terms.len().saturating_mul(divisor.numerator.terms.len()));
    let left = field.budget().kept(product(field, [(input, 1)].into_iter().chain(with_sign(-1)), most_terms)?)?;
    let right = product(field, [(unit, 1), (divisor, 1)].into_iter().chain(with_sign(1)), most_terms)?;
    require(left == right, UNEQUAL)
}

/// A quick refusal of absurd multiplicities in `f`. By Hajós's lemma, a root other than 0 of multiplicity e needs more
/// than e terms, unless e reaches the characteristic.
fn check_multiplicities<'a>(
    field: &Field,
    f: &Fraction,
    powers: impl Iterator<Item = (&'a Fraction, u64)>,
) -> Result<()> {
    let (degrees, terms) = (f.numerator.degrees(), f.numerator.terms.len() as u64);
    let may_wrap = field.is_finite() && degrees.iter().any(|&degree| IBig::from(degree) >= *field.characteristic());
    for (Fraction { numerator: g, denominator }, exponent) in powers {
        let fits = g.degrees().iter().zip(&degrees).all(|(own, &whole)| own.saturating_mul(exponent) <= whole);
        let is_monomial = g.terms.len() == 1 && g.terms.values().all(|c| *c == field.one()) && denominator.is_one();
        require(fits && (is_monomial || may_wrap || exponent == 1 || exponent < terms), UNEQUAL)?;
    }
    Ok(())
}

/// The product of one or more powers, by a balanced tree.
fn product<'a>(
    field: &Field,
    powers: impl Iterator<Item = (&'a Fraction, u64)>,
    most_terms: usize,
) -> Result<Fraction> {
    let budget = field.budget();
    let power = |(base, exponent): (&Fraction, u64)| {
        budget.reserve(base.bytes())?;
        (0..exponent.bit_len() - 1).rev().try_fold(base.clone(), |power, bit| {
            let square = power.mul(field, &power, most_terms)?;
            if exponent.bit(bit) { square.mul(field, base, most_terms) } else { Ok(square) }
        })
    };
    let scope = budget.scope();
    let mut level = budget.store(powers.map(power))?;
    drop(scope);
    while level.len() > 1 {
        let _scope = budget.scope();
        let mut parts = budget.kept(level)?.into_iter();
        let mut next_pair = || {
            let f = parts.next()?;
            Some(if let Some(g) = parts.next() { f.mul(field, &g, most_terms) } else { Ok(f) })
        };
        level = budget.store(std::iter::from_fn(&mut next_pair))?;
    }
    Ok(level.swap_remove(0))
}
