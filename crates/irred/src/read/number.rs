//! Decimal digits to exact numbers.

use std::sync::LazyLock;

use irred_arith::integer::{BitTest, UnsignedAbs};
use irred_arith::kernel::integers;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Int, Nat, Rational};

use crate::limits::{self, log2};
use crate::{Error, Result, names};

const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);
/// Up to here the quadratic method is faster than halving.
const SCHOOLBOOK_DIGITS: usize = 128 * WORD_DIGITS;

/// The number of ASCII digits at the start.
#[inline]
pub fn digit_count(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The value of at most 19 ASCII digits.
#[inline]
pub fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}

/// The value of ASCII digits. Fails past the limit on number size.
#[inline]
pub fn natural(digits: &[u8], ctx: &Context) -> Result<Nat> {
    if digits.len() <= WORD_DIGITS { Ok(word(digits).into()) } else { long_natural(digits, ctx) }
}

fn long_natural(digits: &[u8], ctx: &Context) -> Result<Nat> {
    if digits.len() <= SCHOOLBOOK_DIGITS {
        return Ok(schoolbook(digits));
    }
    limits::check_bits(digits.len() as f64 * std::f64::consts::LOG2_10)?;
    // Blocks, lowest first, are joined in pairs while the base is squared.
    let mut blocks: Vec<Nat> = digits.rchunks(SCHOOLBOOK_DIGITS).map(schoolbook).collect_vec();
    static BASE: LazyLock<Nat> = LazyLock::new(|| Nat::from(10u8).pow(SCHOOLBOOK_DIGITS));
    let (mut base, mul) = (BASE.clone(), |a: &Nat, b: &Nat| integers::mul(a, b).unsigned_abs());
    loop {
        let join = |pair: &[Nat]| -> Result<Nat> {
            ctx.check()?;
            Ok(pair.get(1).map_or_else(|| pair[0].clone(), |high| mul(high, &base) + &pair[0]))
        };
        blocks = blocks.chunks(2).map(join).collect::<Result<_>>()?;
        if blocks.len() == 1 {
            return Ok(blocks.swap_remove(0));
        }
        base = mul(&base, &base);
    }
}

fn schoolbook(digits: &[u8]) -> Nat {
    let (mut words, mut len) = ([0u64; SCHOOLBOOK_DIGITS / WORD_DIGITS], 0);
    for chunk in digits.rchunks(WORD_DIGITS).rev() {
        let mut carry = word(chunk);
        for limb in &mut words[..len] {
            (*limb, carry) = limb.carrying_mul(WORD_BASE, carry);
        }
        words[len] = carry;
        len += 1;
    }
    Nat::from_limbs(&words[..len])
}

/// `base^exponent`. Fails for a negative power of 0, and past the limit on number size.
pub fn power(base: &Rational, exponent: &Int) -> Result<Rational> {
    let size = log2(base.numerator()).max(log2(base.denominator().as_ibig()));
    let count = exponent.unsigned_abs();
    // The powers of 0, 1 and -1 depend only on the parity.
    let count = if size == 0.0 && !count.is_zero() {
        2 - usize::from(count.bit(0))
    } else {
        count.try_into().unwrap_or(usize::MAX)
    };
    limits::check_bits(size * count as f64)?;
    let power = base.pow(count as isize);
    if *exponent < Int::ZERO { reciprocal(&power) } else { Ok(power) }
}

pub fn reciprocal(value: &Rational) -> Result<Rational> {
    if value.is_zero() { Err(Error::invalid("division by zero")) } else { Ok(Rational::ONE / value) }
}

/// The radix and the digits of a word such as `0xFF`, `0o17` or `0b1_0011`, if the text starts with one.
pub fn radix_digits(text: &str) -> Option<(u32, &str)> {
    let radix = match text.strip_prefix('0')?.bytes().next()?.to_ascii_lowercase() {
        b'x' => 16,
        b'd' => 10,
        b'o' => 8,
        b'b' => 2,
        _ => return None,
    };
    let digits = &text[2..2 + text.bytes().skip(2).take_while(|&byte| names::is_word_byte(byte)).count()];
    // `0x_1` is a multiple of the variable x_1.
    let is_number =
        digits.starts_with(|c: char| c.is_digit(radix)) && digits.chars().all(|c| c == '_' || c.is_digit(radix));
    is_number.then_some((radix, digits))
}
