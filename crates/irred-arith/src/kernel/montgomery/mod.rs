//! Sums of products modulo an odd number m of a few words, with one reduction and no division (Montgomery, 1985).
//!
//! A number is a run of as many words as m has, and lists of them lie end to end. The radix R has one word more than m,
//! so that even a long sum s reduces to s / R with hardly ever a final subtraction.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod kernel;
mod poly_modulus;
mod scalar;
mod sum;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::sync::Arc;

pub use poly_modulus::MontgomeryModulus;
use sum::{ProductSum, Room, with_width};

use super::limbs;
use crate::AsLimbs;
use crate::Nat;
use crate::simd::Simd;
use crate::word::{inverse_mod_word, zeros};

/// An odd modulus m.
#[derive(Debug)]
pub struct Montgomery {
    /// m, R mod m and R² mod m.
    constants: Vec<u64>,
    width: usize,
    /// -1 / m modulo 2^64.
    minus_inverse: u64,
    /// m for vectors, if they suit it and the processor.
    #[cfg(target_arch = "x86_64")]
    limbs: Option<ifma::LimbModulus>,
}

impl Montgomery {
    /// Prepares m, if it is odd and above 1.
    pub fn new(m: &Nat) -> Option<Self> {
        Self::for_level(m, Simd::current())
    }

    /// [`Self::new`] for a word. A thread keeps its last one, so that a batch over one field prepares it once.
    pub fn of_word(m: u64) -> Option<Arc<Self>> {
        thread_local! {
            static LAST: RefCell<Option<Arc<Montgomery>>> = const { RefCell::new(None) };
        }
        LAST.with_borrow_mut(|last| {
            if last.as_ref().is_none_or(|last| last.constants[0] != m) {
                *last = Self::new(&m.into()).map(Arc::new);
            }
            last.clone()
        })
    }

    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    fn for_level(m: &Nat, simd: Simd) -> Option<Self> {
        let (words, width) = (&m.limbs(), m.limb_count());
        let lowest = words.first().filter(|&&lowest| lowest % 2 == 1 && !m.is_one())?;
        let radix = (Nat::ONE << (64 * (width + 1))) % m;
        let square = radix.sqr() % m;
        let constants = limbs::flatten(&[m.clone(), radix, square], width);
        Some(Self {
            constants,
            width,
            minus_inverse: inverse_mod_word(*lowest).wrapping_neg(),
            #[cfg(target_arch = "x86_64")]
            limbs: ifma::LimbModulus::new(m, simd),
        })
    }

    /// Whether products modulo a polynomial run in vectors, which are several times as fast.
    pub fn has_vectors(&self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return self.limbs.is_some();
        #[cfg(not(target_arch = "x86_64"))]
        false
    }

    /// R mod m.
    #[inline]
    fn radix(&self) -> &[u64] {
        &self.constants[self.width..2 * self.width]
    }

    /// R² mod m.
    #[inline]
    fn radix_squared(&self) -> &[u64] {
        &self.constants[2 * self.width..]
    }

    /// Each number times R: its Montgomery form.
    fn times_radix(&self, list: &[u64]) -> Vec<u64> {
        self.combine_over_radix(self.radix_squared(), &[list], list.len() / self.width)
    }

    /// The first `count` entries of Σ `scalars[i] lists[i]`, over the fewer of them.
    pub fn combine(&self, scalars: &[u64], lists: &[&[u64]], count: usize) -> Vec<u64> {
        self.combine_over_radix(&self.times_radix(scalars), lists, count)
    }

    fn combine_over_radix(&self, scalars: &[u64], lists: &[&[u64]], count: usize) -> Vec<u64> {
        let mut out = zeros(count * self.width);
        with_width!(self.width, self.fill_combination(scalars, lists, &mut out));
        out
    }

    fn fill_combination<const W: usize>(&self, scalars: &[u64], lists: &[&[u64]], out: &mut [u64]) {
        let mut room = Room::default();
        let mut sum = ProductSum::<W>::new(self, &mut room);
        let width = sum.width();
        for (i, out) in out.chunks_exact_mut(width).enumerate() {
            for (scalar, list) in scalars.chunks_exact(width).zip(lists) {
                sum.add_product(scalar, &list[i * width..]);
            }
            sum.take_over_radix(out);
        }
    }
}
