//! Carry-less products: GF(2)\[x\] with 64 coefficients to a word, lowest first, and GF(2^k) for k up to 128.
//!
//! A *digit* is two words. The unreduced product of two digits has a low and a high digit.

mod digits;
mod lanes;
mod product;
#[cfg(test)]
mod tests;

pub use digits::DigitModulus;
pub use lanes::Carryless;
use lanes::Lanes;

/// A sum of products of digits, as the three word products of Karatsuba's method.
#[derive(Clone, Copy)]
struct Sum<V>([V; 3]);

impl<V: Lanes> Sum<V> {
    #[inline(always)]
    fn zero() -> Self {
        Self([V::splat(&[0; 2]); 3])
    }

    #[inline(always)]
    fn add_product(self, a: V, b: V) -> Self {
        let [low, middle, high] = self.0;
        Self([low.xor(a.mul_low(b)), middle.xor(a.xor(a.swap()).mul_low(b.xor(b.swap()))), high.xor(a.mul_high(b))])
    }

    /// The low and the high digits.
    #[inline(always)]
    fn digits(self) -> (V, V) {
        let [low, middle, high] = self.0;
        let cross = middle.xor(low).xor(high);
        (low.xor(cross.up()), high.xor(cross.down()))
    }
}

/// `y[i] ^= x[i]` over the shorter length.
#[inline(always)]
pub fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}
