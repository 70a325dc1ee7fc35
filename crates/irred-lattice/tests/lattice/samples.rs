//! Lattices to test on, and the check of a reduction.

use std::sync::{Arc, Mutex};

use irred_arith::integer::random_bits;
use irred_arith::{Context, Event, Int, Rng};
use irred_lattice::{Reduced, Settings, is_reduced, reduce};

pub type Rows = Vec<Vec<Int>>;

pub fn matrix(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Int) -> Rows {
    (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
}

pub fn small(rows: &[&[i32]]) -> Rows {
    matrix(rows.len(), rows[0].len(), |i, j| rows[i][j].into())
}

pub fn signed(bits: usize, rng: &mut Rng) -> Int {
    Int::from(random_bits(bits, rng)) - Int::from(random_bits(bits, rng))
}

pub fn product(a: &Rows, b: &Rows) -> Rows {
    matrix(a.len(), b.first().map_or(0, Vec::len), |i, j| a[i].iter().zip(b).map(|(x, row)| x * &row[j]).sum())
}

pub fn gram(a: &Rows) -> Rows {
    matrix(a.len(), a.len(), |i, j| a[i].iter().zip(&a[j]).map(|(x, y)| x * y).sum())
}

pub fn is_unimodular(square: &Rows) -> bool {
    let (mut rows, mut previous) = (square.clone(), Int::ONE);
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else { return false };
        rows.swap(k, pivot);
        let top = rows[k].clone();
        for row in &mut rows[k + 1..] {
            (k + 1..top.len()).for_each(|j| row[j] = (&row[j] * &top[k] - &row[k] * &top[j]) / &previous);
        }
        previous = top[k].clone();
    }
    previous.sqr().is_one()
}

pub fn knapsack(size: usize, bits: usize, rng: &mut Rng) -> Rows {
    matrix(size, size + 1, |i, j| if j == 0 { signed(bits, rng) } else { Int::from(i + 1 == j) })
}

pub fn q_ary(size: usize, bits: usize, rng: &mut Rng) -> Rows {
    matrix(size, size, |i, j| match (i < size / 2, j < size / 2) {
        (true, _) => ((Int::ONE << bits) + 1) * Int::from(i == j),
        (false, true) => random_bits(bits, rng).into(),
        (false, false) => Int::from(i == j),
    })
}

/// One of several shapes: triangular or dense, of full rank or not, with a flat profile or a steep one.
pub fn sample(kind: usize, size: usize, bits: usize, rng: &mut Rng) -> Rows {
    let steps: Vec<usize> = (0..size + 3).map(|_| rng.usize(..=bits)).collect();
    let mixer = |rng: &mut Rng, bits| {
        let lower = matrix(size, size, |i, j| if j < i { signed(bits, rng) } else { Int::from(i == j) });
        product(&lower, &matrix(size, size, |i, j| if j > i { signed(bits, rng) } else { Int::from(i == j) }))
    };
    match kind {
        0 => knapsack(size, bits, rng),
        1 => q_ary(size, bits, rng),
        2 => matrix(size, size + 3, |_, _| signed(bits, rng)),
        3 => matrix(size, size, |i, j| if j <= i { signed(steps[i], rng) } else { Int::ZERO }),
        4 => matrix(size, size, |_, j| signed(steps[j], rng)),
        5 => product(&mixer(rng, bits / 4), &matrix(size, size, |i, _| signed(steps[i], rng))),
        6 => matrix(size + 3, size / 2, |_, _| signed(bits, rng)),
        7 => product(&matrix(size, size / 2 + 1, |_, _| signed(3, rng)), &knapsack(size / 2 + 1, bits, rng)),
        _ => product(&mixer(rng, 4), &matrix(size, size, |i, _| signed(1 + i * bits / 40, rng))),
    }
}

/// Coppersmith's lattice for a root of x + a modulo a factor of N, with a of `known_bits` and N of `bits`.
pub fn coppersmith(power: usize, bits: usize, known_bits: usize, root_bits: usize, rng: &mut Rng) -> Rows {
    let (modulus, a) = (Int::from(random_bits(bits, rng)) + 1u8, Int::from(random_bits(known_bits, rng)));
    let binomial = |n: usize, k: usize| (0..k).fold(1, |product, i| product * (n - i) / (i + 1));
    matrix(2 * power + 1, 2 * power + 1, |i, j| {
        let (exponent, shift) = (i.min(power), i.saturating_sub(power));
        let Some(k) = j.checked_sub(shift).filter(|&k| k <= exponent) else { return Int::ZERO };
        (a.pow(exponent - k) * modulus.pow(power - exponent) * binomial(exponent, k)) << (root_bits * j)
    })
}

/// The result of `work`, and the names of the steps that it has explained, but for the closing "lll".
pub fn steps_of<T>(work: impl FnOnce(&Context) -> T) -> (T, Vec<&'static str>) {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let sink = steps.clone();
    let explainer = Arc::new(move |event: Event| match event {
        Event::Note { step, .. } if step != "lll" => sink.lock().unwrap().push(step),
        _ => {}
    });
    let result = work(&Context { explainer: Some(explainer), ..Context::default() });
    let mut steps = steps.lock().unwrap().clone();
    steps.dedup();
    (result, steps)
}

/// Reduces with a transform and checks everything. Returns the result and the names of its steps.
pub fn checked(rows: &Rows, settings: &Settings) -> (Reduced, Vec<&'static str>) {
    let (reduced, steps) =
        steps_of(|ctx| reduce(rows.clone(), &Settings { transform: true, ..settings.clone() }, ctx).unwrap());
    let transform = reduced.transform.as_ref().unwrap();
    assert_eq!(product(transform, rows), reduced.basis);
    assert!(is_unimodular(transform));
    assert!(is_reduced(&reduced.basis, &Settings { exact: true, ..settings.clone() }, &Context::default()).unwrap());
    (reduced, steps)
}
