//! Lattices given by their Gram matrices.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use super::{Generators, Reduced, blocked};
use crate::Settings;
use crate::certify::{gram_profile, is_reduced_basis};
use crate::matrix::{Form, IntMatrix, append_identity};

/// [`crate::reduce`] for the lattice with this Gram matrix. The `basis` of the result is the new Gram matrix.
///
/// Fails, naming a row, if the matrix is not symmetric and positive semidefinite.
pub fn reduce_gram(mut rows: IntMatrix, settings: &Settings, ctx: &Context) -> Result<Reduced> {
    settings.validate()?;
    let size = rows.len();
    let is_singular = gram_profile(&rows, ctx)?.contains(&f64::NEG_INFINITY);
    append_identity(&mut rows);
    let mut lattice = Generators::new(rows, Form::euclidean(size));
    if is_singular && !settings.exact {
        // A combination of the vectors vanishes exactly if that of the matrix's rows does.
        blocked::reduce(&mut lattice, &Settings::default(), ctx)?;
    }
    let form = Form { width: size, offset: size };
    lattice.form = form;
    lattice.reduce(settings, ctx)?;
    let switches = lattice.switches;
    let mut rows = lattice.into_rows(settings, ctx)?;
    let basis = form.gram(&rows, ctx)?;
    let transform = settings.transform.then(|| rows.iter_mut().map(|row| row.split_off(size)).collect_vec());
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
