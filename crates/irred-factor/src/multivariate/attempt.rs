//! One try at lifting: its choices, and the ways in which it can fall short.

use irred_arith::{Context, Error, Rng};
use irred_poly::Ring;
use irred_poly::sparse::Sparse;

use super::tuning;
use crate::Algorithm;

/// Why an attempt gave no factors.
pub(super) enum Setback {
    /// The run ends.
    Stopped(Error),
    /// The coefficients of the main variable seem to have a common factor.
    Content,
    /// The image in the main variable is not square-free.
    Repeated,
    /// The point or the prime was bad.
    Unlucky,
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// The result of a step that depends on random choices.
pub(super) type Trial<T> = Result<T, Setback>;

/// Gives up the attempt unless `lucky`.
pub(super) fn require(lucky: bool) -> Trial<()> {
    if lucky { Ok(()) } else { Err(Setback::Unlucky) }
}

/// How a polynomial in two or more variables is to be lifted.
#[derive(Clone)]
pub(super) struct Attempt<'a> {
    /// The number of attempts before this one. Choices widen with it.
    pub number: usize,
    /// `Wang` or `Zippel`.
    pub lifting: Algorithm,
    /// Whether the lifting may be changed to suit the field.
    pub automatic: bool,
    /// The variable that is never evaluated.
    pub main: usize,
    /// The other variables that occur, by ascending degree.
    pub others: Vec<usize>,
    /// The degree in every variable, over the field of the input.
    pub degrees: &'a [u64],
    /// The number of terms, over the field of the input.
    pub terms: usize,
    /// See [`tuning::is_dense`].
    pub dense: bool,
    pub ctx: &'a Context,
}

impl<'a> Attempt<'a> {
    /// The first attempt, or `None` if every derivative of f vanishes.
    pub fn first<R: Ring>(
        ring: &R,
        f: &Sparse<R::Elem>,
        degrees: &'a [u64],
        algorithm: Algorithm,
        ctx: &'a Context,
    ) -> Option<Self> {
        let mut others: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect();
        others.sort_by_key(|&var| degrees[var]);
        let p = u64::try_from(ring.characteristic()).unwrap_or(0);
        let separable = |&var: &usize| f.exponents_of(var).any(|e| !e.is_multiple_of(p));
        let cost = |var: usize| lifting_cost(&mut f.exponents_of(var), degrees[var], degrees);
        let costs = others.iter().copied().filter(separable).map(|var| (cost(var), var));
        let main = costs.min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        others.retain(|&var| var != main);
        let (automatic, lifting) = match algorithm {
            Algorithm::Auto => (true, Algorithm::Zippel),
            named => (false, named),
        };
        let dense = tuning::is_dense(f.len(), degrees, &|| f.total_degree());
        Some(Self { number: 0, lifting, automatic, main, others, degrees, terms: f.len(), dense, ctx })
    }

    /// The degree in `var`, which fits a dense image.
    pub fn degree(&self, var: usize) -> usize {
        self.degrees[var] as usize
    }

    /// A generator that differs between attempts and between purposes.
    pub fn rng(&self, purpose: u64) -> Rng {
        self.ctx.rng((self.number as u64) << 32 | purpose)
    }

    /// Adds a sentence to the explanation.
    pub fn explain(&self, text: impl FnOnce() -> String) {
        self.ctx.explain(self.lifting.name(), text);
    }
}

/// An estimate of the work of sparse lifting when the main variable has these exponents.
fn lifting_cost(exponents: &mut dyn ExactSizeIterator<Item = u64>, degree: u64, degrees: &[u64]) -> f64 {
    let (terms, d) = (exponents.len(), degree as f64);
    let others = || degrees.iter().filter(|&&e| e > 0).map(|&e| e as f64);
    if others().count() == 2 {
        return d;
    }
    // The images that a factor needs grow with the share of the terms that have one power of the variable.
    let mut counts = [0u32; 64];
    exponents.take(tuning::SAMPLED_TERMS).for_each(|e| counts[(e % 64) as usize] += 1);
    let share = f64::from(counts.into_iter().max().unwrap_or(0)) / terms.min(tuning::SAMPLED_TERMS) as f64;
    let images = 1.0 + share * (terms as f64).sqrt();
    let image_cost = |e: f64| terms as f64 + tuning::LIFT_COST * d * e * (d + e);
    images * (others().map(image_cost).sum::<f64>() - image_cost(d)) + tuning::UNIVARIATE_COST * d * d
}
