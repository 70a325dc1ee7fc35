//! Four lanes in two registers of the instructions that the whole target has: SSE2, NEON or SIMD128.

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_feature = "simd128")]
use std::arch::wasm32::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::ops::{Add, Mul, Sub};

use super::{Lanes, Pair, Vector};

/// Two lanes.
#[derive(Clone, Copy)]
#[repr(C, packed(8))]
pub(crate) struct Register(Raw);

macro_rules! instructions {
    ($raw:ty; $(fn $name:ident($($parameter:ident: $type:ty),*) = $value:expr;)*) => {
        type Raw = $raw;
        $(
            #[inline(always)]
            #[allow(unused_unsafe)]
            fn $name($($parameter: $type),*) -> Raw {
                // SAFETY: these intrinsics touch no memory, and every processor of the target has them.
                unsafe { $value }
            }
        )*
    };
}

#[cfg(target_arch = "x86_64")]
instructions! {
    __m128d;
    fn splat(x: f64) = _mm_set1_pd(x);
    fn add(a: Raw, b: Raw) = _mm_add_pd(a, b);
    fn sub(a: Raw, b: Raw) = _mm_sub_pd(a, b);
    fn mul(a: Raw, b: Raw) = _mm_mul_pd(a, b);
    fn mul_add(a: Raw, b: Raw, c: Raw) = add(mul(a, b), c);
    fn neg_mul_add(a: Raw, b: Raw, c: Raw) = sub(c, mul(a, b));
    fn firsts(a: Raw, b: Raw) = _mm_unpacklo_pd(a, b);
    fn seconds(a: Raw, b: Raw) = _mm_unpackhi_pd(a, b);
    fn if_negative(a: Raw, x: Raw) =
        _mm_and_pd(_mm_castsi128_pd(_mm_shuffle_epi32::<0xf5>(_mm_srai_epi32::<31>(_mm_castpd_si128(a)))), x);
    fn add_bits(a: Raw, b: Raw) = _mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(a), _mm_castpd_si128(b)));
    fn sub_bits(a: Raw, b: Raw) = _mm_castsi128_pd(_mm_sub_epi64(_mm_castpd_si128(a), _mm_castpd_si128(b)));
    fn bits_up(a: Raw) = _mm_castsi128_pd(_mm_slli_epi64::<32>(_mm_castpd_si128(a)));
    fn bits_down(a: Raw) = _mm_castsi128_pd(_mm_srli_epi64::<32>(_mm_castpd_si128(a)));
}

#[cfg(target_arch = "aarch64")]
instructions! {
    float64x2_t;
    fn splat(x: f64) = vdupq_n_f64(x);
    fn add(a: Raw, b: Raw) = vaddq_f64(a, b);
    fn sub(a: Raw, b: Raw) = vsubq_f64(a, b);
    fn mul(a: Raw, b: Raw) = vmulq_f64(a, b);
    fn mul_add(a: Raw, b: Raw, c: Raw) = vfmaq_f64(c, a, b);
    fn neg_mul_add(a: Raw, b: Raw, c: Raw) = vfmsq_f64(c, a, b);
    fn firsts(a: Raw, b: Raw) = vzip1q_f64(a, b);
    fn seconds(a: Raw, b: Raw) = vzip2q_f64(a, b);
    fn if_negative(a: Raw, x: Raw) = vbslq_f64(vcltzq_s64(vreinterpretq_s64_f64(a)), x, vdupq_n_f64(0.0));
    fn add_bits(a: Raw, b: Raw) = vreinterpretq_f64_u64(vaddq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)));
    fn sub_bits(a: Raw, b: Raw) = vreinterpretq_f64_u64(vsubq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)));
    fn bits_up(a: Raw) = vreinterpretq_f64_u64(vshlq_n_u64::<32>(vreinterpretq_u64_f64(a)));
    fn bits_down(a: Raw) = vreinterpretq_f64_u64(vshrq_n_u64::<32>(vreinterpretq_u64_f64(a)));
}

#[cfg(target_feature = "simd128")]
instructions! {
    v128;
    fn splat(x: f64) = f64x2_splat(x);
    fn add(a: Raw, b: Raw) = f64x2_add(a, b);
    fn sub(a: Raw, b: Raw) = f64x2_sub(a, b);
    fn mul(a: Raw, b: Raw) = f64x2_mul(a, b);
    fn mul_add(a: Raw, b: Raw, c: Raw) = add(mul(a, b), c);
    fn neg_mul_add(a: Raw, b: Raw, c: Raw) = sub(c, mul(a, b));
    fn firsts(a: Raw, b: Raw) = i64x2_shuffle::<0, 2>(a, b);
    fn seconds(a: Raw, b: Raw) = i64x2_shuffle::<1, 3>(a, b);
    fn if_negative(a: Raw, x: Raw) = v128_and(i64x2_lt(a, i64x2_splat(0)), x);
    fn add_bits(a: Raw, b: Raw) = i64x2_add(a, b);
    fn sub_bits(a: Raw, b: Raw) = i64x2_sub(a, b);
    fn bits_up(a: Raw) = i64x2_shl(a, 32);
    fn bits_down(a: Raw) = u64x2_shr(a, 32);
}

/// Methods that apply the instruction of the same name to one register, or to both of a pair.
macro_rules! methods {
    (one: $($name:ident($($arg:ident),*)),*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: Self),*) -> Self {
            Self($name(self.0, $($arg.0),*))
        }
    )*};
    (both: $($name:ident($($arg:ident),*)),*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: Self),*) -> Self {
            pair($name(self.0.0, $($arg.0.0),*), $name(self.1.0, $($arg.1.0),*))
        }
    )*};
}

#[inline(always)]
fn pair(low: Raw, high: Raw) -> Pair<Register> {
    Pair(Register(low), Register(high))
}

impl Add for Register {
    type Output = Self;
    methods!(one: add(b));
}

impl Sub for Register {
    type Output = Self;
    methods!(one: sub(b));
}

impl Mul for Register {
    type Output = Self;
    methods!(one: mul(b));
}

// SAFETY: the type is one register of doubles, packed to their alignment.
unsafe impl Vector for Register {
    const WIDTH: usize = 2;
    const FUSED: bool = cfg!(target_arch = "aarch64");

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self(splat(x))
    }

    methods!(one: mul_add(b, c), neg_mul_add(b, c));
}

impl Lanes for Pair<Register> {
    #[inline(always)]
    fn exchange<const RUN: usize>(self, b: Self) -> (Self, Self) {
        let [a0, a1, b0, b1] = [self.0.0, self.1.0, b.0.0, b.1.0];
        match RUN {
            1 => (pair(firsts(a0, b0), firsts(a1, b1)), pair(seconds(a0, b0), seconds(a1, b1))),
            _ => (pair(a0, b0), pair(a1, b1)),
        }
    }

    #[inline(always)]
    fn stretch<const RUN: usize>(self) -> Self {
        if RUN == 1 { self } else { pair(firsts(self.0.0, self.0.0), seconds(self.0.0, self.0.0)) }
    }

    methods!(both: if_negative(x), add_bits(b), sub_bits(b), bits_up(), bits_down());
}
