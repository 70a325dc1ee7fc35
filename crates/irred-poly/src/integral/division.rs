//! Exact division.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{BitTest, DivRem, UnsignedAbs, bits, max_bits};
use irred_arith::kernel::BigModulus;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use super::tuning::{IMAGE_QUOTIENT_LENGTH, QUOTIENT_PRIMES, RECIPROCAL_BITS, SCHOOLBOOK_BITS, SCHOOLBOOK_LENGTH};
use super::{IMAGE_PRIME_BITS, image, image_primes};
use crate::domain::Integers;
use crate::{Ring, dense};

/// An integer that is not 0, prepared for divisions. A long one has a reciprocal, and divides by fast products.
pub(crate) struct ExactDivisor<'a> {
    value: &'a Int,
    long: Option<Box<BigModulus>>,
}

impl<'a> ExactDivisor<'a> {
    #[inline]
    pub(crate) fn new(value: &'a Int) -> Self {
        Self { value, long: (bits(value) > RECIPROCAL_BITS).then(|| BigModulus::new(value.unsigned_abs()).into()) }
    }

    /// The quotient, rounded towards 0, and the remainder.
    #[inline]
    pub(crate) fn div_rem(&self, a: &Int) -> (Int, Int) {
        let Some(long) = &self.long else { return a.div_rem(self.value) };
        let (quotient, remainder) = long.div_rem(a.unsigned_abs());
        (Int::from_parts(a.sign() * self.value.sign(), quotient), Int::from_parts(a.sign(), remainder))
    }
}

/// f / g, if g is not 0 and divides f in Z\[x\]. O(M(n) log n) by halving. Fails only when stopped.
pub fn div_exact(f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<Vec<Int>>> {
    if g.is_empty() || f.len() < g.len() {
        return Ok((f.is_empty() && !g.is_empty()).then(Vec::new));
    }
    let is_multiple = |a: &Int, b: &Int| a.is_zero() || Integers.div_exact(a, b).is_some();
    // With long coefficients, these tests cost as much as the first steps of the division.
    if max_bits(g) <= SCHOOLBOOK_BITS && (!is_multiple(&f[0], &g[0]) || !is_multiple(&f.iter().sum(), &g.iter().sum()))
    {
        return Ok(None);
    }
    let degree = g.len() - 1;
    let mut quotient: Vec<Int> = f[degree..].iter().rev().cloned().collect_vec();
    let divisor: Vec<Int> = g.iter().rev().take(quotient.len()).cloned().collect_vec();
    // Mignotte's bound stops a division that is not exact before its coefficients swell.
    let most_bits = max_bits(f) + quotient.len() + f.len().ilog2() as usize + 1;
    if !divide_series(&mut quotient, &divisor, &ExactDivisor::new(&divisor[0]), most_bits, ctx)? {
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
    let expected = max_bits(f).saturating_sub(max_bits(g)) / IMAGE_PRIME_BITS + 1;
    let primes = if expected < QUOTIENT_PRIMES { expected + 4 } else { 1 };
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

/// Whether g, which is not 0 and most likely a divisor, divides f.
pub(super) fn divides(g: &[Int], f: &[Int], ctx: &Context) -> Result<bool> {
    let is_long = g.len().min(f.len().saturating_sub(g.len())) > IMAGE_QUOTIENT_LENGTH;
    Ok(if is_long { div_exact_by_images(f, g, ctx) } else { div_exact(f, g, ctx) }?.is_some())
}

/// Divides the power series `a` by `b` in place, and tells whether the result has integers of at most `most_bits`.
/// `first` is `b[0]`.
fn divide_series(a: &mut [Int], b: &[Int], first: &ExactDivisor<'_>, most_bits: usize, ctx: &Context) -> Result<bool> {
    ctx.check()?;
    let short = if max_bits(&b[..b.len().min(SCHOOLBOOK_LENGTH)]) > SCHOOLBOOK_BITS { 1 } else { SCHOOLBOOK_LENGTH };
    if a.len() <= short || (b.len() <= short && a.len() <= 64 * short) {
        for i in 0..a.len() {
            let (known, rest) = a.split_at_mut(i);
            known.iter().rev().zip(&b[1..]).for_each(|(q, b)| rest[0] -= q * b);
            if !b[0].is_one() {
                let (quotient, remainder) = first.div_rem(&rest[0]);
                if !remainder.is_zero() {
                    return Ok(false);
                }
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
    if !divide_series(low, b, first, most_bits, ctx)? {
        return Ok(false);
    }
    let reaching = &low[low.len().saturating_sub(b.len())..];
    Integers.sub_slice(high, &Integers.convolve(reaching, b)[reaching.len()..]);
    divide_series(high, b, first, most_bits, ctx)
}
