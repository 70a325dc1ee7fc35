//! GF(p) for a prime of one word: the same as [`Integers`], only faster.

use dashu_int::IBig;

use super::{Integers, Ring};
use crate::budget::Budget;
use crate::error::Result;

/// Its operations on single elements are not metered: the loops that call them are.
#[derive(Clone)]
pub struct WordField<'a> {
    p: u64,
    budget: &'a Budget<'a>,
}

impl<'a> WordField<'a> {
    pub fn new(p: u64, budget: &'a Budget<'a>) -> Self {
        Self { p, budget }
    }

    fn reduce(&self, a: u128) -> u64 {
        u64::try_from(a).map_or_else(|_| (a % u128::from(self.p)) as u64, |a| a % self.p)
    }

    fn difference(&self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { self.p - b + a }
    }

    fn product(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    fn as_integers(&self) -> Integers<'a> {
        Integers::modulo(self.p.into(), self.budget)
    }
}

impl Ring for WordField<'_> {
    type Elem = u64;

    fn budget(&self) -> &Budget<'_> {
        self.budget
    }

    fn int(&self, n: &IBig) -> u64 {
        self.as_integers().int(n).try_into().expect("a residue is below its modulus")
    }

    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.difference(*a, self.p - b))
    }

    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.difference(*a, *b))
    }

    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.product(*a, *b))
    }

    fn inv(&self, a: &u64) -> Result<u64> {
        self.as_integers().inv(&(*a).into()).map(|inverse| self.int(&inverse))
    }

    fn sub_scaled(&self, y: &mut [u64], c: &u64, x: &[u64]) -> Result<()> {
        for (y, &x) in y.iter_mut().zip(x).filter(|(_, x)| **x != 0) {
            *y = self.difference(*y, self.product(*c, x));
        }
        self.budget.spend(y.len().min(x.len()) as u64)
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        const SCHOOLBOOK_LENGTH: usize = 256;
        let shorter = a.len().min(b.len());
        // Fewer than 2^16 products of 112 bits cannot overflow.
        if shorter > SCHOOLBOOK_LENGTH || self.p >> 56 > 0 {
            let [a, b] = [a, b].map(|f| self.budget.collect(f.iter().map(|&c| Ok(IBig::from(c)))));
            let product = Integers::new(self.budget).convolve(&a?, &b?)?;
            return self.budget.collect(product.iter().map(|c| Ok(self.int(c))));
        }
        let coefficient = |k: usize| {
            self.budget.charge(shorter as u64);
            let pairs = a[k.saturating_sub(b.len() - 1)..].iter().zip(b[..b.len().min(k + 1)].iter().rev());
            Ok(self.reduce(pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum()))
        };
        self.budget.collect((0..a.len() + b.len() - 1).map(coefficient))
    }
}
