//! Linear operations on slices of residues modulo one word.

use crate::kernel::simd::lanes::{Backend, kernel};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::{DoubleModulus, FLOAT_LIMIT, balanced};
use crate::kernel::tuning::VECTOR_LENGTH;
use crate::kernel::word_sum::WordSum;
use crate::word::{WordModulus, inverse_mod_word, mul_add};

/// Z/n for an n of one word, on whole slices. Operations on two slices run over the shorter length.
#[derive(Clone, Copy, Debug)]
pub struct WordRing {
    pub(crate) modulus: WordModulus,
    pub(crate) backend: Backend,
    /// 1 / n.
    reciprocal: f64,
    /// 1 / n modulo 2^64, if n is odd.
    inverse: u64,
}

impl WordRing {
    /// Prepares `n`, which is at least 2.
    #[inline]
    pub fn new(backend: Backend, n: u64) -> Self {
        Self {
            modulus: WordModulus::new(n),
            backend,
            reciprocal: DoubleModulus::new(n).inverse,
            inverse: inverse_mod_word(n),
        }
    }

    /// The scalar arithmetic.
    #[inline]
    pub fn modulus(&self) -> &WordModulus {
        &self.modulus
    }

    /// The arithmetic in doubles, where n is small enough for it.
    #[inline(always)]
    pub(super) fn float(&self) -> DoubleModulus {
        DoubleModulus { p: self.modulus.get() as i64 as f64, inverse: self.reciprocal }
    }

    /// `y[i] += x[i]`.
    #[inline]
    pub fn add(&self, y: &mut [u64], x: &[u64]) {
        if y.len().min(x.len()) < VECTOR_LENGTH {
            return y.iter_mut().inline_zip(x).for_each(|(y, &x)| *y = self.modulus.add(*y, x));
        }
        add_or_subtract(self.backend, self.modulus, y, x, false);
    }

    /// `y[i] -= x[i]`.
    #[inline]
    pub fn sub(&self, y: &mut [u64], x: &[u64]) {
        if y.len().min(x.len()) < VECTOR_LENGTH {
            return y.iter_mut().inline_zip(x).for_each(|(y, &x)| *y = self.modulus.sub(*y, x));
        }
        add_or_subtract(self.backend, self.modulus, y, x, true);
    }

    /// `y[i] += c x[i]`.
    pub fn add_scaled(&self, y: &mut [u64], c: u64, x: &[u64]) {
        let (m, length) = (self.modulus, y.len().min(x.len()));
        let (y, x) = (&mut y[..length], &x[..length]);
        if self.suits_lanes(length) {
            add_scaled(self.backend, self, y, c, x);
        } else if self.suits_montgomery(length) {
            let c = self.montgomery(c);
            (0..length).for_each(|i| y[i] = m.add(y[i], self.mul_montgomery(x[i], c)));
        } else {
            (0..length).for_each(|i| y[i] = m.add(y[i], m.mul(x[i], c)));
        }
    }

    /// `y[i] *= c`.
    pub fn scale(&self, y: &mut [u64], c: u64) {
        if self.suits_lanes(y.len()) {
            scale(self.backend, self, y, c);
        } else if self.suits_montgomery(y.len()) {
            let c = self.montgomery(c);
            y.iter_mut().for_each(|y| *y = self.mul_montgomery(*y, c));
        } else {
            y.iter_mut().for_each(|y| *y = self.modulus.mul(*y, c));
        }
    }

    /// `y[i] *= x[i]`.
    pub fn mul_pointwise(&self, y: &mut [u64], x: &[u64]) {
        let length = y.len().min(x.len());
        if self.suits_lanes(length) {
            return mul_pointwise(self.backend, self, &mut y[..length], x);
        }
        y.iter_mut().inline_zip(x).for_each(|(y, &x)| *y = self.modulus.mul(*y, x));
    }

    /// `y[i] = c y[i] + q0 x[i] + q1 x[i - 1]` on all of y, where x is 0 beyond its ends.
    pub fn scale_and_add(&self, y: &mut [u64], [c, q0, q1]: [u64; 3], x: &[u64]) {
        let (m, mut before) = (self.modulus, 0);
        let direct = |y: u64, x: u64, before: u64| WordSum::default().dot(&[c, q0, q1], &[y, x, before]).reduce(&m);
        let entries = x.iter().copied().chain(std::iter::repeat(0));
        if self.suits_lanes(y.len()) && !x.is_empty() {
            y[0] = direct(y[0], x[0], 0);
            scale_and_add(self.backend, self, &mut y[1..], [c, q0, q1], x);
        } else if self.suits_montgomery(y.len() / 2) {
            let [c, q0, q1] = [self.montgomery(c)[0], self.montgomery(q0)[0], self.montgomery(q1)[0]];
            for (y, x) in y.iter_mut().inline_zip(entries) {
                (*y, before) = (self.dot_over_radix([c, q0, q1], [*y, x, before]), x);
            }
        } else {
            y.iter_mut().inline_zip(entries).for_each(|(y, x)| (*y, before) = (direct(*y, x, before), x));
        }
    }

    /// The sum of `a[i] b[i]`.
    #[inline]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if self.modulus.get() <= 1 << 32 && (2 * VECTOR_LENGTH..=u32::MAX as usize).contains(&a.len().min(b.len())) {
            return WordSum::from(narrow_dot(self.backend, a, b)).reduce(&self.modulus);
        }
        WordSum::default().dot(a, b).reduce(&self.modulus)
    }

    #[inline(always)]
    fn suits_lanes(&self, length: usize) -> bool {
        length >= VECTOR_LENGTH && self.modulus.get() < FLOAT_LIMIT
    }

    #[inline(always)]
    fn suits_montgomery(&self, length: usize) -> bool {
        length >= 4 && self.modulus.get() % 2 == 1
    }

    /// c 2^64 modulo an odd n, and that over n modulo 2^64.
    #[inline(always)]
    fn montgomery(&self, c: u64) -> [u64; 2] {
        let shifted = self.modulus.reduce_wide(u128::from(c) << 64);
        [shifted, shifted.wrapping_mul(self.inverse)]
    }

    /// Σ a b / 2^64 over three pairs of residues modulo an odd n.
    #[inline(always)]
    pub(super) fn dot_over_radix(&self, a: [u64; 3], b: [u64; 3]) -> u64 {
        let m = &self.modulus;
        let (low, first) = mul_add(a[0], b[0], 0, 0);
        let (low, second) = mul_add(a[1], b[1], low, 0);
        let (low, third) = mul_add(a[2], b[2], low, 0);
        // Each high word is below n, and so is their sum unless n is near 2^64.
        let high = if m.get() >> 62 == 0 { first + second + third } else { m.add(m.add(first, second), third) };
        m.sub(high, mul_add(low.wrapping_mul(self.inverse), m.get(), 0, 0).1)
    }

    /// x c in three multiplications (Montgomery, 1985).
    #[inline(always)]
    fn mul_montgomery(&self, x: u64, [c, c_over_n]: [u64; 2]) -> u64 {
        self.modulus.sub(mul_add(x, c, 0, 0).1, mul_add(x.wrapping_mul(c_over_n), self.modulus.get(), 0, 0).1)
    }
}

/// Replaces each vector `$y` of a slice by the reduced `$value`, in which each `$x` is the vector at the same place of
/// its slice, or 0 beyond the end.
macro_rules! update {
    ($m:ident, $y:ident $(, $x:ident)* => $value:expr) => {
        let (whole, mut at) = ($y.len()$(.min($x.len()))* / L::WIDTH * L::WIDTH, 0);
        while at < whole {
            let words = {
                let $y = L::load_bits(&$y[..whole][at..]).bits_to_value();
                $(let $x = L::load_bits(&$x[..whole][at..]).bits_to_value();)*
                $m.words($value)
            };
            words.store_bits(&mut $y[..whole][at..]);
            at += L::WIDTH;
        }
        while at < $y.len() {
            let words = {
                let $y = L::load_some_bits(&$y[at..]).bits_to_value();
                $(let $x = L::load_some_bits(&$x[at.min($x.len())..]).bits_to_value();)*
                $m.words($value)
            };
            words.store_some_bits(&mut $y[at..]);
            at += L::WIDTH;
        }
    };
}

kernel! {
    fn add_scaled<L>(ring: &WordRing, y: &mut [u64], c: u64, x: &[u64]) {
        let (m, c) = (ring.float().splat::<L>(), L::splat(balanced(c, ring.modulus.get())));
        if ring.modulus.get() < 1 << 26 {
            update!(m, y, x => m.reduce(x.mul_add(c, y)));
        } else {
            update!(m, y, x => m.reduce(m.mul(x, c) + y));
        }
    }
}

kernel! {
    fn scale<L>(ring: &WordRing, y: &mut [u64], c: u64) {
        let (m, c) = (ring.float().splat::<L>(), L::splat(balanced(c, ring.modulus.get())));
        update!(m, y => m.mul(y, c));
    }
}

kernel! {
    fn mul_pointwise<L>(ring: &WordRing, y: &mut [u64], x: &[u64]) {
        let m = ring.float().splat::<L>();
        update!(m, y, x => m.mul(y, x));
    }
}

kernel! {
    /// `y[i] = c y[i] + q0 before[i + 1] + q1 before[i]`.
    fn scale_and_add<L>(ring: &WordRing, y: &mut [u64], factors: [u64; 3], before: &[u64]) {
        let (m, n, x) = (ring.float().splat::<L>(), ring.modulus.get(), &before[1..]);
        let c = L::splat(balanced(factors[0], n));
        let (q0, q1) = (L::splat(balanced(factors[1], n)), L::splat(balanced(factors[2], n)));
        if n < 1 << 25 {
            update!(m, y, x, before => m.reduce(before.mul_add(q1, x.mul_add(q0, y * c))));
        } else {
            update!(m, y, x, before => m.reduce(m.mul(y, c) + m.mul(x, q0) + m.mul(before, q1)));
        }
    }
}

kernel! {
    fn add_or_subtract<_L>(m: WordModulus, y: &mut [u64], x: &[u64], subtract: bool) {
        for i in 0..y.len().min(x.len()) {
            y[i] = m.sub(y[i], if subtract { x[i] } else { m.get() - x[i] });
        }
    }
}

kernel! {
    /// The sum of fewer than 2^32 products of numbers below 2^32.
    fn narrow_dot<_L>(a: &[u64], b: &[u64]) -> u128 {
        let (mut wrapped, mut high) = (0u64, 0u64);
        for i in 0..a.len().min(b.len()) {
            let product = u64::from(a[i] as u32).wrapping_mul(u64::from(b[i] as u32));
            (wrapped, high) = (wrapped.wrapping_add(product), high.wrapping_add(product >> 32));
        }
        (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
    }
}
