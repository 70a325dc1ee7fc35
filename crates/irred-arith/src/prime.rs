//! Primality and sequences of primes.

use crate::integer::{BitTest, SquareRoot};
use crate::kernel::{BigModulus, integers};
use crate::word::WordModulus;
use crate::{Context, Int, Nat, Result};

/// Trial division goes up to here.
const TRIAL_LIMIT: u64 = 256;

/// Whether `n` is prime. Exact: no composite below 2^64 is a strong pseudoprime to the first twelve primes
/// (Sorenson and Webster, 2017).
pub fn is_prime_word(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(&p) = BASES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    // Below the least composite that passes the first four bases, or the first nine, those suffice.
    let count = match n {
        ..3_215_031_751 => 4,
        3_215_031_751..3_825_123_056_546_413_051 => 9,
        _ => 12,
    };
    let modulus = WordModulus::new(n);
    passes_bases(&modulus, &BASES[..1]) && passes_bases(&modulus, &BASES[1..count])
}

/// The strong test of an odd word to at most twelve bases, side by side so that their products overlap.
fn passes_bases(modulus: &WordModulus, bases: &[u64]) -> bool {
    let (even, mut powers) = (modulus.get() - 1, [1; 12]);
    let (twos, powers) = (even.trailing_zeros(), &mut powers[..bases.len()]);
    for bit in (twos..=even.ilog2()).rev() {
        for i in 0..bases.len() {
            powers[i] = modulus.mul(powers[i], powers[i]);
            if even >> bit & 1 == 1 {
                powers[i] =
                    if bases[i] == 2 { modulus.add(powers[i], powers[i]) } else { modulus.mul(powers[i], bases[i]) };
            }
        }
    }
    powers.iter().all(|&odd_power| {
        let squares = std::iter::successors(Some(odd_power), |&x| Some(modulus.mul(x, x)));
        odd_power == 1 || squares.take(twos as usize).any(|x| x == even)
    })
}

/// The primes that are at least `start`, ascending.
pub fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start..=u64::MAX).filter(|&n| is_prime_word(n))
}

/// The primes below `end`, descending.
pub fn primes_below(end: u64) -> impl Iterator<Item = u64> {
    (2..end).rev().filter(|&n| is_prime_word(n))
}

/// Whether `n` is prime: exact below 2^64, and above by the test of Baillie, Pomerance, Selfridge and Wagstaff (1980),
/// which no known composite passes.
///
/// Costs about four modular products for each bit. Fails only when stopped.
pub fn is_prime(n: &Nat, ctx: &Context) -> Result<bool> {
    match u64::try_from(n) {
        Ok(word) => Ok(is_prime_word(word)),
        Err(_) => Ok(small_divisor(n).is_none() && passes_base_two(n, ctx)? && passes_lucas(n, ctx)?),
    }
}

/// The prime p and the positive k with `n` = p^k, if there are any, as far as [`is_prime`] tells.
///
/// Fails only when stopped.
pub fn prime_power(n: &Nat, ctx: &Context) -> Result<Option<(Nat, usize)>> {
    if *n <= Nat::ONE {
        return Ok(None);
    }
    if let Some(p) = small_divisor(n) {
        let (p, mut rest) = (Nat::from(p), n.clone());
        return Ok(rest.remove(&p).filter(|_| rest.is_one()).map(|k| (p, k)));
    }
    let (mut base, mut k) = (n.clone(), 1);
    for exponent in primes_from(2).map(|prime| prime as usize) {
        if exponent * TRIAL_LIMIT.ilog2() as usize > base.bit_len() {
            break;
        }
        loop {
            ctx.check()?;
            let root = base.nth_root(exponent);
            if root.pow(exponent) != base {
                break;
            }
            (base, k) = (root, k * exponent);
        }
    }
    Ok(is_prime(&base, ctx)?.then_some((base, k)))
}

fn small_divisor(n: &Nat) -> Option<u64> {
    (2..TRIAL_LIMIT).find(|&d| is_prime_word(d) && n % d == 0)
}

/// The strong test to base 2, for an odd n.
fn passes_base_two(n: &Nat, ctx: &Context) -> Result<bool> {
    let (ring, even) = (BigModulus::new(n.clone()), n - Nat::ONE);
    let twos = even.trailing_zeros().unwrap_or(0);
    let mut power = Nat::ONE;
    for bit in (1..even.bit_len()).rev() {
        ctx.check()?;
        power = ring.reduce(integers::mul(&power, &power) << usize::from(even.bit(bit)));
        if (bit == twos && power.is_one()) || (bit <= twos && power == even) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The strong Lucas test with Selfridge's parameters, for an odd n without small divisors.
fn passes_lucas(n: &Nat, ctx: &Context) -> Result<bool> {
    if n.sqrt().sqr() == *n {
        return Ok(false);
    }
    // D = ±size is 1 modulo 4, so (D / n) = (n / size).
    let mut size = 5;
    while jacobi(n % size, size) == 1 {
        size += 2;
    }
    if jacobi(n % size, size) == 0 {
        return Ok(false);
    }
    // P = 1 and Q = (1 - D) / 4.
    let q = if size % 4 == 1 { -Int::from(size / 4) } else { Int::from(size / 4 + 1) };
    let (ring, even) = (BigModulus::new(n.clone()), n + Nat::ONE);
    let twos = even.trailing_zeros().unwrap_or(0);
    let double = |v: &Nat, q_power: &Nat| ring.reduce(integers::mul(v, v) - (q_power << 1));
    // V_j, V_(j+1) and Q^j, where j is the leading bits of n + 1.
    let (mut v, mut next, mut q_power) = (Nat::from(2u8), Nat::ONE, Nat::ONE);
    for bit in (1..even.bit_len()).rev() {
        ctx.check()?;
        let middle = ring.reduce(integers::mul(&v, &next) - &q_power);
        if even.bit(bit) {
            let higher = ring.reduce(&q_power * &q);
            (v, next, q_power) = (middle, double(&next, &higher), ring.mul(&q_power, &higher));
        } else {
            (v, next, q_power) = (double(&v, &q_power), middle, ring.mul(&q_power, &q_power));
        }
        // D U_j = 2 V_(j+1) - V_j.
        if (bit == twos && (&next << 1) % n == v) || (bit <= twos && v.is_zero()) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The Jacobi symbol (a / n) for an odd n, by the binary method. Quadratic, and far cheaper than Euler's criterion.
pub fn jacobi_symbol(a: &Nat, n: &Nat) -> i32 {
    let (mut a, mut n, mut sign) = (a.clone(), n.clone(), 1);
    loop {
        if let Ok(word) = u64::try_from(&n) {
            return sign * jacobi(&a % word, word);
        }
        let Some(twos) = a.trailing_zeros() else { return 0 };
        a >>= twos;
        if twos % 2 == 1 && n.bit(1) != n.bit(2) {
            sign = -sign;
        }
        if a < n {
            std::mem::swap(&mut a, &mut n);
            sign = if a.bit(1) && n.bit(1) { -sign } else { sign };
        }
        a -= &n;
    }
}

/// [`jacobi_symbol`] on words.
fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn jacobi_symbols_obey_eulers_criterion() {
        let rng = &mut crate::Rng::with_seed(1);
        for p in [(61, 1u8), (89, 1), (130, 5), (255, 19)].map(|(bits, less)| (Nat::ONE << bits) - less) {
            assert_eq!(jacobi_symbol(&p, &p), 0);
            for bits in (1..p.bit_len()).step_by(7) {
                let a = crate::integer::random_bits(bits, rng) + 1u8;
                let half = &p >> 1;
                let step = |power: Nat, bit| if half.bit(bit) { power.sqr() * &a % &p } else { power.sqr() % &p };
                let is_square = (0..half.bit_len()).rev().fold(Nat::ONE, step).is_one();
                assert_eq!(jacobi_symbol(&a, &p), if is_square { 1 } else { -1 }, "{a} over {p}");
            }
        }
    }

    #[test]
    fn each_half_of_the_test_has_its_known_pseudoprimes() {
        let ctx = Context::default();
        let wrong = |test: fn(&Nat, &Context) -> Result<bool>| -> Vec<u64> {
            (101..17000).step_by(2).filter(|&n| test(&n.into(), &ctx).unwrap() != is_prime_word(n)).collect()
        };
        assert_eq!(wrong(passes_base_two), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(wrong(passes_lucas), [5459, 5777, 10877, 16109]);
    }

    #[test]
    fn the_least_composites_that_pass_the_first_bases_are_refused() {
        for n in [3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051, u64::MAX] {
            assert!(!is_prime_word(n), "{n}");
        }
        assert!([(1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58].into_iter().all(is_prime_word));
    }

    #[test]
    fn prime_powers_are_recognised() {
        let ctx = Context::default();
        let mersenne = |e: usize| (Nat::ONE << e) - Nat::ONE;
        for p in [2u32, 3, 251, 257, 65537].map(Nat::from).into_iter().chain([61, 89, 127].map(mersenne)) {
            for k in [1, 2, 6, 7] {
                assert_eq!(prime_power(&p.pow(k), &ctx).unwrap(), Some((p.clone(), k)));
                assert_eq!(prime_power(&(p.pow(k) * 263u32), &ctx).unwrap(), None);
            }
        }
        assert!(is_prime(&((Nat::ONE << 1280) - 1175u16), &ctx).unwrap() && !is_prime(&mersenne(1277), &ctx).unwrap());
        for n in [Nat::ZERO, Nat::ONE, mersenne(67), mersenne(101).pow(2)] {
            assert_eq!(prime_power(&n, &ctx).unwrap(), None);
        }
    }
}
