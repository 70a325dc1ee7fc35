//! Two registers of NEON or SIMD128.

macro_rules! instructions {
    ($half:ty; $(fn $name:ident($($parameter:ident: $type:ty),*) = $value:expr;)*) => {
        pub type Half = $half;
        $(
            #[inline(always)]
            #[allow(unused_unsafe)]
            pub fn $name($($parameter: $type),*) -> Half {
                // SAFETY: these intrinsics touch no memory, and every processor of the target has them.
                unsafe { $value }
            }
        )*
    };
}

#[cfg(target_arch = "aarch64")]
pub mod half {
    use std::arch::aarch64::*;

    instructions! {
        int16x8_t;
        fn splat(c: i16) = vdupq_n_s16(c);
        fn splat_pair(pair: i32) = vreinterpretq_s16_s32(vdupq_n_s32(pair));
        fn add(a: Half, b: Half) = vaddq_s16(a, b);
        fn sub(a: Half, b: Half) = vsubq_s16(a, b);
        fn and(a: Half, b: Half) = vandq_s16(a, b);
        fn greater(a: Half, b: Half) = vreinterpretq_s16_u16(vcgtq_s16(a, b));
        fn mul_low(a: Half, b: Half) = vmulq_s16(a, b);
        fn mul_high(a: Half, b: Half) = vshrq_n_s16::<1>(vqdmulhq_s16(a, b));
        fn mul_rounded(a: Half, b: Half) = vqrdmulhq_s16(a, b);
        fn high_difference(a: Half, b: Half, c: Half, d: Half) = vhsubq_s16(vqdmulhq_s16(a, b), vqdmulhq_s16(c, d));
        fn add_dots(sum: Half, a: Half, b: Half) = {
            let dots = vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b));
            vreinterpretq_s16_s32(vaddq_s32(vreinterpretq_s32_s16(sum), dots))
        };
        fn swap_pairs(a: Half) = vrev32q_s16(a);
        fn evens(a: Half, b: Half) = vtrn1q_s16(a, b);
        fn odds(a: Half, b: Half) = vtrn2q_s16(a, b);
    }

    macro_rules! window {
        ($n:expr, $high:expr, $low:expr) => {{
            #[allow(unsafe_code)]
            // SAFETY: as for the other instructions.
            let window = unsafe { std::arch::aarch64::vextq_s16::<{ ($n) % 8 }>($low, $high) };
            if $n == 8 { $high } else { window }
        }};
    }
    pub(crate) use window;
}

#[cfg(target_feature = "simd128")]
pub mod half {
    use std::arch::wasm32::*;

    instructions! {
        v128;
        fn splat(c: i16) = i16x8_splat(c);
        fn splat_pair(pair: i32) = i32x4_splat(pair);
        fn add(a: Half, b: Half) = i16x8_add(a, b);
        fn sub(a: Half, b: Half) = i16x8_sub(a, b);
        fn and(a: Half, b: Half) = v128_and(a, b);
        fn greater(a: Half, b: Half) = i16x8_gt(a, b);
        fn mul_low(a: Half, b: Half) = i16x8_mul(a, b);
        fn mul_high(a: Half, b: Half) =
            i16x8_shuffle::<1, 3, 5, 7, 9, 11, 13, 15>(i32x4_extmul_low_i16x8(a, b), i32x4_extmul_high_i16x8(a, b));
        fn mul_rounded(a: Half, b: Half) = i16x8_q15mulr_sat(a, b);
        // The products have the same low bits, so both are rounded alike.
        fn high_difference(a: Half, b: Half, c: Half, d: Half) = i16x8_shr(sub(mul_rounded(a, b), mul_rounded(c, d)), 1);
        fn add_dots(sum: Half, a: Half, b: Half) = i32x4_add(sum, i32x4_dot_i16x8(a, b));
        fn swap_pairs(a: Half) = i16x8_shuffle::<1, 0, 3, 2, 5, 4, 7, 6>(a, a);
        fn evens(a: Half, b: Half) = i16x8_shuffle::<0, 8, 2, 10, 4, 12, 6, 14>(a, b);
        fn odds(a: Half, b: Half) = i16x8_shuffle::<1, 9, 3, 11, 5, 13, 7, 15>(a, b);
    }

    macro_rules! window {
        ($n:expr, $high:expr, $low:expr) => {
            $crate::mod_i16::vector::half::window!($n, $high, $low; 0 1 2 3 4 5 6 7)
        };
        ($n:expr, $high:expr, $low:expr; $($i:literal)*) => {
            std::arch::wasm32::i16x8_shuffle::<$({ $n + $i }),*>($low, $high)
        };
    }
    pub(crate) use window;
}

pub type Vector = [half::Half; 2];

macro_rules! on_both {
    ($($name:ident($($arg:ident),*)),*) => {$(
        #[inline(always)]
        pub fn $name($($arg: Vector),*) -> Vector {
            [half::$name($($arg[0]),*), half::$name($($arg[1]),*)]
        }
    )*};
}
on_both!(add(a, b), sub(a, b), and(a, b), greater(a, b), mul_low(a, b), mul_high(a, b), mul_rounded(a, b));
on_both!(high_difference(a, b, c, d), add_dots(sum, a, b), swap_pairs(a), evens(a, b), odds(a, b));

#[inline(always)]
pub fn splat(c: i16) -> Vector {
    [half::splat(c); 2]
}

#[inline(always)]
pub fn splat_pair(pair: i32) -> Vector {
    [half::splat_pair(pair); 2]
}

#[inline(always)]
pub fn straddle(a: Vector, b: Vector) -> Vector {
    [a[1], b[0]]
}

#[inline(always)]
pub fn transpose(a: Vector, b: Vector) -> [Vector; 2] {
    [evens(a, b), odds(a, b)]
}

macro_rules! align {
    ($n:expr, $high:expr, $low:expr) => {
        [
            $crate::mod_i16::vector::half::window!($n, $high[0], $low[0]),
            $crate::mod_i16::vector::half::window!($n, $high[1], $low[1]),
        ]
    };
}
pub(crate) use align;
