//! The Gram–Schmidt lengths of any rows, or of a Gram matrix, which is checked on the way.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Result};

use super::{fixed_point_enclosure, float_enclosure};
use crate::gso::IntegralGso;
use crate::matrix::{Form, LeadingGram, log2, width};

/// The bits after the point to which a profile is right.
const PROFILE_BITS: f64 = 10.0;

/// log2 |b*_i| for each row, to a few digits. It is minus infinity for a row that
/// depends on those before it. Fails if the rows are ragged.
pub fn profile(rows: &[Vec<Int>], ctx: &Context) -> Result<Vec<f64>> {
    let form = Form::euclidean(width(rows)?);
    match float_enclosure(rows, form, ctx)? {
        Some(enclosure) if enclosure.log_error < -PROFILE_BITS => Ok(enclosure.profile),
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
    match fixed_point_enclosure(&LeadingGram::exact(gram.to_vec()), ctx)? {
        Some(enclosure) => Ok(enclosure.profile),
        None => exact_profile(gram, ctx),
    }
}

/// The profile from an integral GSO that skips dependent rows, which also decides whether the matrix is semidefinite.
fn exact_profile(gram: &[Vec<Int>], ctx: &Context) -> Result<Vec<f64>> {
    let mut gso = IntegralGso::new();
    let mut independent = Vec::new();
    let mut dependent: Vec<(usize, Vec<Int>)> = Vec::new();
    let mut profile = Vec::new();
    for (i, row) in gram.iter().enumerate() {
        let products = |last: usize| independent.iter().chain([&last]).map(|&j| row[j].clone()).collect_vec();
        let mut lambda = gso.eliminate(products(i).into_iter(), ctx)?;
        let minor = lambda.remove(independent.len());
        // A row that depends on earlier ones has to act on this row as that combination does.
        let mut is_consistent = true;
        for (j, other) in &dependent {
            ctx.check()?;
            is_consistent &= gso.project(row[*j].clone(), &lambda, other).is_zero();
        }
        if minor < Int::ZERO || !is_consistent {
            return Err(Error::invalid(format!("the Gram matrix is not positive semidefinite from row {} on", i + 1)));
        }
        profile.push((log2(&minor) - log2(&gso.minors[independent.len()])) / 2.0);
        if minor.is_zero() {
            dependent.push((i, lambda));
        } else {
            independent.push(i);
            gso.minors.push(minor);
            gso.lambda.push(lambda);
        }
    }
    Ok(profile)
}
