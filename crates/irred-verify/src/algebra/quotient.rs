//! Polynomials modulo a monic polynomial: extension fields, orders of number fields, and truncated power series.

use dashu_int::IBig;

use super::dense::{self, Poly};
use super::{Integers, Ring};

/// GF(p)\[t\]/(m), or the order Z\[t\]/(m) that stands for its field of fractions. A prime field has m = t.
pub type Field = Quotient<Integers>;
/// An element of a [`Field`].
pub type Element = Vec<IBig>;

#[derive(Clone)]
pub struct Quotient<R: Ring> {
    pub base: R,
    pub modulus: Poly<R>,
    /// The quotient of t^(2 degree) by a long modulus, which turns division into two products.
    reciprocal: Option<Poly<R>>,
}

impl<R: Ring> Quotient<R> {
    /// `modulus` is monic and not constant.
    pub fn new(base: R, modulus: Poly<R>) -> Self {
        const FEW_TERMS: usize = 12;
        let long = modulus.iter().filter(|c| !base.is_zero(c)).count() > FEW_TERMS;
        let reciprocal = long.then(|| dense::div_rem(&base, power_of_t(&base, 2 * modulus.len() - 2), &modulus).0);
        Self { base, modulus, reciprocal }
    }

    /// R\[t\]/(t^precision).
    pub fn series(base: R, precision: usize) -> Self {
        let modulus = power_of_t(&base, precision);
        Self::new(base, modulus)
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The class of t.
    pub fn generator(&self) -> Poly<R> {
        self.reduce(power_of_t(&self.base, 1))
    }

    pub fn reduce(&self, f: Poly<R>) -> Poly<R> {
        let (f, degree) = (dense::trimmed(f), self.degree());
        match &self.reciprocal {
            Some(reciprocal) if f.len() > degree && f.len() <= 2 * degree => {
                let quotient = &self.base.convolve(&f[degree..], reciprocal)[degree..];
                dense::sub(&self.base, &f, &self.base.convolve(quotient, &self.modulus))
            }
            _ => dense::div_rem(&self.base, f, &self.modulus).1,
        }
    }
}

fn power_of_t<R: Ring>(ring: &R, exponent: usize) -> Poly<R> {
    let mut power = vec![R::Elem::default(); exponent];
    power.push(ring.one());
    power
}

impl Field {
    /// GF(p), or Q for 0.
    pub fn prime(characteristic: IBig) -> Self {
        Self::series(Integers(characteristic), 1)
    }

    pub fn characteristic(&self) -> &IBig {
        &self.base.0
    }

    pub fn is_finite(&self) -> bool {
        !self.characteristic().is_zero()
    }
}

impl<R: Ring> Ring for Quotient<R> {
    type Elem = Poly<R>;

    fn int(&self, n: &IBig) -> Poly<R> {
        dense::trimmed(vec![self.base.int(n)])
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        dense::zip(a, b, |a, b| self.base.add(a, b))
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        dense::sub(&self.base, a, b)
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.reduce(dense::mul(&self.base, a, b))
    }

    /// Euclid's algorithm, in which `s a = r` holds for both pairs (r, s).
    fn inv(&self, a: &Poly<R>) -> Option<Poly<R>> {
        let (mut old, mut new) = ((self.modulus.clone(), Vec::new()), (a.clone(), self.one()));
        loop {
            let inverse = dense::lead_inverse(&self.base, &new.0).ok()?;
            let [r, s] = [&new.0, &new.1].map(|f| dense::scaled(&self.base, f, &inverse));
            if r.len() == 1 {
                return Some(s);
            }
            let (quotient, remainder) = dense::div_rem(&self.base, old.0, &r);
            new = (remainder, dense::sub(&self.base, &old.1, &dense::mul(&self.base, &quotient, &s)));
            old = (r, s);
        }
    }

    /// One product over the base, with room between the coefficients for theirs.
    fn convolve(&self, a: &[Poly<R>], b: &[Poly<R>]) -> Vec<Poly<R>> {
        let longest = |f: &[Poly<R>]| f.iter().map(Vec::len).fold(1, usize::max);
        let stride = longest(a) + longest(b) - 1;
        let spread = |f: &[Poly<R>]| {
            let mut flat = vec![R::Elem::default(); (f.len() - 1) * stride + longest(f)];
            flat.chunks_mut(stride).zip(f).for_each(|(slot, c)| slot[..c.len()].clone_from_slice(c));
            flat
        };
        self.base.convolve(&spread(a), &spread(b)).chunks(stride).map(|c| self.reduce(c.to_vec())).collect()
    }
}
