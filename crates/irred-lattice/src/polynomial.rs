//! Lattices over F\[Y\], where the length of a vector is the highest degree of its entries.

use irred_arith::{Context, Result};
use irred_poly::{Field, dense};

/// A vector of dense polynomials.
type Vector<E> = Vec<Vec<E>>;

/// Reduces rows of any rank by their first `width` entries; later entries ride along, to keep a transform. A. K.
/// Lenstra, "Factoring multivariate polynomials over finite fields" (1983), section 1.
///
/// Rows that vanish come first. The others have independent leading vectors and rising degrees, so these degrees are
/// the successive minima. For n rows of degree d, the cost is at most n² d row operations of n d products each. Fails
/// only as [`Context::check`] does.
pub fn reduce_polynomials<F: Field>(
    field: &F,
    mut waiting: Vec<Vector<F::Elem>>,
    width: usize,
    ctx: &Context,
) -> Result<Vec<Vector<F::Elem>>> {
    let length = |row: &Vector<F::Elem>| row[..width].iter().map(Vec::len).max().unwrap_or(0);
    let (count, mut null) = (waiting.len(), Vec::new());
    // Each row of the basis has a pivot: a column where it has its full degree, and no later row has its own.
    let mut basis: Vec<(Vector<F::Elem>, usize, F::Elem)> = Vec::new();
    while let Some(next) = (0..waiting.len()).min_by_key(|&i| length(&waiting[i])) {
        ctx.progress("polynomial-lattice", count - waiting.len(), count)?;
        let mut row = waiting.remove(next);
        let full = length(&row);
        let kept = basis.partition_point(|(other, pivot, _)| other[*pivot].len() <= full);
        waiting.extend(basis.drain(kept..).map(|(other, ..)| other));
        for (other, pivot, inverse) in &basis {
            if row[*pivot].len() == full {
                ctx.check()?;
                let (factor, shift) =
                    (field.neg(&field.mul(&row[*pivot][full - 1], inverse)), full - other[*pivot].len());
                for (entry, source) in row.iter_mut().zip(other).filter(|(_, source)| !source.is_empty()) {
                    entry.resize(entry.len().max(source.len() + shift), field.zero());
                    field.add_scaled(&mut entry[shift..], &factor, source);
                    dense::trim(field, entry);
                }
            }
        }
        let pivot = row[..width].iter().position(|entry| entry.len() == full);
        match pivot.and_then(|pivot| Some((pivot, field.inv(row[pivot].last()?)?))) {
            _ if full == 0 => null.push(row),
            Some((pivot, inverse)) => basis.push((row, pivot, inverse)),
            None => waiting.push(row),
        }
    }
    null.extend(basis.into_iter().map(|(row, ..)| row));
    Ok(null)
}
