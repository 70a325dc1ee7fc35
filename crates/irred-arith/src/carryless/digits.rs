//! Residues of one digit, many at a time.

use super::lanes::{Carryless, Kernel, Lanes};
use super::{Sum, add};

/// A polynomial m over GF(2) of degree 128, prepared for Barrett's reduction.
///
/// A modulus of lower degree is shifted up to that, and so is one factor of each product.
#[derive(Clone, Copy, Debug)]
pub struct DigitModulus {
    carryless: Carryless,
    /// m without its leading term.
    tail: [u64; 2],
    /// The quotient of x^256 by m, without its leading term.
    reciprocal: [u64; 2],
}

impl DigitModulus {
    /// Prepares x^128 + `tail`.
    pub fn new(carryless: Carryless, tail: u128) -> Self {
        let (mut rest, mut reciprocal) = (tail, 0);
        for _ in 0..128 {
            reciprocal = reciprocal << 1 | rest >> 127;
            rest = rest << 1 ^ if rest >> 127 == 1 { tail } else { 0 };
        }
        let [tail, reciprocal] = [tail, reciprocal].map(|digit| [digit as u64, (digit >> 64) as u64]);
        Self { carryless, tail, reciprocal }
    }

    /// Replaces each digit of `low` by the residue of it plus x^128 times that of `high`.
    pub fn reduce(&self, low: &mut [u64], high: &[u64]) {
        self.carryless.run(Reduce(self, low, high));
    }

    /// Replaces each digit by the residue of its product with c.
    pub fn scale(&self, digits: &mut [u64], c: [u64; 2]) {
        self.carryless.run(Scale(self, digits, c));
    }

    /// The residue of the sum of products of equally many digits.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> [u64; 2] {
        let mut sum = [0; 2];
        self.carryless.run(Dot(self, &mut sum, a, b));
        sum
    }

    #[inline(always)]
    fn residue<V: Lanes>(&self, (low, high): (V, V)) -> V {
        let quotient = high.xor(Sum::zero().add_product(high, V::splat(&self.reciprocal)).digits().1);
        low.xor(Sum::zero().add_product(quotient, V::splat(&self.tail)).digits().0)
    }
}

/// The vector at the start of `words`, which may have just one digit left.
#[inline(always)]
fn load<V: Lanes>(words: &[u64]) -> V {
    if words.len() >= V::WORDS { V::load(words) } else { V::load(&[words[0], words[1], 0, 0]) }
}

#[inline(always)]
fn store<V: Lanes>(vector: V, words: &mut [u64]) {
    if words.len() >= V::WORDS {
        return vector.store(words);
    }
    let mut whole = [0; 4];
    vector.store(&mut whole);
    words[..2].copy_from_slice(&whole[..2]);
}

struct Reduce<'a>(&'a DigitModulus, &'a mut [u64], &'a [u64]);

impl Kernel for Reduce<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for (low, high) in self.1.chunks_mut(V::WORDS).zip(self.2.chunks(V::WORDS)) {
            store(self.0.residue::<V>((load(low), load(high))), low);
        }
    }
}

struct Scale<'a>(&'a DigitModulus, &'a mut [u64], [u64; 2]);

impl Kernel for Scale<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for digits in self.1.chunks_mut(V::WORDS) {
            store(self.0.residue(Sum::zero().add_product(load(digits), V::splat(&self.2)).digits()), digits);
        }
    }
}

struct Dot<'a>(&'a DigitModulus, &'a mut [u64; 2], &'a [u64], &'a [u64]);

impl Kernel for Dot<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (mut sum, mut lanes) = (Sum::<V>::zero(), [0; 4]);
        for (a, b) in self.2.chunks(V::WORDS).zip(self.3.chunks(V::WORDS)) {
            sum = sum.add_product(load(a), load(b));
        }
        self.0.residue(sum.digits()).store(&mut lanes);
        lanes.chunks_exact(2).for_each(|lane| add(self.1, lane));
    }
}
