//! Every monic polynomial of small degree over the smallest fields.

use irred_arith::{Context, Int};
use irred_factor::{Algorithm, finite};
use irred_poly::{FiniteField, with_finite_field};

use crate::{expand, galois};

/// Gauss's formula, unrolled: q^n is the sum of d N(d) over the divisors d of n.
fn irreducible_count(q: usize, n: usize) -> usize {
    let lower: usize = (1..n).filter(|&d| n.is_multiple_of(d)).map(|d| d * irreducible_count(q, d)).sum();
    (q.pow(n as u32) - lower) / n
}

pub fn monic_polynomials<F: FiniteField>(field: &F, n: usize) -> impl Iterator<Item = Vec<F::Elem>> {
    let (p, k) = (usize::try_from(field.characteristic()).unwrap(), field.degree());
    (0..p.pow((k * n) as u32)).map(move |index| {
        let digits: Vec<Int> = (0..k * n).map(|i| Int::from(index / p.pow(i as u32) % p)).collect();
        digits.chunks(k).map(|chunk| field.element(chunk)).chain([field.one()]).collect()
    })
}

fn check_all<F: FiniteField>(field: &F, top: usize) {
    let (ctx, q) = (Context::default(), usize::try_from(field.order()).unwrap());
    for n in 1..=top {
        let mut count = 0;
        for f in monic_polynomials(field, n) {
            let factors = finite::factor(field, &f, Algorithm::Auto, &ctx).unwrap().factors;
            assert_eq!(expand(field, &factors), f);
            assert!(factors.iter().all(|(factor, _)| finite::is_irreducible(field, factor, &ctx).unwrap()));
            let irreducible = finite::is_irreducible(field, &f, &ctx).unwrap();
            assert_eq!(irreducible, matches!(factors[..], [(_, 1)]));
            count += usize::from(irreducible);
        }
        assert_eq!(count, irreducible_count(q, n), "degree {n} over GF({q})");
    }
}

#[test]
fn irreducibles_are_as_many_as_gauss_says() {
    for (p, k, top) in [(2u8, 1, 12), (3, 1, 7), (2, 2, 5), (3, 2, 4)] {
        with_finite_field!(galois(p, k), field => check_all(field, top));
    }
}
