//! Finite fields, and the representations of polynomials over them, against plain arithmetic.

use irred_arith::prime::{primes_below, primes_from};
use irred_arith::{Context, Int, Nat, Rng};
use irred_poly::domain::{AnyFiniteField, Extension, WordField};
use irred_poly::representation::{Composition, Poly, ResidueRing};
use irred_poly::{FiniteField, Ring, dense, with_finite_field};

/// Uniform coefficients, or all of the size (p - 1) / 2 that makes sums of products largest.
fn sample<F: FiniteField>(field: &F, length: usize, extreme: bool, rng: &mut Rng) -> Vec<F::Elem> {
    let half = field.int(&(field.characteristic() >> 1).into());
    dense::trimmed(field, (0..length).map(|_| if extreme { half.clone() } else { field.random(rng) }).collect())
}

/// Compares each operation modulo a polynomial of this degree with its plain definition.
fn compare_at<F: FiniteField>(field: &F, n: usize, extreme: bool) {
    let (ring, ctx) = (field.polynomials(n), Context::default());
    let (rng, p) = (&mut Rng::with_seed(n as u64), field.characteristic());
    let mut f = sample(field, n, extreme, rng);
    f.resize(n, field.zero());
    f.push(field.one());
    let [a, b, long] = [n, n, 5 * n / 2].map(|length| sample(field, length, extreme, rng));
    let c = if extreme { dense::sub(field, &[], &b) } else { sample(field, n, false, rng) };
    let [pf, pa, pb, pc, plong] = [&f, &a, &b, &c, &long].map(|poly| ring.pack(poly.clone()));
    let (m, divisor) = (ring.modulus(&pf), dense::Divisor::new(field, &f, 2 * n));
    let times = |a: &[F::Elem], b: &[F::Elem]| divisor.rem(field, &dense::mul(field, a, b));
    let same = |what: &str, found: Poly, expected: Vec<F::Elem>| {
        assert!(found == ring.pack(expected), "{what} at degree {n} in characteristic {p}");
    };
    let prepared = [&pb, &pc, &pb].map(|poly| m.multiplier(poly));
    let (ab, ac) = (times(&a, &b), times(&a, &c));
    assert_eq!(ring.unpack(&pa), a);
    same("reduce", m.reduce(&plong), divisor.rem(field, &long));
    same("mul_mod", m.mul(&pa, &pb), ab.clone());
    same("square", m.square(&pa), times(&a, &a.clone()));
    same("mul_by", m.mul_by(&pa, &prepared[0]), ab.clone());
    same("difference", m.mul_by_difference(&pa, &prepared[0], &prepared[1]), dense::sub(field, &ab, &ac));
    let sum = m.sum_of_products(&[pa.clone(), pc.clone(), pa.clone()], &prepared);
    same("sum", sum, dense::add(field, &dense::add(field, &ab, &ab), &times(&c, &c)));
    same("quotient", ring.div_exact(&ring.pack(dense::mul(field, &a, &f)), &pf), a.clone());
    if !a.is_empty() {
        assert_eq!(
            ring.unpack(&ring.resultant(&pf, &pa, &ctx).unwrap()),
            dense::trimmed(field, vec![dense::resultant(field, &f, &a, &ctx).unwrap()])
        );
    }
    same("derivative", ring.derivative(&plong), dense::derivative(field, &long));
    same("chunks", ring.concat(&ring.chunks(&plong, n), n), long.clone());
    let common = sample(field, n / 3 + 1, false, rng);
    let [u, v] = [n / 2 + 1, n / 5 + 1].map(|length| dense::mul(field, &common, &sample(field, length, false, rng)));
    let expected = dense::gcd(field, &u, &v, &ctx).unwrap();
    same("gcd", ring.gcd(&ring.pack(u), &ring.pack(v), &ctx).unwrap(), expected);
    if n <= 300 {
        let step = |sum: Vec<F::Elem>, c: &F::Elem| dense::add(field, &times(&sum, &b), std::slice::from_ref(c));
        let residues = ResidueRing::new(&*ring, &pf, &ctx).unwrap();
        let composition = Composition::new(&residues, &pb, 3).unwrap();
        same("composition", composition.apply(&residues, &pa).unwrap(), a.iter().rfold(Vec::new(), step));
    }
}

fn compare<F: FiniteField>(field: &F, degrees: &[usize]) {
    for (&n, extreme) in degrees.iter().flat_map(|n| [(n, false), (n, true)]) {
        compare_at(field, n, extreme);
    }
}

#[test]
fn packed_representations_agree_with_plain_arithmetic() {
    let limit = [primes_below(1 << 13).next(), primes_from(1 << 13).next()].map(Option::unwrap);
    for p in [2, 3, 17, 173, 179, 1021].into_iter().chain(limit) {
        compare(&WordField::new(p), &[1, 2, 15, 16, 17, 63, 64, 65, 94, 95, 96, 128, 129, 200, 1030]);
    }
    compare(&WordField::new(2), &[191, 192, 193, 256, 257, 384, 385, 3071, 3072, 3073, 3136]);
    // Where one, two and three primes of the transform are just enough, and where the lanes give up.
    for (p, n) in [(3, 3840), (17, 60), (17, 61), (223, 4149), (223, 4150), (883, 8191), (3, 8192), (2, 4200)] {
        compare(&WordField::new(p), &[n]);
    }
}

fn check_axioms<F: FiniteField>(field: &F) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..8 {
        let [a, b, c] = [(); 3].map(|()| field.random(&mut rng));
        assert_eq!(field.mul(&a, &b), field.mul(&b, &a));
        assert_eq!(field.mul(&field.mul(&a, &b), &c), field.mul(&a, &field.mul(&b, &c)));
        assert_eq!(field.mul(&a, &field.add(&b, &c)), field.add(&field.mul(&a, &b), &field.mul(&a, &c)));
        assert_eq!(field.add(&field.sub(&a, &b), &b), a);
        assert_eq!(field.inv(&a).map(|inverse| field.mul(&a, &inverse)), (!field.is_zero(&a)).then(|| field.one()));
        assert_eq!(field.pow(&field.pth_root(&a), &field.characteristic()), a);
        for j in [1, field.degree() / 2, field.degree() * 2 / 3].into_iter().filter(|j| (1..field.degree()).contains(j))
        {
            let power = field.pow(&a, &field.characteristic().pow(j));
            assert_eq!(field.frobenius(&[a.clone(), field.one()], j), [power, field.one()]);
        }
        assert_eq!(field.element(&field.coordinates(&a)), a);
    }
    let [a, b] = [20, 37].map(|length| sample(field, length, false, &mut rng));
    let mut product = vec![field.zero(); a.len() + b.len() - 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        field.add_assign(&mut product[i + j], &field.mul(&a[i], &b[j]));
    }
    assert_eq!(field.convolve(&a, &b), product);
    assert_eq!(field.dot(&a.iter().rev().cloned().collect::<Vec<_>>(), &b), product[a.len() - 1]);
    compare(field, &[1, 3, 12, 30]);
}

fn binary_polynomial(exponents: &[usize]) -> Vec<Int> {
    (0..=exponents[0]).map(|e| Int::from(e == 0 || exponents.contains(&e))).collect()
}

const BINARY: [&[usize]; 8] =
    [&[2, 1], &[8, 4, 3, 1], &[63, 62], &[64, 4, 3, 1], &[65, 47], &[127, 126], &[128, 7, 2, 1], &[233, 159]];

#[test]
fn every_kind_of_field_obeys_the_axioms() {
    let (two, large) = (Nat::from(2u8), (Nat::ONE << 127) - Nat::ONE);
    let odd: [(Nat, &[i32]); 6] = [
        (7u8.into(), &[]),
        (large.clone(), &[]),
        (3u8.into(), &[1, 0, 1]),
        (5u8.into(), &[4, 4, 0, 0, 0, 1]),
        (((1u64 << 61) - 1).into(), &[1, 0, 1]),
        (large, &[1, 0, 1]),
    ];
    let odd = odd.map(|(p, defining)| AnyFiniteField::new(&p, &defining.iter().map(|&c| c.into()).collect::<Vec<_>>()));
    for any in BINARY.map(|exponents| AnyFiniteField::new(&two, &binary_polynomial(exponents))).into_iter().chain(odd) {
        with_finite_field!(any, field => check_axioms(field));
    }
}

#[test]
fn extensions_of_every_degree_obey_the_axioms() {
    let artin_schreier = [3u64, 5, 17, 53].map(|p| (p, [vec![-1, -1], vec![0; p as usize - 2], vec![1]].concat()));
    let binomials = [(251, 2, 1), (37, 3, -2), (13, 4, -2), (65537, 32, -3), (u64::MAX - 58, 32, -2)]
        .map(|(p, k, c)| (p, [vec![c], vec![0; k - 1], vec![1]].concat()));
    let tabled =
        [(3, vec![2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1]), (2, vec![1, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])];
    for (p, defining) in artin_schreier.into_iter().chain(binomials).chain(tabled) {
        let defining: Vec<_> = defining.into_iter().map(Int::from).collect();
        with_finite_field!(AnyFiniteField::new(&p.into(), &defining), field => check_axioms(field));
    }
}

#[test]
fn packed_binary_fields_multiply_as_plain_extensions_do() {
    let (base, mut rng) = (WordField::new(2), Rng::with_seed(4));
    for defining in BINARY.map(binary_polynomial) {
        let plain = Extension::new(base, defining.iter().map(|c| base.int(c)).collect());
        let [a, b] = [(); 2].map(|()| plain.random(&mut rng));
        let found = with_finite_field!(AnyFiniteField::new(&2u8.into(), &defining), field => {
            let [a, b] = [&a, &b].map(|c| field.element(&plain.coordinates(c)));
            field.coordinates(&field.mul(&a, &b))
        });
        assert_eq!(found, plain.coordinates(&plain.mul(&a, &b)));
    }
}
