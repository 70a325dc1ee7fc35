//! Operations on doubles and on rows of them, in forms that the compiler vectorises.

use super::aligned::LANES;

/// The nearest integer to a number below 2^51. A larger number gives some number near it.
#[inline(always)]
pub(crate) fn round(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

/// The nearest integer to any number. Without vector instructions, the standard function is a call.
#[inline(always)]
pub(crate) fn round_any(x: f64) -> f64 {
    if x.abs() < (1u64 << 51) as f64 { round(x) } else { x.round_ties_even() }
}

/// 2^`exponent` for an integer exponent. It is 0 below the range of doubles, and 2^1023 above.
#[inline(always)]
pub(crate) fn power_of_two(exponent: f64) -> f64 {
    const BIAS: f64 = ((1u64 << 52) + 1023) as f64;
    f64::from_bits((-fast_max(-fast_max(exponent, -1023.0), -1023.0) + BIAS).to_bits() << 52)
}

/// The floor of log2 |x|, or -1023 for 0.
#[inline(always)]
pub(crate) fn exponent(x: f64) -> f64 {
    const BIAS: f64 = ((1u64 << 52) + 1023) as f64;
    f64::from_bits((x.abs().to_bits() >> 52) | (0x433 << 52)) - BIAS
}

/// `value` times 2^`shift`, kept within the range of doubles.
#[inline(always)]
pub(crate) fn scale(value: f64, shift: f64) -> f64 {
    let top = exponent(value);
    value * power_of_two(-top) * power_of_two(-fast_max(-top - shift, -1020.0))
}

/// The maximum as one instruction: `f64::max` spends more on NaN.
#[inline(always)]
pub(crate) fn fast_max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The largest absolute value, in a slice of whole lanes.
#[inline(always)]
pub(crate) fn max_abs(values: &[f64]) -> f64 {
    let mut max_norms = [0.0; LANES];
    for chunk in values.as_chunks::<LANES>().0 {
        for i in 0..LANES {
            max_norms[i] = fast_max(max_norms[i], chunk[i].abs());
        }
    }
    for i in 0..4 {
        max_norms[i] = fast_max(max_norms[i], max_norms[i + 4]);
    }
    fast_max(fast_max(max_norms[0], max_norms[2]), fast_max(max_norms[1], max_norms[3]))
}

/// The sum of squares, in a slice of whole lanes.
#[inline(always)]
pub(crate) fn squared_norm(values: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for chunk in values.as_chunks::<LANES>().0 {
        for i in 0..LANES {
            sums[i] += chunk[i] * chunk[i];
        }
    }
    for i in 0..4 {
        sums[i] += sums[i + 4];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

/// `target -= factor source`, over the shorter length.
#[inline(always)]
pub(crate) fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    for i in 0..target.len().min(source.len()) {
        target[i] -= factor * source[i];
    }
}

/// The sum of products, over the shorter length.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (length, mut sums) = (a.len().min(b.len()), [0.0; 4]);
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    for k in 0..a.len() {
        for i in 0..4 {
            sums[i] += a[k][i] * b[k][i];
        }
    }
    for i in 0..a_rest.len() {
        sums[0] += a_rest[i] * b_rest[i];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}
