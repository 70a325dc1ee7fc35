//! The shortcuts, against the algorithms that take none.

use irred_factor::families::cyclotomic;
use irred_poly::integral::inflate;

use super::*;

#[track_caller]
fn assert_agrees(f: &[Int]) {
    let [fast, plain] = [Algorithm::Auto, Algorithm::VanHoeij].map(|algorithm| {
        let mut found = rational::factor(f, algorithm, &Context::default()).unwrap();
        found.factors.sort();
        found
    });
    assert_eq!(fast, plain, "{f:?}");
}

#[test]
fn binomials_follow_capelli() {
    for k in [2, 3, 4, 6, 8, 9, 12, 16, 20] {
        for (a, b) in
            [(4, 1), (-4, 1), (64, 1), (-64, 1), (16, 81), (324, 1), (1, 4), (-8, 27), (27, 1), (2, 1), (-4096, 1)]
        {
            assert_agrees(&inflate(&poly(&[a, b]), k));
        }
    }
}

#[test]
fn every_small_trinomial_in_a_power_agrees() {
    for k in [1, 2, 3, 4, 6] {
        for b in -7..=7 {
            [-8, -1, 1, 4, 9, 16].into_iter().for_each(|c| assert_agrees(&inflate(&poly(&[c, b, 1]), k)));
        }
    }
}

#[test]
fn a_root_that_is_a_square_is_never_called_none() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..40 {
        let g = irreducible(rng.usize(2..12), 4, &mut rng);
        let mirror: Vec<_> = g.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect();
        assert_agrees(&inflate(&product(&[g, mirror]), rng.usize(1..4)));
    }
}

#[test]
fn cyclotomic_factors_are_found_among_others() {
    let (mut rng, ctx) = (Rng::with_seed(8), Context::default());
    for _ in 0..30 {
        let mut factors: Vec<_> = (0..3).map(|_| cyclotomic(rng.usize(1..70), &ctx).unwrap()).collect();
        // Lehmer's polynomial is reciprocal, and all but two of its roots lie on the unit circle.
        factors.extend([irreducible(6, 3, &mut rng), poly(&[1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1])]);
        let taken = steps(|ctx| assert_splits(factors, Algorithm::Auto, ctx));
        assert!(taken.contains(&"cyclotomic"), "{taken:?}");
    }
}

#[test]
fn a_multiple_of_the_sieving_prime_is_not_taken_for_zero() {
    let mut f = cyclotomic(17, &Context::default()).unwrap();
    f[3] += integral::image_primes().next().unwrap().prime();
    assert_agrees(&f);
}

#[test]
fn symmetry_about_a_fraction_is_used() {
    let mut rng = Rng::with_seed(9);
    for k in [2, 3, 4, 5] {
        let g = inflate(&product(&[poly(&[-1, 1]), irreducible(8, 4, &mut rng)]), k);
        let f: Vec<_> = shifted(&g, -2).iter().enumerate().map(|(i, c)| c * Int::from(3).pow(i)).collect();
        assert_agrees(&f);
        let taken = steps(|ctx| assert_eq!(rational::is_irreducible(&f, ctx), Ok(false)));
        assert!(taken.contains(&"centre"), "{taken:?}");
    }
}

/// The first power sums over each fibre of the inner polynomial are rational, so false blocks pass the first columns.
#[test]
fn compositions_do_not_mislead() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..12 {
        let (outer, inner) = (irreducible(4, 30, &mut rng), irreducible(rng.usize(4..10), 2, &mut rng));
        let horner = |value: Vec<Int>, c: &Int| {
            dense::add(&Integers, &product(&[value, inner.clone()]), std::slice::from_ref(c))
        };
        assert_agrees(&outer.iter().rev().fold(Vec::new(), horner));
    }
}

#[test]
fn complex_roots_answer_rightly_or_not_at_all() {
    let (mut rng, mut answered) = (Rng::with_seed(12), 0);
    for _ in 0..1500 {
        let (bits, scale) = (rng.usize(1..14), Int::ONE << rng.usize(..12).saturating_sub(5));
        let mut factors: Vec<_> = (0..rng.usize(1..4)).map(|_| irreducible(rng.usize(1..8), bits, &mut rng)).collect();
        // A neighbour of the first factor has roots close to its roots, and adding 1 makes a near miss.
        factors.push(dense::add(&Integers, &factors[0], &poly(&[rng.i64(1..3)])));
        factors.truncate(factors.len() - rng.usize(..2));
        let mut f = product(&factors);
        f.iter_mut().rev().enumerate().for_each(|(i, c)| *c *= scale.pow(i));
        f[0] += u8::from(rng.u8(..4) == 0);
        assert_agrees(&f);
        let taken = steps(|ctx| drop(rational::factor(&f, Algorithm::Auto, ctx)));
        answered += usize::from(taken.contains(&"complex-roots"));
    }
    assert!((300..1400).contains(&answered), "{answered}");
}

/// The first columns cannot tell a polynomial in x^k from its local factors that are polynomials in x^k too.
#[test]
fn rounds_widen_until_the_columns_see() {
    let mut rng = Rng::with_seed(14);
    for k in [6, 8, 12] {
        let factors = vec![inflate(&irreducible(4, 3, &mut rng), k), irreducible(2, 600, &mut rng)];
        let taken = steps(|ctx| assert_splits(factors, Algorithm::Auto, ctx));
        assert!(count(&taken, "subsets") < 10, "{taken:?}");
    }
}

#[test]
fn more_columns_come_before_more_precision() {
    let factors = vec![poly(&[1, 3]), inflate(&poly(&[2, 2, 0, 0, 0, 0, 0, 1]), 24)];
    for algorithm in ALGORITHMS {
        assert_splits(factors.clone(), algorithm, &Context::default());
    }
    let taken = steps(|ctx| assert_splits(factors, Algorithm::Auto, ctx));
    let rounds: Vec<_> = taken.into_iter().filter(|step| ["hensel", "subsets"].contains(step)).collect();
    assert!(rounds.windows(2).any(|pair| pair == ["subsets"; 2]), "{rounds:?}");
}

#[test]
fn short_irreducibles_with_long_coefficients_need_no_lifting() {
    let (mut rng, mut proved) = (Rng::with_seed(15), 0);
    for _ in 0..300 {
        let f = irreducible(rng.usize(3..=16), 70, &mut rng);
        let taken = steps(|ctx| assert_splits(vec![f.clone()], Algorithm::Auto, ctx));
        proved += usize::from(taken == ["degree-sets"]);
        // Neither a square nor a product is ever taken for irreducible.
        let g = irreducible(rng.usize(1..=8), 70, &mut rng);
        assert_agrees(&product(&[g.clone(), g.clone()]));
        assert_splits(vec![g, irreducible(rng.usize(1..=8), 70, &mut rng)], Algorithm::Auto, &Context::default());
    }
    assert!(proved > 240, "{proved}");
}

#[test]
fn every_small_quadratic_agrees() {
    for n in 0..6 * 19 * 19 {
        assert_agrees(&poly(&[n % 19 - 9, n / 19 % 19 - 9, [-4, -1, 1, 2, 6, 9][n as usize / 361]]));
    }
    let mut rng = Rng::with_seed(16);
    for bits in [31, 32, 63, 64, 65, 128, 5000] {
        let [g, h] = [0; 2].map(|_| irreducible(1, bits, &mut rng));
        assert_agrees(&product(&[g.clone(), g.clone()]));
        assert_splits(vec![g, h], Algorithm::Auto, &Context::default());
    }
}

#[test]
fn many_small_factors_need_no_knapsack() {
    let mut rng = Rng::with_seed(17);
    for (degrees, large) in [(8..9, None), (1..13, None), (3..6, Some(irreducible(60, 200, &mut rng)))] {
        let small = (0..50).map(|_| irreducible(rng.usize(degrees.clone()), 12, &mut rng));
        let taken = steps(|ctx| assert_splits(small.chain(large).collect(), Algorithm::Auto, ctx));
        assert!(taken.contains(&"small-factors") && !taken.contains(&"knapsack"), "{taken:?}");
    }
}

/// Whichever factor is left to be the cofactor, the one near the origin is found at the first precision.
#[test]
fn a_factor_and_its_far_translate_split() {
    for (k, c) in (2..=24).zip([2, 6, 10].into_iter().cycle()) {
        let mut g = vec![Int::ZERO; 31];
        (g[0], g[k], g[30]) = (c.into(), 4.into(), Int::ONE);
        assert_splits(vec![shifted(&g, 1 << 40), g.clone()], Algorithm::Auto, &Context::default());
        assert_splits(vec![shifted(&g, 1 << 40), shifted(&g, -99), g], Algorithm::Auto, &Context::default());
    }
}

#[test]
fn every_small_cubic_agrees() {
    for n in 0..3 * 13 * 13 * 13 {
        assert_agrees(&poly(&[n % 13 - 6, n / 13 % 13 - 6, n / 169 % 13 - 6, [1, 4, -6][n as usize / 2197]]));
    }
    // Roots that lie close to the extremes, and coefficients on both sides of the limit of words.
    let mut rng = Rng::with_seed(18);
    for _ in 0..1500 {
        let (size, near) = (1 << rng.u32(1..15), rng.bool());
        let centre = rng.i64(-size..size);
        let mut root = || if near { centre + rng.i64(0..3) } else { rng.i64(-size..size) };
        let mut f = product(&[poly(&[root(), 1]), poly(&[root(), 1]), poly(&[root(), 1 + (root() & 1) * size])]);
        assert_agrees(&f);
        f[0] += 1;
        assert_agrees(&f);
    }
    let most = (1 << 40) - 1;
    assert_agrees(&poly(&[most, most, most - 1, most]));
    assert_agrees(&poly(&[-most, most, -most + 2, most - 2]));
}

#[test]
fn long_coefficients_behind_a_short_end_are_not_lifted() {
    let mut rng = Rng::with_seed(30);
    for _ in 0..5 {
        let f: Vec<Int> = (0..30).map(|_| integer::random_bits(20_000, &mut rng).into()).chain([Int::ONE]).collect();
        assert_eq!(count(&steps(|ctx| assert_splits(vec![f], Algorithm::Auto, ctx)), "hensel"), 0);
    }
}
