//! Gcds and square-free parts in one variable, from modular images.

use irred_arith::integer::max_bits;
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Error, Result, parallel};
use irred_poly::domain::{Algebraic, NumberField};
use irred_poly::{Factored, Ring, dense};

use super::images::{Image, OrderModP, reconstruct};
use super::integers::{cleared, monic};
use super::tuning;

/// The monic gcd, or 0 if both are 0. Fails only when stopped.
///
/// Quadratic in both degrees for each word of the gcd and its cofactors (Encarnación, 1995).
pub fn gcd(field: &NumberField, f: &[Algebraic], g: &[Algebraic], ctx: &Context) -> Result<Vec<Algebraic>> {
    let inputs = [cleared(field, f), cleared(field, g)];
    let [Some(f_lead), Some(g_lead)] = inputs.each_ref().map_both(|f| f.last()) else {
        return Ok(dense::monic(field, if f.is_empty() { g } else { f }));
    };
    // The images of f / gcd and g / gcd, unless the gcd is 1, and last that of the gcd.
    let images = |ring: &OrderModP| {
        let [Some(f), Some(g)] = inputs.each_ref().map_both(|f| ring.monic(&ring.image(f))) else { return Ok(None) };
        Ok(ring.gcd(f.clone(), g.clone(), ctx)?.map(|common| match common.len() {
            1 => vec![common],
            _ => vec![dense::div_rem(&ring.0, &f, &common).0, dense::div_rem(&ring.0, &g, &common).0, common],
        }))
    };
    // No image is shorter than the gcd, so a common divisor of an image's length is the gcd.
    let divides = |parts: &[Vec<Algebraic>]| {
        let Some((common, cofactors)) = parts.split_last() else { return Ok(false) };
        let mut pairs = cofactors.iter().zip(&inputs);
        pairs.try_fold(true, |all, (rest, f)| Ok(all && is_associate(field, &dense::mul(field, rest, common), f, ctx)?))
    };
    let mut parts = reconstruct(field, &field.mul(f_lead, g_lead), &images, &divides, ctx)?;
    parts.pop().ok_or_else(|| Error::internal("the gcd has no image"))
}

/// Whether f is its leading coefficient times `monic`.
pub(super) fn is_associate(field: &NumberField, monic: &[Algebraic], f: &[Algebraic], ctx: &Context) -> Result<bool> {
    let Some(lead) = f.last().filter(|_| monic.len() == f.len()) else { return Ok(false) };
    let agrees = |(c, d): (&Algebraic, &Algebraic)| ctx.check().map(|()| field.mul(c, lead) == *d);
    let verdicts = parallel::map(
        tuning::is_large(field.degree(), f.len(), max_bits(lead.numerators())),
        monic.iter().zip(f),
        agrees,
    );
    verdicts.into_iter().try_fold(true, |all, verdict| Ok(all & verdict?))
}

/// f over the product of the monic `factors`, if that divides it.
pub(super) fn cofactor(
    field: &NumberField,
    f: &[Algebraic],
    factors: &[Vec<Algebraic>],
    ctx: &Context,
) -> Result<Option<Vec<Algebraic>>> {
    let product = dense::product(field, factors, ctx)?;
    if product.len() == f.len() {
        return Ok(is_associate(field, &product, f, ctx)?.then(|| f[f.len() - 1..].to_vec()));
    }
    quotient(field, f, &product, ctx)
}

/// The monic `factors`, and their monic [`cofactor`] in f unless that is 1, if their product divides f.
pub(super) fn with_cofactor(
    field: &NumberField,
    f: &[Algebraic],
    mut factors: Vec<Vec<Algebraic>>,
    ctx: &Context,
) -> Result<Option<Vec<Vec<Algebraic>>>> {
    let Some(rest) = cofactor(field, f, &factors, ctx)? else { return Ok(None) };
    if rest.len() > 1 {
        factors.push(monic(field, &cleared(field, &rest), ctx)?);
    }
    Ok(Some(factors))
}

/// f over a monic g that is not longer, if it divides. Schoolbook division keeps the numbers as short as the answer.
fn quotient(field: &NumberField, f: &[Algebraic], g: &[Algebraic], ctx: &Context) -> Result<Option<Vec<Algebraic>>> {
    let (mut f, degree) = (f.to_vec(), g.len() - 1);
    for i in (degree..f.len()).rev() {
        ctx.check()?;
        let multiplier = field.neg(&f[i]);
        field.add_scaled(&mut f[i - degree..i], &multiplier, g);
    }
    Ok(f[..degree].iter().all(|c| field.is_zero(c)).then(|| f.split_off(degree)))
}

/// f as its leading coefficient times powers of monic, coprime, square-free polynomials, by rising multiplicity.
/// Fails only when stopped.
///
/// Yun's algorithm (1976) runs on the images, so the large gcd of f and its derivative is never reconstructed.
pub fn squarefree(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Factored<Algebraic, Vec<Algebraic>>> {
    let unit = f.last().cloned().unwrap_or_else(|| field.zero());
    let integral = cleared(field, f);
    let [_, .., lead] = &integral[..] else { return Ok(Factored { unit, factors: Vec::new() }) };
    let images = |ring: &OrderModP| ring.monic(&ring.image(&integral)).map_or(Ok(None), |f| yun(ring, f, ctx));
    // The parts are square-free and coprime because their images are.
    let multiplies_back = |parts: &[Vec<Algebraic>]| {
        let powers = parts.iter().zip(1..).filter(|(part, _)| part.len() > 1);
        let copies = powers.flat_map(|(part, multiplicity)| std::iter::repeat_n(part, multiplicity)).collect_vec();
        is_associate(field, &dense::product(field, &copies, ctx)?, &integral, ctx)
    };
    let parts = reconstruct(field, lead, &images, &multiplies_back, ctx)?;
    Ok(Factored { unit, factors: parts.into_iter().zip(1..).filter(|(part, _)| part.len() > 1).collect_vec() })
}

/// The part of each multiplicity from 1 on of a monic f, unless a zero divisor is met.
fn yun(ring: &OrderModP, mut f: Image, ctx: &Context) -> Result<Option<Vec<Image>>> {
    let (mut derivative, mut parts) = (dense::derivative(&ring.0, &f), Vec::new());
    while f.len() > 1 {
        let Some(common) = ring.gcd(f.clone(), derivative.clone(), ctx)? else { return Ok(None) };
        f = dense::div_rem(&ring.0, &f, &common).0;
        derivative =
            dense::sub(&ring.0, &dense::div_rem(&ring.0, &derivative, &common).0, &dense::derivative(&ring.0, &f));
        parts.push(common);
    }
    Ok(Some(parts.split_off(1)))
}
