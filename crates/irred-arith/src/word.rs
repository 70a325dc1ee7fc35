//! Arithmetic modulo a number of one word.

use crate::AsLimbs;
use crate::Int;
use crate::number::Sign;

/// 1 / n modulo 2^64 for an odd n, by Newton's iteration.
#[inline]
pub fn inverse_mod_word(n: u64) -> u64 {
    (0..4).fold(n.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

/// A list of zeros. A short one avoids `calloc`, which in glibc passes by the thread's cache of small blocks.
#[inline]
pub fn zeros<T: Copy + Default>(length: usize) -> Vec<T> {
    if length > 128 {
        return vec![T::default(); length];
    }
    let mut list = std::hint::black_box(Vec::with_capacity(length));
    list.resize(length, T::default());
    list
}

/// 2^exponent, or 0 or infinity outside the normal range.
#[inline(always)]
pub const fn power_of_two(exponent: i64) -> f64 {
    let biased = if exponent < -1023 {
        0
    } else if exponent > 1024 {
        2047
    } else {
        exponent + 1023
    };
    f64::from_bits((biased as u64) << 52)
}

/// The 64 bits of a natural number from place `start` on, which may be negative or beyond its words.
#[inline(always)]
pub fn bits_at(words: &[u64], start: i64) -> u64 {
    let word = |i: i64| if (i as u64) < words.len() as u64 { words[i as usize] } else { 0 };
    word(start >> 6) >> (start & 63) | word((start >> 6) + 1) << 1 << (63 - (start & 63))
}

/// a b in two words.
#[inline(always)]
pub fn wide_product(a: u64, b: u64) -> u128 {
    // WebAssembly has no such instruction, and would call a product of two `u128`s.
    if cfg!(target_family = "wasm") { product_by_halves(a, b) } else { u128::from(a) * u128::from(b) }
}

#[inline(always)]
pub(crate) fn product_by_halves(a: u64, b: u64) -> u128 {
    const LOW: u64 = u32::MAX as u64;
    let low = (a & LOW) * (b & LOW);
    let first = (a >> 32) * (b & LOW) + (low >> 32);
    let second = (a & LOW) * (b >> 32) + (first & LOW);
    let high = (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
    u128::from(high) << 64 | u128::from(second << 32 | low & LOW)
}

/// The low and the high word of a b + c + d.
#[inline(always)]
pub fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = wide_product(a, b).wrapping_add(c.into()).wrapping_add(d.into());
    (sum as u64, (sum >> 64) as u64)
}

/// A modulus from 2 to 2^64 - 1 with its reciprocal (Möller and Granlund, 2011). Residues lie in `0..n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordModulus {
    n: u64,
    shift: u32,
    reciprocal: u64,
}

impl WordModulus {
    /// Prepares `n`, which is at least 2.
    pub const fn new(n: u64) -> Self {
        let shift = n.leading_zeros();
        Self { n, shift, reciprocal: (u128::MAX / (n << shift) as u128) as u64 }
    }

    /// The modulus.
    #[inline]
    pub const fn get(&self) -> u64 {
        self.n
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    /// a - b.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(std::hint::select_unpredictable(borrow, self.n, 0))
    }

    /// -a.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// a b.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(wide_product(a, b << self.shift))
    }

    /// The residue of a value below n 2^64.
    #[inline]
    pub fn reduce_wide(&self, value: u128) -> u64 {
        self.reduce_shifted(value << (self.shift & 63))
    }

    #[inline]
    fn reduce_shifted(&self, value: u128) -> u64 {
        let divisor = self.n << self.shift;
        let estimate = wide_product(self.reciprocal, (value >> 64) as u64).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of a number given by its words, lowest first.
    #[inline]
    pub fn reduce_words(&self, words: &[u64]) -> u64 {
        match *words {
            [word] if word < self.n => return word,
            _ if words.len() >= 16 => return self.reduce_long(words),
            _ => {}
        }
        let mut residue = 0;
        for i in (0..words.len()).rev() {
            residue = self.reduce_wide(u128::from(residue) << 64 | u128::from(words[i]));
        }
        residue
    }

    /// Horner's rule on four words at a time, with sums of three words whose products do not wait for each other.
    fn reduce_long(&self, words: &[u64]) -> u64 {
        let mut units = [1; 7];
        for i in 1..7 {
            units[i] = self.reduce_wide(u128::from(units[i - 1]) << 64);
        }
        let (groups, top) = words.as_chunks::<4>();
        let mut sum = [self.reduce_words(top), 0, 0];
        for &[a, b, c, d] in groups.iter().rev() {
            let (terms, mut low, mut carries) = ([a, b, c, d, sum[0], sum[1], sum[2]], u128::from(a), 0);
            for i in 1..7 {
                let carry;
                (low, carry) = low.overflowing_add(wide_product(terms[i], units[i]));
                carries += u64::from(carry);
            }
            sum = [low as u64, (low >> 64) as u64, carries];
        }
        self.reduce_words(&sum)
    }

    /// The residue of a big integer.
    #[inline]
    pub fn reduce_int(&self, a: &Int) -> u64 {
        let (sign, words) = a.sign_limbs();
        let residue = self.reduce_words(&words);
        if sign == Sign::Negative { self.neg(residue) } else { residue }
    }

    /// a^exponent.
    pub fn pow(&self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            a = self.mul(a, a);
            exponent >>= 1;
        }
        power
    }

    /// 1 / a, for an a that is a unit by construction.
    pub fn inv_unit(&self, a: u64) -> u64 {
        let inverse = self.inv(a);
        debug_assert!(inverse.is_some(), "{a} is no unit modulo {}", self.n);
        inverse.unwrap_or_default()
    }

    /// 1 / a, if a is a unit.
    pub fn inv(&self, a: u64) -> Option<u64> {
        // The cofactors alternate in sign, so only their sizes are kept.
        let (mut r0, mut r1, mut t0, mut t1, mut negative) = (self.n, a, 0u64, 1u64, true);
        while r1 != 0 {
            (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
        }
        (r0 == 1).then(|| if negative { self.n - t0 } else { t0 })
    }
}
