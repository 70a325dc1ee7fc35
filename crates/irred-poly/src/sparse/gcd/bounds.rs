//! Bounds on the degrees of a gcd, from images in one variable.

use irred_arith::{Context, Result, Rng};

use crate::sparse::Sparse;
use crate::sparse::tuning::COSTLY_IMAGE_DEGREE;
use crate::{FiniteField, dense};

/// Two polynomials that no variable divides, with their degrees.
pub(super) struct Operands<'a, E> {
    pub polys: [&'a Sparse<E>; 2],
    pub degrees: [Vec<u64>; 2],
}

impl<E> Operands<'_, E> {
    /// A proved bound on the degree of the gcd in each variable, from the images of the operands under a homomorphism
    /// into `field`.
    pub fn degree_bounds<F: FiniteField>(
        &self,
        field: &F,
        image: impl Fn(&E) -> F::Elem,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Vec<u64>> {
        let images = self.polys.map(|f| f.map(field, &image));
        let point: Vec<_> = self.degrees[0].iter().map(|_| field.random(rng)).collect();
        let is_primitive_in = |var| self.polys.iter().any(|f| f.has_monomial_coefficient(var));
        degree_bounds(field, images.each_ref(), &self.degrees, &is_primitive_in, &point, ctx)
    }
}

/// Where an operand keeps its degree at `point`, so does the gcd, which divides the gcd of the images.
/// `is_primitive_in` tells whether an operand plainly has no factor without a variable.
fn degree_bounds<F: FiniteField>(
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
