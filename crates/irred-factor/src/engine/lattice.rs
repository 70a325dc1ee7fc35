//! Lattices whose entries are polynomials in one variable over a finite field.

use irred_arith::{AsLimbs, Context, Error, ErrorKind, Result};
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, with_finite_field};

use super::Domain;
use super::codec::{Codec, Finite};
use super::domain::Simple;

/// [`irred_lattice::reduce_polynomials`] on entries of one ring, in which no variable occurs but `var`.
///
/// # Errors
/// If the field is not finite.
pub fn reduce_lattice(
    domain: &Domain,
    rows: &[Vec<Flat>],
    width: usize,
    var: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Flat>>> {
    let Simple::Finite(any) = &domain.0.simple else {
        return Err(Error::new(ErrorKind::Unsupported, "a lattice of polynomials needs a finite field"));
    };
    let degree = rows.iter().flatten().map(|f| domain.total_degree(f)).max().unwrap_or(0) as f64;
    let words = (domain.characteristic().limb_count() * domain.degree()) as f64;
    ctx.reserve(64.0 * words * degree * rows.iter().map(Vec::len).sum::<usize>() as f64, "a lattice of this degree")?;
    with_finite_field!(any, field => reduce_over(&Finite(field), domain, rows, width, var, ctx))
}

fn reduce_over<C: Codec>(
    codec: &C,
    domain: &Domain,
    rows: &[Vec<Flat>],
    width: usize,
    var: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Flat>>> {
    let (field, variables) = (codec.field(), rows.iter().flatten().next().map_or(0, |f| domain.variables(f)));
    let mut dense = vec![Vec::new(); rows.len()];
    for (dense, row) in dense.iter_mut().zip(rows) {
        for f in row {
            dense.push(domain.typed(codec, f, ctx)?.to_dense(field, var));
        }
    }
    let mut reduced = vec![Vec::new(); rows.len()];
    for (flats, row) in reduced.iter_mut().zip(irred_lattice::reduce_polynomials(field, dense, width, ctx)?) {
        for f in row {
            flats.push(domain.flat(codec, &Sparse::from_dense(field, variables, var, f)));
        }
    }
    Ok(reduced)
}
