//! Bases that are triangular after reordering, as knapsacks, q-ary lattices and Coppersmith's lattices are.

use irred_arith::integer::bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use crate::matrix::{IntMatrix, nearest, subtract_row};

/// The pivots (row, column) of a triangular form, if there is one: each row has one of the first `width` columns in
/// which all the rows before it are zero.
pub(crate) fn pivots(rows: &[Vec<Int>], width: usize) -> Option<Vec<(usize, usize)>> {
    // For each column, how many of the remaining rows use it, and the sum of their indices.
    let mut users = vec![(0, 0); width];
    for (i, row) in rows.iter().enumerate() {
        for (user, _) in users.iter_mut().zip(row).filter(|(_, entry)| !entry.is_zero()) {
            *user = (user.0 + 1, user.1 + i);
        }
    }
    let mut pivots = Vec::with_capacity(rows.len());
    for _ in rows {
        let single = users.iter().enumerate().filter(|(_, user)| user.0 == 1).map(|(j, user)| (user.1, j));
        let (i, j) = single.min_by_key(|&(i, j)| (rows.len() - i, bits(&rows[i][j])))?;
        for (user, _) in users.iter_mut().zip(&rows[i]).filter(|(_, entry)| !entry.is_zero()) {
            *user = (user.0 - 1, user.1 - i);
        }
        pivots.push((i, j));
    }
    pivots.reverse();
    Some(pivots)
}

/// Orders the rows, and makes each pivot about the largest entry of its column. With every column scaled to entries
/// near 1, the basis is then well conditioned.
pub(crate) fn prepare(rows: &mut IntMatrix, pivots: &[(usize, usize)], ctx: &Context) -> Result<()> {
    *rows = pivots.iter().map(|&(i, _)| std::mem::take(&mut rows[i])).collect_vec();
    for i in 0..rows.len() {
        for (k, &(_, column)) in pivots[..i].iter().enumerate().rev() {
            let (entry, pivot) = (&rows[i][column], &rows[k][column]);
            if bits(entry) + 1 >= bits(pivot) && !entry.is_zero() {
                ctx.check()?;
                let quotient = nearest(entry, &(pivot.clone() * pivot.sign())) * pivot.sign();
                subtract_row(rows, i, &quotient, k);
            }
        }
    }
    Ok(())
}
