//! The routes over number fields of high degree.

use irred_arith::Nat;
use irred_factor::number_field;
use irred_poly::Ring;
use irred_poly::domain::{Algebraic, NumberField};

use super::*;

/// The degrees of the factors, which are multiplied back, and the steps taken.
fn split(field: &NumberField, f: &[Algebraic]) -> (Vec<usize>, Vec<&'static str>) {
    let mut degrees = Vec::new();
    let taken = steps(|ctx| {
        let found = number_field::factor(field, f, Algorithm::Auto, ctx).unwrap();
        assert_eq!(dense::scaled(field, &dense::power_product(field, &found.factors, ctx).unwrap(), &found.unit), f);
        degrees = found.factors.iter().map(|(g, _)| g.len() - 1).collect();
    });
    degrees.sort_unstable();
    (degrees, taken)
}

/// `g` at u x + v for random u and v, which keeps it irreducible.
fn disguised(field: &NumberField, g: &[i64], rng: &mut Rng) -> Vec<Algebraic> {
    let mut element = || field.element((0..field.degree()).map(|_| rng.i64(-9..=9).into()).collect(), 3u8.into());
    let line = vec![element(), element()];
    g.iter().rev().fold(Vec::new(), |value, &c| dense::add(field, &dense::mul(field, &value, &line), &[field.small(c)]))
}

fn trinomial(degree: usize, middle: i64, constant: i64) -> NumberField {
    let mut defining = vec![Int::ZERO; degree + 1];
    (defining[0], defining[1], defining[degree]) = (constant.into(), middle.into(), Int::ONE);
    NumberField::new(&defining)
}

#[test]
fn an_inert_prime_takes_the_place_of_the_lattice() {
    let (mut rng, ctx) = (Rng::with_seed(30), Context::default());
    // The last field's generator is twice an integer, so its powers are far from an integral basis.
    for field in [trinomial(27, -1, -1), trinomial(27, -(1 << 26), -(1 << 27))] {
        // The quartic splits modulo every prime, and has trace 0 on false blocks.
        for parts in [&[&[1, 0, -10, 0, 1][..]][..], &[&[1, 1], &[-101, 0, 0, 1], &[1, 0, -10, 0, 1]]] {
            let factors: Vec<_> = parts.iter().map(|g| disguised(&field, g, &mut rng)).collect();
            let f = dense::product(&field, &factors, &ctx).unwrap();
            let (degrees, taken) = split(&field, &f);
            assert!(degrees.into_iter().eq(parts.iter().map(|g| g.len() - 1)));
            assert!(taken.contains(&"inert-prime") && !taken.contains(&"ideal-basis"), "{taken:?}");
            assert_eq!(number_field::linear_factors(&field, &f, &ctx).unwrap().len(), parts.len() / 3);
        }
    }
}

#[test]
fn a_field_without_inert_primes_takes_the_lattice() {
    let (field, mut rng) = (trinomial(32, 0, 1), Rng::with_seed(31));
    let root = field.element(poly(&[1, 2, 0, -1]), Nat::ONE);
    let f = dense::mul(&field, &disguised(&field, &[-101, 0, 0, 1], &mut rng), &[root, field.one()]);
    let (degrees, taken) = split(&field, &f);
    assert!(degrees == [1, 3] && taken.contains(&"ideal-basis"), "{taken:?}");
}
