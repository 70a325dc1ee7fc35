//! The half-gcd of integers (Schönhage, 1971; in the form of Möller, 2008), in O(M(n) log n).
//!
//! A *step* subtracts a multiple of the smaller of two numbers from the larger, and leaves both at least 2^s. Steps
//! make a matrix M of natural numbers with determinant 1 and (a, b) = M (x, y).
//!
//! Steps on the leading k bits of a and b with s = k/2 + 1 hold for the whole numbers: the entries of M are below
//! 2^(k - s) <= 2^(s - 1), so the p low bits change x and y by less than 2^(p + s - 1), and at least that much is left.
//! They thus remove up to k/2 bits, and never need to be undone.

use super::accumulator::Accumulator;
use crate::kernel::limbs;
use crate::kernel::simd::lanes::Backend;
use crate::kernel::tuning::HALF_GCD_BASE_BITS;
use crate::number::{BitTest, DivRem, UnsignedAbs};
use crate::{AsLimbs, Int, Nat};

/// The product of steps of Euclid's algorithm, by rows. Its determinant is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EuclidMatrix(pub [[Nat; 2]; 2]);

impl EuclidMatrix {
    /// No steps.
    pub fn identity() -> Self {
        Self([[Nat::ONE, Nat::ZERO], [Nat::ZERO, Nat::ONE]])
    }

    fn is_identity(&self) -> bool {
        self.0[0][1].is_zero() && self.0[1][0].is_zero()
    }

    /// M = M `later`.
    fn append(&mut self, later: Self) {
        if self.is_identity() {
            *self = later;
            return;
        }
        let mut sum = Accumulator::new(Backend::current());
        for row in &mut self.0 {
            *row = [0, 1].map(|j| sum.dot((0..2).map(|k| (&row[k], &later.0[k][j]))).unsigned_abs());
        }
    }

    /// M^-1 (a, b).
    fn solve(&self, [a, b]: [Nat; 2]) -> [Int; 2] {
        let ([[m00, m01], [m10, m11]], mut sum) = (&self.0, Accumulator::new(Backend::current()));
        let (minus_a, minus_b) = (-Int::from(a.clone()), -Int::from(b.clone()));
        [[(m11, a.as_ibig()), (m01, &minus_b)], [(m00, b.as_ibig()), (m10, &minus_a)]]
            .map(|terms| sum.dot(terms.into_iter().map(|(entry, c)| (entry.as_ibig(), c))))
    }
}

/// Takes steps on `pair` for as long as both numbers stay at least 2^`floor_bits`, and appends them to `matrix`.
///
/// Afterwards the numbers differ by less than 2^`floor_bits`, unless one was below that from the start.
pub fn half_gcd(pair: &mut [Nat; 2], floor_bits: usize, mut matrix: Option<&mut EuclidMatrix>) {
    let bits = |pair: &[Nat; 2]| pair[0].bit_len().max(pair[1].bit_len());
    if pair[0].bit_len().min(pair[1].bit_len()) <= floor_bits {
        return;
    }
    let first_excess = bits(pair) - floor_bits;
    loop {
        let (length, excess) = (bits(pair), bits(pair) - floor_bits);
        // The leading 2d bits remove d. Each call gets about half of the work, and a shorter pair.
        let share = if 8 * excess <= 5 * first_excess { excess } else { excess / 2 };
        let steps = if first_excess <= HALF_GCD_BASE_BITS || excess <= 64 {
            lehmer_steps(pair, floor_bits)
        } else {
            leading_steps(pair, length - (2 * share).min(length - length / 4))
        };
        if let Some(matrix) = &mut matrix
            && !steps.is_identity()
        {
            matrix.append(steps);
        }
        // A quotient that the leading bits do not show.
        if !division_step(pair, floor_bits, matrix.as_deref_mut()) {
            return;
        }
    }
}

/// One step, if there is one.
fn division_step(pair: &mut [Nat; 2], floor_bits: usize, matrix: Option<&mut EuclidMatrix>) -> bool {
    let large = usize::from(pair[0] < pair[1]);
    let (mut quotient, mut remainder) = (&pair[large]).div_rem(&pair[1 - large]);
    if remainder.bit_len() <= floor_bits {
        quotient -= 1u8;
        remainder += &pair[1 - large];
    }
    pair[large] = remainder;
    for row in matrix.into_iter().flat_map(|matrix| &mut matrix.0) {
        row[1 - large] += &row[large] * &quotient;
    }
    !quotient.is_zero()
}

/// The steps that the bits from place `shift` on decide, by recursion.
fn leading_steps(pair: &mut [Nat; 2], shift: usize) -> EuclidMatrix {
    let [(low_a, high_a), (low_b, high_b)] = std::mem::take(pair).map(|c| c.split_bits(shift));
    let floor_bits = high_a.bit_len().max(high_b.bit_len()) / 2 + 1;
    let (mut high, mut steps) = ([high_a, high_b], EuclidMatrix::identity());
    half_gcd(&mut high, floor_bits, Some(&mut steps));
    for ((c, high), low) in pair.iter_mut().zip(high).zip(steps.solve([low_a, low_b])) {
        let value = Int::from(high << shift) + low;
        debug_assert!(value > Int::ZERO);
        *c = value.unsigned_abs();
    }
    steps
}

/// Steps of one word each (Lehmer, 1938), for as long as the leading two words decide any.
fn lehmer_steps(pair: &mut [Nat; 2], floor_bits: usize) -> EuclidMatrix {
    let mut length = pair[0].limb_count().max(pair[1].limb_count());
    let mut words = limbs::flatten(&pair[..], length);
    let (a, b) = words.split_at_mut(length);
    // No entry exceeds the larger number over 2^floor_bits.
    let room = length - floor_bits / 64 + 1;
    let (mut entries, mut used) = (vec![0; 4 * room], 1);
    (entries[0], entries[3 * room]) = (1, 1);
    loop {
        while a[length - 1] | b[length - 1] == 0 {
            length -= 1;
        }
        let bits = 64 * length - (a[length - 1] | b[length - 1]).leading_zeros() as usize;
        let shift = bits - (2 * (bits - floor_bits)).min(128).min(bits);
        let leading =
            |c: &[u64]| u128::from(limbs::bits_at(c, shift + 64)) << 64 | u128::from(limbs::bits_at(c, shift));
        let steps = two_word_steps([leading(a), leading(b)]);
        if steps == IDENTITY {
            break;
        }
        solve_words(&mut a[..length], &mut b[..length], steps);
        for row in entries.chunks_exact_mut(2 * room) {
            let (left, right) = row.split_at_mut(room);
            multiply_row(&mut left[..=used], &mut right[..=used], steps);
        }
        used += usize::from((0..4).any(|i| entries[i * room + used] != 0));
    }
    *pair = [limbs::to_natural(a), limbs::to_natural(b)];
    EuclidMatrix([0, 1].map(|i| [0, 1].map(|j| limbs::to_natural(&entries[(2 * i + j) * room..][..used]))))
}

/// An [`EuclidMatrix`] with entries below 2^63.
type WordMatrix = [[u64; 2]; 2];

const IDENTITY: WordMatrix = [[1, 0], [0, 1]];

/// Steps on numbers of k bits with s = k/2 + 1: two rounds on the leading word.
fn two_word_steps([mut a, mut b]: [u128; 2]) -> WordMatrix {
    let floor_bits = (128 - (a | b).leading_zeros()) / 2 + 1;
    let mut total = IDENTITY;
    for _ in 0..2 {
        let bits = 128 - (a | b).leading_zeros();
        let shift = bits - (2 * bits.saturating_sub(floor_bits)).min(64);
        let [[m00, m01], [m10, m11]] = word_steps((a >> shift) as u64, (b >> shift) as u64);
        let times = |entry: u64, c: u128| c.wrapping_mul(entry.into());
        (a, b) = (times(m11, a).wrapping_sub(times(m01, b)), times(m00, b).wrapping_sub(times(m10, a)));
        total = total.map(|[x, y]| [x * m00 + y * m10, x * m01 + y * m11]);
    }
    total
}

/// Steps on words of k bits with s = k/2 + 1.
#[inline]
fn word_steps(mut a: u64, mut b: u64) -> WordMatrix {
    let floor = 2 << ((64 - (a | b).leading_zeros()) / 2);
    let [[mut m00, mut m01], [mut m10, mut m11]] = IDENTITY;
    if a.min(b) < floor {
        return IDENTITY;
    }
    while a.abs_diff(b) >= floor {
        // Either quotient may be 0. Each leaves at least the floor.
        let quotient = (a - floor) / b;
        (a, m01, m11) = (a - quotient * b, m01 + quotient * m00, m11 + quotient * m10);
        let quotient = (b - floor) / a;
        (b, m00, m10) = (b - quotient * a, m00 + quotient * m01, m10 + quotient * m11);
    }
    [[m00, m01], [m10, m11]]
}

/// (a, b) = M^-1 (a, b), which is positive.
fn solve_words(a: &mut [u64], b: &mut [u64], [[m00, m01], [m10, m11]]: WordMatrix) {
    let product = |x: u64, y: u64| crate::word::wide_product(x, y) as i128;
    let (mut first, mut second) = (0i128, 0i128);
    for (a, b) in a.iter_mut().zip(b) {
        first += product(m11, *a) - product(m01, *b);
        second += product(m00, *b) - product(m10, *a);
        (*a, *b, first, second) = (first as u64, second as u64, first >> 64, second >> 64);
    }
    debug_assert!(first == 0 && second == 0);
}

/// (x, y) = (x, y) M, which fits.
fn multiply_row(x: &mut [u64], y: &mut [u64], [[m00, m01], [m10, m11]]: WordMatrix) {
    let product = crate::word::wide_product;
    let (mut first, mut second) = (0u128, 0u128);
    for (x, y) in x.iter_mut().zip(y) {
        first += product(m00, *x) + product(m10, *y);
        second += product(m01, *x) + product(m11, *y);
        (*x, *y, first, second) = (first as u64, second as u64, first >> 64, second >> 64);
    }
    debug_assert!(first == 0 && second == 0);
}
