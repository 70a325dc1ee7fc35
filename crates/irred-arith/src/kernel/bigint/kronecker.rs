//! Products of long integers, and of polynomials with long coefficients (Kronecker, 1882; Pollard, 1971).
//!
//! The digits of all the coefficients, with their signs and with gaps between them, make one polynomial. It is
//! multiplied modulo two primes, and the carries are done for each coefficient on its own.

use crate::kernel::limbs;
use crate::kernel::ntt::{Ntt, NttPrime, points_for};
use crate::kernel::simd::buffer::AlignedRows;
use crate::kernel::simd::lanes::{Backend, kernel};
use crate::kernel::simd::loops::{InlineZip, each};
use crate::kernel::simd::modular::{DoubleModulus, balanced};
use crate::kernel::tuning::PARALLEL_POINTS;
use crate::number::{self, Sign};
use crate::{AsLimbs, Int, parallel};

/// The sums of products of digits stay below 2 to this power, and so below half the product of the primes.
const CAPACITY: f64 = 96.9;

/// a b.
pub(crate) fn mul(backend: Backend, a: &Int, b: &Int) -> Int {
    convolve(backend, &[a], &[b]).swap_remove(0)
}

/// The product of two non-empty lists of coefficients. O(n log n) in its size.
pub(crate) fn convolve(backend: Backend, a: &[&Int], b: &[&Int]) -> Vec<Int> {
    let heights = [a, b].map(|f| f.iter().map(|c| number::bits(c)).fold(1, usize::max));
    let terms = |bits: usize| (a.len().min(b.len()) * heights[0].min(heights[1]).div_ceil(bits)) as f64;
    let mut bits = ((CAPACITY - terms(48).log2()) / 2.0) as usize;
    bits -= usize::from(2.0 * bits as f64 + terms(bits).log2() > CAPACITY);
    let [left, right] = heights.map(|height| height.div_ceil(bits));
    let (slot, length) = (left + right - 1, a.len() + b.len() - 1);
    let points = points_for(length * slot);
    let (size, large) = (points.next_power_of_two(), 2 * points >= PARALLEL_POINTS);
    let square = a.len() == b.len() && a.iter().inline_zip(b).all(|(a, b)| std::ptr::eq(*a, *b));
    let factors = &[(a, left), (b, right)][..2 - usize::from(square)];
    let digits = parallel::map(large, factors, |&(f, digits)| cut(f, bits, digits, slot));
    let mut values = AlignedRows::scratch(2, size);
    each(large, values.rows_mut().enumerate(), |(prime, out)| {
        let (transform, mut room) = (Ntt::new(backend, prime, points), AlignedRows::scratch(1, size));
        transform.forward(digits[0].row(0), out, points);
        match digits.get(1) {
            Some(digits) => transform.forward(digits.row(0), room.row_mut(0), points),
            None => room.row_mut(0)[..points].copy_from_slice(&out[..points]),
        }
        scale_pointwise(backend, transform.roots.modulus, &mut out[..points], room.row(0), size);
        transform.inverse(out, points);
    });
    drop(digits);
    let [low, high] = values.two_rows_mut();
    let (low, high) = (&mut low[..points], &mut high[..points]);
    mixed_radix(backend, [NttPrime::get(0).float, NttPrime::get(1).float], inverse_of_first_prime(), low, high);
    let share = slot * length.div_ceil(if large { parallel::threads() } else { 1 });
    let shares =
        parallel::map(large, low[..length * slot].chunks(share).inline_zip(high.chunks(share)), |(low, high)| {
            let mut words = Vec::new();
            low.chunks(slot)
                .inline_zip(high.chunks(slot))
                .map(|(low, high)| carry(low, high, bits, &mut words))
                .collect()
        });
    shares.into_iter().flat_map(Vec::<Int>::into_iter).collect()
}

/// The polynomial with the `count` digits of each coefficient at the start of its slot.
fn cut(f: &[&Int], bits: usize, count: usize, slot: usize) -> AlignedRows {
    let mut row = AlignedRows::scratch(1, (f.len() - 1) * slot + count);
    row.row_mut(0).fill(0.0);
    for (c, out) in f.iter().inline_zip(row.row_mut(0).chunks_mut(slot)) {
        let ((sign, words), mask) = (c.sign_limbs(), (1 << bits) - 1);
        let sign = if sign == Sign::Negative { -1.0 } else { 1.0 };
        if count == 1 {
            out[0] = sign * words.first().map_or(0, |&word| word as i64) as f64;
            continue;
        }
        for (i, out) in out[..number::bits(c).div_ceil(bits)].iter_mut().enumerate() {
            *out = sign * (limbs::bits_at(&words, i * bits) & mask) as i64 as f64;
        }
    }
    row
}

fn inverse_of_first_prime() -> f64 {
    let (first, second) = (&NttPrime::get(0).word, &NttPrime::get(1).word);
    balanced(second.inv_unit(first.get() - second.get()), second.get())
}

kernel! {
    /// `x = x y / size` at each point, for a power of two `size`.
    fn scale_pointwise<L>(m: DoubleModulus, x: &mut [f64], y: &[f64], size: usize) {
        let (scale, m) = (L::splat((1.0 - m.p) / size as f64), m.splat::<L>());
        for (x, &y) in L::view_mut(x).iter_mut().inline_zip(L::view(y)) {
            *x = m.mul(m.mul(*x, y), scale);
        }
    }
}

kernel! {
    /// From residues modulo p and q to the words of the integers r and t that make r + p t (Garner, 1959).
    fn mixed_radix<L>(primes: [DoubleModulus; 2], inverse: f64, low: &mut [f64], high: &mut [f64]) {
        let (p, q) = (primes[0].splat::<L>(), primes[1].splat::<L>());
        for (low, high) in L::view_mut(low).iter_mut().inline_zip(L::view_mut(high)) {
            let r = p.reduce(*low);
            (*low, *high) = (r.value_to_bits(), q.reduce(q.mul(*high - r, L::splat(inverse))).value_to_bits());
        }
    }
}

/// The integer whose columns of `bits` bits come from [`mixed_radix`].
#[inline]
fn carry(low: &[f64], high: &[f64], bits: usize, words: &mut Vec<u64>) -> Int {
    let (p, bits) = (NttPrime::get(0).word.get() as i64, bits % 64);
    let column =
        |low: &f64, high: &f64| i128::from(low.to_bits() as i64) + i128::from(high.to_bits() as i64) * i128::from(p);
    if let ([low], [high]) = (low, high) {
        return column(low, high).into();
    }
    // The last column and its sign take less than two words.
    words.resize(low.len() * bits / 64 + 3, 0);
    let (mut sum, mut pending, mut at) = (0i128, 0, 0);
    for (low, high) in low.iter().inline_zip(high) {
        sum += column(low, high);
        let digit = sum as u64 & ((1 << bits) - 1);
        words[at / 64] = pending | digit << (at % 64);
        let full = at % 64 + bits >= 64;
        pending = std::hint::select_unpredictable(full, digit >> 1 >> (63 - at % 64), words[at / 64]);
        (sum, at) = (sum >> bits, at + bits);
    }
    let top =
        [pending | (sum as u64) << (at % 64), (sum >> (64 - at % 64)) as u64, (sum >> 1 >> (127 - at % 64)) as u64];
    words[at / 64..].copy_from_slice(&top);
    limbs::to_integer(words)
}
