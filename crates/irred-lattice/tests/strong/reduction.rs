//! BKZ, HKZ and kernels.

use std::sync::Arc;
use std::time::{Duration, Instant};

use irred_arith::integer::Abs;
use irred_arith::parallel::Pool;
use irred_arith::{Context, Event, Int, Nat, Rational, Rng};
use irred_lattice::{
    BkzEnd, BkzSettings, Reduced, Settings, bkz, coordinates, hkz, is_reduced, is_reduced_gram, kernel, profile,
    root_hermite_factor, slope,
};

use crate::oracle::*;

fn with_transform() -> Settings {
    Settings { transform: true, ..Settings::default() }
}

fn tours(block: usize, tours: usize) -> BkzSettings {
    BkzSettings { block, tours: Some(tours), goal: None }
}

fn q_ary(size: usize, rng: &mut Rng) -> Rows {
    matrix(size, size, |i, j| match (i < size / 2, j < size / 2) {
        (true, _) => Int::from(i == j) * 1021,
        (false, true) => rng.u32(..1021).into(),
        (false, false) => Int::from(i == j),
    })
}

/// Checks the transform, and returns the rows that are not zero.
fn checked(rows: &Rows, is_gram: bool, reduced: Reduced) -> Rows {
    let transform = reduced.transform.unwrap();
    // A square integer matrix is unimodular if its rows generate Z^n.
    assert!(gram(&basis(&transform)) == matrix(rows.len(), rows.len(), |i, j| Int::from(i == j)));
    let mut basis = product(&transform, rows);
    assert_eq!(reduced.basis, if is_gram { gram(&basis) } else { basis.clone() });
    let is_reduced = if is_gram { is_reduced_gram } else { is_reduced };
    assert!(is_reduced(&reduced.basis, &Settings::default(), &Context::default()).unwrap());
    basis.retain(|row| !row.iter().all(Int::is_zero));
    basis
}

/// Whether no vector of the rows from `first` on, projected, is shorter than `factor` times that row's squared length.
fn leads(basis: &[Vec<Int>], gso: &Gso, first: usize, factor: &Rational) -> bool {
    let bound = &gso.squares[first] * factor - Rational::from_parts(Int::ONE, Nat::ONE << 2000);
    gso.within(first, &vec![Rational::ZERO; basis[0].len()], &bound).len() == 1
}

#[test]
fn hkz_has_a_shortest_vector_in_every_projection() {
    let (rng, ctx) = (&mut Rng::with_seed(1), Context::default());
    let sizes = |kind| if kind == 1 { [2, 12, 18] } else { [1, 4, if kind < 5 { 10 } else { 6 }] };
    for (kind, size) in (0..KINDS).flat_map(|kind| sizes(kind).map(|size| (kind, size))) {
        let (rows, is_gram) = (sample(kind, size, rng), rng.bool());
        let reduced = hkz(if is_gram { gram(&rows) } else { rows.clone() }, is_gram, &with_transform(), &ctx).unwrap();
        let basis = checked(&rows, is_gram, reduced);
        let gso = Gso::new(&basis);
        assert!(gso.mu.iter().flatten().all(|mu| mu.clone().abs() * Nat::from(2u8) <= Rational::ONE));
        assert!((0..basis.len()).all(|first| leads(&basis, &gso, first, &Rational::ONE)), "{kind} {size}");
    }
}

#[test]
fn small_blocks_end_reduced() {
    let (rng, ctx) = (&mut Rng::with_seed(2), Context::default());
    let factor = Rational::from_parts(98.into(), 100u8.into());
    for (kind, block) in (0..KINDS).flat_map(|kind| [2, 6, 99].map(|block| (kind, block))) {
        let (rows, is_gram) = (sample(kind, if kind < 5 { 14 } else { 6 }, rng), rng.bool());
        let (input, plan) =
            (if is_gram { gram(&rows) } else { rows.clone() }, BkzSettings { tours: None, ..tours(block, 0) });
        let basis = checked(&rows, is_gram, bkz(input, is_gram, plan, &with_transform(), &ctx).unwrap().reduced);
        for first in 0..basis.len() {
            let rows = &basis[..basis.len().min(first + block)];
            assert!(leads(rows, &Gso::new(rows), first, &factor), "{kind} {block} {first}");
        }
    }
    assert!(
        bkz(Vec::new(), false, tours(1, 1), &Settings::default(), &ctx).unwrap_err().message().contains("at least 2")
    );
    assert!(bkz(Vec::new(), true, tours(2, 1), &with_transform(), &ctx).unwrap().reduced.basis.is_empty());
}

#[test]
fn segments_flatten_the_profile_alike_on_any_threads() {
    let (rows, ctx) = (q_ary(140, &mut Rng::with_seed(3)), Context::default());
    let reduced = bkz(rows.clone(), false, tours(20, 4), &with_transform(), &ctx).unwrap().reduced;
    let threaded = Context { pool: Pool::new(2), seed: 7, ..Context::default() };
    let again = threaded.with_threads(|| bkz(rows.clone(), false, tours(20, 4), &with_transform(), &threaded));
    assert_eq!(again.unwrap().reduced, reduced);
    assert_eq!(product(&reduced.transform.unwrap(), &rows), reduced.basis);
    assert!(is_reduced(&reduced.basis, &Settings::default(), &ctx).unwrap());
    assert!(slope(&profile(&reduced.basis, &ctx).unwrap()) > -0.05);
}

#[test]
fn a_goal_ends_the_tours() {
    let (rows, ctx) = (random_lattice(60, &mut Rng::with_seed(4)), Context::default());
    assert!(root_hermite_factor(&profile(&basis(&rows), &ctx).unwrap()) > 1.0165);
    let plan = BkzSettings { goal: Some(1.0165), ..tours(60, 1000) };
    let result = bkz(rows, false, plan, &Settings::default(), &ctx).unwrap();
    assert_eq!(result.end, BkzEnd::Goal);
    assert!(root_hermite_factor(&profile(&result.reduced.basis, &ctx).unwrap()) <= 1.0165);
}

#[test]
fn a_deadline_keeps_the_basis_so_far() {
    let rows = basis(&q_ary(24, &mut Rng::with_seed(5)));
    let deadline = Instant::now() + Duration::from_secs(1);
    let wait = move |event: Event| {
        if matches!(event, Event::Note { step: "bkz", .. }) {
            std::thread::sleep(deadline.saturating_duration_since(Instant::now()));
        }
    };
    let ctx = Context { deadline: Some(deadline), explainer: Some(Arc::new(wait)), ..Context::default() };
    let result = bkz(rows.clone(), false, tours(24, 9), &with_transform(), &ctx).unwrap();
    assert_eq!(result.end, BkzEnd::Timeout);
    checked(&rows, false, result.reduced);
}

#[test]
fn a_kernel_is_whole_and_reduced() {
    let (rng, ctx) = (&mut Rng::with_seed(6), Context::default());
    for (count, rank, width, bits) in [(1, 0, 2, 1), (3, 3, 3, 9), (5, 1, 1, 2), (6, 2, 5, 200), (30, 12, 14, 20)] {
        // The kernel of U (0; B) is generated by the first rows of U⁻¹, so it holds v exactly if v U ends in zeros.
        let mixer = disguised(&matrix(count, count, |i, j| Int::from(i == j)), rng);
        let rows = matrix(count, width, |i, _| if i < count - rank { Int::ZERO } else { signed(bits, rng) * 6 });
        let kernel = kernel(product(&mixer, &rows), &ctx).unwrap();
        assert!(is_reduced(&kernel, &Settings::default(), &ctx).unwrap());
        let units = basis(&product(&kernel, &mixer));
        assert_eq!(gram(&units), matrix(count - rank, count - rank, |i, j| Int::from(i == j)));
        assert!(units.iter().all(|row| row[count - rank..].iter().all(Int::is_zero)));
    }
}

#[test]
fn coordinates_give_the_vectors_back() {
    let (rng, ctx) = (&mut Rng::with_seed(7), Context::default());
    for kind in 0..KINDS {
        let rows = sample(kind, 5, rng);
        let vectors = product(&matrix(3, rows.len(), |_, _| signed(80, rng)), &rows);
        assert_eq!(product(&coordinates(rows.clone(), vectors.clone(), &ctx).unwrap(), &rows), vectors);
    }
    let outside = coordinates(vec![vec![2.into()]], vec![vec![4.into()], vec![3.into()]], &ctx);
    assert_eq!(outside.unwrap_err().message(), "vector 2 is not in the lattice");
}
