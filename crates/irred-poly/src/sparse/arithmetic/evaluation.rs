//! Exact division of dense polynomials modulo a word prime, by evaluation and interpolation in the first variable.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result};

use super::Division;
use super::size::{box_size, quotient_degrees};
use crate::domain::WordField;
use crate::sparse::Sparse;
use crate::sparse::interpolation::{lagrange_matrix, power_matrix};
use crate::sparse::tuning::{DENSE_QUOTIENT_CELLS, EVALUATION_PAIRS, VANDERMONDE_MATRIX};
use crate::{Ring, dense};

/// Whether f / g is found faster by [`quotient`] than term by term, for a prime that is large enough.
pub(super) fn suits<C>([f, g]: [&Sparse<C>; 2]) -> bool {
    if (g.len() as f64) < EVALUATION_PAIRS || box_size(&g.degrees()) > DENSE_QUOTIENT_CELLS * f.len() as f64 {
        return false;
    }
    let degrees = f.degrees();
    let Some(quotient_degrees) = quotient_degrees(&f.monomials, &g.monomials, &degrees) else { return false };
    let mut occurring = degrees.iter().filter(|&&degree| degree > 0);
    let cells = box_size(&degrees);
    // The quotient is taken to fill its box as f does.
    let pairs = g.len() as f64 * box_size(&quotient_degrees) * f.len() as f64 / cells;
    occurring.next().is_some_and(|&first| first < VANDERMONDE_MATRIX as u64)
        && occurring.next().is_some()
        && cells <= DENSE_QUOTIENT_CELLS * f.len() as f64
        && pairs >= EVALUATION_PAIRS * cells
}

/// f / g from its values at points a of the first variable, with the other variables packed into one. The quotients
/// `f(a) / g(a)` at the first points give q, and products check it at the others. With deg f + 1 points in all, f - g q
/// has more roots than its degree, and so is 0.
#[inline]
pub(crate) fn quotient(field: &WordField, [f, g]: [&Sparse<u64>; 2], ctx: &Context) -> Result<Division<Sparse<u64>>> {
    if field.prime() <= 4 * VANDERMONDE_MATRIX as u64 || !suits([f, g]) {
        return Ok(Division::Declined);
    }
    let degrees = f.degrees();
    let Some(most) = quotient_degrees(&f.monomials, &g.monomials, &degrees) else { return Ok(Division::Inexact) };
    let Some(var) = degrees.iter().position(|&degree| degree > 0) else { return Ok(Division::Declined) };
    ctx.reserve(48.0 * box_size(&degrees), "a dense quotient")?;
    let radices: Vec<u64> = degrees.iter().map(|degree| degree + 1).collect_vec();
    let count = radices[var] as usize;
    let width = radices[var + 1..].iter().product::<u64>() as usize;
    // Large points, at which a divisor with a pattern in its coefficients is unlikely to vanish.
    let points: Vec<u64> = (0..count as u64).map(|i| field.prime() / 3 + i).collect_vec();
    let needed = most[var] as usize + 1;
    let [f_values, g_values] =
        [f, g].map_both(|f| PaddedRows::new(f.to_kronecker(field, &radices), width).at(field, &points));

    let mut quotients = vec![0; needed * width];
    for (point, row) in quotients.chunks_mut(width).enumerate() {
        ctx.check()?;
        if g_values.row(point).is_empty() {
            return Ok(Division::Declined);
        }
        let Some(local) = dense::div_exact(field, f_values.row(point), g_values.row(point)) else {
            return Ok(Division::Inexact);
        };
        row[..local.len()].copy_from_slice(&local);
    }
    let Some(lagrange) = lagrange_matrix(field, &points[..needed], ctx)? else { return Ok(Division::Declined) };
    let quotient = PaddedRows::new(quotients, width).combined(field, &lagrange);
    let further = quotient.at(field, &points[needed..]);
    for point in needed..count {
        ctx.check()?;
        if dense::mul(field, further.row(point - needed), g_values.row(point)) != f_values.row(point) {
            return Ok(Division::Inexact);
        }
    }
    let mut values = vec![0; needed * width];
    for (row, own) in values.chunks_mut(width).zip(quotient.cells.chunks(quotient.width)) {
        row[..own.len()].copy_from_slice(own);
    }
    let quotient = Sparse::from_kronecker(field, &radices, values);
    let fits = quotient.degrees().iter().zip(&most).all(|(degree, most)| degree <= most);
    Ok(if fits { Division::Exact(quotient) } else { Division::Inexact })
}

/// Dense polynomials side by side, all padded to the length of the longest.
struct PaddedRows {
    cells: Vec<u64>,
    width: usize,
}

impl PaddedRows {
    /// From at least one row of this `width`, the last of which may be cut short.
    fn new(mut cells: Vec<u64>, width: usize) -> Self {
        cells.resize(cells.len().next_multiple_of(width), 0);
        let used = cells.chunks(width).map(|row| trimmed(row).len()).fold(1, usize::max);
        let rows = cells.len() / width;
        (1..rows).for_each(|row| cells.copy_within(row * width..row * width + used, row * used));
        cells.truncate(rows * used);
        Self { cells, width: used }
    }

    fn row(&self, index: usize) -> &[u64] {
        trimmed(&self.cells[index * self.width..][..self.width])
    }

    /// `matrix` times the rows.
    fn combined(&self, field: &WordField, matrix: &[u64]) -> Self {
        let inner = self.cells.len() / self.width;
        Self { cells: field.mat_mul(matrix, &self.cells, matrix.len() / inner, inner, self.width), width: self.width }
    }

    /// For each point a, the sum of `a^i` times row i.
    fn at(&self, field: &WordField, points: &[u64]) -> Self {
        self.combined(field, &power_matrix(field, points, self.cells.len() / self.width))
    }
}

fn trimmed(row: &[u64]) -> &[u64] {
    &row[..row.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1)]
}
