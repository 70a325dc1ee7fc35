//! The knapsack lattice finds planted partitions.

use irred_arith::integer::{random_bits, residue};
use irred_arith::{Context, Int, Nat, Rng};
use irred_lattice::{KnapsackLattice, Thresholds};

use crate::samples::steps_of;

/// Residues whose sum over each class (the indices modulo `classes`) is below 2^`bound_bits`.
fn planted(size: usize, classes: usize, modulus: &Nat, bound_bits: usize, rng: &mut Rng) -> Vec<Nat> {
    let mut residues: Vec<Nat> = (0..size).map(|_| random_bits(700, rng) % modulus).collect();
    for class in 0..classes {
        let others: Nat = residues[class..].iter().step_by(classes).skip(1).sum();
        residues[class] = residue(&(Int::from(random_bits(bound_bits, rng) / classes) - Int::from(others)), modulus);
    }
    residues
}

fn solve(size: usize, classes: usize, bits: usize, thresholds: Thresholds, ctx: &Context) {
    let mut lattice = KnapsackLattice::with_thresholds(size, thresholds);
    let (mut rng, modulus) = (Rng::with_seed(size as u64), Nat::from(3u8).pow((bits + 50) * 12 / 19));
    for _ in 0..40 {
        let residues = planted(size, classes, &modulus, 50, &mut rng);
        lattice.feed(&residues, &modulus, 50, ctx).unwrap();
    }
    assert_eq!(lattice.rank(), classes);
    assert_eq!(lattice.classes(), (0..size).map(|i| i % classes).collect::<Vec<_>>());
}

#[test]
fn finds_planted_partitions() {
    for (size, classes, bits) in
        [(1, 1, 30), (2, 1, 30), (9, 3, 20), (33, 1, 500), (50, 7, 40), (90, 4, 200), (170, 60, 150)]
    {
        let steps = steps_of(|ctx| solve(size, classes, bits, Thresholds::default(), ctx)).1;
        assert!(steps.is_empty(), "{steps:?}");
    }
}

#[test]
fn finds_them_when_doubles_are_given_up() {
    let no_lifts = Thresholds { defect_bits: -1.0, ..Thresholds::default() };
    for (size, classes, bits) in [(9, 3, 20), (20, 1, 300), (30, 7, 40)] {
        assert_eq!(steps_of(|ctx| solve(size, classes, bits, no_lifts, ctx)).1, ["knapsack-fallback"]);
    }
}
