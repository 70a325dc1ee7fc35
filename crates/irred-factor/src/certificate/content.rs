//! Evidence that a polynomial has no factor free of its main variable.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, Rng};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense};
use serde_json::{Value, json};

use super::model::elements;

/// Whether a coefficient is a monomial, so that the checker needs no evidence.
pub(super) fn is_evident(shape: &Sparse<Int>, var: usize) -> bool {
    shape.coefficients_in(var).iter().any(|(_, c)| c.len() == 1)
}

/// A point at which `f` keeps the `degrees` and the coefficients are coprime in each other variable, if a few tries
/// find one.
pub(super) fn point<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    degrees: &[u64],
    var: usize,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Value>> {
    const TRIES: usize = 8;
    let coefficients = f.coefficients_in(var);
    'tries: for _ in 0..TRIES {
        let point = degrees.iter().map(|_| field.random(rng)).collect_vec();
        for y in (0..degrees.len()).filter(|&y| y != var && degrees[y] > 0) {
            ctx.reserve(64.0 * degrees[y] as f64, "a proof in this degree")?;
            let (mut common, mut longest) = (Vec::new(), 0);
            for (_, c) in &coefficients {
                let image = image_at(field, c, y, &point);
                longest = longest.max(image.len());
                common = dense::gcd(field, &common, &image, ctx)?;
            }
            if common.len() != 1 || longest as u64 != degrees[y] + 1 {
                continue 'tries;
            }
        }
        return Ok(Some(json!({ "point": elements(field, &point) })));
    }
    Ok(None)
}

/// The polynomial in `var` that `f` is at `point`.
pub(super) fn image_at<F: FiniteField>(field: &F, f: &Sparse<F::Elem>, var: usize, point: &[F::Elem]) -> Vec<F::Elem> {
    let mut values = f.coeffs().to_vec();
    (0..f.nvars()).filter(|&y| y != var).for_each(|y| f.mul_powers(field, y, &point[y], &mut values));
    let mut image = vec![field.zero(); f.degree(var) as usize + 1];
    f.exponents_of(var).zip(&values).for_each(|(e, value)| field.add_assign(&mut image[e as usize], value));
    dense::trimmed(field, image)
}
