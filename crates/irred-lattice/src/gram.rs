//! Lattices given by their Gram matrices.

use irred_arith::{Context, Error, Int, Result};

use crate::check::is_reduced_basis;
use crate::cholesky::Cholesky;
use crate::exact::Orthogonalization;
use crate::form::{Form, Rows, append_identity, log2, width};
use crate::reduce::{Reduced, complete};
use crate::{Settings, fast};

/// [`crate::reduce`] for the lattice with this Gram matrix. The `basis` of the result is the new Gram matrix.
///
/// Fails, naming a row, if the matrix is not symmetric and positive semidefinite.
pub fn reduce_gram(mut rows: Rows, settings: &Settings, ctx: &Context) -> Result<Reduced> {
    settings.validate()?;
    let size = rows.len();
    let is_singular = gram_profile(&rows, ctx)?.contains(&f64::NEG_INFINITY);
    append_identity(&mut rows);
    let (mut null, mut switches) = (Vec::new(), 0);
    if is_singular && !settings.exact {
        // A combination of the vectors vanishes exactly if that of the matrix's rows does.
        fast::reduce(&mut rows, &mut null, size, &Settings::default(), &mut switches, ctx)?;
    }
    let form = Form { width: size, offset: size };
    let mut rows = complete(rows, null, form, false, settings, &mut switches, ctx)?;
    let basis = form.gram(&rows, ctx)?;
    let transform = settings.transform.then(|| rows.iter_mut().map(|row| row.split_off(size)).collect());
    Ok(Reduced { basis, transform, switches })
}

/// [`crate::is_reduced`] for the lattice with this Gram matrix. Fails as [`reduce_gram`] does.
pub fn is_reduced_gram(gram: &[Vec<Int>], settings: &Settings, ctx: &Context) -> Result<bool> {
    settings.validate()?;
    let zeros = gram_profile(gram, ctx)?.iter().take_while(|length| length.is_infinite()).count();
    let mut rows = gram.to_vec();
    append_identity(&mut rows);
    is_reduced_basis(&rows[zeros..], Form { width: gram.len(), offset: gram.len() }, settings, ctx)
}

/// [`crate::profile`] for the lattice with this Gram matrix. Fails as [`reduce_gram`] does.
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
    match Cholesky::new(gram, 0, ctx)? {
        Some(factor) => Ok(factor.estimate.profile),
        None => exact_profile(gram, ctx),
    }
}

fn exact_profile(gram: &[Vec<Int>], ctx: &Context) -> Result<Vec<f64>> {
    let mut data = Orthogonalization::new();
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
