//! The knapsack lattice finds planted partitions, and its record holds exactly.

use irred_arith::integer::{random_bits, residue};
use irred_arith::{Context, Int, Nat, Rng};
use irred_lattice::{Gradual, Move, Settings, reduce};

/// Residues whose sum over each class (the indices modulo `classes`) is below 2^`bound_bits`.
fn planted(size: usize, classes: usize, modulus: &Nat, bound_bits: usize, rng: &mut Rng) -> Vec<Nat> {
    let mut residues: Vec<Nat> = (0..size).map(|_| random_bits(700, rng) % modulus).collect();
    for class in 0..classes {
        let others: Nat = residues[class..].iter().step_by(classes).skip(1).sum();
        residues[class] = residue(&(Int::from(random_bits(bound_bits, rng) / classes) - Int::from(others)), modulus);
    }
    residues
}

fn solve(mut lattice: Gradual, size: usize, classes: usize, bits: usize) -> Gradual {
    let (mut rng, modulus) = (Rng::with_seed(size as u64), Nat::from(3u8).pow((bits + 50) * 12 / 19));
    for _ in 0..40 {
        let residues = planted(size, classes, &modulus, 50, &mut rng);
        lattice.feed(&residues, &modulus, 50, &Context::default()).unwrap();
    }
    assert_eq!(lattice.rank(), classes);
    assert_eq!(lattice.classes(), (0..size).map(|i| i % classes).collect::<Vec<_>>());
    lattice
}

#[test]
fn finds_planted_partitions() {
    for (size, classes, bits) in [(1, 1, 30), (2, 1, 30), (9, 3, 20), (33, 1, 500), (50, 7, 40), (90, 4, 200)] {
        solve(Gradual::new(size), size, classes, bits);
    }
}

#[test]
fn recorded_removals_are_exactly_justified() {
    let lattice = solve(Gradual::recording(14), 14, 2, 12);
    let mut removals = 0;
    for step in lattice.record() {
        let Move::Removal { basis, shifts, kept } = step else { continue };
        let top = *shifts.iter().max().unwrap();
        let scale = |j: usize| top - j.checked_sub(14).map_or(0, |k| shifts[k]);
        let rows = basis.iter().map(|row| row.iter().enumerate().map(|(j, x)| x << scale(j)).collect()).collect();
        let bound = Some((Int::from(14 + shifts.len()) << (2 * top)).into());
        let settings = Settings { bound, exact: true, ..Settings::default() };
        assert!(reduce(rows, &settings, &Context::default()).unwrap().basis.len() <= *kept);
        removals += 1;
    }
    assert!(removals > 0);
}
