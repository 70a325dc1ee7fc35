//! The kernels and measured costs that [`super::FlatPrimeLayout`] takes from each prime field.

use std::sync::Arc;

use irred_arith::kernel::{MAX_PRIMES, Montgomery, NttModulus, Rns, TableModulus};
use irred_arith::simd::{Level, Simd};

use super::flat_prime::PrimeKernels;
use crate::domain::{BigModular, WordField};
use crate::representation::Costs;
use crate::representation::tuning::{SCALAR_MATRIX_ENTRIES, schoolbook_degree};

/// The costs of transforms modulo `primes` primes, where a conversion of one coefficient takes as long as `conversion`
/// points of one prime, a step of a matrix product `step` of them, and a gcd `gcd` products.
fn transform_costs(degree: usize, primes: usize, conversion: f64, step: f64, gcd: f64) -> Costs {
    let ((long, short), n) = (NttModulus::points(degree), degree as f64);
    let weight = primes as f64 * f64::from(short.ilog2() + 4) / 14.0;
    let (long, short, conversion) = (long as f64 * weight, short as f64 * weight, conversion * n);
    let unit = 2.0 * (long + short) + 4.0 * conversion;
    Costs {
        square: (unit + 2.0 * (long + conversion)) / unit,
        term: (1.2 * long + 2.0 * conversion) / unit,
        combine: (step * n * n + 2.0 * conversion) / unit,
        gcd,
        bytes: 8.0 * n * primes as f64,
    }
}

impl PrimeKernels for WordField {
    fn rns(&self, terms: usize) -> Option<Rns> {
        Some(self.words().rns(terms))
    }

    fn matrix_rns(&self, inner: usize) -> Option<Rns> {
        Some(self.words().matrix_rns(inner))
    }

    fn prefers_schoolbook(&self, degree: usize) -> bool {
        degree <= schoolbook_degree(1, Simd::current().level() == Level::Avx512)
            || TableModulus::serves(self.words(), degree)
    }

    fn prefers_scalar_matrix(&self, rows: usize, columns: usize) -> bool {
        rows * columns <= SCALAR_MATRIX_ENTRIES
    }

    fn combine_flat(&self, weights: &[u64], entries: &[u64], columns: usize) -> Vec<u64> {
        self.words().combine_rows(weights, entries, columns)
    }

    fn montgomery(&self) -> Option<Arc<Montgomery>> {
        Montgomery::of_word(self.prime())
    }

    fn table_modulus(&self, negated: &[u64]) -> Option<TableModulus> {
        TableModulus::new(*self.words(), negated)
    }

    #[inline]
    fn add_flat(&self, y: &mut [u64], x: &[u64], subtract: bool) {
        if subtract { self.words().sub(y, x) } else { self.words().add(y, x) }
    }

    #[inline]
    fn add_scaled_flat(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        self.words().add_scaled(y, c[0], x);
    }

    fn costs(&self, degree: usize) -> Costs {
        let (n, bits) = (degree as f64, self.prime().ilog2() as usize + 1);
        if self.prefers_schoolbook(degree) {
            return Costs { square: 1.0, term: 1.0, combine: 0.7, gcd: 6.0, bytes: 8.0 * n };
        }
        let primes = (2 * bits + degree.ilog2() as usize + 2).div_ceil(49);
        let step = if bits <= 25 {
            0.04
        } else if bits <= 49 {
            0.075
        } else {
            0.25
        };
        transform_costs(degree, primes, 0.35 * primes as f64, step, 25.0)
    }
}

impl PrimeKernels for BigModular {
    fn rns(&self, terms: usize) -> Option<Rns> {
        self.kernels().rns(terms, MAX_PRIMES)
    }

    fn matrix_rns(&self, inner: usize) -> Option<Rns> {
        self.rns(inner)
    }

    fn prefers_schoolbook(&self, degree: usize) -> bool {
        let in_vectors = self.kernels().montgomery().is_some_and(|montgomery| montgomery.has_vectors());
        degree <= schoolbook_degree(self.kernels().width(), in_vectors)
    }

    fn prefers_scalar_matrix(&self, rows: usize, columns: usize) -> bool {
        rows * columns * self.kernels().width() <= 2 * SCALAR_MATRIX_ENTRIES && self.kernels().montgomery().is_some()
    }

    fn combine_flat(&self, weights: &[u64], entries: &[u64], columns: usize) -> Vec<u64> {
        let ring = self.kernels().montgomery().expect("a scalar matrix is made only with Montgomery's arithmetic");
        ring.combine(weights, &Vec::from_iter(entries.chunks(columns * self.kernels().width())), columns)
    }

    fn montgomery(&self) -> Option<Arc<Montgomery>> {
        self.kernels().montgomery().cloned()
    }

    fn table_modulus(&self, _: &[u64]) -> Option<TableModulus> {
        None
    }

    fn add_flat(&self, y: &mut [u64], x: &[u64], subtract: bool) {
        self.kernels().add_flat(y, x, subtract);
    }

    fn add_scaled_flat(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        self.kernels().add_scaled_flat(y, c, x);
    }

    fn costs(&self, degree: usize) -> Costs {
        if self.prefers_schoolbook(degree) {
            let bytes = (8 * degree * self.kernels().width()) as f64;
            return Costs { square: 0.8, term: 1.0, combine: 0.6, gcd: 6.0, bytes };
        }
        let primes = (128 * self.kernels().width() + 12).div_ceil(49);
        let count = primes as f64;
        transform_costs(degree, primes, count * (0.5 + 0.04 * count), 0.08 * count, 40.0)
    }
}
