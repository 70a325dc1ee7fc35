//! Vectors of 128-bit digits with a carry-less product, and the choice among them.
#![allow(unsafe_code)]

use std::sync::OnceLock;

use crate::simd::{Level, Simd};

/// The words of the widest vector.
pub(super) const MAX_WORDS: usize = 8;

/// [`Lanes::WORDS`] words, in digits of two. Only [`Carryless::run`] names the types, where their instructions exist.
pub(super) trait Lanes: Copy {
    const WORDS: usize;

    fn load(words: &[u64]) -> Self;
    fn store(self, words: &mut [u64]);
    /// The same digit in every lane.
    fn splat(digit: &[u64; 2]) -> Self;
    fn xor(self, other: Self) -> Self;
    /// The products of the low words of the digits.
    fn mul_low(self, other: Self) -> Self;
    /// The products of the high words.
    fn mul_high(self, other: Self) -> Self;
    /// The words of each digit, exchanged.
    fn swap(self) -> Self;
    /// Each digit times x^64, cut to a digit.
    fn up(self) -> Self;
    /// Each digit over x^64.
    fn down(self) -> Self;
    /// The digits moved up by one lane, with the last digit of `before` in the first.
    fn after(self, before: Self) -> Self;
}

/// Work that is written once for all lanes. `run` must be `#[inline(always)]`.
pub(super) trait Kernel {
    fn run<V: Lanes>(self);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Pclmul,
    #[cfg(target_arch = "x86_64")]
    Vpclmul256,
    #[cfg(target_arch = "x86_64")]
    Vpclmul512,
    #[cfg(target_arch = "aarch64")]
    Pmull,
}

/// A carry-less product that this processor has: on 512, 256 or 128 bits, or from integer products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Carryless(Kind);

impl Carryless {
    /// The widest product that goes with [`Simd::current`].
    #[inline]
    pub fn current() -> Self {
        static CURRENT: OnceLock<Carryless> = OnceLock::new();
        *CURRENT.get_or_init(|| Self::available(Simd::current()).pop().unwrap_or(Self(Kind::Portable)))
    }

    /// Every product that this processor has up to a level, the widest last.
    pub fn available(simd: Simd) -> Vec<Self> {
        let kinds = [
            (Kind::Portable, simd.level() >= Level::Portable),
            #[cfg(target_arch = "x86_64")]
            (Kind::Pclmul, simd.level() >= Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            (Kind::Vpclmul256, simd.level() >= Level::Avx2 && is_x86_feature_detected!("vpclmulqdq")),
            #[cfg(target_arch = "x86_64")]
            (Kind::Vpclmul512, simd.level() >= Level::Avx512),
            #[cfg(target_arch = "aarch64")]
            (Kind::Pmull, std::arch::is_aarch64_feature_detected!("aes")),
        ];
        kinds.into_iter().filter_map(|(kind, present)| present.then_some(Self(kind))).collect()
    }

    /// The product for operands of this many words: below a few vectors, the ends cost more than the width saves.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub(super) fn fitting(self, words: usize) -> Self {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Kind::Vpclmul256 | Kind::Vpclmul512 if words < MAX_WORDS => Self(Kind::Pclmul),
            kind => Self(kind),
        }
    }

    /// Whether the product of words is an instruction.
    #[inline]
    pub(super) fn is_native(self) -> bool {
        self.0 != Kind::Portable
    }

    #[inline]
    pub(super) fn run(self, kernel: impl Kernel) {
        match self.0 {
            Kind::Portable => kernel.run::<u128>(),
            // SAFETY: `available` found these instructions.
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul => unsafe { x86::with_pclmul(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Vpclmul256 => unsafe { x86::with_vpclmul_256(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Vpclmul512 => unsafe { x86::with_vpclmul_512(kernel) },
            // SAFETY: `available` found this instruction.
            #[cfg(target_arch = "aarch64")]
            Kind::Pmull => unsafe { arm::with_pmull(kernel) },
        }
    }
}

/// Integer products of every fourth bit: at most 8 ones meet in a place, so carries stay in the gaps.
#[inline(always)]
fn half_product(a: u32, b: u32) -> u64 {
    const FOURTH: u64 = u64::MAX / 15;
    let mut product = 0;
    for k in 0..4 {
        let mut sum = 0;
        for i in 0..4 {
            sum ^= (u64::from(a) & FOURTH << i) * (u64::from(b) & FOURTH << ((4 + k - i) % 4));
        }
        product |= sum & FOURTH << k;
    }
    product
}

/// Karatsuba's method on halves, which needs no integer product wider than a word.
fn portable_product(a: u64, b: u64) -> u128 {
    let ([a0, a1], [b0, b1]) = ([a as u32, (a >> 32) as u32], [b as u32, (b >> 32) as u32]);
    if a == 0 || b == 0 {
        return 0;
    }
    let (low, high) = (half_product(a0, b0), half_product(a1, b1));
    let middle = half_product(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    (u128::from(high) << 64 | u128::from(low)) ^ u128::from(middle) << 32
}

impl Lanes for u128 {
    const WORDS: usize = 2;

    fn load(words: &[u64]) -> Self {
        u128::from(words[1]) << 64 | u128::from(words[0])
    }

    fn store(self, words: &mut [u64]) {
        (words[0], words[1]) = (self as u64, (self >> 64) as u64);
    }

    fn splat(digit: &[u64; 2]) -> Self {
        Self::load(digit)
    }

    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    fn mul_low(self, other: Self) -> Self {
        portable_product(self as u64, other as u64)
    }

    fn mul_high(self, other: Self) -> Self {
        self.down().mul_low(other.down())
    }

    fn swap(self) -> Self {
        self.rotate_left(64)
    }

    fn up(self) -> Self {
        self << 64
    }

    fn down(self) -> Self {
        self >> 64
    }

    fn after(self, before: Self) -> Self {
        before
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($($name:ident($($arguments:tt)*) $(-> $output:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($arguments)*) $(-> $output)? {
            // SAFETY: these types are used only under the functions that enable them, and slices are cut to size first.
            unsafe { $body }
        }
    )*};
}

#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::aarch64::*;

    use super::{Kernel, Lanes};

    /// Rust counts PMULL as a part of the feature `aes`.
    #[target_feature(enable = "aes")]
    pub fn with_pmull(kernel: impl Kernel) {
        kernel.run::<uint64x2_t>();
    }

    // These two name the feature, since the intrinsics are inlined only into a function that does.
    #[inline]
    #[target_feature(enable = "aes")]
    fn low_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
    }

    #[inline]
    #[target_feature(enable = "aes")]
    fn high_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
    }

    impl Lanes for uint64x2_t {
        const WORDS: usize = 2;

        intrinsics! {
            load(words: &[u64]) -> Self = vld1q_u64(words[..2].as_ptr());
            store(self, words: &mut [u64]) = vst1q_u64(words[..2].as_mut_ptr(), self);
            splat(digit: &[u64; 2]) -> Self = vld1q_u64(digit.as_ptr());
            xor(self, other: Self) -> Self = veorq_u64(self, other);
            mul_low(self, other: Self) -> Self = low_product(self, other);
            mul_high(self, other: Self) -> Self = high_product(self, other);
            swap(self) -> Self = vextq_u64::<1>(self, self);
            up(self) -> Self = vextq_u64::<1>(vdupq_n_u64(0), self);
            down(self) -> Self = vextq_u64::<1>(self, vdupq_n_u64(0));
        }

        #[inline(always)]
        fn after(self, before: Self) -> Self {
            before
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Kernel, Lanes};

    #[target_feature(enable = "avx2,pclmulqdq")]
    pub fn with_pclmul(kernel: impl Kernel) {
        kernel.run::<__m128i>();
    }

    #[target_feature(enable = "avx2,vpclmulqdq")]
    pub fn with_vpclmul_256(kernel: impl Kernel) {
        kernel.run::<__m256i>();
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vl,vpclmulqdq")]
    pub fn with_vpclmul_512(kernel: impl Kernel) {
        kernel.run::<__m512i>();
    }

    impl Lanes for __m128i {
        const WORDS: usize = 2;

        intrinsics! {
            load(words: &[u64]) -> Self = _mm_loadu_si128(words[..2].as_ptr().cast());
            store(self, words: &mut [u64]) = _mm_storeu_si128(words[..2].as_mut_ptr().cast(), self);
            splat(digit: &[u64; 2]) -> Self = _mm_loadu_si128(digit.as_ptr().cast());
            xor(self, other: Self) -> Self = _mm_xor_si128(self, other);
            mul_low(self, other: Self) -> Self = _mm_clmulepi64_si128::<0x00>(self, other);
            mul_high(self, other: Self) -> Self = _mm_clmulepi64_si128::<0x11>(self, other);
            swap(self) -> Self = _mm_shuffle_epi32::<0x4e>(self);
            up(self) -> Self = _mm_bslli_si128::<8>(self);
            down(self) -> Self = _mm_bsrli_si128::<8>(self);
        }

        #[inline(always)]
        fn after(self, before: Self) -> Self {
            before
        }
    }

    impl Lanes for __m256i {
        const WORDS: usize = 4;

        intrinsics! {
            load(words: &[u64]) -> Self = _mm256_loadu_si256(words[..4].as_ptr().cast());
            store(self, words: &mut [u64]) = _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self);
            splat(digit: &[u64; 2]) -> Self = _mm256_broadcastsi128_si256(_mm_loadu_si128(digit.as_ptr().cast()));
            xor(self, other: Self) -> Self = _mm256_xor_si256(self, other);
            mul_low(self, other: Self) -> Self = _mm256_clmulepi64_epi128::<0x00>(self, other);
            mul_high(self, other: Self) -> Self = _mm256_clmulepi64_epi128::<0x11>(self, other);
            swap(self) -> Self = _mm256_shuffle_epi32::<0x4e>(self);
            up(self) -> Self = _mm256_bslli_epi128::<8>(self);
            down(self) -> Self = _mm256_bsrli_epi128::<8>(self);
            after(self, before: Self) -> Self = _mm256_permute2x128_si256::<0x21>(before, self);
        }
    }

    impl Lanes for __m512i {
        const WORDS: usize = 8;

        intrinsics! {
            load(words: &[u64]) -> Self = _mm512_loadu_si512(words[..8].as_ptr().cast());
            store(self, words: &mut [u64]) = _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), self);
            splat(digit: &[u64; 2]) -> Self = _mm512_broadcast_i32x4(_mm_loadu_si128(digit.as_ptr().cast()));
            xor(self, other: Self) -> Self = _mm512_xor_si512(self, other);
            mul_low(self, other: Self) -> Self = _mm512_clmulepi64_epi128::<0x00>(self, other);
            mul_high(self, other: Self) -> Self = _mm512_clmulepi64_epi128::<0x11>(self, other);
            swap(self) -> Self = _mm512_shuffle_epi32::<0x4e>(self);
            up(self) -> Self = _mm512_bslli_epi128::<8>(self);
            down(self) -> Self = _mm512_bsrli_epi128::<8>(self);
            after(self, before: Self) -> Self = _mm512_alignr_epi64::<6>(self, before);
        }
    }
}
