//! The entry points: gcds of any polynomials, reduced to those of primitive ones, and contents.

use std::borrow::Cow;

use irred_arith::integer::word_gcd;
use irred_arith::lean::{CollectVec, MapBoth, Order};
use irred_arith::{Context, Result};

use super::ring::{GcdMethod, GcdRing, GcdSplit, into_normal, over_constant, split_unit};
use crate::sparse::{Sparse, quotient};

/// The gcd: monic over a field, with the integer content and a positive leading coefficient over Z, and 0 if both are
/// 0. Fails when stopped, or with a limit error if the images would pass the memory limit.
pub fn gcd<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, g: &Sparse<R::Elem>, ctx: &Context) -> Result<Sparse<R::Elem>> {
    let quiet = ctx.explainer.as_ref().map(|_| ctx.quiet());
    gcd_by(ring, [f, g], GcdMethod::Auto, quiet.as_ref().unwrap_or(ctx))
}

/// [`gcd`] by a given method, with its steps explained.
pub fn gcd_by<R: GcdRing>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    method: GcdMethod,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    if f.is_zero() || g.is_zero() {
        return Ok(associate(ring, if f.is_zero() { g } else { f }));
    }
    let [f, g] = [f, g].map_both(|f| TermContent::split(ring, f));
    let common = match gcd_of_stripped(ring, [&f.1, &g.1], method, ctx)? {
        GcdSplit::Coprime => Sparse::one(ring, f.1.nvars()),
        GcdSplit::Common { gcd, .. } => into_normal(ring, gcd),
    };
    Ok(f.0.gcd(ring, &g.0).times(ring, common))
}

/// The [`gcd`], and f and g over it. Nothing is explained.
pub fn gcd_cofactors<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    g: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<[Sparse<R::Elem>; 3]> {
    let quiet = ctx.explainer.as_ref().map(|_| ctx.quiet());
    gcd_cofactors_by(ring, f, g, GcdMethod::Auto, quiet.as_ref().unwrap_or(ctx))
}

/// [`gcd_cofactors`] by a given method, with its steps explained.
pub fn gcd_cofactors_by<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    g: &Sparse<R::Elem>,
    method: GcdMethod,
    ctx: &Context,
) -> Result<[Sparse<R::Elem>; 3]> {
    if f.is_zero() && g.is_zero() {
        return Ok([f, f, f].map(Sparse::clone));
    }
    if f.is_zero() || g.is_zero() {
        let common = gcd_by(ring, [f, g], method, ctx)?;
        let [f, g] = [quotient(ring, f, &common, ctx)?, quotient(ring, g, &common, ctx)?];
        return Ok([common, f, g]);
    }
    let [(f_content, f), (g_content, g)] = [f, g].map_both(|f| TermContent::split(ring, f));
    let (unit, common, [f, g]) = match gcd_of_stripped(ring, [&f, &g], method, ctx)? {
        GcdSplit::Coprime => (ring.one(), Sparse::one(ring, f.nvars()), [f.into_owned(), g.into_owned()]),
        GcdSplit::Common { gcd, cofactors } => {
            let unit = ring.unit_part(gcd.coeffs());
            let normal = over_constant(ring, gcd, &unit);
            (unit, normal, cofactors)
        }
    };
    let shared = f_content.gcd(ring, &g_content);
    let restore = |mut own: TermContent<R::Elem>, cofactor| {
        own.constant = ring.mul(&own.constant, &unit);
        own.over(ring, &shared).times(ring, cofactor)
    };
    Ok([shared.times(ring, common), restore(f_content, f), restore(g_content, g)])
}

/// The greatest term that divides a polynomial. Over a field its constant is 1.
struct TermContent<E> {
    constant: E,
    exponents: Vec<u64>,
}

impl<E: Clone> TermContent<E> {
    /// That of a non-zero f.
    fn of<R: GcdRing<Elem = E>>(ring: &R, f: &Sparse<E>) -> Self {
        let unit = ring.unit_part(f.coeffs());
        Self { constant: ring.scalar_gcd(&unit, &unit), exponents: f.valuations() }
    }

    /// That of a non-zero f, and f over it.
    fn split<'a, R: GcdRing<Elem = E>>(ring: &R, f: &'a Sparse<E>) -> (Self, Cow<'a, Sparse<E>>) {
        let content = Self::of(ring, f);
        if content.is_one(ring) {
            return (content, Cow::Borrowed(f));
        }
        let rest = over_constant(ring, f.div_monomial(&content.exponents), &content.constant);
        (content, Cow::Owned(rest))
    }

    fn is_one<R: GcdRing<Elem = E>>(&self, ring: &R) -> bool {
        ring.is_one(&self.constant) && self.exponents.iter().all(|&e| e == 0)
    }

    fn gcd<R: GcdRing<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        let exponents = self.exponents.iter().zip(&other.exponents).map(|(a, b)| *a.min(b)).collect_vec();
        Self { constant: ring.scalar_gcd(&self.constant, &other.constant), exponents }
    }

    /// The quotient by a term that divides this one.
    fn over<R: GcdRing<Elem = E>>(mut self, ring: &R, divisor: &Self) -> Self {
        if !ring.is_one(&divisor.constant) {
            ring.divide_all(std::slice::from_mut(&mut self.constant), &divisor.constant);
        }
        self.exponents.iter_mut().zip(&divisor.exponents).for_each(|(e, taken)| *e -= taken);
        self
    }

    /// This term times f. The exponents of the product are known to fit.
    fn times<R: GcdRing<Elem = E>>(&self, ring: &R, mut f: Sparse<E>) -> Sparse<E> {
        if !ring.is_one(&self.constant) {
            ring.scale(&mut f.coeffs, &self.constant);
        }
        if self.exponents.iter().any(|&e| e > 0) { f.map_exponents(|var, e| e + self.exponents[var]) } else { f }
    }
}

/// The gcd of two polynomials without term content. Polynomials in powers of their variables are deflated first.
fn gcd_of_stripped<R: GcdRing>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    method: GcdMethod,
    ctx: &Context,
) -> Result<GcdSplit<R::Elem>> {
    ctx.check()?;
    if f.is_constant() || g.is_constant() {
        return Ok(GcdSplit::Coprime);
    }
    if f.len() == g.len() && f == g {
        return Ok(GcdSplit::Common { gcd: f.clone(), cofactors: [0; 2].map_both(|_| Sparse::one(ring, f.nvars())) });
    }
    let strides = if method == GcdMethod::Auto { strides(f, g) } else { Vec::new() };
    if strides.iter().all(|&stride| stride <= 1) {
        return ring.gcd_of_primitive([f, g], method, ctx);
    }
    let deflated = [f, g].map_both(|f| f.map_exponents(|var, e| e / strides[var].max(1)));
    let inflate = |f: Sparse<R::Elem>| f.map_exponents(|var, e| e * strides[var]);
    Ok(match ring.gcd_of_primitive(deflated.each_ref(), method, ctx)? {
        GcdSplit::Coprime => GcdSplit::Coprime,
        GcdSplit::Common { gcd, cofactors } => {
            GcdSplit::Common { gcd: inflate(gcd), cofactors: cofactors.map_both(inflate) }
        }
    })
}

/// For each variable, the gcd of its exponents in f and g.
fn strides<C>(f: &Sparse<C>, g: &Sparse<C>) -> Vec<u64> {
    let stride = |var: usize| {
        let mut exponents = f.exponents_of(var).rev().chain(g.exponents_of(var)).filter(|&e| e != 0);
        exponents.try_fold(0, |stride, e| Some(word_gcd(e, stride)).filter(|&stride| stride != 1)).unwrap_or(1)
    };
    (0..f.nvars()).map(stride).collect_vec()
}

/// gcd(f, 0).
fn associate<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>) -> Sparse<R::Elem> {
    let (unit, normal) = split_unit(ring, f);
    if f.is_zero() { normal } else { normal.scaled(ring, &ring.scalar_gcd(&unit, &unit)) }
}

/// The [`gcd`] of any number of polynomials, shortest first, so that the long ones are seldom more than divided.
pub fn gcd_many<R: GcdRing>(
    ring: &R,
    nvars: usize,
    mut polys: Vec<Sparse<R::Elem>>,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    polys.retain(|f| !f.is_zero());
    polys.order_by_key(Sparse::len);
    let Some((first, others)) = polys.split_first() else { return Ok(Sparse::zero(nvars)) };
    let mut common = associate(ring, first);
    for (i, f) in others.iter().enumerate() {
        if common.len() == 1 {
            if common.is_constant() && ring.is_one(&common.coeffs[0]) {
                break;
            }
            let shared = TermContent::of(ring, &common).gcd(ring, &TermContent::of(ring, f));
            common = Sparse::from_terms(ring, nvars, &shared.exponents, vec![shared.constant]);
        } else if i == 0 || f.div_exact(ring, &common, ctx)?.is_none() {
            common = gcd(ring, &common, f, ctx)?;
        }
    }
    Ok(common)
}

/// The [`gcd`] of the coefficients of f as a polynomial in `var`, and f over it.
pub fn content<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, var: usize, ctx: &Context) -> Result<[Sparse<R::Elem>; 2]> {
    if f.is_zero() {
        return Ok([f.clone(), f.clone()]);
    }
    let common = if f.has_monomial_coefficient(var) {
        let mut term = TermContent::of(ring, f);
        term.exponents[var] = 0;
        Sparse::from_terms(ring, f.nvars(), &term.exponents, vec![term.constant])
    } else {
        gcd_many(ring, f.nvars(), f.coefficients_in(var).into_iter().map(|part| part.1).collect_vec(), ctx)?
    };
    let rest = quotient(ring, f, &common, ctx)?;
    Ok([common, rest])
}

/// The normal part of f without its [`content`] in `var`.
pub fn primitive_part<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, var: usize, ctx: &Context) -> Result<Sparse<R::Elem>> {
    content(ring, f, var, ctx).map(|[_, rest]| into_normal(ring, rest))
}
