//! The AVX2 and AVX-512 back ends. Only [`super::kernel!`] may name them: it has checked the processor.

use std::arch::x86_64::*;
use std::ops::{Add, Mul, Sub};

use super::{Lanes, Vector};

/// Four lanes.
#[derive(Clone, Copy)]
#[repr(C, packed(8))]
pub(crate) struct Avx2(__m256d);

/// Eight lanes.
#[derive(Clone, Copy)]
#[repr(C, packed(8))]
pub(crate) struct Avx512(__m512d);

macro_rules! wrap {
    ($(fn $method:ident$(<$run:ident>)?($($parameter:tt)*) -> $output:ty = $value:expr;)*) => {$(
        #[inline(always)]
        fn $method$(<const $run: usize>)?($($parameter)*) -> $output {
            // SAFETY: these intrinsics touch no memory, and the type is used only where the processor has them.
            unsafe { $value }
        }
    )*};
}

macro_rules! arithmetic {
    ($name:ident, $width:literal, $splat:ident, $add:ident, $sub:ident, $mul:ident, $fmadd:ident, $fnmadd:ident) => {
        impl Add for $name {
            type Output = Self;
            wrap! { fn add(self, b: Self) -> Self = Self($add(self.0, b.0)); }
        }

        impl Sub for $name {
            type Output = Self;
            wrap! { fn sub(self, b: Self) -> Self = Self($sub(self.0, b.0)); }
        }

        impl Mul for $name {
            type Output = Self;
            wrap! { fn mul(self, b: Self) -> Self = Self($mul(self.0, b.0)); }
        }

        // SAFETY: the type is one register of doubles, packed to their alignment.
        unsafe impl Vector for $name {
            const WIDTH: usize = $width;
            const FUSED: bool = true;

            wrap! {
                fn splat(x: f64) -> Self = Self($splat(x));
                fn mul_add(self, b: Self, c: Self) -> Self = Self($fmadd(self.0, b.0, c.0));
                fn neg_mul_add(self, b: Self, c: Self) -> Self = Self($fnmadd(self.0, b.0, c.0));
            }
        }
    };
}
arithmetic!(Avx2, 4, _mm256_set1_pd, _mm256_add_pd, _mm256_sub_pd, _mm256_mul_pd, _mm256_fmadd_pd, _mm256_fnmadd_pd);
arithmetic!(Avx512, 8, _mm512_set1_pd, _mm512_add_pd, _mm512_sub_pd, _mm512_mul_pd, _mm512_fmadd_pd, _mm512_fnmadd_pd);

impl Avx2 {
    wrap! {
        fn bits(self) -> __m256i = _mm256_castpd_si256(self.0);
        fn from_bits(bits: __m256i) -> Self = Self(_mm256_castsi256_pd(bits));
    }
}

impl Lanes for Avx2 {
    wrap! {
        fn exchange<RUN>(self, b: Self) -> (Self, Self) = match RUN {
            1 => (Self(_mm256_unpacklo_pd(self.0, b.0)), Self(_mm256_unpackhi_pd(self.0, b.0))),
            _ => (Self(_mm256_permute2f128_pd::<0x20>(self.0, b.0)), Self(_mm256_permute2f128_pd::<0x31>(self.0, b.0))),
        };
        fn stretch<RUN>(self) -> Self = if RUN == 1 { self } else { Self(_mm256_permute4x64_pd::<0x50>(self.0)) };
        fn if_negative(self, x: Self) -> Self = Self(_mm256_blendv_pd(_mm256_setzero_pd(), x.0, self.0));
        fn add_bits(self, b: Self) -> Self = Self::from_bits(_mm256_add_epi64(self.bits(), b.bits()));
        fn sub_bits(self, b: Self) -> Self = Self::from_bits(_mm256_sub_epi64(self.bits(), b.bits()));
        fn bits_up(self) -> Self = Self::from_bits(_mm256_slli_epi64::<32>(self.bits()));
        fn bits_down(self) -> Self = Self::from_bits(_mm256_srli_epi64::<32>(self.bits()));
    }
}

impl Avx512 {
    wrap! {
        fn bits(self) -> __m512i = _mm512_castpd_si512(self.0);
        fn from_bits(bits: __m512i) -> Self = Self(_mm512_castsi512_pd(bits));
        fn pick(self, b: Self, lanes: [i64; 8]) -> Self = {
            let [l0, l1, l2, l3, l4, l5, l6, l7] = lanes;
            Self(_mm512_permutex2var_pd(self.0, _mm512_setr_epi64(l0, l1, l2, l3, l4, l5, l6, l7), b.0))
        };
    }
}

/// The lanes that make up the two results of [`Lanes::exchange`] and that of [`Lanes::stretch`]; 8 and up are of `b`.
const fn picks(run: usize) -> [[i64; 8]; 3] {
    let (mut picks, mut i) = ([[0; 8]; 3], 0);
    while i < 8 {
        picks[0][i] = if i & run == 0 { i } else { 8 + i - run } as i64;
        picks[1][i] = picks[0][i] + run as i64;
        picks[2][i] = (i / run) as i64;
        i += 1;
    }
    picks
}

impl Lanes for Avx512 {
    #[inline(always)]
    fn exchange<const RUN: usize>(self, b: Self) -> (Self, Self) {
        (self.pick(b, const { picks(RUN)[0] }), self.pick(b, const { picks(RUN)[1] }))
    }

    #[inline(always)]
    fn stretch<const RUN: usize>(self) -> Self {
        self.pick(self, const { picks(RUN)[2] })
    }

    #[inline(always)]
    fn load_some_bits(x: &[u64]) -> Self {
        if x.len() >= 8 {
            return Self::load_bits(x);
        }
        // SAFETY: the mask selects the words of the slice, and no others are touched.
        unsafe { Self(_mm512_maskz_loadu_pd((1 << x.len()) - 1, x.as_ptr().cast())) }
    }

    #[inline(always)]
    fn store_some_bits(self, x: &mut [u64]) {
        if x.len() >= 8 {
            return self.store_bits(x);
        }
        // SAFETY: as in `load_some_bits`.
        unsafe { _mm512_mask_storeu_pd(x.as_mut_ptr().cast(), (1 << x.len()) - 1, self.0) }
    }

    wrap! {
        fn if_negative(self, x: Self) -> Self = Self(_mm512_maskz_mov_pd(_mm512_movepi64_mask(self.bits()), x.0));
        fn add_bits(self, b: Self) -> Self = Self::from_bits(_mm512_add_epi64(self.bits(), b.bits()));
        fn sub_bits(self, b: Self) -> Self = Self::from_bits(_mm512_sub_epi64(self.bits(), b.bits()));
        fn bits_up(self) -> Self = Self::from_bits(_mm512_slli_epi64::<32>(self.bits()));
        fn bits_down(self) -> Self = Self::from_bits(_mm512_srli_epi64::<32>(self.bits()));
    }
}
