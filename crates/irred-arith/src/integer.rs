//! Big integers and rationals, with gcds in nearly linear time.

use crate::AsLimbs;
use crate::kernel::tuning::SUBQUADRATIC_GCD_WORDS;
use crate::kernel::{EuclidMatrix, half_gcd};
pub use crate::number::*;

/// The greatest common divisor, with gcd(0, 0) = 0. O(M(n) log n).
pub fn gcd(a: &Int, b: &Int) -> Nat {
    if a.limb_count().min(b.limb_count()) < SUBQUADRATIC_GCD_WORDS {
        return if a.is_zero() && b.is_zero() { Nat::ZERO } else { Gcd::gcd(a, b) };
    }
    let mut pair = [a.unsigned_abs(), b.unsigned_abs()];
    loop {
        pair.sort_unstable();
        let [small, large] = pair;
        if small.limb_count() < SUBQUADRATIC_GCD_WORDS {
            return Gcd::gcd(small, large);
        }
        let floor_bits = small.bit_len() / 2;
        pair = [large % &small, small];
        half_gcd(&mut pair, floor_bits, None);
    }
}

/// The greatest common divisor of two words.
#[inline]
pub fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The least common multiple, with lcm(0, b) = 0.
pub fn lcm(a: &Nat, b: &Nat) -> Nat {
    if a.is_zero() || b.is_zero() { Nat::ZERO } else { a / gcd(a.as_ibig(), b.as_ibig()) * b }
}

/// The greatest common divisor of all the values, stopping early at 1.
pub fn content<'a>(values: impl IntoIterator<Item = &'a Int>) -> Nat {
    let mut common = Nat::ZERO;
    for value in values {
        common = gcd(common.as_ibig(), value);
        if common.is_one() {
            break;
        }
    }
    common
}

/// 1 / a modulo `modulus`, in `0..modulus`, if a is a unit. The modulus is at least 2. O(M(n) log n).
pub fn inverse_mod(a: &Int, modulus: &Nat) -> Option<Nat> {
    let (common, cofactor) = if modulus.limb_count() < SUBQUADRATIC_GCD_WORDS {
        let (common, cofactor, _) = a.gcd_ext(modulus.as_ibig());
        (common, cofactor)
    } else {
        let [last, _] = remainders_around(modulus, residue(a, modulus), &Nat::ZERO);
        last
    };
    common.is_one().then(|| residue(&cofactor, modulus))
}

/// In Euclid's algorithm on m and an a below it, the first remainder from a on that is at most `bound`, after the one
/// before it. Each remainder r comes with its cofactor t, so that r = t a modulo m. O(M(n) log n).
pub fn remainders_around(m: &Nat, a: Nat, bound: &Nat) -> [(Nat, Int); 2] {
    let (mut pair, mut steps) = ([m.clone(), a], EuclidMatrix::identity());
    half_gcd(&mut pair, bound.bit_len(), Some(&mut steps));
    // (m, a) = steps (x, y), so x = -steps[0][1] a and y = steps[0][0] a modulo m.
    let ([x, y], [[positive, negative], _]) = (pair, steps.0);
    let (mut large, mut small) = ((x, -Int::from(negative)), (y, Int::from(positive)));
    // Of two equal numbers, the one with the smaller cofactor is the remainder, and the other is on its way to 0.
    if (&large.0, (&large.1).unsigned_abs()) < (&small.0, (&small.1).unsigned_abs()) {
        std::mem::swap(&mut large, &mut small);
    }
    while small.0 > *bound {
        let (quotient, remainder) = large.0.div_rem(&small.0);
        let next = (remainder, large.1 - quotient * &small.1);
        large = std::mem::replace(&mut small, next);
    }
    [large, small]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;

    /// Coprime pairs with random quotients, with quotients that are all 1, and with a few huge ones.
    fn pairs(bits: usize, rng: &mut Rng) -> Vec<[Nat; 2]> {
        let mut from_quotients = |quotient: &dyn Fn(&mut Rng) -> Nat| {
            let mut pair = [Nat::from(2u8), Nat::ONE];
            while pair[0].bit_len() < bits {
                pair = [&pair[0] * quotient(rng) + &pair[1], pair[0].clone()];
            }
            pair
        };
        vec![
            from_quotients(&|rng| Nat::from(rng.u8(1..6))),
            from_quotients(&|_| Nat::ONE),
            from_quotients(&|rng| if rng.u8(..40) == 0 { random_bits(rng.usize(..bits), rng) + 1u8 } else { Nat::ONE }),
            from_quotients(&|rng| Nat::ONE << rng.usize(..140)),
            [Nat::ONE << bits, (Nat::ONE << bits) - 1u8],
        ]
    }

    #[test]
    fn planted_gcds_and_inverses_are_found() {
        let mut rng = Rng::with_seed(1);
        for bits in [3, 62, 64, 65, 127, 129, 500, 7000, 20_000, 50_000] {
            for [m, a] in pairs(bits, &mut rng) {
                let common = random_bits(rng.usize(..2 * bits), &mut rng) + 2u8;
                let [x, y] = [&m, &a].map(|c| Int::from(c * &common));
                assert_eq!(gcd(&x, &-&y), common);
                assert_eq!(gcd(&y, &y), (&y).unsigned_abs());
                assert_eq!(inverse_mod(&y, &x.unsigned_abs()), None);
                assert!((inverse_mod(a.as_ibig(), &m).unwrap() * &a % &m).is_one());
            }
        }
    }

    #[test]
    fn remainders_are_those_of_single_divisions() {
        let mut rng = Rng::with_seed(2);
        for bits in [2, 5, 30, 64, 100, 128, 200, 1000, 12_000] {
            for [m, a] in (0..1 + 2000 / bits).flat_map(|_| pairs(bits, &mut rng)).collect::<Vec<_>>() {
                let bound = random_bits(rng.usize(..=bits), &mut rng);
                let mut naive = [(m.clone(), Int::ZERO), (a.clone(), Int::ONE)];
                while naive[1].0 > bound {
                    let quotient = &naive[0].0 / &naive[1].0;
                    naive[0] = (&naive[0].0 % &naive[1].0, &naive[0].1 - quotient * &naive[1].1);
                    naive.swap(0, 1);
                }
                assert_eq!(remainders_around(&m, a, &bound), naive);
            }
        }
    }
}
