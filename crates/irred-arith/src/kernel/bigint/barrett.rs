//! Division by one long number through its reciprocal (Barrett, 1986).

use super::accumulator;
use super::costs::divides_by_digits;
use super::digits::{ColumnSums, DIGIT, Digits};
use super::newton;
use crate::AsLimbs;
use crate::Nat;
use crate::kernel::limbs;
use crate::kernel::simd::lanes::Backend;
use crate::number::BitTest;

/// A divisor n with its reciprocal, for dividends up to a little more than n².
#[derive(Debug)]
pub(crate) struct Barrett {
    n: Nat,
    /// The most digits of a dividend.
    capacity: usize,
    /// The unit of digit `capacity + 1` over n, rounded down.
    reciprocal: Nat,
    /// The digits of n and of the reciprocal, unless transforms are faster.
    digits: Option<[Digits; 2]>,
    backend: Backend,
}

impl Barrett {
    pub fn new(backend: Backend, n: Nat) -> Self {
        let capacity = 2 * n.bit_len().div_ceil(DIGIT) + 1;
        let reciprocal = newton::div_rem(&(Nat::ONE << (DIGIT * (capacity + 1))), &n).0;
        let digits = divides_by_digits(backend, n.limb_count());
        let digits = digits.then(|| [Digits::new(&n.limbs()), Digits::new(&reciprocal.limbs())]);
        Self { n, capacity, reciprocal, digits, backend }
    }

    /// The quotient and remainder of x: two products, or their halves, for each length of n that x has more.
    pub fn div_rem(&self, x: Nat) -> (Nat, Nat) {
        if x.bit_len() > DIGIT * self.capacity {
            let shift = (x.bit_len() - self.n.bit_len()) / 2;
            let (low, high) = x.split_bits(shift);
            let (upper, rest) = self.div_rem(high);
            let (lower, remainder) = self.div_rem(rest << shift | low);
            return (upper << shift | lower, remainder);
        }
        if x < self.n {
            return (Nat::ZERO, x);
        }
        // Every truncation lowers the quotient, and all together by far less than 1 before it is rounded down.
        let (quotient, remainder) = match &self.digits {
            Some(digits) => self.estimate_by_digits(digits, &x.limbs()),
            None => self.estimate_by_products(x),
        };
        if remainder >= self.n { (quotient + 1u8, remainder - &self.n) } else { (quotient, remainder) }
    }

    fn estimate_by_digits(&self, [n, reciprocal]: &[Digits; 2], x: &[u64]) -> (Nat, Nat) {
        let (mut factor, mut columns, mut words) = (Digits::new(x), ColumnSums::default(), Vec::new());
        // The four columns below the quotient make three words.
        let first = self.capacity - 3;
        let count = factor.get().len() + reciprocal.get().len() - first;
        columns.add_product(self.backend, [&factor, reciprocal], first, count, false);
        columns.take(&mut words);
        let quotient = limbs::to_natural(&words[3..]);
        factor.set(&quotient.limbs());
        columns.add_product(self.backend, [&factor, n], 0, n.get().len() + 3, true);
        columns.take(&mut words);
        let remainder = &mut words[..x.len().min(self.n.limb_count() + 1)];
        limbs::add(remainder, x);
        (quotient, limbs::to_natural(remainder))
    }

    fn mul(&self, a: &Nat, b: &Nat) -> Nat {
        accumulator::mul(self.backend, a.as_ibig(), b.as_ibig()).into_parts().1
    }

    fn estimate_by_products(&self, x: Nat) -> (Nat, Nat) {
        let (low, unused) = (self.n.bit_len().saturating_sub(DIGIT), DIGIT * self.capacity - x.bit_len());
        let estimate = self.mul(&(&x >> low), &(&self.reciprocal >> unused));
        let quotient = estimate >> (DIGIT * (self.capacity + 1) - low - unused);
        let remainder = x - self.mul(&quotient, &self.n);
        (quotient, remainder)
    }
}
