//! Sparse interpolation of a gcd, one variable after the other (Zippel, 1979).
//!
//! A monomial that is missing at a random point is taken to be missing everywhere. Each new variable then costs as many
//! images in that variable and the main one as the longest coefficient has terms.

use irred_arith::{Context, Result};

use super::brown::DenseInterpolation;
use super::problem::{Problem, Sampler};
use crate::sparse::Sparse;
use crate::sparse::interpolation::{GeometricImages, Vandermonde, monomial_values};
use crate::sparse::tuning::ZIPPEL_TRIES;
use crate::{Field, dense};

/// The result of the problem.
pub(super) fn interpolate<F: Field>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (vars, main, nvars) = (&problem.strategy.vars, problem.strategy.main(), problem.polys[0].nvars());
    let anchor: Vec<_> = (0..nvars).map(|_| sample()).collect();
    let mut support = Sparse::from_dense(field, nvars, main, vec![field.one(); problem.strategy.width()]);
    for known in 0..vars.len() - 1 {
        ctx.progress("zippel", known, vars.len() - 1)?;
        let stage = ZippelStage { problem, known: &vars[..known], kept: &[vars[known], main], anchor: &anchor };
        let Some(next) = stage.run(field, &support, sample, ctx)? else { return Ok(None) };
        support = next;
    }
    Ok(Some(support))
}

/// The result of the problem, if it has no monomials but those of `support`.
pub(super) fn on_support<F: Field>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    support: &Sparse<F::Elem>,
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (known, kept) = problem.strategy.vars.split_at(problem.strategy.vars.len() - 1);
    ZippelStage { problem, known, kept, anchor: &vec![field.one(); support.nvars()] }.run(field, support, sample, ctx)
}

/// The support is known in the variables `known` and the main one. Those in `kept` are interpolated densely, and the
/// others stay at the anchor.
struct ZippelStage<'a, E> {
    problem: &'a Problem<'a, E>,
    known: &'a [usize],
    kept: &'a [usize],
    anchor: &'a [E],
}

impl<E: Clone + Eq + Send + Sync> ZippelStage<'_, E> {
    fn run<F: Field<Elem = E>>(
        &self,
        field: &F,
        support: &Sparse<E>,
        sample: Sampler<'_, E>,
        ctx: &Context,
    ) -> Result<Option<Sparse<E>>> {
        let (strategy, nvars) = (self.problem.strategy, support.nvars());
        strategy.reserve(self.kept, size_of::<E>(), ctx)?;
        let mut groups = vec![Vec::new(); strategy.width()];
        support.exponents_of(strategy.main()).enumerate().for_each(|(term, e)| groups[e as usize].push(term));
        // One image more than needed tests the support.
        let count = groups.iter().map(Vec::len).max().unwrap_or(0) + usize::from(!self.known.is_empty());
        for _ in 0..ZIPPEL_TRIES {
            let (mut start, mut ratio) = (self.anchor.to_vec(), vec![field.one(); nvars]);
            for &var in self.known {
                ratio[var] = sample();
                start[var] = ratio[var].clone();
            }
            let mut nodes = monomial_values(field, support, &ratio);
            let system = |group: &Vec<usize>| {
                Vandermonde::new(field, &group.iter().map(|&term| nodes[term].clone()).collect::<Vec<_>>(), ctx)
            };
            let Some(systems) = groups.iter().map(system).collect::<Result<Option<Vec<_>>>>()? else { continue };
            let Some(images) = self.images(field, [&start, &ratio], count, sample, ctx)? else { continue };

            // The progression starts at the ratio, so each solution has its node as a factor.
            dense::invert_all(field, &mut nodes);
            let (rows, mut exponents, mut coeffs) = (support.exponents(), Vec::new(), Vec::new());
            for cell in 0..images[0].len() {
                ctx.check()?;
                let (power, e) = (cell / groups.len(), cell % groups.len());
                let values: Vec<E> = images.iter().take(groups[e].len() + 1).map(|image| image[cell].clone()).collect();
                let Some(solution) = systems[e].solve(field, &values, ctx)? else { return Ok(None) };
                for (&term, c) in groups[e].iter().zip(solution).filter(|(_, c)| !field.is_zero(c)) {
                    exponents.extend_from_slice(&rows[term * nvars..][..nvars]);
                    exponents[coeffs.len() * nvars + self.kept[0]] += power as u64;
                    coeffs.push(field.mul(&c, &nodes[term]));
                }
            }
            return Ok(Some(Sparse::from_terms(field, nvars, &exponents, coeffs)).filter(|next| !next.is_zero()));
        }
        Ok(None)
    }

    /// The result at `count` points in geometric progression, as arrays in the kept variables.
    fn images<F: Field<Elem = E>>(
        &self,
        field: &F,
        [start, ratio]: [&[E]; 2],
        count: usize,
        sample: Sampler<'_, E>,
        ctx: &Context,
    ) -> Result<Option<Vec<Vec<E>>>> {
        let strategy = self.problem.strategy;
        let mut start = start.to_vec();
        self.kept.iter().for_each(|&var| start[var] = field.one());
        let mut sources = [0, 1, 2].map(|i| {
            let f = self.problem.polys[i];
            let kept: Vec<_> = self.kept.iter().copied().zip(strategy.radices(i, self.kept)).collect();
            let mut values = f.coeffs().to_vec();
            f.mul_monomials(field, &start, &mut values);
            GeometricImages::new(f, &kept, &values, &monomial_values(field, f, ratio), count)
        });
        let (mut interpolation, mut images) = (DenseInterpolation::new(field, strategy, self.kept, ctx), Vec::new());
        for _ in 0..count {
            ctx.check()?;
            let arrays = sources.each_mut().map(|source| source.next(field));
            let Some(image) = interpolation.solve(0, arrays, sample)? else { return Ok(None) };
            ctx.reserve(count as f64 * size_of_val(&image[..]) as f64, "the images for the gcd")?;
            images.push(image);
        }
        Ok(Some(images))
    }
}
