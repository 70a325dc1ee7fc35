//! Polynomials modulo a monic polynomial: extension fields, orders of number fields, and truncated power series.

use dashu_int::IBig;

use super::dense::{self, Poly};
use super::{Integers, Ring};
use crate::budget::{Budget, Footprint};
use crate::error::Result;

/// GF(p)\[t\]/(m), or the order Z\[t\]/(m) that stands for its field of fractions. A prime field has m = t.
pub type Field<'a> = QuotientRing<Integers<'a>>;
/// An element of a [`Field`].
pub type Element = Vec<IBig>;

/// R\[t\]/(m).
#[derive(Clone)]
pub struct QuotientRing<R: Ring> {
    pub base: R,
    pub modulus: Poly<R>,
    /// t^(2 deg m) div m for a modulus of many terms, which turns a division into two products (Barrett, 1986).
    reciprocal: Option<Poly<R>>,
}

impl<R: Ring> QuotientRing<R> {
    /// `modulus` is monic and not constant. The ring and one copy are counted until the innermost scope ends.
    pub fn new(base: R, modulus: Poly<R>) -> Result<Self> {
        const SPARSE_TERMS: usize = 12;
        let reciprocal = match modulus.iter().filter(|c| !base.is_zero(c)).count() {
            ..=SPARSE_TERMS => None,
            _ => Some(dense::div_rem(&base, power_of_t(&base, 2 * modulus.len() - 2)?, &modulus)?.0),
        };
        base.budget().keep(2 * (modulus.bytes() + reciprocal.as_ref().map_or(0, Footprint::bytes)))?;
        Ok(Self { base, modulus, reciprocal })
    }

    /// R\[t\]/(t^precision).
    pub fn series(base: R, precision: usize) -> Result<Self> {
        let modulus = power_of_t(&base, precision)?;
        Self::new(base, modulus)
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The class of t.
    pub fn generator(&self) -> Result<Poly<R>> {
        self.reduce(power_of_t(&self.base, 1)?)
    }

    pub fn reduce(&self, f: Poly<R>) -> Result<Poly<R>> {
        let (f, degree) = (dense::trimmed(f), self.degree());
        let mut remainder = match &self.reciprocal {
            _ if f.len() <= degree => f,
            Some(reciprocal) if f.len() <= 2 * degree => {
                let quotient = &self.base.convolve(&f[degree..], reciprocal)?[degree..];
                dense::sub(&self.base, &f, &self.base.convolve(quotient, &self.modulus)?)?
            }
            _ => dense::div_rem(&self.base, f, &self.modulus)?.1,
        };
        remainder.shrink_to_fit();
        Ok(remainder)
    }
}

fn power_of_t<R: Ring>(ring: &R, exponent: usize) -> Result<Poly<R>> {
    let mut power = ring.budget().zeros(exponent + 1)?;
    power[exponent] = ring.one();
    Ok(power)
}

impl<'a> Field<'a> {
    /// GF(p), or Q for 0.
    pub fn prime(characteristic: IBig, budget: &'a Budget<'a>) -> Self {
        Self { base: Integers::modulo(characteristic, budget), modulus: vec![IBig::ZERO, IBig::ONE], reciprocal: None }
    }

    pub fn characteristic(&self) -> &IBig {
        &self.base.modulus
    }

    pub fn is_finite(&self) -> bool {
        !self.characteristic().is_zero()
    }

    /// The polynomial over this field with these integer coefficients.
    pub fn embed(&self, f: &[IBig]) -> Result<Vec<Element>> {
        dense::map(self, f, |c| Ok(self.int(c)))
    }
}

impl<R: Ring> Ring for QuotientRing<R> {
    type Elem = Poly<R>;

    fn budget(&self) -> &Budget<'_> {
        self.base.budget()
    }

    fn int(&self, n: &IBig) -> Poly<R> {
        dense::trimmed(vec![self.base.int(n)])
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        dense::add(&self.base, a, b)
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        dense::sub(&self.base, a, b)
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        self.budget().spend(1)?;
        self.reduce(dense::mul(&self.base, a, b)?)
    }

    /// The extended Euclidean algorithm, in which `s a = r` holds for both pairs (r, s).
    fn inv(&self, a: &Poly<R>) -> Result<Poly<R>> {
        let base = &self.base;
        let (mut old, mut new) = ((self.modulus.clone(), Vec::new()), (a.clone(), self.one()));
        self.budget().spend(self.modulus.len() as u64)?;
        loop {
            let inverse = dense::lead_inverse(base, &new.0)?;
            let (r, s) = (dense::scaled(base, &new.0, &inverse)?, dense::scaled(base, &new.1, &inverse)?);
            if r.len() == 1 {
                return Ok(s);
            }
            let (quotient, remainder) = dense::div_rem(base, old.0, &r)?;
            new = (remainder, dense::sub(base, &old.1, &dense::mul(base, &quotient, &s)?)?);
            old = (r, s);
        }
    }

    /// Kronecker's substitution: one product over the base, with room between the coefficients for theirs.
    fn convolve(&self, a: &[Poly<R>], b: &[Poly<R>]) -> Result<Vec<Poly<R>>> {
        let longest = |f: &[Poly<R>]| f.iter().map(Vec::len).fold(1, usize::max);
        let stride = longest(a) + longest(b) - 1;
        let flattened = |f: &[Poly<R>]| {
            let length = (f.len() - 1).saturating_mul(stride).saturating_add(longest(f));
            self.budget().collect((0..length).map(|i| Ok(f[i / stride].get(i % stride).cloned().unwrap_or_default())))
        };
        let product = self.base.convolve(&flattened(a)?, &flattened(b)?)?;
        self.budget().collect(product.chunks(stride).map(|c| self.reduce(c.to_vec())))
    }
}
