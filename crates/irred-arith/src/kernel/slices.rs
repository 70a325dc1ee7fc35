//! Linear operations on slices of residues modulo one word.

use super::Backend;
use super::float::{Modulus, balanced};
use super::lanes::kernel;
use super::tuning::VECTOR_LENGTH;
use crate::word::WordModulus;

/// Below this, one product of residues at a time is exact in doubles.
const FLOAT_LIMIT: u64 = 1 << 50;

/// Pairs of words to multiply.
pub(super) trait Pairs<'a>: ExactSizeIterator<Item = (&'a u64, &'a u64)> {}

impl<'a, I: ExactSizeIterator<Item = (&'a u64, &'a u64)>> Pairs<'a> for I {}

/// Z/n for an n of one word, on whole slices. Operations on two slices run over the shorter length.
#[derive(Clone, Copy, Debug)]
pub struct Words {
    pub(super) modulus: WordModulus,
    pub(super) backend: Backend,
    /// 1 / n modulo 2^64, if n is odd.
    inverse: u64,
}

impl Words {
    /// Prepares `n`, which is at least 2.
    #[inline]
    pub fn new(backend: Backend, n: u64) -> Self {
        let lift = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)));
        Self { modulus: WordModulus::new(n), backend, inverse: (0..4).fold(n.wrapping_mul(3) ^ 2, lift) }
    }

    /// The scalar arithmetic.
    #[inline]
    pub fn modulus(&self) -> &WordModulus {
        &self.modulus
    }

    /// `y[i] += x[i]`.
    #[inline]
    pub fn add(&self, y: &mut [u64], x: &[u64]) {
        if y.len().min(x.len()) < VECTOR_LENGTH {
            return y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.modulus.add(*y, x));
        }
        add_or_subtract(self.backend, self.modulus, y, x, false);
    }

    /// `y[i] -= x[i]`.
    #[inline]
    pub fn sub(&self, y: &mut [u64], x: &[u64]) {
        if y.len().min(x.len()) < VECTOR_LENGTH {
            return y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.modulus.sub(*y, x));
        }
        add_or_subtract(self.backend, self.modulus, y, x, true);
    }

    /// `y[i] += c x[i]`.
    pub fn add_scaled(&self, y: &mut [u64], c: u64, x: &[u64]) {
        let (m, done) = (self.modulus, self.in_lanes(y, Operation::AddScaled(c, x)));
        let pairs = y[done..].iter_mut().zip(&x[done..]);
        if pairs.len() >= 4 && m.get() % 2 == 1 {
            let c = self.montgomery(c);
            pairs.for_each(|(y, &x)| *y = m.add(*y, self.mul_montgomery(x, c)));
        } else {
            pairs.for_each(|(y, &x)| *y = m.add(*y, m.mul(x, c)));
        }
    }

    /// `y[i] *= c`.
    pub fn scale(&self, y: &mut [u64], c: u64) {
        let done = self.in_lanes(y, Operation::Scale(c));
        if y.len() - done >= 4 && self.modulus.get() % 2 == 1 {
            let c = self.montgomery(c);
            y[done..].iter_mut().for_each(|y| *y = self.mul_montgomery(*y, c));
        } else {
            y[done..].iter_mut().for_each(|y| *y = self.modulus.mul(*y, c));
        }
    }

    /// `y[i] *= x[i]`.
    pub fn mul_pointwise(&self, y: &mut [u64], x: &[u64]) {
        let done = self.in_lanes(y, Operation::Multiply(x));
        y[done..].iter_mut().zip(&x[done..]).for_each(|(y, &x)| *y = self.modulus.mul(*y, x));
    }

    /// The sum of `a[i] b[i]`.
    #[inline]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if self.modulus.get() <= 1 << 32 && (2 * VECTOR_LENGTH..1 << 32).contains(&a.len().min(b.len())) {
            return self.reduce(narrow_dot(self.backend, a, b), 0);
        }
        self.sum_of_products(a.iter().zip(b))
    }

    /// The sum of the products of the pairs, with one reduction.
    #[inline(always)]
    pub(super) fn sum_of_products<'a>(&self, pairs: impl Pairs<'a>) -> u64 {
        self.two_sums(pairs, std::iter::empty())
    }

    /// The same over two runs of pairs.
    #[inline(always)]
    pub(super) fn two_sums<'a>(&self, first: impl Pairs<'a>, second: impl Pairs<'a>) -> u64 {
        let spare_bits = 2 * self.modulus.get().leading_zeros();
        let product = |(&a, &b): (&u64, &u64)| u128::from(a) * u128::from(b);
        if first.len() + second.len() <= 1 << spare_bits.min(30) {
            let add = |sum: u128, pair| sum.wrapping_add(product(pair));
            return self.reduce(second.fold(first.fold(0, add), add), 0);
        }
        let add = |(sum, carries): (u128, u64), pair| {
            let (sum, carry) = sum.overflowing_add(product(pair));
            (sum, carries.wrapping_add(u64::from(carry)))
        };
        let (sum, carries) = second.fold(first.fold((0, 0), add), add);
        self.reduce(sum, carries)
    }

    /// The residue of `sum` + 2^128 `carries`, for fewer carries than n.
    #[inline(always)]
    fn reduce(&self, sum: u128, carries: u64) -> u64 {
        let mut high = (sum >> 64) as u64;
        if carries != 0 || high >= self.modulus.get() {
            high = self.modulus.reduce_wide(u128::from(carries) << 64 | u128::from(high));
        }
        self.modulus.reduce_wide(u128::from(high) << 64 | u128::from(sum as u64))
    }

    /// c 2^64 modulo an odd n, and that over n modulo 2^64.
    #[inline]
    fn montgomery(&self, c: u64) -> [u64; 2] {
        let shifted = self.modulus.reduce_wide(u128::from(c) << 64);
        [shifted, shifted.wrapping_mul(self.inverse)]
    }

    /// x c in three multiplications (Montgomery, 1985).
    #[inline(always)]
    fn mul_montgomery(&self, x: u64, [c, c_over_n]: [u64; 2]) -> u64 {
        self.modulus.sub(x.carrying_mul(c, 0).1, x.wrapping_mul(c_over_n).carrying_mul(self.modulus.get(), 0).1)
    }

    /// Does the operation on whole vectors where that pays, and returns the number of entries done.
    #[inline]
    fn in_lanes(&self, y: &mut [u64], operation: Operation) -> usize {
        let n = self.modulus.get();
        if n < FLOAT_LIMIT && y.len() >= VECTOR_LENGTH { operate(self.backend, n, y, operation) } else { 0 }
    }
}

#[derive(Clone, Copy)]
enum Operation<'a> {
    AddScaled(u64, &'a [u64]),
    Scale(u64),
    Multiply(&'a [u64]),
}

kernel! {
    fn operate<L>(n: u64, y: &mut [u64], operation: Operation) -> usize {
        let (m, mut length) = (Modulus::new(n).splat::<L>(), y.len());
        let vectors = y.chunks_exact_mut(L::WIDTH);
        match operation {
            Operation::AddScaled(c, x) => {
                let c = L::splat(balanced(c, n));
                for (y, x) in vectors.zip(x.chunks_exact(L::WIDTH)) {
                    let sum = m.mul(L::load_bits(x).bits_to_value(), c) + L::load_bits(y).bits_to_value();
                    m.words(m.reduce(sum)).store_bits(y);
                }
                length = length.min(x.len());
            }
            Operation::Scale(c) => {
                let c = L::splat(balanced(c, n));
                for y in vectors {
                    m.words(m.mul(L::load_bits(y).bits_to_value(), c)).store_bits(y);
                }
            }
            Operation::Multiply(x) => {
                for (y, x) in vectors.zip(x.chunks_exact(L::WIDTH)) {
                    m.words(m.mul(L::load_bits(y).bits_to_value(), L::load_bits(x).bits_to_value())).store_bits(y);
                }
                length = length.min(x.len());
            }
        }
        length / L::WIDTH * L::WIDTH
    }
}

kernel! {
    fn add_or_subtract<_L>(m: WordModulus, y: &mut [u64], x: &[u64], subtract: bool) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = m.sub(*y, if subtract { x } else { m.get() - x });
        }
    }
}

kernel! {
    /// The sum of fewer than 2^32 products of numbers below 2^32.
    fn narrow_dot<_L>(a: &[u64], b: &[u64]) -> u128 {
        let (mut wrapped, mut high) = (0u64, 0u64);
        for (&a, &b) in a.iter().zip(b) {
            let product = u64::from(a as u32).wrapping_mul(u64::from(b as u32));
            (wrapped, high) = (wrapped.wrapping_add(product), high.wrapping_add(product >> 32));
        }
        (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
    }
}
