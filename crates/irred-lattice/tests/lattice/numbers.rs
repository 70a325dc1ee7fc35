//! Relations between long numbers are sought in their leading digits, and weighed on all.

use std::cell::Cell;

use irred_arith::integer::{SquareRoot, max_bits};
use irred_arith::{Context, ErrorKind, Int, Nat, Rational};
use irred_lattice::numbers::{Inexact, minimal_polynomial, relation};

const BITS: usize = 40_000;

/// The square root of `square`, plus `offset` / 2^(BITS / 2), to BITS bits after the point.
fn root(square: impl Into<Nat>, offset: i32) -> Inexact {
    let units = Int::from((square.into() << (2 * BITS)).sqrt()) + (Int::from(offset) << (BITS / 2));
    let in_units = |value: Int| Rational::from_parts(value, Nat::ONE << BITS);
    Inexact { parts: [in_units(units), Rational::ZERO], errors: [in_units(Int::ONE), Rational::ZERO] }
}

#[test]
fn a_short_polynomial_costs_few_digits_and_is_confirmed_on_all() {
    let (ctx, longest) = (Context::default(), Cell::new(0));
    let as_it_is = |f: &[Int]| {
        longest.set(longest.get().max(max_bits(f)));
        let sign = f[f.len() - 1].signum();
        Ok(if sign.is_zero() { vec![] } else { vec![f.iter().map(|c| c * &sign).collect()] })
    };
    let found = minimal_polynomial(&root(2u8, 0), None, &as_it_is, &ctx).unwrap();
    assert_eq!(found.coefficients, [-2, 0, 1].map(Int::from));
    assert!(found.margin.unwrap() > 0.3 * BITS as f64 && longest.get() < 1000);
    assert_eq!(minimal_polynomial(&root(2u8, 1), Some(2), &as_it_is, &ctx).unwrap_err().kind(), ErrorKind::NoRelation);
    let square = Nat::from(3u8).pow(5001);
    let found = minimal_polynomial(&root(square.clone(), 0), Some(2), &as_it_is, &ctx).unwrap();
    assert_eq!(found.coefficients, [-Int::from(square), Int::ZERO, Int::ONE]);
}

#[test]
fn a_short_relation_is_confirmed_on_all_digits() {
    let ctx = Context::default();
    let found = relation(&[root(2u8, 0), root(3u8, 0), root(18u8, 0)], &ctx).unwrap();
    assert_eq!(found.coefficients, [3, 0, -1].map(Int::from));
    assert!(found.margin.unwrap() > 0.3 * BITS as f64);
    assert_eq!(relation(&[root(2u8, 1), root(18u8, 0)], &ctx).unwrap_err().kind(), ErrorKind::NoRelation);
}
