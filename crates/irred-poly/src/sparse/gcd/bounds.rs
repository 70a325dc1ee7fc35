//! Bounds on the degrees of a gcd, from images in one variable.

use irred_arith::{Context, Result};

use crate::sparse::Sparse;
use crate::sparse::tuning::COSTLY_IMAGE_DEGREE;
use crate::{Field, dense};

/// A proved bound on the degree of the gcd in each variable.
///
/// `images` are homomorphic images of two polynomials that no variable divides, and `degrees` are the degrees of the
/// originals. Where an operand keeps its degree at `point`, so does the gcd, which divides the gcd of the images.
pub(super) fn degree_bounds<F: Field>(
    field: &F,
    images: [&Sparse<F::Elem>; 2],
    degrees: &[Vec<u64>; 2],
    is_primitive_in: &dyn Fn(usize) -> bool,
    point: &[F::Elem],
    ctx: &Context,
) -> Result<Vec<u64>> {
    // With the variable scaled by its own value, one list of terms serves for all the images.
    let terms = images.map(|f| {
        let mut values = f.coeffs().to_vec();
        f.mul_monomials(field, point, &mut values);
        values
    });
    let mut bounds: Vec<u64> = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect();
    let larger = |var: usize| degrees[0][var].max(degrees[1][var]);
    let mut vars: Vec<usize> = (0..bounds.len()).filter(|&var| larger(var) > 0).collect();
    vars.sort_by_key(|&var| (bounds[var] > 0, larger(var)));
    let mut any_absent = false;
    for var in vars {
        if bounds[var] > 0 {
            if any_absent && larger(var) > COSTLY_IMAGE_DEGREE {
                break;
            }
            ctx.reserve(16.0 * larger(var) as f64 * size_of::<F::Elem>() as f64, "a dense image for the gcd")?;
            let [f, g] = [0, 1].map(|i| {
                let mut image = vec![field.zero(); degrees[i][var] as usize + 1];
                images[i]
                    .exponents_of(var)
                    .zip(&terms[i])
                    .for_each(|(e, c)| field.add_assign(&mut image[e as usize], c));
                dense::trimmed(field, image)
            });
            if f.len() as u64 > degrees[0][var] || g.len() as u64 > degrees[1][var] {
                bounds[var] = bounds[var].min(dense::gcd(field, &f, &g, ctx)?.len() as u64 - 1);
            }
            ctx.check()?;
        }
        if bounds[var] == 0 && is_primitive_in(var) {
            return Ok(vec![0; bounds.len()]);
        }
        any_absent |= bounds[var] == 0;
    }
    Ok(bounds)
}
