//! The choice of vector instructions, made once at run time.
#![allow(unsafe_code)]

use std::sync::OnceLock;

/// A family of vector instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// What every processor of the target has: SSE2 on x86-64, NEON on aarch64, and SIMD128 in WebAssembly.
    Portable,
    /// AVX2, FMA, BMI2 and PCLMULQDQ.
    Avx2,
    /// AVX-512 F, DQ, BW, VL, IFMA, VBMI and VNNI, with VPCLMULQDQ.
    Avx512,
}

/// A level that this processor has. Holding one is the proof that kernels need to call its instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simd(Level);

impl Simd {
    /// The best level, capped by `IRRED_SIMD` (`portable`, `avx2` or `avx512`).
    #[inline]
    pub fn current() -> Self {
        static CURRENT: OnceLock<Simd> = OnceLock::new();
        *CURRENT.get_or_init(|| {
            let cap = match std::env::var("IRRED_SIMD").as_deref() {
                Ok("portable") => Level::Portable,
                Ok("avx2") => Level::Avx2,
                _ => Level::Avx512,
            };
            Self(detect().min(cap))
        })
    }

    /// Every level that this processor has, for tests and benchmarks.
    pub fn available() -> impl Iterator<Item = Self> {
        [Level::Portable, Level::Avx2, Level::Avx512].into_iter().filter(|&level| level <= detect()).map(Self)
    }

    /// The level.
    #[inline]
    pub fn level(self) -> Level {
        self.0
    }

    /// Whether exact sums of long products are faster in doubles than in words. They are with fused multiply-add, and
    /// in WebAssembly, which lacks that but has no full product of words either.
    #[inline]
    pub fn prefers_doubles(self) -> bool {
        cfg!(any(target_arch = "aarch64", target_feature = "simd128")) || self.0 > Level::Portable
    }

    /// Runs plain Rust compiled for this level, so that the compiler can vectorise it.
    ///
    /// `work` and all that it calls must be `#[inline(always)]`.
    #[inline]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            // SAFETY: a `Simd` only holds a level that `detect` found.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { with_avx512(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(work) },
            _ => work(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
pub(crate) fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt,pclmulqdq,vpclmulqdq")]
#[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,avx512vbmi,avx512vnni")]
pub(crate) fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
fn detect() -> Level {
    macro_rules! has {
        ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
    }
    if !has!("avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq") {
        Level::Portable
    } else if has!(
        "avx512f",
        "avx512dq",
        "avx512bw",
        "avx512vl",
        "avx512ifma",
        "avx512vbmi",
        "avx512vnni",
        "vpclmulqdq"
    ) {
        Level::Avx512
    } else {
        Level::Avx2
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn detect() -> Level {
    Level::Portable
}
