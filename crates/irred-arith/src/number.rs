//! Big integers and rationals. Only this module and `limb_view` name the crate behind them.

pub use dashu_base::{
    Abs, BitTest, DivRem, DivRemEuclid, ExtendedGcd, Gcd, RemEuclid, Sign, Signed, SquareRoot, UnsignedAbs,
};
pub use dashu_int::fast_div::ConstDivisor;
pub use dashu_int::{IBig as Int, UBig as Nat};
pub use dashu_ratio::RBig as Rational;

use crate::AsLimbs;
use crate::Rng;
pub use crate::limb_view::bits;

/// `a` modulo `modulus`, in `0..modulus`. The modulus is not 0.
pub fn residue(a: &Int, modulus: &Nat) -> Nat {
    a.rem_euclid(modulus.as_ibig())
}

/// The representative of `residue` (in `0..modulus`) that is nearest to zero.
pub fn symmetric(residue: &Nat, modulus: &Nat) -> Int {
    let complement = modulus - residue;
    if complement < *residue { -Int::from(complement) } else { residue.clone().into() }
}

/// A uniform number of at most `bits` bits.
pub fn random_bits(bits: usize, rng: &mut Rng) -> Nat {
    let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    Nat::from_limbs(&words) >> (64 * words.len() - bits)
}

/// `sum += a factor` on words, lowest first. `sum` is at least as long as `a`; what overflows it is dropped.
#[inline]
pub fn add_mul_word(sum: &mut [u64], a: &[u64], factor: u64) {
    let (low, high) = sum.split_at_mut(a.len());
    let mut carry = 0;
    for (s, &a) in low.iter_mut().zip(a) {
        (*s, carry) = crate::word::mul_add(a, factor, *s, carry);
    }
    for s in high {
        let overflow;
        (*s, overflow) = s.overflowing_add(carry);
        if !overflow {
            break;
        }
        carry = 1;
    }
}

/// The most bits of any of the values.
pub fn max_bits(values: &[Int]) -> usize {
    values.iter().map(bits).max().unwrap_or(0)
}
