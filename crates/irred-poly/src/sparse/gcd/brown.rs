//! Dense interpolation of a gcd, one variable inside the other (Brown, 1971).

use irred_arith::{Context, Result};

use super::problem::{Problem, Sampler, Strategy, Target};
use crate::sparse::Sparse;
use crate::sparse::tuning::SPARSE_ARRAY_CELLS;
use crate::{Field, dense};

/// The result of the problem from a full grid of univariate gcds.
pub(super) fn interpolate<F: Field>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (strategy, vars, nvars) = (problem.strategy, &problem.strategy.vars[..], problem.polys[0].nvars());
    strategy.reserve(vars, size_of::<F::Elem>(), ctx)?;
    let arrays = [0, 1, 2].map(|i| {
        let (f, radices) = (problem.polys[i], strategy.radices(i, vars));
        let (mut cells, mut array) = (vec![0; f.len()], vec![field.zero(); radices.iter().product::<u64>() as usize]);
        for (&var, radix) in vars.iter().zip(radices) {
            cells.iter_mut().zip(f.exponents_of(var)).for_each(|(cell, e)| *cell = *cell * radix + e);
        }
        cells.into_iter().zip(f.coeffs()).for_each(|(cell, c)| array[cell as usize] = c.clone());
        array
    });
    let mut interpolation = DenseInterpolation::new(field, strategy, vars, ctx);
    let Some(array) = interpolation.solve(0, arrays, sample)? else { return Ok(None) };
    let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
    for (mut cell, c) in array.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
        exponents.resize(exponents.len() + nvars, 0);
        for (&var, length) in vars.iter().zip(&interpolation.lengths).rev() {
            (exponents[coeffs.len() * nvars + var], cell) = ((cell % length) as u64, cell / length);
        }
        coeffs.push(c);
    }
    Ok(Some(Sparse::from_terms(field, nvars, &exponents, coeffs)))
}

/// Interpolation on arrays in some variables, of which the main one is last and runs fastest.
pub(super) struct DenseInterpolation<'a, F> {
    field: &'a F,
    strategy: &'a Strategy,
    vars: &'a [usize],
    /// The result's number of coefficients in each variable: 0 until a first interpolation has stopped changing.
    lengths: Vec<usize>,
    /// Falls with each bad point and rises with each good one. The search ends below 0.
    credit: i64,
    ctx: &'a Context,
}

impl<'a, F: Field> DenseInterpolation<'a, F> {
    pub fn new(field: &'a F, strategy: &'a Strategy, vars: &'a [usize], ctx: &'a Context) -> Self {
        let mut lengths = vec![0; vars.len()];
        lengths[vars.len() - 1] = strategy.width();
        Self { field, strategy, vars, lengths, credit: 32, ctx }
    }

    /// The result for arrays in the variables from `level` on, unless the points before were bad.
    pub fn solve(
        &mut self,
        level: usize,
        arrays: [Vec<F::Elem>; 3],
        sample: Sampler<'_, F::Elem>,
    ) -> Result<Option<Vec<F::Elem>>> {
        if level + 1 == self.vars.len() {
            return self.univariate(arrays);
        }
        let field = self.field;
        let rows = [0, 1, 2].map(|i| self.strategy.degrees[i][self.vars[level]] as usize + 1);
        let occupied = arrays.each_ref().map(|array| few_cells(field, array));
        // Newton's form: `vanishing` is 0 at the points so far.
        let (mut result, mut vanishing, mut misses) = (Vec::new(), vec![field.one()], 0);
        while self.lengths[level] == 0 || vanishing.len() <= self.lengths[level] {
            self.ctx.check()?;
            if self.credit < 0 || misses > 3 || vanishing.len() > rows[0] + rows[2] + 1 {
                return Ok(None);
            }
            let point = sample();
            let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &point)));
            let powers: Vec<_> = powers.take(rows.into_iter().fold(vanishing.len(), usize::max)).collect();
            let at =
                |array: &[F::Elem], rows: usize| field.mat_mul(&powers[..rows], array, 1, rows, array.len() / rows);
            let known = vanishing.len() - 1;
            let Some(weight) = field.inv(&field.dot(&vanishing, &powers[..=known])) else {
                self.credit -= 1;
                continue;
            };
            let images = [0, 1, 2].map(|i| {
                let Some(cells) = &occupied[i] else { return at(&arrays[i], rows[i]) };
                let width = arrays[i].len() / rows[i];
                let mut image = vec![field.zero(); width];
                for &cell in cells {
                    field.add_assign(&mut image[cell % width], &field.mul(&arrays[i][cell], &powers[cell / width]));
                }
                image
            });
            let Some(mut change) = self.solve(level + 1, images, sample)? else {
                (self.credit, misses) = (self.credit - 4, misses + 1);
                continue;
            };
            (self.credit, misses) = (self.credit + 1, 0);
            if known > 0 {
                field.sub_slice(&mut change, &at(&result, known));
                if self.lengths[level] == 0 && change.iter().all(|c| field.is_zero(c)) {
                    self.lengths[level] = known;
                    break;
                }
            }
            field.scale(&mut change, &weight);
            result.resize(result.len() + change.len(), field.zero());
            result.chunks_mut(change.len()).zip(&vanishing).for_each(|(row, c)| field.add_scaled(row, c, &change));
            vanishing = dense::schoolbook(field, &[field.neg(&point), field.one()], &vanishing);
        }
        Ok(Some(result))
    }

    fn univariate(&self, [f, g, lead]: [Vec<F::Elem>; 3]) -> Result<Option<Vec<F::Elem>>> {
        let field = self.field;
        if [&f, &g].iter().any(|f| field.is_zero(&f[f.len() - 1])) {
            return Ok(None);
        }
        let common = dense::gcd(field, &f, &g, self.ctx)?;
        Ok((common.len() == self.strategy.gcd_degree + 1).then(|| match self.strategy.target {
            Target::Cofactor => dense::div_rem(field, &f, &common).0,
            Target::Gcd => dense::scaled(field, &common, &lead[0]),
        }))
    }
}

/// The cells that are not 0, if they are so few that visiting them alone beats a vector kernel.
fn few_cells<F: Field>(field: &F, array: &[F::Elem]) -> Option<Vec<usize>> {
    let mut cells = Vec::new();
    for (cell, c) in array.iter().enumerate() {
        if !field.is_zero(c) {
            if cells.len() >= array.len() / SPARSE_ARRAY_CELLS {
                return None;
            }
            cells.push(cell);
        }
    }
    Some(cells)
}
