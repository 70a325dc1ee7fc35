//! Polynomial and matrix arithmetic modulo a number of any size.

use std::sync::{Arc, OnceLock};

use super::integers::{self, Accumulator};
use super::loops::Along;
use super::montgomery::Montgomery;
use super::tuning::{big_product_is_long, modular_primes};
use super::{Backend, Codec, LimbCodec, limbs};
use crate::integer::{BitTest, ConstDivisor, Sign};
use crate::{Int, Nat, parallel};

/// Z/n, with the tables for its products, each made on first use. Residues lie in `0..n`.
#[derive(Debug)]
pub struct BigModulus {
    n: Nat,
    divisor: ConstDivisor,
    montgomery: OnceLock<Option<Montgomery>>,
    /// By the number of primes beyond the least.
    codecs: [OnceLock<Arc<LimbCodec>>; 3],
}

impl BigModulus {
    /// Prepares `n`, which is at least 2.
    pub fn new(n: Nat) -> Self {
        Self { divisor: ConstDivisor::new(n.clone()), n, montgomery: OnceLock::new(), codecs: Default::default() }
    }

    /// n.
    #[inline]
    pub fn get(&self) -> &Nat {
        &self.n
    }

    /// The words of n.
    #[inline]
    pub fn width(&self) -> usize {
        self.n.as_words().len()
    }

    /// The residue of an integer.
    pub fn reduce(&self, a: Int) -> Nat {
        let (sign, magnitude) = a.into_parts();
        let residue = magnitude % &self.divisor;
        if sign == Sign::Negative && !residue.is_zero() { &self.n - residue } else { residue }
    }

    fn reduce_all(&self, values: Vec<Int>) -> Vec<Nat> {
        parallel::map(self.width() >= 64, values, |value| self.reduce(value))
    }

    /// `y += x` or `y -= x` on lists of residues of [`Self::width`] words, over the shorter length.
    pub fn add_flat(&self, y: &mut [u64], x: &[u64], subtract: bool) {
        let n = self.n.as_words();
        for (y, x) in y.chunks_exact_mut(n.len()).along(x.chunks_exact(n.len())) {
            let negative = if subtract { limbs::sub(y, x) } else { limbs::add(y, x) != limbs::sub(y, n) };
            if negative {
                limbs::add(y, n);
            }
        }
    }

    /// `y += c x` on such lists.
    pub fn add_scaled_flat(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        let length = y.len().min(x.len());
        let product = match self.codec(1, modular_primes(length / self.width())) {
            Some(codec) => super::matrix::scaled(&codec, c, &x[..length]),
            None => {
                let [c, x] = [c, &x[..length]].map(|words| limbs::to_naturals(words, self.width()));
                limbs::flatten(&self.reduce_all(x.iter().map(|x| (x * &c[0]).into()).collect()), self.width())
            }
        };
        self.add_flat(y, &product, false);
    }

    /// `y[i] = c y[i] + q0 x[i] + q1 x[i - 1]` on all of y, where x is 0 beyond its ends.
    pub fn scale_and_add(&self, y: &mut [Nat], factors: &[Nat; 3], x: &[Nat]) {
        let (width, count) = (self.width(), y.len());
        let Some(montgomery) = self.montgomery.get_or_init(|| Montgomery::new(&self.n)) else {
            let mut sum = Accumulator::default();
            for (i, y) in y.iter_mut().enumerate() {
                let terms = [Some(&*y), x.get(i), x.get(i.wrapping_sub(1))];
                *y = self.reduce(sum.dot(factors.iter().along(terms).filter_map(|(c, term)| Some((c, term?)))));
            }
            return;
        };
        let mut shifted = vec![0; (count + 1) * width];
        limbs::flatten_into(x, width, &mut shifted[width..]);
        let lists = [&limbs::flatten(y, width), &shifted[width..], &shifted];
        let sums = montgomery.combine(&limbs::flatten(factors, width), &lists, count);
        y.iter_mut().along(sums.chunks_exact(width)).for_each(|(y, words)| *y = Nat::from_words(words));
    }

    /// The codec for sums of up to `terms` products, unless it needs more than `most` primes.
    pub fn codec(&self, terms: usize, most: usize) -> Option<Codec> {
        let bits = 2.0 * self.n.bit_len() as f64;
        let count = LimbCodec::primes_for(bits + (terms.max(1) as f64).log2()).filter(|&count| count <= most)?;
        let slot = self.codecs.get(count - LimbCodec::primes_for(bits)?)?;
        Some(Codec::Limbs(slot.get_or_init(|| LimbCodec::new(Backend::current(), Some(&self.n), count).into()).clone()))
    }

    /// The product of two non-empty lists of coefficients, in time nearly linear in its size.
    pub fn convolve(&self, a: &[Nat], b: &[Nat]) -> Vec<Nat> {
        let (terms, length) = (a.len().min(b.len()), a.len() + b.len() - 1);
        match big_product_is_long(a.len(), b.len()).then(|| self.codec(terms, modular_primes(length))).flatten() {
            Some(codec) => limbs::to_naturals(&integers::convolve_flat(&codec, a, b), self.width()),
            None => self.reduce_all(integers::convolve(a, b)),
        }
    }

    /// Long division, as [`super::Words::divide_in_place`], with one reduction for each coefficient.
    pub fn divide_in_place(&self, f: &mut [Nat], g: &[Nat], lead_inverse: &Nat) {
        let (degree, mut sum) = (g.len() - 1, Accumulator::default());
        let (rest, quotient) = f.split_at_mut(degree);
        let subtract = |c: &mut Nat, multiple: Int| *c = self.reduce(Int::from(std::mem::take(c)) - multiple);
        for i in (0..quotient.len()).rev() {
            let above = sum.dot(quotient[i + 1..].iter().along(g[..degree].iter().rev()));
            subtract(&mut quotient[i], above);
            if !lead_inverse.is_one() {
                quotient[i] = &quotient[i] * lead_inverse % &self.divisor;
            }
        }
        let (quotient, g) = (&quotient[..quotient.len().min(degree)], &g[..degree]);
        if big_product_is_long(quotient.len() / 2, degree / 2) {
            rest.iter_mut().along(self.convolve(quotient, g)).for_each(|(c, multiple)| subtract(c, multiple.into()));
        } else {
            rest.iter_mut().enumerate().for_each(|(k, c)| subtract(c, sum.dot(integers::diagonal(quotient, g, k))));
        }
    }

    /// The row-major product of a `rows` by `inner` and an `inner` by `columns` matrix.
    pub fn mat_mul(&self, a: &[Nat], b: &[Nat], rows: usize, inner: usize, columns: usize) -> Vec<Nat> {
        let (a, b, width) = (&a[..rows * inner], &b[..inner * columns], self.width());
        let most = modular_primes(rows * columns);
        let Some(codec) = integers::is_bulky(rows, inner, columns).then(|| self.codec(inner, most)).flatten() else {
            return self.reduce_all(integers::mat_mul(a, b, rows, inner, columns));
        };
        limbs::to_naturals(
            &super::mat_mul(&codec, &limbs::flatten(a, width), &limbs::flatten(b, width), columns),
            width,
        )
    }
}
