//! Factors over a finite field that is large enough for random points to be good.
//!
//! The variables are first scaled so that the point is (1, ..., 1). The bivariate `images` then show how the factors
//! of the image in the main variable combine, and `zippel` or `wang` lifts them. Lifting at the origin takes
//! its one bivariate image along the line from there to the point.

mod images;
mod leading;
mod wang;
mod zippel;

use irred_arith::lean::CollectVec;
use irred_arith::{Result, Rng, StepTimer};
use irred_poly::dense;
use irred_poly::sparse::{Sparse, hensel};

use self::images::BivariateImages;
use super::attempt::{Attempt, LiftMethod, Setback, Stream, Trial};
use super::bivariate::TaylorShift;
use super::methods::WorkingField;

/// Monic candidates for all the irreducible factors of f but one.
///
/// It is proved that f has no content and at most one more factor than there are candidates. If f is an image of a
/// polynomial with the degrees of `attempt`, that holds for the polynomial too. `seeds` are monic factors of the image
/// at `point` that stand for irreducible ones; the candidates are then in their order, without the last.
pub(super) fn factors_but_one<F: WorkingField>(
    field: &F,
    f: &Sparse<F::Elem>,
    point: &[F::Elem],
    seeds: Option<Vec<Vec<F::Elem>>>,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    Recombined::new(field, f, point, seeds, attempt)?.map_or(Ok(Vec::new()), Recombined::lift)
}

/// The state between the two halves of [`factors_but_one`]: the factors are counted, but not yet lifted.
pub(super) struct Recombined<'a, F: WorkingField> {
    field: &'a F,
    /// The polynomial, scaled so that `point` has become (1, ..., 1).
    f: Sparse<F::Elem>,
    point: &'a [F::Elem],
    images: BivariateImages<F::Elem>,
    rng: Rng,
    attempt: &'a Attempt<'a>,
    _timer: StepTimer<'a>,
}

impl<'a, F: WorkingField> Recombined<'a, F> {
    /// `None` if f is proved irreducible.
    pub fn new(
        field: &'a F,
        f: &Sparse<F::Elem>,
        point: &'a [F::Elem],
        seeds: Option<Vec<Vec<F::Elem>>>,
        attempt: &'a Attempt<'a>,
    ) -> Trial<Option<Self>> {
        let _timer = attempt.ctx.timed("lifting");
        reserve_images::<F::Elem>(attempt)?;
        let f = scaled(field, f, point, attempt);
        let mut rng = attempt.rng(Stream::Lifting);
        let images = BivariateImages::new(field, &f, seeds, &mut rng, attempt)?;
        Ok(images.map(|images| Self { field, f, point, images, rng, attempt, _timer }))
    }

    /// Whether two factors have the same degree in every variable, as conjugate factors do.
    pub fn has_equal_degree_pair(&self) -> bool {
        self.images.has_equal_degree_pair()
    }

    /// The monic candidates.
    pub fn lift(mut self) -> Trial<Vec<Sparse<F::Elem>>> {
        let (field, attempt) = (self.field, self.attempt);
        let factors = match (attempt.lifting, &attempt.others[..]) {
            (LiftMethod::Wang, _) => wang::lift(field, &self.f, &self.images, attempt)?,
            (LiftMethod::AtOrigin, _) => {
                let images: Vec<_> = self.images.blocks.iter().map(|block| &block.image[..]).collect();
                hensel::lift_at_origin(field, &self.f, attempt.main, &images, attempt.ctx)?.ok_or(Setback::Unlucky)?
            }
            (LiftMethod::Zippel, &[var]) => from_last_axis(field, &self.images, var, attempt)?,
            (LiftMethod::Zippel, _) => zippel::lift(field, &self.f, &self.images, &mut self.rng, attempt)?,
        };
        let mut inverses = self.point.to_vec();
        dense::invert_all(field, &mut inverses);
        Ok(factors.iter().map(|g| scaled(field, g, &inverses, attempt).monic(field)).collect_vec())
    }
}

/// Refuses degrees at which the dense images in two variables would not fit.
pub(super) fn reserve_images<E>(attempt: &Attempt) -> Result<()> {
    let size = |var: usize| attempt.degrees[var] as f64 + 1.0;
    let cells = size(attempt.main) * attempt.others.iter().map(|&var| size(var)).fold(0.0, f64::max);
    attempt.ctx.reserve(8.0 * size_of::<E>() as f64 * cells, "a dense image in two variables")
}

/// f with each variable but the main one multiplied by its entry of `point`.
fn scaled<F: WorkingField>(field: &F, f: &Sparse<F::Elem>, point: &[F::Elem], attempt: &Attempt) -> Sparse<F::Elem> {
    let (mut coeffs, mut point) = (f.coeffs().to_vec(), point.to_vec());
    point[attempt.main] = field.one();
    f.mul_monomials(field, &point, &mut coeffs);
    f.with_coeffs(field, coeffs)
}

/// In two variables the one bivariate image is f itself, so its factors need only be shifted back from y = 0 to 1.
fn from_last_axis<F: WorkingField>(
    field: &F,
    images: &BivariateImages<F::Elem>,
    var: usize,
    attempt: &Attempt,
) -> Result<Vec<Sparse<F::Elem>>> {
    let (nvars, mut factors) = (attempt.degrees.len(), Vec::new());
    for g in &images.last_axis {
        let g = TaylorShift::new(field, -1, g.width, g.width).apply(field, g, attempt.ctx)?;
        let both = Sparse::from_kronecker(field, &[g.degree() as u64 + 1, g.width as u64], g.cells);
        factors.push(both.rename(field, nvars, &[attempt.main, var]));
    }
    Ok(factors)
}
