//! Carry-less products: GF(2)\[x\] with 64 coefficients to a word, lowest first, and GF(2^k) for k up to 128.
//!
//! A *digit* is two words. The unreduced product of two digits has a low and a high digit.

mod columns;
mod comb;
mod digits;
mod lanes;
mod partial;
mod product;
#[cfg(test)]
mod tests;

pub use columns::{ColumnModulus, SCHOOLBOOK_WORDS};
pub use digits::DigitModulus;
pub use lanes::Carryless;
use lanes::{Lanes, MAX_WORDS};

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
    for i in 0..y.len().min(x.len()) {
        y[i] ^= x[i];
    }
}

/// The vector at the start of `words`, filled up with zeros.
#[inline(always)]
fn load<V: Lanes>(words: &[u64]) -> V {
    if words.len() >= V::WORDS {
        return V::load(words);
    }
    let mut whole = [0; MAX_WORDS];
    for i in 0..V::WORDS {
        whole[i] = if i < words.len() { words[i] } else { 0 };
    }
    V::load(&whole)
}

/// Stores as much of the vector as `words` has room for.
#[inline(always)]
fn store<V: Lanes>(vector: V, words: &mut [u64]) {
    if words.len() >= V::WORDS {
        return vector.store(words);
    }
    let mut whole = [0; MAX_WORDS];
    vector.store(&mut whole);
    for i in 0..V::WORDS {
        if i < words.len() {
            words[i] = whole[i];
        }
    }
}
