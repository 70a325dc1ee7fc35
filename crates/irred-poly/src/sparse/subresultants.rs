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
    Ok(trimmed(f))
}

/// The coefficient ring's operations on whole polynomials in the main variable.
struct Steps<'a, R> {
    ring: &'a R,
    ctx: &'a Context,
}

impl<R: Ring> Steps<'_, R> {
    /// f += c g / divisor, as far as f goes. Each division is exact.
    fn add_multiple(
        &self,
        f: &mut [Sparse<R::Elem>],
        c: &Sparse<R::Elem>,
        g: &[Sparse<R::Elem>],
        divisor: Option<&Sparse<R::Elem>>,
    ) -> Result<()> {
        for (sum, term) in f.iter_mut().zip(g) {
            self.ctx.check()?;
            let mut product = c.mul(self.ring, term, self.ctx)?;
            if let Some(divisor) = divisor {
                product = quotient(self.ring, &product, divisor, self.ctx)?;
            }
            *sum = sum.add(self.ring, &product);
        }
        Ok(())
    }

    fn divided(&self, f: &[Sparse<R::Elem>], divisor: &Sparse<R::Elem>) -> Result<Coefficients<R::Elem>> {
        f.iter().map(|c| quotient(self.ring, c, divisor, self.ctx)).try_collect_vec()
    }

    /// S_e = (lc(b) / s)^(gap - 1) b, for b = S_(d-1) of degree e = d - gap and s = lc(S_d) (Lazard).
    fn regular(&self, b: &[Sparse<R::Elem>], s: &Sparse<R::Elem>, gap: usize) -> Result<Coefficients<R::Elem>> {
        if gap == 1 {
            return Ok(b.to_vec());
        }
        let (lead, mut regular) = (&b[b.len() - 1], vec![Sparse::zero(s.nvars()); b.len()]);
        let mut scale = lead.clone();
        for _ in 2..gap {
            scale = quotient(self.ring, &scale.mul(self.ring, lead, self.ctx)?, s, self.ctx)?;
        }
        self.add_multiple(&mut regular, &scale, b, Some(s))?;
        Ok(regular)
    }

    /// S_(e-1), from a multiple a of S_d, b = S_(d-1), c = S_e and s = lc(S_d). No product has more than two
    /// subresultant coefficients, where a pseudo-remainder's has d - e + 2.
    fn next(&self, [a, b, c]: [&[Sparse<R::Elem>]; 3], s: &Sparse<R::Elem>) -> Result<Coefficients<R::Elem>> {
        let (ring, d, e, zero) = (self.ring, a.len() - 1, b.len() - 1, Sparse::zero(s.nvars()));
        // h is H_j = lc(c) x^j mod b, and sum is the sum of a_j H_j. `shift` leaves x h without its top term.
        let shift = |h: &mut Coefficients<R::Elem>| {
            h.insert(0, zero.clone());
            h.remove(e).neg(ring)
        };
        let (mut h, mut sum) = (c[..e].iter().map(|c| c.neg(ring)).collect_vec(), vec![zero.clone(); e]);
        self.add_multiple(&mut sum, &c[e], a, None)?;
        for j in e..d {
            if j > e {
                let top = shift(&mut h);
                self.add_multiple(&mut h, &top, b, Some(&b[e]))?;
            }
            self.add_multiple(&mut sum, &a[j], &h, None)?;
        }
        // S_(e-1) = ±(lc(b) (x H_(d-1) + sum / lc(a)) mod b) / s.
        let top = shift(&mut h);
        let inner = self.divided(&sum, &a[d])?.iter().zip(&h).map(|(u, v)| u.add(ring, v)).collect_vec();
        let mut next = vec![zero.clone(); e];
        self.add_multiple(&mut next, &b[e], &inner, None)?;
        self.add_multiple(&mut next, &top, b, None)?;
        self.divided(&trimmed(next), &if (d - e) % 2 == 0 { s.neg(ring) } else { s.clone() })
    }
}

fn trimmed<E: Clone>(mut f: Coefficients<E>) -> Coefficients<E> {
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
    f
}

/// The last non-zero subresultant of two non-zero polynomials, with the resultant's sign if it is that (Ducos, 2000).
pub(super) fn last_subresultant<R: Ring>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    var: usize,
    ctx: &Context,
) -> Result<Coefficients<R::Elem>> {
    let (mut f, mut a) = (coefficients(f, var, ctx)?, coefficients(g, var, ctx)?);
    let is_negated = f.len() < a.len() && f.len() % 2 == 0 && a.len() % 2 == 0;
    if f.len() < a.len() {
        std::mem::swap(&mut f, &mut a);
    }
    let (steps, gap) = (Steps { ring, ctx }, f.len() - a.len());
    let mut s = a[a.len() - 1].pow(ring, gap as u64, ctx)?;
    if a.len() == 1 {
        return Ok(vec![s]);
    }
    // b = prem(f, -a).
    let mut b = pseudo_remainder(ring, f, &a, ctx)?;
    if gap % 2 == 0 {
        b = b.iter().map(|c| c.neg(ring)).collect_vec();
    }
    while !b.is_empty() {
        let c = steps.regular(&b, &s, a.len() - b.len())?;
        if let [resultant] = &c[..] {
            return Ok(if is_negated { vec![resultant.neg(ring)] } else { c });
        }
        b = steps.next([&a, &b, &c], &s)?;
        (s, a) = (c[c.len() - 1].clone(), c);
    }
    Ok(a)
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
