//! One register of AVX2.

use std::arch::x86_64::*;

pub type Vector = __m256i;

macro_rules! instructions {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $output:ty = $value:expr;)*) => {$(
        #[inline]
        #[target_feature(enable = "avx2")]
        pub fn $name($($parameter: $type),*) -> $output {
            $value
        }
    )*};
}

instructions! {
    fn splat(c: i16) -> Vector = _mm256_set1_epi16(c);
    fn splat_pair(pair: i32) -> Vector = _mm256_set1_epi32(pair);
    fn add(a: Vector, b: Vector) -> Vector = _mm256_add_epi16(a, b);
    fn sub(a: Vector, b: Vector) -> Vector = _mm256_sub_epi16(a, b);
    fn and(a: Vector, b: Vector) -> Vector = _mm256_and_si256(a, b);
    fn greater(a: Vector, b: Vector) -> Vector = _mm256_cmpgt_epi16(a, b);
    fn mul_low(a: Vector, b: Vector) -> Vector = _mm256_mullo_epi16(a, b);
    fn mul_high(a: Vector, b: Vector) -> Vector = _mm256_mulhi_epi16(a, b);
    fn mul_rounded(a: Vector, b: Vector) -> Vector = _mm256_mulhrs_epi16(a, b);
    fn high_difference(a: Vector, b: Vector, c: Vector, d: Vector) -> Vector = sub(mul_high(a, b), mul_high(c, d));
    fn add_dots(sum: Vector, a: Vector, b: Vector) -> Vector = _mm256_add_epi32(sum, _mm256_madd_epi16(a, b));
    fn swap_pairs(a: Vector) -> Vector = _mm256_or_si256(_mm256_slli_epi32::<16>(a), _mm256_srli_epi32::<16>(a));
    fn straddle(a: Vector, b: Vector) -> Vector = _mm256_permute2x128_si256::<0x21>(a, b);
    fn transpose(a: Vector, b: Vector) -> [Vector; 2] = [
        _mm256_blend_epi16::<0xaa>(a, _mm256_slli_epi32::<16>(b)),
        _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(a), b),
    ];
}

macro_rules! align {
    ($n:expr, $high:expr, $low:expr) => {
        std::arch::x86_64::_mm256_alignr_epi8::<{ 2 * ($n) }>($high, $low)
    };
}
pub(crate) use align;
