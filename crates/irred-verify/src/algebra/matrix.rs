//! Ranks over fields, and the integral Gram–Schmidt orthogonalisation.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::dense::{self, Poly};
use super::{Ring, bigint};
use crate::budget::Budget;
use crate::error::{Result, require};

/// The rank over a field, by Gaussian elimination. Rows may differ in length, and continue with zeros.
pub fn rank<R: Ring>(field: &R, rows: impl Iterator<Item = Result<Poly<R>>>) -> Result<usize> {
    let _scope = field.budget().scope();
    // The pivot rows by their lengths. Each ends in a 1.
    let mut pivots: BTreeMap<usize, Poly<R>> = BTreeMap::new();
    for row in rows {
        let mut row = dense::trimmed(row?);
        while let Some(last) = row.last().cloned() {
            let Some(pivot) = pivots.get(&row.len()) else {
                pivots.insert(row.len(), field.budget().kept(dense::monic(field, &row)?)?);
                break;
            };
            field.sub_scaled(&mut row, &last, pivot)?;
            row = dense::trimmed(row);
        }
    }
    Ok(pivots.len())
}

pub fn dot<'a>(a: &[IBig], b: impl IntoIterator<Item = &'a IBig>, budget: &Budget) -> Result<IBig> {
    a.iter().zip(b).try_fold(IBig::ZERO, |sum, (a, b)| Ok(sum + bigint::mul(a, b, budget)?))
}

/// The Gram determinants d_0 = 1, d_1, d_2, ... of the first rows, by Bareiss's elimination. Row i has the squared
/// Gram–Schmidt length d_(i+1) / d_i. Fails on dependent rows.
pub fn gram_determinants(rows: &[Vec<IBig>], budget: &Budget) -> Result<Vec<IBig>> {
    let _scope = budget.scope();
    let mut d = vec![IBig::ONE];
    // lambda[i][j] = d_(j+1) mu[i][j], for j <= i.
    let mut lambda: Vec<Vec<IBig>> = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        let mut own: Vec<IBig> = Vec::with_capacity(i + 1);
        for j in 0..=i {
            let other = lambda.get(j).unwrap_or(&own);
            let eliminate = |entry: IBig, k: usize| {
                let minor = bigint::mul(&entry, &d[k + 1], budget)? - bigint::mul(&own[k], &other[k], budget)?;
                bigint::div(&minor, &d[k], budget)
            };
            let entry = (0..j).try_fold(dot(row, &rows[j], budget)?, eliminate)?;
            own.push(budget.kept(entry)?);
        }
        require(!own[i].is_zero(), "the rows are dependent")?;
        d.push(budget.kept(own[i].clone())?);
        lambda.push(own);
    }
    Ok(d)
}
