//! Sixteen signed residues to a vector, with Montgomery's product for R = 2^16 (Seiler, 2018).
#![allow(unsafe_code)]

use std::arch::x86_64::*;

pub(super) type Vector = __m256i;
pub(super) const LANES: usize = 16;

/// An odd modulus q below 2^14.
#[derive(Clone, Copy, Debug)]
pub(super) struct Montgomery16 {
    pub q: i16,
    /// 1 / q modulo R.
    inverse: i16,
    /// R / 2q, rounded.
    estimate: i16,
    pub one: MontgomeryConstant,
    pub radix: MontgomeryConstant,
}

/// A constant c as c R modulo q, and that over q modulo R. Each is held twice, so that a plain load spreads it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct MontgomeryConstant([i32; 2]);

impl Montgomery16 {
    pub fn new(q: i16) -> Self {
        let inverse = (0..3).fold(q, |x, _| x.wrapping_mul(2i16.wrapping_sub(q.wrapping_mul(x))));
        let estimate = ((32768 + i32::from(q) / 2) / i32::from(q)) as i16;
        let bare =
            Self { q, inverse, estimate, one: MontgomeryConstant::default(), radix: MontgomeryConstant::default() };
        Self { one: bare.factor(1), radix: bare.factor(1 << 16), ..bare }
    }

    /// The residue nearest to 0.
    pub fn nearest(&self, c: i64) -> i16 {
        let q = i64::from(self.q);
        ((c + q / 2).rem_euclid(q) - q / 2) as i16
    }

    pub fn factor(&self, c: i64) -> MontgomeryConstant {
        self.scaled_factor(self.nearest(c << 16))
    }

    /// The factor c, given c R.
    #[inline]
    pub fn scaled_factor(&self, scaled: i16) -> MontgomeryConstant {
        MontgomeryConstant(
            [scaled, scaled.wrapping_mul(self.inverse)].map(|half| (u32::from(half as u16) * 0x10001) as i32),
        )
    }

    /// a b / R, of size at most q / 2 + |a b| / R.
    #[inline]
    pub fn mul_scalar(&self, a: i16, b: i16) -> i16 {
        let product = i32::from(a) * i32::from(b);
        ((product - i32::from((product as i16).wrapping_mul(self.inverse)) * i32::from(self.q)) >> 16) as i16
    }

    /// a c, of size at most q / 2 + |a| q / 2R, which is below 3q / 4.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn mul(&self, a: Vector, c: MontgomeryConstant) -> Vector {
        let multiple = _mm256_mullo_epi16(a, _mm256_set1_epi32(c.0[1]));
        let high = _mm256_mulhi_epi16(a, _mm256_set1_epi32(c.0[0]));
        _mm256_sub_epi16(high, _mm256_mulhi_epi16(multiple, _mm256_set1_epi16(self.q)))
    }

    /// A residue of size below q, for one product less than [`Self::mul`] by 1. Only for the primes of transforms,
    /// and for values below 2^15 - q in size.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn shrink(&self, a: Vector) -> Vector {
        let quotient = _mm256_mulhrs_epi16(a, _mm256_set1_epi16(self.estimate));
        _mm256_sub_epi16(a, _mm256_mullo_epi16(quotient, _mm256_set1_epi16(self.q)))
    }

    /// The residues nearest to 0 of values of size below 3q / 2.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn centre(&self, a: Vector) -> Vector {
        let far = _mm256_cmpgt_epi16(_mm256_abs_epi16(a), _mm256_set1_epi16(self.q / 2));
        _mm256_sub_epi16(a, _mm256_sign_epi16(_mm256_and_si256(far, _mm256_set1_epi16(self.q)), a))
    }

    /// 32-bit sums for the even and the odd lanes, over R. They are below 2^31 - 2^15 q in size.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn fold(&self, [even, odd]: [Vector; 2]) -> Vector {
        let [low, high] = transpose(even, odd);
        let multiple = _mm256_mullo_epi16(low, _mm256_set1_epi16(self.inverse));
        _mm256_sub_epi16(high, _mm256_mulhi_epi16(multiple, _mm256_set1_epi16(self.q)))
    }

    /// The residues nearest to 0 of sums as in [`Self::fold`].
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn residues(&self, sums: [Vector; 2]) -> Vector {
        self.centre(self.mul(self.fold(sums), self.radix))
    }
}

/// The even lanes of a and b in pairs, and the odd lanes.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn transpose(a: Vector, b: Vector) -> [Vector; 2] {
    [
        _mm256_blend_epi16::<0xaa>(a, _mm256_slli_epi32::<16>(b)),
        _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(a), b),
    ]
}

/// Adds to each 32-bit sum the product of two neighbouring lanes with `pair`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn add_pairs(sums: [Vector; 2], pair: &[i16], lanes: [Vector; 2]) -> [Vector; 2] {
    // SAFETY: the slice is cut to the four bytes that are read.
    let pair = _mm256_set1_epi32(unsafe { pair[..2].as_ptr().cast::<i32>().read_unaligned() });
    [
        _mm256_add_epi32(sums[0], _mm256_madd_epi16(pair, lanes[0])),
        _mm256_add_epi32(sums[1], _mm256_madd_epi16(pair, lanes[1])),
    ]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load(lanes: &[i16]) -> Vector {
    // SAFETY: the slice is cut to the size of a vector.
    unsafe { _mm256_loadu_si256(lanes[..LANES].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn store(lanes: &mut [i16], vector: Vector) {
    // SAFETY: the slice is cut to the size of a vector.
    unsafe { _mm256_storeu_si256(lanes[..LANES].as_mut_ptr().cast(), vector) }
}

/// [`load`] from a slice of any length, filled up with zeros.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_some(lanes: &[i16]) -> Vector {
    if lanes.len() >= LANES {
        return load(lanes);
    }
    let mut whole = [0; LANES];
    whole[..lanes.len()].copy_from_slice(lanes);
    load(&whole)
}

/// Evaluates a call of a function that needs AVX2. Only for methods of the types that a [`super::ModI16`] makes.
macro_rules! with_avx2 {
    ($call:expr) => {{
        #[allow(unsafe_code)]
        // SAFETY: `ModI16::new` succeeds only where the processor has AVX2.
        let result = unsafe { $call };
        result
    }};
}
pub(super) use with_avx2;
