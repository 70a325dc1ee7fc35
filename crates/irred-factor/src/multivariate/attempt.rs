//! One try at lifting: its choices, and the ways in which it can fall short.

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Rng};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, Ring};

use super::tuning;
use crate::Algorithm;

/// Why an attempt gave no factors.
pub(super) enum Setback {
    /// The run ends.
    Stopped(Error),
    /// The coefficients of the main variable seem to have a common factor.
    Content,
    /// The image in the main variable is not square-free.
    NotSquarefree,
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

/// A uniform element other than 0.
pub(super) fn random_unit<F: FiniteField>(field: &F, rng: &mut Rng) -> F::Elem {
    loop {
        let element = field.random(rng);
        if !field.is_zero(&element) {
            return element;
        }
    }
}

/// How the factors of an image are lifted to all the variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LiftMethod {
    /// Densely, by total degree.
    Wang,
    /// The same at the origin, where the degree in the main variable is the total degree.
    AtOrigin,
    /// By sparse interpolation, one variable at a time.
    Zippel,
}

/// The independent streams of random choices of an attempt.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Point,
    Prime,
    Lifting,
}

/// How a polynomial in two or more variables is to be lifted.
#[derive(Clone)]
pub(super) struct Attempt<'a> {
    /// The number of attempts before this one. Choices widen with it.
    pub number: usize,
    pub lifting: LiftMethod,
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
    /// The degrees of all factors but the last, if another prime has shown them and the leading coefficient in the main
    /// variable is constant. Lifting then proves nothing, and only gives candidates.
    pub factor_degrees: Option<&'a [Vec<u64>]>,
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
        let mut others: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect_vec();
        others.order_by_key(|&var| degrees[var]);
        let p = u64::try_from(ring.characteristic()).unwrap_or(0);
        let separable = |&var: &usize| f.exponents_of(var).any(|e| !e.is_multiple_of(p));
        let cost = |var: usize| lifting_cost(&mut f.exponents_of(var), degrees[var], degrees);
        let costs = others.iter().copied().filter(separable).take(tuning::MAIN_CANDIDATES).map(|var| (cost(var), var));
        let main = costs.min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        others.retain(|&var| var != main);
        let automatic = algorithm == Algorithm::Auto;
        let lifting = if algorithm == Algorithm::Wang { LiftMethod::Wang } else { LiftMethod::Zippel };
        let dense = tuning::is_dense(f.len(), degrees, &|| f.total_degree());
        Some(Self {
            number: 0,
            lifting,
            automatic,
            main,
            others,
            degrees,
            terms: f.len(),
            dense,
            factor_degrees: None,
            ctx,
        })
    }

    /// The same attempt by [`LiftMethod::AtOrigin`], with this main variable.
    pub fn at_origin(&self, main: usize) -> Self {
        let mut attempt = Self { lifting: LiftMethod::AtOrigin, automatic: false, main, ..self.clone() };
        attempt.others.iter_mut().filter(|var| **var == main).for_each(|var| *var = self.main);
        attempt
    }

    /// The degree in `var`, which fits a dense image.
    pub fn degree(&self, var: usize) -> usize {
        self.degrees[var] as usize
    }

    /// A generator that differs between attempts and between streams.
    pub fn rng(&self, stream: Stream) -> Rng {
        self.ctx.rng((self.number as u64) << 32 | stream as u64)
    }

    /// Adds a sentence to the explanation.
    pub fn explain(&self, text: impl FnOnce() -> String) {
        let algorithm = match self.lifting {
            LiftMethod::Wang | LiftMethod::AtOrigin => Algorithm::Wang,
            LiftMethod::Zippel => Algorithm::Zippel,
        };
        self.ctx.explain(algorithm.name(), text);
    }
}

/// The work of sparse lifting if the main variable, of degree d, has these exponents in the t terms: about
/// `images * sum(t + d e (d + e)) + d^2` over the degrees e of the other variables.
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
