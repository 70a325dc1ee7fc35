//! The Gram–Schmidt lengths of any rows, or of a Gram matrix, which is checked on the way.

use irred_arith::{Context, Error, Int, Result};

use super::float_enclosure;
use crate::gso::{FixedPointGso, IntegralGso};
use crate::matrix::{Form, log2, width};

/// The binary logarithm of the Gram–Schmidt length of each row, to a few digits. It is minus infinity for a row that
/// depends on those before it. Fails if the rows are ragged.
pub fn profile(rows: &[Vec<Int>], ctx: &Context) -> Result<Vec<f64>> {
    let form = Form::euclidean(width(rows)?);
    match float_enclosure(rows, form, ctx)? {
        Some(enclosure) if enclosure.error < -10.0 => Ok(enclosure.profile),
        _ => gram_profile(&form.gram(rows, ctx)?, ctx),
    }
}

/// [`profile`] for the lattice with this Gram matrix. Fails as [`crate::reduce_gram`] does.
pub fn gram_profile(gram: &[Vec<Int>], ctx: &Context) -> Result<Vec<f64>> {
    let (size, width) = (gram.len(), width(gram)?);
    if width != size {
        return Err(Error::invalid(format!("a Gram matrix is square, but there are {size} rows of length {width}")));
    }
    if let Some((i, j)) = (0..size).find_map(|i| (0..i).find(|&j| gram[i][j] != gram[j][i]).map(|j| (i + 1, j + 1))) {
        let cause = format!("entry {j} of row {i} differs from entry {i} of row {j}");
        return Err(Error::invalid(format!("the Gram matrix is not symmetric: {cause}")));
    }
    if size == 0 {
        return Ok(Vec::new());
    }
    match FixedPointGso::new(gram, 0, ctx)? {
        Some(factor) => Ok(factor.enclosure().profile),
        None => exact_profile(gram, ctx),
    }
}

fn exact_profile(gram: &[Vec<Int>], ctx: &Context) -> Result<Vec<f64>> {
    let mut data = IntegralGso::new();
    let mut independent = Vec::new();
    let mut dependent: Vec<(usize, Vec<Int>)> = Vec::new();
    let mut profile = Vec::new();
    for (i, row) in gram.iter().enumerate() {
        let products = |last: usize| independent.iter().chain([&last]).map(|&j| row[j].clone()).collect::<Vec<_>>();
        let mut scaled = data.eliminate(products(i).into_iter(), ctx)?;
        let minor = scaled.pop().unwrap_or_default();
        // A row that depends on earlier ones has to act on this row as that combination does.
        let mut is_consistent = true;
        for (j, other) in &dependent {
            ctx.check()?;
            is_consistent &= data.project(row[*j].clone(), &scaled, other).is_zero();
        }
        if minor < Int::ZERO || !is_consistent {
            return Err(Error::invalid(format!("the Gram matrix is not positive semidefinite from row {} on", i + 1)));
        }
        profile.push((log2(&minor) - log2(&data.minors[independent.len()])) / 2.0);
        if minor.is_zero() {
            dependent.push((i, scaled));
        } else {
            independent.push(i);
            data.minors.push(minor);
            data.scaled.push(scaled);
        }
    }
    Ok(profile)
}
