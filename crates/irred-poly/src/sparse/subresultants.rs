//! The subresultant remainder sequence in one variable, and the resultant.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use super::{Sparse, quotient};
use crate::Ring;

/// The coefficients in one variable, lowest first.
type Coefficients<E> = Vec<Sparse<E>>;

fn coefficients<E: Clone>(f: &Sparse<E>, var: usize, ctx: &Context) -> Result<Coefficients<E>> {
    ctx.reserve(f.degree(var) as f64 * 4.0 * size_of::<Sparse<E>>() as f64, "the remainder sequence")?;
    let mut list = vec![Sparse::zero(f.nvars()); f.degree(var) as usize + 1];
    f.coefficients_in(var).into_iter().for_each(|(e, c)| list[e as usize] = c);
    Ok(list)
}

/// `lc(g)^(deg f - deg g + 1) f mod g`, for a g that is not longer than f.
fn pseudo_remainder<R: Ring>(
    ring: &R,
    mut f: Coefficients<R::Elem>,
    g: &[Sparse<R::Elem>],
    ctx: &Context,
) -> Result<Coefficients<R::Elem>> {
    let (degree, lead) = (g.len() - 1, &g[g.len() - 1]);
    // A coefficient catches up with the multiplications when the divisor first reaches it.
    let mut power = Sparse::one(ring, lead.nvars());
    for low in (0..f.len() - degree).rev() {
        f[low] = f[low].mul(ring, &power, ctx)?;
        let top = f.remove(low + degree);
        for (c, d) in f[low..].iter_mut().zip(g) {
            ctx.check()?;
            *c = c.mul(ring, lead, ctx)?.sub(ring, &top.mul(ring, d, ctx)?);
        }
        power = power.mul(ring, lead, ctx)?;
    }
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
    Ok(f)
}

/// The last non-zero subresultant of two non-zero polynomials, with the resultant's sign if it is that
/// (Collins, 1967; Brown and Traub, 1971).
pub(super) fn last_subresultant<R: Ring>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    var: usize,
    ctx: &Context,
) -> Result<Coefficients<R::Elem>> {
    let (mut a, mut b) = (coefficients(f, var, ctx)?, coefficients(g, var, ctx)?);
    let both_odd = |a: &[_], b: &[_]| a.len() % 2 == 0 && b.len() % 2 == 0;
    let mut negative = a.len() < b.len() && both_odd(&a, &b);
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    // With d = deg a - deg b: b <- prem(a, b) / (lead scale^d), then lead <- lc(b) and scale <- lead^d / scale^(d - 1).
    let (mut lead, mut scale) = (Sparse::one(ring, f.nvars()), Sparse::one(ring, f.nvars()));
    loop {
        let gap = (a.len() - b.len()) as u64;
        let divisor = lead.mul(ring, &scale.pow(ring, gap, ctx)?, ctx)?;
        lead = b[b.len() - 1].clone();
        if gap > 0 {
            scale = quotient(ring, &lead.pow(ring, gap, ctx)?, &scale.pow(ring, gap - 1, ctx)?, ctx)?;
        }
        if b.len() == 1 {
            return Ok(vec![if negative { scale.neg(ring) } else { scale }]);
        }
        negative ^= both_odd(&a, &b);
        let remainder = pseudo_remainder(ring, a, &b, ctx)?;
        if remainder.is_empty() {
            return Ok(b);
        }
        (a, b) = (b, remainder.iter().map(|c| quotient(ring, c, &divisor, ctx)).try_collect_vec()?);
    }
}

/// The resultant in `var` over an integral domain: 0 if f or g is, and 1 if neither has the variable. It takes O(n²)
/// products of coefficients, by subresultants. Fails as [`Sparse::mul`] does.
pub fn resultant<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    g: &Sparse<R::Elem>,
    var: usize,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    if f.is_zero() || g.is_zero() {
        return Ok(Sparse::zero(f.nvars()));
    }
    let last = last_subresultant(ring, [f, g], var, ctx)?;
    // A last subresultant of positive degree is a common factor, and then the resultant is 0.
    Ok(<[_; 1]>::try_from(last).map_or_else(|_| Sparse::zero(f.nvars()), |[resultant]| resultant))
}
