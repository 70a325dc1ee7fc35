//! Sparse interpolation of a gcd in all variables at once (Ben-Or and Tiwari, 1988; Hu and Monagan, 2016).
//!
//! One or two variables are kept, and the others run through the powers of a random point r. Each coefficient of a
//! target in the kept variables is then a sum of `c m(r)^j` over its t terms c m, so 2 t + 1 images give a linear
//! recurrence whose roots are the m(r). The gcd and both cofactors race, and the first to settle is taken.
//!
//! The exponents come from t more images for each *pack* of variables: with the variable i of the pack multiplied by
//! `w^(D_i)`, for the place values D_i of a mixed radix, c becomes `c w^(sum(e_i D_i))`, and a small discrete logarithm
//! gives the e_i. So the field needs no special order, and need not be larger than the box of the exponents.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng};

use super::brown::DenseInterpolation;
use super::problem::{Guess, Problem, Target};
use crate::sparse::Sparse;
use crate::sparse::interpolation::{
    BerlekampMassey, DiscreteLogarithms, GeometricImages, Vandermonde, distinct_roots, monomial_values,
};
use crate::sparse::monomials::runs_of_digits;
use crate::sparse::tuning::{LOG_RANGES, PRONY_TERMS_PER_CELL, PRONY_TRIES, TERM_IMAGES_PER_LOG_STEP, ZIPPEL_TRIES};
use crate::{FiniteField, dense};

const TARGETS: [Target; 3] = [Target::Gcd, Target::Cofactor(0), Target::Cofactor(1)];

/// The target with the shortest coefficients, unless the points were unlucky.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Guess<F::Elem>>> {
    let kept = kept_variables(problem);
    problem.strategy.reserve(&kept, size_of::<F::Elem>(), ctx)?;
    for _ in 0..PRONY_TRIES {
        if let Some(guess) = Progression::new(field, problem, &kept, rng, ctx).interpolate(rng)? {
            return Ok(Some(guess));
        }
    }
    Ok(None)
}

/// The main variable, after a second one if that shortens the recurrences by more than it adds to each image.
fn kept_variables<E>(Problem { polys, strategy }: &Problem<'_, E>) -> Vec<usize> {
    let (main, terms) = (strategy.main(), (polys[0].len() + polys[1].len()) as f64);
    let radix = |var: usize| strategy.degrees[0][var].max(strategy.degrees[1][var]) as f64 + 1.0;
    let affordable = |&var: &usize| var != main && PRONY_TERMS_PER_CELL * radix(var) * radix(main) <= terms;
    let second = strategy.vars.iter().copied().filter(affordable).max_by_key(|&var| strategy.bounds[var]);
    second.into_iter().chain([main]).collect_vec()
}

/// The terms of a target that have one monomial in the kept variables.
struct Cell<E> {
    /// The exponents of the second kept variable and of the main one.
    exponents: [usize; 2],
    /// The system whose nodes are the values m(r) of the terms.
    system: Vandermonde<E>,
    nodes: Vec<E>,
}

/// The images of a problem at the positive powers of one point r.
struct Progression<'a, F: FiniteField> {
    field: &'a F,
    problem: &'a Problem<'a, F::Elem>,
    kept: &'a [usize],
    /// The terms of the three polynomials at r.
    terms: [Vec<F::Elem>; 3],
    sources: [GeometricImages<F::Elem>; 3],
    ctx: &'a Context,
}

impl<'a, F: FiniteField> Progression<'a, F> {
    fn new(
        field: &'a F,
        problem: &'a Problem<'a, F::Elem>,
        kept: &'a [usize],
        rng: &mut Rng,
        ctx: &'a Context,
    ) -> Self {
        let nvars = problem.polys[0].nvars();
        let point: Vec<_> =
            (0..nvars).map(|var| if kept.contains(&var) { field.one() } else { field.random(rng) }).collect_vec();
        let mut terms = problem.polys.map(|f| f.coeffs().to_vec());
        let sources = [0, 1, 2].map(|i| {
            let ratios = monomial_values(field, problem.polys[i], &point);
            field.mul_pointwise(&mut terms[i], &ratios);
            GeometricImages::new(problem.polys[i], &problem.strategy.digits(i, kept), &terms[i], &ratios, 0)
        });
        Self { field, problem, kept, terms, sources, ctx }
    }

    fn interpolate(&mut self, rng: &mut Rng) -> Result<Option<Guess<F::Elem>>> {
        let (field, strategy, nvars) = (self.field, self.problem.strategy, self.problem.polys[0].nvars());
        // 1. The recurrences of the first target to settle.
        let Some((target, sequences)) = self.race(rng)? else { return Ok(None) };
        // 2. Their roots m(r), and the terms c m(r).
        let (mut cells, mut terms, width) = (Vec::new(), Vec::new(), strategy.width(target));
        for (index, sequence) in sequences.iter().enumerate().filter(|(_, s)| s.minimal_polynomial().len() > 1) {
            let roots = distinct_roots(field, sequence.minimal_polynomial(), usize::MAX, rng, self.ctx)?;
            let Some(nodes) = roots else { return Ok(None) };
            let Some(system) = Vandermonde::new(field, &nodes, self.ctx)? else { return Ok(None) };
            let Some(own) = system.solve(field, &sequence.values()[..nodes.len()], self.ctx)? else { return Ok(None) };
            terms.extend(own);
            cells.push(Cell { exponents: [index / width, index % width], system, nodes });
        }
        self.ctx.reserve(16.0 * terms.len() as f64 * nvars as f64, "the exponents of the gcd")?;
        let mut exponents = vec![0; terms.len() * nvars];
        let of_terms = cells.iter().flat_map(|cell| std::iter::repeat_n(cell.exponents, cell.nodes.len()));
        for (row, kept) in exponents.chunks_mut(nvars).zip(of_terms) {
            self.kept.iter().rev().zip(kept.into_iter().rev()).for_each(|(&var, e)| row[var] = e as u64);
        }
        // 3. The exponents of the other variables, a pack at a time.
        let others = strategy.vars.iter().filter(|var| !self.kept.contains(var));
        let digits: Vec<_> =
            others.map(|&var| (var, strategy.degree_bound(target, var) + 1)).filter(|digit| digit.1 > 1).collect_vec();
        let mut inverses = terms.clone();
        dense::invert_all(field, &mut inverses);
        for pack in runs_of_digits(&digits, self.log_range(&cells, &digits)) {
            if !self.find_exponents(target, &cells, &inverses, pack, &mut exponents, rng)? {
                return Ok(None);
            }
        }
        // 4. The coefficients c.
        let mut nodes = cells.into_iter().flat_map(|cell| cell.nodes).collect_vec();
        dense::invert_all(field, &mut nodes);
        field.mul_pointwise(&mut terms, &nodes);
        let poly = Sparse::from_terms(field, nvars, &exponents, terms);
        Ok((!poly.is_zero()).then_some(Guess { target, poly }))
    }

    /// The next image of the targets of `interpolation`, unless the point is bad.
    fn next_image(
        &mut self,
        interpolation: &mut DenseInterpolation<'_, F>,
        rng: &mut Rng,
    ) -> Result<Option<Vec<F::Elem>>> {
        self.ctx.check()?;
        let arrays = self.sources.each_mut().map(|source| source.next(self.field));
        interpolation.solve(arrays.each_ref().map(Vec::as_slice), rng)
    }

    /// The first target whose coefficients all have a settled recurrence, with those, the main variable running fastest.
    fn race(&mut self, rng: &mut Rng) -> Result<Option<(Target, Sequences<F::Elem>)>> {
        let (field, strategy) = (self.field, self.problem.strategy);
        let widths = TARGETS.map(|target| strategy.width(target));
        let mut interpolation = DenseInterpolation::new(field, strategy, self.kept, TARGETS.to_vec(), self.ctx);
        let mut sequences: [Sequences<F::Elem>; 3] = Default::default();
        let (mut done, mut announced) = (0, 0);
        loop {
            self.ctx.progress("ben-or-tiwari", done, 0)?;
            if done == announced {
                let more = (done / 2).max(4);
                self.sources.iter_mut().for_each(|source| source.expect_more(more));
                announced += more;
            }
            let Some(image) = self.next_image(&mut interpolation, rng)? else { return Ok(None) };
            done += 1;
            self.ctx.reserve(3.0 * done as f64 * size_of_val(&image[..]) as f64, "the images for the gcd")?;
            let (row_length, mut offset) = (widths.iter().sum::<usize>(), 0);
            for ((target, own), width) in TARGETS.into_iter().zip(&mut sequences).zip(widths) {
                own.resize_with(image.len() / row_length * width, || BerlekampMassey::new(field));
                let values = image.chunks(row_length).flat_map(|row| &row[offset..offset + width]);
                own.iter_mut().zip(values).for_each(|(sequence, value)| sequence.push(field, value.clone()));
                if own.iter().all(BerlekampMassey::is_settled) {
                    return Ok(Some((target, std::mem::take(own))));
                }
                offset += width;
            }
        }
    }

    /// The range of logarithms that cost at most as much as the images of one more pack, evened out over the packs.
    fn log_range(&self, cells: &[Cell<F::Elem>], digits: &[(usize, u64)]) -> u64 {
        let images = cells.iter().map(|cell| cell.nodes.len()).fold(0, usize::max) as f64;
        let terms = cells.iter().map(|cell| cell.nodes.len() as f64).sum::<f64>();
        // Preparing the terms costs about as much as thirty images.
        let steps = (self.terms[0].len() + self.terms[1].len()) as f64 * (images + 30.0) / TERM_IMAGES_PER_LOG_STEP;
        let order = u64::try_from(self.field.order()).unwrap_or(u64::MAX) as f64;
        let most = (steps * steps / terms).clamp(LOG_RANGES[0], LOG_RANGES[1]).min(order / 8.0) as u64;
        let packs = runs_of_digits(digits, most).len();
        let halves = std::iter::successors(Some(most), |range| Some(range / 2).filter(|&half| half > 0));
        halves.take_while(|&range| runs_of_digits(digits, range).len() == packs).last().unwrap_or(most)
    }

    /// Writes the exponents of the variables of `pack`, and tells whether all were found. `inverses` has one over each
    /// term of the target at r.
    fn find_exponents(
        &mut self,
        target: Target,
        cells: &[Cell<F::Elem>],
        inverses: &[F::Elem],
        pack: &[(usize, u64)],
        exponents: &mut [u64],
        rng: &mut Rng,
    ) -> Result<bool> {
        let (field, strategy, nvars) = (self.field, self.problem.strategy, self.problem.polys[0].nvars());
        let range = pack.iter().map(|&(_, radix)| radix).product();
        let mut prepare = |_| {
            let base = field.random(rng);
            Ok(DiscreteLogarithms::new(field, &base, range, inverses.len(), self.ctx)?
                .map(|logarithms| (base, logarithms)))
        };
        let prepared: Option<Result<_>> = (0..ZIPPEL_TRIES).find_map(|i| prepare(i).transpose());
        let Some((mut place_value, logarithms)) = prepared.transpose()? else { return Ok(false) };
        let mut point = vec![field.one(); nvars];
        for &(var, radix) in pack {
            point[var] = place_value.clone();
            place_value = field.pow(&place_value, &radix.into());
        }

        let count = cells.iter().map(|cell| cell.nodes.len()).fold(0, usize::max);
        for ((source, f), terms) in self.sources.iter_mut().zip(self.problem.polys).zip(&self.terms) {
            let mut values = terms.clone();
            f.mul_monomials(field, &point, &mut values);
            source.restart(&values, count);
        }
        let mut interpolation = DenseInterpolation::new(field, strategy, self.kept, vec![target], self.ctx);
        let mut images = Vec::with_capacity(count);
        for _ in 0..count {
            let Some(image) = self.next_image(&mut interpolation, rng)? else { return Ok(false) };
            images.push(image);
        }

        let mut terms = exponents.chunks_mut(nvars).zip(inverses);
        for cell in cells {
            let index = cell.exponents[0] * strategy.width(target) + cell.exponents[1];
            let values: Option<Vec<_>> =
                images[..cell.nodes.len()].iter().map(|image| image.get(index).cloned()).collect();
            let Some(values) = values else { return Ok(false) };
            let Some(scaled_terms) = cell.system.solve(field, &values, self.ctx)? else { return Ok(false) };
            for (scaled, (row, inverse)) in scaled_terms.iter().zip(terms.by_ref()) {
                self.ctx.check()?;
                let Some(mut log) = logarithms.log(field, &field.mul(scaled, inverse)) else { return Ok(false) };
                for &(var, radix) in pack {
                    (row[var], log) = (log % radix, log / radix);
                }
            }
        }
        Ok(true)
    }
}

/// A recurrence for each coefficient of a target in the kept variables.
type Sequences<E> = Vec<BerlekampMassey<E>>;
