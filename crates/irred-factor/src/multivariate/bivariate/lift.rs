//! Linear Hensel lifting through values at points, in cubic time (Monagan, "Linear Hensel lifting for F_p\[x,y\] and
//! Z\[x\] with cubic cost", 2019).
//!
//! At each point of the grid, every factor is a series in y that is scaled to start with 1. The error of one step is
//! then the sum of the corrections over their factors, and one matrix splits it into these partial fractions.

use irred_arith::{Context, Result, Rng};
use irred_poly::{Field, FiniteField, dense};

use super::Grid;
use super::plane::{Plane, check_if_long, divide_series, entries, multiply_series};
use crate::multivariate::attempt::{Setback, Trial, require};

/// The monic factors of the series f, to its own precision, that are `factors` at y = 0.
///
/// Unlucky unless the degree of f stays at y = 0, and each of `factors` divides f there and is prime to its cofactor.
pub(in crate::multivariate) fn lift<F: FiniteField>(
    field: &F,
    grid: &Grid<F::Elem>,
    f: &Plane<F::Elem>,
    factors: &[&[F::Elem]],
    ctx: &Context,
) -> Trial<Vec<Plane<F::Elem>>> {
    let (size, precision, image) = (f.degree(), f.width, f.first_column());
    let cells = (2 * factors.len() + 4) as f64 * size as f64 * precision as f64;
    ctx.reserve(cells * size_of::<F::Elem>() as f64, "lifting at this degree")?;
    let lead_inverse = field.inv(&image[size]).ok_or(Setback::Unlucky)?;
    let mut target = grid.series(field, f, ctx)?;
    let mut scales: Vec<_> = target.iter().step_by(precision).cloned().collect();
    if scales.iter().any(|value| field.is_zero(value)) {
        return lift(field, &Grid::avoiding(field, &image, &mut Rng::with_seed(ctx.seed), ctx)?, f, factors, ctx);
    }
    let mut weights = scales.clone();
    field.mul_pointwise(&mut weights, &grid.weights);
    dense::invert_all(field, &mut scales);
    let mut lead = dense::scaled(field, f.last_row(), &lead_inverse);
    lead.reverse();
    for (series, scale) in target.chunks_exact_mut(precision).zip(&scales) {
        check_if_long(precision, ctx)?;
        field.scale(series, scale);
        divide_series(field, series, &lead);
    }

    let mut factors: Vec<_> =
        factors.iter().map(|u| Factor::new(field, grid, &image, u, precision, ctx)).collect::<Trial<_>>()?;
    let mut error = vec![field.zero(); size];
    for k in 1..precision {
        if size.max(precision) >= 64 {
            ctx.progress("hensel", k, precision)?;
        }
        error.iter_mut().zip(target[k..].iter().step_by(precision)).for_each(|(e, value)| e.clone_from(value));
        factors.iter_mut().for_each(|factor| factor.subtract_known(field, k, &mut error));
        let mut weighted = error.clone();
        field.mul_pointwise(&mut weighted, &weights);
        // From the cofactor, which takes what is left of the error, the products grow by one factor at a time.
        let corrections: Vec<_> = factors.iter_mut().map(|factor| factor.correct(field, grid, k, &weighted)).collect();
        corrections.iter().for_each(|values| field.sub_slice(&mut error, values));
        factors.iter_mut().zip(corrections).for_each(|(factor, values)| factor.record(field, k, values, &mut error));
    }
    Ok(factors.into_iter().map(|factor| factor.lifted).collect())
}

/// The state of one factor.
struct Factor<E> {
    lifted: Plane<E>,
    /// Takes the weighted errors to the correction.
    solver: Vec<E>,
    /// One over its value at each point.
    inverses: Vec<E>,
    /// Its series at each point, highest coefficient first.
    reversed: Vec<E>,
    /// At each point, the series of the cofactor times the factors before this one.
    before: Vec<E>,
    /// At each point, the part of the next coefficient of these two series' product that earlier steps fix.
    known: Vec<E>,
}

impl<E: Clone + Eq + Send + Sync> Factor<E> {
    fn new<F: Field<Elem = E>>(
        field: &F,
        grid: &Grid<E>,
        image: &[E],
        u: &[E],
        precision: usize,
        ctx: &Context,
    ) -> Trial<Self> {
        let (cofactor, remainder) = dense::div_rem(field, image, u);
        require(remainder.is_empty())?;
        let inverse = dense::inverse_mod(field, &dense::rem(field, &cofactor, u), u, ctx)?.ok_or(Setback::Unlucky)?;
        let numerator = dense::rem(field, &dense::mul(field, &dense::rem(field, &grid.master, u), &inverse), u);
        let mut inverses = grid.values(field, u);
        dense::invert_all(field, &mut inverses);
        // Modulo u, the numerator is congruent to a multiple of each x - point.
        let mut scales: Vec<_> = grid.values(field, &numerator).iter().map(|value| field.neg(value)).collect();
        field.mul_pointwise(&mut scales, &inverses);
        let solver = grid.quotients(field, &numerator, u, &scales);
        let lifted = Plane { width: 1, cells: u.to_vec() }.resized(field, precision);
        let series = vec![field.zero(); inverses.len() * precision];
        Ok(Self { lifted, solver, inverses, reversed: series.clone(), before: series, known: scales })
    }

    fn subtract_known<F: Field<Elem = E>>(&mut self, field: &F, k: usize, error: &mut [E]) {
        let precision = self.lifted.width;
        self.known = entries(error.len(), k, |point| {
            let (start, end) = (point * precision, (point + 1) * precision);
            field.dot(&self.before[start + 1..start + k], &self.reversed[end - k..end - 1])
        });
        field.sub_slice(error, &self.known);
    }

    /// Finds the coefficient of y^k, and returns its scaled values.
    fn correct<F: Field<Elem = E>>(&mut self, field: &F, grid: &Grid<E>, k: usize, weighted: &[E]) -> Vec<E> {
        let size = weighted.len();
        let correction =
            entries(self.lifted.degree(), size, |row| field.dot(&self.solver[row * size..][..size], weighted));
        let mut values = grid.values(field, &correction);
        field.mul_pointwise(&mut values, &self.inverses);
        self.lifted.cells[k..].iter_mut().step_by(self.lifted.width).zip(correction).for_each(|(cell, c)| *cell = c);
        values
    }

    /// Stores step k. `product` holds that coefficient of the product before this factor, and then after it.
    fn record<F: Field<Elem = E>>(&mut self, field: &F, k: usize, values: Vec<E>, product: &mut [E]) {
        let precision = self.lifted.width;
        self.before[k..].iter_mut().step_by(precision).zip(&*product).for_each(|(cell, c)| cell.clone_from(c));
        field.add_slice(product, &values);
        field.add_slice(product, &self.known);
        self.reversed[precision - 1 - k..].iter_mut().step_by(precision).zip(values).for_each(|(cell, c)| *cell = c);
    }
}

/// The least divisor of `lead` that makes a polynomial of a monic factor, if the precision is enough to tell.
///
/// Both have constant term 1. The search ends early once the divisor has `most` coefficients.
pub(in crate::multivariate) fn leading_coefficient<F: Field>(
    field: &F,
    lead: &[F::Elem],
    monic: &Plane<F::Elem>,
    most: usize,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    let (mut common, reversed): (_, Vec<_>) = (lead.to_vec(), lead.iter().rev().cloned().collect());
    for row in monic.rows().take(monic.degree()) {
        if lead.len() - common.len() + 1 >= most {
            break;
        }
        let mut multiple = row.to_vec();
        multiply_series(field, &mut multiple, &reversed);
        common = dense::gcd(field, &dense::trimmed(field, multiple), &common, ctx)?;
    }
    Ok(dense::scaled(field, &dense::div_rem(field, lead, &common).0, &common[0]))
}
