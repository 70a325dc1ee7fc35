//! Z and Z/n.

use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Ring;
use super::bigint::{self, bits, words};
use crate::budget::{Budget, volume};
use crate::error::{Error, Result};

/// Z if the modulus is 0; otherwise Z/n, with elements in `0..n`.
#[derive(Clone)]
pub struct Integers<'a> {
    pub modulus: IBig,
    budget: &'a Budget<'a>,
}

impl<'a> Integers<'a> {
    pub fn modulo(modulus: IBig, budget: &'a Budget<'a>) -> Self {
        Self { modulus, budget }
    }

    /// Z.
    pub fn new(budget: &'a Budget<'a>) -> Self {
        Self::modulo(IBig::ZERO, budget)
    }

    pub fn reduce(&self, a: IBig) -> IBig {
        self.budget.charge(volume([words(&a) + 1, words(&self.modulus) + 1]));
        if self.modulus.is_zero() { a } else { a.rem_euclid(&self.modulus).into() }
    }

    /// The distance from `a` to the nearest multiple of n.
    pub fn distance(&self, a: IBig) -> Result<IBig> {
        let residue = self.result(a)?;
        Ok((&self.modulus - &residue).min(residue))
    }

    /// The class of `a`, unless time has run out.
    fn result(&self, a: IBig) -> Result<IBig> {
        self.budget.spend(1).map(|()| self.reduce(a))
    }

    /// Kronecker's substitution: one product of integers, whose digits in base 256^width are the coefficients.
    fn kronecker_product(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>> {
        let height = |f: &[IBig]| f.iter().map(bits).max().unwrap_or(0);
        let width = (height(a) + height(b) + a.len().min(b.len()).bit_len()) / 8 + 1;
        let length = a.len() + b.len() - 1;
        let _scope = self.budget.scope();
        // The packed operands and their product, each as bytes and as a number.
        self.budget.keep(volume([4, length, width]))?;
        let product = bigint::mul(&pack(a, width), &pack(b, width), self.budget)?;
        // Each coefficient is below half the base in size, so adding that to every digit leaves no borrows.
        let half = IBig::ONE << (8 * width - 1);
        let mut halves = vec![0; length * width];
        halves.chunks_mut(width).for_each(|digit| digit[width - 1] = 0x80);
        let mut bytes = (product + UBig::from_le_bytes(&halves)).unsigned_abs().to_le_bytes().into_vec();
        bytes.resize(length * width, 0);
        self.budget.collect(bytes.chunks(width).map(|digit| self.result(UBig::from_le_bytes(digit) - &half)))
    }
}

impl Ring for Integers<'_> {
    type Elem = IBig;

    fn budget(&self) -> &Budget<'_> {
        self.budget
    }

    fn int(&self, n: &IBig) -> IBig {
        self.reduce(n.clone())
    }

    fn add(&self, a: &IBig, b: &IBig) -> Result<IBig> {
        self.result(a + b)
    }

    fn sub(&self, a: &IBig, b: &IBig) -> Result<IBig> {
        self.result(a - b)
    }

    fn mul(&self, a: &IBig, b: &IBig) -> Result<IBig> {
        self.result(bigint::mul(a, b, self.budget)?)
    }

    fn inv(&self, a: &IBig) -> Result<IBig> {
        match (!a.is_zero() && !self.modulus.is_zero()).then(|| a.gcd_ext(&self.modulus)) {
            Some((gcd, inverse, _)) if gcd.is_one() => self.result(inverse),
            _ => Err(Error::new("a leading coefficient has no inverse")),
        }
    }

    fn convolve(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>> {
        const SCHOOLBOOK_LENGTH: usize = 8;
        if a.len().min(b.len()) > SCHOOLBOOK_LENGTH {
            return self.kronecker_product(a, b);
        }
        let coefficient = |k: usize| {
            let mut pairs = a[k.saturating_sub(b.len() - 1)..].iter().zip(b[..b.len().min(k + 1)].iter().rev());
            self.result(pairs.try_fold(IBig::ZERO, |sum, (a, b)| bigint::mul(a, b, self.budget).map(|c| sum + c))?)
        };
        self.budget.collect((0..a.len() + b.len() - 1).map(coefficient))
    }
}

/// The value at 256^width.
fn pack(coefficients: &[IBig], width: usize) -> IBig {
    let mut by_sign = [(); 2].map(|()| vec![0; coefficients.len() * width]);
    for (i, c) in coefficients.iter().enumerate() {
        let bytes = c.as_sign_words().1.iter().flat_map(|word| word.to_le_bytes());
        by_sign[usize::from(*c < IBig::ZERO)][i * width..][..width]
            .iter_mut()
            .zip(bytes)
            .for_each(|(to, from)| *to = from);
    }
    IBig::from(UBig::from_le_bytes(&by_sign[0])) - UBig::from_le_bytes(&by_sign[1])
}
