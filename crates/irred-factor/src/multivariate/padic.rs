//! Long coefficients over Z: all the work on the monomials is done modulo one prime, and the factors are lifted from
//! there p-adically.
//!
//! No term is lost modulo the prime, so a divisor of f that has the monomials of an irreducible factor there, and is
//! congruent to it, is irreducible.

use irred_arith::{Context, Int, Result};
use irred_poly::Ring;
use irred_poly::domain::Integers;
use irred_poly::sparse::{self, Sparse, padic};

use super::finite::factor_finite;
use super::methods::PartlyFactored;
use super::tuning;
use crate::Algorithm;

/// The factors of f, which has no monomial factor, from the shortest up to the first that does not lift.
pub(super) fn factor(f: &Sparse<Int>, degrees: &[u64], ctx: &Context) -> Result<Option<PartlyFactored<Int>>> {
    // A few terms of high degree split far more often modulo a prime than over Z.
    let is_thin = degrees.iter().any(|&degree| degree > tuning::PADIC_DEGREE.max(f.len() as u64));
    if is_thin || !padic::suits(f) {
        return Ok(None);
    }
    let Some(image) = padic::image(f) else { return Ok(None) };
    let mut images = factor_finite(&padic::field(), &image, Algorithm::Auto, ctx)?.factors;
    drop(image);
    let (mut factors, mut cofactor) = (Vec::new(), None);
    while let Some(shortest) = (0..images.len()).min_by_key(|&i| images[i].0.len()) {
        let (image, multiplicity) = images.swap_remove(shortest);
        let rest = cofactor.as_ref().unwrap_or(f);
        if images.is_empty() && multiplicity == 1 {
            factors.push((cofactor.unwrap_or_else(|| f.clone()), 1));
            break;
        }
        let Some((g, quotient)) = split_off(rest, &image, multiplicity as u64, ctx)? else {
            return Ok(Some(PartlyFactored { factors, rest: Some(cofactor.unwrap_or_else(|| f.clone())) }));
        };
        ctx.explain("p-adic-lifting", || format!("a factor of {} terms lifts from one prime", g.len()));
        factors.push((g, multiplicity));
        cofactor = Some(quotient);
    }
    Ok(Some(PartlyFactored { factors, rest: None }))
}

/// The lift g of an `image` that divides f just e times modulo the prime, and f / g^e.
fn split_off(
    f: &Sparse<Int>,
    image: &Sparse<u64>,
    e: u64,
    ctx: &Context,
) -> Result<Option<(Sparse<Int>, Sparse<Int>)>> {
    let field = padic::field();
    let Some(var) = (0..f.nvars()).find(|&var| image.degree(var) > 0) else { return Ok(None) };
    let derivative = (e > 1).then(|| hasse_derivative(f, var, e - 1));
    let multiple = derivative.as_ref().unwrap_or(f);
    let cofactor = multiple.modulo(&field).div_exact(&field, image, ctx)?.filter(|h| !h.is_zero());
    let Some(cofactor) = cofactor else { return Ok(None) };
    let Some(g) = padic::lift_factor(multiple, [image, &cofactor], ctx)? else { return Ok(None) };
    if g.modulo(&field).monic(&field) != *image {
        return Ok(None);
    }
    let _timer = ctx.timed("trial-division");
    let power = g.pow(&Integers, e, ctx)?;
    let quotient = match Integers.div_exact(&f.coeffs()[0], &power.coeffs()[0]) {
        Some(c) if power.degrees() == f.degrees() => {
            let whole = if c.is_one() { power } else { power.scaled(&Integers, &c) };
            (whole == *f).then(|| Sparse::constant(&Integers, f.nvars(), c))
        }
        Some(_) => f.div_exact(&Integers, &power, ctx)?,
        None => None,
    };
    Ok(quotient.map(|quotient| (sparse::into_normal(&Integers, g), quotient)))
}

/// The k-th derivative in `var`, over k!. A factor of f with that variable and multiplicity k + 1 divides it once.
fn hasse_derivative(f: &Sparse<Int>, var: usize, k: u64) -> Sparse<Int> {
    let mut binomials = vec![Int::ONE];
    for i in 1..=f.degree(var).saturating_sub(k) {
        binomials.push(&binomials[i as usize - 1] * (k + i) / i);
    }
    let kept = f.exponents_of(var).enumerate().filter(|&(_, e)| e >= k);
    let mut shift = vec![0; f.nvars()];
    shift[var] = k;
    f.select(kept.map(|(term, e)| (term, &f.coeffs()[term] * &binomials[(e - k) as usize]))).div_monomial(&shift)
}
