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
    let shapes = [(0, 1), (1, 9), (1, 300), (1, 1 << 62), (2, 5), (2, 40), (3, 3), (5, 2), (8, 100), (13, 20), (70, 1)];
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
