//! Integers and residues of several words. Both conversions are matrix products on digits (Doliskani, Giorgi,
//! Lebreton and Schost, 2018), with one coefficient in each lane.

use super::RnsPrime;
use crate::kernel::limbs;
use crate::kernel::ntt::{MAX_PRIMES, NttPrime};
use crate::kernel::simd::block::{self, BlockSum};
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::lanes::{Backend, Lanes, Pair, ROUNDER, Vector, kernel};
use crate::kernel::simd::loops::{InlineZip, each};
use crate::kernel::simd::modular::{ExactSum, LAZY_LIMIT, SumSchedule, balanced, offset, power_of_two};
use crate::kernel::tuning::PARALLEL_DIGITS;
use crate::number::{self, BitTest, UnsignedAbs};
use crate::{AsLimbs, Int, Nat, parallel};

/// The bits of a digit on the way to the residues.
const DIGIT: usize = 48;

/// The [`super::Rns`] of Z/n, or of the integers of a certain size in two's complement.
#[derive(Debug)]
pub struct LimbRns {
    pub(super) backend: Backend,
    pub(super) primes: &'static [RnsPrime],
    width: usize,
    /// n, or nothing for the integers.
    modulus: Vec<u64>,
    /// The digits that cover a coefficient.
    digits: usize,
    /// For each prime, the residue of the unit of each digit.
    powers: Vec<f64>,
    /// The bits of a digit on the way back, and the unit of the high parts of its sums.
    radix: u32,
    unit: u32,
    /// For each such digit, that digit of M/p for each prime p, of -M, of -n and of -n 2^radix.
    constants: Vec<f64>,
    /// M/p for each prime p and -M, reduced modulo n and divided by n: 2^-52 times an integer, and the rest.
    ratios: Vec<[f64; 2]>,
}

impl LimbRns {
    /// The number of primes for results of magnitude up to 2^`bits`, if there are so many.
    pub fn primes_for(bits: f64) -> Option<usize> {
        Some(NttPrime::count_for(bits + 1.0)).filter(|&count| count <= MAX_PRIMES)
    }

    /// Z/n, or the integers if there is no modulus, through `count` primes. Takes cubic time in `count`.
    pub fn new(backend: Backend, modulus: Option<&Nat>, count: usize) -> Self {
        let primes: Vec<_> = (0..count).map(|i| &NttPrime::get(i).word).collect();
        let product = primes.iter().fold(Nat::ONE, |product, p| product * p.get());
        let bits = modulus.map_or(49 * count, BitTest::bit_len);
        let (width, digits) = (bits.div_ceil(64), bits.div_ceil(DIGIT));
        let mut powers = Vec::with_capacity(count * digits);
        for p in &primes {
            let units = std::iter::successors(Some(1), |&unit| Some(p.mul(unit, 1 << DIGIT)));
            powers.extend(units.take(digits).map(|unit| balanced(unit, p.get())));
        }
        // Sums of 2^t products of 48 and radix - 1 bits fit 51 bits of high units, and 51 bits of rounding errors.
        let t = (count + 4).next_power_of_two().ilog2().max(4);
        let (radix, unit) = (56 - 2 * t, 52 - t);
        let mut terms: Vec<_> = primes.iter().map(|p| Int::from(&product / p.get())).collect();
        terms.push(-Int::from(product));
        let mut ratios = Vec::new();
        if let Some(n) = modulus {
            terms.iter_mut().for_each(|c| *c = number::symmetric(&number::residue(c, n), n));
            ratios.extend(terms.iter().map(|c| ratio(c, n)));
            terms.extend([-Int::from(n.clone()), -Int::from(n << radix as usize)]);
        }
        let places = (bits + 1).div_ceil(radix as usize);
        let mut constants = vec![0.0; places * terms.len()];
        for (i, term) in terms.iter().enumerate() {
            let (sign, words, mut carry) = (if *term < Int::ZERO { -1 } else { 1 }, &term.limbs(), 0);
            for place in 0..places {
                let digit = (limbs::bits_at(words, place * radix as usize) & ((1 << radix) - 1)) as i64 + carry;
                carry = (digit + (1 << (radix - 1))) >> radix;
                constants[place * terms.len() + i] = (sign * (digit - (carry << radix))) as f64;
            }
        }
        let (primes, modulus) = (RnsPrime::first(count), modulus.map_or(Vec::new(), |n| n.limbs().to_vec()));
        Self { backend, primes, width, modulus, digits, powers, radix, unit, constants, ratios }
    }

    /// The words of one coefficient.
    pub fn width(&self) -> usize {
        self.width
    }

    pub(super) fn factor_bits(&self) -> f64 {
        limbs::signed_bits(&[&self.modulus[..], &[0]].concat()) as f64 - 1.0
    }

    pub(super) fn to_rns(&self, coefficients: &[u64], rows: &mut AlignedRows) {
        // Integers are often far shorter than the results that the width is made for.
        let signed = self.modulus.is_empty();
        let length = |c| limbs::signed_bits(c).div_ceil(DIGIT);
        let longest = || coefficients.chunks_exact(self.width).map(length).max().unwrap_or(1);
        let digits = if signed { longest().min(self.digits) } else { self.digits };
        let mut panels = AlignedRows::scratch(1, rows.length() * digits);
        cut(self.backend, coefficients, self.width, digits, signed, panels.row_mut(0));
        let large = rows.length() * (digits + 8) * self.primes.len() >= PARALLEL_DIGITS;
        each(large, rows.rows_mut().enumerate(), |(i, row)| {
            residues(self.backend, &self.primes[i], &self.powers[i * self.digits..][..digits], panels.row(0), row);
        });
    }

    pub(super) fn reconstruct(&self, rows: &AlignedRows, start: usize, scale: usize, out: &mut [u64]) {
        let count = out.len() / self.width;
        let large = count * (self.constants.len() + 8 * self.primes.len()) >= PARALLEL_DIGITS;
        let share = count.div_ceil(if large { parallel::threads() } else { 1 }).max(1).next_multiple_of(BLOCK);
        each(large, out.chunks_mut(share * self.width).enumerate(), |(i, out)| {
            reconstruct(self.backend, self, rows, start + i * share, scale, out);
        });
    }
}

/// c / n, which is at most 1/2, to 100 bits: the multiple of 2^-52, and the rest.
fn ratio(c: &Int, n: &Nat) -> [f64; 2] {
    let scaled = (c.unsigned_abs() << 104) / n;
    debug_assert!(scaled.bit_len() <= 104);
    let scaled = &scaled & u128::MAX;
    let sign = if *c < Int::ZERO { -1.0 } else { 1.0 };
    let (high, low) = ((scaled >> 52) as u64, scaled as u64 & ((1 << 52) - 1));
    [sign * high as f64, sign * low as f64 * power_of_two(-104)]
}

kernel! {
    /// Fills `panels` with the digits of each block of coefficients in turn. If `signed`, the last digit has the sign.
    fn cut<L>(coefficients: &[u64], width: usize, digits: usize, signed: bool, panels: &mut [f64]) {
        for (block, panel) in coefficients.chunks(BLOCK * width).inline_zip(panels.chunks_exact_mut(BLOCK * digits)) {
            let (mut current, mut unread, mut next) = ([0; BLOCK], 0, 0);
            for (place, out) in panel.chunks_exact_mut(BLOCK).enumerate() {
                let mut digit = current;
                if unread < DIGIT {
                    current = [0; BLOCK];
                    for (word, c) in current.iter_mut().inline_zip(block.chunks_exact(width)) {
                        *word = if next < width { c[next] } else { (i64::from(signed) * (c[width - 1] as i64 >> 63)) as u64 };
                    }
                    for i in 0..BLOCK {
                        digit[i] |= current[i] << unread;
                        current[i] >>= DIGIT - unread;
                    }
                    (unread, next) = (unread + 64 - DIGIT, next + 1);
                } else {
                    (current, unread) = ([0; BLOCK], 0);
                }
                let sign = u64::from(signed && place + 1 == digits) << (DIGIT - 1);
                for digit in &mut digit {
                    *digit = (*digit & ((1 << DIGIT) - 1)) ^ sign;
                }
                for (out, digit) in L::view_mut(out).iter_mut().inline_zip(digit.chunks_exact(L::WIDTH)) {
                    *out = L::load_bits(digit).bits_to_value() - L::splat(sign as i64 as f64);
                }
            }
        }
    }
}

kernel! {
    fn residues<L>(prime: &RnsPrime, powers: &[f64], panels: &[f64], row: &mut [f64]) {
        // Digits are no larger than the residues of the largest modulus.
        let (m, schedule) = (prime.modulus.splat::<L>(), SumSchedule::new(LAZY_LIMIT));
        for (block, out) in row.as_chunks_mut().0.iter_mut().enumerate() {
            let rows = (panels, block * powers.len() * BLOCK, BLOCK as isize);
            block::combine::<L, true>(m, schedule, &[0.0; BLOCK], powers, rows, out);
        }
    }
}

kernel! {
    fn reconstruct<L>(rns: &LimbRns, rows: &AlignedRows, start: usize, scale: usize, out: &mut [u64]) {
        let (count, width, vectors) = (rns.primes.len(), rns.width, BLOCK / L::WIDTH);
        let terms = count + if rns.modulus.is_empty() { 1 } else { 3 };
        let mut scratch = AlignedRows::scratch(1, terms * BLOCK + count * L::WIDTH);
        let (factors, weights) = scratch.row_mut(0).split_at_mut(terms * BLOCK);
        for (weight, prime) in L::view_mut(weights).iter_mut().inline_zip(rns.primes) {
            *weight = prime.weight_over(scale);
        }
        for (block, out) in out.chunks_mut(BLOCK * width).enumerate() {
            for pair in 0..vectors / 2 {
                let column = start + block * BLOCK + 2 * pair * L::WIDTH;
                weighted_residues::<L>(rns, rows, column, L::view(weights), &mut Pair::view_mut(factors)[pair..]);
            }
            let (mut packer, start) = (WordPacker::default(), offset(rns.unit as i32));
            for constants in rns.constants.chunks_exact(terms) {
                let mut sum = BlockSum([ExactSum::<L, true>::new(start); 4]);
                sum.add(constants, factors, 0, BLOCK as isize);
                sum.merge(start);
                let (mut high, mut low) = ([0; BLOCK], [0; BLOCK]);
                for i in 0..vectors {
                    sum.0[i].high.store_bits(&mut high[i * L::WIDTH..]);
                    (sum.0[i].low + L::splat(ROUNDER)).store_bits(&mut low[i * L::WIDTH..]);
                }
                packer.push(rns, &high, &low, out);
            }
            packer.finish(rns, out);
        }
    }
}

/// Finds each y, k, and the two digits of the quotient by n, for two vectors of columns.
#[inline(always)]
fn weighted_residues<L: Lanes>(
    rns: &LimbRns,
    rows: &AlignedRows,
    column: usize,
    weights: &[L],
    factors: &mut [Pair<L>],
) {
    let (count, step, one) = (rns.primes.len(), BLOCK / 2 / L::WIDTH, Pair::<L>::splat(1.0));
    let mut k = Pair::splat(0.0);
    for (i, (prime, &weight)) in rns.primes.iter().inline_zip(weights).enumerate() {
        let m = prime.modulus.splat::<Pair<L>>();
        let y = m.reduce(m.mul(Pair::load(&rows.row(i)[column..]), Pair(weight, weight)));
        (factors[i * step], k) = (y, y.mul_add(m.inverse, k));
    }
    factors[count * step] = k.round_product(one);
    if rns.modulus.is_empty() {
        return;
    }
    // The quotient is rounded down from a little above its estimate, so that few remainders are negative.
    let (mut quotient, mut fine) = (ExactSum::<Pair<L>, true>::new(offset(16 + 52)), Pair::splat(0.001 - 0.5));
    for (i, &[high, low]) in rns.ratios.iter().enumerate() {
        quotient.add(factors[i * step], Pair::splat(high));
        fine = factors[i * step].mul_add(Pair::splat(low), fine);
    }
    let (unit, radix) = (Pair::splat(power_of_two(-52)), i64::from(rns.radix));
    let (coarse, fine) = ((quotient.high - Pair::splat(offset(16 + 52))) * unit, quotient.low.mul_add(unit, fine));
    let upper = coarse.round_product(Pair::splat(power_of_two(-radix)));
    let lower = upper.neg_mul_add(Pair::splat(power_of_two(radix)), coarse) + fine.round_product(one);
    (factors[(count + 1) * step], factors[(count + 2) * step]) = (lower, upper);
}

/// Turns the sums of successive digits of a block of coefficients into words.
#[derive(Default)]
struct WordPacker {
    carry: [i64; BLOCK],
    pending: [u64; BLOCK],
    /// The last digit, whose top bit is the sign.
    digit: [u64; BLOCK],
    filled: u32,
    written: usize,
}

impl WordPacker {
    #[inline(always)]
    fn push(&mut self, rns: &LimbRns, high: &[u64; BLOCK], low: &[u64; BLOCK], out: &mut [u64]) {
        let (radix, start) = (rns.radix, offset(rns.unit as i32).to_bits());
        for i in 0..BLOCK {
            let total = self.carry[i].wrapping_add(low[i].wrapping_sub(ROUNDER.to_bits()) as i64);
            self.carry[i] = (total >> radix).wrapping_add((high[i].wrapping_sub(start) << (rns.unit - radix)) as i64);
            self.digit[i] = total as u64 & ((1 << radix) - 1);
            self.pending[i] |= self.digit[i] << self.filled;
        }
        self.filled += radix;
        if self.filled >= 64 {
            self.filled -= 64;
            if self.written < rns.width {
                for (c, &word) in out.chunks_exact_mut(rns.width).inline_zip(&self.pending) {
                    c[self.written] = word;
                }
            }
            self.written += 1;
            for i in 0..BLOCK {
                self.pending[i] = self.digit[i] >> (radix - self.filled);
            }
        }
    }

    #[inline(always)]
    fn finish(&self, rns: &LimbRns, out: &mut [u64]) {
        for (i, c) in out.chunks_exact_mut(rns.width).enumerate() {
            let negative = self.digit[i] >> (rns.radix - 1);
            if let Some(word) = c.get_mut(self.written) {
                *word = self.pending[i] | negative.wrapping_neg() << self.filled;
            }
            if !rns.modulus.is_empty() && negative == 1 {
                limbs::add(c, &rns.modulus);
            }
        }
    }
}
