//! Sixteen signed 16-bit lanes: one register of AVX2, or two of NEON or SIMD128. Each back end has these operations.
//!
//! - `splat`, `add`, `sub`, `and`, `greater` and `mul_low` work on each lane, and wrap.
//! - `mul_high(a, b)` is a b / 2^16 rounded down, and `mul_rounded(a, b)` is a b / 2^15 rounded, where b is not -2^15.
//! - `high_difference(a, b, c, d)` is (a b - c d) / 2^16, where that is an integer below 2^14 in size, and b and d are
//!   not -2^15.
//! - `splat_pair` and `add_dots` treat neighbouring lanes as one of 32 bits. `add_dots(sum, a, b)` adds the products
//!   of both lanes to it, and `swap_pairs` exchanges them.
//! - `transpose(a, b)` gives the even lanes of a and b in pairs, and the odd lanes.
//! - `straddle(a, b)` is the high half of a and then the low half of b. In each half, `align!(n, high, low)` is the
//!   eight lanes from n on of `low` followed by `high`.
#![allow(unsafe_code)]

#[cfg_attr(target_arch = "x86_64", path = "avx2.rs")]
#[cfg_attr(not(target_arch = "x86_64"), path = "halves.rs")]
mod back_end;

pub(super) use back_end::*;

pub(super) const LANES: usize = 16;

/// Adds to each 32-bit sum the product of two neighbouring lanes with `pair`.
#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
pub(super) fn add_pairs(sums: [Vector; 2], pair: &[i16], lanes: [Vector; 2]) -> [Vector; 2] {
    // SAFETY: the slice is cut to the four bytes that are read.
    let pair = splat_pair(unsafe { pair[..2].as_ptr().cast::<i32>().read_unaligned() });
    [add_dots(sums[0], pair, lanes[0]), add_dots(sums[1], pair, lanes[1])]
}

#[inline(always)]
pub(super) fn load(lanes: &[i16]) -> Vector {
    // SAFETY: the slice is cut to the size of a vector, and all bits make one.
    unsafe { lanes[..LANES].as_ptr().cast::<Vector>().read_unaligned() }
}

#[inline(always)]
pub(super) fn store(lanes: &mut [i16], vector: Vector) {
    // SAFETY: the slice is cut to the size of a vector.
    unsafe { lanes[..LANES].as_mut_ptr().cast::<Vector>().write_unaligned(vector) }
}

/// [`load`] from a slice of any length, filled up with zeros.
#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
pub(super) fn load_some(lanes: &[i16]) -> Vector {
    if lanes.len() >= LANES {
        return load(lanes);
    }
    let mut whole = [0; LANES];
    whole[..lanes.len()].copy_from_slice(lanes);
    load(&whole)
}

/// Evaluates a call of a function on vectors. Only for methods of the types that a [`super::ModI16`] makes.
macro_rules! with_vectors {
    ($call:expr) => {{
        #[allow(unsafe_code, unused_unsafe)]
        // SAFETY: on x86-64, `ModI16::new` succeeds only where the processor has AVX2.
        let result = unsafe { $call };
        result
    }};
}
pub(super) use with_vectors;
