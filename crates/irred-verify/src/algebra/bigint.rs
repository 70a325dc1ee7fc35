//! Operations on integers that count their cost. Long products and gcds are cut into steps that can be stopped.

use dashu_int::ops::{Abs, BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};

use crate::budget::{Budget, volume};
use crate::error::Result;

/// The longest product that is one step: about a tenth of a second.
const STEP_PRODUCT_WORDS: usize = if cfg!(test) { 100 } else { 1 << 19 };
/// The longest operand of a gcd that is one step.
const STEP_GCD_BITS: usize = if cfg!(test) { 200 } else { 1 << 18 };
/// The scratch space of a product or a division, in sizes of its operands.
const SCRATCH_COPIES: usize = 8;

pub fn words(n: &IBig) -> usize {
    n.as_sign_words().1.len()
}

/// The bits of |n|.
pub fn bits(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * Word::BITS as usize - top.leading_zeros() as usize)
}

/// Accounts for one product or division of `a` and `b`.
#[inline]
fn account(a: &IBig, b: &IBig, budget: &Budget) -> Result<()> {
    budget.reserve(volume([SCRATCH_COPIES * size_of::<Word>(), words(a) + words(b)]))?;
    budget.spend(volume([words(a) + 1, words(b) + 1]))
}

#[inline]
pub fn mul(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    account(a, b, budget)?;
    if words(a) + words(b) <= STEP_PRODUCT_WORDS { Ok(a * b) } else { karatsuba(a, b, budget) }
}

/// (a0 + a1 B)(b0 + b1 B) from three products of halves, or two if a1 or b1 is 0.
#[cold]
fn karatsuba(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    let half = bits(a).max(bits(b)) / 2;
    let split = |n: &IBig| <[UBig; 2]>::from(n.unsigned_abs().split_bits(half)).map(|part| part * n.sign());
    let ([a0, a1], [b0, b1]) = (split(a), split(b));
    let low = mul(&a0, &b0, budget)?;
    if a1.is_zero() || b1.is_zero() {
        let (short, high) = if a1.is_zero() { (a0, b1) } else { (b0, a1) };
        return Ok((mul(&short, &high, budget)? << half) + low);
    }
    let high = mul(&a1, &b1, budget)?;
    let middle = mul(&(a0 + a1), &(b0 + b1), budget)? - &low - &high;
    Ok((((high << half) + middle) << half) + low)
}

/// a / b, rounded towards 0. `b` is not 0.
pub fn div(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    account(a, b, budget).map(|()| a / b)
}

/// The gcd of two numbers that are not both 0.
///
/// Euclid's algorithm on the leading bits gives a matrix of determinant ±1, which keeps the gcd (Lehmer, 1938).
pub fn gcd(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    let (mut a, mut b) = (a.abs(), b.abs());
    loop {
        if a < b {
            (a, b) = (b, a);
        }
        account(&a, &b, budget)?;
        if bits(&b) <= STEP_GCD_BITS {
            return Ok(a.gcd(b).into());
        }
        let shift = a.bit_len() - 126;
        let [mut u, mut v] = [&a, &b].map(|n| i128::try_from(n >> shift).expect("126 bits are left"));
        if v >> 100 == 0 {
            a %= &b;
            continue;
        }
        // The cofactors stay below 2^62, so the second new number is shorter than b by over 30 bits.
        let (mut first, mut second) = ([1, 0], [0, 1]);
        while v >> 64 > 0 {
            let q = u / v;
            (u, v) = (v, u - q * v);
            (first, second) = (second, [0, 1].map(|i| first[i] - q * second[i]));
        }
        [a, b] = [first, second].map(|row| (&a * row[0] + &b * row[1]).abs());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stepwise_operations_agree_with_the_plain_ones() {
        let (budget, mut rng) = (Budget::new(&|| false, u64::MAX), fastrand::Rng::with_seed(1));
        let mut number = |most_bytes: usize| {
            let bytes: Vec<u8> = (0..rng.usize(..most_bytes)).map(|_| rng.u8(..)).collect();
            IBig::from_le_bytes(&bytes)
        };
        for round in 0..200 {
            let (a, b, common) = (number(4000), number(if round % 2 == 0 { 4000 } else { 60 }), number(100) | 1u8);
            assert_eq!(mul(&a, &b, &budget).unwrap(), &a * &b);
            let (a, b) = ((a | 1u8) * &common, b * &common);
            assert_eq!(gcd(&a, &b, &budget).unwrap(), a.gcd(b).into());
        }
    }
}
