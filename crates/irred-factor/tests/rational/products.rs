//! Products of known irreducible polynomials.

use irred_arith::integer::UnsignedAbs;
use irred_arith::parallel::Pool;
use irred_arith::{ErrorKind, prime};
use irred_factor::rational::bounds;

use super::*;

#[test]
fn small_products_split_under_every_algorithm_and_seed() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..400 {
        let factors: Vec<_> =
            (0..rng.usize(1..5)).map(|_| irreducible(rng.usize(1..7), rng.usize(1..9), &mut rng)).collect();
        for algorithm in ALGORITHMS {
            assert_splits(factors.clone(), algorithm, &Context { seed, ..Context::default() });
        }
    }
}

#[test]
fn factors_of_unequal_sizes_split() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..30 {
        let mut factor = |_| irreducible(rng.usize(1..20), 1 << rng.usize(..9), &mut rng);
        let factors: Vec<_> = (0..3).map(&mut factor).collect();
        ALGORITHMS.into_iter().for_each(|algorithm| assert_splits(factors.clone(), algorithm, &Context::default()));
    }
}

#[test]
fn many_factors_split_on_two_threads() {
    let (mut rng, ctx) = (Rng::with_seed(3), Context { pool: Pool::new(2), ..Context::default() });
    for (count, degree) in [(70, 1), (30, 3), (14, 10)] {
        let factors = (0..count).map(|_| irreducible(degree, 12, &mut rng)).collect();
        ctx.with_threads(|| assert_splits(factors, Algorithm::Auto, &ctx));
    }
}

#[test]
fn sign_content_and_multiplicities_survive() {
    let (mut rng, ctx) = (Rng::with_seed(4), Context::default());
    let (g, h, x) = (irreducible(3, 5, &mut rng), irreducible(4, 70, &mut rng), poly(&[0, 1]));
    let unit = -(Int::from(6) << 200);
    let f = product(&[vec![unit.clone()], g.clone(), g.clone(), g.clone(), h.clone(), x.clone(), x.clone()]);
    for algorithm in ALGORITHMS {
        let mut found = rational::factor(&f, algorithm, &ctx).unwrap();
        found.factors.sort_by_key(|factor| factor.1);
        assert_eq!((&found.unit, found.factors), (&unit, vec![(h.clone(), 1), (x.clone(), 2), (g.clone(), 3)]));
    }
}

#[test]
fn trivial_inputs_are_right() {
    let ctx = Context::default();
    for algorithm in ALGORITHMS {
        let factor = |f: &[i64]| rational::factor(&poly(f), algorithm, &ctx).map(|f| (f.unit, f.factors)).unwrap();
        assert_eq!(factor(&[]), (Int::ZERO, vec![]));
        assert_eq!(factor(&[-12]), (Int::from(-12), vec![]));
        assert_eq!(factor(&[0, -1]), (Int::NEG_ONE, vec![(poly(&[0, 1]), 1)]));
        assert_eq!(factor(&[6, -4]), (Int::from(-2), vec![(poly(&[-3, 2]), 1)]));
    }
    for (f, answer) in [(&[][..], false), (&[5], false), (&[0, 6], true), (&[0, 1, 1], false), (&[1, 2, 1], false)] {
        assert_eq!(rational::is_irreducible(&poly(f), &ctx), Ok(answer), "{f:?}");
    }
}

#[test]
fn a_polynomial_for_which_all_small_primes_are_bad_splits() {
    let primorial = prime::primes_from(2).take(80).fold(Int::ONE, |product, p| product * p);
    let mut factors = vec![poly(&[1, 1, 0, 1]); 3];
    factors[1][0] += &primorial;
    factors[2][3] = primorial;
    ALGORITHMS.into_iter().for_each(|algorithm| assert_splits(factors.clone(), algorithm, &Context::default()));
}

#[test]
fn roots_are_the_linear_factors() {
    let (mut rng, ctx) = (Rng::with_seed(5), Context::default());
    for _ in 0..100 {
        let mut factors: Vec<_> = (0..5).map(|_| irreducible(rng.usize(1..4), 1 << rng.usize(..8), &mut rng)).collect();
        factors.extend([factors[0].clone(), poly(&[0, 1])]);
        let f = product(&factors);
        let mut expected = rational::factor(&f, Algorithm::Auto, &ctx).unwrap().factors;
        let mut found = rational::roots(&f, &ctx).unwrap();
        expected.retain(|(g, _)| g.len() == 2);
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn bounds_hold_for_factors_larger_than_their_product() {
    let ctx = Context::default();
    let mut f = vec![Int::ZERO; 1156];
    (f[0], f[1155]) = (Int::NEG_ONE, Int::ONE);
    assert_eq!(bounds::landau(&f), 2u8.into());
    assert_eq!(bounds::mignotte(&poly(&[3, 0, 0, 0, 0, 4]), 4, &ctx), Ok(30u8.into()));
    for (g, _) in rational::factor(&f, Algorithm::Auto, &ctx).unwrap().factors {
        let bound = bounds::mignotte(&f, g.len() - 1, &ctx).unwrap();
        assert!(g.iter().all(|c| c.unsigned_abs() <= bound));
    }
}

#[test]
fn a_cancelled_run_stops() {
    let ctx = Context { cancelled: Some(Arc::new(true.into())), ..Context::default() };
    let f = irreducible(30, 8, &mut Rng::with_seed(6));
    assert_eq!(rational::factor(&f, Algorithm::Auto, &ctx).unwrap_err().kind(), ErrorKind::Cancelled);
}
