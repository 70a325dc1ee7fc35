//! Algebraic integers: their denominators and their sizes.
//!
//! Let T be the defining polynomial. For every algebraic integer x, the element T'(a) x has integer coordinates in the
//! powers of a, so no discriminant is ever factored. Those coordinates are the coefficients of the sum of
//! σ(x) T / (X - σ(a)) over the complex embeddings σ, which bounds them. By Gauss's lemma, a monic factor of f times
//! the leading coefficient of f has algebraic integers as coefficients if f has.

use irred_arith::integer::{bits, content};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};
use irred_poly::domain::{Algebraic, Integers, NumberField};
use irred_poly::{Ring, dense, integral};

use crate::hensel::cld_bounds;

/// The rational multiple of the list whose coordinates are coprime integers.
pub(crate) fn cleared(field: &NumberField, f: &[Algebraic]) -> Vec<Algebraic> {
    let denominator = Algebraic::common_denominator(f);
    let rows = f.iter().map(|c| c.numerators_over(&denominator)).collect_vec();
    let common = content(rows.iter().rev().flat_map(|row| row.iter())).max(1u8.into());
    rows.into_iter().map(|row| field.element(row.into_owned(), common.clone())).collect_vec()
}

/// The n coordinates of each element of Z\[a\], one element after the other.
fn coordinates(field: &NumberField, f: &[Algebraic]) -> Vec<Int> {
    f.iter().flat_map(|c| (0..field.degree()).map(|j| c.numerators().get(j).cloned().unwrap_or_default())).collect_vec()
}

/// A polynomial over Z\[a\] that is not 0, over its leading coefficient.
pub(super) fn monic(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Vec<Algebraic>> {
    let (lower, lead) = f.split_at(f.len() - 1);
    if lead[0].is_rational() {
        return Ok(dense::monic(field, f));
    }
    let mut monic = field.elements_over(&coordinates(field, lower), &lead[0], ctx)?;
    monic.push(field.one());
    Ok(monic)
}

/// The monic polynomials of these degrees whose other coefficients, times T'(a) and `lead`, have these coordinates.
pub(super) fn monic_from_coordinates(
    field: &NumberField,
    coordinates: &[Int],
    degrees: impl Iterator<Item = usize>,
    lead: &Algebraic,
    ctx: &Context,
) -> Result<Vec<Vec<Algebraic>>> {
    let mut elements = Vec::new().into_iter();
    if !coordinates.is_empty() {
        elements = field.elements_over(coordinates, &field.mul(&field.different(), lead), ctx)?.into_iter();
    }
    Ok(degrees.map(|degree| elements.by_ref().take(degree).chain([field.one()]).collect_vec()).collect_vec())
}

/// A bound on log2 |c|.
fn size(c: &Int) -> f64 {
    if c.is_zero() { f64::NEG_INFINITY } else { bits(c) as f64 }
}

/// For each j, a bound on log2 of coordinate j of T'(a) x, where no embedding of x is above 1.
pub(crate) fn coordinate_bounds(field: &NumberField) -> Vec<f64> {
    cld_bounds(&field.defining().iter().map(size).collect_vec())
}

/// For each element of Z\[a\], a bound on log2 of its largest embedding; minus infinity for 0.
pub(crate) fn embedding_bounds(field: &NumberField, f: &[Algebraic]) -> Vec<f64> {
    let radius = if f.iter().all(Algebraic::is_rational) { 0.0 } else { root_radius(field.defining()) };
    let bound = |c: &Algebraic| {
        let terms = c.numerators().iter().enumerate().map(|(j, c)| size(c) + j as f64 * radius);
        terms.fold(f64::NEG_INFINITY, f64::max) + (c.numerators().len().max(1) as f64).log2() + 1e-3
    };
    f.iter().map(bound).collect_vec()
}

/// A bound on log2 of the roots of a monic t. Fujiwara's bound (1916) can be twice too large, which the powers of a
/// would make n bits, so it is taken after some of Graeffe's root squarings.
fn root_radius(t: &[Int]) -> f64 {
    let squarings = t.len().ilog2().min(5) - 1;
    let mut t = t.to_vec();
    for _ in 0..squarings {
        let mirrored: Vec<Int> =
            t.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c }).collect_vec();
        t = integral::deflate(&dense::mul(&Integers, &t, &mirrored), 2);
    }
    let largest = t.iter().rev().enumerate().skip(1).map(|(i, c)| size(c) / i as f64).fold(0.0, f64::max);
    (largest + 1.0) / f64::from(1 << squarings)
}
