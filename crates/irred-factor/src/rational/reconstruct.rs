//! From monic p-adic divisors to factors over Z.

use irred_arith::integer::{BitTest, bits, max_bits};
use irred_arith::{Context, Int, Nat, Result, parallel};
use irred_poly::domain::Integers;
use irred_poly::integral::{div_exact, guess_from_monic};
use irred_poly::{Ring, dense};

use crate::hensel::Lifter;

/// The bits that [`guess_from_monic`] needs beyond the size of the coefficients.
pub(crate) const GUESS_BITS: usize = 21;

/// The factors found so far, each with the label of its p-adic divisor, and what they leave of the polynomial.
pub(crate) struct Division {
    pub(crate) factors: Vec<(usize, Vec<Int>)>,
    pub(crate) cofactor: Vec<Int>,
}

impl Division {
    /// Starts on a primitive f with f(0) not 0.
    pub(crate) fn new(f: &[Int]) -> Self {
        Self { factors: Vec::new(), cofactor: f.to_vec() }
    }

    /// Divides out those of the labelled monic `divisors` that are images of factors, as far as the modulus shows.
    pub(crate) fn attempt<'a>(
        &mut self,
        divisors: impl IntoIterator<Item = (usize, &'a Vec<Nat>)>,
        modulus: &Nat,
        ctx: &Context,
    ) -> Result<()> {
        let (constant, lead) = (&self.cofactor[0], &self.cofactor[self.cofactor.len() - 1]);
        let guess = |(label, monic): (usize, &Vec<Nat>)| {
            ctx.check()?;
            let guess = guess_from_monic(monic, modulus, lead);
            Ok(guess.filter(|g| Integers.div_exact(constant, &g[0]).is_some()).map(|g| (label, g)))
        };
        let guesses = parallel::map(modulus.bit_len() > 2048, divisors, guess);
        let guesses = guesses.into_iter().filter_map(Result::transpose).collect::<Result<_>>()?;
        self.divide(guesses, ctx)
    }

    /// Guesses are seldom wrong, so they are checked together.
    fn divide(&mut self, mut guesses: Vec<(usize, Vec<Int>)>, ctx: &Context) -> Result<()> {
        if guesses.is_empty() {
            return Ok(());
        }
        let product = dense::product(&Integers, &guesses.iter().map(|guess| &guess.1).collect::<Vec<_>>(), ctx)?;
        if let Some(cofactor) = div_exact(&self.cofactor, &product, ctx)? {
            self.cofactor = cofactor;
            self.factors.append(&mut guesses);
        } else if guesses.len() > 1 {
            let second_half = guesses.split_off(guesses.len() / 2);
            self.divide(guesses, ctx)?;
            self.divide(second_half, ctx)?;
        }
        Ok(())
    }
}

/// Estimates the modulus that recovers a factor, as if size were spread evenly over the roots.
pub(crate) struct Estimate {
    degree: usize,
    height: usize,
    lead: usize,
}

impl Estimate {
    pub(crate) fn new(f: &[Int]) -> Self {
        Self { degree: f.len() - 1, height: max_bits(f), lead: bits(&f[f.len() - 1]) - 1 }
    }

    /// The bits for a factor of this degree: as a multiple that leads as f does, or as fractions if that is less.
    pub(crate) fn bits(&self, degree: usize) -> usize {
        let share = self.height * degree / self.degree;
        share + (self.lead - self.lead * degree / self.degree).min(share) + 12
    }
}

/// The factors of f among the divisors in `lifter`, labelled by their places. Lifts until all are found, or the
/// modulus has `most_bits`.
pub(crate) fn reconstruct(
    f: &[Int],
    mut lifter: Lifter,
    most_bits: usize,
    step: &'static str,
    ctx: &Context,
) -> Result<Division> {
    let (mut division, estimate) = (Division::new(f), Estimate::new(f));
    let mut labels: Vec<usize> = (0..lifter.factors().len()).collect();
    loop {
        let known = division.factors.len();
        division.attempt(labels.iter().copied().zip(lifter.factors()), lifter.modulus(), ctx)?;
        for (label, _) in division.factors[known..].iter().rev() {
            if let Some(place) = labels.iter().position(|other| other == label) {
                labels.swap_remove(place);
                lifter.swap_remove(place);
            }
        }
        let bits = lifter.modulus().bit_len() - 1;
        let Some(longest) = lifter.factors().iter().map(Vec::len).max().filter(|_| bits < most_bits) else {
            return Ok(division);
        };
        let expected = estimate.bits(longest - 1);
        let wanted = if expected > bits { (expected + expected / 16).max(bits + bits / 4) } else { 2 * bits };
        let precision = lifter.precision_for(wanted.min(most_bits)).max(lifter.precision() + 1);
        lifter.lift(f, precision, ctx)?;
        ctx.explain(step, || format!("lifted {} candidates to {}", labels.len(), lifter.describe()));
    }
}
