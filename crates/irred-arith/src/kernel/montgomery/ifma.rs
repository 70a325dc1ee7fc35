//! Products modulo a polynomial with AVX-512 IFMA: L limbs of 52 bits to a number, and eight coefficients to a vector.
//!
//! The radix R is a power of 2^52 above 2^26 m. Numbers stay below 2m, and are reduced fully only when they are stored.
//! A column of a sum gathers fewer than 2^12 halves of products, so it fits a lane.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::sync::Arc;

use super::Montgomery;
use super::kernel::{Kernel, Operand, Scratch};
use crate::AsLimbs;
use crate::Nat;
use crate::integer::BitTest;
use crate::kernel::limbs;
use crate::kernel::tuning::ifma_degree;
use crate::simd::{Level, Simd};
use crate::word::inverse_mod_word;

const LIMB_BITS: usize = 52;
const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;
const LANES: usize = 8;
/// The values of L that have a kernel. The last four serve primes of 384, 521, 768 and 1024 bits.
const LIMB_COUNTS: [usize; 8] = [2, 3, 4, 5, 8, 11, 15, MAX_LIMBS];
const MAX_LIMBS: usize = 20;
/// The bound on n L. A column has at most (4n + 2) L + 3 terms.
const MAX_DEGREE_TIMES_LIMBS: usize = 960;

/// The limbs of R: one more than L, unless L = 2, which leaves room enough above a prime of one word.
const fn radix_limbs(count: usize) -> usize {
    if count == 2 { 2 } else { count + 1 }
}

/// m in limbs. Holding one is the proof that the processor has the instructions.
#[derive(Debug)]
pub struct LimbModulus {
    limbs: [u64; MAX_LIMBS],
    /// L.
    count: usize,
    /// -1 / m modulo 2^52.
    minus_inverse: u64,
    /// R mod m and R² mod m, as words.
    radix_powers: Vec<u64>,
}

impl LimbModulus {
    pub fn new(m: &Nat, simd: Simd) -> Option<Self> {
        let has_room = |&count: &usize| m.bit_len() < if count == 2 { 3 * LIMB_BITS / 2 } else { LIMB_BITS * count };
        let (count, words) =
            (LIMB_COUNTS.into_iter().find(has_room).filter(|_| simd.level() == Level::Avx512)?, &m.limbs());
        let radix = (Nat::ONE << (LIMB_BITS * radix_limbs(count))) % m;
        let square = radix.sqr() % m;
        Some(Self {
            limbs: std::array::from_fn(|i| limbs::bits_at(words, LIMB_BITS * i) & LIMB_MASK),
            count,
            minus_inverse: inverse_mod_word(words[0]).wrapping_neg() & LIMB_MASK,
            radix_powers: limbs::flatten(&[radix, square], words.len()),
        })
    }
}

/// Row l of an operand has limb l of each coefficient, between two vectors of zeros along which a product slides.
pub struct IfmaKernel {
    ring: Arc<Montgomery>,
    degree: usize,
    /// The operands R x^(n+i) mod f, end to end.
    table: Vec<u64>,
}

/// The length of a row for so many coefficients.
#[inline]
fn row_length(length: usize) -> usize {
    length.next_multiple_of(LANES) + 2 * LANES
}

macro_rules! with_limbs {
    ($count:expr, $receiver:ident.$method:ident($($argument:expr),*)) => {
        // SAFETY: a kernel has a `LimbModulus`, which exists only where the processor has these instructions.
        unsafe {
            match $count {
                2 => $receiver.$method::<2>($($argument),*),
                3 => $receiver.$method::<3>($($argument),*),
                4 => $receiver.$method::<4>($($argument),*),
                5 => $receiver.$method::<5>($($argument),*),
                8 => $receiver.$method::<8>($($argument),*),
                11 => $receiver.$method::<11>($($argument),*),
                15 => $receiver.$method::<15>($($argument),*),
                _ => $receiver.$method::<MAX_LIMBS>($($argument),*),
            }
        }
    };
}

impl Kernel for IfmaKernel {
    fn radix_powers(&self) -> [&[u64]; 2] {
        self.modulus().radix_powers.split_at(self.ring.width).into()
    }

    fn load(&self, words: &[u64], out: &mut Operand) {
        let (width, count) = (self.ring.width, self.modulus().count);
        let length = if width == 1 { words.len() } else { words.len() / width };
        out.length = length;
        out.words.clear();
        out.words.resize(count * row_length(length), 0);
        for (l, row) in out.words.chunks_exact_mut(row_length(length)).enumerate() {
            let row = row[LANES..].iter_mut();
            if width == 1 {
                row.zip(words).for_each(|(limb, word)| *limb = word >> (LIMB_BITS * l) & LIMB_MASK);
            } else {
                let numbers = words.chunks_exact(width);
                row.zip(numbers).for_each(|(limb, number)| *limb = limbs::bits_at(number, LIMB_BITS * l) & LIMB_MASK);
            }
        }
    }

    fn store(&self, a: &Operand) -> Vec<u64> {
        let (width, count) = (self.ring.width, self.modulus().count);
        let m = &self.ring.constants[..width];
        if let [m] = *m {
            let value = |(&low, &high): (&u64, &u64)| u128::from(high) << LIMB_BITS | u128::from(low);
            let values = a.words[LANES..][..a.length].iter().zip(&a.words[a.words.len() / 2 + LANES..]).map(value);
            return values.map(|value| value.checked_sub(m.into()).unwrap_or(value) as u64).collect();
        }
        let (stride, mut words) = (a.words.len() / count, Vec::with_capacity(a.length * width));
        for i in 0..a.length {
            let mut number = [0; MAX_LIMBS];
            for l in 0..count {
                let (start, limb) = (LIMB_BITS * l, a.words[l * stride + LANES + i]);
                number[start / 64] |= limb << (start % 64);
                number[start / 64 + 1] |= limb >> 1 >> (63 - start % 64);
            }
            if number[width] != 0 || number[..width].iter().rev().ge(m.iter().rev()) {
                limbs::sub(&mut number[..width], m);
            }
            words.extend_from_slice(&number[..width]);
        }
        words
    }

    fn multiply(&self, a: &Operand, b: &Operand, shift: usize, out: &mut Operand, scratch: &mut Scratch) {
        let (short, long) = if a.length <= b.length { (a, b) } else { (b, a) };
        with_limbs!(self.modulus().count, self.multiply_in_limbs(short, long, shift, out, &mut scratch.high));
    }
}

impl IfmaKernel {
    /// Prepares the n coefficients of x^n mod f, if the vectors serve them.
    pub fn new(ring: &Arc<Montgomery>, x_to_n: &[u64]) -> Option<Self> {
        let degree = x_to_n.len() / ring.width;
        let count = ring.limbs.as_ref()?.count;
        if !(ifma_degree(ring.width)..=MAX_DEGREE_TIMES_LIMBS / count).contains(&degree) {
            return None;
        }
        let table = Vec::with_capacity(degree * count * row_length(degree));
        let mut kernel = Self { ring: ring.clone(), degree, table };
        let [radix, square] = kernel.radix_powers().map(|power| kernel.operand(power));
        let (mut power, mut next, scratch) = (kernel.operand(x_to_n), Operand::default(), &mut Scratch::default());
        for i in 0..degree {
            let (factor, shift) = if i == 0 { (&square, 0) } else { (&radix, 1) };
            kernel.multiply(factor, &power, shift, &mut next, scratch);
            kernel.table.extend_from_slice(&next.words);
            std::mem::swap(&mut power, &mut next);
        }
        Some(kernel)
    }

    #[inline]
    fn modulus(&self) -> &LimbModulus {
        self.ring.limbs.as_ref().expect("the kernel is made only for a modulus in limbs")
    }

    /// The vectors of the product are taken from the top, so that the coefficients from x^n on are known in time.
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn multiply_in_limbs<const L: usize>(
        &self,
        a: &Operand,
        b: &Operand,
        shift: usize,
        out: &mut Operand,
        high: &mut Vec<u64>,
    ) {
        let (n, length) = (self.degree, a.length + b.length - 1 + shift);
        let (stride, high_stride) = (row_length(n), row_length(2 * n));
        out.length = length.min(n);
        out.words.resize(L * stride, 0);
        if length > n {
            high.resize(L * high_stride, 0);
        }
        for block in (0..length.div_ceil(LANES)).rev() {
            let start = block * LANES;
            let mut sum = Sum::<L>::zero();
            // Coefficient i of a meets those of b from start - shift - i on.
            let (first, end) = ((start + 1).saturating_sub(shift + b.length), a.length.min(start + LANES - shift));
            let scalars = Run { words: &a.words, row: a.words.len() / L, at: LANES + first, step: 1 };
            let vectors = Run { words: &b.words, row: b.words.len() / L, at: LANES + start - shift - first, step: -1 };
            // SAFETY: this function has the instructions.
            unsafe {
                sum.add_products(scalars, vectors, end - first);
                if length > n && start + LANES > n {
                    store_rows(high, high_stride, start, sum.over_radix(self.modulus()), LANES);
                }
                if start < n {
                    let scalars = Run { words: high, row: high_stride, at: n, step: 1 };
                    let vectors =
                        Run { words: &self.table, row: stride, at: LANES + start, step: (L * stride) as isize };
                    sum.add_products(scalars, vectors, length - out.length);
                    store_rows(&mut out.words, stride, LANES + start, sum.over_radix(self.modulus()), n - start);
                }
            }
        }
    }
}

/// Writes each limb to its row from `at` on, with zeros after the first `count` lanes.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn store_rows<const L: usize>(rows: &mut [u64], stride: usize, at: usize, limbs: [__m512i; L], count: usize) {
    let mask = ((1u16 << count.min(LANES)) - 1) as u8;
    for l in 0..L {
        let lanes = &mut rows[l * stride + at..][..LANES];
        // SAFETY: the slice is cut to the size of a vector.
        unsafe { _mm512_storeu_si512(lanes.as_mut_ptr().cast(), _mm512_maskz_mov_epi64(mask, limbs[l])) }
    }
}

/// Numbers, or vectors of them: limb l of term t starts at `words[at + t step + l row]`.
#[derive(Clone, Copy)]
struct Run<'a> {
    words: &'a [u64],
    row: usize,
    at: usize,
    step: isize,
}

impl Run<'_> {
    /// The start of the first of `count` terms, after making sure that `words` has them all.
    #[inline(always)]
    fn checked_start(&self, count: usize, limbs: usize, lanes: usize) -> *const u64 {
        let last = self.at.wrapping_add_signed((count - 1) as isize * self.step);
        let _within_bounds = &self.words[self.at.max(last)..][..(limbs - 1) * self.row + lanes];
        self.words[self.at..].as_ptr()
    }
}

/// `for $i in 0..$end`, written out for an end of at most 21: only then do the columns of a sum stay in registers.
macro_rules! unrolled {
    ($i:ident < $end:expr, $body:block) => {
        unrolled!($i < $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20)
    };
    ($i:ident < $end:expr, $body:block, $($value:literal)*) => {
        $(if const { $value < $end } {
            let $i: usize = $value;
            $body
        })*
    };
}

/// Eight unreduced sums, as their 2L columns. Where registers are free, a column has up to three parts, so that its
/// products wait less for each other.
struct Sum<const L: usize>([[[__m512i; 3]; 2]; L]);

impl<const L: usize> Sum<L> {
    /// The part for the high halves of products.
    const HIGH: usize = if L <= 5 { 1 } else { 0 };

    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn zero() -> Self {
        Self([[[_mm512_setzero_si512(); 3]; 2]; L])
    }

    /// Adds `count` products of a number and a vector.
    ///
    /// # Safety
    /// The processor has IFMA.
    #[inline(always)]
    unsafe fn add_products(&mut self, scalars: Run, vectors: Run, count: usize) {
        if count == 0 {
            return;
        }
        let (mut scalar, mut vector) = (scalars.checked_start(count, L, 1), vectors.checked_start(count, L, LANES));
        let columns = self.0.as_flattened_mut();
        for _ in 0..count {
            unrolled!(u < L, {
                // SAFETY: `checked_start` has seen the first and the last term, and the others lie between them.
                let x = unsafe { _mm512_set1_epi64(*scalar.add(u * scalars.row) as i64) };
                // SAFETY: as above.
                unsafe { Self::add_row(columns, u, x, vector, vectors.row) };
            });
            (scalar, vector) = (scalar.wrapping_offset(scalars.step), vector.wrapping_offset(vectors.step));
        }
    }

    /// Adds x, as limb u of a number, times the vector whose limbs are `row` words apart.
    ///
    /// # Safety
    /// The processor has IFMA, and those L limbs can be read.
    #[inline(always)]
    unsafe fn add_row(columns: &mut [[__m512i; 3]], u: usize, x: __m512i, vector: *const u64, row: usize) {
        unrolled!(v < L, {
            let (low, high) = if L == 2 && u > v { (2, 2) } else { (0, Self::HIGH) };
            // SAFETY: by the contract of this function.
            unsafe {
                let y = _mm512_loadu_si512(vector.add(v * row).cast());
                columns[u + v][low] = _mm512_madd52lo_epu64(columns[u + v][low], x, y);
                // With two limbs, the upper ones have at most 26 bits.
                if L > 2 || u + v < 2 {
                    columns[u + v + 1][high] = _mm512_madd52hi_epu64(columns[u + v + 1][high], x, y);
                }
            }
        });
    }

    /// The limbs of the sums over R, each below 2m.
    ///
    /// # Safety
    /// The processor has IFMA.
    #[inline(always)]
    unsafe fn over_radix(&self, m: &LimbModulus) -> [__m512i; L] {
        // SAFETY: the caller has the instructions, and none of them touches memory.
        unsafe {
            let zero = _mm512_setzero_si512();
            let mut columns = [[zero; 3]; L];
            let columns = columns.as_flattened_mut();
            for c in 0..2 * L {
                let [first, second, third] = self.0.as_flattened()[c];
                columns[c] = _mm512_add_epi64(first, _mm512_add_epi64(second, third));
            }
            unrolled!(c < radix_limbs(L), {
                let q = _mm512_madd52lo_epu64(zero, columns[c], _mm512_set1_epi64(m.minus_inverse as i64));
                for v in 0..L {
                    let limb = _mm512_set1_epi64(m.limbs[v] as i64);
                    columns[c + v] = _mm512_madd52lo_epu64(columns[c + v], q, limb);
                    columns[c + v + 1] = _mm512_madd52hi_epu64(columns[c + v + 1], q, limb);
                }
                columns[c + 1] = _mm512_add_epi64(columns[c + 1], _mm512_srli_epi64::<52>(columns[c]));
            });
            let (mut limbs, mut carry) = ([zero; L], zero);
            for l in 0..L {
                let column = _mm512_add_epi64(columns[radix_limbs(L) + l], carry);
                limbs[l] = _mm512_and_si512(column, _mm512_set1_epi64(LIMB_MASK as i64));
                carry = _mm512_srli_epi64::<52>(column);
            }
            limbs
        }
    }
}
