//! Degrees 1 and 2 in some variable.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};
use irred_poly::sparse::{self, GcdRing, Sparse};

use crate::multivariate::methods::RingMethods;

/// What a shortcut has proved.
pub(in crate::multivariate) enum Verdict<E> {
    Irreducible,
    /// Up to a constant, the product of two polynomials that are not constant.
    Product([Sparse<E>; 2]),
}

/// Of degree 1 in `var`, f is irreducible but for its content.
pub(super) fn linear<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, var: usize, ctx: &Context) -> Result<Verdict<R::Elem>> {
    let parts = sparse::content(ring, f, var, ctx)?;
    ctx.explain("prepare", || format!("only the content in variable {} can be a proper factor", var + 1));
    Ok(if parts[0].is_constant() { Verdict::Irreducible } else { Verdict::Product(parts) })
}

/// Of degree 2 in `var`, f splits beyond its content just when its discriminant is a square. No verdict in
/// characteristic 2, or if a square root grows long.
pub(super) fn quadratic<R: GcdRing>(
    ring: &R,
    methods: &dyn RingMethods<R::Elem>,
    f: &Sparse<R::Elem>,
    var: usize,
    ctx: &Context,
) -> Result<Option<Verdict<R::Elem>>> {
    if ring.is_zero(&ring.small(2)) || f.total_degree() > u64::MAX / 4 {
        return Ok(None);
    }
    let [c, b, a] = [0, 1, 2].map(|power| f.coefficient_in(var, power));
    let discriminant = b.mul(ring, &b, ctx)?.sub(ring, &a.mul(ring, &c, ctx)?.scaled(ring, &ring.small(4)));
    ctx.explain("prepare", || {
        format!("degree 2 in variable {}, with a discriminant of {} terms", var + 1, discriminant.len())
    });
    match square_root(ring, methods, discriminant, ctx)? {
        SquareRoot::Unknown => Ok(None),
        SquareRoot::Absent => linear(ring, f, var, ctx).map(Some),
        SquareRoot::Found(root) => {
            // 4 a f = (2 a x + b + root) (2 a x + b - root).
            let [_, g] = sparse::content(ring, &f.derivative(ring, var).add(ring, &root), var, ctx)?;
            let g = sparse::into_normal(ring, g);
            Ok(f.div_exact(ring, &g, ctx)?.map(|h| Verdict::Product([g, h])))
        }
    }
}

enum SquareRoot<E> {
    Found(Sparse<E>),
    /// The polynomial is proved to be no square.
    Absent,
    /// The root grew too long to go on.
    Unknown,
}

/// The square root of `rest`, a term at a time from the top: the next is `lt(rest - root^2) / (2 lt(root))`.
fn square_root<R: GcdRing>(
    ring: &R,
    methods: &dyn RingMethods<R::Elem>,
    mut rest: Sparse<R::Elem>,
    ctx: &Context,
) -> Result<SquareRoot<R::Elem>> {
    let Some(lead) = rest.coeffs().first() else { return Ok(SquareRoot::Found(rest)) };
    let (nvars, most_terms, degrees, valuations) = (rest.nvars(), rest.len() + 16, rest.degrees(), rest.valuations());
    let leading = |f: &Sparse<R::Elem>| (0..nvars).map(|var| f.exponent(0, var)).collect_vec();
    let top = leading(&rest);
    if top.iter().chain(&degrees).chain(&valuations).any(|e| e % 2 == 1) {
        return Ok(SquareRoot::Absent);
    }
    let scalar = methods.univariate(&[ring.neg(lead), ring.zero(), ring.one()], &ctx.quiet())?.swap_remove(0).0;
    let [first, _] = &scalar[..] else { return Ok(SquareRoot::Absent) };
    let top = top.iter().map(|e| e / 2).collect_vec();
    let (mut root, mut term) = (Sparse::zero(nvars), Sparse::from_terms(ring, nvars, &top, vec![first.clone()]));
    while root.len() < most_terms {
        let longer = root.add(ring, &term);
        rest = rest.sub(ring, &root.add(ring, &longer).mul(ring, &term, ctx)?);
        root = longer;
        let Some(lead) = rest.coeffs().first() else { return Ok(SquareRoot::Found(root)) };
        let within = |(var, e): (usize, u64)| {
            e.checked_sub(top[var]).filter(|e| (valuations[var] / 2..=degrees[var] / 2).contains(e))
        };
        let exponents: Option<Vec<_>> = leading(&rest).into_iter().enumerate().map(within).collect();
        let Some((exponents, c)) = exponents.zip(ring.div_exact(lead, &ring.add(first, first))) else {
            return Ok(SquareRoot::Absent);
        };
        term = Sparse::from_terms(ring, nvars, &exponents, vec![c]);
    }
    Ok(SquareRoot::Unknown)
}
