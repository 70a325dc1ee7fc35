//! Gcds and square-free parts, against planted answers.

use irred_arith::parallel::Pool;

use super::*;

/// The sizes reach the quotients by images, the remainder tree and the reciprocal of a leading coefficient.
#[test]
fn gcds_are_the_planted_ones_at_every_size() {
    let (mut rng, ctx) = (Rng::with_seed(20), Context { pool: Pool::new(2), ..Context::default() });
    for (degree, bits) in [(1, 2), (3, 8), (5, 49), (4, 700), (150, 120), (3, 30_000)] {
        for monic in [false, true] {
            let [mut common, mut g, mut h] = [0, 1, 2].map(|more| irreducible(degree + more, bits, &mut rng));
            if monic {
                // The leading coefficients then share far more than the gcd's.
                common.push(Int::ONE);
                let shared = vec![Int::ONE, g[0].clone()];
                (g, h) = (product(&[g, shared.clone()]), product(&[h, dense::add(&Integers, &shared, &poly(&[1]))]));
            }
            let (f, g) = (product(&[common.clone(), g, poly(&[-12])]), product(&[common.clone(), h, poly(&[18])]));
            let found = ctx.with_threads(|| integral::gcd(&f, &g, &ctx)).unwrap();
            assert_eq!(integral::primitive_part(&found), common, "{degree}, {bits}");
            let contents = [&f, &g].map(|f| Int::from(integral::content(f)));
            assert_eq!(integral::content(&found), integer::gcd(&contents[0], &contents[1]));
        }
    }
}

#[test]
fn zeros_constants_and_unlucky_primes_give_the_right_gcd() {
    let gcd = |f: &[Int], g: &[Int]| integral::gcd(f, g, &Context::default()).unwrap();
    assert_eq!(gcd(&[], &[]), []);
    assert_eq!(gcd(&[], &poly(&[4, -6])), poly(&[-4, 6]));
    assert_eq!(gcd(&poly(&[-4]), &poly(&[2, 6])), poly(&[2]));
    let unlucky: Int = integral::image_primes().take(3).map(|field| Int::from(field.prime())).product();
    let (common, near) = (vec![Int::ONE, unlucky.clone()], vec![&unlucky + 1, Int::ONE]);
    assert_eq!(gcd(&product(&[common.clone(), near.clone()]), &product(&[common.clone(), poly(&[1, 1])])), common);
    assert_eq!(gcd(&near, &poly(&[1, 1])), poly(&[1]));
}

#[test]
fn repeated_parts_with_long_coefficients_are_found() {
    let mut rng = Rng::with_seed(21);
    for bits in [5, 300, 12_000] {
        let [g, h] = [2, 3].map(|degree| irreducible(degree, bits, &mut rng));
        let parts = integral::squarefree(&product(&[g.clone(), g.clone(), g.clone(), h.clone()]), &Context::default());
        assert_eq!(parts.unwrap().factors, [(h, 1), (g, 3)]);
    }
}

#[test]
fn contents_are_right_at_the_edge_of_a_word() {
    let least = Int::from(i64::MIN);
    assert_eq!(integral::split_content(poly(&[i64::MIN, -1])), (Int::NEG_ONE, vec![-&least, Int::ONE]));
    assert_eq!(integral::split_content(poly(&[0, i64::MIN])), (least.clone(), poly(&[0, 1])));
    assert_eq!(integral::split_content(vec![&least * 6, 12.into()]), (12.into(), vec![least / 2, Int::ONE]));
}

/// The gcd of the two ends is a larger multiple of the content.
#[test]
fn long_contents_are_split_off_with_their_sign() {
    let mut rng = Rng::with_seed(22);
    for (sign, content_bits) in [(1i8, 0), (-1, 0), (1, 70), (-1, 9000)] {
        let unit = (Int::from(integer::random_bits(content_bits, &mut rng)) + 1) * sign;
        for excess in [1u8, 6] {
            let mut long = || Int::from(integer::random_bits(5000, &mut rng)) * excess;
            let f = vec![-long(), Int::ZERO, -long() + 1, Int::NEG_ONE, long(), long()];
            assert_eq!(integral::split_content(dense::scaled(&Integers, &f, &unit)), (unit.clone(), f));
        }
    }
}

#[test]
fn distant_multiplicities_are_told_apart() {
    let [g, h, k] = [poly(&[1, 2]), poly(&[-3, 0, 1]), poly(&[5, 1, 1])];
    for parts in [vec![(g.clone(), 9)], vec![(g, 1), (h, 2), (k, 40)]] {
        let f = dense::power_product(&Integers, &parts, &Context::default()).unwrap();
        assert_eq!(integral::squarefree(&f, &Context::default()).unwrap().factors, parts);
    }
}
