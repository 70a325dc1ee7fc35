//! Linear algebra over a field, on row-major slices. Products are [`crate::Ring::mat_mul`].
//!
//! Everything is Gauss–Jordan elimination, of cubic cost, and fails only when stopped.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use crate::Field;

/// The `columns` by `rows` transpose.
pub fn transpose<E: Clone>(matrix: &[E], rows: usize, columns: usize) -> Vec<E> {
    (0..columns).flat_map(|j| (0..rows).map(move |i| matrix[i * columns + j].clone())).collect_vec()
}

/// Brings `matrix` to reduced row echelon form and returns the pivot column of each non-zero row.
pub fn row_reduce<F: Field>(
    field: &F,
    matrix: &mut [F::Elem],
    rows: usize,
    columns: usize,
    ctx: &Context,
) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let rank = pivots.len();
        let find = |i: usize| Some(&matrix[i * columns + column]).filter(|c| !field.is_zero(c));
        let Some((found, inverse)) = (rank..rows).find_map(|i| Some((i, field.inv(find(i)?)?))) else { continue };
        ctx.check()?;
        if found != rank {
            (column..columns).for_each(|j| matrix.swap(rank * columns + j, found * columns + j));
        }
        let (above, rest) = matrix[..rows * columns].split_at_mut(rank * columns);
        let (pivot, below) = rest.split_at_mut(columns);
        field.scale(&mut pivot[column..], &inverse);
        for row in above.chunks_exact_mut(columns).chain(below.chunks_exact_mut(columns)) {
            if !field.is_zero(&row[column]) {
                let multiplier = field.neg(&row[column]);
                field.add_scaled(&mut row[column..], &multiplier, &pivot[column..]);
            }
        }
        pivots.push(column);
    }
    Ok(pivots)
}

/// A basis of the vectors x with `matrix` x = 0. Each ends in a 1, at a place where the others have 0.
pub fn null_space<F: Field>(
    field: &F,
    matrix: &[F::Elem],
    rows: usize,
    columns: usize,
    ctx: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    let mut reduced = matrix.to_vec();
    let pivots = row_reduce(field, &mut reduced, rows, columns, ctx)?;
    let vector = |free: usize| {
        let mut x = vec![field.zero(); columns];
        x[free] = field.one();
        pivots.iter().enumerate().for_each(|(i, &pivot)| x[pivot] = field.neg(&reduced[i * columns + free]));
        x
    };
    Ok((0..columns).filter(|j| pivots.binary_search(j).is_err()).map(vector).collect_vec())
}

/// Some X with `matrix` X = `right`, if there is one; its free unknowns are 0.
///
/// `right` has `rows` rows and any number of columns, so a plain vector will do.
pub fn solve<F: Field>(
    field: &F,
    matrix: &[F::Elem],
    rows: usize,
    columns: usize,
    right: &[F::Elem],
    ctx: &Context,
) -> Result<Option<Vec<F::Elem>>> {
    let sides = right.len().checked_div(rows).unwrap_or(1);
    let width = columns + sides;
    let row = |i: usize| matrix[i * columns..][..columns].iter().chain(&right[i * sides..][..sides]).cloned();
    let mut augmented = (0..rows).flat_map(row).collect_vec();
    let pivots = row_reduce(field, &mut augmented, rows, width, ctx)?;
    if pivots.last().is_some_and(|&pivot| pivot >= columns) {
        return Ok(None);
    }
    let mut solution = vec![field.zero(); columns * sides];
    for (i, pivot) in pivots.into_iter().enumerate() {
        solution[pivot * sides..][..sides].clone_from_slice(&augmented[i * width + columns..][..sides]);
    }
    Ok(Some(solution))
}

/// The inverse of an `n` by `n` matrix, if it has one.
pub fn inverse<F: Field>(field: &F, matrix: &[F::Elem], n: usize, ctx: &Context) -> Result<Option<Vec<F::Elem>>> {
    let identity = (0..n * n).map(|i| if i % (n + 1) == 0 { field.one() } else { field.zero() }).collect_vec();
    solve(field, matrix, n, n, &identity, ctx)
}
