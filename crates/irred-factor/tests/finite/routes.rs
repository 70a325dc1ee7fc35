//! Each special route, against the general one or a planted answer.

use irred_arith::{Context, Int, Nat, Rng};
use irred_factor::{Algorithm, finite};
use irred_poly::domain::WordField;
use irred_poly::{FiniteField, Ring, dense, with_finite_field};

use crate::products::planted;
use crate::{assert_same_set, expand, galois, random_monic, steps_of};

/// The degrees and multiplicities of factors.
type Shape<'a> = &'a [(usize, usize)];

/// The steps by which f is factored, after comparing the result with the general route's.
fn route<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<&'static str> {
    let (found, steps) = steps_of(|ctx| finite::factor(field, f, Algorithm::Auto, ctx).unwrap().factors);
    let ctx = Context::default();
    assert_same_set(&found, &finite::factor(field, f, Algorithm::KaltofenShoup, &ctx).unwrap().factors);
    assert_eq!(expand(field, &found), f);
    let linear: Vec<_> = found.iter().filter(|(factor, _)| factor.len() == 2).cloned().collect();
    assert_same_set(&finite::linear_factors(field, f, &ctx).unwrap(), &linear);
    assert_eq!(finite::is_irreducible(field, f, &ctx).unwrap(), matches!(found[..], [(_, 1)]));
    steps
}

fn from_prime_field<F: FiniteField>(field: &F, shape: Shape, rng: &mut Rng) -> Vec<F::Elem> {
    let coefficients: Vec<Int> = with_finite_field!(field.prime_field(), prime => {
        expand(prime, &planted(prime, shape, rng)).iter().flat_map(|c| prime.coordinates(c)).collect()
    });
    coefficients.iter().map(|c| field.int(c)).collect()
}

#[test]
fn irreducibles_over_the_prime_field_split_by_an_isomorphism() {
    let rng = &mut Rng::with_seed(7);
    let large = (Nat::ONE << 89) - Nat::ONE;
    let cases: [(Nat, usize, Shape); 9] = [
        (2u8.into(), 36, &[(36, 1), (12, 2), (8, 1), (5, 1), (1, 1)]),
        (2u8.into(), 130, &[(2, 1), (10, 1), (13, 1)]),
        (2u8.into(), 22, &[(60, 1)]),
        (3u8.into(), 27, &[(27, 1), (9, 3), (6, 1)]),
        (5u8.into(), 46, &[(2, 1), (2, 1), (4, 1)]),
        (401u16.into(), 20, &[(5, 1), (10, 1), (8, 1)]),
        (65537u32.into(), 2, &[(52, 1)]),
        (u64::MAX.wrapping_sub(58).into(), 6, &[(6, 1), (4, 1), (9, 1)]),
        (large, 3, &[(3, 1), (6, 1), (2, 1)]),
    ];
    for (p, k, shape) in cases {
        let steps = with_finite_field!(galois(p, k), field => route(field, &from_prime_field(field, shape, rng)));
        assert!(steps.contains(&"subfield"), "{steps:?} for k = {k}");
    }
}

#[test]
fn every_seed_finds_the_isomorphism_of_tiny_subfields() {
    for (p, k, n) in [(2u8, 102, 2), (2, 102, 3), (2, 100, 4), (3, 66, 2), (3, 66, 3)] {
        with_finite_field!(galois(p, k), field => {
            let f = from_prime_field(field, &[(n, 1)], &mut Rng::with_seed(1));
            for seed in 0..12 {
                let factors = finite::factor(field, &f, Algorithm::Auto, &Context { seed, ..Context::default() });
                assert_eq!(factors.as_ref().unwrap().factors.len(), n);
                assert_eq!(expand(field, &factors.unwrap().factors), f);
            }
        });
    }
}

/// A random monic polynomial over the subfield of degree s, from norms.
fn from_subfield<F: FiniteField>(field: &F, s: usize, n: usize, rng: &mut Rng) -> Vec<F::Elem> {
    let exponent = (field.order() - Nat::ONE) / (field.characteristic().pow(s) - Nat::ONE);
    random_monic(field, n, rng).iter().map(|c| field.pow(c, &exponent)).collect()
}

#[test]
fn norms_are_taken_from_the_field_of_the_coefficients() {
    let rng = &mut Rng::with_seed(8);
    for (p, k, s, n) in
        [(2u32, 60, 2, 14), (2, 72, 6, 12), (3, 36, 3, 9), (101, 12, 4, 8), (101, 12, 12, 7), (2, 4, 4, 70)]
    {
        for _ in 0..3 {
            let steps = with_finite_field!(galois(p, k), field => route(field, &from_subfield(field, s, n, rng)));
            assert!(steps.contains(&"norm"), "{steps:?} over GF({p}^{k})");
        }
    }
}

#[test]
fn high_extensions_find_planted_factors() {
    let rng = &mut Rng::with_seed(9);
    for (p, k) in [(2u32, 163), (3, 67), (8191, 18)] {
        with_finite_field!(galois(p, k), field => {
            let factors = planted(field, &[(1, 1), (1, 1), (1, 1), (2, 1), (2, 1), (3, 2)], rng);
            let found = finite::factor(field, &expand(field, &factors), Algorithm::KaltofenShoup, &Context::default());
            assert_same_set(&found.unwrap().factors, &factors);
        });
    }
}

#[test]
fn quadratics_take_one_square_root() {
    let (rng, large) = (&mut Rng::with_seed(10), (Nat::ONE << 255) - 19u8);
    let small = [(3u32, 1), (17, 1), (65537, 1), (3, 2), (5, 2), (17, 2), (65537, 2), (5, 3), (3, 30)];
    for (p, k) in small.map(|(p, k)| (Nat::from(p), k)).into_iter().chain([(large.clone(), 1), (large, 2)]) {
        with_finite_field!(galois(p, k), field => {
            for shape in [&[(2, 1)][..], &[(1, 1), (1, 1)]].repeat(4) {
                let factors = planted(field, shape, rng);
                let f = expand(field, &factors);
                let (found, steps) = steps_of(|ctx| finite::factor(field, &f, Algorithm::Auto, ctx).unwrap());
                assert_same_set(&found.factors, &factors);
                assert!(steps.contains(&"quadratic"), "{steps:?}");
                route(field, &from_prime_field(field, shape, rng));
            }
        });
    }
}

fn binomial<F: FiniteField>(field: &F, n: usize, constant: i64) -> Vec<F::Elem> {
    (0..=n).map(|i| field.small(if i == 0 { constant } else { i64::from(i == n) })).collect()
}

#[test]
fn roots_of_unity_need_no_search_for_degrees() {
    for (p, k, n) in [(2u64, 1, 511), (2, 1, 1018), (3, 1, 242), (257, 1, 128), (65537, 1, 105), (2, 2, 85), (3, 2, 80)]
    {
        with_finite_field!(galois(p, k), field => {
            for f in [binomial(field, n, -1), binomial(field, n, 1), vec![field.small(1); n]] {
                assert!(route(field, &f).contains(&"cyclotomic"), "degree {n} over GF({p}^{k})");
            }
        });
    }
    // Φ_385 = (x^385 - 1)(x^5 - 1)(x^7 - 1)(x^11 - 1) / ((x^35 - 1)(x^55 - 1)(x^77 - 1)(x - 1)).
    for field in [2, 3, 2311].map(WordField::new) {
        let product = |exponents: [usize; 4]| expand(&field, &exponents.map(|n| (binomial(&field, n, -1), 1)));
        let mut f = dense::div_exact(&field, &product([385, 5, 7, 11]), &product([35, 55, 77, 1])).unwrap();
        assert!(route(&field, &f).contains(&"cyclotomic"));
        f[120] = (f[120] + 1) % field.prime();
        assert!(!route(&field, &f).contains(&"cyclotomic"));
    }
}

#[test]
fn small_extensions_find_one_conjugate_factor_and_derive_the_others() {
    let (rng, large) = (&mut Rng::with_seed(11), (Nat::ONE << 130) - 5u8);
    for (p, k) in [(2u8.into(), 18), (3u8.into(), 12), (40009u32.into(), 3), (257u32.into(), 4), (large, 2)] {
        with_finite_field!(galois(p, k), field => {
            for shape in [&[(2, 1), (2, 1), (3, 1)][..], &[(4, 1), (6, 1)], &[(2, 2)]] {
                let shape = if field.characteristic() == 2u8.into() { &shape[shape.len() - 1..] } else { shape };
                route(field, &from_prime_field(field, shape, rng));
            }
        });
    }
}
