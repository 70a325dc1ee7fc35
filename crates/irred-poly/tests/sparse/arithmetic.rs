use irred_arith::parallel::Pool;
use irred_arith::{Context, ErrorKind, Int, Rng};
use irred_poly::Ring;
use irred_poly::domain::{Integers, WordField};
use irred_poly::sparse::Sparse;

use crate::random;

fn naive_product<R: Ring>(ring: &R, f: &Sparse<R::Elem>, g: &Sparse<R::Elem>) -> Sparse<R::Elem> {
    let (n, left, right, mut exponents, mut coeffs) = (f.nvars(), f.exponents(), g.exponents(), Vec::new(), Vec::new());
    for (i, a) in f.coeffs().iter().enumerate() {
        for (j, b) in g.coeffs().iter().enumerate() {
            exponents.extend((0..n).map(|v| left[i * n + v] + right[j * n + v]));
            coeffs.push(ring.mul(a, b));
        }
    }
    Sparse::from_terms(ring, n, &exponents, coeffs)
}

fn check_products<R: Ring>(ring: &R, sizes: &[usize]) {
    let (ctx, mut rng) = (Context::default(), Rng::with_seed(1));
    let shapes = [
        (0, 1),
        (1, 9),
        (1, 300),
        (1, 1 << 62),
        (2, 5),
        (2, 40),
        (3, 3),
        (5, 2),
        (8, 100),
        (13, 20),
        (70, 1),
        (600, 1),
    ];
    for (nvars, degree) in shapes {
        for _ in 0..12 {
            let [f, g] = [0, 1].map(|_| {
                let (terms, bits) = ([1, 2, 7, 30, 70][rng.usize(..5)], sizes[rng.usize(..sizes.len())]);
                random(ring, nvars, terms, degree, bits, &mut rng)
            });
            let product = f.mul(ring, &g, &ctx).unwrap();
            assert_eq!(product, naive_product(ring, &f, &g));
            assert_eq!(product.div_exact(ring, &g, &ctx).unwrap(), (!g.is_zero()).then_some(f));
            if g.len() > 1 && degree < 1000 {
                let spoiled = product.add(ring, &random(ring, nvars, 1, degree, 8, &mut rng));
                assert!(spoiled == product || spoiled.div_exact(ring, &g, &ctx).unwrap().is_none());
            }
        }
    }
}

#[test]
fn products_and_quotients_agree_with_naive_arithmetic() {
    check_products(&Integers, &[3, 28, 31]);
    check_products(&Integers, &[5, 61, 62, 63, 64]);
    check_products(&Integers, &[60, 120, 125, 126, 127, 200]);
    for p in [2, 32003, (1 << 61) - 1, u64::MAX - 58] {
        check_products(&WordField::new(p), &[70]);
    }
}

#[test]
fn large_products_agree_on_every_route() {
    let (ctx, mut rng) = (Context { pool: Pool::new(2), ..Context::default() }, Rng::with_seed(2));
    let field = WordField::new(65537);
    for (nvars, degree, terms) in [(1, 2000, 3000), (2, 40, 3000), (4, 8, 3000)] {
        let [f, g] = [0, 1].map(|_| random(&field, nvars, terms, degree, 20, &mut rng));
        let product = ctx.with_threads(|| f.mul(&field, &g, &ctx)).unwrap();
        let value = |f: &Sparse<u64>| (0..nvars).fold(f.clone(), |f, var| f.evaluate(&field, var, &(var as u64 + 77)));
        assert_eq!(value(&product), naive_product(&field, &value(&f), &value(&g)));
        assert_eq!(product.div_exact(&field, &g, &ctx).unwrap(), Some(f));
    }
}

#[test]
fn dense_quotients_over_the_integers_are_found_or_refuted() {
    let (ring, ctx, mut rng) = (&Integers, Context::default(), Rng::with_seed(5));
    for bits in [8, 130, 400] {
        let [f, g] = [0, 1].map(|_| random(ring, 2, 5000, 44, bits, &mut rng));
        let product = f.mul(ring, &g, &ctx).unwrap();
        assert_eq!(product.div_exact(ring, &g, &ctx).unwrap(), Some(f));
        assert_eq!(product.div_exact(ring, &g.scaled(ring, &Int::from(3)), &ctx).unwrap(), None);
        assert_eq!(product.add(ring, &Sparse::variable(ring, 2, 0)).div_exact(ring, &g, &ctx).unwrap(), None);
    }
}

#[test]
fn residues_survive_coefficients_that_their_primes_divide() {
    let (ring, ctx, mut rng) = (&Integers, Context::default(), Rng::with_seed(6));
    let primes: Vec<Int> = irred_poly::sparse::fast_primes().take(4).map(|field| field.prime().into()).collect();
    let [f, g] = [0, 1].map(|_| {
        let shape = Sparse::sum(
            ring,
            4,
            (0..4).map(|var| Sparse::variable(ring, 4, var)).chain([Sparse::one(ring, 4)]).collect(),
        );
        let mut coefficient = |_: &Int| {
            (Int::from(irred_arith::integer::random_bits(500, &mut rng)) - (Int::ONE << 499)) * &primes[rng.usize(..4)]
        };
        shape.pow(ring, 6, &ctx).unwrap().map(ring, &mut coefficient)
    });
    let product = f.mul(ring, &g, &ctx).unwrap();
    assert_eq!(product, naive_product(ring, &f, &g));
    assert_eq!(product.div_exact(ring, &g, &ctx).unwrap(), Some(f));
    assert_eq!(product.div_exact(ring, &g.scaled(ring, &Int::from(1009)), &ctx).unwrap(), None);
    // Equal to the product modulo the first primes.
    let spoiled = product.add(ring, &Sparse::constant(ring, 4, primes.iter().product()));
    assert_eq!(spoiled.div_exact(ring, &g, &ctx).unwrap(), None);
}

#[test]
fn high_powers_follow_their_recurrence() {
    fn check<R: Ring>(ring: &R, bits: usize) {
        let (ctx, mut rng) = (Context::default(), Rng::with_seed(7));
        for (nvars, terms, degree, stride) in [(2, 3, 1, 1), (2, 4, 2, 5), (3, 4, 1, 1), (1, 3, 4, 2), (4, 3, 50, 1)] {
            let f = random(ring, nvars, terms, degree, bits, &mut rng).map_exponents(|_, e| stride * e + 1);
            let power = (0..40).fold(Sparse::one(ring, nvars), |power, _| power.mul(ring, &f, &ctx).unwrap());
            assert_eq!(f.pow(ring, 40, &ctx).unwrap(), power);
        }
    }
    check(&Integers, 9);
    [41, 65537].into_iter().for_each(|p| check(&WordField::new(p), 30));
}

#[test]
fn passes_over_wide_monomials_agree_with_narrow_ones() {
    let (field, ctx, mut rng) = (&WordField::new(101), Context::default(), Rng::with_seed(8));
    let (narrow, targets) = (random(field, 4, 300, 6, 9, &mut rng), [3, 400, 401, 899]);
    let widen = |f: &Sparse<u64>| f.rename(field, 900, &targets);
    let wide = widen(&narrow);
    assert_eq!(
        (targets.map(|var| wide.degrees()[var]).to_vec(), wide.total_degree()),
        (narrow.degrees(), narrow.total_degree())
    );
    assert_eq!(wide.map_exponents(|_, e| 9 * e), widen(&narrow.map_exponents(|_, e| 9 * e)));
    let (point, mut values) =
        ((0..900).map(|_| rng.u64(..101)).collect::<Vec<_>>(), [0; 2].map(|_| vec![1; wide.len()]));
    wide.mul_monomials(field, &point, &mut values[0]);
    narrow.mul_monomials(field, &targets.map(|var| point[var]), &mut values[1]);
    assert_eq!(values[0], values[1]);
    assert!(!wide.is_homogeneous() && wide.homogenized(field, 0).is_homogeneous());
    let moved = narrow.translated(field, &[1, 3], false, &ctx).unwrap();
    assert_eq!(
        moved.evaluate(field, 1, &7).evaluate(field, 3, &2),
        narrow.evaluate(field, 1, &8).evaluate(field, 3, &3)
    );
    assert_eq!(moved.translated(field, &[3, 1], true, &ctx).unwrap(), narrow);
}

#[test]
fn powers_are_repeated_products() {
    fn check<R: Ring>(ring: &R) {
        let (ctx, mut rng) = (Context::default(), Rng::with_seed(3));
        for (nvars, terms) in [(1, 0), (2, 1), (3, 2), (1, 5), (3, 4)] {
            let (f, mut power) = (random(ring, nvars, terms, 4, 5, &mut rng), Sparse::one(ring, nvars));
            for exponent in 0..12 {
                assert_eq!(f.pow(ring, exponent, &ctx).unwrap(), power);
                power = naive_product(ring, &power, &f);
            }
        }
    }
    check(&Integers);
    [2, 5, 101].into_iter().for_each(|p| check(&WordField::new(p)));
}

#[test]
fn what_is_too_large_gets_a_limit_error() {
    let (ring, ctx) = (&Integers, Context { max_memory: 1 << 20, ..Context::default() });
    let (x, one) = (Sparse::variable(ring, 2, 0), Sparse::one(ring, 2));
    let high = x.pow(ring, 1 << 63, &ctx).unwrap();
    let refused = [
        high.mul(ring, &high, &ctx).err(),
        high.pow(ring, 2, &ctx).err(),
        x.add(ring, &one).pow(ring, 100_000, &ctx).err(),
        Sparse::constant(ring, 2, Int::from(2)).pow(ring, 1 << 40, &ctx).err(),
        high.sub(ring, &one).div_exact(ring, &x.sub(ring, &one), &ctx).err(),
    ];
    assert!(refused.iter().all(|error| error.as_ref().is_some_and(|error| error.kind() == ErrorKind::Limit)));

    let field = &WordField::new(2);
    let sum = Sparse::variable(field, 2, 0).add(field, &Sparse::variable(field, 2, 1));
    assert_eq!(sum.pow(field, (1 << 40) + 1, &ctx).unwrap().len(), 4);
}

#[test]
fn changes_of_form_come_back() {
    let (ring, mut rng) = (&Integers, Rng::with_seed(4));
    let f = random(ring, 4, 40, 70_000, 10, &mut rng);
    assert_eq!(f.rename(ring, 9, &[8, 0, 5, 2]).rename(ring, 4, &[1, 9, 3, 9, 9, 2, 9, 9, 0]), f);
    assert_eq!(Sparse::from_coefficients_in(ring, 4, 2, f.coefficients_in(2)), f);
    let small = random(ring, 4, 40, 3, 10, &mut rng);
    assert_eq!(small.add(ring, &f).sub(ring, &f), small);
    assert_eq!(Sparse::from_kronecker(ring, &[4, 5, 4, 6], small.to_kronecker(ring, &[4, 5, 4, 6])), small);
}
