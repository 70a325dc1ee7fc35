//! Factorization over finite fields.

mod exhaustive;
mod named;
mod products;
mod routes;
mod search;

use std::sync::{Arc, Mutex};

use irred_arith::{Context, Event, Nat, Rng};
use irred_factor::finite;
use irred_poly::domain::AnyFiniteField;
use irred_poly::{FiniteField, dense};

fn galois(p: impl Into<Nat>, k: usize) -> AnyFiniteField {
    let p = p.into();
    AnyFiniteField::new(&p, &finite::defining_polynomial(&p, k, &Context::default()).unwrap())
}

fn random_monic<F: FiniteField>(field: &F, degree: usize, rng: &mut Rng) -> Vec<F::Elem> {
    (0..degree).map(|_| field.random(rng)).chain([field.one()]).collect()
}

fn expand<F: FiniteField>(field: &F, factors: &[(Vec<F::Elem>, usize)]) -> Vec<F::Elem> {
    let repeated: Vec<_> = factors.iter().flat_map(|(factor, count)| std::iter::repeat_n(factor, *count)).collect();
    dense::product(field, &repeated, &Context::default()).unwrap()
}

#[track_caller]
fn assert_same_set<T: PartialEq + std::fmt::Debug>(found: &[T], expected: &[T]) {
    assert!(found.len() == expected.len() && expected.iter().all(|x| found.contains(x)), "{found:?} != {expected:?}");
}

/// The result of `work`, and the names of the steps that it explains.
fn steps_of<T>(work: impl FnOnce(&Context) -> T) -> (T, Vec<&'static str>) {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let heard = steps.clone();
    let listen = move |event: Event| {
        if let Event::Note { step, .. } = event {
            heard.lock().unwrap().push(step);
        }
    };
    let result = work(&Context { explainer: Some(Arc::new(listen)), ..Context::default() });
    (result, steps.lock().unwrap().clone())
}
