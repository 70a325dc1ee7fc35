//! Residues of one digit, many at a time.

use super::lanes::{Carryless, Kernel, Lanes, MAX_WORDS};
use super::{Sum, add, load, store};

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
        self.carryless.fitting(low.len()).run(Reduce(self, low, high));
    }

    /// Replaces each digit by the residue of its product with c.
    pub fn scale(&self, digits: &mut [u64], c: [u64; 2]) {
        self.carryless.fitting(digits.len()).run(Scale(self, digits, c));
    }

    /// The residue of the sum of products of equally many digits.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> [u64; 2] {
        let mut sum = [0; 2];
        self.carryless.fitting(a.len()).run(Dot(self, &mut sum, a, b));
        sum
    }

    #[inline(always)]
    fn residue<V: Lanes>(&self, (low, high): (V, V)) -> V {
        let quotient = high.xor(Sum::zero().add_product(high, V::splat(&self.reciprocal)).digits().1);
        low.xor(Sum::zero().add_product(quotient, V::splat(&self.tail)).digits().0)
    }
}

struct Reduce<'a>(&'a DigitModulus, &'a mut [u64], &'a [u64]);

impl Kernel for Reduce<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for i in (0..self.1.len()).step_by(V::WORDS) {
            store(self.0.residue::<V>((load(&self.1[i..]), load(&self.2[i..]))), &mut self.1[i..]);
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
        let (mut sum, mut lanes) = (Sum::<V>::zero(), [0; MAX_WORDS]);
        for i in (0..self.2.len()).step_by(V::WORDS) {
            sum = sum.add_product(load(&self.2[i..]), load(&self.3[i..]));
        }
        self.0.residue(sum.digits()).store(&mut lanes);
        lanes[..V::WORDS].chunks_exact(2).for_each(|lane| add(self.1, lane));
    }
}
