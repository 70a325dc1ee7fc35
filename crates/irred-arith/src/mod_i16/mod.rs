//! Polynomials over a small odd prime field in 16-bit lanes. Needs AVX2, NEON or SIMD128.
//!
//! Coefficients are the residues nearest to 0, lowest first. Results may end in zeros unless a method says otherwise.

mod blocks;
mod euclid;
mod modulus;
mod ntt;
mod products;
#[cfg(test)]
mod tests;
mod vector;

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::AtomicI16;

use modulus::{Montgomery16, MontgomeryConstant};
pub use ntt::{Ntt16, NttTerm, NttValues};
pub use products::InterleavedMatrix;
use vector::with_vectors;

use crate::simd::{Level, Simd};
use crate::word::zeros;

/// GF(p) with its kernels.
#[derive(Clone, Debug)]
pub struct ModI16 {
    simd: Simd,
    modulus: Montgomery16,
    /// The place values of a number in the mixed radix of the transforms' primes.
    weights: [MontgomeryConstant; 3],
    /// -R² / c for each positive c, or 0 until it is first needed.
    inverses: Arc<[AtomicI16]>,
}

/// The table of inverses for p. A thread keeps its last one, which a batch over one field fills only once.
fn inverse_table(p: usize) -> Arc<[AtomicI16]> {
    thread_local! {
        static LAST: RefCell<Arc<[AtomicI16]>> = RefCell::default();
    }
    LAST.with_borrow_mut(|table| {
        if table.len() != p {
            *table = (0..p).map(|_| AtomicI16::new(0)).collect();
        }
        table.clone()
    })
}

#[inline(always)]
fn centred(residue: u64, p: i16) -> i16 {
    residue as i16 - if residue as i16 > p / 2 { p } else { 0 }
}

#[inline(always)]
fn least_residue(c: i16, p: i16) -> u64 {
    u64::from((c + (c >> 15 & p)) as u16)
}

impl ModI16 {
    /// The most coefficients of a factor of a product.
    pub const MAX_LENGTH: usize = 8192;

    /// The field of the prime p, if the kernels can run here and sum `length` products of residues.
    pub fn new(p: u64, length: usize) -> Option<Self> {
        Self::for_level(p, length, Simd::current())
    }

    fn for_level(p: u64, length: usize, simd: Simd) -> Option<Self> {
        let fits = p % 2 == 1 && p < 1 << 13 && length <= Self::MAX_LENGTH && length as u64 * (p / 2).pow(2) < 3 << 29;
        (fits && (cfg!(not(target_arch = "x86_64")) || simd.level() > Level::Portable)).then(|| {
            let (modulus, [first, second, _]) = (Montgomery16::new(p as i16), ntt::PRIMES.map(i64::from));
            let weights = [1, first, first * second].map(|weight| modulus.factor(weight));
            Self { simd, modulus, weights, inverses: inverse_table(p as usize) }
        })
    }

    /// The coefficient for a residue in `0..p`.
    #[inline]
    pub fn centred(&self, residue: u64) -> i16 {
        centred(residue, self.modulus.q)
    }

    /// The residue in `0..p` of a coefficient.
    #[inline]
    pub fn residue(&self, c: i16) -> u64 {
        least_residue(c, self.modulus.q)
    }

    /// [`Self::centred`] on each residue.
    pub fn centred_list(&self, residues: &[u64]) -> Vec<i16> {
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
        fn convert(p: i16, residues: &[u64], list: &mut [i16]) {
            for (c, &residue) in list.iter_mut().zip(residues) {
                *c = centred(residue, p);
            }
        }
        let mut list = zeros(residues.len());
        with_vectors!(convert(self.modulus.q, residues, &mut list));
        list
    }

    /// [`Self::residue`] on each coefficient.
    pub fn residue_list(&self, list: &[i16]) -> Vec<u64> {
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
        fn convert(p: i16, list: &[i16], residues: &mut [u64]) {
            for (residue, &c) in residues.iter_mut().zip(list) {
                *residue = least_residue(c, p);
            }
        }
        let mut residues = zeros(list.len());
        with_vectors!(convert(self.modulus.q, list, &mut residues));
        residues
    }

    /// `y[i] += sign x[i]` over the shorter length, for a sign of 1 or -1.
    pub fn add_signed(&self, y: &mut [i16], sign: i16, x: &[i16]) {
        let (p, half) = (self.modulus.q, self.modulus.q / 2);
        for i in 0..y.len().min(x.len()) {
            let sum = y[i].wrapping_add(sign.wrapping_mul(x[i]));
            y[i] = sum.wrapping_sub(if sum > half { p } else { 0 }).wrapping_add(if sum < -half { p } else { 0 });
        }
    }
}
