//! Residues modulo a number of one word.

use super::Channel;
use crate::kernel::buffer::Rows;
use crate::kernel::float::{LAZY_LIMIT, Modulus, Sum, offset, power_of_two};
use crate::kernel::lanes::{Lanes, kernel};
use crate::kernel::loops::Along;
use crate::kernel::transform::Prime;
use crate::kernel::{Backend, floats};
use crate::word::WordModulus;

/// Enough primes for 2^60 products of words.
const MOST: usize = 4;

/// A residue c modulo n: 2^32 `high` + `low`, or just `low` if n is below [`LAZY_LIMIT`].
#[derive(Clone, Copy, Debug, Default)]
struct Constant {
    high: f64,
    low: f64,
    /// c / n.
    ratio: f64,
}

/// The [`super::Codec`] of Z/n for an n of one word.
#[derive(Clone, Debug)]
pub struct WordCodec {
    pub(super) backend: Backend,
    n: u64,
    channels: [Channel; MOST],
    count: usize,
    /// M/p for each prime p, and then -M.
    constants: [Constant; MOST + 1],
}

/// The bound on the integers that stand for residues modulo n.
fn largest(n: u64) -> f64 {
    (if n < LAZY_LIMIT { n / 2 + 1 } else { n }) as f64
}

impl WordCodec {
    /// For sums of up to `terms` products.
    pub fn new(backend: Backend, modulus: &WordModulus, terms: usize) -> Self {
        let n = modulus.get();
        let count = Prime::count_for((2.0 * largest(n).powi(2) * terms.max(1) as f64).log2());
        let known = Channel::first(count);
        let channels = std::array::from_fn(|i| known[i.min(count - 1)]);
        let primes = channels.map(|channel| modulus.reduce_wide(u128::from(channel.modulus.p as u64)));
        let mut constants = [Constant::default(); MOST + 1];
        for i in 0..=count {
            let product = (0..count).filter(|&j| j != i).fold(1, |product, j| modulus.mul(product, primes[j]));
            let c = if i == count { modulus.neg(product) } else { product };
            let c = c.wrapping_sub(if c > n / 2 { n } else { 0 }) as i64;
            let (high, low) = if n < LAZY_LIMIT { (0, c) } else { (c >> 32, c & 0xffff_ffff) };
            constants[i] = Constant { high: high as f64, low: low as f64, ratio: c as f64 / n as f64 };
        }
        Self { backend, n, channels, count, constants }
    }

    /// For matrix products with this inner dimension. They need no roots of unity, so a small n is its own prime.
    pub fn for_matrices(backend: Backend, modulus: &WordModulus, inner: usize) -> Self {
        let n = modulus.get();
        if n >= LAZY_LIMIT {
            return Self::new(backend, modulus, inner);
        }
        let channels = [Channel { modulus: Modulus::new(n), weight: 1.0 }; MOST];
        Self { backend, n, channels, count: 1, constants: Default::default() }
    }

    pub(super) fn factor_bits(&self) -> f64 {
        largest(self.n).log2()
    }

    pub(super) fn channels(&self) -> &[Channel] {
        &self.channels[..self.count]
    }

    pub(super) fn spread(&self, words: &[u64], rows: &mut Rows) {
        for (channel, row) in self.channels().iter().along(rows.rows_mut()) {
            if self.n < LAZY_LIMIT {
                floats::load(self.backend, Modulus::new(self.n), words, row);
            } else {
                spread(self.backend, channel.modulus, words, row);
            }
        }
    }

    pub(super) fn gather(&self, rows: &Rows, start: usize, scale: usize, out: &mut [u64]) {
        gather(self.backend, self, rows, start, scale, out);
    }
}

kernel! {
    /// Reduced residues modulo `prime` of `words`, and zeros after them.
    fn spread<L>(prime: Modulus, words: &[u64], row: &mut [f64]) {
        let (mut out, prime) = (L::view_mut(row).iter_mut(), prime.splat::<L>());
        for (words, out) in words.chunks(L::WIDTH).along(&mut out) {
            *out = residue(prime, L::load_some_bits(words));
        }
        for out in out {
            *out = L::splat(0.0);
        }
    }
}

#[inline(always)]
fn residue<L: Lanes>(prime: Modulus<L>, words: L) -> L {
    let high = words.bits_down().bits_to_value() * L::splat(power_of_two(32));
    let low = words.bits_up().bits_down().bits_to_value();
    (high + low).round_product(prime.inverse).fused(L::splat(0.0) - prime.p, high) + low
}

kernel! {
    fn gather<L>(codec: &WordCodec, rows: &Rows, start: usize, scale: usize, out: &mut [u64]) {
        match (codec.count, codec.n < LAZY_LIMIT) {
            (1, _) => gather_from::<L, 1, false>(codec, rows, start, scale, out),
            (2, true) => gather_from::<L, 2, false>(codec, rows, start, scale, out),
            (3, true) => gather_from::<L, 3, false>(codec, rows, start, scale, out),
            (3, false) => gather_from::<L, 3, true>(codec, rows, start, scale, out),
            _ => gather_from::<L, 4, true>(codec, rows, start, scale, out),
        }
    }
}

#[inline(always)]
fn gather_from<L: Lanes, const K: usize, const WIDE: bool>(
    codec: &WordCodec,
    rows: &Rows,
    start: usize,
    scale: usize,
    out: &mut [u64],
) {
    let (own, zero) = (Modulus::new(codec.n).splat::<L>(), L::splat(0.0));
    let (mut weights, mut sources) = ([zero; K], [&[] as &[L]; K]);
    for i in 0..K {
        weights[i] = codec.channels[i].weight_over(scale);
        sources[i] = &L::view(&rows.row(i)[start..])[..out.len().div_ceil(L::WIDTH)];
    }
    for (column, out) in out.chunks_mut(L::WIDTH).enumerate() {
        let (mut y, mut k) = ([zero; K], zero);
        for i in 0..K {
            let m = codec.channels[i].modulus.splat::<L>();
            y[i] = m.mul(sources[i][column], weights[i]);
            k = y[i].mul_add(m.inverse, k);
        }
        let k = k.round_product(L::splat(1.0));
        let words = if WIDE {
            wide_sum(codec, &y, k)
        } else if K == 1 {
            own.words(own.reduce(k.neg_mul_add(L::splat(codec.channels[0].modulus.p), y[0])))
        } else {
            let mut sum = k * L::splat(codec.constants[K].low);
            for i in 0..K {
                sum = sum + own.mul(y[i], L::splat(codec.constants[i].low));
            }
            own.words(own.reduce(sum))
        };
        words.store_some_bits(out);
    }
}

/// The words of Σ y M/p - k M modulo n, summed in two digits of 32 bits.
#[inline(always)]
fn wide_sum<L: Lanes, const K: usize>(codec: &WordCodec, y: &[L; K], k: L) -> L {
    const OFFSET: f64 = offset(33);
    let (n_high, n_low) = (L::splat((codec.n >> 32) as f64), L::splat(f64::from(codec.n as u32)));
    let (mut high, mut low) = (Sum::<L, true>::new(OFFSET), Sum::<L, true>::new(OFFSET));
    let last = &codec.constants[K];
    (high.low, low.low) = (k * L::splat(last.high), k * L::splat(last.low));
    let mut quotient = k * L::splat(last.ratio);
    for i in 0..K {
        let (y, c) = (y[i], &codec.constants[i]);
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
    words.add_bits(sign.if_negative(L::splat(f64::from_bits(codec.n))))
}
