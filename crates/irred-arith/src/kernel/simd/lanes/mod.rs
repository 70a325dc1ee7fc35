//! Vectors of doubles. Each kernel is written once over [`Lanes`], and [`kernel!`] compiles it for every back end.
//!
//! Code over these traits is `#[inline(always)]` and free of closures, so that all of it lands in the one function
//! that enables the instructions.
#![allow(unsafe_code)]

#[cfg(any(test, not(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))))]
mod array;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod baseline;
mod pair;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

use std::ops::{Add, Mul, Sub};

#[cfg(test)]
pub(crate) use array::Array;
pub(crate) use pair::Pair;

use crate::simd::{Level, Simd};

/// The four lanes that every processor of the target has.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
pub(crate) type Portable = Pair<baseline::Register>;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128")))]
pub(crate) type Portable = array::Array<4, false>;

/// The most lanes of any back end.
pub(crate) const MAX_WIDTH: usize = 8;

/// 1.5 2^52. Adding it rounds a number of at most 2^51 to an integer, which then stands in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// Arithmetic on each lane.
///
/// # Safety
/// The type is `WIDTH` doubles and nothing else, aligned as one double.
pub(crate) unsafe trait Vector:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    const WIDTH: usize;
    /// Whether the two products below round once. If not, exact products are summed from halves (Dekker, 1971).
    const FUSED: bool;

    fn splat(x: f64) -> Self;
    /// `self b + c`, rounded once or twice.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// `c - self b`, rounded once or twice.
    fn neg_mul_add(self, b: Self, c: Self) -> Self;

    /// `self b + c`, rounded once, where c cancels most of a product of integers of at most 2^52.
    ///
    /// c is a multiple of a power of two u ≥ 2, the factors are at most 2^26 u, and the result is at most
    /// 2^52 min(u, 2^26).
    #[inline(always)]
    fn cancel(self, b: Self, c: Self) -> Self {
        if Self::FUSED {
            return self.mul_add(b, c);
        }
        // The first sum is at most 2^53 min(u, 2^52) and the second 2^53 min(u, 2^26), in those units, so both are exact.
        let [high, middle, low] = partial_products(self, b);
        high + c + middle + low
    }

    /// `self b - q p` exactly, for integers of at most 2^52 and a result of at most 2^52.
    #[inline(always)]
    fn cross(self, b: Self, q: Self, p: Self) -> Self {
        if Self::FUSED {
            let high = self * b;
            return q.neg_mul_add(p, high) - self.neg_mul_add(b, high);
        }
        // Each difference is at most 2^53 of its unit, and the first two sum to the result less the third.
        let (ab, qp) = (partial_products(self, b), partial_products(q, p));
        (ab[0] - qp[0]) + (ab[1] - qp[1]) + (ab[2] - qp[2])
    }

    /// The whole vectors in `x`.
    #[inline(always)]
    fn view(x: &[f64]) -> &[Self] {
        // SAFETY: by the contract of the trait, any `WIDTH` doubles are a `Self`.
        unsafe { std::slice::from_raw_parts(x.as_ptr().cast(), x.len() / Self::WIDTH) }
    }

    /// The whole vectors in `x`.
    #[inline(always)]
    fn view_mut(x: &mut [f64]) -> &mut [Self] {
        // SAFETY: as in `view`, and any `Self` is `WIDTH` doubles.
        unsafe { std::slice::from_raw_parts_mut(x.as_mut_ptr().cast(), x.len() / Self::WIDTH) }
    }

    /// The first doubles of `x`.
    #[inline(always)]
    fn load(x: &[f64]) -> Self {
        Self::view(&x[..Self::WIDTH])[0]
    }

    /// The doubles whose bits are the first words of `x`.
    #[inline(always)]
    fn load_bits(x: &[u64]) -> Self {
        // SAFETY: the slice has the size of `Self` and its alignment, and all bits make a double.
        unsafe { x[..Self::WIDTH].as_ptr().cast::<Self>().read() }
    }

    /// Writes the bits of the lanes to the first words of `x`.
    #[inline(always)]
    fn store_bits(self, x: &mut [u64]) {
        // SAFETY: as in `load_bits`.
        unsafe { x[..Self::WIDTH].as_mut_ptr().cast::<Self>().write(self) }
    }

    /// An integer within 1/2 of `self b`, or of its rounded value, which is at most 2^51.
    #[inline(always)]
    fn round_product(self, b: Self) -> Self {
        self.mul_add(b, Self::splat(ROUNDER)) - Self::splat(ROUNDER)
    }
}

/// Three exact terms of the product of integers of at most 2^52: a multiple of 2^52, a multiple of 2^26 that is at most
/// 2^26 (max(|a|, |b|) + 2^25), and an integer of at most 2^50.
#[inline(always)]
fn partial_products<V: Vector>(a: V, b: V) -> [V; 3] {
    let rounder = V::splat(ROUNDER * (1 << 26) as f64);
    let (a1, b1) = (a + rounder - rounder, b + rounder - rounder);
    let (a0, b0) = (a - a1, b - b1);
    [a1 * b1, a1 * b0 + a0 * b1, a0 * b0]
}

/// A vector of 4 or 8 lanes.
pub(crate) trait Lanes: Vector {
    /// Cuts both into runs of `RUN` lanes, fewer than all, and swaps the odd runs of `self` with the even ones of `b`.
    fn exchange<const RUN: usize>(self, b: Self) -> (Self, Self);
    /// Lane i is lane `i / RUN` of `self`.
    fn stretch<const RUN: usize>(self) -> Self;
    /// `x` where the sign bit of `self` is set, and 0 elsewhere.
    fn if_negative(self, x: Self) -> Self;
    /// The sum of the lanes' bits as words.
    fn add_bits(self, b: Self) -> Self;
    /// The difference of the lanes' bits as words.
    fn sub_bits(self, b: Self) -> Self;
    /// The lanes' bits, 32 places higher.
    fn bits_up(self) -> Self;
    /// The lanes' bits, 32 places lower.
    fn bits_down(self) -> Self;

    /// [`Vector::load_bits`] from any number of words, and zeros after them.
    #[inline(always)]
    fn load_some_bits(x: &[u64]) -> Self {
        if x.len() >= Self::WIDTH {
            return Self::load_bits(x);
        }
        // A loop of fixed length is unrolled, where a copy would be a call.
        let mut padded = [0; MAX_WIDTH];
        for i in 0..Self::WIDTH - 1 {
            padded[i] = if i < x.len() { x[i] } else { 0 };
        }
        Self::load_bits(&padded)
    }

    /// [`Vector::store_bits`] to any number of words.
    #[inline(always)]
    fn store_some_bits(self, x: &mut [u64]) {
        if x.len() >= Self::WIDTH {
            return self.store_bits(x);
        }
        let mut padded = [0; MAX_WIDTH];
        self.store_bits(&mut padded);
        for i in 0..Self::WIDTH - 1 {
            if i < x.len() {
                x[i] = padded[i];
            }
        }
    }

    /// The values of lanes whose bits are words below 2^51.
    #[inline(always)]
    fn bits_to_value(self) -> Self {
        self.add_bits(Self::splat(ROUNDER)) - Self::splat(ROUNDER)
    }

    /// The two's complement bits of integers below 2^51.
    #[inline(always)]
    fn value_to_bits(self) -> Self {
        (self + Self::splat(ROUNDER)).sub_bits(Self::splat(ROUNDER))
    }
}

/// The lanes that kernels run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Those of the processor.
    Native(Simd),
    /// A plain array as wide as AVX-512, on which any processor can test the kernels at that width.
    #[cfg(test)]
    Model,
}

impl Backend {
    /// The back end of [`Simd::current`].
    #[inline]
    pub fn current() -> Self {
        Self::Native(Simd::current())
    }

    /// Whether exact sums of products are faster in these lanes than in words: see [`Simd::prefers_doubles`].
    #[inline]
    pub(crate) fn prefers_doubles(self) -> bool {
        !matches!(self, Self::Native(simd) if !simd.prefers_doubles())
    }

    /// The number of lanes.
    pub(crate) fn width(self) -> usize {
        if matches!(self, Self::Native(simd) if simd.level() < Level::Avx512) { 4 } else { MAX_WIDTH }
    }
}

/// Defines a function whose first argument is a [`Backend`], and whose body sees that back end's lanes as a type.
macro_rules! kernel {
    ($(#[$meta:meta])* $vis:vis fn $name:ident<$lanes:ident>($($arg:ident: $type:ty),* $(,)?) $(-> $output:ty)? $body:block) => {
        $(#[$meta])*
        #[allow(unsafe_code)]
        #[inline]
        $vis fn $name(backend: $crate::kernel::simd::lanes::Backend, $($arg: $type),*) $(-> $output)? {
            use $crate::kernel::simd::lanes::{self, Backend};
            #[inline(always)]
            fn generic<$lanes: lanes::Lanes>($($arg: $type),*) $(-> $output)? $body
            #[inline(never)]
            fn portable($($arg: $type),*) $(-> $output)? {
                generic::<lanes::Portable>($($arg),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
            fn avx2($($arg: $type),*) $(-> $output)? {
                generic::<lanes::x86::Avx2>($($arg),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,avx512f,avx512dq,avx512vl")]
            fn avx512($($arg: $type),*) $(-> $output)? {
                generic::<lanes::x86::Avx512>($($arg),*)
            }
            match backend {
                // SAFETY: a `Simd` only holds a level that the processor has.
                #[cfg(target_arch = "x86_64")]
                Backend::Native(simd) if simd.level() == $crate::simd::Level::Avx2 => unsafe { avx2($($arg),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                Backend::Native(simd) if simd.level() == $crate::simd::Level::Avx512 => unsafe { avx512($($arg),*) },
                Backend::Native(_) => portable($($arg),*),
                #[cfg(test)]
                Backend::Model => generic::<lanes::Array<8, true>>($($arg),*),
            }
        }
    };
}
pub(crate) use kernel;
