//! Dense interpolation of a gcd, one variable inside the other (Brown, 1971).

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng};

use super::problem::{Problem, Strategy, Target};
use crate::sparse::Sparse;
use crate::sparse::interpolation::{lagrange_matrix, power_matrix};
use crate::sparse::tuning::{BATCH_CELLS, BATCH_POINTS, SPARSE_ARRAY_CELLS, VANDERMONDE_MATRIX};
use crate::{Field, FiniteField, dense};

/// The target of the problem from a full grid of univariate gcds.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    problem: &Problem<'_, F::Elem>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (strategy, nvars) = (problem.strategy, problem.polys[0].nvars());
    let vars = &strategy.vars[..];
    strategy.reserve(vars, size_of::<F::Elem>(), ctx)?;
    let arrays = [0, 1, 2].map(|i| {
        let (f, digits) = (problem.polys[i], strategy.digits(i, vars));
        let mut array = vec![field.zero(); digits.iter().map(|&(_, radix)| radix as usize).product()];
        f.monomials.cells(&digits).into_iter().zip(f.coeffs()).for_each(|(cell, c)| array[cell as usize] = c.clone());
        array
    });
    let mut interpolation = DenseInterpolation::new(field, strategy, vars, vec![strategy.target], ctx);
    let Some(array) = interpolation.solve(arrays.each_ref().map(Vec::as_slice), rng)? else { return Ok(None) };
    let lengths = interpolation.levels.iter().map(|level| level.points.len()).chain([strategy.width(strategy.target)]);
    let radices: Vec<u64> = lengths.map(|length| length as u64).collect_vec();
    Ok(Some(Sparse::from_kronecker(field, &radices, array).rename(field, nvars, vars)))
}

/// Interpolation on arrays in some variables, of which the main one is last and runs fastest. In the result, the
/// coefficients of the targets in the main variable lie one after the other.
pub(super) struct DenseInterpolation<'a, F: Field> {
    field: &'a F,
    strategy: &'a Strategy,
    vars: &'a [usize],
    targets: Vec<Target>,
    /// One for each variable but the main one.
    levels: Vec<Level<F::Elem>>,
    /// Falls with each bad point and rises with each good one. The search ends below 0.
    credit: i64,
    ctx: &'a Context,
}

/// The points of one variable. They serve every interpolation in it, and one is only replaced when it is bad.
#[derive(Clone)]
struct Level<E> {
    points: Vec<E>,
    /// The number of points that are needed, once a first interpolation has stopped changing.
    length: Option<usize>,
    /// The matrix that takes values at `points` to coefficients, if it is known.
    lagrange: Option<Vec<E>>,
}

impl<'a, F: FiniteField> DenseInterpolation<'a, F> {
    pub fn new(
        field: &'a F,
        strategy: &'a Strategy,
        vars: &'a [usize],
        targets: Vec<Target>,
        ctx: &'a Context,
    ) -> Self {
        let levels = vec![Level { points: Vec::new(), length: None, lagrange: None }; vars.len() - 1];
        Self { field, strategy, vars, targets, levels, credit: 32, ctx }
    }

    /// The targets for these arrays of the problem's three polynomials, unless their other variables have bad values.
    pub fn solve(&mut self, arrays: [&[F::Elem]; 3], rng: &mut Rng) -> Result<Option<Vec<F::Elem>>> {
        let mut result = Vec::new();
        Ok(self.solve_from(0, arrays, &mut result, rng)?.then_some(result))
    }

    /// Appends the targets for arrays in the variables from `level` on, and tells whether that succeeded.
    fn solve_from(
        &mut self,
        level: usize,
        arrays: [&[F::Elem]; 3],
        out: &mut Vec<F::Elem>,
        rng: &mut Rng,
    ) -> Result<bool> {
        if level == self.levels.len() {
            return self.univariate(arrays, out);
        }
        let (field, var) = (self.field, self.vars[level]);
        let rows = [0, 1, 2].map(|i| self.strategy.degrees[i][var] as usize + 1);
        let most =
            self.targets.iter().map(|&target| self.strategy.degree_bound(target, var)).fold(0, u64::max) as usize + 1;
        let occupied = arrays.map(|array| few_cells(field, array));
        let largest_image = (0..3).map(|i| arrays[i].len() / rows[i] + rows[i]).fold(1, usize::max);
        let mut probe = DegreeProbe::new(field);
        let (mut values, mut done, mut misses) = (Vec::new(), 0, 0);
        while self.levels[level].length != Some(done) {
            self.ctx.check()?;
            // 1. Evaluate at a batch of points. While the degree is unknown, the batches grow.
            let wanted = self.levels[level].length.unwrap_or(most.min(2 * done + 4)) - done;
            let count = wanted.min(BATCH_POINTS).min(BATCH_CELLS / largest_image).max(1);
            if !self.draw_points(level, done + count, rng) {
                return Ok(false);
            }
            let points = &self.levels[level].points[done..done + count];
            let images = [0, 1, 2].map(|i| evaluate(field, arrays[i], rows[i], occupied[i].as_deref(), points));
            // 2. Solve each image.
            for point in 0..count {
                let image = images.each_ref().map(|all| &all[point * (all.len() / count)..][..all.len() / count]);
                let start = values.len();
                if !self.solve_from(level + 1, image, &mut values, rng)? {
                    self.levels[level].points.remove(done);
                    self.levels[level].lagrange = None;
                    (self.credit, misses) = (self.credit - 4, misses + 1);
                    if self.credit < 0 || misses > 3 {
                        return Ok(false);
                    }
                    continue;
                }
                (self.credit, misses, done) = (self.credit + 1, 0, done + 1);
                let own = &mut self.levels[level];
                if own.length.is_none() {
                    if probe.is_predicted(field, &own.points[done - 1], &values[start..], rng) {
                        values.truncate(start);
                        done -= 1;
                    } else if done < most {
                        continue;
                    }
                    own.length = Some(done);
                    own.points.truncate(done);
                    break;
                }
            }
        }
        // 3. Interpolate.
        self.append_coefficients(level, &values, out)
    }

    /// Adds distinct random units until a level has `count` points. False if the field seems to have too few.
    fn draw_points(&mut self, level: usize, count: usize, rng: &mut Rng) -> bool {
        let points = &mut self.levels[level].points;
        for _ in 0..8 * (count + 4) {
            if points.len() >= count {
                return true;
            }
            let point = self.field.random(rng);
            if !self.field.is_zero(&point) && !points.contains(&point) {
                points.push(point);
            }
        }
        false
    }

    /// Appends the coefficients of the polynomials that have a row of `values` at each point of a level.
    fn append_coefficients(&mut self, level: usize, values: &[F::Elem], out: &mut Vec<F::Elem>) -> Result<bool> {
        let (field, Level { points, lagrange, .. }) = (self.field, &mut self.levels[level]);
        let (count, width) = (points.len(), values.len() / points.len());
        if count > VANDERMONDE_MATRIX.max(width) {
            let start = out.len();
            out.resize(start + values.len(), field.zero());
            for column in 0..width {
                let own = values[column..].iter().step_by(width).cloned().collect_vec();
                let coefficients = dense::interpolate(field, points, &own, self.ctx)?;
                out[start + column..].iter_mut().step_by(width).zip(coefficients).for_each(|(cell, c)| *cell = c);
            }
            return Ok(true);
        }
        if lagrange.is_none() {
            *lagrange = lagrange_matrix(field, points, self.ctx)?;
        }
        let Some(lagrange) = lagrange else { return Ok(false) };
        for rows in lagrange.chunks(BATCH_POINTS * count) {
            self.ctx.check()?;
            out.extend(field.mat_mul(rows, values, rows.len() / count, count, width));
        }
        Ok(true)
    }

    fn univariate(&self, [f, g, lead]: [&[F::Elem]; 3], out: &mut Vec<F::Elem>) -> Result<bool> {
        let field = self.field;
        if [f, g].iter().any(|f| field.is_zero(&f[f.len() - 1])) {
            return Ok(false);
        }
        let common = dense::gcd(field, f, g, self.ctx)?;
        if common.len() != self.strategy.width(Target::Gcd) {
            return Ok(false);
        }
        for &target in &self.targets {
            match target {
                Target::Gcd => out.extend(common.iter().map(|c| field.mul(c, &lead[0]))),
                Target::Cofactor(i) => out.extend(dense::div_rem(field, [f, g][i], &common).0),
            }
        }
        Ok(true)
    }
}

/// Newton's interpolation of one random combination of many polynomials, which shows their highest degree.
struct DegreeProbe<E> {
    weights: Vec<E>,
    interpolant: Vec<E>,
    /// The monic polynomial that vanishes at the points so far.
    vanishing: Vec<E>,
}

impl<E: Clone + Eq> DegreeProbe<E> {
    fn new<F: Field<Elem = E>>(field: &F) -> Self {
        Self { weights: Vec::new(), interpolant: Vec::new(), vanishing: vec![field.one()] }
    }

    /// Takes in the values of the polynomials at a new point, and tells whether the earlier ones predicted them.
    fn is_predicted<F: FiniteField<Elem = E>>(&mut self, field: &F, point: &E, values: &[E], rng: &mut Rng) -> bool {
        self.weights.resize_with(values.len(), || field.random(rng));
        let powers = power_matrix(field, std::slice::from_ref(point), self.vanishing.len());
        let error = field.sub(&field.dot(&self.weights, values), &field.dot(&self.interpolant, &powers));
        if field.is_zero(&error) && !self.interpolant.is_empty() {
            return true;
        }
        self.interpolant.push(field.zero());
        // Only a ring with zero divisors can lack the inverse, and then the bound on the degree ends the search.
        if let Some(inverse) = field.inv(&field.dot(&self.vanishing, &powers)) {
            field.add_scaled(&mut self.interpolant, &field.mul(&error, &inverse), &self.vanishing);
        }
        self.vanishing = dense::schoolbook(field, &[field.neg(point), field.one()], &self.vanishing);
        false
    }
}

/// An array with so many `rows`, one for each power of a variable, at each of the points. `occupied` has its cells that
/// are not 0, if they are few.
fn evaluate<F: Field>(
    field: &F,
    array: &[F::Elem],
    rows: usize,
    occupied: Option<&[usize]>,
    points: &[F::Elem],
) -> Vec<F::Elem> {
    let (width, powers) = (array.len() / rows, power_matrix(field, points, rows));
    let Some(cells) = occupied else { return field.mat_mul(&powers, array, points.len(), rows, width) };
    let mut images = vec![field.zero(); points.len() * width];
    for &cell in cells {
        let (row, column) = (cell / width, cell % width);
        for point in 0..points.len() {
            field
                .add_assign(&mut images[point * width + column], &field.mul(&array[cell], &powers[point * rows + row]));
        }
    }
    images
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
