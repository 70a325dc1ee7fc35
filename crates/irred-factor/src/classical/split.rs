//! From a method that finds one divisor to the whole factorization.

use irred_arith::{Context, Error, Result};
use irred_poly::Factored;
use irred_poly::sparse::{self, GcdRing, Sparse};

/// Finds a proper divisor of a polynomial, or proves that it has none. The polynomial is primitive and separable in the
/// given variable, and has a degree above 1 in it.
pub(super) type Finder<'a, E> = &'a dyn Fn(&Sparse<E>, usize) -> Result<Option<Sparse<E>>>;

/// The irreducible factors of f. The main variable is the first one that serves.
pub(super) fn factor_by<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    step: &'static str,
    find: Finder<'_, R::Elem>,
    ctx: &Context,
) -> Result<Factored<R::Elem, Sparse<R::Elem>>> {
    let _timer = ctx.timed(step);
    let Factored { unit, factors: mut waiting } = sparse::squarefree_pieces(ring, f, &ctx.quiet())?;
    let mut factors = Vec::new();
    while let Some((f, multiplicity)) = waiting.pop() {
        let slope = (0..f.nvars()).map(|x| (x, f.derivative(ring, x))).find(|(_, slope)| !slope.is_zero());
        let (x, slope) = slope.ok_or_else(|| Error::internal("a square-free polynomial has no derivative"))?;
        // The content, and in characteristic p the factors in x^p.
        let flat = sparse::gcd(ring, &f, &slope, ctx)?;
        let divisor = match f.degree(x) {
            _ if !flat.is_constant() => Some(flat),
            1 => None,
            degree => {
                let place = if f.nvars() > 1 { format!(" in variable {}", x + 1) } else { String::new() };
                ctx.explain(step, || format!("looking for a divisor of a square-free part of degree {degree}{place}"));
                find(&f, x)?
            }
        };
        let Some(divisor) = divisor.map(|g| sparse::split_unit(ring, &g).1) else {
            ctx.explain(step, || format!("the factor of total degree {} is irreducible", f.total_degree()));
            factors.push((f, multiplicity));
            continue;
        };
        waiting.push((sparse::quotient(ring, &f, &divisor, ctx)?, multiplicity));
        waiting.push((divisor, multiplicity));
    }
    Ok(Factored { unit, factors })
}
