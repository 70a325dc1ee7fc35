//! Factors from those of the norm (Trager, Algebraic factoring and rational function integration, 1976).
//!
//! If the norm of f is square-free, each of its factors over Q has exactly one irreducible factor in common with f.
//! All but finitely many shifts of the variables by multiples of the generator make it so.

use irred_arith::crt::CrtTree;
use irred_arith::integer::{bits, max_bits};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::{Algebraic, NumberField, WordField};
use irred_poly::integral::{IMAGE_PRIME_BITS, image, image_primes};
use irred_poly::{Ring, dense};

use super::gcd::is_associate;
use super::images::{Image, OrderModP, reconstruct};
use super::integers::monic;
use super::prime_ideal::is_separable;
use crate::{Algorithm, rational};

const STEP: &str = Algorithm::Trager.name();

/// The monic irreducible factors of a square-free f over Z\[a\].
pub(super) fn split(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Vec<Vec<Algebraic>>> {
    let _timer = ctx.timed(STEP);
    let (shift, shifted) = shift_for_squarefree_norm(field, f, ctx)?;
    let norms = rational::factor(&norm(field, &shifted, ctx)?, Algorithm::Auto, ctx)?.factors;
    ctx.explain(STEP, || {
        let degrees = norms.iter().map(|(g, _)| g.len() - 1).collect_vec();
        format!("the norm of f(x - {shift} a) is square-free, with factors of degrees {degrees:?}")
    });
    if norms.len() == 1 {
        return Ok(vec![monic(field, f, ctx)?]);
    }
    let images = |ring: &OrderModP| {
        let Some(f) = ring.monic(&ring.image(&shifted)) else { return Ok(None) };
        let back = ring.0.reduce(&[0, ring.0.base().small(shift)]);
        let common = |(norm, _): &(Vec<Int>, usize)| -> Result<Option<Image>> {
            let common = ring.gcd(f.clone(), image(&ring.0, norm), ctx)?;
            let common = common.filter(|g| (g.len() - 1) * field.degree() == norm.len() - 1);
            Ok(common.map(|g| dense::taylor_shift(&ring.0, &g, &back)))
        };
        parallel::map(true, &norms, common).into_iter().collect()
    };
    // As many factors as the norm has can only be the irreducible ones.
    let multiplies_back =
        |factors: &[Vec<Algebraic>]| is_associate(field, &dense::product(field, factors, ctx)?, f, ctx);
    reconstruct(field, &f[f.len() - 1], &images, &multiplies_back, ctx)
}

/// An s >= 0 for which the norm of f(x - s a) is square-free, as one prime shows, and that polynomial.
fn shift_for_squarefree_norm(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<(i64, Vec<Algebraic>)> {
    for (shift, prime) in (0..).zip(image_primes()) {
        let shifted = dense::taylor_shift(field, f, &field.mul(&field.small(-shift), &field.generator()));
        let norm = norm_image(field, &shifted, &prime, ctx)?;
        if norm.len() > field.degree() * (f.len() - 1) && is_separable(&prime, &norm, ctx)? {
            return Ok((shift, shifted));
        }
    }
    Err(Error::internal("the primes ran out"))
}

/// The product of the conjugates of a polynomial over Z\[a\], from its images.
pub(crate) fn norm(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Vec<Int>> {
    // The coefficients of a conjugate add up to at most those of f times a power of the generator's conjugate, and
    // the product of those above 1 is at most the length of the defining polynomial.
    let (n, width) = (field.degree(), f.iter().map(|c| c.numerators().len()).max().unwrap_or(1));
    let sum = |values: &mut dyn Iterator<Item = &Int>| values.map(|c| c.clone().into_parts().1).sum::<Nat>();
    let length = max_bits(field.defining()) + (n + 1).ilog2() as usize / 2 + 1;
    let bound = n * bits(&sum(&mut f.iter().flat_map(Algebraic::numerators)).into()) + (width - 1) * length;
    ctx.reserve((n * f.len()) as f64 * (bound as f64 / 2.0 + 64.0), "the norm")?;
    let primes = image_primes().take((bound + 1) / IMAGE_PRIME_BITS + 1).collect_vec();
    let images = parallel::map(true, &primes, |prime| norm_image(field, f, prime, ctx));
    let images = images.into_iter().try_collect_vec()?;
    let tree = CrtTree::new(&primes.iter().map(WordField::prime).collect_vec());
    let coefficient = |k: usize| {
        ctx.check()?;
        Ok(tree.combine_symmetric(&images.iter().map(|g| g.get(k).copied().unwrap_or(0)).collect_vec()))
    };
    (0..=n * (f.len() - 1)).map(coefficient).try_collect_vec()
}

/// The norm modulo a prime, by interpolating resultants.
fn norm_image(field: &NumberField, f: &[Algebraic], prime: &WordField, ctx: &Context) -> Result<Vec<u64>> {
    let rows = f.iter().map(|c| image(prime, c.numerators())).collect_vec();
    let (defining, width) = (image(prime, field.defining()), rows.iter().map(Vec::len).max().unwrap_or(0));
    let points: Vec<u64> = (0..=field.degree() * (f.len() - 1)).map(|x| x as u64).collect_vec();
    let value = |x: &u64| {
        ctx.check()?;
        let mut value = vec![0; width];
        for row in rows.iter().rev() {
            prime.scale(&mut value, x);
            prime.add_slice(&mut value, row);
        }
        dense::resultant(prime, &defining, &dense::trimmed(prime, value), ctx)
    };
    dense::interpolate(prime, &points, &points.iter().map(value).try_collect_vec()?, ctx)
}
