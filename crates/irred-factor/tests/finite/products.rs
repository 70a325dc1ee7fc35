//! Products of known irreducible polynomials.

use irred_arith::{Context, Nat, Rng};
use irred_factor::{Algorithm, finite};
use irred_poly::domain::WordField;
use irred_poly::{FiniteField, dense, with_finite_field};

use crate::{assert_same_set, expand, galois, random_monic};

type Factors<E> = Vec<(Vec<E>, usize)>;

/// Different irreducible polynomials with these degrees and multiplicities.
pub fn planted<F: FiniteField>(field: &F, shape: &[(usize, usize)], rng: &mut Rng) -> Factors<F::Elem> {
    let mut factors: Factors<F::Elem> = Vec::new();
    for &(degree, multiplicity) in shape {
        let fresh = |f: &Vec<F::Elem>| {
            factors.iter().all(|(known, _)| known != f)
                && finite::is_irreducible(field, f, &Context::default()).unwrap()
        };
        let factor = std::iter::repeat_with(|| random_monic(field, degree, rng)).find(fresh).unwrap();
        factors.push((factor, multiplicity));
    }
    factors
}

fn check<F: FiniteField>(field: &F, shape: &[(usize, usize)], rng: &mut Rng) {
    let (ctx, factors) = (Context::default(), planted(field, shape, rng));
    let unit = std::iter::repeat_with(|| field.random(rng)).find(|c| !field.is_zero(c)).unwrap();
    let f = dense::scaled(field, &expand(field, &factors), &unit);
    let found = finite::factor(field, &f, Algorithm::Auto, &ctx).unwrap();
    assert_eq!(found.unit, unit);
    assert_same_set(&found.factors, &factors);
    assert_eq!(finite::is_irreducible(field, &f, &ctx).unwrap(), matches!(shape, [(_, 1)]));

    let roots: Vec<_> = factors.iter().filter(|(g, _)| g.len() == 2).map(|(g, e)| (field.neg(&g[0]), *e)).collect();
    assert_same_set(&finite::roots(field, &f, &ctx).unwrap(), &roots);

    let parts = finite::squarefree(field, &f, &ctx).unwrap().factors;
    assert_eq!(dense::scaled(field, &expand(field, &parts), &unit), f);
    for (part, multiplicity) in parts {
        let pattern = finite::degree_pattern(field, &part, &ctx).unwrap();
        let expected: Vec<_> = factors.iter().filter(|(_, e)| *e == multiplicity).map(|(g, _)| g.clone()).collect();
        assert_same_set(&pattern.factors(field, &ctx).unwrap(), &expected);
        assert!(pattern.degrees().is_sorted() && pattern.degrees().len() == expected.len());
    }
}

#[test]
fn planted_factors_are_found_in_every_kind_of_field() {
    let mut rng = Rng::with_seed(1);
    let shapes: [&[(usize, usize)]; 3] = [
        &[(1, 1), (1, 2), (2, 3), (3, 4), (3, 6), (4, 1), (4, 1)],
        &[(5, 1), (5, 1), (5, 1), (6, 1), (10, 1)],
        &[(6, 1), (6, 1)],
    ];
    let words = [(2, 1), (3, 1), (17, 1), (65537, 1), (u64::MAX - 58, 1), (2, 8), (2, 70), (3, 5), ((1 << 59) - 55, 2)];
    let large = [1, 2].map(|k| galois((Nat::ONE << 89) - Nat::ONE, k));
    for any in words.map(|(p, k)| galois(p, k)).into_iter().chain(large) {
        shapes.iter().for_each(|shape| with_finite_field!(any, field => check(field, shape, &mut rng)));
    }
}

#[test]
fn many_factors_of_one_degree_are_split_whatever_divides_the_group_of_units() {
    let mut rng = Rng::with_seed(3);
    for (p, k) in [(61u64, 1), (65537, 1), (1_000_000_007, 1), ((1 << 61) - 1, 1), (3, 4), (2, 6)] {
        for shape in [&[(1, 1); 55][..], &[(2, 1); 7]] {
            with_finite_field!(galois(p, k), field => check(field, shape, &mut rng));
        }
    }
}

#[test]
fn no_early_stop_hides_a_factor() {
    let mut rng = Rng::with_seed(2);
    let shapes: [&[usize]; 7] =
        [&[150], &[75, 75], &[74, 76], &[70, 70, 70], &[1, 66, 67, 67], &[3, 3, 9, 40, 41, 110], &[1, 30, 60, 120]];
    for p in [2, 3, 7] {
        for shape in shapes {
            check(&WordField::new(p), &shape.iter().map(|&degree| (degree, 1)).collect::<Vec<_>>(), &mut rng);
        }
    }
}
