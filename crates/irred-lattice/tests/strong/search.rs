//! Shortest, closest and all vectors.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use irred_arith::parallel::Pool;
use irred_arith::{Context, ErrorKind, Int, Nat, Rational, Rng};
use irred_lattice::{Query, Target, count_vectors, list_vectors, nearest_vector};

use crate::oracle::*;

fn query(rows: &Rows, target: Option<&Target>) -> Query {
    Query { rows: rows.clone(), is_gram: false, target: target.cloned() }
}

fn listed(query: Query, bound: &Rational) -> Rows {
    let mut vectors = Vec::new();
    let mut keep = |vector| {
        vectors.push(vector);
        Ok(())
    };
    list_vectors(query, bound, &mut keep, &Context::default()).unwrap();
    vectors.sort();
    vectors
}

fn is_positive(vector: &[Int]) -> bool {
    vector.iter().find(|entry| !entry.is_zero()).is_some_and(|entry| *entry > Int::ZERO)
}

/// Checks the nearest vector, and the list and the count at its distance and at `more` beyond it.
fn check(rows: &Rows, target: Option<&Target>, more: &Rational) {
    let ctx = Context::default();
    let entries = |t: &Target| rationals(&t.numerators).iter().map(|entry| entry / &t.denominator).collect();
    let point: Vec<Rational> = target.map_or(vec![Rational::ZERO; rows[0].len()], entries);
    let (vector, least) = nearest_vector(query(rows, target), false, &ctx).unwrap();
    assert_eq!(distance(&vector, &point), least);
    for bound in [least.clone(), &least + more] {
        let mut expected = vectors_within(rows, &point, &bound);
        let count = expected.len() - usize::from(target.is_none());
        expected.retain(|vector| target.is_some() || is_positive(vector));
        assert_eq!(expected.iter().min_by_key(|vector| distance(vector, &point)), Some(&vector));
        assert_eq!(listed(query(rows, target), &bound), expected);
        assert_eq!(count_vectors(query(rows, target), &bound, &ctx).unwrap(), count.into());
    }
    let just_below = &least - Rational::from_parts(Int::ONE, Nat::ONE << 4000);
    if just_below >= Rational::ZERO {
        assert_eq!(count_vectors(query(rows, target), &just_below, &ctx).unwrap(), Nat::ZERO);
    }
}

#[test]
fn searches_agree_with_rational_enumeration() {
    let rng = &mut Rng::with_seed(1);
    for (kind, size) in (0..KINDS).flat_map(|kind| [1, 2, 3, 5, 7, 10].map(|size| (kind, size))) {
        let rows = sample(kind, if kind >= 5 { size.min(7) } else { size }, rng);
        let reduced = basis(&rows);
        let Some(first) = reduced.first() else { continue };
        let more = distance(first, &vec![Rational::ZERO; first.len()]) / Nat::from(2u8);
        check(&rows, None, &more);
        for denominator in [1u8, 2, 3] {
            // A fraction of a lattice vector, which has many ties, and then a point off the span.
            let mut numerators = product(&matrix(1, rows.len(), |_, _| signed(70, rng)), &rows).remove(0);
            if denominator != 2 {
                numerators.iter_mut().for_each(|entry| *entry += signed(3, rng));
            }
            check(&rows, Some(&Target { numerators, denominator: denominator.into() }), &more);
        }
    }
}

#[test]
fn lists_agree_with_a_scan_of_a_box() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..6 {
        // The lattice is {v : a v = 0 modulo 7}.
        let a = [1, rng.i32(0..7), rng.i32(0..7), rng.i32(0..7)];
        let rows = matrix(4, 4, |i, j| {
            if j > 0 {
                i32::from(i == j)
            } else if i > 0 {
                -a[i]
            } else {
                7
            }
            .into()
        });
        let points = (0..17i32.pow(4)).map(|n| [3, 2, 1, 0].map(|place| n / 17i32.pow(place) % 17 - 8));
        let dot = |a: &[i32; 4], b: &[i32; 4]| (0..4).map(|i| a[i] * b[i]).sum::<i32>();
        let inside = points.filter(|v| dot(&a, v) % 7 == 0 && dot(v, v) <= 75 && *v > [0; 4]);
        let expected: Rows = inside.map(|v| v.map(Int::from).to_vec()).collect();
        assert_eq!(listed(query(&disguised(&rows, rng), None), &75.into()), expected);
    }
}

/// The number of v in Z^n with |v|² ≤ bound, from the theta series.
fn ball_points(size: usize, bound: usize) -> u64 {
    let mut series = vec![0u64; bound + 1];
    series[0] = 1;
    for _ in 0..size {
        for n in (1..=bound).rev() {
            series[n] += (1..=n.isqrt()).map(|k| 2 * series[n - k * k]).sum::<u64>();
        }
    }
    series.iter().sum()
}

#[test]
fn counts_include_the_boundary_on_any_threads() {
    let rng = &mut Rng::with_seed(3);
    let ctx = Context { pool: Pool::new(2), ..Context::default() };
    for (size, bound, scale) in
        [(2, 40_000, 1), (3, 2500, 1), (4, 400, 1_000_003), (12, 20, 1), (20, 4, 999), (40, 5, 1)]
    {
        let rows = disguised(&matrix(size, size, |i, j| Int::from(i == j) * scale), rng);
        let count = |bound: Int| ctx.with_threads(|| count_vectors(query(&rows, None), &bound.into(), &ctx)).unwrap();
        let scaled = Int::from(bound) * scale * scale;
        assert_eq!(count(&scaled - 1), (ball_points(size, bound - 1) - 1).into());
        assert_eq!(count(scaled), (ball_points(size, bound) - 1).into());
    }
    let count = count_vectors(query(&vec![vec![2.into()]], None), &(Int::ONE << 402).into(), &ctx);
    assert_eq!(count.unwrap(), Nat::ONE << 201);
}

#[test]
fn a_gram_matrix_gives_coordinates() {
    let (rng, ctx) = (&mut Rng::with_seed(4), Context::default());
    for (kind, size) in (0..KINDS).flat_map(|kind| [2, 9].map(|size| (kind, size))) {
        let rows = sample(kind, size, rng);
        let coordinates = Target { numerators: rows.iter().map(|_| signed(9, rng)).collect(), denominator: 5u8.into() };
        let numerators = product(std::slice::from_ref(&coordinates.numerators), &rows).remove(0);
        let point = Target { numerators, ..coordinates.clone() };
        for (coordinates, point) in [(None, None), (Some(coordinates), Some(&point))] {
            let (x, least) =
                nearest_vector(Query { rows: gram(&rows), is_gram: true, target: coordinates }, false, &ctx).unwrap();
            assert_eq!(least, nearest_vector(query(&rows, point), false, &ctx).unwrap().1);
            let vector = product(&[x], &rows).remove(0);
            let negative: Vec<Int> = vector.iter().map(|entry| -entry).collect();
            let best = listed(query(&rows, point), &least);
            assert!(best.contains(&vector) || point.is_none() && best.contains(&negative));
        }
    }
}

#[test]
fn answers_depend_on_neither_basis_nor_seed_nor_threads() {
    let rng = &mut Rng::with_seed(5);
    let rows = random_lattice(42, rng);
    let target = Target { numerators: (0..42).map(|_| signed(40, rng)).collect(), denominator: Nat::ONE };
    for target in [None, Some(&target)] {
        let expected = nearest_vector(query(&rows, target), false, &Context::default()).unwrap();
        let (other, ctx) =
            (disguised(&basis(&rows), rng), Context { pool: Pool::new(2), seed: 9, ..Context::default() });
        for is_heuristic in [false, true] {
            assert_eq!(
                ctx.with_threads(|| nearest_vector(query(&other, target), is_heuristic, &ctx)).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn a_planted_close_vector_is_found_in_high_rank() {
    let rng = &mut Rng::with_seed(6);
    let rows = basis(&random_lattice(64, rng));
    let vector = product(&matrix(1, 64, |_, _| signed(20, rng)), &rows).remove(0);
    let target =
        Target { numerators: vector.iter().map(|entry| entry + signed(8, rng)).collect(), denominator: Nat::ONE };
    assert_eq!(nearest_vector(query(&rows, Some(&target)), false, &Context::default()).unwrap().0, vector);
}

#[test]
fn bad_input_is_refused_and_long_searches_stop() {
    let (ctx, zero) = (Context::default(), matrix(2, 2, |_, _| Int::ZERO));
    let message = |query| nearest_vector(query, false, &ctx).unwrap_err().message().to_owned();
    assert!(message(query(&zero, None)).contains("the lattice is zero"));
    assert!(message(query(&Vec::new(), None)).contains("the lattice is zero"));
    let target = Target { numerators: vec![3.into()], denominator: Nat::ONE };
    assert!(message(query(&zero, Some(&target))).contains("the target has length 1"));
    assert_eq!(nearest_vector(query(&Vec::new(), Some(&target)), false, &ctx).unwrap(), (vec![Int::ZERO], 9.into()));
    assert!(count_vectors(query(&zero, None), &(-1).into(), &ctx).unwrap_err().message().contains("negative"));
    assert_eq!(count_vectors(query(&zero, None), &5.into(), &ctx).unwrap(), Nat::ZERO);

    let flag = Arc::new(AtomicBool::new(false));
    let ctx = Context { cancelled: Some(flag.clone()), ..ctx };
    let mut cancel = |_| {
        flag.store(true, Ordering::Relaxed);
        Ok(())
    };
    let endless = list_vectors(query(&matrix(12, 12, |i, j| Int::from(i == j)), None), &4000.into(), &mut cancel, &ctx);
    assert_eq!(endless.unwrap_err().kind(), ErrorKind::Cancelled);
}
