//! Ranks over fields, and exact Gram–Schmidt data over Z.

use dashu_int::IBig;

use super::Ring;
use super::dense::{self, Poly};
use crate::error::{Result, Stop, require};

/// The rank over a field. Rows may differ in length, and continue with zeros.
pub fn rank<R: Ring>(field: &R, rows: Vec<Poly<R>>, stop: Stop) -> Result<usize> {
    // Kept rows end in a 1, each at another place.
    let mut ending_at: Vec<Option<Poly<R>>> = vec![None; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for mut row in rows.into_iter().map(dense::trimmed) {
        stop.check()?;
        while let Some(last) = row.last().cloned() {
            let Some(pivot) = &ending_at[row.len() - 1] else {
                ending_at[row.len() - 1] = Some(dense::scaled(field, &row, &dense::lead_inverse(field, &row)?));
                break;
            };
            field.sub_scaled(&mut row, &last, pivot);
            row = dense::trimmed(row);
        }
    }
    Ok(ending_at.iter().flatten().count())
}

pub fn dot<'a>(a: &[IBig], b: impl IntoIterator<Item = &'a IBig>) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The Gram determinants of the first 0, 1, 2, ... rows, by Bareiss's elimination. The squared Gram–Schmidt length
/// of a row is its determinant over the one before. Fails on dependent rows.
pub fn gram_determinants(rows: &[Vec<IBig>], stop: Stop) -> Result<Vec<IBig>> {
    let mut determinants = vec![IBig::ONE];
    let mut eliminated: Vec<Vec<IBig>> = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        let mut own: Vec<IBig> = Vec::new();
        for j in 0..=i {
            stop.check()?;
            let other = eliminated.get(j).unwrap_or(&own);
            let step = |entry: IBig, k: usize| (entry * &determinants[k + 1] - &own[k] * &other[k]) / &determinants[k];
            own.push((0..j).fold(dot(row, &rows[j]), step));
        }
        require(!own[i].is_zero(), "the rows are dependent")?;
        determinants.push(own[i].clone());
        eliminated.push(own);
    }
    Ok(determinants)
}
