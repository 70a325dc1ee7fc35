//! The kernels against naive arithmetic, on every back end and on both sides of every limit.

use super::bigint::{accumulator, barrett, kronecker};
use super::ntt::NttPrime;
use super::simd::lanes::{Array, Portable, Vector};
use super::simd::modular::LAZY_LIMIT;
use super::word::doubles;
use super::*;
use crate::integer::{self, BitTest};
use crate::prime::{is_prime_word, primes_below, primes_from};
use crate::simd::Simd;
use crate::word::WordModulus;
use crate::{AsLimbs, Int, Nat, Rng};

fn backends() -> impl Iterator<Item = Backend> {
    Simd::available().map(Backend::Native).chain([Backend::Model])
}

/// The primes around each limit, and some even moduli, on each back end.
fn word_rings() -> impl Iterator<Item = WordRing> {
    let limits = [1 << 17, 1 << 21, 1 << 25, 1 << 26, 1 << 32, 1 << 45, 1 << 48, LAZY_LIMIT, 1 << 50, 1 << 62, 1 << 63];
    let around = limits.into_iter().flat_map(|limit| primes_below(limit).take(1).chain(primes_from(limit).take(1)));
    let moduli = around.chain([2, 3, 1 << 32, 1 << 60, u64::MAX - 58, u64::MAX]);
    moduli.flat_map(|n| backends().map(move |backend| WordRing::new(backend, n)))
}

/// Random residues, or by `kind` those that make sums largest.
fn residues(n: u64, length: usize, kind: usize, rng: &mut Rng) -> Vec<u64> {
    let extreme = [n - 1, n / 2, n.div_ceil(2) % n].get(kind % 5).copied();
    (0..length).map(|_| extreme.unwrap_or_else(|| rng.u64(..n))).collect()
}

fn naive_product(m: &WordModulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (i, &a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, &b)| *sum = m.add(*sum, m.mul(a, b)));
    }
    product
}

#[test]
fn counts_of_primes_are_enough_and_nearly_least() {
    let mut bits = 0.0;
    for count in 1..=MAX_PRIMES {
        assert!(is_prime_word(NttPrime::get(count - 1).word.get()));
        bits += NttPrime::get(count - 1).float.p.log2();
        assert!(NttPrime::count_for(bits - 0.04) > count, "{count}");
        assert!(NttPrime::count_for(bits - 20.0) <= count, "{count}");
    }
}

#[test]
fn power_sums_agree_with_scalars() {
    let (rng, starts) = (&mut Rng::with_seed(1), [0, 1, 1, 10, 42, 150]);
    for (kind, words) in word_rings().enumerate() {
        let (m, n) = (&words.modulus, words.modulus.get());
        let (mut expected, ratios) = (residues(n, 150, kind, rng), residues(n, 150, kind / 5, rng));
        let mut values = expected.clone();
        let Some(sums) = words.power_sums(&mut values, &ratios, &starts, 35) else { continue };
        for row in sums.chunks(5) {
            let sum = |ends: &[usize]| expected[ends[0]..ends[1]].iter().fold(0, |sum, &value| m.add(sum, value));
            assert_eq!(row, starts.windows(2).map(sum).collect::<Vec<_>>(), "{words:?}");
            expected.iter_mut().zip(&ratios).for_each(|(value, &ratio)| *value = m.mul(*value, ratio));
        }
        assert_eq!((sums.len(), values), (35 * 5, expected));
    }
}

#[test]
fn slices_agree_with_scalars() {
    let rng = &mut Rng::with_seed(1);
    for words in word_rings() {
        let (m, n) = (&words.modulus, words.modulus.get());
        for (kind, length) in [0, 1, 5, 8, 19, 33, 70, 16, 9, 100].into_iter().enumerate() {
            let (x, y) = (residues(n, length, kind, rng), residues(n, length + kind % 2, kind / 2, rng));
            let c = residues(n, 1, kind + 1, rng)[0];
            let check = |fast: &dyn Fn(&mut [u64]), slow: &dyn Fn(u64, u64) -> u64| {
                let (mut found, mut expected) = (y.clone(), y.clone());
                fast(&mut found);
                expected.iter_mut().zip(&x).for_each(|(y, &x)| *y = slow(*y, x));
                assert_eq!(found, expected, "{words:?}");
            };
            check(&|y| words.add(y, &x), &|y, x| m.add(y, x));
            check(&|y| words.sub(y, &x), &|y, x| m.sub(y, x));
            check(&|y| words.add_scaled(y, c, &x), &|y, x| m.add(y, m.mul(c, x)));
            check(&|y| words.scale(&mut y[..length], c), &|y, _| m.mul(y, c));
            check(&|y| words.mul_pointwise(y, &x), &|y, x| m.mul(y, x));
            let (mut found, entry) = (y.clone(), |i: usize| x.get(i).copied().unwrap_or(0));
            words.scale_and_add(&mut found, [c, n - 1, n / 2], &x);
            for (i, found) in found.into_iter().enumerate() {
                assert_eq!(found, m.add(m.sub(m.mul(c, y[i]), entry(i)), m.mul(n / 2, entry(i.wrapping_sub(1)))));
            }
            assert_eq!(words.dot(&x, &y), x.iter().zip(&y).fold(0, |sum, (&x, &y)| m.add(sum, m.mul(x, y))));
        }
    }
}

#[test]
fn word_products_and_division_agree_with_the_schoolbook() {
    let rng = &mut Rng::with_seed(2);
    for words in word_rings() {
        let (m, n) = (&words.modulus, words.modulus.get());
        for kind in 0..15 {
            let limit = [6, 40, 300][kind % 3];
            let a = residues(n, rng.usize(1..limit), kind, rng);
            let mut b = residues(n, rng.usize(1..limit), kind + kind / 10, rng);
            let expected = naive_product(m, &a, &b);
            let mut found = vec![0; expected.len()];
            words.schoolbook(&a, &b, &mut found);
            assert_eq!(found, expected, "{words:?}");
            let rns = words.rns(if kind == 14 { 1 << 30 } else { a.len().min(b.len()) });
            assert_eq!(convolve(&rns, &a, &b), expected, "{words:?}");

            let rest = residues(n, b.len(), 4, rng);
            b.push(n - 1);
            let mut f = words.convolve(&a, &b);
            words.add(&mut f, &rest);
            words.divide_in_place(&mut f, &b, n - 1);
            assert_eq!(f, [rest, a].concat(), "{words:?}");
        }
    }
}

#[test]
fn long_products_have_the_right_values() {
    let rng = &mut Rng::with_seed(3);
    for (kind, length) in [1030, 2500, 3000, 3400, 4096, 9000, 33000].into_iter().enumerate() {
        for backend in backends() {
            let words = WordRing::new(backend, [u64::MAX - 58, 131071][kind % 2]);
            let (m, n) = (&words.modulus, words.modulus.get());
            let (a, b, x) = (residues(n, length, kind, rng), residues(n, length + 1, 4, rng), rng.u64(..n));
            let value = |f: &[u64]| f.iter().rev().fold(0, |value, &c| m.add(m.mul(value, x), c));
            let context = crate::Context { pool: crate::parallel::Pool::new(1 + kind % 3), ..Default::default() };
            assert_eq!(value(&context.with_threads(|| words.convolve(&a, &b))), m.mul(value(&a), value(&b)));
            assert_eq!(value(&words.convolve(&a, &a)), m.mul(value(&a), value(&a)));
        }
    }
}

#[test]
fn word_matrix_products_agree_with_dot_products() {
    let rng = &mut Rng::with_seed(4);
    for words in word_rings() {
        let (m, n) = (&words.modulus, words.modulus.get());
        for kind in 0..10 {
            let (rows, inner, columns) = (rng.usize(1..12), rng.usize(1..[5, 80][kind % 2]), rng.usize(1..36));
            let (mut a, b) = (residues(n, rows * inner, kind, rng), residues(n, inner * columns, kind, rng));
            let given = a.len() - rng.usize(..inner);
            a[given..].fill(0);
            let entry = |i, j| (0..inner).fold(0, |sum, k| m.add(sum, m.mul(a[i * inner + k], b[k * columns + j])));
            let expected: Vec<_> = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect();
            assert_eq!(words.mat_mul(&a, &b, rows, inner, columns), expected, "{words:?}");
            assert_eq!(mat_mul(&words.matrix_rns(inner), &a[..given], &b, columns), expected);
        }
    }
}

fn naive_integer_product(a: &[Int], b: &[Int]) -> Vec<Int> {
    let mut product = vec![Int::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    product
}

#[test]
fn products_of_limbs_agree_with_big_integers() {
    let rng = &mut Rng::with_seed(5);
    let sizes = [2, 20, 47, 48, 63, 64, 65, 96, 127, 128, 192, 255, 290, 300, 680, 720, 1279, 1500, 3100, 6200];
    for (kind, bits) in sizes.into_iter().enumerate() {
        let top = Nat::ONE << (bits - 1);
        let n = [&top + integer::random_bits(bits - 1, rng), (&top << 1) - 1u8, &top + 1u8][kind % 3].clone();
        let count = LimbRns::primes_for(2.0 * n.bit_len() as f64 + 5.0).unwrap();
        let element = |rng: &mut Rng| match rng.u8(..6) {
            0 => Int::from(rng.i8(-1..=1)),
            1 => Int::from(&n - 1u8),
            _ => Int::from(integer::random_bits(bits, rng)) * [1, -1][rng.usize(..2)],
        };
        for backend in backends() {
            let [modular, exact] = [Some(&n), None].map(|n| Rns::Limbs(LimbRns::new(backend, n, count).into()));
            let [a, b] = [(); 2].map(|()| (0..rng.usize(1..32)).map(|_| element(rng)).collect::<Vec<_>>());
            let outer: Vec<_> = a.iter().flat_map(|a| b.iter().map(move |b| a * b)).collect();
            let signed = |f: &[Int]| limbs::flatten(f, exact.width());
            let reduced = |f: &[Int]| {
                limbs::flatten(&f.iter().map(|c| integer::residue(c, &n)).collect::<Vec<_>>(), modular.width())
            };
            for (rns, flat) in [(&exact, &signed as &dyn Fn(&[Int]) -> Vec<u64>), (&modular, &reduced)] {
                let expected = naive_integer_product(&a, &b);
                assert_eq!(convolve(rns, &flat(&a), &flat(&b)), flat(&expected), "{bits} {backend:?}");
                assert_eq!(mat_mul(rns, &flat(&a), &flat(&b), b.len()), flat(&outer), "{bits} {backend:?}");
            }
            assert_eq!(limbs::to_integers(signed(&a), exact.width()), a);
        }
    }
}

/// An integer of up to `bits` bits, which is often as large as it can be.
fn extreme_integer(bits: usize, rng: &mut Rng) -> Int {
    let magnitude = match rng.u8(..8) {
        0 => Nat::from(rng.u8(..2)),
        1..4 => (Nat::ONE << bits) - 1u8,
        4 => Nat::ONE << rng.usize(..bits),
        _ => integer::random_bits(bits, rng),
    };
    Int::from(magnitude) * [1, -1][rng.usize(..2)]
}

#[test]
fn sums_and_products_of_long_numbers_agree_with_big_integers() {
    let rng = &mut Rng::with_seed(6);
    for backend in backends() {
        let mut sum = accumulator::Accumulator::new(backend);
        for _ in 0..60 {
            let [bits, other] = [(); 2].map(|()| (1 << rng.u32(..15)) * rng.usize(48..=144) / 48);
            let [a, b] =
                [bits, other].map(|bits| (0..rng.usize(1..5)).map(|_| extreme_integer(bits, rng)).collect::<Vec<_>>());
            assert_eq!(sum.dot(a.iter().zip(&b)), a.iter().zip(&b).map(|(a, b)| a * b).sum::<Int>(), "{backend:?}");
            let (left, right) = (Vec::from_iter(&a), Vec::from_iter(&b));
            assert_eq!(kronecker::convolve(backend, &left, &right), naive_integer_product(&a, &b), "{backend:?}");
            assert_eq!(kronecker::convolve(backend, &left, &left), naive_integer_product(&a, &a), "{backend:?}");
        }
        // These fill the columns, and the primes, to the brim.
        for (bits, count) in [(48, 1), (94, 3), (4800, 400), (4300, 20)] {
            let ones = (Int::ONE << bits) - 1u8;
            let (square, list) = (&ones * &ones * count, vec![&ones; count]);
            assert_eq!(sum.dot(list.iter().map(|&c| (c, c))), square);
            let list = &list[..count.min(20)];
            assert_eq!(kronecker::convolve(backend, list, list)[list.len() - 1], &ones * &ones * list.len());
        }
    }
}

#[test]
fn divisions_by_reciprocals_and_by_words_agree_with_big_integers() {
    let rng = &mut Rng::with_seed(7);
    for backend in backends() {
        for bits in [2, 48, 49, 700, 768, 769, 1279, 3072, 9000, 40000] {
            let top = Nat::ONE << (bits - 1);
            for n in [&top + integer::random_bits(bits - 1, rng), (&top << 1) - 1u8, top] {
                let barrett = barrett::Barrett::new(backend, n.clone());
                for length in [1, bits / 2, bits + 47, 3 * bits] {
                    let quotient = extreme_integer(length, rng).into_parts().1;
                    let rest = [Nat::ZERO, &n - 1u8, integer::random_bits(bits - 1, rng)][rng.usize(..3)].clone();
                    let (x, word) = (&quotient * &n + &rest, (u64::MAX >> rng.u32(..63)) - rng.u64(..2));
                    assert_eq!(WordModulus::new(word).reduce_words(&x.limbs()), &x % word);
                    assert_eq!(barrett.div_rem(x), (quotient, rest), "{bits} {backend:?}");
                }
            }
        }
    }
}

#[test]
fn short_quotients_agree_with_long_division() {
    let rng = &mut Rng::with_seed(8);
    for words in word_rings() {
        let (m, n) = (&words.modulus, words.modulus.get());
        for (kind, degree) in [1, 2, 5, 15, 16, 17, 32, 64].into_iter().enumerate() {
            let f = [residues(n, degree, kind + 3, rng), vec![1]].concat();
            let Some(quotient) = TableModulus::new(words, &Vec::from_iter(f.iter().map(|&c| m.neg(c)))) else {
                continue;
            };
            let residue = |mut a: Vec<u64>| {
                a.resize(a.len().max(f.len()), 0);
                words.divide_in_place(&mut a, &f, 1);
                a[..degree].to_vec()
            };
            let [a, b, long] =
                [degree, rng.usize(1..=degree), rng.usize(1..4 * degree)].map(|k| residues(n, k, kind, rng));
            assert_eq!(residue(quotient.mul(&b, &a)), residue(naive_product(m, &a, &b)), "{words:?}");
            assert_eq!(residue(quotient.reduce(&long)), residue(long), "{words:?}");
            for (base, exponent) in [(&b[..], 5), (&[0, 1][..degree.min(2)], 3 * degree as u64 + 1)] {
                let power = (0..exponent).fold(vec![1], |power, _| residue(naive_product(m, &power, base)));
                assert_eq!(residue(quotient.power(base, exponent)), power, "{words:?}");
            }
        }
    }
}

#[test]
fn runs_of_euclid_keep_the_cofactors_of_the_remainders() {
    let rng = &mut Rng::with_seed(9);
    for (words, with_leads) in word_rings().flat_map(|words| [(words, true), (words, false)]) {
        let (m, n) = (&words.modulus, words.modulus.get());
        if doubles::DoubleRing::new(&words).is_none() && (with_leads || n % 2 == 0) {
            continue;
        }
        for length in [2, 3, 16, 41] {
            let operands = [length, length - 1].map(|k| [residues(n, k, 4, rng), vec![n - 1]].concat());
            let (mut remainders, mut cofactors) = (operands.clone(), [[vec![1], vec![]], [vec![], vec![1]]]);
            let mut leads = Vec::new();
            words.linear_steps(&mut remainders, &mut cofactors, length / 4, with_leads.then_some(&mut leads));
            assert_eq!(leads.first(), with_leads.then_some(&(n - 1)));
            assert!(remainders[1].len() <= length - leads.len().max(1));
            for i in 0..2 {
                let mut rest = [&remainders[i][..], &vec![0; 2 * length]].concat();
                for (operand, pair) in operands.iter().zip(&cofactors) {
                    words.sub(&mut rest, &naive_product(m, operand, &pair[i]));
                }
                assert!(rest.iter().all(|&c| c == 0), "{words:?}");
            }
        }
    }
}

#[test]
fn products_by_halves_are_exact() {
    fn lane<V: Vector>(v: V) -> f64 {
        let mut bits = [0; 8];
        v.store_bits(&mut bits);
        f64::from_bits(bits[V::WIDTH - 1])
    }
    fn check<V: Vector>(rng: &mut Rng) {
        let mut integer = |bits: u32| {
            let top = 1i64 << rng.u32(bits / 2..=bits);
            [top, top - 1, (top - (1 << 25)).abs(), rng.i64(1..=top)][rng.usize(..4)].max(1) * [1, -1][rng.usize(..2)]
        };
        for round in 0..20_000 {
            let [a, b, p] = [integer(52), integer(52), integer(52)].map(i128::from);
            let [x, y, z] = [a, b, p].map(|c| V::splat(c as f64));
            if (a * b / p).abs() <= 1 << 52 {
                assert_eq!(lane(x.cross(y, V::splat((a * b / p) as f64), z)), (a * b % p) as f64, "{a} {b} {p}");
            }
            let unit = 1i128 << (26 + round % 52);
            let c = -((a * b / unit * unit) as f64);
            assert_eq!(lane(x.cancel(y, V::splat(c))), (a * b + c as i128) as f64, "{a} {b} {c}");
            let (a, b) = (a as u64, b as u64);
            assert_eq!(crate::word::product_by_halves(a, b), u128::from(a) * u128::from(b));
        }
    }
    check::<Portable>(&mut Rng::with_seed(10));
    check::<Array<4, false>>(&mut Rng::with_seed(11));
}
