//! Exact division of dense polynomials modulo a word prime, by evaluation and interpolation in the first variable.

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
    if (g.len() as f64) < EVALUATION_PAIRS {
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

/// f / g from `f(a) / g(a)` at deg f + 1 values a of the first variable, with the other variables packed into one. If
/// the interpolated q has the degrees of a quotient, f - g q has more roots than its degree, and so is 0.
#[inline]
pub(crate) fn quotient(field: &WordField, [f, g]: [&Sparse<u64>; 2], ctx: &Context) -> Result<Division<Sparse<u64>>> {
    if field.prime() <= 4 * VANDERMONDE_MATRIX as u64 || !suits([f, g]) {
        return Ok(Division::Declined);
    }
    let degrees = f.degrees();
    let Some(most) = quotient_degrees(&f.monomials, &g.monomials, &degrees) else { return Ok(Division::Inexact) };
    let Some(var) = degrees.iter().position(|&degree| degree > 0) else { return Ok(Division::Declined) };
    ctx.reserve(48.0 * box_size(&degrees), "a dense quotient")?;
    let radices: Vec<u64> = degrees.iter().map(|degree| degree + 1).collect();
    let count = radices[var] as usize;
    let width = radices[var + 1..].iter().product::<u64>() as usize;
    // Large points, at which a divisor with a pattern in its coefficients is unlikely to vanish.
    let points: Vec<u64> = (0..count as u64).map(|i| field.prime() / 3 + i).collect();
    let [f_values, g_values] = [f, g].map(|f| {
        let mut array = f.to_kronecker(field, &radices);
        let rows = array.len().div_ceil(width);
        array.resize(rows * width, 0);
        field.mat_mul(&power_matrix(field, &points, rows), &array, count, rows, width)
    });
    let mut values = vec![0; count * width];
    let mut used_width = 1;
    for ((row, f), g) in values.chunks_mut(width).zip(f_values.chunks(width)).zip(g_values.chunks(width)) {
        ctx.check()?;
        let [f, g] = [f, g].map(|f| &f[..f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1)]);
        if g.is_empty() {
            return Ok(Division::Declined);
        }
        let Some(local) = dense::div_exact(field, f, g) else { return Ok(Division::Inexact) };
        row[..local.len()].copy_from_slice(&local);
        used_width = used_width.max(local.len());
    }
    let Some(lagrange) = lagrange_matrix(field, &points, ctx)? else { return Ok(Division::Declined) };
    let narrow: Vec<u64> = values.chunks(width).flat_map(|row| &row[..used_width]).copied().collect();
    let coefficients = field.mat_mul(&lagrange, &narrow, count, count, used_width);
    for (row, own) in values.chunks_mut(width).zip(coefficients.chunks(used_width)) {
        row[..used_width].copy_from_slice(own);
    }
    let quotient = Sparse::from_kronecker(field, &radices, values);
    let fits = quotient.degrees().iter().zip(&most).all(|(degree, most)| degree <= most);
    Ok(if fits { Division::Exact(quotient) } else { Division::Inexact })
}
