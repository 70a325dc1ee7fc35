//! Times each kernel, in microseconds: `cargo bench -p irred-poly -- [KERNEL] [BITS,..] [LENGTH,..]`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use irred_arith::prime::is_prime;
use irred_arith::{Context, Int, Nat, Rng, integer};
use irred_poly::domain::{BigModular, Integers, WordField};
use irred_poly::representation::{Representation, Task};
use irred_poly::{FiniteField, Ring, dense};

/// One line of the table: the kernels whose names contain `filter`, at one length.
#[derive(Clone, Copy)]
struct Line<'a> {
    filter: &'a str,
    n: usize,
}

impl Line<'_> {
    /// Prints the best of several rounds.
    fn time<T>(self, name: &str, mut work: impl FnMut() -> T) {
        if !name.contains(self.filter) {
            return;
        }
        let mut round = |calls: u32| {
            let start = Instant::now();
            (0..calls).for_each(|_| drop(black_box(work())));
            start.elapsed()
        };
        let calls = (0..30).map(|log| 1 << log).find(|&calls| round(calls) > Duration::from_micros(400)).unwrap_or(1);
        let best = (0..4).map(|_| round(calls)).min().unwrap_or_default();
        print!(" {name} {:.2}", best.as_secs_f64() * 1e6 / f64::from(calls));
    }

    fn random<F: FiniteField>(self, field: &F, length: usize) -> Vec<F::Elem> {
        let rng = &mut Rng::with_seed(length as u64);
        (1..length).map(|_| field.random(rng)).chain([field.one()]).collect()
    }

    fn field<F: FiniteField>(self, field: &F) {
        let [a, mut b, long] = [self.n, self.n + 1, 2 * self.n].map(|length| self.random(field, length));
        self.time("dot", || field.dot(&a, &b));
        self.time("convolve", || field.convolve(&a, &b));
        self.time("divide", || dense::div_rem(field, &long, &b));
        self.time("gcd", || dense::gcd(field, &a, &b, &Context::default()));
        self.time("add_scaled", || field.add_scaled(&mut b, &a[0], &a));
        field.with_representation(self.n, self);
    }

    fn integers(self, bits: usize) {
        let rng = &mut Rng::with_seed(1);
        let [a, b] =
            [(); 2].map(|()| (0..self.n).map(|_| Int::from(integer::random_bits(bits, rng))).collect::<Vec<_>>());
        self.time("integer_product", || Integers.convolve(&a, &b));
    }
}

impl<E> Task<E> for Line<'_> {
    type Output = ();

    fn run<R: Representation<Elem = E>>(self, ring: &R) {
        let [a, f] = [self.n, self.n + 1].map(|length| ring.pack(self.random(ring.field(), length)));
        let m = ring.modulus(&f);
        let (b, rows) = (ring.multiplier(&m, &a), vec![a.clone(); (8 * self.n).isqrt().min(self.n)]);
        self.time("modulus", || ring.modulus(&f));
        self.time("multiplier", || ring.multiplier(&m, &a));
        self.time("mul_by", || ring.mul_by(&m, &a, &b));
        self.time("square", || ring.square_mod(&m, &a));
        self.time("matrix", || ring.matrix(&rows, self.n));
        let matrix = ring.matrix(&rows, self.n);
        self.time("combine", || ring.combine(&matrix, &a));
    }
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let argument = |i: usize, default| arguments.get(i).map_or(default, String::as_str);
    let numbers = |i, default| argument(i, default).split(',').filter_map(|word| word.parse::<usize>().ok());
    for bits in numbers(1, "17,31,49,64,255") {
        let top = (Nat::ONE << bits) - (Nat::ONE << (bits - 2));
        let mut candidates = (0u32..).map(|below| &top - below);
        // Large primes are slow to find, and only the gcd needs one.
        let p =
            candidates.find(|n| bits > 2000 || is_prime(n, &Context::default()).unwrap_or(true)).unwrap_or_default();
        for n in numbers(2, "10,100,1000") {
            let line = Line { filter: argument(0, ""), n };
            print!("bits {bits} length {n}:");
            match u64::try_from(&p) {
                Ok(p) => line.field(&WordField::new(p)),
                Err(_) => line.field(&BigModular::new(p.clone())),
            }
            line.integers(bits);
            println!();
        }
    }
}
