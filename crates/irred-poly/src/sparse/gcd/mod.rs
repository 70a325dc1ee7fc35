//! Greatest common divisors and contents.
//!
//! Images in one variable at one point bound the degrees of the gcd, which settles most pairs. For the others a main
//! variable is chosen, and the gcd or a cofactor, whichever looks smaller, is interpolated from univariate gcds scaled to
//! a known leading coefficient: densely (Brown, 1971) or on a growing support (Zippel, 1979). Trial division proves the
//! result. After some failures in ever larger fields, Euclid's algorithm takes over.

mod bounds;
mod brown;
mod driver;
mod job;
mod number_field;
mod rings;
mod zippel;

use irred_arith::{Context, Error, Result, integer};

use super::{Sparse, euclid};
use crate::Ring;

/// How a gcd is interpolated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GcdMethod {
    /// By the density of the input.
    #[default]
    Auto,
    /// On a full grid.
    Brown,
    /// On the support found so far.
    Zippel,
}

/// Z or a field: a ring whose polynomials have gcds. The defaults suit a field of characteristic 0.
pub trait GcdRing: Ring {
    /// Whether operands are left as they come, since making them normal would lengthen their coefficients.
    const KEEPS_UNITS: bool = false;

    /// What a polynomial with these coefficients, the leading one first, is divided by to make it *normal*: monic over
    /// a field, primitive with a positive leading coefficient over Z. There is at least one coefficient.
    fn unit_part(&self, coeffs: &[Self::Elem]) -> Self::Elem {
        coeffs[0].clone()
    }

    /// The normal gcd of two non-zero constants.
    fn scalar_gcd(&self, _a: &Self::Elem, _b: &Self::Elem) -> Self::Elem {
        self.one()
    }

    /// The p-th root, in characteristic p.
    fn frobenius_root(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// The normal gcd and the two cofactors of distinct, normal, non-constant polynomials that no variable divides.
    /// With [`Self::KEEPS_UNITS`], neither they nor the gcd need be normal.
    ///
    /// The default is Euclid's algorithm.
    fn gcd_of_primitive(
        &self,
        f: &Sparse<Self::Elem>,
        g: &Sparse<Self::Elem>,
        _method: GcdMethod,
        ctx: &Context,
    ) -> Result<[Sparse<Self::Elem>; 3]> {
        with_cofactors(self, euclid::gcd(self, f, g, ctx)?, f, g, ctx)
    }
}

/// A constant and a normal polynomial whose product is f. The zero polynomial gives 0 and 0.
pub fn split_unit<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>) -> (R::Elem, Sparse<R::Elem>) {
    if f.is_zero() {
        return (ring.zero(), f.clone());
    }
    let unit = ring.unit_part(f.coeffs());
    let normal = over_unit(ring, f, &unit);
    (unit, normal)
}

/// The normal polynomial of [`split_unit`], with no copy if f is normal.
pub fn into_normal<R: GcdRing>(ring: &R, f: Sparse<R::Elem>) -> Sparse<R::Elem> {
    if f.is_zero() {
        return f;
    }
    let unit = ring.unit_part(f.coeffs());
    if ring.is_one(&unit) { f } else { over_unit(ring, &f, &unit) }
}

fn over_unit<R: Ring>(ring: &R, f: &Sparse<R::Elem>, unit: &R::Elem) -> Sparse<R::Elem> {
    match ring.inv(unit) {
        Some(inverse) => f.scaled(ring, &inverse),
        None => f.map(ring, |c| ring.div_exact(c, unit).unwrap_or_else(|| ring.zero())),
    }
}

/// The gcd: monic over a field, with the integer content and a positive leading coefficient over Z, and 0 if both are
/// 0. Fails when stopped, or with a limit error if the images would pass the memory limit.
pub fn gcd<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, g: &Sparse<R::Elem>, ctx: &Context) -> Result<Sparse<R::Elem>> {
    gcd_cofactors(ring, f, g, ctx).map(|[common, ..]| common)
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
    let nvars = f.nvars();
    if f.is_zero() || g.is_zero() {
        let common = associate(ring, if f.is_zero() { g } else { f });
        return if common.is_zero() {
            Ok([f, f, f].map(Sparse::clone))
        } else {
            with_cofactors(ring, common, f, g, ctx)
        };
    }
    ctx.check()?;
    let (low_f, low_g) = (f.valuations(), g.valuations());
    let prepared = |f: Sparse<R::Elem>| if R::KEEPS_UNITS { (ring.one(), f) } else { split_unit(ring, &f) };
    let ((mut unit_f, f), (mut unit_g, g)) = (prepared(f.div_monomial(&low_f)), prepared(g.div_monomial(&low_g)));
    let one = || Sparse::one(ring, nvars);
    let strides = if method == GcdMethod::Auto { strides(&f, &g) } else { Vec::new() };
    let mut parts = if f.is_constant() || g.is_constant() {
        [one(), f, g]
    } else if f == g {
        [f, one(), one()]
    } else if strides.iter().any(|&stride| stride > 1) {
        let [f, g] = [f, g].map(|f| f.map_exponents(|var, e| e / strides[var].max(1)));
        ring.gcd_of_primitive(&f, &g, method, ctx)?.map(|part| part.map_exponents(|var, e| e * strides[var]))
    } else {
        ring.gcd_of_primitive(&f, &g, method, ctx)?
    };
    if R::KEEPS_UNITS {
        (unit_f, parts[0]) = split_unit(ring, &parts[0]);
        unit_g = unit_f.clone();
    }

    let unit = ring.scalar_gcd(&unit_f, &unit_g);
    let low: Vec<u64> = low_f.iter().zip(&low_g).map(|(a, b)| *a.min(b)).collect();
    let over = |c: &R::Elem| ring.div_exact(c, &unit).unwrap_or_else(|| ring.zero());
    let above = |exponents: &[u64]| exponents.iter().zip(&low).map(|(e, low)| e - low).collect::<Vec<_>>();
    let scales = [(unit.clone(), low.clone()), (over(&unit_f), above(&low_f)), (over(&unit_g), above(&low_g))];
    for (part, (c, shift)) in parts.iter_mut().zip(scales) {
        if !ring.is_one(&c) {
            *part = part.scaled(ring, &c);
        }
        if shift.iter().any(|&e| e > 0) {
            *part = part.map_exponents(|var, e| e + shift[var]);
        }
    }
    Ok(parts)
}

/// For each variable, the gcd of its exponents in f and g.
fn strides<C>(f: &Sparse<C>, g: &Sparse<C>) -> Vec<u64> {
    let stride = |var: usize| {
        let mut stride = 0;
        for e in f.exponents_of(var).rev().chain(g.exponents_of(var)).filter(|&e| e != 0) {
            stride = u64::try_from(integer::gcd(&stride.into(), &e.into())).unwrap_or(1);
            if stride == 1 {
                break;
            }
        }
        stride
    };
    (0..f.nvars()).map(stride).collect()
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
    polys.sort_by_key(Sparse::len);
    let Some((first, others)) = polys.split_first() else { return Ok(Sparse::zero(nvars)) };
    let mut common = associate(ring, first);
    for (i, f) in others.iter().enumerate() {
        if common.len() == 1 {
            if common.is_constant() && ring.is_one(&common.coeffs[0]) {
                break;
            }
            let low: Vec<u64> = f.valuations().into_iter().zip(common.exponents()).map(|(a, b)| a.min(b)).collect();
            let unit = ring.scalar_gcd(&common.coeffs[0], &ring.unit_part(f.coeffs()));
            common = Sparse::from_terms(ring, nvars, &low, vec![unit]);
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
        let (mut low, unit) = (f.valuations(), ring.unit_part(f.coeffs()));
        low[var] = 0;
        Sparse::from_terms(ring, f.nvars(), &low, vec![ring.scalar_gcd(&unit, &unit)])
    } else {
        gcd_many(ring, f.nvars(), f.coefficients_in(var).into_iter().map(|part| part.1).collect(), ctx)?
    };
    let rest = quotient(ring, f, &common, ctx)?;
    Ok([common, rest])
}

/// The normal part of f without its [`content`] in `var`.
pub fn primitive_part<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, var: usize, ctx: &Context) -> Result<Sparse<R::Elem>> {
    content(ring, f, var, ctx).map(|[_, rest]| into_normal(ring, rest))
}

/// f / g, where g is known to divide f.
pub fn quotient<R: Ring>(ring: &R, f: &Sparse<R::Elem>, g: &Sparse<R::Elem>, ctx: &Context) -> Result<Sparse<R::Elem>> {
    if g.len() == 1 && ring.is_one(&g.coeffs[0]) {
        return Ok(f.div_monomial(&g.exponents()));
    }
    f.div_exact(ring, g, ctx)?.ok_or_else(|| Error::internal("a division that must be exact left a remainder"))
}

fn with_cofactors<R: Ring>(
    ring: &R,
    common: Sparse<R::Elem>,
    f: &Sparse<R::Elem>,
    g: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<[Sparse<R::Elem>; 3]> {
    let (f, g) = (quotient(ring, f, &common, ctx)?, quotient(ring, g, &common, ctx)?);
    Ok([common, f, g])
}
