use std::sync::Arc;

use irred_arith::{Context, ErrorKind, Event, Int, Nat, Result, Rng};
use irred_poly::domain::{AnyFiniteField, CompactField, Embedding, ErasedField, Integers, NumberField, WordField};
use irred_poly::sparse::{
    self, GcdMethod, GcdRing, GcdSplit, Sparse, gcd, gcd_cofactors_by, resultant, split_unit, squarefree,
};
use irred_poly::{FiniteField, Ring};

use crate::random;

/// Z with Euclid's algorithm for its gcds.
#[derive(Clone, Debug)]
struct Slow;

impl Ring for Slow {
    type Elem = Int;
    fn zero(&self) -> Int {
        Int::ZERO
    }
    fn one(&self) -> Int {
        Int::ONE
    }
    fn int(&self, n: &Int) -> Int {
        n.clone()
    }
    fn characteristic(&self) -> Nat {
        Nat::ZERO
    }
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        a + b
    }
    fn sub(&self, a: &Int, b: &Int) -> Int {
        a - b
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        a * b
    }
    fn inv(&self, a: &Int) -> Option<Int> {
        Integers.inv(a)
    }
    fn div_exact(&self, a: &Int, b: &Int) -> Option<Int> {
        Integers.div_exact(a, b)
    }
}

impl GcdRing for Slow {
    fn unit_part(&self, coeffs: &[Int]) -> Int {
        Integers.unit_part(coeffs)
    }
    fn scalar_gcd(&self, a: &Int, b: &Int) -> Int {
        Integers.scalar_gcd(a, b)
    }
    fn divide_all(&self, coeffs: &mut [Int], divisor: &Int) {
        Integers.divide_all(coeffs, divisor);
    }
    fn gcd_of_primitive(&self, pair: [&Sparse<Int>; 2], _: GcdMethod, ctx: &Context) -> Result<GcdSplit<Int>> {
        sparse::gcd_by_subresultants(self, pair, ctx)
    }
}

type Maker<'a, E> = &'a dyn Fn(usize, usize, u64, &mut Rng) -> Sparse<E>;

fn check_gcds<R: GcdRing>(ring: &R, make: Maker<'_, R::Elem>) {
    let mut rng = Rng::with_seed(2);
    for seed in 0..90 {
        let explainer = Arc::new(|event: Event<'_>| assert!(!matches!(event, Event::Note { step: "euclid", .. })));
        let ctx = Context { seed, explainer: Some(explainer), ..Context::default() };
        let (nvars, degree) = [(1, 6), (2, 4), (3, 2), (4, 3), (7, 3)][seed as usize % 5];
        let [a, b, c] = [0; 3].map(|_| make(nvars, rng.usize(1..9), degree, &mut rng));
        let content = make(nvars, 3, 1, &mut rng).evaluate(ring, rng.usize(..nvars), &ring.one());
        let times = |f: &Sparse<R::Elem>, g: &Sparse<R::Elem>| f.mul(ring, g, &ctx).unwrap();
        let c = if seed % 3 == 0 { times(&c, &content) } else { c };
        // a and a b + 1 are coprime.
        let b = times(&a, &b).add(ring, &Sparse::one(ring, nvars));
        let (f, g) = (times(&a, &c), times(&b, &c));
        for method in
            [GcdMethod::Auto, GcdMethod::Zippel, GcdMethod::Brown].into_iter().take(if nvars > 4 { 2 } else { 3 })
        {
            let (f, g) = if rng.bool() { (&f, &g) } else { (&g, &f) };
            let [common, f_rest, g_rest] = gcd_cofactors_by(ring, f, g, method, &ctx).unwrap();
            assert_eq!(common, gcd(ring, &c, &Sparse::zero(nvars), &ctx).unwrap(), "seed {seed}, {method:?}");
            assert_eq!((&times(&common, &f_rest), &times(&common, &g_rest)), (f, g));
        }
    }
}

fn check_squarefree<R: GcdRing>(ring: &R, make: Maker<'_, R::Elem>) {
    let (ctx, mut rng) = (Context::default(), Rng::with_seed(3));
    for round in 0..40 {
        let nvars = 1 + round % 3;
        let mut f = Sparse::one(ring, nvars);
        for _ in 0..3 {
            let stride = [1, 1, 2, 3][rng.usize(..4)];
            let piece = make(nvars, 3, 2, &mut rng).map_exponents(|var, e| if var == 0 { e * stride } else { e });
            f = f.mul(ring, &piece.pow(ring, rng.u64(1..6), &ctx).unwrap(), &ctx).unwrap();
        }
        let result = squarefree(ring, &f, &ctx).unwrap();
        let (mut product, mut radical) = (Sparse::constant(ring, nvars, result.unit), Sparse::one(ring, nvars));
        assert!(result.factors.is_sorted_by(|a, b| a.1 < b.1));
        for (part, multiplicity) in &result.factors {
            assert!(!part.is_constant() && ring.is_one(&split_unit(ring, part).0));
            product = product.mul(ring, &part.pow(ring, *multiplicity as u64, &ctx).unwrap(), &ctx).unwrap();
            radical = radical.mul(ring, part, &ctx).unwrap();
        }
        assert_eq!(product, f);
        let all = (0..nvars).map(|var| radical.derivative(ring, var)).chain([radical.clone()]).collect();
        assert!(sparse::gcd_many(ring, nvars, all, &ctx).unwrap().is_constant());
    }
}

#[test]
fn gcds_and_square_free_parts_over_the_integers() {
    for bits in [3, 120] {
        check_gcds(&Integers, &|nvars, terms, degree, rng| random(&Integers, nvars, terms, degree, bits, rng));
    }
    check_squarefree(&Integers, &|nvars, terms, degree, rng| random(&Integers, nvars, terms, degree, 5, rng));
}

#[test]
fn gcds_and_square_free_parts_over_prime_fields() {
    for field in [2, 3, 4099, (1 << 61) - 1].map(WordField::new) {
        let make = |nvars, terms, degree, rng: &mut Rng| random(&field, nvars, terms, degree, 64, rng);
        check_gcds(&field, &make);
        check_squarefree(&field, &make);
    }
}

#[test]
fn gcds_and_square_free_parts_over_extensions() {
    for (p, degree) in [(2, 2), (3, 2)] {
        let field: CompactField =
            Embedding::new(&WordField::new(p), degree, &Context::default()).unwrap().target().clone();
        let make = |nvars, terms, degree, rng: &mut Rng| {
            random(&Integers, nvars, terms, degree, 9, rng).map(&field, |_| field.random(rng))
        };
        check_gcds(&field, &make);
        check_squarefree(&field, &make);
    }
}

#[test]
fn erased_fields_compute_as_their_originals() {
    let (large, mut rng) = ((Nat::ONE << 89) - 1u8, Rng::with_seed(6));
    let binary: Vec<i32> = (0..=127).map(|i| i32::from([0, 1, 127].contains(&i))).collect();
    let fields =
        [(7u8.into(), vec![]), (large.clone(), vec![]), (large, vec![1, 0, 1]), (7u8.into(), vec![2, 0, 0, 1])];
    for (p, defining) in fields.into_iter().chain([(2u8.into(), binary)]) {
        let any = AnyFiniteField::new(&p, &defining.into_iter().map(Int::from).collect::<Vec<_>>());
        irred_poly::with_finite_field!(any, field => {
            let erased = ErasedField::isomorphic_to(field);
            let copy = |a: &[_]| a.iter().map(|c| erased.element(&field.coordinates(c))).collect::<Vec<_>>();
            let [a, b] = [0; 2].map(|_| (0..5).map(|_| field.random(&mut rng)).chain([field.zero(), field.one()]).collect());
            let (a, b): (Vec<_>, Vec<_>) = (a, b);
            assert_eq!(erased.convolve(&copy(&a), &copy(&b)), copy(&field.convolve(&a, &b)));
            assert_eq!([erased.dot(&copy(&a), &copy(&b))], copy(&[field.dot(&a, &b)])[..]);
            assert_eq!(copy(&a)[5..], [erased.zero(), erased.one()]);
        });
    }
}

#[test]
fn gcds_and_square_free_parts_over_number_fields() {
    for defining in [&[0, 1][..], &[1, 0, 1], &[-2, 0, 0, 1]] {
        let field = NumberField::new(&defining.iter().map(|&c| Int::from(c)).collect::<Vec<_>>());
        let make = |nvars, terms, degree, rng: &mut Rng| {
            let shape = random(&Integers, nvars, terms, degree, 9, rng);
            shape.map(&field, |_| field.element([0; 3].map(|_| rng.i8(-99..99).into()).to_vec(), rng.u8(1..3).into()))
        };
        check_gcds(&field, &make);
        if defining.len() == 3 {
            check_squarefree(&field, &make);
        }
    }
}

#[test]
fn euclid_agrees_with_interpolation() {
    let (ctx, mut rng) = (Context::default(), Rng::with_seed(4));
    for round in 0..40 {
        let [a, b, c] = [0; 3].map(|_| random(&Integers, 1 + round % 3, 4, 2, 4, &mut rng));
        let [f, g] = [a, b].map(|f| f.mul(&Integers, &c, &ctx).unwrap());
        assert_eq!(gcd(&Slow, &f, &g, &ctx), gcd(&Integers, &f, &g, &ctx));
    }
}

#[test]
fn coefficients_that_the_first_primes_divide() {
    let ctx = Context::default();
    let primes: Int = irred_poly::integral::image_primes().take(3).map(|field| Int::from(field.prime())).product();
    let poly = |coeffs: [&Int; 3]| {
        Sparse::from_terms(&Integers, 3, &[1, 1, 0, 0, 1, 2, 0, 0, 0], coeffs.map(Int::clone).to_vec())
    };
    let one = &Int::ONE;
    for common in [poly([&primes, one, one]), poly([one, &primes, one]), poly([&primes, &primes, one])] {
        let [f, g] =
            [one, &(&primes + 1)].map(|c| poly([one, &Int::from(2), c]).mul(&Integers, &common, &ctx).unwrap());
        assert_eq!(gcd(&Integers, &f, &g, &ctx).unwrap(), common);
    }
}

#[test]
fn huge_degrees_stay_sparse_or_are_refused() {
    let (ctx, e) = (Context::default(), 1 << 60);
    let poly = |exponents: &[u64]| Sparse::from_terms(&Integers, 2, exponents, vec![Int::ONE; exponents.len() / 2]);
    assert_eq!(squarefree(&Integers, &poly(&[e, 2, 1, 1, 0, 0]), &ctx).unwrap().factors.len(), 1);
    let error = gcd(&Integers, &poly(&[e, 0, 1, 0, 0, 0]), &poly(&[e, 0, 3, 0, 0, 0]), &ctx).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn resultants_are_products_over_the_roots() {
    let (ctx, mut rng, x) = (Context::default(), Rng::with_seed(5), Sparse::variable(&Integers, 3, 1));
    let times = |f: Sparse<Int>, g: &Sparse<Int>| f.mul(&Integers, g, &ctx).unwrap();
    for round in 0..40 {
        let g = random(&Integers, 3, 3, 1 + round % 5, 3, &mut rng);
        let (mut f, mut expected) = (Sparse::one(&Integers, 3), Sparse::one(&Integers, 3));
        for _ in 0..rng.usize(1..5) {
            let root = random(&Integers, 3, 2, 1, 2, &mut rng).evaluate(&Integers, 1, &Int::ONE);
            let terms = g.coefficients_in(1).into_iter().map(|(e, c)| times(c, &root.pow(&Integers, e, &ctx).unwrap()));
            expected = times(expected, &Sparse::sum(&Integers, 3, terms.collect()));
            f = times(f, &x.sub(&Integers, &root));
        }
        assert_eq!(resultant(&Integers, &f, &g, 1, &ctx).unwrap(), expected);
        let swapped = if f.degree(1) * g.degree(1) % 2 == 1 { expected.neg(&Integers) } else { expected };
        assert_eq!(resultant(&Integers, &g, &f, 1, &ctx).unwrap(), swapped);
    }
}

/// Few terms of high degree leave gaps in the subresultant sequence, and neither leading coefficient is a unit.
#[test]
fn resultants_with_gaps_agree_with_those_of_their_values() {
    let (ctx, mut rng, point) = (Context::default(), Rng::with_seed(6), Int::from(1009));
    for round in 0..200 {
        let [f, g] = [0, 1].map(|_| random(&Integers, 2, 2 + round % 3, 9, 3, &mut rng));
        let value = |h: &Sparse<Int>| h.evaluate(&Integers, 1, &point).to_dense(&Integers, 0);
        let expected = irred_poly::integral::resultant(&value(&f), &value(&g), &ctx).unwrap();
        let found = resultant(&Integers, &f, &g, 0, &ctx).unwrap().evaluate(&Integers, 1, &point);
        assert_eq!(found, Sparse::constant(&Integers, 2, expected), "round {round}");
    }
}

/// The gcd of a c and (a b + 1) c, by the step `route`, for each place of the long operand among a, b and c.
fn check_route<R: GcdRing>(ring: &R, make: &dyn Fn(usize, &mut Rng) -> Sparse<R::Elem>, route: &'static str) {
    let mut rng = Rng::with_seed(9);
    for lengths in [[12, 2, 30], [3, 2, 150], [90, 1, 14]] {
        let steps = Arc::new(std::sync::Mutex::new(Vec::new()));
        let sink = steps.clone();
        let explainer = Arc::new(move |event: Event<'_>| {
            if let Event::Note { step, .. } = event {
                sink.lock().unwrap().push(step);
            }
        });
        let ctx = Context { explainer: Some(explainer), ..Context::default() };
        let [a, b, c] = lengths.map(|terms| make(terms, &mut rng));
        let b = a.mul(ring, &b, &ctx).unwrap().add(ring, &Sparse::one(ring, c.nvars()));
        let [f, g] = [a, b].map(|f| f.mul(ring, &c, &ctx).unwrap());
        for (f, g) in [(&f, &g), (&g, &f)] {
            let [common, f_rest, g_rest] = gcd_cofactors_by(ring, f, g, GcdMethod::Auto, &ctx).unwrap();
            assert_eq!(common, gcd(ring, &c, &Sparse::zero(c.nvars()), &ctx).unwrap());
            assert_eq!([f_rest, g_rest].map(|rest| rest.mul(ring, &common, &ctx).unwrap()), [f.clone(), g.clone()]);
        }
        let steps = steps.lock().unwrap();
        assert!(steps.contains(&route) && !steps.contains(&"euclid"), "{lengths:?}: {steps:?}");
    }
}

#[test]
fn long_sparse_operands_race_the_gcd_against_the_cofactors() {
    for (nvars, degree, bits) in [(5, 20, 10), (9, 6, 150), (24, 2, 30)] {
        check_route(&Integers, &|terms, rng| random(&Integers, nvars, terms, degree, bits, rng), "ben-or-tiwari");
    }
    for field in [2, 5, 1_000_003, (1 << 61) - 1].map(WordField::new) {
        let make =
            |terms, rng: &mut Rng| random(&Integers, 6, terms, 9, 64, rng).map(&field, |_| rng.u64(1..field.prime()));
        check_route(&field, &make, "ben-or-tiwari");
    }
}

#[test]
fn two_variables_of_high_degree_are_interpolated_without_a_matrix() {
    let (ctx, field, mut rng) = (Context::default(), WordField::new(1_000_003), Rng::with_seed(10));
    let mut make = |degree| {
        let [low, high] = [0; 2].map(|_| (0..=degree).map(|_| rng.u64(1..1_000_003)).collect::<Vec<_>>());
        Sparse::from_kronecker(&field, &[3, degree as u64 + 1], [low, high, vec![1]].concat())
    };
    let [a, b, c] = [500, 500, 450].map(&mut make);
    let [f, g] = [a, b].map(|f| f.mul(&field, &c, &ctx).unwrap());
    assert_eq!(gcd(&field, &f, &g, &ctx).unwrap(), c);
}
