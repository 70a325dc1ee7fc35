//! The kernels behind each domain, against its scalar operations.

use irred_arith::{Context, Int, Nat, Rng, integer};
use irred_poly::domain::{BigModular, Integers, WordField};
use irred_poly::{FiniteField, Ring, dense};

use crate::random;

fn naive_dot<R: Ring>(ring: &R, terms: impl Iterator<Item = (R::Elem, R::Elem)>) -> R::Elem {
    terms.fold(ring.zero(), |sum, (a, b)| ring.add(&sum, &ring.mul(&a, &b)))
}

fn check_products<R: Ring>(ring: &R, bits: usize, rng: &mut Rng) {
    let list = |length: usize, rng: &mut Rng| -> Vec<_> {
        let element = |_| match rng.u8(..8) {
            0 => Int::from(rng.i8(-1..=1)),
            1 => Int::ONE - (Int::ONE << bits),
            _ => Int::from(integer::random_bits(bits, rng)) * [1, -1][rng.usize(..2)],
        };
        (0..length).map(element).map(|n| ring.int(&n)).collect()
    };
    for (a, b) in [(1, 1), (3, 9), (8, 9), (40, 21)] {
        let (f, mut g) = (list(a, rng), list(b, rng));
        assert_eq!(ring.convolve(&f, &g), dense::schoolbook(ring, &f, &g), "{bits} bits");
        assert_eq!(ring.convolve(&g, &g), dense::schoolbook(ring, &g, &g), "{bits} bits");
        assert_eq!(ring.dot(&f, &g), naive_dot(ring, f.iter().cloned().zip(g.clone())));
        let rest = list(b, rng);
        g.push(ring.small(-1));
        let mut multiple = ring.convolve(&f, &g);
        ring.add_slice(&mut multiple, &rest);
        ring.divide_in_place(&mut multiple, &g, &ring.small(-1));
        assert_eq!(multiple, [rest, f].concat());
    }
    for (rows, inner, columns) in [(2, 0, 3), (0, 2, 3), (2, 3, 0), (2, 3, 4), (7, 9, 10)] {
        let (a, b) = (list(rows * inner, rng), list(inner * columns, rng));
        let entry = |i: usize, j: usize| {
            naive_dot(ring, (0..inner).map(|k| (a[i * inner + k].clone(), b[k * columns + j].clone())))
        };
        let expected: Vec<_> = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect();
        assert_eq!(ring.mat_mul(&a, &b, rows, inner, columns), expected, "{bits} bits");
    }
}

#[test]
fn products_agree_with_scalar_operations_at_every_size() {
    let rng = &mut Rng::with_seed(11);
    for bits in [2, 21, 61, 63, 64, 65, 128, 500, 1600, 4093, 14000] {
        check_products(&Integers, bits, rng);
        check_products(
            &BigModular::new((Nat::ONE << bits) - integer::random_bits(bits % 2 * bits / 2, rng)),
            bits,
            rng,
        );
        check_products(&WordField::new(u64::MAX >> 64usize.saturating_sub(bits)), bits, rng);
    }
}

fn check_gcd<F: FiniteField>(field: &F, length: usize, rng: &mut Rng) {
    let common = dense::monic(field, &random(field, 7, rng));
    let [f, g] = [length, length - 3].map(|length| dense::mul(field, &random(field, length, rng), &common));
    let [d, s, t] = dense::extended_gcd(field, &f, &g, &Context::default()).unwrap();
    assert_eq!(dense::add(field, &dense::mul(field, &s, &f), &dense::mul(field, &t, &g)), d);
    assert!(dense::rem(field, &f, &d).is_empty() && dense::rem(field, &g, &d).is_empty());
    assert_eq!(dense::gcd(field, &f, &g, &Context::default()).unwrap(), d);

    // The resultant with a product of linear factors is the product of the values at their roots.
    let roots = random(field, length.min(60), rng);
    let linear: Vec<_> = roots.iter().map(|root| [field.neg(root), field.one()]).collect();
    let split = dense::product(field, &linear, &Context::default()).unwrap();
    let values = roots.iter().fold(field.one(), |product, root| field.mul(&product, &dense::evaluate(field, &f, root)));
    assert_eq!(dense::resultant(field, &split, &f, &Context::default()).unwrap(), values);
}

#[test]
fn gcds_on_kernels_satisfy_bezouts_identity() {
    let rng = &mut Rng::with_seed(12);
    for length in [5, 40, 300, 1500] {
        for p in [2, 3, 65537, (1 << 31) - 1, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58] {
            check_gcd(&WordField::new(p), length, rng);
        }
        for (bits, below) in [(2, 1u8), (127, 1), (192, 237), (255, 19), (521, 1), (2203, 1)] {
            check_gcd(&BigModular::new((Nat::ONE << bits) - below), length.min(60000 / bits) / 5 + 4, rng);
        }
    }
}
