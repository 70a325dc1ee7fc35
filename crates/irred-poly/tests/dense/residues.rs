//! The representation of each prime field, against plain products and long division.

use irred_arith::prime::{primes_below, primes_from};
use irred_arith::{Nat, Rng};
use irred_poly::domain::{BigModular, WordField};
use irred_poly::representation::Poly;
use irred_poly::{FiniteField, dense};

use crate::random;

/// Tries every operation modulo a polynomial of this degree: on random coefficients, or on the largest.
fn check_operations<F: FiniteField>(field: &F, n: usize, extreme: bool) {
    let ring = field.polynomials(n);
    let rng = &mut Rng::with_seed(n as u64);
    let large = field.int(&(field.characteristic() >> 1usize).into());
    let poly = |length, rng: &mut Rng| if extreme { vec![large.clone(); length] } else { random(field, length, rng) };
    let f = [poly(n, rng), vec![field.one()]].concat();
    let m = ring.modulus(&ring.pack(f.clone()));
    let check = |found: Poly, expected: Vec<F::Elem>| {
        assert_eq!(ring.unpack(&found), dense::schoolbook_div_rem(field, &expected, &f).1, "{field:?} {n}");
    };
    let plain = [n, n, n / 2, 0, 1, n].map(|length| poly(length, rng));
    let packed = plain.clone().map(|a| ring.pack(a));
    let prepared = packed.each_ref().map(|a| m.multiplier(a));
    for (i, j) in [(0, 0), (0, 1), (1, 2), (2, 2), (3, 0), (0, 3), (4, 5)] {
        let (a, b) = (&plain[i], &plain[j]);
        check(m.mul(&packed[i], &packed[j]), dense::mul(field, a, b));
        check(m.mul_by(&packed[i], &prepared[j]), dense::mul(field, a, b));
        let difference = dense::mul(field, a, &dense::sub(field, b, &plain[5]));
        check(m.mul_by_difference(&packed[i], &prepared[j], &prepared[5]), difference);
        check(ring.add(&packed[i], &packed[j]), dense::add(field, a, b));
        check(ring.sub(&packed[i], &packed[j]), dense::sub(field, a, b));
    }
    let squares = plain.iter().fold(Vec::new(), |sum, a| dense::add(field, &sum, &dense::mul(field, a, a)));
    check(m.sum_of_products(&packed, &prepared), squares);
    for linear in [poly(2, rng), vec![field.zero(), field.one()]].into_iter().filter(|_| n > 1) {
        check(m.mul_linear(&packed[0], &ring.pack(linear.clone())), dense::mul(field, &plain[0], &linear));
    }
    if n > 1 {
        let square = dense::mul(field, &plain[0], &plain[0]);
        check(m.square_times_x(&packed[0]), [vec![field.zero()], square].concat());
    }
    for long in [n + 1, 2 * n, 3 * n + 4].map(|length| poly(length, rng)) {
        check(m.reduce(&ring.pack(long.clone())), long);
    }
    for (found, block) in ring.combine(&ring.row_table(&packed, n), &packed[0]).into_iter().zip(plain[0].chunks(6)) {
        let terms = block.iter().zip(&plain).map(|(c, row)| dense::scaled(field, row, c));
        check(found, terms.fold(Vec::new(), |sum, term| dense::add(field, &sum, &term)));
    }
}

#[test]
fn residues_modulo_word_primes() {
    for bits in [14, 20, 21, 25, 32, 45, 49, 50, 63] {
        for p in primes_below(1 << bits).take(1).chain(primes_from(1 << bits).take(1)).chain([u64::MAX - 58]) {
            for n in [1, 2, 4, 5, 16, 17, 24, 25, 33, 56, 57, 64, 65, 128, 150] {
                check_operations(&WordField::new(p), n, (n + bits) % 3 == 0);
            }
        }
    }
}

#[test]
fn residues_modulo_big_primes() {
    for (bits, below, degrees) in
        [(128, 159u8, &[1, 3, 4, 8, 9, 32, 41][..]), (255, 19, &[2, 32]), (1279, 1, &[3, 9]), (19937, 1, &[4])]
    {
        for &n in degrees {
            check_operations(&BigModular::new((Nat::ONE << bits) - below), n, n % 4 == 1);
        }
    }
}
