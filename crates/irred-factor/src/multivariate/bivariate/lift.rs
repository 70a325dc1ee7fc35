//! Linear Hensel lifting through values at points, in cubic time (Monagan, "Linear Hensel lifting for F_p\[x,y\] and
//! Z\[x\] with cubic cost", 2019).
//!
//! At each evaluation point of x, every factor u is a series in y that is scaled to start with 1. If the coefficient
//! of y^k in u is corrected by d_u, the error of their product there is the sum of the d_u / u(x, 0). One matrix for
//! each factor takes the values of the error to that partial fraction.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng};
use irred_poly::{Field, FiniteField, dense};

use super::points::EvaluationPoints;
use super::polynomial::{Bivariate, check_if_long, divide_series, multiply_series, tabulate};
use crate::multivariate::attempt::{Setback, Trial, require};
use crate::multivariate::tuning::CHECKED_LENGTH;

/// The monic factors of the series f, to its own precision, that are `factors` at y = 0.
///
/// Unlucky unless the degree of f stays at y = 0, and each of `factors` divides f there and is prime to its cofactor.
pub(in crate::multivariate) fn lift<F: FiniteField>(
    field: &F,
    points: &EvaluationPoints<F::Elem>,
    f: &Bivariate<F::Elem>,
    factors: &[&[F::Elem]],
    ctx: &Context,
) -> Trial<Vec<Bivariate<F::Elem>>> {
    let (size, precision) = (f.degree(), f.width);
    let cells = (2 * factors.len() + 4) as f64 * size as f64 * precision as f64;
    ctx.reserve(cells * size_of::<F::Elem>() as f64, "lifting at this degree")?;
    let image = f.first_column();
    let Some(target) = TargetSeries::new(field, points, f, ctx)? else {
        let points = EvaluationPoints::avoiding(field, &image, &mut Rng::with_seed(ctx.seed), ctx)?;
        return lift(field, &points, f, factors, ctx);
    };
    let start = |u: &&[F::Elem]| LiftedFactor::new(field, points, &image, u, precision, ctx);
    let mut factors = factors.iter().map(start).collect::<Trial<Vec<_>>>()?;
    for k in 1..precision {
        if size.max(precision) >= CHECKED_LENGTH {
            ctx.progress("hensel", k, precision)?;
        }
        lift_step(field, points, &target, &mut factors, k);
    }
    Ok(factors.into_iter().map(|factor| factor.lifted).collect_vec())
}

/// Finds the coefficient of y^k in each factor.
fn lift_step<F: Field>(
    field: &F,
    points: &EvaluationPoints<F::Elem>,
    target: &TargetSeries<F::Elem>,
    factors: &mut [LiftedFactor<F::Elem>],
    k: usize,
) {
    // 1. The error: the target less what the lower coefficients of the factors contribute.
    let mut error = target.series[k..].iter().step_by(target.precision).cloned().collect_vec();
    factors.iter_mut().for_each(|factor| factor.subtract_known(field, k, &mut error));
    // 2. Its partial fractions are the corrections.
    let mut weighted = error.clone();
    field.mul_pointwise(&mut weighted, &target.weights);
    let corrections = factors.iter_mut().map(|factor| factor.correct(field, points, k, &weighted)).collect_vec();
    // 3. The cofactor takes the rest of the error, and from it the products grow by one factor at a time.
    corrections.iter().for_each(|values| field.sub_slice(&mut error, values));
    factors.iter_mut().zip(corrections).for_each(|(factor, values)| factor.record(field, k, values, &mut error));
}

/// What the factors must multiply to at each evaluation point a.
struct TargetSeries<E> {
    /// For each point, `f(a, y) / lc(f)(y)` scaled to start with 1.
    series: Vec<E>,
    precision: usize,
    /// `f(a, 0) / master'(a)`.
    weights: Vec<E>,
}

impl<E: Clone + Eq + Send + Sync> TargetSeries<E> {
    /// `None` if f(x, 0) vanishes at one of the points. Unlucky if its degree falls.
    fn new<F: Field<Elem = E>>(
        field: &F,
        points: &EvaluationPoints<E>,
        f: &Bivariate<E>,
        ctx: &Context,
    ) -> Trial<Option<Self>> {
        let precision = f.width;
        let lead_inverse = field.inv(&f.last_row()[0]).ok_or(Setback::Unlucky)?;
        let mut series = points.series(field, f, ctx)?;
        let mut scales = series.iter().step_by(precision).cloned().collect_vec();
        if scales.iter().any(|value| field.is_zero(value)) {
            return Ok(None);
        }
        let mut weights = scales.clone();
        field.mul_pointwise(&mut weights, &points.weights);
        dense::invert_all(field, &mut scales);
        let mut lead = dense::scaled(field, f.last_row(), &lead_inverse);
        lead.reverse();
        for (series, scale) in series.chunks_exact_mut(precision).zip(&scales) {
            check_if_long(precision, ctx)?;
            field.scale(series, scale);
            divide_series(field, series, &lead);
        }
        Ok(Some(Self { series, precision, weights }))
    }
}

/// The state of one factor u.
struct LiftedFactor<E> {
    lifted: Bivariate<E>,
    /// The matrix that takes the weighted errors to the correction of u.
    solver: Vec<E>,
    /// `1 / u(a, 0)` at each point a.
    inverses: Vec<E>,
    /// The series `u(a, y) / u(a, 0)` at each point, highest coefficient first.
    reversed: Vec<E>,
    /// At each point, the series of the cofactor times the factors before this one.
    before: Vec<E>,
    /// At each point, the part of the next coefficient of these two series' product that earlier steps fix.
    known: Vec<E>,
}

impl<E: Clone + Eq + Send + Sync> LiftedFactor<E> {
    fn new<F: Field<Elem = E>>(
        field: &F,
        points: &EvaluationPoints<E>,
        image: &[E],
        u: &[E],
        precision: usize,
        ctx: &Context,
    ) -> Trial<Self> {
        let (cofactor, remainder) = dense::div_rem(field, image, u);
        require(remainder.is_empty())?;
        let inverse = dense::inverse_mod(field, &dense::rem(field, &cofactor, u), u, ctx)?.ok_or(Setback::Unlucky)?;
        let numerator = dense::rem(field, &dense::mul(field, &dense::rem(field, &points.master, u), &inverse), u);
        let mut inverses = points.values(field, u);
        dense::invert_all(field, &mut inverses);
        // Modulo u, the numerator is congruent to a multiple of each x - point.
        let mut scales = points.values(field, &numerator).iter().map(|value| field.neg(value)).collect_vec();
        field.mul_pointwise(&mut scales, &inverses);
        let solver = points.quotients(field, &numerator, u, &scales);
        let lifted = Bivariate { width: 1, cells: u.to_vec() }.resized(field, precision);
        let series = vec![field.zero(); inverses.len() * precision];
        Ok(Self { lifted, solver, inverses, reversed: series.clone(), before: series, known: scales })
    }

    /// Subtracts the sum of `before[j] u[k - j]` over 0 < j < k from the error at each point.
    fn subtract_known<F: Field<Elem = E>>(&mut self, field: &F, k: usize, error: &mut [E]) {
        let precision = self.lifted.width;
        self.known = tabulate(error.len(), k, |point| {
            let (start, end) = (point * precision, (point + 1) * precision);
            field.dot(&self.before[start + 1..start + k], &self.reversed[end - k..end - 1])
        });
        field.sub_slice(error, &self.known);
    }

    /// Finds the coefficient of y^k, and returns its scaled values.
    fn correct<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        points: &EvaluationPoints<E>,
        k: usize,
        weighted: &[E],
    ) -> Vec<E> {
        let size = weighted.len();
        let correction =
            tabulate(self.lifted.degree(), size, |row| field.dot(&self.solver[row * size..][..size], weighted));
        let mut values = points.values(field, &correction);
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
    monic: &Bivariate<F::Elem>,
    most: usize,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    let (mut common, reversed): (_, Vec<_>) = (lead.to_vec(), lead.iter().rev().cloned().collect_vec());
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
