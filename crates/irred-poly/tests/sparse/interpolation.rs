use irred_arith::{Context, Rng};
use irred_poly::domain::{Embedding, WordField};
use irred_poly::interpolation::{GeometricImages, Vandermonde};
use irred_poly::{FiniteField, Ring};

use crate::random;

#[test]
fn images_are_the_values_along_the_progression() {
    let (field, mut rng) = (WordField::new(1_000_003), Rng::with_seed(1));
    let f = random(&field, 4, 60, 5, 30, &mut rng);
    let [mut point, ratio] = [0; 2].map(|_| [0; 4].map(|_| field.random(&mut rng)));
    let mut images = GeometricImages::new(&field, &f, &[3, 1], &point, &ratio);
    for _ in 0..20 {
        assert_eq!(images.next(&field), f.evaluate(&field, 0, &point[0]).evaluate(&field, 2, &point[2]));
        field.mul_pointwise(&mut point, &ratio);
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
