//! The driver.

use irred_arith::{Context, Int, Result};

use crate::form::{Form, append_identity, width};
use crate::{Settings, exact};

/// A reduced basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    /// Zero rows, one for each dependency, and then the basis. Under a bound there are no zero rows.
    pub basis: Vec<Vec<Int>>,
    /// If it was asked for, the matrix whose product with the input is `basis`.
    pub transform: Option<Vec<Vec<Int>>>,
    /// How many times two neighbouring rows were exchanged.
    pub switches: u64,
}

/// LLL-reduces rows of any size and rank. Fails if they are ragged or a setting is out of range.
pub fn reduce(mut rows: Vec<Vec<Int>>, settings: &Settings, ctx: &Context) -> Result<Reduced> {
    settings.validate()?;
    let form = Form::euclidean(width(&rows)?);
    if settings.transform {
        append_identity(&mut rows);
    }
    let mut basis = Vec::new();
    let switches = exact::reduce(&mut rows, &mut basis, form, settings, ctx)?;
    if settings.bound.is_some() {
        basis.clear();
    }
    basis.append(&mut rows);
    let transform = settings.transform.then(|| basis.iter_mut().map(|row| row.split_off(form.width)).collect());
    Ok(Reduced { basis, transform, switches })
}

/// The number of leading rows of a basis that span everything of squared length at most `bound`.
pub(crate) fn needed(rows: &[Vec<Int>], bound: &irred_arith::Rational, ctx: &Context) -> Result<usize> {
    let data = exact::Orthogonalization::of(rows, Form::euclidean(width(rows)?), ctx)?;
    Ok(data.map_or(rows.len(), |data| data.needed(bound)))
}
