//! The families that split into many factors modulo every prime.

use irred_factor::families::{chebyshev, cyclotomic, kaltofen_musser_saunders, swinnerton_dyer};

use super::*;

#[test]
fn families_start_as_published() {
    let ctx = Context::default();
    assert_eq!(swinnerton_dyer(3, &ctx), Ok(poly(&[576, 0, -960, 0, 352, 0, -40, 0, 1])));
    assert_eq!(kaltofen_musser_saunders(2, &ctx), Ok(poly(&[-125, 0, 0, -87, 0, 0, -15, 0, 0, 1])));
    assert_eq!(chebyshev(5, &ctx), Ok(poly(&[0, 5, 0, -20, 0, 16])));
    assert_eq!(chebyshev(0, &ctx), Ok(poly(&[1])));
    assert_eq!(cyclotomic(12, &ctx), Ok(poly(&[1, 0, -1, 0, 1])));
    assert_eq!(cyclotomic(105, &ctx).unwrap()[7], Int::from(-2));
    assert!(cyclotomic(0, &ctx).is_err() && cyclotomic(usize::MAX, &ctx).is_err());
    assert!(swinnerton_dyer(100, &ctx).is_err() && chebyshev(usize::MAX, &ctx).is_err());
}

#[test]
fn sums_of_radicals_are_irreducible() {
    let ctx = Context::default();
    for f in [swinnerton_dyer(5, &ctx).unwrap(), kaltofen_musser_saunders(3, &ctx).unwrap()] {
        for algorithm in ALGORITHMS {
            assert_splits(vec![f.clone()], algorithm, &ctx);
            assert_splits(vec![shifted(&f, 3)], algorithm, &ctx);
        }
    }
    assert_eq!(rational::is_irreducible(&swinnerton_dyer(7, &ctx).unwrap(), &ctx), Ok(true));
    assert_eq!(rational::is_irreducible(&kaltofen_musser_saunders(4, &ctx).unwrap(), &ctx), Ok(true));
}

#[test]
fn products_without_symmetry_go_to_the_knapsack() {
    let ctx = Context::default();
    let [four, five] = [4, 5].map(|count| swinnerton_dyer(count, &ctx).unwrap());
    let factors = vec![shifted(&five, 1), five, shifted(&four, -2), kaltofen_musser_saunders(3, &ctx).unwrap()];
    let taken = steps(|ctx| assert_splits(factors, Algorithm::Auto, ctx));
    assert!(taken.contains(&"knapsack"), "{taken:?}");
}

#[test]
fn named_algorithms_do_the_work() {
    let factors = vec![poly(&[1, 0, -10, 0, 1]), poly(&[1, 0, 0, 0, 1])];
    let taken = steps(|ctx| assert_splits(factors.clone(), Algorithm::VanHoeij, ctx));
    assert!(
        ["knapsack", "subsets", "deflation"].map(|step| taken.contains(&step)) == [true, false, false],
        "{taken:?}"
    );
    let taken = steps(|ctx| assert_splits(factors, Algorithm::Zassenhaus, ctx));
    assert!(
        ["knapsack", "subsets", "deflation"].map(|step| taken.contains(&step)) == [false, true, false],
        "{taken:?}"
    );
}

#[test]
fn roots_of_unity_fall_into_their_orders() {
    let ctx = Context::default();
    let orders =
        |n: usize| (1..=n).filter(move |&d| n.is_multiple_of(d)).map(|d| cyclotomic(d, &Context::default()).unwrap());
    for n in (1..=40).chain([105, 10080]) {
        let mut expected: Vec<_> = orders(n).map(|g| (g, 1)).collect();
        let mut found =
            rational::factor(&integral::inflate(&poly(&[-1, 1]), n), Algorithm::Auto, &ctx).unwrap().factors;
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{n}");
    }
    ALGORITHMS.into_iter().for_each(|algorithm| assert_splits(orders(60).collect(), algorithm, &ctx));
}

#[test]
fn chebyshev_polynomials_have_a_factor_for_each_odd_divisor() {
    let ctx = Context::default();
    for n in (1..=48).chain([90]) {
        let f = chebyshev(n, &ctx).unwrap();
        let factors = rational::factor(&f, Algorithm::Auto, &ctx).unwrap().factors;
        assert_eq!(factors.len(), (1..=n).step_by(2).filter(|d| n % d == 0).count(), "{n}");
        assert_splits(factors.into_iter().map(|factor| factor.0).collect(), Algorithm::VanHoeij, &ctx);
    }
}
