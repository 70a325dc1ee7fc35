//! Sparse lifting, one variable at a time (Zippel, "Newton's iteration and the sparse Hensel algorithm", 1981).
//!
//! The factors so far are assumed to show every monomial in the earlier variables. With these variables at the powers
//! of a point, each bivariate image is lifted from the factors' own images, and Vandermonde systems give the new
//! coefficients (Chen and Monagan, 2020). A lifted image is scaled to agree with the image that it came from, so the
//! leading coefficients need not be known.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng, parallel};
use irred_poly::sparse::Sparse;
use irred_poly::sparse::interpolation::{GeometricImages, Vandermonde, monomial_values};
use irred_poly::{FiniteField, dense};

use super::images::{AxisImage, BivariateImages};

use crate::multivariate::attempt::{Attempt, Setback, Trial, random_unit, require};
use crate::multivariate::bivariate::{
    self, Bivariate, EvaluationPoints, TaylorShift, leading_coefficient, unit_series,
};
use crate::multivariate::tuning;

/// The factors of f for all the blocks but the last.
pub(super) fn lift<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    axes: &BivariateImages<F::Elem>,
    rng: &mut Rng,
    attempt: &Attempt,
) -> Trial<Vec<Sparse<F::Elem>>> {
    let blocks = &axes.blocks[..axes.blocks.len() - 1];
    let start = |image: &[F::Elem]| Sparse::from_dense(field, f.nvars(), attempt.main, image);
    let mut factors = blocks.iter().map(|block| start(&block.image)).collect_vec();
    let mut progression = Progression::new(field, f);
    // The early stages have the fewest images, so they take the variables that cost most to lift.
    for (axis, &var) in attempt.others.iter().enumerate().rev() {
        let active = (0..blocks.len()).filter(|&i| blocks[i].along[axis].degree > 0).collect_vec();
        if active.is_empty() {
            continue;
        }
        let leads = axes.blocks.iter().map(|block| &block.along[axis].lead).collect_vec();
        let stage = ZippelStep {
            field,
            points: &axes.points,
            var,
            lead: dense::product(field, &leads, attempt.ctx)?,
            shapes: active.iter().map(|&i| &blocks[i].along[axis]).collect_vec(),
            attempt,
        };
        let known = active.iter().map(|&i| &factors[i]).collect_vec();
        let lifted = stage.run_at_some_ratio(f, &known, &attempt.others[axis + 1..], &mut progression, rng)?;
        active.into_iter().zip(lifted).for_each(|(i, g)| factors[i] = g);
    }
    Ok(factors)
}

/// The ratio of a geometric progression of points. One that serves a step is extended for the next.
struct Progression<E> {
    /// A random unit for each variable that is drawn, and 1 for the others.
    ratio: Vec<E>,
    /// The value of each monomial of f at `ratio`.
    monomial_values: Vec<E>,
    /// How many variables are drawn.
    drawn: usize,
}

impl<E: Clone> Progression<E> {
    fn new<F: FiniteField<Elem = E>>(field: &F, f: &Sparse<E>) -> Self {
        Self { ratio: vec![field.one(); f.nvars()], monomial_values: vec![field.one(); f.len()], drawn: 0 }
    }

    /// Draws the first of `vars`, whose last ones are those drawn before.
    fn extend<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        f: &Sparse<E>,
        vars: &[usize],
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<()> {
        for &var in &vars[..vars.len() - self.drawn] {
            ctx.check()?;
            self.ratio[var] = random_unit(field, rng);
            f.mul_powers(field, var, &self.ratio[var], &mut self.monomial_values);
        }
        self.drawn = vars.len();
        Ok(())
    }
}

/// The images of the factors at one point.
type FactorsAtPoint<E> = Vec<Bivariate<E>>;

/// The lifting of one variable.
struct ZippelStep<'a, F: FiniteField> {
    field: &'a F,
    points: &'a EvaluationPoints<F::Elem>,
    var: usize,
    /// The leading coefficient of f along the axis.
    lead: Vec<F::Elem>,
    /// The shapes of the factors that involve the variable.
    shapes: Vec<&'a AxisImage<F::Elem>>,
    attempt: &'a Attempt<'a>,
}

/// The terms of a factor that have one power of the main variable.
struct CoefficientSupport<E> {
    power: usize,
    /// The terms over that power.
    terms: Sparse<E>,
    system: Vandermonde<E>,
}

impl<F: FiniteField> ZippelStep<'_, F> {
    /// The `factors`, which are known in the variables `earlier`, with one more variable.
    fn run_at_some_ratio(
        &self,
        f: &Sparse<F::Elem>,
        factors: &[&Sparse<F::Elem>],
        earlier: &[usize],
        progression: &mut Progression<F::Elem>,
        rng: &mut Rng,
    ) -> Trial<Vec<Sparse<F::Elem>>> {
        for _ in 0..tuning::STAGE_ATTEMPTS {
            progression.extend(self.field, f, earlier, rng, self.attempt.ctx)?;
            if let Some(lifted) = self.run(f, &progression.monomial_values, factors, &progression.ratio)? {
                return Ok(lifted);
            }
            *progression = Progression::new(self.field, f);
        }
        Err(Setback::Unlucky)
    }

    /// The `factors` with one more variable, or `None` if another `ratio` may do better. The monomials of f have the
    /// values `steps` there.
    fn run(
        &self,
        f: &Sparse<F::Elem>,
        steps: &[F::Elem],
        factors: &[&Sparse<F::Elem>],
        ratio: &[F::Elem],
    ) -> Trial<Option<Vec<Sparse<F::Elem>>>> {
        let (field, main, ctx) = (self.field, self.attempt.main, self.attempt.ctx);
        let (mut slices, mut count) = (Vec::new(), 0);
        for g in factors {
            let parts = g.coefficients_in(main);
            count = parts.iter().map(|(_, part)| part.len()).fold(count, usize::max);
            let slice = |(power, part): (u64, Sparse<_>)| {
                let system = Vandermonde::new(field, &monomial_values(field, &part, ratio), ctx)?;
                Ok(system.map(|system| CoefficientSupport { power: power as usize, terms: part, system }))
            };
            let own = parallel::map(count * count >= tuning::PARALLEL_WORK, parts, slice);
            let Some(own) = own.into_iter().collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
            slices.push(own);
        }
        self.attempt.explain(|| format!("variable {} takes {count} images in two variables", self.var + 1));
        let Some(images) = self.lifted_images(f, steps, factors, ratio, count)? else { return Ok(None) };
        let interpolate = |(i, slices): (usize, &Vec<_>)| {
            self.interpolate(slices, &images.iter().map(|planes| &planes[i]).collect_vec())
        };
        slices.iter().enumerate().map(interpolate).collect::<Trial<_>>().map(Some)
    }

    /// For each of the first `count` powers of `ratio`, the bivariate image of each factor.
    fn lifted_images(
        &self,
        f: &Sparse<F::Elem>,
        steps: &[F::Elem],
        factors: &[&Sparse<F::Elem>],
        ratio: &[F::Elem],
        count: usize,
    ) -> Trial<Option<Vec<FactorsAtPoint<F::Elem>>>> {
        let (field, main, ctx) = (self.field, self.attempt.main, self.attempt.ctx);
        let width = self.attempt.degree(self.var) + 1;
        let radices = [self.attempt.degrees[main] + 1, width as u64];
        let kept: usize =
            factors.iter().zip(&self.shapes).map(|(g, s)| (g.degree(main) as usize + 1) * (s.degree + 1)).sum();
        let cells = count as f64 * kept as f64 + (count.min(tuning::IMAGE_BATCH) * width) as f64 * radices[0] as f64;
        ctx.reserve(cells * size_of::<F::Elem>() as f64, "the images of a sparse lifting")?;
        let mut planes =
            GeometricImages::new(f, &[(main, radices[0]), (self.var, radices[1])], f.coeffs(), steps, count);
        let sequence = |g: &&Sparse<F::Elem>| {
            GeometricImages::new(g, &[(main, g.degree(main) + 1)], g.coeffs(), &monomial_values(field, g, ratio), count)
        };
        let mut seeds = factors.iter().map(sequence).collect_vec();
        let (mut images, mut shifts) = (Vec::with_capacity(count), None);
        while images.len() < count {
            let mut batch = Vec::new();
            for _ in 0..tuning::IMAGE_BATCH.min(count - images.len()) {
                ctx.progress("zippel", images.len(), count)?;
                let seeds = seeds.iter_mut().map(|sequence| sequence.next(field));
                batch.push((Bivariate { width, cells: planes.next(field) }, seeds.collect_vec()));
            }
            // The first image is the axis itself, so the second tells whether the leading coefficient varies.
            let constant_lead =
                batch.get(1).is_none_or(|(f, _)| unit_series(field, f.last_row()).as_ref() == Some(&self.lead));
            let shifts = &*shifts.get_or_insert_with(|| self.shifts(width, constant_lead));
            let large = batch.len() * batch[0].0.cells.len() * width >= tuning::PARALLEL_WORK;
            for lifted in parallel::map(large, batch, |(f, seeds)| self.lift_image(&f, &seeds, shifts)) {
                match lifted {
                    Err(Setback::Unlucky) => return Ok(None),
                    lifted => images.push(lifted?),
                }
            }
        }
        Ok(Some(images))
    }

    fn shifts(&self, width: usize, constant_lead: bool) -> StageShifts<F::Elem> {
        // An unknown leading coefficient is found from the factor's multiple that has the leading coefficient of f.
        let surplus =
            |lead: &[F::Elem]| if constant_lead || lead.len() == 1 { 0 } else { self.lead.len() - lead.len() };
        let precision = self.shapes.iter().map(|shape| shape.degree + 1 + surplus(&shape.lead)).max().unwrap_or(1);
        let back = |shape: &&AxisImage<_>| TaylorShift::new(self.field, -1, shape.degree + 1, shape.degree + 1);
        let backward = self.shapes.iter().map(back).collect_vec();
        StageShifts { constant_lead, forward: TaylorShift::new(self.field, 1, width, precision), backward }
    }

    /// The factors of one bivariate image that are `seeds` at 1.
    fn lift_image(
        &self,
        f: &Bivariate<F::Elem>,
        seeds: &[Vec<F::Elem>],
        shifts: &StageShifts<F::Elem>,
    ) -> Trial<FactorsAtPoint<F::Elem>> {
        let (field, ctx) = (self.field, self.attempt.ctx);
        require(seeds.iter().all(|u| !field.is_zero(&u[u.len() - 1])))?;
        let monic = seeds.iter().map(|u| dense::monic(field, u)).collect_vec();
        let monic = monic.iter().map(Vec::as_slice).collect_vec();
        let lifted = bivariate::lift(field, self.points, &shifts.forward.apply(field, f, ctx)?, &monic, ctx)?;
        let lead =
            if shifts.constant_lead { None } else { Some(unit_series(field, f.last_row()).ok_or(Setback::Unlucky)?) };
        let mut factors = Vec::with_capacity(lifted.len());
        for (i, (g, shape)) in lifted.into_iter().zip(&self.shapes).enumerate() {
            let own = match &lead {
                Some(lead) => &leading_coefficient(field, lead, &g, shape.lead.len(), ctx)?,
                None => &shape.lead,
            };
            require(own.len() == shape.lead.len())?;
            let mut g = g.resized(field, shape.degree + 1).times(field, own, ctx)?;
            field.scale(&mut g.cells, &seeds[i][seeds[i].len() - 1]);
            factors.push(shifts.backward[i].apply(field, &g, ctx)?);
        }
        Ok(factors)
    }

    /// The factor with these images. Unlucky if they do not fit its monomials.
    fn interpolate(
        &self,
        slices: &[CoefficientSupport<F::Elem>],
        images: &[&Bivariate<F::Elem>],
    ) -> Trial<Sparse<F::Elem>> {
        let (field, nvars, width) = (self.field, self.attempt.degrees.len(), images[0].width);
        let cells = || slices.iter().flat_map(|slice| (0..width).map(move |power| (slice, power)));
        let solve = |(slice, power): (&CoefficientSupport<_>, usize)| {
            let values = images.iter().map(|image| &image.cells[slice.power * width + power]);
            if values.clone().all(|value| field.is_zero(value)) {
                return Ok(Some(Vec::new()));
            }
            slice.system.solve(field, &values.cloned().collect_vec(), self.attempt.ctx)
        };
        let solutions = parallel::map(images.len().pow(2) >= tuning::PARALLEL_WORK, cells(), solve);
        let (mut solutions, mut coefficients) = (solutions.into_iter(), Vec::with_capacity(slices.len()));
        for slice in slices {
            let mut parts = Vec::new();
            for (power, solution) in (0..).zip(solutions.by_ref().take(width)) {
                let solution = solution?.ok_or(Setback::Unlucky)?;
                if !solution.is_empty() {
                    parts.push((power, slice.terms.with_coeffs(field, solution)));
                }
            }
            coefficients.push((slice.power as u64, Sparse::from_coefficients_in(field, nvars, self.var, parts)));
        }
        Ok(Sparse::from_coefficients_in(field, nvars, self.attempt.main, coefficients))
    }
}

/// The ways to and from series, for all the images of a stage.
struct StageShifts<E> {
    /// Whether every image has the leading coefficient of the axis.
    constant_lead: bool,
    forward: TaylorShift<E>,
    backward: Vec<TaylorShift<E>>,
}
