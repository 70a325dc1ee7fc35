use irred_arith::{Context, Rng};
use irred_poly::domain::{Embedding, WordField};
use irred_poly::sparse::Sparse;
use irred_poly::sparse::interpolation::{
    BerlekampMassey, DiscreteLogarithms, GeometricImages, Vandermonde, distinct_roots, monomial_values,
};
use irred_poly::{FiniteField, Ring};

use crate::random;

#[test]
fn images_are_the_values_along_the_progression() {
    let mut rng = Rng::with_seed(1);
    for (p, terms) in [(1_000_003, 60), ((1 << 50) - 27, 5000), ((1 << 61) - 1, 5000)] {
        let field = WordField::new(p);
        let f = random(&field, 4, terms, 12, 50, &mut rng);
        let ratio = [field.random(&mut rng), 1, field.random(&mut rng), 1];
        let ratios = monomial_values(&field, &f, &ratio);
        let (mut images, mut point) = (GeometricImages::new(&f, &[(1, 13), (3, 14)], f.coeffs(), &ratios, 37), [1; 4]);
        for _ in 0..37 {
            let expected = f.evaluate(&field, 2, &point[2]).evaluate(&field, 0, &point[0]);
            assert_eq!(Sparse::from_kronecker(&field, &[1, 13, 1, 14], images.next(&field)), expected);
            field.mul_pointwise(&mut point, &ratio);
        }
    }
}

#[test]
fn vandermonde_systems_are_solved_and_checked() {
    let (field, ctx, mut rng) = (WordField::new((1 << 61) - 1), Context::default(), Rng::with_seed(1));
    for n in [0, 1, 2, 30, 450] {
        let [nodes, solution] = [0; 2].map(|_| (0..n).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
        let (mut powers, mut values) = (vec![1; n], Vec::new());
        for _ in 0..=n {
            values.push(field.dot(&powers, &solution));
            field.mul_pointwise(&mut powers, &nodes);
        }
        let system = Vandermonde::new(&field, &nodes, &ctx).unwrap().unwrap();
        assert_eq!(system.solve(&field, &values, &ctx).unwrap(), Some(solution));
        values[0] = field.add(&values[0], &1);
        assert_eq!(system.solve(&field, &values, &ctx).unwrap(), None);
    }
    assert!(Vandermonde::new(&field, &[3, 5, 3], &ctx).unwrap().is_none());
}

#[test]
fn embeddings_are_homomorphisms_onto_the_fixed_field() {
    let (ctx, mut rng) = (Context::default(), Rng::with_seed(1));
    let cases = [
        (2, 1, 1),
        (2, 1, 9),
        (2, 3, 4),
        (2, 8, 4),
        (2, 9, 7),
        (3, 2, 3),
        (3, 1, 31),
        (5, 7, 3),
        (251, 2, 1),
        ((1 << 31) - 1, 1, 2),
    ];
    for (p, k, degree) in cases {
        let field = Embedding::new(&WordField::new(p), k, &ctx).unwrap().target().clone();
        let embedding = Embedding::new(&field, degree, &ctx).unwrap();
        let (larger, up) = (embedding.target(), |a: u64| embedding.embed(&field, &a));
        for _ in 0..20 {
            let (a, b, c) = (field.random(&mut rng), field.random(&mut rng), larger.random(&mut rng));
            assert_eq!(up(field.mul(&a, &b)), larger.mul(&up(a), &up(b)));
            assert_eq!(up(field.sub(&a, &b)), larger.sub(&up(a), &up(b)));
            assert_eq!(larger.dot(&[c, c], &[up(a), up(b)]), larger.mul(&c, &up(field.add(&a, &b))));
            assert_eq!(embedding.restrict(&field, &up(a)), Some(a));
            assert_eq!(embedding.restrict(&field, &c).is_some(), embedding.conjugate(&c) == c);
            assert_eq!(larger.inv(&c).map(|inverse| larger.mul(&inverse, &c)), (c != 0).then_some(1));
        }
    }
}

#[test]
fn recurrences_roots_and_logarithms_recover_exponents() {
    fn check<F: FiniteField>(field: &F) {
        let (ctx, mut rng) = (Context::default(), Rng::with_seed(7));
        for count in [0, 1, 2, 7, 120] {
            let prepare = |base| Some((DiscreteLogarithms::new(field, &base, 1000, count, &ctx).unwrap()?, base));
            let (logarithms, base) = std::iter::repeat_with(|| field.random(&mut rng)).find_map(prepare).unwrap();
            let exponents: Vec<u64> = (0..count as u64).map(|i| 8 * i + rng.u64(..8)).collect();
            let nodes: Vec<_> = exponents.iter().map(|&e| field.pow(&base, &e.into())).collect();
            let (mut terms, mut sequence) = (nodes.clone(), BerlekampMassey::new(field));
            for _ in 0..=2 * count {
                sequence.push(field, field.dot(&terms, &nodes));
                field.mul_pointwise(&mut terms, &nodes);
            }
            assert!(sequence.is_settled());
            let roots = distinct_roots(field, sequence.minimal_polynomial(), count, &mut rng, &ctx).unwrap().unwrap();
            let mut found: Vec<u64> = roots.iter().map(|root| logarithms.log(field, root).unwrap()).collect();
            found.sort_unstable();
            assert_eq!(found, exponents);
        }
        assert!(DiscreteLogarithms::new(field, &field.small(-1), 3, 1, &ctx).unwrap().is_none());
    }
    check(&WordField::new((1 << 61) - 1));
    for (p, k) in [(2, 16), (3, 9), (65537, 2)] {
        check(Embedding::new(&WordField::new(p), k, &Context::default()).unwrap().target());
    }
    // x^2 + 1 has no root modulo 2^61 - 1.
    let (field, mut rng) = (WordField::new((1 << 61) - 1), Rng::with_seed(8));
    assert_eq!(distinct_roots(&field, &[1, 0, 1], 2, &mut rng, &Context::default()).unwrap(), None);
}
