//! The blocks of a transform that one vector holds: one, or two with AVX-512.
#![allow(unsafe_code)]

use super::modulus::{Montgomery16, MontgomeryConstant};
use super::vector::*;

/// A polynomial modulo x^16 - ζ.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Block(pub [i16; LANES]);

/// The arithmetic of [`Montgomery16`] on each block. Only [`with_blocks!`] names the types, where they can run.
///
/// Blocks and constants are taken from the start of a slice, `stride` places apart.
pub(super) trait Blocks: Copy {
    const COUNT: usize;
    /// A constant for each block.
    type Factor: Copy;

    fn load(blocks: &[Block], stride: usize) -> Self;
    fn store(self, blocks: &mut [Block], stride: usize);
    fn factor(constants: &[MontgomeryConstant], stride: usize) -> Self::Factor;
    fn add(self, b: Self) -> Self;
    fn sub(self, b: Self) -> Self;
    fn mul(self, c: Self::Factor, modulus: &Montgomery16) -> Self;
    fn shrink(self, modulus: &Montgomery16) -> Self;
    fn swap_pairs(self) -> Self;
    /// a b / R modulo x^16 - ζ, from consecutive blocks a with their lanes exchanged, b and ζ b.
    ///
    /// The rows of b's product matrix are the windows of ζ b followed by b.
    fn product(a: &[Block], b: Self, wrapped: Self, modulus: &Montgomery16) -> Self;
}

macro_rules! methods {
    ($(fn $name:ident($($parameter:tt)*) $(-> $output:ty)? = $value:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn $name($($parameter)*) $(-> $output)? {
            // SAFETY: the type is used only where the processor has its instructions, and slices are cut to size first.
            unsafe { $value }
        }
    )*};
}

impl Blocks for Vector {
    const COUNT: usize = 1;
    type Factor = MontgomeryConstant;

    methods! {
        fn load(blocks: &[Block], _: usize) -> Self = load(&blocks[0].0);
        fn store(self, blocks: &mut [Block], _: usize) = store(&mut blocks[0].0, self);
        fn factor(constants: &[MontgomeryConstant], _: usize) -> Self::Factor = constants[0];
        fn add(self, b: Self) -> Self = add(self, b);
        fn sub(self, b: Self) -> Self = sub(self, b);
        fn mul(self, c: Self::Factor, modulus: &Montgomery16) -> Self = modulus.mul(self, c);
        fn shrink(self, modulus: &Montgomery16) -> Self = modulus.shrink(self);
        fn swap_pairs(self) -> Self = swap_pairs(self);
        fn product(a: &[Block], b: Self, wrapped: Self, modulus: &Montgomery16) -> Self = {
            let (middle, mut sums) = (straddle(wrapped, b), [splat(0); 2]);
            macro_rules! add {
                ($pair:literal, $lanes:literal) => {
                    for (pair, high, low) in [($pair, b, middle), ($pair + 8, middle, wrapped)] {
                        let windows = [align!($lanes - 1, high, low), align!($lanes, high, low)];
                        sums = add_pairs(sums, &a[0].0[pair..], windows);
                    }
                };
            }
            add!(0, 8);
            add!(2, 6);
            add!(4, 4);
            add!(6, 2);
            modulus.fold(sums)
        };
    }
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::*;

    use super::{Block, Blocks, Montgomery16, MontgomeryConstant, load, store};

    impl Blocks for __m512i {
        const COUNT: usize = 2;
        type Factor = [Self; 2];

        methods! {
            fn load(blocks: &[Block], stride: usize) -> Self = match stride {
                1 => _mm512_loadu_si512(blocks[..2].as_ptr().cast()),
                _ => _mm512_inserti64x4::<1>(_mm512_castsi256_si512(load(&blocks[0].0)), load(&blocks[stride].0)),
            };
            fn store(self, blocks: &mut [Block], stride: usize) = if stride == 1 {
                _mm512_storeu_si512(blocks[..2].as_mut_ptr().cast(), self);
            } else {
                store(&mut blocks[0].0, _mm512_castsi512_si256(self));
                store(&mut blocks[stride].0, _mm512_extracti64x4_epi64::<1>(self));
            };
            fn factor(constants: &[MontgomeryConstant], stride: usize) -> Self::Factor = {
                let ([a, b], [c, d]) = (constants[0].0, constants[stride].0);
                let low = [_mm512_set1_epi32(a), _mm512_set1_epi32(b)];
                match stride {
                    0 => low,
                    _ => [_mm512_mask_set1_epi32(low[0], 0xff00, c), _mm512_mask_set1_epi32(low[1], 0xff00, d)],
                }
            };
            fn add(self, b: Self) -> Self = _mm512_add_epi16(self, b);
            fn sub(self, b: Self) -> Self = _mm512_sub_epi16(self, b);
            fn mul(self, c: Self::Factor, modulus: &Montgomery16) -> Self = {
                let multiple = _mm512_mulhi_epi16(_mm512_mullo_epi16(self, c[1]), _mm512_set1_epi16(modulus.q));
                _mm512_mulhi_epi16(self, c[0]).sub(multiple)
            };
            fn shrink(self, modulus: &Montgomery16) -> Self = {
                let quotient = _mm512_mulhrs_epi16(self, _mm512_set1_epi16(modulus.estimate));
                self.sub(_mm512_mullo_epi16(quotient, _mm512_set1_epi16(modulus.q)))
            };
            fn swap_pairs(self) -> Self = _mm512_rol_epi32::<16>(self);
            fn product(a: &[Block], b: Self, wrapped: Self, modulus: &Montgomery16) -> Self = {
                let middle = _mm512_permutex2var_epi64(wrapped, _mm512_setr_epi64(2, 3, 8, 9, 6, 7, 12, 13), b);
                let (a, zero) = (Self::load(a, 1), _mm512_setzero_si512());
                let (mut even, mut odd, starts) = (zero, zero, _mm512_maskz_set1_epi32(0xff00, 8));
                macro_rules! add {
                    ($pair:literal, $bytes:literal) => {
                        for (pair, high, low) in [($pair, b, middle), ($pair + 4, middle, wrapped)] {
                            let pair = _mm512_permutexvar_epi32(_mm512_add_epi32(starts, _mm512_set1_epi32(pair)), a);
                            even = _mm512_dpwssd_epi32(even, pair, _mm512_alignr_epi8::<{ $bytes - 2 }>(high, low));
                            odd = _mm512_dpwssd_epi32(odd, pair, _mm512_alignr_epi8::<$bytes>(high, low));
                        }
                    };
                }
                add!(0, 16);
                add!(1, 12);
                add!(2, 8);
                add!(3, 4);
                let low = _mm512_mask_blend_epi16(0xaaaa_aaaa, even, _mm512_slli_epi32::<16>(odd));
                let high = _mm512_mask_blend_epi16(0xaaaa_aaaa, _mm512_srli_epi32::<16>(even), odd);
                let multiple = _mm512_mullo_epi16(low, _mm512_set1_epi16(modulus.inverse));
                high.sub(_mm512_mulhi_epi16(multiple, _mm512_set1_epi16(modulus.q)))
            };
        }
    }
}

/// Calls a method on the widest [`Blocks`] that suit the level and this number of blocks. Only for the types that a
/// [`super::ModI16`] makes.
macro_rules! with_blocks {
    ($simd:expr, $count:expr, $receiver:ident.$method:ident($($argument:expr),*)) => {{
        #[cfg(target_arch = "x86_64")]
        #[allow(unsafe_code)]
        // SAFETY: a `Simd` holds a level that the processor has, and `ModI16::new` succeeds only where that has AVX2.
        let result = unsafe {
            use $crate::simd::{Level, with_avx2, with_avx512};
            if $simd.level() == Level::Avx512 && $count >= 8 {
                with_avx512(#[inline(always)] || $receiver.$method::<std::arch::x86_64::__m512i>($($argument),*))
            } else {
                with_avx2(#[inline(always)] || $receiver.$method::<Vector>($($argument),*))
            }
        };
        #[cfg(not(target_arch = "x86_64"))]
        let (result, _) = ($receiver.$method::<Vector>($($argument),*), $simd);
        result
    }};
}
pub(super) use with_blocks;
