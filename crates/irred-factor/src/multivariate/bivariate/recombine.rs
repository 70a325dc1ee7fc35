//! Recombination by linear algebra (Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global
//! fields", 2009).
//!
//! For a true factor g of f, the polynomial x f g' / g lies in the Newton polygon of f. It is a sum over the lifted
//! factors of g, so each coefficient above the polygon is a linear equation that every true factor satisfies. From
//! precision (2 deg_x - 1) deg_y + 1 on, in any characteristic, the true factors span all the solutions.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result, parallel};
use irred_poly::{Field, matrix};

use super::points::EvaluationPoints;
use super::polynomial::{Bivariate, check_if_long, divide_series, matrix_product, multiply_series};
use crate::multivariate::tuning;

/// For each i below the degree, how many coefficients the polygon of f allows in the row x^(i + 1).
pub(super) fn allowed_lengths(lengths: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut hull: Vec<(usize, usize)> = Vec::new();
    for (x, y) in lengths.enumerate().filter(|&(_, y)| y > 0) {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && y1 * (x - x0) <= y0 * (x - x1) + y * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let mut allowed = vec![hull[0].1; hull[0].0];
    for (&(x0, y0), &(x1, y1)) in hull.iter().zip(&hull[1..]) {
        allowed.extend((x0 + 1..=x1).map(|x| (y0 * (x1 - x) + y1 * (x - x0)) / (x1 - x0)));
    }
    allowed
}

/// Groups the `lifted` factors of the series f, and their cofactor as one more index, into sets that no true factor
/// separates.
pub(super) fn inseparable_groups<F: Field>(
    field: &F,
    points: &EvaluationPoints<F::Elem>,
    f: &Bivariate<F::Elem>,
    lifted: &[Bivariate<F::Elem>],
    allowed: &[usize],
    ctx: &Context,
) -> Result<Vec<Vec<usize>>> {
    let (size, precision, count) = (f.degree(), f.width, lifted.len());
    // The highest row is a multiple of the leading coefficient for any factor, true or not.
    let telling: Vec<usize> = (0..size - 1).filter(|&i| allowed[i] < precision).collect_vec();
    let mut equations = Vec::new();
    if !telling.is_empty() {
        let lagrange = points.quotients(field, &[], &points.master, &points.weights);
        let lagrange = telling.iter().flat_map(|i| &lagrange[i * size..][..size]).cloned().collect_vec();
        let values = points.series(field, f, ctx)?;
        let column = |g: &Bivariate<F::Elem>| {
            let sums = log_derivative(field, points, &values, g, ctx)?;
            let rows = matrix_product(field, &lagrange, &sums, size, precision, ctx)?;
            let excess = rows.chunks_exact(precision).zip(&telling).flat_map(|(row, &i)| &row[allowed[i]..]);
            Ok(excess.cloned().collect_vec())
        };
        let large = size * precision * (size + precision) >= tuning::PARALLEL_WORK;
        let columns = parallel::map(large, lifted, column).into_iter().try_collect_vec()?;
        equations = matrix::transpose(&columns.concat(), count, columns[0].len());
    }
    let solutions = matrix::null_space(field, &equations, equations.len() / count, count, ctx)?;
    // A factor that holds the cofactor is seen through its complement, so the cofactor is in no solution.
    // Two factors are inseparable if every solution has equal entries for them.
    let signature = |i: usize| solutions.iter().map(|x| x.get(i).cloned().unwrap_or(field.zero())).collect_vec();
    let mut groups: Vec<(Vec<F::Elem>, Vec<usize>)> = Vec::new();
    for (i, own) in (0..=count).map(signature).enumerate() {
        match groups.iter_mut().find(|(other, _)| *other == own) {
            Some((_, members)) => members.push(i),
            None => groups.push((own, vec![i])),
        }
    }
    Ok(groups.into_iter().map(|(_, members)| members).collect_vec())
}

/// The series of f g' / g at each point, from those of f.
fn log_derivative<F: Field>(
    field: &F,
    points: &EvaluationPoints<F::Elem>,
    f_values: &[F::Elem],
    g: &Bivariate<F::Elem>,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    let width = g.width;
    let mut derivative = Bivariate { width, cells: g.cells[width..].to_vec() };
    derivative.cells.chunks_exact_mut(width).zip(1..).for_each(|(row, e)| field.scale(row, &field.small(e)));
    let (mut above, mut below) = (points.series(field, &derivative, ctx)?, points.series(field, g, ctx)?);
    let mut inverses = below.iter().step_by(width).cloned().collect_vec();
    irred_poly::dense::invert_all(field, &mut inverses);
    let mut result = f_values.to_vec();
    for (i, (series, inverse)) in result.chunks_exact_mut(width).zip(&inverses).enumerate() {
        check_if_long(width, ctx)?;
        let [above, below] = [&mut above, &mut below].map_both(|all| &mut all[i * width..][..width]);
        for part in [&mut *above, &mut *below] {
            field.scale(part, inverse);
            part.reverse();
        }
        multiply_series(field, series, above);
        divide_series(field, series, below);
    }
    Ok(result)
}
