//! No certificate makes the checker panic, pass its memory limit, or work long without asking whether to stop.
//!
//! Work is counted in the checker's questions, so no test depends on the clock.

mod common;

use std::cell::Cell;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use common::{HEADER, claim, file, prime_field, radical_field};
use dashu_int::UBig;
use irred_verify::{Checker, Error, Statement};
use peak_alloc::PeakAlloc;
use serde_json::{Value, json};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;
/// The heap is measured for the whole process, so the tests take turns.
static TURN: Mutex<()> = Mutex::new(());

/// What one check did.
struct Run {
    verdict: Result<Vec<Statement>, Error>,
    peak_bytes: usize,
    /// The longest time between two questions.
    silence: Duration,
}

fn run(text: &str, max_memory: usize, most_polls: usize) -> Run {
    let (polls, last, silence) = (Cell::new(0), Cell::new(Instant::now()), Cell::new(Duration::ZERO));
    let stop = || {
        silence.set(silence.get().max(last.replace(Instant::now()).elapsed()));
        polls.replace(polls.get() + 1) >= most_polls
    };
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    let verdict = Checker::new().max_memory(max_memory as u64).stop_when(&stop).verify(text);
    stop();
    Run { verdict, peak_bytes: HEAP.peak_usage() - before, silence: silence.get() }
}

/// Short certificates that each ask for gigabytes or hours, in a different place.
fn greedy_entries() -> Vec<(&'static str, Value)> {
    let (q, linear) = (prime_field(0), json!({ "kind": "linear" }));
    let mersenne = json!({ "characteristic": ((UBig::ONE << 1279) - 1u8).to_string() });
    let huge = "9".repeat(3000);
    let dense_top = |degree: u64| (0..15).map(|i| json!([i + 1, if i < 14 { degree - i } else { 0 }])).collect();

    let names: Vec<String> = (0..18).map(|i| format!("x{i}")).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let monomial = |chosen: &dyn Fn(usize) -> bool| -> Value {
        [1].into_iter().chain((0..19).map(|i| u8::from(i < 18 && chosen(i)))).collect()
    };
    let mut product = claim(&radical_field("a", 2000, 2), &names, json!([monomial(&|_| true)]), linear.clone());
    let binomial = |i| json!({ "terms": [monomial(&|j| j == i), monomial(&|_| false)] });
    product["factors"] =
        (0..18).map(|i| json!({ "factor": binomial(i), "multiplicity": 1, "proof": linear })).collect();

    let mut table = claim(&radical_field("a", 2000, 2), &["x"], json!([[1, 1, 0]]), linear.clone());
    table["field"]["generators"][0]["denominator"] = json!(huge);
    table["field"]["generators"][0]["relation"]["terms"] = (0..=2000).rev().map(|e| json!([1, e])).collect();

    let mut power = claim(&mersenne, &["x"], json!([[1, 1], [1, 0]]), linear.clone());
    power["input"]["terms"] = (0..3001).map(|i| json!([1, 3000 - i])).collect();
    power["factors"][0]["multiplicity"] = json!(3000);
    power["factors"][0]["factor"]["terms"][1][0] = json!(huge);
    let mut growth = power.clone();
    growth["field"] = q.clone();

    let lifted = |factors: Value, rest: Value| {
        let mut proof = json!({ "prime": 3, "precision": 200_000, "factors": factors });
        proof.as_object_mut().unwrap().extend(rest.as_object().unwrap().clone());
        claim(&q, &["x"], json!([[1, 2], [-1, 0]]), proof)
    };
    let columns = json!({ "kind": "subsets", "columns": vec![0; 10_000] });
    let step = |count: usize| {
        let identity: Vec<Vec<u8>> = (0..count).map(|i| (0..count).map(|j| u8::from(i == j)).collect()).collect();
        json!({ "column": 0, "bits": 300_000, "transform": identity, "keep": count })
    };
    let steps = json!({ "kind": "knapsack", "steps": (3..30).map(step).collect::<Vec<_>>() });
    let norm = json!({ "kind": "norm", "shift": huge, "norm": vec![1; 601], "proof": linear });
    let point = json!({ "kind": "specialisation", "variable": 0, "point": [0, 3], "proof": linear });
    let staircase = (0..500).rev().map(|i| json!([1, i, 4_000_000 * i / 499])).collect();
    let line = json!({ "kind": "line", "variable": 0, "point": [0, 1], "direction": [0, 1], "precision": 300_000,
        "factors": [[[1, 0, 1], [1]], [[-1, -1, -1], [1]]] });
    let long_name = "x".repeat(100_000);
    let mut text = claim(&q, &[&long_name], (0..2000).rev().map(|e| json!([1, e])).collect(), linear.clone());
    (text["divisor"], text["factors"]) = (text["input"].clone(), json!([]));
    let mut junk = claim(&q, &["x"], json!([[1, 1]]), linear);
    junk["junk"] = json!(vec![json!({ "": 0 }); 100_000]);

    vec![
        ("a product of binomials", product),
        ("the powers of a generator", table),
        ("a power modulo p", power),
        ("a power over Q", growth),
        ("a high degree", claim(&prime_field(65537), &["x"], dense_top(1 << 20), json!({ "kind": "rabin" }))),
        (
            "long products",
            claim(
                &prime_field(u64::MAX - 58),
                &["x"],
                json!([[1, 1 << 20], [1, 1], [3, 0]]),
                json!({ "kind": "rabin" }),
            ),
        ),
        (
            "degree times bits",
            claim(&mersenne, &["x"], json!([[1, 100_000], [-1, 1], [-3, 0]]), json!({ "kind": "rabin" })),
        ),
        ("Berlekamp's matrix", claim(&prime_field(65537), &["x"], dense_top(4000), json!({ "kind": "berlekamp" }))),
        ("lifted factors", lifted(json!(vec![[-1, 1]; 10_000]), columns.clone())),
        ("columns", lifted(json!([[1, 1], [-1, 1]]), columns)),
        ("a lattice", lifted(json!([[1, 1], [-1, 1]]), steps)),
        ("a norm", claim(&radical_field("a", 2, 2), &["x"], json!([[1, 300, 0], [1, 0, 1]]), norm)),
        ("values at a point", claim(&q, &["x", "y"], staircase, point)),
        ("series", claim(&mersenne, &["x", "y"], json!([[1, 2, 0], [-1, 0, 100_000]]), line)),
        ("the statement", text),
        ("JSON", junk),
    ]
}

#[test]
fn greedy_certificates_stay_within_the_limits() {
    const MAX_MEMORY: usize = 8 << 20;
    let _turn = TURN.lock();
    for (name, entry) in greedy_entries() {
        let Run { verdict, peak_bytes, .. } = run(&file(&entry), MAX_MEMORY, 1000);
        let error = verdict.expect_err(name);
        assert!(error.is_memory_limit() || error.is_stopped(), "{name}: {error}");
        assert!(peak_bytes <= MAX_MEMORY, "{name}: {peak_bytes} bytes");
    }
}

/// Prints the peaks and the silences at a larger limit.
#[test]
#[ignore = "a measurement"]
fn measure_greedy_certificates() {
    let _turn = TURN.lock();
    let (mebibytes, polls) = (setting("IRRED_FUZZ_MEBIBYTES", 200), setting("IRRED_FUZZ_POLLS", 1000));
    for (name, entry) in greedy_entries() {
        let Run { verdict, peak_bytes, silence } = run(&file(&entry), mebibytes << 20, polls);
        let verdict = verdict.map_or_else(|error| error.to_string(), |_| "proved".into());
        println!("{name}: {} MiB, {} ms between questions; {verdict}", peak_bytes >> 20, silence.as_millis());
    }
}

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

/// The entries of the first release's files, one for each kind of proof.
fn honest_entries() -> Vec<Value> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1");
    let read = |name: &str| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    let entry = |line: &str| {
        let text = read(&format!("{}.jsonl", line.split(' ').next().unwrap()));
        assert!(text.starts_with(HEADER));
        serde_json::from_str(text.lines().nth(1).unwrap()).unwrap()
    };
    read("statements.txt").lines().map(entry).collect()
}

#[test]
fn honest_certificates_fit_in_little_memory() {
    let _turn = TURN.lock();
    for text in honest_entries().iter().map(file) {
        let peak_bytes = run(&text, usize::MAX, usize::MAX).peak_bytes;
        assert!(run(&text, 4 * peak_bytes + (64 << 10), usize::MAX).verdict.is_ok(), "{text}");
    }
}

/// A random part of `value`.
fn part<'a>(value: &'a mut Value, rng: &mut fastrand::Rng) -> &'a mut Value {
    let count = value.as_array().map(Vec::len).or(value.as_object().map(|members| members.len())).unwrap_or(0);
    if count == 0 || rng.u8(..8) == 0 {
        return value;
    }
    let index = rng.usize(..count);
    match value {
        Value::Array(items) => part(&mut items[index], rng),
        _ => part(value.as_object_mut().unwrap().values_mut().nth(index).unwrap(), rng),
    }
}

fn mutate(entry: &mut Value, donors: &mut [Value], rng: &mut fastrand::Rng) {
    let donor = rng.usize(..donors.len());
    let graft = part(&mut donors[donor], rng).clone();
    // Most of the checker's code is behind the proofs.
    let root = if rng.bool() && entry.pointer("/factors/0/proof").is_some() { "/factors/0/proof" } else { "" };
    let target = part(entry.pointer_mut(root).unwrap(), rng);
    let edge = (1i128 << [0, 1, 8, 16, 20, 24, 31, 32, 53, 63, 64][rng.usize(..11)]) - rng.i128(0..2);
    match (rng.u8(..6), target) {
        (0, target) => *target = graft,
        (1, Value::Array(items)) => items.truncate(rng.usize(..=items.len())),
        (2, Value::Array(items)) if !items.is_empty() => items.extend(vec![items[0].clone(); 1 << rng.u8(..8)]),
        (1 | 2, Value::Object(members)) => members.retain(|_, _| rng.u8(..4) > 0),
        (3, target) => *target = json!((if rng.bool() { edge } else { -edge }).to_string()),
        (4, target) => *target = json!("7".repeat(1 << rng.u8(..12))),
        (_, target) => *target = json!(target.as_i64().unwrap_or(0) + rng.i64(-2..3)),
    }
}

/// `IRRED_FUZZ_ROUNDS` and `IRRED_FUZZ_SEED` make a longer run.
#[test]
fn mutated_certificates_stay_within_the_limits() {
    const MAX_MEMORY: usize = 4 << 20;
    let _turn = TURN.lock();
    let (mut honest, mut rng) = (honest_entries(), fastrand::Rng::with_seed(setting("IRRED_FUZZ_SEED", 1) as u64));
    let (rounds, mut refused) = (setting("IRRED_FUZZ_ROUNDS", 3000), 0);
    for round in 0..rounds {
        let mut entry = honest[round % honest.len()].clone();
        (0..rng.u8(1..4)).for_each(|_| mutate(&mut entry, &mut honest, &mut rng));
        let text = file(&entry);
        let Ok(Run { verdict, peak_bytes, .. }) = std::panic::catch_unwind(|| run(&text, MAX_MEMORY, 100)) else {
            panic!("the checker panicked on {entry}");
        };
        assert!(peak_bytes <= MAX_MEMORY, "{peak_bytes} bytes for {entry}");
        refused += usize::from(verdict.is_err());
    }
    assert!((rounds / 2..rounds).contains(&refused), "{refused} of {rounds} were refused");
}
