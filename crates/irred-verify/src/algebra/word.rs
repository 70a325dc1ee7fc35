//! GF(p) for a prime of one word: the same as [`Integers`], only faster.

use dashu_int::IBig;

use super::{Integers, Ring};

#[derive(Clone)]
pub struct Word(pub u64);

impl Word {
    fn reduce(&self, a: u128) -> u64 {
        u64::try_from(a).map_or_else(|_| (a % u128::from(self.0)) as u64, |a| a % self.0)
    }

    fn wide(&self) -> Integers {
        Integers(self.0.into())
    }
}

impl Ring for Word {
    type Elem = u64;

    fn int(&self, n: &IBig) -> u64 {
        self.wide().int(n).try_into().expect("a residue is below its modulus")
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.0 - b))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if a >= b { a - b } else { self.0 - b + a }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.wide().inv(&(*a).into()).map(|inverse| self.int(&inverse))
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        const SHORT: usize = 256;
        // Fewer than 2^16 products of 112 bits cannot overflow.
        if a.len().min(b.len()) > SHORT || self.0 >> 56 > 0 {
            let [a, b] = [a, b].map(|f| f.iter().map(|&c| IBig::from(c)).collect::<Vec<_>>());
            return Integers::Z.convolve(&a, &b).iter().map(|c| self.int(c)).collect();
        }
        let coefficient = |k: usize| {
            let pairs = a[k.saturating_sub(b.len() - 1)..].iter().zip(b[..b.len().min(k + 1)].iter().rev());
            self.reduce(pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }
}
