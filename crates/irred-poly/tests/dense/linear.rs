//! Linear algebra and Chinese remaindering.

use irred_arith::crt::{CrtTree, IncrementalCrt, rational_reconstruction};
use irred_arith::integer::random_bits;
use irred_arith::prime::primes_below;
use irred_arith::word::WordModulus;
use irred_arith::{Context, Int, Nat, Rational, Rng};
use irred_poly::domain::{BigModular, WordField};
use irred_poly::{Ring, matrix};

use crate::random;

#[test]
fn null_spaces_solutions_and_inverses() {
    let (rng, ctx) = (&mut Rng::with_seed(3), &Context::default());
    let field = &WordField::new(1_000_000_007);
    for (rows, rank, columns) in [(1, 1, 1), (5, 3, 9), (9, 3, 5), (20, 20, 20), (20, 19, 20), (3, 0, 3)] {
        let (left, right) = (random(field, rows * rank, rng), random(field, rank * columns, rng));
        let a = field.mat_mul(&left, &right, rows, rank, columns);
        let kernel = matrix::null_space(field, &a, rows, columns, ctx).unwrap();
        assert_eq!(kernel.len(), columns - rank);
        assert!(kernel.iter().all(|x| field.mat_mul(&a, x, rows, columns, 1) == vec![0; rows]));
        let b = field.mat_mul(&a, &random(field, 2 * columns, rng), rows, columns, 2);
        let x = matrix::solve(field, &a, rows, columns, &b, ctx).unwrap().unwrap();
        assert_eq!(field.mat_mul(&a, &x, rows, columns, 2), b);
        if rows == columns {
            let undo = |inverse: Vec<u64>| field.mat_mul(&inverse, &b, rows, rows, 2);
            assert_eq!(matrix::inverse(field, &a, rows, ctx).unwrap().map(undo), (rank == rows).then_some(x));
        }
    }
}

#[test]
fn remainders_determine_integers_and_fractions() {
    let rng = &mut Rng::with_seed(4);
    for count in [1, 2, 32, 33, 150] {
        let primes: Vec<_> = primes_below(u64::MAX).take(count).collect();
        let a = -Int::from(random_bits(64 * count - 2, rng));
        let tree = CrtTree::new(&primes);
        let residues = tree.reduce(&a);
        assert_eq!(tree.combine_symmetric(&residues), a);
        let mut incremental = IncrementalCrt::new(1);
        primes.iter().zip(residues).for_each(|(&p, r)| assert!(incremental.add(&WordModulus::new(p), &[r])));
        assert!(!incremental.add(&WordModulus::new(101), &[WordModulus::new(101).reduce_int(&a)]));
        assert_eq!(incremental.values(), [a]);

        let ring = BigModular::new(tree.modulus().clone());
        let (n, d) = (-Int::from(random_bits(32 * count - 1, rng)), random_bits(32 * count - 1, rng) + Nat::ONE);
        let image = ring.div_exact(&ring.int(&n), &d).unwrap();
        assert_eq!(
            rational_reconstruction(&image.into(), tree.modulus()),
            Some(Rational::from_parts(n, d).into_parts())
        );
    }
}
