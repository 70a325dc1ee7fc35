//! Factorization in one variable, over the integers and over number fields.

mod classical;
mod engine;
mod fields;
mod gcds;
mod lifting;
mod products;
mod shapes;

use std::sync::{Arc, Mutex};

use irred_arith::{Context, Event, Int, Rng, integer};
use irred_factor::{Algorithm, rational};
use irred_poly::domain::Integers;
use irred_poly::{dense, integral};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::Zassenhaus, Algorithm::VanHoeij];

fn poly(coefficients: &[i64]) -> Vec<Int> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn product(polys: &[Vec<Int>]) -> Vec<Int> {
    dense::product(&Integers, polys, &Context::default()).unwrap()
}

fn shifted(f: &[Int], by: i64) -> Vec<Int> {
    dense::taylor_shift(&Integers, f, &by.into())
}

/// A primitive polynomial that is irreducible by Eisenstein's criterion, in disguise.
fn irreducible(degree: usize, bits: usize, rng: &mut Rng) -> Vec<Int> {
    let p = [2, 3, 5, 7][rng.usize(..4)];
    let mut random = || Int::from(integer::random_bits(bits, rng)) - (Int::ONE << (bits - 1));
    let mut f: Vec<Int> = (0..=degree).map(|_| random() * p).collect();
    f[0] = (&f[0] + 1) * p;
    f[degree] += 1;
    if rng.bool() {
        f.reverse();
    }
    integral::primitive_part(&shifted(&f, rng.i64(-1..=1)))
}

/// Asserts that the product of the distinct irreducible polynomials falls into just those.
#[track_caller]
fn assert_splits(mut expected: Vec<Vec<Int>>, algorithm: Algorithm, ctx: &Context) {
    expected.sort();
    expected.dedup();
    let mut found = rational::factor(&product(&expected), algorithm, ctx).unwrap();
    found.factors.sort();
    assert_eq!(found.unit, Int::ONE);
    assert_eq!(found.factors, expected.into_iter().map(|g| (g, 1)).collect::<Vec<_>>(), "{algorithm:?}");
}

/// The names of the steps that `work` explains or times, in order.
fn steps(work: impl FnOnce(&Context)) -> Vec<&'static str> {
    let names = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&names);
    let explainer = move |event: Event<'_>| {
        if let Event::Note { step, .. } | Event::Timed { step, .. } = event {
            sink.lock().unwrap().push(step);
        }
    };
    work(&Context { explainer: Some(Arc::new(explainer)), ..Context::default() });
    names.lock().unwrap().clone()
}

fn count(steps: &[&str], name: &str) -> usize {
    steps.iter().filter(|step| **step == name).count()
}
