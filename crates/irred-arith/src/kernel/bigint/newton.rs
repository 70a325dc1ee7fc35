//! Division and powers of long integers on the fast products.

use super::integers::mul;
use crate::Nat;
use crate::kernel::tuning::NEWTON_DIVISION_BITS;
use crate::number::{BitTest, DivRemEuclid, UnsignedAbs};

/// The bits that each approximation has to spare.
const GUARD_BITS: usize = 32;

/// The quotient and remainder of a by a b that is not 0, in O(M(n)).
pub fn div_rem(a: &Nat, b: &Nat) -> (Nat, Nat) {
    let quotient_bits = a.bit_len().saturating_sub(b.bit_len());
    if quotient_bits.min(b.bit_len()) < NEWTON_DIVISION_BITS {
        return a.div_rem_euclid(b);
    }
    let bits = quotient_bits + GUARD_BITS;
    let estimate = mul(&leading(a, bits), &reciprocal(b, bits)) >> (2 * bits - quotient_bits);
    // The estimate only has to be close: a short division by b makes it exact.
    let (correction, remainder) = (a.as_ibig() - mul(&estimate, b)).div_rem_euclid(b.as_ibig());
    ((estimate + correction).unsigned_abs(), remainder)
}

/// a, shifted to `bits` bits.
fn leading(a: &Nat, bits: usize) -> Nat {
    if a.bit_len() >= bits { a >> (a.bit_len() - bits) } else { a << (bits - a.bit_len()) }
}

/// About 2^(2 `bits`) over the leading `bits` bits of b, by Newton's iteration x + x (1 - b x).
fn reciprocal(b: &Nat, bits: usize) -> Nat {
    let top = leading(b, bits);
    if bits < NEWTON_DIVISION_BITS {
        return (Nat::ONE << (2 * bits)) / top;
    }
    let half = bits / 2 + GUARD_BITS;
    let x = reciprocal(b, half);
    let error = ((Nat::ONE << (bits + half)) - mul(&top, &x)) >> half;
    ((&x << (bits - half)) + (mul(&x, &error) >> half)).unsigned_abs()
}

/// `base` to a power, in O(M(n)) for a result of n bits.
pub fn pow(base: &Nat, exponent: usize) -> Nat {
    if exponent < 2 || base.bit_len().saturating_mul(exponent) < NEWTON_DIVISION_BITS {
        return base.pow(exponent);
    }
    let half = pow(base, exponent / 2);
    let square = mul(&half, &half);
    if exponent % 2 == 1 { mul(&square, base) } else { square }.unsigned_abs()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;
    use crate::number::random_bits;

    #[test]
    fn quotients_and_powers_agree_with_the_operators() {
        let rng = &mut Rng::with_seed(1);
        for _ in 0..40 {
            let [q, b] = [(); 2].map(|()| random_bits(rng.usize(1..6 * NEWTON_DIVISION_BITS), rng) + 1u8);
            for r in [Nat::ZERO, &b - 1u8, &b >> 1] {
                assert_eq!(div_rem(&(&q * &b + &r), &b), (q.clone(), r));
            }
            let (base, exponent) = (random_bits(rng.usize(..100), rng), rng.usize(..1000));
            assert_eq!(pow(&base, exponent), base.pow(exponent));
        }
    }
}
