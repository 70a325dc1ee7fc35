use super::*;
use crate::Rng;
use crate::simd::Simd;

fn random(length: usize, rng: &mut Rng) -> Vec<u64> {
    (0..length).map(|_| if rng.u8(..4) == 0 { u64::MAX } else { rng.u64(..) }).collect()
}

fn naive(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for bit in (0..64 * a.len()).filter(|bit| a[bit / 64] >> (bit % 64) & 1 == 1) {
        for (j, &word) in b.iter().enumerate() {
            let shifted = u128::from(word) << (bit % 64);
            add(&mut product[bit / 64 + j..], &[shifted as u64, (shifted >> 64) as u64]);
        }
    }
    product
}

fn naive_residue(mut wide: Vec<u64>, tail: u128) -> [u64; 2] {
    for bit in (0..128).rev() {
        let quotient = u128::from(wide[2 + bit / 64] >> (bit % 64) & 1) << bit;
        add(&mut wide, &naive(&[quotient as u64, (quotient >> 64) as u64], &[tail as u64, (tail >> 64) as u64, 1]));
    }
    [wide[0], wide[1]]
}

#[test]
fn products_agree_with_shifts_and_sums() {
    let mut rng = Rng::with_seed(1);
    let lengths = [1, 2, 3, 4, 7, 8, 9, 14, 48, 49, 67, 150];
    for (m, n) in lengths.into_iter().flat_map(|m| lengths.map(|n| (m, n))) {
        let (a, b) = (random(m, &mut rng), random(n, &mut rng));
        let (product, square) = (naive(&a, &b), naive(&a, &a));
        for carryless in Carryless::available(Simd::current()) {
            let mut sum = product.clone();
            carryless.add_product(&mut sum, &a, &b);
            assert_eq!(sum, vec![0; m + n], "{carryless:?} on {m} by {n} words");
            sum.resize(2 * m, 0);
            carryless.square(&mut sum, &a);
            assert_eq!(sum, square);
        }
    }
}

#[test]
fn residues_of_digits_agree_with_long_division() {
    let mut rng = Rng::with_seed(2);
    for (m, n) in [(1, 1), (2, 5), (17, 17), (50, 21)] {
        let (a, b, tail) = (random(2 * m, &mut rng), random(2 * n, &mut rng), rng.u128(..));
        let mut wide = vec![vec![0; 4]; m + n - 1];
        for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
            add(&mut wide[i + j], &naive(&a[2 * i..][..2], &b[2 * j..][..2]));
        }
        let expected: Vec<u64> = wide.into_iter().flat_map(|c| naive_residue(c, tail)).collect();
        let scaled: Vec<u64> = b.chunks(2).flat_map(|c| naive_residue(naive(c, &a[..2]), tail)).collect();
        let common = 2 * m.min(n);
        let reversed: Vec<u64> = b[..common].rchunks(2).flatten().copied().collect();
        for carryless in Carryless::available(Simd::current()) {
            let (modulus, [mut low, high]) = (DigitModulus::new(carryless, tail), carryless.convolve(&a, &b));
            modulus.reduce(&mut low, &high);
            assert_eq!(low, expected, "{carryless:?} on {m} by {n} digits");
            assert_eq!(modulus.dot(&a[..common], &reversed), expected[common - 2..common]);
            let mut digits = b.clone();
            modulus.scale(&mut digits, [a[0], a[1]]);
            assert_eq!(digits, scaled);
        }
    }
}

#[test]
fn partial_products_agree_with_whole_ones() {
    let mut rng = Rng::with_seed(3);
    for (m, n) in [(1, 1), (5, 9), (37, 37), (60, 41), (157, 158), (3, 100)] {
        let (a, b, rest) = (random(m, &mut rng), random(n, &mut rng), random(n, &mut rng));
        let product = naive(&a, &b);
        for carryless in Carryless::available(Simd::current()) {
            for first in [0, m.min(n) - 1, m, n, m + n - 1] {
                let mut sum = vec![0; m + n];
                carryless.add_high_product(&mut sum, &a, &b, first);
                assert_eq!(sum[first..], product[first..], "{m} by {n} words from {first}");
            }
            let mut start = product.clone();
            add(&mut start, &rest);
            let sum = carryless.short_sum(&start, &[[&a, &b], [&b, &a], [&a, &b], [&[], &b]], n);
            assert!(sum[..n] == rest && sum[n..].iter().all(|&word| word == 0), "{m} by {n} words");
        }
    }
}
