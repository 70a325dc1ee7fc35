//! The modular gcd.

use irred_arith::{Context, Error, Int, Result, integer};

use super::images::MonicCrt;
use super::{div_exact, image, image_primes, split_content};
use crate::domain::Integers;
use crate::{Ring, dense};

/// The gcd, content included, with a positive leading coefficient; 0 if both are 0. Fails only when stopped.
pub fn gcd(f: &[Int], g: &[Int], ctx: &Context) -> Result<Vec<Int>> {
    gcd_cofactors(f, g, ctx).map(|[common, ..]| common)
}

/// The [`gcd`], and f and g over it. Fails only when stopped.
///
/// One gcd modulo a word prime for every 50 bits of the answer, and two exact divisions (Brown, 1971).
pub fn gcd_cofactors(f: &[Int], g: &[Int], ctx: &Context) -> Result<[Vec<Int>; 3]> {
    let ((f_unit, f), (g_unit, g)) = (split_content(f.to_vec()), split_content(g.to_vec()));
    let unit = Int::from(integer::gcd(&f_unit, &g_unit));
    if unit.is_zero() {
        return Ok(Default::default());
    }
    let mut parts = primitive_gcd(f, g, ctx)?;
    for (part, scale) in parts.iter_mut().zip([unit.clone(), f_unit / &unit, g_unit / &unit]) {
        if !scale.is_one() {
            Integers.scale(part, &scale);
        }
    }
    Ok(parts)
}

fn primitive_gcd(f: Vec<Int>, g: Vec<Int>, ctx: &Context) -> Result<[Vec<Int>; 3]> {
    let one = || vec![Int::ONE];
    let lead = match (f.last(), g.last()) {
        (Some(a), Some(b)) => Int::from(integer::gcd(a, b)),
        (None, _) => return Ok([g, f, one()]),
        (_, None) => return Ok([f, one(), g]),
    };
    let (mut length, mut images) = (usize::MAX, MonicCrt::new(Vec::new()));
    for field in image_primes().filter(|field| field.int(&lead) != 0) {
        // The true gcd keeps its degree modulo this prime, so no image is shorter than it.
        let common = dense::gcd(&field, &image(&field, &f), &image(&field, &g), ctx)?;
        if common.len() == 1 {
            return Ok([one(), f, g]);
        }
        if common.len() < length {
            (length, images) = (common.len(), MonicCrt::new(vec![common.len()]));
        }
        if common.len() == length
            && let Some(guess) = images.add(&field, &common, &lead).and_then(|mut guesses| guesses.pop())
            && let Some(f_rest) = div_exact(&f, &guess, ctx)?
            && let Some(g_rest) = div_exact(&g, &guess, ctx)?
        {
            return Ok([guess, f_rest, g_rest]);
        }
    }
    Err(Error::internal("the gcd ran out of primes"))
}
