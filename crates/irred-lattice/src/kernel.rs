//! Integer linear algebra by reduction: kernels and coordinates.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Result};

use crate::bkz::Basis;
use crate::matrix::{nearest, width};
use crate::{Settings, reduce};

/// An LLL-reduced basis of all integer v with v × `rows` = 0, at the cost of two reductions.
///
/// A unimodular transform takes the rows to some zero rows and a basis, so its rows for the zeros generate the whole
/// kernel, and not just a sublattice of it. Fails if the rows are ragged.
pub fn kernel(rows: Vec<Vec<Int>>, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let reduced = reduce(rows, &Settings { transform: true, ..Settings::default() }, ctx)?;
    let zeros = reduced.basis.iter().take_while(|row| row.iter().all(Int::is_zero)).count();
    let generators = reduced.transform.into_iter().flatten().take(zeros).collect_vec();
    Ok(reduce(generators, &Settings::default(), ctx)?.basis)
}

/// Integer rows C with C × `rows` = `vectors`, by a reduction and Babai's nearest planes.
///
/// Fails if the rows are ragged, or if a vector has another length or is not in the lattice.
pub fn coordinates(rows: Vec<Vec<Int>>, vectors: Vec<Vec<Int>>, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let (count, given, width) = (rows.len(), width(&vectors)?, width(&rows)?);
    if count > 0 && !vectors.is_empty() && given != width {
        return Err(Error::invalid(format!("the vectors have length {given}, but the rows have {width}")));
    }
    let basis = Basis::new(rows, false, &Settings { transform: true, ..Settings::default() }, ctx)?;
    let gso = basis.gso(ctx)?;
    let solve = |(number, mut rest): (usize, Vec<Int>)| {
        rest.resize(given + count, Int::ZERO);
        let mut lambda = gso.eliminate(basis.rows.iter().map(|row| basis.form.dot(row, &rest)), ctx)?;
        for (k, row) in basis.rows.iter().enumerate().rev() {
            let quotient = nearest(&lambda[k], &gso.minors[k + 1]);
            let pairs = lambda.iter_mut().zip(&gso.lambda[k]).chain(rest.iter_mut().zip(row));
            pairs.for_each(|(entry, source)| *entry -= &quotient * source);
        }
        match rest[..given].iter().all(Int::is_zero) {
            true => Ok(rest[given..].iter().map(|entry| -entry).collect_vec()),
            false => Err(Error::invalid(format!("vector {number} is not in the lattice"))),
        }
    };
    (1..).zip(vectors).map(solve).try_collect_vec()
}
