use irred_arith::{Context, Int, Rng};
use irred_poly::domain::{Embedding, Integers, WordField};
use irred_poly::sparse::{Sparse, gcd, hensel, into_normal, padic};
use irred_poly::{FiniteField, Ring, dense};

use crate::random;

/// A polynomial with about so many terms up to a total degree, among them 1 and each variable to that degree.
fn simplex<R: Ring>(ring: &R, nvars: usize, terms: usize, degree: u64, bits: usize, rng: &mut Rng) -> Sparse<R::Elem> {
    let mut exponents = vec![0; nvars * (nvars + 1 + terms)];
    for (term, row) in exponents.chunks_mut(nvars).enumerate().skip(1) {
        match row.get_mut(term - 1) {
            Some(e) => *e = degree,
            None => (0..rng.u64(..=degree)).for_each(|_| row[rng.usize(..nvars)] += 1),
        }
    }
    let mut coefficient =
        || ring.int(&(Int::from(irred_arith::integer::random_bits(bits, rng)) * 2 + 1 - (Int::ONE << bits)));
    Sparse::from_terms(ring, nvars, &exponents, (0..=nvars + terms).map(|_| coefficient()).collect())
}

#[test]
fn planted_factors_lift_from_one_prime() {
    let (ctx, mut rng, field) = (Context::default(), Rng::with_seed(1), padic::field());
    for round in 0..120 {
        let (nvars, degree, terms) = [(1, 5, 9), (2, 1, 0), (2, 5, 60), (3, 3, 40), (5, 2, 12), (9, 1, 0)][round % 6];
        let [g, h] = [0, 1].map(|_| {
            let bits = [3, 44, 47, 200, 1500][rng.usize(..5)];
            match round / 6 % 2 {
                0 => simplex(&Integers, nvars, terms, degree, bits, &mut rng),
                _ => random(&Integers, nvars, terms + 3, degree, bits.max(20), &mut rng),
            }
        });
        // A common factor of the last coefficients hides the scale.
        let mut count = 0;
        let g = g.map(&Integers, |c| {
            count += 1;
            if round % 5 == 0 && count > 1 { c * 1009 } else { c.clone() }
        });
        let g = into_normal(&Integers, g);
        if g.len() < 2 || !gcd(&Integers, &g, &h, &ctx).unwrap().is_constant() {
            continue;
        }
        let f = g.mul(&Integers, &h, &ctx).unwrap();
        let image = g.modulo(&field).monic(&field);
        let cofactor = f.modulo(&field).div_exact(&field, &image, &ctx).unwrap().unwrap();
        assert_eq!(padic::lift_factor(&f, [&image, &cofactor], &ctx).unwrap(), Some(g), "round {round}");
    }
}

#[test]
fn gcds_with_long_coefficients_survive_a_bad_prime() {
    let (ring, ctx, mut rng) = (&Integers, Context::default(), Rng::with_seed(2));
    let p = Sparse::constant(ring, 3, Int::from(padic::field().prime()));
    let [a, b, c] = [0; 3].map(|_| into_normal(ring, simplex(ring, 3, 8, 2, 300, &mut rng)));
    let times = |f: &Sparse<Int>, g: &Sparse<Int>| f.mul(ring, g, &ctx).unwrap();
    // Cofactors that are coprime, that agree modulo the prime, and that share a factor with the gcd.
    for (f, g) in [(a.clone(), b.clone()), (a.clone(), a.add(ring, &p)), (times(&a, &c), b.clone())] {
        assert_eq!(gcd(ring, &times(&f, &c), &times(&g, &c), &ctx).unwrap(), c);
    }
    let common = times(&a, &b);
    assert_eq!(gcd(ring, &times(&common, &a), &times(&common, &b), &ctx).unwrap(), common);
}

#[test]
fn planted_factors_lift_at_the_origin() {
    let (ctx, mut rng, field) = (Context::default(), Rng::with_seed(3), &WordField::new((1 << 31) - 1));
    for round in 0..24 {
        let (nvars, main) = (3 + round % 4, round % 3);
        let factors: Vec<_> =
            (0..2 + round % 3).map(|_| simplex(field, nvars, 12, rng.u64(1..4), 40, &mut rng)).collect();
        let f = Sparse::product(field, nvars, &factors.iter().collect::<Vec<_>>(), &ctx).unwrap();
        assert_eq!(hensel::origin_variables(field, &f, &f.degrees()), [nvars - 1]);
        let images: Vec<_> = factors.iter().map(|g| dense::monic(field, &g.on_axis(field, main))).collect();
        let images: Vec<_> = images.iter().map(Vec::as_slice).collect();
        let lifted = hensel::lift_at_origin(field, &f, main, &images, &ctx).unwrap().unwrap();
        assert_eq!(lifted.len(), factors.len() - 1);
        lifted.iter().zip(&factors).for_each(|(found, g)| assert_eq!(found.monic(field), g.monic(field)));
    }
}

#[test]
fn dense_gcds_are_found_in_every_characteristic() {
    let (ctx, mut rng) = (Context::default(), Rng::with_seed(4));
    for p in [2, 3, 5, 65537].repeat(6) {
        let field = &WordField::new(p);
        let [a, b, c] = [2, 1, 3].map(|degree| simplex(field, 4, 30, degree, 40, &mut rng));
        let b = a.mul(field, &b, &ctx).unwrap().add(field, &Sparse::one(field, 4));
        let [f, g] = [a, b].map(|f| f.mul(field, &c, &ctx).unwrap());
        assert_eq!(gcd(field, &f, &g, &ctx).unwrap(), c.monic(field));
    }
}

#[test]
fn dense_products_agree_with_those_of_their_long_multiples() {
    let (ring, ctx, mut rng) = (&Integers, Context::default(), Rng::with_seed(5));
    let long = Int::ONE << 300;
    for (nvars, degree, bits) in [(4, 7, 8), (3, 12, 26), (3, 12, 31), (4, 7, 45), (3, 12, 61), (2, 25, 33)] {
        let [f, g] = [0, 1].map(|_| simplex(ring, nvars, 3000, degree, bits, &mut rng));
        let product = f.scaled(ring, &long).mul(ring, &g, &ctx).unwrap();
        assert_eq!(f.mul(ring, &g, &ctx).unwrap().scaled(ring, &long), product);
        assert_eq!(product.div_exact(ring, &g, &ctx).unwrap(), Some(f.scaled(ring, &long)));
        let spoiled = product.add(
            ring,
            &Sparse::constant(ring, nvars, irred_poly::sparse::fast_primes().next().unwrap().prime().into()),
        );
        assert_eq!(spoiled.div_exact(ring, &g, &ctx).unwrap(), None);
    }
}

#[test]
fn compact_fields_invert_and_sum_long_lists() {
    let (ctx, mut rng) = (Context::default(), Rng::with_seed(6));
    for (p, degree) in [(2, 9), (3, 9), (7, 4), (101, 2), (3, 31), (787, 5), (4099, 4), ((1 << 31) - 1, 2)] {
        let embedding = Embedding::new(&WordField::new(p), degree, &ctx).unwrap();
        let field = embedding.target();
        for length in [1, 5, 64, 300] {
            let [a, b] = [0, 1].map(|_| (0..length).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
            assert_eq!(field.dot(&a, &b), a.iter().zip(&b).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b))));
            for a in a.iter().chain([&field.small(1), &field.small(-1)]).filter(|a| **a != 0) {
                assert_eq!(field.mul(a, &field.inv(a).unwrap()), 1);
            }
        }
    }
}

#[test]
fn multinomial_powers_agree_with_products() {
    let (ring, ctx, mut rng) = (&Integers, Context::default(), Rng::with_seed(7));
    for (nvars, degree, exponent) in [(1, 3, 40), (2, 1, 25), (3, 2, 9), (5, 1 << 20, 6)] {
        let linear = simplex(ring, nvars, 0, degree, 40, &mut rng);
        let shifted = linear.map_exponents(|var, e| e + u64::from(var == 0));
        for f in [linear.evaluate(ring, 0, &Int::ZERO), linear, shifted] {
            let product = (1..exponent).fold(f.clone(), |power, _| power.mul(ring, &f, &ctx).unwrap());
            assert_eq!(f.pow(ring, exponent, &ctx).unwrap(), product);
        }
    }
}
