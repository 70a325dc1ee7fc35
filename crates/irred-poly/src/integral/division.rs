//! Exact division.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{BitTest, DivRem, UnsignedAbs, bits, max_bits};
use irred_arith::kernel::BigModulus;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use super::tuning::{
    IMAGE_QUOTIENT_LENGTH, QUOTIENT_PRIMES, RECIPROCAL_BITS, SCHOOLBOOK_BITS, SCHOOLBOOK_LENGTH, SWELLING_LENGTH,
    WORD_DIVISOR_LENGTH,
};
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
    if g.len() <= WORD_DIVISOR_LENGTH && max_bits(g) <= 64 {
        return div_by_words(f, g, ctx);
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
    let most_bits = quotient_bits(f, quotient.len());
    if !divide_series(&mut quotient, &divisor, &ExactDivisor::new(&divisor[0]), most_bits, ctx)? {
        return Ok(None);
    }
    quotient.reverse();
    let low = dense::mul_low(&Integers, &quotient, g, degree);
    let exact = low == f[..low.len()] && f[low.len()..degree].iter().all(Int::is_zero);
    Ok(exact.then_some(quotient))
}

/// Mignotte's bound on a divisor of f of this length. It stops a division that is not exact before its coefficients swell.
fn quotient_bits(f: &[Int], length: usize) -> usize {
    max_bits(f) + length + f.len().ilog2() as usize + 1
}

/// [`div_exact`] for a short g with coefficients of one word: `q_k = (f_(k+d) - sum g_(d-j) q_(k+j)) / g_d` from the top.
fn div_by_words(f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<Vec<Int>>> {
    let (degree, length) = (g.len() - 1, f.len() - g.len() + 1);
    // The lowest coefficient and the value at 1 refute most long divisions that would swell.
    let is_multiple = |a: &Int, b: &Int| a.is_zero() || Integers.div_exact(a, b).is_some();
    if !is_multiple(&f[0], &g[0]) || length > SWELLING_LENGTH && !is_multiple(&f.iter().sum(), &g.iter().sum()) {
        return Ok(None);
    }
    let (mut quotient, most_bits, minus_one) = (vec![Int::ZERO; length], quotient_bits(f, length), Int::NEG_ONE);
    let negated_lead = -&g[degree];
    for i in (0..f.len()).rev() {
        let (mut pairs, known) =
            ([(&minus_one, &f[i]); WORD_DIVISOR_LENGTH], (i + 1).saturating_sub(degree)..length.min(i + 1));
        pairs[1..].iter_mut().zip(known.clone()).for_each(|(pair, k)| *pair = (&g[i - k], &quotient[k]));
        let (c, remainder) = Integers.combination(&pairs[..=known.len()]).div_rem(&negated_lead);
        if !remainder.is_zero() || bits(&c) > if i < degree { 0 } else { most_bits } {
            return Ok(None);
        }
        if i >= degree {
            quotient[i - degree] = c;
        }
        if (i + 1).is_multiple_of(SWELLING_LENGTH) {
            ctx.check()?;
        }
    }
    Ok(Some(quotient))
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

/// [`div_exact`] for a g that is not 0, and most likely a divisor.
pub(super) fn likely_quotient(f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<Vec<Int>>> {
    let is_long = g.len().min(f.len().saturating_sub(g.len())) > IMAGE_QUOTIENT_LENGTH;
    if is_long { div_exact_by_images(f, g, ctx) } else { div_exact(f, g, ctx) }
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
