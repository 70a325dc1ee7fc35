//! Defining, irreducible and primitive polynomials.

use irred_arith::{Context, ErrorKind, Int, Nat};
use irred_factor::finite;
use irred_poly::domain::WordField;
use irred_poly::{FiniteField, with_finite_field};

use crate::exhaustive::monic_polynomials;
use crate::galois;

fn binary(exponents: &[usize]) -> Vec<u64> {
    (0..=exponents[0]).map(|e| u64::from(exponents.contains(&e))).collect()
}

#[test]
fn defining_polynomials_never_change() {
    let cases = [
        (2, binary(&[2, 1, 0])),
        (2, binary(&[8, 4, 3, 1, 0])),
        (2, binary(&[128, 7, 2, 1, 0])),
        (3, vec![1, 0, 1]),
        (3, vec![1, 2, 0, 1]),
        (5, vec![2, 0, 1]),
        (65537, vec![3, 0, 1]),
        ((1u128 << 127) - 1, vec![1, 0, 1]),
    ];
    for (p, expected) in cases {
        let found = finite::defining_polynomial(&Nat::from(p), expected.len() - 1, &Context::default()).unwrap();
        assert_eq!(found, expected.into_iter().map(Int::from).collect::<Vec<_>>());
    }
}

fn check_primitive<F: FiniteField>(field: &F, n: usize) {
    let (ctx, units) = (Context::default(), usize::try_from(field.order().pow(n)).unwrap() - 1);
    let generators = (1..=units).filter(|i| (2..=units).all(|d| i % d != 0 || units % d != 0)).count();
    let count = monic_polynomials(field, n).filter(|f| finite::is_primitive(field, f, &ctx).unwrap()).count();
    assert_eq!(count * n, generators);
    let found = finite::find_irreducible(field, n, true, &ctx).unwrap();
    assert!(found.len() == n + 1 && finite::is_primitive(field, &found, &ctx).unwrap());
}

#[test]
fn primitive_polynomials_are_as_many_as_euler_says() {
    for (p, k, n) in [(2u8, 1, 1), (2, 1, 6), (2, 1, 8), (3, 1, 4), (13, 1, 1), (2, 2, 3), (3, 2, 2)] {
        with_finite_field!(galois(p, k), field => check_primitive(field, n));
    }
}

#[test]
fn primitivity_is_never_guessed() {
    let (field, ctx) = (WordField::new(2), Context::default());
    assert_eq!(finite::is_primitive(&field, &binary(&[8, 4, 3, 1, 0]), &ctx), Ok(false));
    assert_eq!(finite::is_primitive(&field, &binary(&[128, 7, 2, 1, 0]), &ctx), Ok(true));
    // Trial division leaves a composite divisor of 2^4001 - 1, too long for curves.
    assert_eq!(finite::find_irreducible(&field, 4001, true, &ctx).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(finite::find_irreducible(&field, 0, false, &ctx).unwrap_err().kind(), ErrorKind::Invalid);
}
