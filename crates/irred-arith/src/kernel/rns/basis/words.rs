//! Residues modulo a number of one word.

use super::RnsPrime;
use crate::kernel::ntt::NttPrime;
use crate::kernel::simd::buffer::AlignedRows;
use crate::kernel::simd::lanes::{Backend, Lanes, kernel};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::{self, DoubleModulus, ExactSum, LAZY_LIMIT, offset, power_of_two};
use crate::word::WordModulus;

/// Enough primes for 2^60 products of words.
const MAX_WORD_PRIMES: usize = 4;

/// A residue c modulo n: 2^32 `high` + `low`, or just `low` if n is below [`LAZY_LIMIT`].
#[derive(Clone, Copy, Debug, Default)]
struct Constant {
    high: f64,
    low: f64,
    /// c / n.
    ratio: f64,
}

/// The [`super::Rns`] of Z/n for an n of one word.
#[derive(Clone, Debug)]
pub struct WordRns {
    pub(super) backend: Backend,
    n: u64,
    primes: [RnsPrime; MAX_WORD_PRIMES],
    count: usize,
    /// M/p for each prime p, and then -M.
    constants: [Constant; MAX_WORD_PRIMES + 1],
}

/// The bound on the integers that stand for residues modulo n.
fn largest(n: u64) -> f64 {
    (if n < LAZY_LIMIT { n / 2 + 1 } else { n }) as f64
}

impl WordRns {
    /// For sums of up to `terms` products.
    pub fn new(backend: Backend, modulus: &WordModulus, terms: usize) -> Self {
        let n = modulus.get();
        let count = NttPrime::count_for((2.0 * largest(n).powi(2) * terms.max(1) as f64).log2());
        let known = RnsPrime::first(count);
        let primes = std::array::from_fn(|i| known[i.min(count - 1)]);
        let reduced = primes.map(|prime| modulus.reduce_wide(u128::from(prime.modulus.p as u64)));
        let mut constants = [Constant::default(); MAX_WORD_PRIMES + 1];
        for i in 0..=count {
            let product = (0..count).filter(|&j| j != i).fold(1, |product, j| modulus.mul(product, reduced[j]));
            let c = if i == count { modulus.neg(product) } else { product };
            let c = c.wrapping_sub(if c > n / 2 { n } else { 0 }) as i64;
            let (high, low) = if n < LAZY_LIMIT { (0, c) } else { (c >> 32, c & 0xffff_ffff) };
            constants[i] = Constant { high: high as f64, low: low as f64, ratio: c as f64 / n as f64 };
        }
        Self { backend, n, primes, count, constants }
    }

    /// For matrix products with this inner dimension. They need no roots of unity, so a small n is its own prime.
    pub fn for_matrices(backend: Backend, modulus: &WordModulus, inner: usize) -> Self {
        let n = modulus.get();
        if n >= LAZY_LIMIT {
            return Self::new(backend, modulus, inner);
        }
        let primes = [RnsPrime { modulus: DoubleModulus::new(n), weight: 1.0 }; MAX_WORD_PRIMES];
        Self { backend, n, primes, count: 1, constants: Default::default() }
    }

    pub(super) fn factor_bits(&self) -> f64 {
        largest(self.n).log2()
    }

    pub(super) fn primes(&self) -> &[RnsPrime] {
        &self.primes[..self.count]
    }

    pub(super) fn to_rns(&self, words: &[u64], rows: &mut AlignedRows) {
        for (prime, row) in self.primes().iter().inline_zip(rows.rows_mut()) {
            if self.n < LAZY_LIMIT {
                modular::load(self.backend, DoubleModulus::new(self.n), words, row);
            } else {
                to_rns(self.backend, prime.modulus, words, row);
            }
        }
    }

    pub(super) fn reconstruct(&self, rows: &AlignedRows, start: usize, scale: usize, out: &mut [u64]) {
        reconstruct(self.backend, self, rows, start, scale, out);
    }
}

kernel! {
    /// Reduced residues modulo `prime` of `words`, and zeros after them.
    fn to_rns<L>(prime: DoubleModulus, words: &[u64], row: &mut [f64]) {
        let (mut out, prime) = (L::view_mut(row).iter_mut(), prime.splat::<L>());
        for (words, out) in words.chunks(L::WIDTH).inline_zip(&mut out) {
            *out = residue(prime, L::load_some_bits(words));
        }
        for out in out {
            *out = L::splat(0.0);
        }
    }
}

#[inline(always)]
fn residue<L: Lanes>(prime: DoubleModulus<L>, words: L) -> L {
    let high = words.bits_down().bits_to_value() * L::splat(power_of_two(32));
    let low = words.bits_up().bits_down().bits_to_value();
    (high + low).round_product(prime.inverse).cancel(L::splat(0.0) - prime.p, high) + low
}

kernel! {
    fn reconstruct<L>(rns: &WordRns, rows: &AlignedRows, start: usize, scale: usize, out: &mut [u64]) {
        match (rns.count, rns.n < LAZY_LIMIT) {
            (1, _) => reconstruct_by::<L, 1, false>(rns, rows, start, scale, out),
            (2, true) => reconstruct_by::<L, 2, false>(rns, rows, start, scale, out),
            (3, true) => reconstruct_by::<L, 3, false>(rns, rows, start, scale, out),
            (3, false) => reconstruct_by::<L, 3, true>(rns, rows, start, scale, out),
            _ => reconstruct_by::<L, 4, true>(rns, rows, start, scale, out),
        }
    }
}

#[inline(always)]
fn reconstruct_by<L: Lanes, const K: usize, const WIDE: bool>(
    rns: &WordRns,
    rows: &AlignedRows,
    start: usize,
    scale: usize,
    out: &mut [u64],
) {
    let (own, zero) = (DoubleModulus::new(rns.n).splat::<L>(), L::splat(0.0));
    let (mut weights, mut sources) = ([zero; K], [&[] as &[L]; K]);
    for i in 0..K {
        weights[i] = rns.primes[i].weight_over(scale);
        sources[i] = &L::view(&rows.row(i)[start..])[..out.len().div_ceil(L::WIDTH)];
    }
    for (column, out) in out.chunks_mut(L::WIDTH).enumerate() {
        let (mut y, mut k) = ([zero; K], zero);
        for i in 0..K {
            let m = rns.primes[i].modulus.splat::<L>();
            y[i] = m.mul(sources[i][column], weights[i]);
            k = y[i].mul_add(m.inverse, k);
        }
        let k = k.round_product(L::splat(1.0));
        let words = if WIDE {
            wide_sum(rns, &y, k)
        } else if K == 1 {
            own.words(own.reduce(k.neg_mul_add(L::splat(rns.primes[0].modulus.p), y[0])))
        } else {
            let mut sum = k * L::splat(rns.constants[K].low);
            for i in 0..K {
                sum = sum + own.mul(y[i], L::splat(rns.constants[i].low));
            }
            own.words(own.reduce(sum))
        };
        words.store_some_bits(out);
    }
}

/// The words of Σ y M/p - k M modulo n, summed in two digits of 32 bits.
#[inline(always)]
fn wide_sum<L: Lanes, const K: usize>(rns: &WordRns, y: &[L; K], k: L) -> L {
    const OFFSET: f64 = offset(33);
    let (n_high, n_low) = (L::splat((rns.n >> 32) as f64), L::splat(f64::from(rns.n as u32)));
    let (mut high, mut low) = (ExactSum::<L, true>::new(OFFSET), ExactSum::<L, true>::new(OFFSET));
    let last = &rns.constants[K];
    (high.low, low.low) = (k * L::splat(last.high), k * L::splat(last.low));
    let mut quotient = k * L::splat(last.ratio);
    for i in 0..K {
        let (y, c) = (y[i], &rns.constants[i]);
        quotient = y.mul_add(L::splat(c.ratio), quotient);
        high.add(y, L::splat(c.high));
        low.add(y, L::splat(c.low));
    }
    // Each y is below 0.83 2^49, so the quotient errs by less than 1/2 before it is rounded, and less than n is left.
    let minus_quotient = quotient.round_product(L::splat(-1.0));
    high.add(minus_quotient, n_high);
    low.add(minus_quotient, n_low);
    let carry = (low.high - L::splat(OFFSET)) * L::splat(power_of_two(-32));
    let (high, low) = (high.high - L::splat(OFFSET) + high.low + carry, low.low);
    let sign = high.mul_add(L::splat(power_of_two(32)), low);
    let words = high.value_to_bits().bits_up().add_bits(low.value_to_bits());
    words.add_bits(sign.if_negative(L::splat(f64::from_bits(rns.n))))
}
