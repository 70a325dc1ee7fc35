//! Bounds on the degrees of a gcd, from images in one variable.

use irred_arith::lean::{CollectVec, MapBoth, Order};
use irred_arith::{Context, Result, Rng};

use crate::sparse::Sparse;
use crate::sparse::monomials::{Monomials, runs_of_digits};
use crate::sparse::tuning::{COSTLY_IMAGE_DEGREE, TABLE_CELLS, TERMS_PER_CELL, TERMS_PER_CHUNK};
use crate::{FiniteField, dense};

/// Two polynomials that no variable divides, with their degrees.
pub(super) struct Operands<'a, E> {
    pub polys: [&'a Sparse<E>; 2],
    pub degrees: [Vec<u64>; 2],
}

impl<E> Operands<'_, E> {
    /// A proved bound on the degree of the gcd in each variable. `images` has the coefficients of the operands under a
    /// homomorphism into `field`.
    ///
    /// Where an operand keeps its degree at a random point, so does the gcd, which divides the gcd of the images.
    pub fn degree_bounds<F: FiniteField>(
        &self,
        field: &F,
        mut images: [Vec<F::Elem>; 2],
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Vec<u64>> {
        let degrees = &self.degrees;
        // With each variable scaled by its own value, one list of terms serves for all the images.
        let point = degrees[0].iter().map(|_| field.random(rng)).collect_vec();
        self.polys.iter().zip(&mut images).for_each(|(f, terms)| f.mul_monomials(field, &point, terms));
        let larger = |var: usize| degrees[0][var].max(degrees[1][var]);
        let is_primitive_in = |var: usize| self.polys.iter().any(|f| f.has_monomial_coefficient(var));
        let mut bounds: Vec<u64> = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect_vec();
        // A gcd without a variable divides the contents in it, so it is 1 if one of those plainly is.
        let unshared: Vec<usize> = (0..bounds.len()).filter(|&var| bounds[var] == 0 && larger(var) > 0).collect_vec();
        if unshared.iter().any(|&var| is_primitive_in(var)) {
            return Ok(vec![0; bounds.len()]);
        }
        let mut any_absent = !unshared.is_empty();
        let mut shared: Vec<(u64, usize)> =
            (0..bounds.len()).filter(|&var| bounds[var] > 0).map(|var| (larger(var), var)).collect_vec();
        shared.order();
        let digits = shared.into_iter().map(|(degree, var)| (var, degree.saturating_add(1))).collect_vec();
        for run in
            runs_of_digits(&digits, TABLE_CELLS.min(images[0].len().min(images[1].len()) as u64 / TERMS_PER_CELL))
        {
            if any_absent && run[0].1 > COSTLY_IMAGE_DEGREE {
                break;
            }
            ctx.reserve(16.0 * run[0].1 as f64 * size_of::<F::Elem>() as f64, "a dense image for the gcd")?;
            let [f, g] = [0, 1].map_both(|i| univariate_images(field, &self.polys[i].monomials, &images[i], run));
            for ((&(var, _), f), g) in run.iter().zip(f).zip(g) {
                ctx.check()?;
                if f.len() as u64 > degrees[0][var] || g.len() as u64 > degrees[1][var] {
                    bounds[var] = bounds[var].min(dense::gcd(field, &f, &g, ctx)?.len() as u64 - 1);
                }
                if bounds[var] == 0 && is_primitive_in(var) {
                    return Ok(vec![0; bounds.len()]);
                }
                any_absent |= bounds[var] == 0;
            }
        }
        Ok(bounds)
    }
}

/// For each of a few variables with their radices, the polynomial with these terms at 1 for all the other variables.
/// One pass over the terms fills an array in the few.
fn univariate_images<F: FiniteField>(
    field: &F,
    monomials: &Monomials,
    terms: &[F::Elem],
    digits: &[(usize, u64)],
) -> Vec<Vec<F::Elem>> {
    let mut array = vec![field.zero(); digits.iter().map(|&(_, radix)| radix as usize).product()];
    let mut cells = vec![0; terms.len().min(TERMS_PER_CHUNK)];
    for (chunk, terms) in terms.chunks(TERMS_PER_CHUNK).enumerate() {
        monomials.write_cells(digits, chunk * TERMS_PER_CHUNK, &mut cells[..terms.len()]);
        cells.iter().zip(terms).for_each(|(&cell, c)| field.add_assign(&mut array[cell as usize], c));
    }
    let mut images = Vec::with_capacity(digits.len());
    for &(_, radix) in &digits[..digits.len() - 1] {
        let width = array.len() / radix as usize;
        let (mut image, mut rest) = (Vec::new(), vec![field.zero(); width]);
        for row in array.chunks(width) {
            image.push(row.iter().fold(field.zero(), |sum, c| field.add(&sum, c)));
            field.add_slice(&mut rest, row);
        }
        images.push(dense::trimmed(field, image));
        array = rest;
    }
    images.push(dense::trimmed(field, array));
    images
}
