//! The choice among the products of big integers and of their polynomials, by measured times in nanoseconds.
//!
//! Only the ratios of the times matter. The benchmark of this crate gives them.

use crate::kernel::limbs::Number;
use crate::kernel::simd::lanes::Backend;
use crate::number;

/// How two integers are multiplied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NumberMethod {
    /// The schoolbook on words.
    Words,
    /// The schoolbook on vectors of digits.
    Digits,
    /// The big-integer library.
    Library,
    Transforms,
}

/// For a term of a sum, whose factors have so many words.
#[inline]
pub(super) fn number_method(backend: Backend, a: usize, b: usize) -> NumberMethod {
    match (a.min(b), backend.prefers_doubles()) {
        (..4, _) | (..25, false) => NumberMethod::Words,
        (..10, true) if a.saturating_mul(b) < 100 => NumberMethod::Words,
        (..150, true) if a.min(b) < 100 || a.max(b) < 300 => NumberMethod::Digits,
        (..600, false) => NumberMethod::Library,
        _ => NumberMethod::Transforms,
    }
}

/// Whether a lone product of factors of so many words is best left to the big-integer library.
#[inline]
pub(super) fn is_short_product(a: usize, b: usize) -> bool {
    a.min(b) < 8 || a.saturating_mul(b) < 500
}

/// Whether a reciprocal pays for a divisor and a quotient of so many words.
#[inline]
pub(super) fn divides_by_reciprocal(backend: Backend, divisor: usize, quotient: usize) -> bool {
    backend.prefers_doubles() && divisor >= 17 && quotient >= 10
}

/// Whether that division is faster on digits than by transforms.
pub(super) fn divides_by_digits(backend: Backend, words: usize) -> bool {
    backend.prefers_doubles() && words < 270
}

/// The time of a product of integers with so many words, as a term of a sum.
pub(super) fn term_time(backend: Backend, a: usize, b: usize) -> f64 {
    let (x, y) = (a as f64, b as f64);
    match number_method(backend, a, b) {
        NumberMethod::Words => 20.0 + 1.5 * x * y,
        NumberMethod::Digits => 95.0 + 0.31 * x * y + 5.0 * (x + y),
        NumberMethod::Library => 7.0 * x * y / x.min(y).powf(0.42),
        NumberMethod::Transforms => kronecker_time(backend, 64.0 * (x + y)),
    }
}

/// How much more the transforms lose than products of words do, where multiply-add is not fused.
fn slowdown(backend: Backend) -> f64 {
    match (backend.prefers_doubles(), cfg!(target_family = "wasm")) {
        (true, false) => 1.0,
        (true, true) => 1.5,
        (false, _) => 4.0,
    }
}

fn kronecker_time(backend: Backend, bits: f64) -> f64 {
    let points = bits / 43.0 + 16.0;
    1000.0 + points * (8.0 + slowdown(backend) * points.log2())
}

/// How two polynomials are multiplied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ProductMethod {
    Schoolbook,
    /// Transforms modulo each of many primes.
    Residues,
    Kronecker,
}

/// What the time of a product needs to know of a factor.
#[derive(Clone, Copy)]
pub(super) struct FactorShape {
    pub length: usize,
    /// The most bits of a coefficient.
    pub height: usize,
    /// The mean number of words of a coefficient.
    pub words: usize,
}

impl FactorShape {
    pub fn of(f: &[impl Number]) -> Self {
        let (mut height, mut total) = (0, 0);
        for c in f {
            let bits = number::bits(c.as_int());
            (height, total) = (height.max(bits), total + bits.div_ceil(64));
        }
        Self { length: f.len(), height, words: total.div_ceil(f.len().max(1)) }
    }
}

/// The time of a product with `length` coefficients by transforms modulo so many primes, with the conversions.
pub(super) fn residues_time(backend: Backend, length: usize, primes: usize, modular: bool) -> f64 {
    let (n, k) = ((length + 6).max(26) as f64, primes as f64);
    let conversions = if modular { 0.15 } else { 0.27 } * k;
    800.0 + slowdown(backend) * n * k * (0.6 * n.log2() + 8.0 + conversions)
}

/// The time to make the tables for those conversions.
pub(super) fn rns_table_time(primes: usize) -> f64 {
    let k = primes as f64;
    2000.0 + k * k * (42.0 + k / 8.0)
}

/// The time to reduce a product modulo a number of so many words.
pub(super) fn reduction_time(backend: Backend, words: usize) -> f64 {
    150.0 + 1.8 * term_time(backend, words, words)
}

/// The fastest method, where `residues` is the time of that one, and the schoolbook need only do this `share`.
pub(super) fn product_method(backend: Backend, [a, b]: [FactorShape; 2], share: f64, residues: f64) -> ProductMethod {
    let schoolbook = share * a.length as f64 * b.length as f64 * term_time(backend, a.words, b.words);
    let kronecker = kronecker_time(backend, (a.length + b.length - 1) as f64 * (a.height + b.height + 20) as f64);
    if schoolbook <= kronecker.min(residues) {
        ProductMethod::Schoolbook
    } else if residues < kronecker {
        ProductMethod::Residues
    } else {
        ProductMethod::Kronecker
    }
}

/// Whether work of this time is worth a second thread.
#[inline]
pub(super) fn is_large(time: f64) -> bool {
    time >= 60e3
}
