//! Exact division.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{BitTest, max_bits};
use irred_arith::{Context, Int, Result};

use super::tuning::{QUOTIENT_PRIMES, SCHOOLBOOK_BITS, SCHOOLBOOK_LENGTH};
use super::{image, image_primes};
use crate::domain::Integers;
use crate::{Ring, dense};

/// f / g, if g is not 0 and divides f in Z\[x\]. O(M(n) log n) by halving. Fails only when stopped.
pub fn div_exact(f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<Vec<Int>>> {
    if g.is_empty() || f.len() < g.len() {
        return Ok((f.is_empty() && !g.is_empty()).then(Vec::new));
    }
    let divides = |a: &Int, b: &Int| a.is_zero() || Integers.div_exact(a, b).is_some();
    if !divides(&f[0], &g[0]) || !divides(&f.iter().sum(), &g.iter().sum()) {
        return Ok(None);
    }
    let degree = g.len() - 1;
    let mut quotient: Vec<Int> = f[degree..].iter().rev().cloned().collect();
    let divisor: Vec<Int> = g.iter().rev().take(quotient.len()).cloned().collect();
    // Mignotte's bound stops a division that is not exact before its coefficients swell.
    let most_bits = max_bits(f) + quotient.len() + f.len().ilog2() as usize + 1;
    if !divide_series(&mut quotient, &divisor, most_bits, ctx)? {
        return Ok(None);
    }
    quotient.reverse();
    let low = dense::mul_low(&Integers, &quotient, g, degree);
    let exact = low == f[..low.len()] && f[low.len()..degree].iter().all(Int::is_zero);
    Ok(exact.then_some(quotient))
}

/// [`div_exact`] for a long g that is not 0. Images modulo a few primes give a quotient with small coefficients in
/// O(M(n)), and refute a division before its coefficients swell.
pub(crate) fn div_exact_by_images(f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<Vec<Int>>> {
    let mut lifted = IncrementalCrt::new((f.len() + 1).saturating_sub(g.len()));
    let primes = if max_bits(f) <= max_bits(g) + 40 * QUOTIENT_PRIMES { QUOTIENT_PRIMES } else { 1 };
    for field in image_primes().filter(|field| g.last().is_some_and(|lead| field.int(lead) != 0)).take(primes) {
        ctx.check()?;
        let Some(mut local) = dense::div_exact(&field, &image(&field, f), &image(&field, g)) else { return Ok(None) };
        local.resize(lifted.values().len(), 0);
        lifted.add(field.modulus(), &local);
        ctx.check()?;
        if max_bits(lifted.values()) + 4 <= lifted.modulus().bit_len() && dense::mul(&Integers, lifted.values(), g) == f
        {
            return Ok(Some(lifted.values().to_vec()));
        }
    }
    div_exact(f, g, ctx)
}

/// Divides the power series `a` by `b` in place, and tells whether the result has integers of at most `most_bits`.
fn divide_series(a: &mut [Int], b: &[Int], most_bits: usize, ctx: &Context) -> Result<bool> {
    ctx.check()?;
    let short = if max_bits(&b[..b.len().min(SCHOOLBOOK_LENGTH)]) > SCHOOLBOOK_BITS { 1 } else { SCHOOLBOOK_LENGTH };
    if a.len() <= short || (b.len() <= short && a.len() <= 64 * short) {
        for i in 0..a.len() {
            let (known, rest) = a.split_at_mut(i);
            known.iter().rev().zip(&b[1..]).for_each(|(q, b)| rest[0] -= q * b);
            if !b[0].is_one() {
                let Some(quotient) = Integers.div_exact(&rest[0], &b[0]) else { return Ok(false) };
                rest[0] = quotient;
            }
            if max_bits(&rest[..1]) > most_bits {
                return Ok(false);
            }
        }
        return Ok(true);
    }
    let b = &b[..b.len().min(a.len())];
    let (low, high) = a.split_at_mut(a.len() / 2);
    if !divide_series(low, b, most_bits, ctx)? {
        return Ok(false);
    }
    let reaching = &low[low.len().saturating_sub(b.len())..];
    Integers.sub_slice(high, &Integers.convolve(reaching, b)[reaching.len()..]);
    divide_series(high, b, most_bits, ctx)
}
