//! Polynomials whose coefficients are written in the digits of one radix, for p-adic arithmetic.
//!
//! Digits are doubles of either sign, at most 1 more than half the radix. Changing the precision, and dividing by the
//! radix, only move rows of digits.

use std::ops::Range;

use crate::kernel::simd::lanes::{Backend, Lanes, MAX_WIDTH, kernel};
use crate::kernel::simd::modular::{DoubleModulus, ExactSum, offset};
use crate::kernel::tuning::PARALLEL_PRODUCTS;
use crate::number::{DivRem, Sign};
use crate::{AsLimbs, Int, Nat, parallel};

/// The zeros on both sides of each row.
const PAD: usize = MAX_WIDTH;

/// This many products of at most 2^90 fit 51 bits of the unit 2^46, and their rounding errors fit 52 bits.
const PERIOD: usize = 120;
const OFFSET: f64 = offset(46);

/// A number of up to this many digits is converted by words, and a longer one by halves.
const SHORT_DIGITS: usize = 16;

/// A polynomial of fixed length. Row j holds digit j of each coefficient.
#[derive(Clone, Debug)]
pub struct PadicPoly {
    data: Vec<f64>,
    length: usize,
    rows: usize,
}

impl PadicPoly {
    /// The rows of a sum that keeps its carries.
    pub const EXACT: usize = 3;

    /// The polynomial 0.
    #[inline]
    pub fn zero(rows: usize, length: usize) -> Self {
        let mut zero = Self { data: Vec::new(), length, rows };
        zero.resize(rows);
        zero
    }

    /// The number of coefficients.
    #[inline(always)]
    pub fn length(&self) -> usize {
        self.length
    }

    /// The number of digits.
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Adds digits that are 0.
    #[inline]
    pub fn resize(&mut self, rows: usize) {
        self.rows = rows;
        self.data.resize(PAD + rows * (self.length + PAD), 0.0);
    }

    /// Digit j of each coefficient.
    #[inline(always)]
    pub fn row(&self, j: usize) -> &[f64] {
        &self.padded(j)[PAD..][..self.length]
    }

    /// As [`Self::row`].
    #[inline(always)]
    pub fn row_mut(&mut self, j: usize) -> &mut [f64] {
        &mut self.data[PAD + j * (self.length + PAD)..][..self.length]
    }

    #[inline(always)]
    fn padded(&self, j: usize) -> &[f64] {
        &self.data[j * (self.length + PAD)..][..self.length + 2 * PAD]
    }

    /// The lowest digits of the first coefficients.
    #[inline]
    pub fn low(&self, length: usize) -> Self {
        let (mut low, common) = (Self::zero(1, length), length.min(self.length));
        low.row_mut(0)[..common].copy_from_slice(&self.row(0)[..common]);
        low
    }

    /// Divides by the radix, and tells whether that was exact.
    #[inline]
    pub fn shift(&mut self) -> bool {
        let exact = self.row(0).iter().fold(true, |exact, &digit| exact & (digit == 0.0));
        self.data.copy_within(self.length + PAD.., 0);
        self.row_mut(self.rows - 1).fill(0.0);
        exact
    }
}

/// The sum of `a.row(i) b.row(level - i)` over the i in `rows`, without its first `start` coefficients.
#[derive(Clone)]
pub struct DigitProducts<'a> {
    a: &'a PadicPoly,
    b: &'a PadicPoly,
    rows: Range<usize>,
    level: usize,
    start: usize,
}

impl<'a> DigitProducts<'a> {
    /// The product of the lowest digits.
    #[inline]
    pub fn of(a: &'a PadicPoly, b: &'a PadicPoly) -> Self {
        Self::at_level(a, b, 0..1, 0)
    }

    /// Part of digit `level` of a b, before carries. No row is above the level.
    #[inline]
    pub fn at_level(a: &'a PadicPoly, b: &'a PadicPoly, rows: Range<usize>, level: usize) -> Self {
        // The lanes run along the longer polynomial.
        if a.length <= b.length {
            Self { a, b, rows, level, start: 0 }
        } else {
            Self { a: b, b: a, rows: level + 1 - rows.end..level + 1 - rows.start, level, start: 0 }
        }
    }

    /// The quotient by x^`start`.
    #[inline]
    #[must_use]
    pub fn above(self, start: usize) -> Self {
        Self { start, ..self }
    }
}

/// A radix from 2 to [`Radix::LIMIT`].
#[derive(Clone, Copy, Debug)]
pub struct Radix {
    backend: Backend,
    radix: u64,
    float: DoubleModulus,
}

impl Radix {
    /// The largest radix.
    pub const LIMIT: u64 = (1 << 46) - 2;

    /// Prepares `radix`.
    pub fn new(backend: Backend, radix: u64) -> Self {
        Self { backend, radix, float: DoubleModulus::new(radix) }
    }

    /// `sum += products`, as far as the sum is long, by the schoolbook. A sum of one row is reduced, and one of
    /// [`PadicPoly::EXACT`] rows keeps its carries. Its lowest row may start twice as large as a digit.
    #[inline]
    pub fn add(&self, sum: &mut PadicPoly, products: DigitProducts<'_>) {
        self.accumulate(sum, products, 1.0);
    }

    /// As [`Self::add`], with the other sign.
    #[inline]
    pub fn sub(&self, sum: &mut PadicPoly, products: DigitProducts<'_>) {
        self.accumulate(sum, products, -1.0);
    }

    fn accumulate(&self, sum: &mut PadicPoly, products: DigitProducts<'_>, sign: f64) {
        let (length, stride) = (sum.length, sum.length + PAD);
        let (low, carries) = sum.data[PAD..].split_at_mut(stride);
        let (middle, top) = carries.split_at_mut(carries.len() / 2);
        let work = products.rows.len() * products.a.length.min(length) * length;
        self.share([low, middle, top], length, &products, sign, work);
        for j in 0..sum.rows {
            sum.data[(j + 1) * stride..][..PAD].fill(0.0);
        }
    }

    fn share(&self, sum: [&mut [f64]; 3], length: usize, products: &DigitProducts<'_>, sign: f64, work: usize) {
        if work < PARALLEL_PRODUCTS || length < 2 * PAD || parallel::threads() == 1 {
            return accumulate(self.backend, self.float, sum, length, products, sign);
        }
        let half = (length + PAD) / (2 * PAD) * PAD;
        let [low, middle, top] = sum.map(|row| row.split_at_mut(half.min(row.len())));
        let upper = products.clone().above(products.start + half);
        parallel::join(
            true,
            || self.share([low.0, middle.0, top.0], half, products, sign, work / 4),
            || self.share([low.1, middle.1, top.1], length - half, &upper, sign, work / 4),
        );
    }

    /// The first `rows` digits of f. Fewer rows give the same digits. O(M(rows)) for each coefficient.
    pub fn expand(&self, f: &[Int], rows: usize) -> PadicPoly {
        let (radix, mut powers) = (self.radix, Vec::<Nat>::new());
        while SHORT_DIGITS << powers.len() < rows {
            powers.push(powers.last().map_or_else(|| Nat::from(radix).pow(SHORT_DIGITS), Nat::sqr));
        }
        let (mut digits, mut column, mut scratch) = (PadicPoly::zero(rows, f.len()), vec![0; rows], Vec::new());
        let (words, mut modulus) = (rows * (radix.ilog2() as usize + 1) / 64 + 1, None);
        for (i, c) in f.iter().enumerate() {
            let is_long = c.limb_count() > words + 1;
            let short = is_long.then(|| c % &*modulus.get_or_insert_with(|| Int::from(radix).pow(rows)));
            let (sign, words) = short.as_ref().unwrap_or(c).sign_limbs();
            self.split(&words, &powers, &mut column, &mut scratch);
            let (sign, mut carry) = (if sign == Sign::Negative { -1 } else { 1 }, false);
            for (j, &digit) in column.iter().enumerate() {
                let digit = digit + u64::from(carry);
                carry = digit > radix / 2;
                digits.row_mut(j)[i] = (sign * (digit as i64 - i64::from(carry) * radix as i64)) as f64;
            }
        }
        digits
    }

    /// Fills `digits` with the first ones of a number, each below the radix.
    fn split(&self, words: &[u64], powers: &[Nat], digits: &mut [u64], scratch: &mut Vec<u64>) {
        if digits.len() > SHORT_DIGITS && words.len() > 1 {
            let level = ((digits.len() - 1) / SHORT_DIGITS).ilog2() as usize;
            let (quotient, remainder) = Nat::from_limbs(words).div_rem(&powers[level]);
            let (low, high) = digits.split_at_mut(SHORT_DIGITS << level);
            self.split(&remainder.limbs(), powers, low, scratch);
            return self.split(&quotient.limbs(), powers, high, scratch);
        }
        words.clone_into(scratch);
        let radix = u128::from(self.radix);
        for digit in digits {
            *digit = scratch.iter_mut().rev().fold(0, |high, word| {
                let value = u128::from(high) << 64 | u128::from(*word);
                *word = (value / radix) as u64;
                (value - u128::from(*word) * radix) as u64
            });
            scratch.pop_if(|top| *top == 0);
        }
    }

    /// The coefficients modulo `top` times the radix to the power `rows - 1`, where `top` divides the radix.
    /// Quadratic in the rows.
    pub fn collect(&self, f: &PadicPoly, rows: usize, top: u64) -> Vec<Nat> {
        let (radix, mut column, mut words) = (self.radix, vec![0; rows], Vec::with_capacity(rows));
        let coefficient = |i: usize| {
            let mut borrow = false;
            for (j, digit) in column.iter_mut().enumerate() {
                let signed = f.row(j)[i] as i64 - i64::from(borrow);
                borrow = signed < 0;
                *digit = (signed + i64::from(borrow) * radix as i64) as u64;
            }
            column[rows - 1] %= top;
            words.clear();
            for mut carry in column.iter().rev().copied() {
                for word in &mut words {
                    (*word, carry) = crate::word::mul_add(*word, radix, carry, 0);
                }
                words.extend((carry > 0).then_some(carry));
            }
            Nat::from_limbs(&words)
        };
        (0..f.length).map(coefficient).collect()
    }
}

/// Moves two sums of products into `digits`, and carries.
#[inline(always)]
fn flush_sums<L: Lanes>(m: DoubleModulus<L>, digits: &mut [L; 3], sums: &mut [ExactSum<L, true>; 2], carries: bool) {
    let high = (sums[0].high - L::splat(OFFSET)) + (sums[1].high - L::splat(OFFSET));
    let coarse = high.round_product(m.inverse);
    let low = (digits[0] + sums[0].low + sums[1].low) + coarse.cancel(L::splat(0.0) - m.p, high);
    let fine = low.round_product(m.inverse);
    digits[0] = fine.neg_mul_add(m.p, low);
    if carries {
        let middle = digits[1] + coarse + fine;
        let carry = middle.round_product(m.inverse);
        (digits[1], digits[2]) = (carry.neg_mul_add(m.p, middle), digits[2] + carry);
    }
    *sums = [ExactSum::new(OFFSET); 2];
}

kernel! {
    /// Writes whole vectors. The rows of the carries may be empty.
    fn accumulate<L>(modulus: DoubleModulus, sum: [&mut [f64]; 3], length: usize, products: &DigitProducts<'_>, sign: f64) {
        let (m, sign, a, b) = (modulus.splat::<L>(), L::splat(sign), products.a, products.b);
        let carries = !sum[1].is_empty();
        let mut place = 0;
        while place < length {
            let mut digits = [sign * L::load(&sum[0][place..]), L::splat(0.0), L::splat(0.0)];
            if carries {
                (digits[1], digits[2]) = (sign * L::load(&sum[1][place..]), sign * L::load(&sum[2][place..]));
            }
            let (power, mut sums, mut room) = (products.start + place, [ExactSum::<L, true>::new(OFFSET); 2], PERIOD);
            let (mut first, end) = ((power + 1).saturating_sub(b.length), a.length.min(power + L::WIDTH));
            while first < end {
                // An odd count is made even with a product that is 0.
                let count = (end - first + 1).min(PERIOD) & !1;
                for i in products.rows.start..products.rows.end {
                    if room < count {
                        flush_sums(m, &mut digits, &mut sums, carries);
                        room = PERIOD;
                    }
                    room -= count;
                    let mut scalars = &a.padded(i)[PAD + first..][..count];
                    let mut lanes = &b.padded(products.level - i)[..PAD + power - first + L::WIDTH];
                    while let [even, odd, rest @ ..] = scalars {
                        let pair = &lanes[lanes.len() - L::WIDTH - 1..];
                        sums[0].add(L::splat(*even), L::load(&pair[1..]));
                        sums[1].add(L::splat(*odd), L::load(pair));
                        (scalars, lanes) = (rest, &lanes[..lanes.len() - 2]);
                    }
                }
                first += count;
            }
            flush_sums(m, &mut digits, &mut sums, carries);
            L::view_mut(&mut sum[0][place..])[0] = sign * digits[0];
            if carries {
                L::view_mut(&mut sum[1][place..])[0] = sign * digits[1];
                L::view_mut(&mut sum[2][place..])[0] = sign * digits[2];
            }
            place += L::WIDTH;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;
    use crate::kernel::integers::schoolbook;
    use crate::number::{random_bits, residue};
    use crate::simd::Simd;

    #[test]
    fn products_by_digits_match_those_of_integers() {
        let mut rng = Rng::with_seed(1);
        let radices = [2, 3, 1331, 1 << 32, 3u64.pow(29), Radix::LIMIT];
        let shapes = [(1, 1, 40), (2, 9, 3), (17, 8, 20), (130, 260, 3)];
        for backend in Simd::available().map(Backend::Native) {
            for (base, (m, n, rows), extreme) in
                radices.into_iter().flat_map(|r| shapes.into_iter().flat_map(move |s| [(r, s, false), (r, s, true)]))
            {
                let (radix, modulus) = (Radix::new(backend, base), Nat::from(base).pow(rows));
                let largest = Int::from((&modulus - 1u8) / (base - 1) * (base / 2));
                let mut random = || Int::from(random_bits(50 * rows, &mut rng)) - (Int::ONE << (50 * rows - 1));
                let [a, b]: [Vec<_>; 2] = [m, n]
                    .map(|length| (0..length).map(|_| if extreme { largest.clone() } else { random() }).collect());
                let product = schoolbook(&a, &b, m + n - 1);
                let reduced: Vec<_> = product.iter().map(|c| residue(c, &modulus)).collect();
                let [a, b, product] = [a, b, product].map(|f| radix.expand(&f, rows));
                assert_eq!(radix.collect(&product, rows, base), reduced);
                let mut error = PadicPoly::zero(PadicPoly::EXACT, m + n - 1);
                for j in 0..rows {
                    error.row_mut(0).iter_mut().zip(product.row(j)).for_each(|(sum, digit)| *sum += digit);
                    radix.sub(&mut error, DigitProducts::at_level(&a, &b, 0..j + 1, j));
                    assert!(error.shift(), "{backend:?}, radix {base}, lengths {m} and {n}, digit {j}");
                }
            }
        }
    }
}
