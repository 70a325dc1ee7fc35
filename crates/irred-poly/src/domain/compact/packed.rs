//! Polynomials modulo a monic polynomial over GF(p), with all their coefficients in one word.

use irred_arith::lean::CollectVec;
use irred_arith::word::WordModulus;

/// The most coefficients for an odd p.
const DIGITS: usize = 32;

/// GF(p)\[a\] / (m). Each coefficient has a field of `width` bits, the constant one lowest.
#[derive(Debug)]
pub(super) struct PackedRing {
    pub prime: WordModulus,
    pub degree: usize,
    width: usize,
    /// `floor(2^64 / p)`, for Barrett's reduction.
    reciprocal: u64,
    /// a^degree, packed and as coefficients.
    tail: (u64, Vec<u64>),
    /// 1 in every second field.
    ones: u64,
    /// The products whose digits can be summed, and then reduced, within a word.
    period: usize,
}

impl PackedRing {
    /// The bits of a coefficient.
    pub fn width(p: u64) -> usize {
        (p - 1).ilog2() as usize + 1
    }

    /// The ring in which a^k has the k coefficients `tail`. They fit 63 bits, and p is below 2^31.
    pub fn new(p: u64, tail: Vec<u64>) -> Self {
        let (width, degree) = (Self::width(p), tail.len());
        let ones = (0..degree).step_by(2).map(|i| 1 << (i * width)).sum();
        let period = (u64::MAX / (p * p) / degree as u64 - 1).clamp(1, 1 << 30) as usize;
        let mut ring = Self {
            prime: WordModulus::new(p),
            degree,
            width,
            reciprocal: u64::MAX / p,
            tail: (0, Vec::new()),
            ones,
            period,
        };
        ring.tail = (ring.pack(tail.iter().copied()), tail);
        ring
    }

    pub fn pack(&self, digits: impl Iterator<Item = u64>) -> u64 {
        digits.zip(0..).map(|(digit, i)| digit << (i * self.width)).sum()
    }

    #[inline]
    pub fn digits(&self, a: u64) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.degree).map(move |i| a >> (i * self.width) & ((1 << self.width) - 1))
    }

    /// The number that has the coefficients of `a` as its digits in base p.
    #[inline]
    pub fn index(&self, a: u64) -> usize {
        if self.width == 1 { a as usize } else { self.digits(a).rfold(0, |n, d| n * self.prime.get() + d) as usize }
    }

    /// The generator.
    pub fn generator(&self) -> u64 {
        if self.degree == 1 { self.tail.0 } else { 1 << self.width }
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.width == 1 {
            return a ^ b;
        }
        let mask = (self.ones << self.width) - self.ones;
        let half = |a: u64, b: u64| self.reduce_alternate((a & mask) + (b & mask));
        half(a, b) | half(a >> self.width, b >> self.width) << self.width
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        if self.width == 1 {
            return a ^ b;
        }
        let (mask, primes) = ((self.ones << self.width) - self.ones, self.prime.get() * self.ones);
        let half = |a: u64, b: u64| self.reduce_alternate((a & mask) + primes - (b & mask));
        half(a, b) | half(a >> self.width, b >> self.width) << self.width
    }

    /// The residues of numbers below 2 p in every second field, which leaves them room for their carries.
    #[inline]
    fn reduce_alternate(&self, sums: u64) -> u64 {
        let p = self.prime.get();
        sums - ((sums + ((1 << self.width) - p) * self.ones) >> self.width & self.ones) * p
    }

    /// The residue of a word.
    #[inline]
    fn reduce(&self, n: u64) -> u64 {
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * self.prime.get();
        rest.min(rest.wrapping_sub(self.prime.get()))
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.degree != 2 || self.width == 1 {
            return self.short_dot(&[a], &[b]);
        }
        let (width, mask) = (self.width, (1 << self.width) - 1);
        let ([a0, a1], [b0, b1], [t0, t1]) =
            ([a & mask, a >> width], [b & mask, b >> width], [self.tail.0 & mask, self.tail.0 >> width]);
        let top = self.reduce(a1 * b1);
        self.reduce(a0 * b0 + top * t0) | self.reduce(a0 * b1 + a1 * b0 + top * t1) << width
    }

    /// The sum of `a[i] b[i]` over the shorter length.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let runs = a.chunks(self.period).zip(b.chunks(self.period));
        runs.fold(0, |sum, (a, b)| self.add(sum, self.short_dot(a, b)))
    }

    /// At most `period` products, reduced once. The common degrees are constants, so that their loops unroll.
    fn short_dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match (self.width, self.degree) {
            (1, _) => self.reduce_binary(a.iter().zip(b).fold(0, |sum, (&a, &b)| sum ^ carryless(a, b))),
            (_, 2) => self.dot_digits::<4>(2, a, b),
            (_, 3) => self.dot_digits::<6>(3, a, b),
            (_, 4) => self.dot_digits::<8>(4, a, b),
            (_, 5) => self.dot_digits::<10>(5, a, b),
            (_, k @ ..=8) => self.dot_digits::<16>(k, a, b),
            (_, k) => self.dot_digits::<{ 2 * DIGITS }>(k, a, b),
        }
    }

    #[inline(always)]
    fn dot_digits<const ROOM: usize>(&self, k: usize, a: &[u64], b: &[u64]) -> u64 {
        let (mut product, mut digits, mask) = ([0u64; ROOM], [0u32; ROOM], (1 << self.width) - 1);
        for at in 0..a.len().min(b.len()) {
            for (j, digit) in digits[..k].iter_mut().enumerate() {
                *digit = (b[at] >> (j * self.width) & mask) as u32;
            }
            for i in 0..k {
                let (digit, sums) = ((a[at] >> (i * self.width) & mask) as u32, &mut product[i..i + k]);
                (0..k).for_each(|j| sums[j] += u64::from(digit) * u64::from(digits[j]));
            }
        }
        for top in (k..2 * k - 1).rev() {
            let lead = self.reduce(product[top]);
            (0..k).for_each(|j| product[top - k + j] += lead * self.tail.1[j]);
        }
        (0..k).fold(0, |packed, i| packed | self.reduce(product[i]) << (i * self.width))
    }

    fn reduce_binary(&self, mut product: u128) -> u64 {
        while product >> self.degree != 0 {
            let high = product >> self.degree;
            product ^= high << self.degree;
            let mut tail = self.tail.0;
            while tail != 0 {
                product ^= high << tail.trailing_zeros();
                tail &= tail - 1;
            }
        }
        product as u64
    }

    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// 1 / a, for an a other than 0 in a field with so many `units`.
    ///
    /// For an odd p, Euclid's algorithm keeps `r = t a` for two pairs (r, t), and cancels leading terms by cross
    /// products, so that only the last remainder is inverted.
    pub fn inv(&self, a: u64, units: u64) -> u64 {
        if self.width == 1 {
            return self.pow(a, units - 1);
        }
        let (p, k) = (self.prime.get(), self.degree);
        let [mut first, mut second] = [[[0; DIGITS + 1]; 2]; 2];
        let (mut high, mut low) = (&mut first, &mut second);
        (0..k).for_each(|i| high[0][i] = self.prime.neg(self.tail.1[i]));
        self.digits(a).enumerate().for_each(|(i, digit)| low[0][i] = digit);
        (high[0][k], low[1][0]) = (1, 1);
        let degree = |r: &[u64]| r[..=k].iter().rposition(|&c| c != 0).unwrap_or(0);
        loop {
            let (m, n) = (degree(&high[0]), degree(&low[0]));
            if m < n {
                std::mem::swap(&mut high, &mut low);
                continue;
            }
            if n == 0 {
                let scale = self.prime.inv_unit(low[0][0]);
                return self.pack(low[1][..k].iter().map(|c| self.reduce(c * scale)));
            }
            let (x, y) = (low[0][n], p - high[0][m]);
            for (side, length) in [(0, m + 1), (1, k)] {
                for i in 0..length {
                    let shifted = if i >= m - n { low[side][i - (m - n)] } else { 0 };
                    high[side][i] = self.reduce(x * high[side][i] + y * shifted);
                }
            }
        }
    }

    /// The bits of a coefficient in the [`Self::spread`] form.
    pub fn spread_width(&self) -> usize {
        64 / self.degree.max(2)
    }

    /// The coefficients spread over the whole word, where plain additions sum [`Self::spread_period`] of them.
    pub fn spread(&self, a: u64) -> u64 {
        self.digits(a).rfold(0, |spread, digit| spread << self.spread_width() | digit)
    }

    /// The most terms of such a sum.
    pub fn spread_period(&self) -> usize {
        (((1u64 << self.spread_width()) - 1) / (self.prime.get() - 1)).min(1 << 30) as usize
    }

    /// The element that such a sum stands for, given the [`Self::spread_width`].
    #[inline]
    pub fn gather(&self, sum: u64, width: usize) -> u64 {
        let digit = |i: usize| self.reduce(sum >> (i * width) & ((1 << width) - 1));
        (0..self.degree).fold(0, |packed, i| packed | digit(i) << (i * self.width))
    }

    /// The powers of the generator from 1 on, for a degree above 1 and a small p.
    pub fn powers(&self) -> impl Iterator<Item = u64> {
        let multiples = std::iter::successors(Some(0), |&multiple| Some(self.add(multiple, self.tail.0)));
        let multiples: Vec<u64> = multiples.take(self.prime.get() as usize).collect_vec();
        let top = (self.degree - 1) * self.width;
        let next = move |&a: &u64| Some(self.add((a & ((1 << top) - 1)) << self.width, multiples[(a >> top) as usize]));
        std::iter::successors(Some(1), next)
    }
}

/// The product of two polynomials over GF(2) of degree below 63.
#[inline]
fn carryless(a: u64, b: u64) -> u128 {
    // Integer products of every fourth bit: at most 8 ones meet in a place, so carries stay in the gaps.
    let short = |a: u64, b: u64| {
        let lane = |word: u64, i: usize| word & (0x1111_1111_1111_1111 << (i % 4));
        let sum = |k: usize| (0..4).fold(0, |sum, i| sum ^ (lane(a, i) * lane(b, 4 + k - i)));
        u128::from((0..4).fold(0, |product, k| product | lane(sum(k), k)))
    };
    if (a | b) >> 32 == 0 {
        return short(a, b);
    }
    let ([a0, a1], [b0, b1]) = ([a & 0xffff_ffff, a >> 32], [b & 0xffff_ffff, b >> 32]);
    let (low, high) = (short(a0, b0), short(a1, b1));
    low ^ (short(a0 ^ a1, b0 ^ b1) ^ low ^ high) << 32 ^ high << 64
}
