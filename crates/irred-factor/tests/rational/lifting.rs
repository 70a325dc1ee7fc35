//! Hensel lifting.

use irred_arith::Nat;
use irred_factor::hensel::{End, Lifter, cld_bounds, cld_coefficients};

use super::*;

fn lift_from_two(f: &[i64], factors: [&[u8]; 2]) -> Vec<Vec<Int>> {
    let factors = factors.map(|g| (g.iter().map(|&c| Nat::from(c)).collect(), 1)).into();
    let lifted = rational::lift(&poly(f), &2u8.into(), factors, 21, &Context::default()).unwrap();
    lifted.iter().map(|g| g.iter().map(|c| integer::symmetric(c, &(Nat::ONE << 21))).collect()).collect()
}

#[test]
fn true_factors_stop_changing() {
    let lifted = lift_from_two(&[1, 1, 1, 2, 0, 0, 1, 1], [&[1, 1, 0, 0, 1], &[1, 0, 1, 1]]);
    assert_eq!(lifted, [poly(&[1, 1, 2, 2, 1]), poly(&[1, 0, -1, 1])]);
}

#[test]
fn local_factors_of_an_irreducible_polynomial_keep_growing() {
    let f = [1, 1, 1, 2, 0, 0, 1, 0, 0, 0, 0, 0, 1];
    let lifted = lift_from_two(&f, [&[1, 1, 1], &[1, 0, 0, 0, 0, 0, 1, 1, 0, 1, 1]]);
    let large = [-229267, 1021812, 1032032, 379542, -848798, -568120, 683787, -419783, -368708, 281583, 1];
    assert_eq!(lifted, [poly(&[231781, -281583, 1]), poly(&large)]);
    assert_eq!(rational::is_irreducible(&poly(&f), &Context::default()), Ok(true));
}

#[test]
fn what_cannot_be_lifted_is_refused() {
    let lift = |f: &[i64], multiplicity, precision| {
        let factors = vec![(vec![Nat::ONE; 2], multiplicity)];
        rational::lift(&poly(f), &3u8.into(), factors, precision, &Context::default()).unwrap_err().to_string()
    };
    assert!(lift(&[1, 2, 1], 2, 5).contains("repeated"));
    assert!(lift(&[1, 1, 3], 1, 5).contains("leading coefficient"));
    assert!(lift(&[1, 1], 1, 0).contains("at least 1"));
    assert!(lift(&[1, 1], 1, usize::MAX).contains("memory"));
}

#[test]
fn logarithmic_derivatives_of_true_factors_are_exact_and_within_their_bounds() {
    let (mut rng, ctx, p) = (Rng::with_seed(11), Context::default(), 1_000_003);
    let field = irred_poly::domain::WordField::new(p);
    for _ in 0..40 {
        let factors: Vec<_> = (0..3).map(|_| irreducible(rng.usize(2..12), 1 << rng.usize(2..7), &mut rng)).collect();
        let f = product(&factors);
        let images: Vec<_> = factors[..2].iter().map(|g| dense::monic(&field, &integral::image(&field, g))).collect();
        let mut lifter = Lifter::from_words(p, &images);
        lifter.lift(&f, 20, &ctx).unwrap();
        let bounds = cld_bounds(&f.iter().map(|c| integer::bits(c) as f64).collect::<Vec<_>>());
        let [low, mut high] =
            [End::Low, End::High].map(|end| cld_coefficients(&f, &lifter, end, 0..f.len() - 1, &ctx).unwrap());
        high.reverse();
        assert_eq!(low, high);
        for i in 0..3 {
            let mut parts = factors.clone();
            parts[i] = dense::derivative(&Integers, &factors[i]);
            for (k, c) in product(&parts).iter().enumerate() {
                assert_eq!(&integer::symmetric(&low[k][i], lifter.modulus()), c);
                assert!(c.to_f64().value().abs().log2() <= bounds[k]);
            }
        }
    }
}

/// Small primes go by digits, and those above 2^46 by Newton's iteration.
#[test]
fn lifted_factors_multiply_to_the_polynomial_at_every_stage() {
    let (mut rng, ctx) = (Rng::with_seed(13), Context::default());
    for p in [2, 3, 31, 65537, (1 << 31) - 1, (1 << 46) - 21, (1 << 61) - 1] {
        let field = irred_poly::domain::WordField::new(p);
        for degree in [1, 2, 9, 40, 70] {
            let mut f = irreducible(degree, 300, &mut rng);
            while integral::image(&field, &f).len() < f.len()
                || integral::repeated_degree(&field, &integral::image(&field, &f), &ctx) != Ok(0)
            {
                f = irreducible(degree, 300, &mut rng);
            }
            let local = irred_factor::finite::factor(&field, &integral::image(&field, &f), Algorithm::Auto, &ctx);
            let local: Vec<_> = local.unwrap().factors.into_iter().map(|factor| factor.0).collect();
            let mut lifter = Lifter::from_words(p, &local);
            for precision in [2, 3, 7, 8, 30, 31, 64] {
                lifter.lift(&f, precision, &ctx).unwrap();
                let ring = irred_poly::domain::BigModular::new(lifter.modulus().clone());
                let product = dense::product(&ring, lifter.factors(), &ctx).unwrap();
                assert_eq!(product, dense::monic(&ring, &integral::image(&ring, &f)), "{p}^{precision}");
                // The polynomial need only stay the same to the precision that is known.
                f[0] += Int::from(lifter.modulus() * rng.u8(..2));
            }
        }
    }
}
