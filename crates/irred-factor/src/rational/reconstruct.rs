//! From monic p-adic divisors to factors over Z.

use irred_arith::integer::{BitTest, bits, max_bits};
use irred_arith::lean::CollectVec;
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
        let guesses = guesses.into_iter().filter_map(Result::transpose).try_collect_vec()?;
        self.divide(guesses, ctx)
    }

    /// Divides by the product of the guesses, which are seldom wrong, and by each half of them if that fails.
    fn divide(&mut self, mut guesses: Vec<(usize, Vec<Int>)>, ctx: &Context) -> Result<()> {
        if guesses.is_empty() {
            return Ok(());
        }
        let product = dense::product(&Integers, &guesses.iter().map(|guess| &guess.1).collect_vec(), ctx)?;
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

/// What is known of the p-adic cofactor of the candidates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rest {
    Unknown,
    /// It is a candidate too, with the label after the last. Any one candidate may be left to be the cofactor.
    Candidate,
}

/// The factors of f among the candidates in `lifter`, labelled by their indices. Lifts until all are found, or the
/// modulus has `most_bits`.
pub(crate) fn reconstruct(
    f: &[Int],
    lifter: Lifter,
    rest: Rest,
    most_bits: usize,
    step: &'static str,
    ctx: &Context,
) -> Result<TrialDivision> {
    let (estimate, count) = (HeightEstimate::new(f), lifter.factors().len());
    let rest_label = (rest == Rest::Candidate).then_some(count);
    let mut open = Candidates { lifter, labels: (0..count).collect_vec(), rest_label, division: TrialDivision::new(f) };
    loop {
        open.try_lifted(ctx)?;
        open.try_rest(ctx)?;
        let bits = open.lifter.modulus().bit_len() - 1;
        let Some(longest) = open.lifter.factors().iter().map(Vec::len).max().filter(|_| bits < most_bits) else {
            return Ok(open.division);
        };
        let wanted = tuning::next_guess_bits(bits, estimate.modulus_bits(longest - 1));
        let precision = open.lifter.precision_for(wanted.min(most_bits)).max(open.lifter.precision() + 1);
        open.lifter.lift(f, precision, ctx)?;
        ctx.explain(step, || format!("lifted {} candidates to {}", open.labels.len(), open.lifter.describe()));
    }
}

/// The p-adic divisors that are not yet confirmed.
struct Candidates {
    lifter: Lifter,
    labels: Vec<usize>,
    rest_label: Option<usize>,
    division: TrialDivision,
}

impl Candidates {
    fn remove(&mut self, index: usize) -> usize {
        self.lifter.swap_remove(index);
        self.labels.swap_remove(index)
    }

    fn try_lifted(&mut self, ctx: &Context) -> Result<()> {
        let known = self.division.factors.len();
        self.division.attempt(self.labels.iter().copied().zip(self.lifter.factors()), self.lifter.modulus(), ctx)?;
        for found in known..self.division.factors.len() {
            if let Some(index) = self.labels.iter().position(|&label| label == self.division.factors[found].0) {
                self.remove(index);
            }
        }
        Ok(())
    }

    /// The cofactor may have far smaller coefficients than the others. If so, the longest of those takes its role.
    fn try_rest(&mut self, ctx: &Context) -> Result<()> {
        let longest = (0..self.labels.len()).max_by_key(|&i| self.lifter.factors()[i].len());
        let (Some(label), Some(longest)) = (self.rest_label, longest) else { return Ok(()) };
        let (known, rest) = (self.division.factors.len(), self.lifter.cofactor(&self.division.cofactor, ctx)?);
        self.division.attempt([(label, &rest)], self.lifter.modulus(), ctx)?;
        if self.division.factors.len() > known {
            self.rest_label = Some(self.remove(longest));
        }
        Ok(())
    }
}
