//! From monic p-adic divisors to factors over Z.

use irred_arith::integer::{BitTest, bits, max_bits};
use irred_arith::{Context, Int, Nat, Result, parallel};
use irred_poly::domain::Integers;
use irred_poly::integral::{div_exact, guess_from_monic};
use irred_poly::{Ring, dense};

use super::tuning;
use crate::hensel::Lifter;

/// The bits that [`guess_from_monic`] needs beyond the size of the coefficients.
pub(crate) const GUESS_BITS: usize = 21;

/// The factors found so far, each with the label of its p-adic divisor, and what they leave of the polynomial.
pub(crate) struct TrialDivision {
    pub(crate) factors: Vec<(usize, Vec<Int>)>,
    pub(crate) cofactor: Vec<Int>,
}

impl TrialDivision {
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
        let guesses = parallel::map(modulus.bit_len() > tuning::PARALLEL_GUESS_BITS, divisors, guess);
        let guesses = guesses.into_iter().filter_map(Result::transpose).collect::<Result<_>>()?;
        self.divide(guesses, ctx)
    }

    /// Divides by the product of the guesses, which are seldom wrong, and by each half of them if that fails.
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
pub(crate) struct HeightEstimate {
    degree: usize,
    height_bits: usize,
    lead_bits: usize,
}

impl HeightEstimate {
    pub(crate) fn new(f: &[Int]) -> Self {
        Self { degree: f.len() - 1, height_bits: max_bits(f), lead_bits: bits(&f[f.len() - 1]) - 1 }
    }

    /// The bits that recover a factor g of this degree: as lc(f) g / lc(g), or as fractions g / lc(g) if that is less.
    pub(crate) fn modulus_bits(&self, degree: usize) -> usize {
        let share = self.height_bits * degree / self.degree;
        share + (self.lead_bits - self.lead_bits * degree / self.degree).min(share) + tuning::ESTIMATE_SLACK_BITS
    }
}

/// The factors of f among the divisors in `lifter`, labelled by their indices. Lifts until all are found, or the
/// modulus has `most_bits`.
pub(crate) fn reconstruct(
    f: &[Int],
    mut lifter: Lifter,
    most_bits: usize,
    step: &'static str,
    ctx: &Context,
) -> Result<TrialDivision> {
    let (mut division, estimate) = (TrialDivision::new(f), HeightEstimate::new(f));
    let mut labels: Vec<usize> = (0..lifter.factors().len()).collect();
    loop {
        let known = division.factors.len();
        division.attempt(labels.iter().copied().zip(lifter.factors()), lifter.modulus(), ctx)?;
        for (label, _) in division.factors[known..].iter().rev() {
            if let Some(index) = labels.iter().position(|other| other == label) {
                labels.swap_remove(index);
                lifter.swap_remove(index);
            }
        }
        let bits = lifter.modulus().bit_len() - 1;
        let Some(longest) = lifter.factors().iter().map(Vec::len).max().filter(|_| bits < most_bits) else {
            return Ok(division);
        };
        let wanted = tuning::next_guess_bits(bits, estimate.modulus_bits(longest - 1));
        let precision = lifter.precision_for(wanted.min(most_bits)).max(lifter.precision() + 1);
        lifter.lift(f, precision, ctx)?;
        ctx.explain(step, || format!("lifted {} candidates to {}", labels.len(), lifter.describe()));
    }
}
