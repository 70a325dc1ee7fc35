//! Sparse interpolation of a gcd, one variable after the other (Zippel, 1979).
//!
//! A monomial that is missing at a random point is taken to be missing everywhere. Each new variable then costs as many
//! images in that variable and the main one as the longest coefficient has terms.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng};

use super::brown::DenseInterpolation;
use super::problem::{Guess, Problem, Target};
use crate::sparse::Sparse;
use crate::sparse::interpolation::{GeometricImages, Vandermonde, monomial_values};
use crate::sparse::tuning::ZIPPEL_TRIES;
use crate::{FiniteField, dense};

/// The target of the problem.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (strategy, nvars) = (problem.strategy, problem.polys[0].nvars());
    let (vars, main, target) = (&strategy.vars, strategy.main(), strategy.target);
    let anchor = (0..nvars).map(|_| field.random(rng)).collect_vec();
    let mut support = Sparse::from_dense(field, nvars, main, vec![field.one(); strategy.width(target)]);
    for known in 0..vars.len() - 1 {
        ctx.progress("zippel", known, vars.len() - 1)?;
        let stage = ZippelStage { problem, target, known: &vars[..known], kept: &[vars[known], main], anchor: &anchor };
        let Some(next) = stage.run(field, &support, rng, ctx)? else { return Ok(None) };
        support = next;
    }
    Ok(Some(support))
}

/// The target of `guess`, if it has no monomials but those of that guess.
pub(super) fn on_support<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    guess: &Guess<F::Elem>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (known, kept) = problem.strategy.vars.split_at(problem.strategy.vars.len() - 1);
    let anchor = &vec![field.one(); guess.poly.nvars()];
    ZippelStage { problem, target: guess.target, known, kept, anchor }.run(field, &guess.poly, rng, ctx)
}

/// The support is known in the variables `known` and the main one. Those in `kept` are interpolated densely, and the
/// others stay at the anchor.
struct ZippelStage<'a, E> {
    problem: &'a Problem<'a, E>,
    target: Target,
    known: &'a [usize],
    kept: &'a [usize],
    anchor: &'a [E],
}

impl<E: Clone + Eq + Send + Sync> ZippelStage<'_, E> {
    fn run<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        support: &Sparse<E>,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<Sparse<E>>> {
        let (strategy, nvars) = (self.problem.strategy, support.nvars());
        strategy.reserve(self.kept, size_of::<E>(), ctx)?;
        let mut groups = vec![Vec::new(); strategy.width(self.target)];
        support.exponents_of(strategy.main()).enumerate().for_each(|(term, e)| groups[e as usize].push(term));
        // One image more than needed tests the support.
        let count = groups.iter().map(Vec::len).max().unwrap_or(0) + usize::from(!self.known.is_empty());
        for _ in 0..ZIPPEL_TRIES {
            let mut ratio = vec![field.one(); nvars];
            self.known.iter().for_each(|&var| ratio[var] = field.random(rng));
            let mut nodes = monomial_values(field, support, &ratio);
            let system = |group: &Vec<usize>| {
                Vandermonde::new(field, &group.iter().map(|&term| nodes[term].clone()).collect_vec(), ctx)
            };
            let Some(systems) = groups.iter().map(system).collect::<Result<Option<Vec<_>>>>()? else { continue };
            let Some(images) = self.images(field, &ratio, count, rng, ctx)? else { continue };

            // The progression starts at the ratio, so each solution has its node as a factor.
            dense::invert_all(field, &mut nodes);
            let mut parts = Vec::new();
            for power in 0..images[0].len() / groups.len() {
                let mut coeffs = vec![field.zero(); support.len()];
                for (e, group) in groups.iter().enumerate() {
                    ctx.check()?;
                    let cell = power * groups.len() + e;
                    let values: Vec<E> =
                        images.iter().take(group.len() + 1).map(|image| image[cell].clone()).collect_vec();
                    let Some(solution) = systems[e].solve(field, &values, ctx)? else { return Ok(None) };
                    group.iter().zip(solution).for_each(|(&term, c)| coeffs[term] = field.mul(&c, &nodes[term]));
                }
                parts.push((power as u64, support.with_coeffs(field, coeffs)));
            }
            let next = match self.kept {
                [var, _] => Sparse::from_coefficients_in(field, nvars, *var, parts),
                _ => parts.swap_remove(0).1,
            };
            return Ok(Some(next).filter(|next| !next.is_zero()));
        }
        Ok(None)
    }

    /// The target at the first `count` positive powers of `ratio`, as arrays in the kept variables.
    fn images<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        ratio: &[E],
        count: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<Vec<Vec<E>>>> {
        let strategy = self.problem.strategy;
        let mut anchor = self.anchor.to_vec();
        self.kept.iter().chain(self.known).for_each(|&var| anchor[var] = field.one());
        let mut sources = [0, 1, 2].map(|i| {
            let f = self.problem.polys[i];
            let ratios = monomial_values(field, f, ratio);
            let mut values = f.coeffs().to_vec();
            f.mul_monomials(field, &anchor, &mut values);
            field.mul_pointwise(&mut values, &ratios);
            GeometricImages::new(f, &strategy.digits(i, self.kept), &values, &ratios, count)
        });
        let mut interpolation = DenseInterpolation::new(field, strategy, self.kept, vec![self.target], ctx);
        let mut images = Vec::new();
        for _ in 0..count {
            ctx.check()?;
            let arrays = sources.each_mut().map(|source| source.next(field));
            let Some(image) = interpolation.solve(arrays.each_ref().map(Vec::as_slice), rng)? else { return Ok(None) };
            ctx.reserve(count as f64 * size_of_val(&image[..]) as f64, "the images for the gcd")?;
            images.push(image);
        }
        Ok(Some(images))
    }
}
