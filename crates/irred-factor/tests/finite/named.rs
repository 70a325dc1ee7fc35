//! The algorithms that are asked for by name.

use irred_arith::{Context, ErrorKind, Rng};
use irred_factor::{Algorithm, finite};
use irred_poly::domain::WordField;
use irred_poly::{FiniteField, dense, with_finite_field};

use crate::products::planted;
use crate::{assert_same_set, expand, galois, steps_of};

const GENERAL: [Algorithm; 4] =
    [Algorithm::Berlekamp, Algorithm::CantorZassenhaus, Algorithm::Rabin, Algorithm::KaltofenShoup];

fn check<F: FiniteField>(field: &F, algorithm: Algorithm, rng: &mut Rng) {
    let shapes: [&[(usize, usize)]; 3] =
        [&[(1, 1)], &[(7, 1)], &[(1, 1), (1, 1), (2, 2), (3, 1), (3, 1), (4, 3), (4, 3)]];
    for shape in shapes {
        let factors = planted(field, shape, rng);
        let f = dense::scaled(field, &expand(field, &factors), &field.small(-1));
        let (found, steps) = steps_of(|ctx| finite::factor(field, &f, algorithm, ctx).unwrap());
        assert_eq!(found.unit, field.small(-1));
        assert_same_set(&found.factors, &factors);
        for other in GENERAL.into_iter().chain([Algorithm::Moenck]) {
            assert_eq!(steps.contains(&other.name()), other == algorithm, "{steps:?}");
        }
    }
}

#[test]
fn each_algorithm_finds_the_planted_factors_itself() {
    let mut rng = Rng::with_seed(5);
    for (p, k) in [(2u32, 1), (3, 1), (65537, 1), (2, 4), (5, 2)] {
        for algorithm in GENERAL {
            with_finite_field!(galois(p, k), field => check(field, algorithm, &mut rng));
        }
    }
}

#[test]
fn moenck_needs_a_smooth_group_of_units() {
    for p in [2, 3, 7, 65537, (1 << 61) - 1] {
        check(&WordField::new(p), Algorithm::Moenck, &mut Rng::with_seed(6));
    }
    let refused = finite::factor(&WordField::new(1_000_000_007), &[1, 0, 1], Algorithm::Moenck, &Context::default());
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Unsupported);
}
