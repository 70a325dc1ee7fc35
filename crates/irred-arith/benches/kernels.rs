//! Times each kernel, in microseconds: `cargo bench -p irred-arith --bench kernels -- [KERNEL] [BITS,..] [LENGTH,..] [THREADS]`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use irred_arith::kernel::{
    self, Backend, BigModulus, NttModulus, Rns, RnsMatrix, TableModulus, Term, WordRing, integers, limbs,
};
use irred_arith::parallel::Pool;
use irred_arith::{Context, Nat, Rng, integer};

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

    fn words(self, ring: WordRing, [a, b]: [&[u64]; 2]) {
        let (mut out, c) = ([a, b].concat(), a[0]);
        self.time("dot", || ring.dot(a, b));
        self.time("add_scaled", || ring.add_scaled(&mut out, c, a));
        self.time("euclid_step", || ring.scale_and_add(&mut out[..self.n], [c; 3], a));
        self.time("euclid_run", || ring.linear_steps(&mut [b.to_vec(), a.to_vec()], &mut [], 0, None));
        self.time("divide", || ring.divide_in_place(&mut out, b, c));
        self.time("schoolbook", || ring.schoolbook(a, b, &mut out[1..]));
        self.time("transforms", || kernel::convolve(&ring.rns(self.n), a, b));
        if let Some(quotient) = TableModulus::new(ring, b) {
            self.time("short_modulus", || TableModulus::new(ring, b));
            self.time("short_square", || quotient.mul(a, a));
            self.time("short_power", || quotient.power(&[0, 1], (1 << 20) - 1));
        }
        self.residues(ring.rns(NttModulus::terms(self.n)), &ring.matrix_rns(self.n), [a, b]);
    }

    fn big(self, ring: &BigModulus, [a, b]: [&[Nat]; 2]) {
        let (mut out, factors) = ([a, b].concat(), [(); 3].map(|()| a[0].clone()));
        self.time("euclid_step", || ring.scale_and_add(&mut out[..self.n], &factors, a));
        self.time("divide", || ring.divide_in_place(&mut out, b, &Nat::ONE));
        self.time("convolve", || ring.convolve(a, b, usize::MAX));
        self.time("first_convolve", || BigModulus::new(ring.get().clone()).convolve(a, b, usize::MAX));
        let product = integers::mul(&a[0], &b[0]);
        self.time("number_product", || integers::mul(&a[0], &b[0]));
        self.time("number_gcd", || integer::gcd(a[0].as_ibig(), b[0].as_ibig()));
        self.time("number_gcd_lehmer", || integer::Gcd::gcd(&a[0], &b[0]));
        self.time("number_gcd_inverse", || integer::inverse_mod(a[0].as_ibig(), ring.get()));
        self.time("number_gcd_inverse_lehmer", || integer::ExtendedGcd::gcd_ext(&a[0], ring.get()));
        self.time("number_sum", || integers::dot(a, b));
        self.time("number_reduce", || ring.reduce(product.clone()));
        let wanted = ["multiplier", "mul_by", "square", "combine"].iter().any(|name| name.contains(self.filter));
        if wanted && let Some(rns) = ring.rns(NttModulus::terms(self.n), kernel::MAX_PRIMES) {
            let [a, b] = [a, b].map(|f| limbs::flatten(f, ring.width()));
            self.residues(rns.clone(), &rns, [&a, &b]);
        }
    }

    /// No time depends on the values, so `b` stands for both the modulus and its reciprocal.
    fn residues(self, rns: Rns, matrix_rns: &Rns, [a, b]: [&[u64]; 2]) {
        let quotient = NttModulus::new(rns, b, b);
        let multiplier = quotient.multiplier(a);
        self.time("multiplier", || quotient.multiplier(a));
        self.time("mul_by", || quotient.sum_of_products(&[Term(a, &multiplier, None)]));
        self.time("square", || quotient.mul(a, a, false));
        if "combine".contains(self.filter) {
            let matrix = RnsMatrix::new(matrix_rns, std::iter::repeat_n(a, self.n.div_ceil(9)), self.n);
            self.time("combine", || matrix.left_product(matrix_rns, a));
        }
    }
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let threads = arguments.get(3).and_then(|word| word.parse().ok()).unwrap_or(1);
    Context { pool: Pool::new(threads), ..Context::default() }.with_threads(|| table(&arguments));
}

fn table(arguments: &[String]) {
    let argument = |i: usize, default| arguments.get(i).map_or(default, String::as_str);
    let numbers = |i, default| argument(i, default).split(',').filter_map(|word| word.parse::<usize>().ok());
    let rng = &mut Rng::with_seed(1);
    for bits in numbers(1, "17,31,49,64,255") {
        let modulus = (Nat::from(3u8) << (bits - 2)) + 1u8;
        for n in numbers(2, "10,100,1000") {
            let line = Line { filter: argument(0, ""), n };
            let [a, b] =
                [n, n + 1].map(|n| (0..n).map(|_| integer::random_bits(bits, rng) % &modulus).collect::<Vec<_>>());
            print!("bits {bits} length {n}:");
            match u64::try_from(&modulus) {
                Ok(p) => {
                    line.words(WordRing::new(Backend::current(), p), [&limbs::flatten(&a, 1), &limbs::flatten(&b, 1)])
                }
                Err(_) => line.big(&BigModulus::new(modulus.clone()), [&a, &b]),
            }
            line.time("integer_product", || integers::convolve(&a, &b));
            println!();
        }
    }
}
