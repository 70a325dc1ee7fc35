//! The gcd by Hensel lifting from one univariate gcd (Moses and Yun, The EZ GCD algorithm, 1973).

use irred_arith::{Context, Result};
use irred_poly::Field;
use irred_poly::sparse::{self, GcdRing, Sparse};

use super::series::{Point, Sampler, lift_divisor};
use super::tuning::LIFTING_ATTEMPTS;

const STEP: &str = "ezgcd";

/// The monic gcd of two polynomials that are not 0.
pub(super) fn gcd<F: Field + GcdRing>(
    field: &F,
    [f, g]: [&Sparse<F::Elem>; 2],
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Sparse<F::Elem>> {
    let Some(x) = (0..f.nvars()).find(|&x| f.degree(x) > 0 && g.degree(x) > 0) else {
        ctx.explain(STEP, || "the operands share no variable".to_owned());
        return Ok(Sparse::one(field, f.nvars()));
    };
    let ([f_content, f], [g_content, g]) = (sparse::content(field, f, x, ctx)?, sparse::content(field, g, x, ctx)?);
    let common = primitive_gcd(field, [&f, &g], x, sample, ctx)?;
    common.mul(field, &sparse::gcd(field, &f_content, &g_content, ctx)?, ctx)
}

fn primitive_gcd<F: Field + GcdRing>(
    field: &F,
    [f, g]: [&Sparse<F::Elem>; 2],
    x: usize,
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Sparse<F::Elem>> {
    let lead = sparse::gcd(field, &f.leading_in(x), &g.leading_in(x), ctx)?;
    // No image has a lower degree than the gcd, so a common divisor of an image's degree is the gcd.
    let divides =
        |d: &Sparse<F::Elem>| Ok(f.div_exact(field, d, ctx)?.is_some() && g.div_exact(field, d, ctx)?.is_some());
    for attempt in 0..LIFTING_ATTEMPTS {
        let point = Point::draw(field, f.nvars(), x, attempt, sample);
        let (Some(a), Some(b)) = (point.image(field, f, ctx)?, point.image(field, g, ctx)?) else { continue };
        let image = sparse::gcd(field, &a, &b, ctx)?;
        ctx.explain(STEP, || {
            format!("at point {} the gcd has degree {} in variable {}", attempt + 1, image.degree(x), x + 1)
        });
        if image.is_constant() {
            return Ok(image);
        }
        // The gcd may share a factor with both cofactors, but not with most of their combinations.
        for multiple in [f, g, &f.add(field, &g.scaled(field, &sample(attempt + 1)))] {
            if let Some(common) = lift_divisor(field, [multiple, &lead, &image], &point, &divides, ctx)? {
                ctx.explain(STEP, || format!("it lifts to a common divisor of {} terms", common.len()));
                return Ok(common);
            }
        }
    }
    ctx.explain("gcd", || "no point was lucky, so the gcd is interpolated".to_owned());
    sparse::gcd(field, f, g, ctx)
}
