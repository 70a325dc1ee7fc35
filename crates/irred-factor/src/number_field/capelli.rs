//! Polynomials in a power of x: see [`crate::recombination::capelli`].

use irred_arith::integer::word_gcd;
use irred_arith::prime::is_prime_word;
use irred_arith::{Context, Result};
use irred_poly::Ring;
use irred_poly::domain::{Algebraic, NumberField, WordField};

use super::prime_ideal::PrimeIdeals;
use super::tuning;
use crate::recombination::capelli::PowerTest;

/// The greatest k for which f is a polynomial in x^k, or 0 for a constant.
pub(super) fn stride(field: &NumberField, f: &[Algebraic]) -> usize {
    (1..f.len()).filter(|&i| !field.is_zero(&f[i])).fold(0, |common, i| word_gcd(i as u64, common)) as usize
}

/// Whether a few prime ideals prove g(x^q) irreducible, for an irreducible g and a prime q.
pub(super) fn stays_irreducible(field: &NumberField, g: &[Algebraic], q: usize, ctx: &Context) -> Result<bool> {
    let primes = (1..).step_by(q).filter(|&p| p >= tuning::FIRST_PRIME && is_prime_word(p));
    let mut ideals = PrimeIdeals::new(field, primes.map(WordField::new));
    let mut next_image = |_| ideals.next(ctx).map(|ideal| Some((ideal.residue_field, ideal.image(g)?))).transpose();
    let mut images = (0..tuning::capelli_ideals(g.len() - 1)).filter_map(&mut next_image);
    let mut test = PowerTest::new(q);
    let witness = test.find_witness(&mut images, 1, tuning::CAPELLI_ODDS, ctx)?;
    Ok(witness.inspect(|&p| test.explain_witness(g.len() - 1, p, ctx)).is_some())
}
