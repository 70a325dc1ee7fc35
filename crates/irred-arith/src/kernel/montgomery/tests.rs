use std::sync::Arc;

use super::{Montgomery, MontgomeryModulus};
use crate::kernel::limbs;
use crate::simd::Simd;
use crate::{AsLimbs, Context, Nat, Rng, integer};

/// a b modulo m and the monic polynomial whose negated coefficients are `negated`, with all its n coefficients.
fn naive_product(m: &Nat, negated: &[Nat], a: &[Nat], b: &[Nat]) -> Vec<Nat> {
    let n = negated.len() - 1;
    let mut product = vec![Nat::ZERO; n + a.len() + b.len()];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        product[i + j] += &a[i] * &b[j];
    }
    while product.len() > n {
        let (lead, start) = (product.pop().unwrap() % m, product.len() - n);
        (0..n).for_each(|j| product[start + j] += &lead * &negated[j]);
    }
    product.into_iter().map(|c| c % m).collect()
}

#[test]
fn residues_agree_with_long_division_at_every_width() {
    let (rng, ctx) = (&mut Rng::with_seed(1), Context::default());
    let full = [1, 2, 3, 4, 5, 9, 16].map(|words| (Nat::ONE << (64 * words)) - Nat::ONE);
    let lean = [1, 51, 64, 76, 77, 192, 258, 259, 570].map(|bits| (Nat::ONE << bits) + Nat::ONE);
    for (m, simd) in full.iter().chain(&lean).flat_map(|m| Simd::available().map(move |simd| (m, simd))) {
        let (ring, width) = (Arc::new(Montgomery::for_level(m, simd).unwrap()), m.limb_count());
        for (n, is_extreme) in [(1, false), (2, true), (3, false), (4, false), (8, true), (9, true), (17, false)] {
            let mut sample = |length: usize| -> Vec<Nat> {
                let mut draw = || if is_extreme { m - Nat::ONE } else { integer::random_bits(64 * width, rng) % m };
                (0..length).map(|_| draw()).collect()
            };
            let negated = [sample(n), vec![m - Nat::ONE]].concat();
            let (a, b, long) = (sample(n), sample(n / 2 + 1), sample(3 * n + 2));
            let flat = |poly: &[Nat]| limbs::flatten(poly, width);
            let modulus = MontgomeryModulus::new(ring.clone(), &flat(&negated));
            let check = |mut found: Vec<u64>, expected: Vec<Nat>| {
                found.resize(n * width, 0);
                assert_eq!(limbs::to_naturals(&found, width), expected, "degree {n} modulo {m}");
            };
            let (flat_a, product) = (flat(&a), naive_product(m, &negated, &a, &b));
            check(modulus.mul(&flat_a, &flat(&b)), product.clone());
            check(modulus.mul_by(&flat(&b), &modulus.multiplier(&flat_a)), product);
            check(modulus.mul(&flat_a, &flat_a), naive_product(m, &negated, &a, &a));
            check(modulus.reduce(&flat(&long)), naive_product(m, &negated, &long, &[Nat::ONE]));
            let sum = (0..n).map(|i| (&a[i] * &long[0] + &long[i] * &long[1]) % m).collect();
            check(ring.combine(&flat(&long[..2]), &[&flat_a, &flat(&long)], n), sum);
            for base in [&b[..], &[Nat::ZERO, Nat::ONE]].into_iter().filter(|base| base.len() <= n) {
                for bits in [1, 6, 70] {
                    let exponent = integer::random_bits(bits - 1, rng) + (Nat::ONE << (bits - 1));
                    let power = (0..bits).rfold(vec![Nat::ONE], |power, bit| {
                        let square = naive_product(m, &negated, &power, &power);
                        if (&exponent >> bit) % 2u8 == 1 { naive_product(m, &negated, &square, base) } else { square }
                    });
                    check(modulus.pow(&flat(base), &exponent, &ctx).unwrap(), power);
                }
            }
        }
    }
}
