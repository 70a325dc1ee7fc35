//! Gram matrices of which one triangle is given.

use irred_arith::lean::CollectVec;

use super::Run;
use crate::{Matrix, Options, Rational, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Triangle {
    Lower,
    Upper,
}

/// The triangle that rows of these lengths form.
pub fn triangle(lengths: impl ExactSizeIterator<Item = usize> + Clone) -> Option<Triangle> {
    let size = lengths.len();
    if lengths.clone().eq(1..=size) {
        return Some(Triangle::Lower);
    }
    lengths.eq((1..=size).rev()).then_some(Triangle::Upper)
}

impl Matrix {
    /// The Gram matrix with these rows. They may be those of its lower or upper triangle, with the diagonal: either
    /// of growing or falling length, or filled up with zeros, which gets a note.
    ///
    /// # Errors
    /// If the rows differ in length and form no triangle.
    pub fn from_gram_rows<C: Into<Rational>>(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = C>>,
        options: &Options,
    ) -> Result<Self> {
        let rows = rows.into_iter().map(|row| row.into_iter().map(Into::into).collect_vec()).collect_vec();
        Run::noting(options, |ctx| completed(rows, ctx))
    }
}

/// The symmetric matrix, if the rows give one triangle; otherwise the rows as they are.
pub fn completed(mut rows: Vec<Vec<Rational>>, ctx: &Run) -> Result<Matrix> {
    let size = rows.len();
    let below = || (0..size).flat_map(|i| (0..i).map(move |j| (i, j)));
    let given = match triangle(rows.iter().map(Vec::len)) {
        Some(given) => {
            for (i, row) in rows.iter_mut().enumerate() {
                row.resize(size, Rational::default());
                row.rotate_right(if given == Triangle::Upper { i } else { 0 });
            }
            given
        }
        None if rows.iter().all(|row| row.len() == size) => {
            let lacks_lower = below().all(|(i, j)| rows[i][j].0.is_zero());
            if lacks_lower == below().all(|(i, j)| rows[j][i].0.is_zero()) {
                return Ok(Matrix { rows });
            }
            ctx.note("gram-triangle", "the matrix is triangular, so it is read as one half of a symmetric Gram matrix");
            if lacks_lower { Triangle::Upper } else { Triangle::Lower }
        }
        None => return Matrix::checked(rows),
    };
    for (i, j) in below() {
        match given {
            Triangle::Lower => rows[j][i] = rows[i][j].clone(),
            Triangle::Upper => rows[i][j] = rows[j][i].clone(),
        }
    }
    Ok(Matrix { rows })
}
