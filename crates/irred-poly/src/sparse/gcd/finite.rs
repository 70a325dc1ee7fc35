//! Gcds over a finite field: in the field itself, or in an extension if it has too few points.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result, Rng};

use super::bounds::Operands;
use super::driver::{ModularImages, TrialDivision, modular_gcd};
use super::interpolate::interpolate;
use super::problem::{Guess, Interpolation, Problem, STREAM};
use super::ring::{GcdMethod, GcdRing, GcdSplit};
use crate::FiniteField;
use crate::domain::Embedding;
use crate::sparse::Sparse;
use crate::sparse::tuning::ATTEMPT_BITS;

impl<F: FiniteField> GcdRing for F {
    fn frobenius_root(&self, a: &F::Elem) -> F::Elem {
        self.pth_root(a)
    }

    fn gcd_of_primitive(
        &self,
        pair: [&Sparse<F::Elem>; 2],
        method: GcdMethod,
        ctx: &Context,
    ) -> Result<GcdSplit<F::Elem>> {
        modular_gcd(self, &mut FiniteImages { field: self, rng: ctx.rng(STREAM) }, pair, method, ctx)
    }
}

struct FiniteImages<'a, F> {
    field: &'a F,
    rng: Rng,
}

impl<F: FiniteField> FiniteImages<'_, F> {
    /// The extension for this attempt at polynomials of these degrees, unless the field itself serves.
    fn extension(&self, attempt: usize, degrees: &[u64], ctx: &Context) -> Result<Option<Embedding>> {
        // Interpolation in one variable should use up at most a thirtieth of the points.
        let bits_for_degree = degrees.iter().copied().fold(1, u64::max).ilog2() as usize + 5;
        let degree = Embedding::degree_for(self.field, ATTEMPT_BITS[attempt].max(bits_for_degree));
        (degree > 1).then(|| Embedding::new(self.field, degree, ctx)).transpose()
    }
}

impl<F: FiniteField> ModularImages<F::Elem> for FiniteImages<'_, F> {
    fn bounds(&mut self, attempt: usize, operands: &Operands<'_, F::Elem>, ctx: &Context) -> Result<Vec<u64>> {
        match self.extension(attempt, &operands.degrees[0], ctx)? {
            Some(embedding) => {
                let images = operands
                    .polys
                    .map_both(|f| f.coeffs().iter().map(|c| embedding.embed(self.field, c)).collect_vec());
                operands.degree_bounds(embedding.target(), images, &mut self.rng, ctx)
            }
            None => {
                operands.degree_bounds(self.field, operands.polys.map_both(|f| f.coeffs().to_vec()), &mut self.rng, ctx)
            }
        }
    }

    fn guess(
        &mut self,
        attempt: usize,
        problem: &Problem<'_, F::Elem>,
        trial: TrialDivision<'_, F::Elem>,
        ctx: &Context,
    ) -> Result<()> {
        let extension = match problem.strategy.interpolation {
            Interpolation::AtOrigin(_) => None,
            _ => self.extension(attempt, &problem.strategy.degrees[0], ctx)?,
        };
        let guess = match extension {
            Some(embedding) => {
                let polys = problem.polys.map(|f| embedding.embed_polynomial(self.field, f));
                let embedded = Problem { polys: polys.each_ref(), strategy: problem.strategy };
                let guess = interpolate(embedding.target(), &embedded, None, &mut self.rng, ctx)?;
                guess.and_then(|Guess { target, poly }| {
                    Some(Guess { target, poly: embedding.restrict_polynomial(self.field, &poly)? })
                })
            }
            None => interpolate(self.field, problem, None, &mut self.rng, ctx)?,
        };
        guess.map(trial).transpose().map(drop)
    }
}
