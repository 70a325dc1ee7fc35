//! Powers, and products of many factors.

use std::borrow::Cow;

use irred_arith::{Context, Int, Result};

use super::size::{ExponentBounds, box_size, layout_for, log_length, monomial_count, reserve_terms};
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{BUNDLE_PAIRS, DENSE_PAIRS_TWO_WORDS};

impl<C: Clone + Send + Sync> Sparse<C> {
    /// f^exponent, with 0^0 = 1. Fails as [`Self::mul`] does, and a limit error comes before the work.
    pub fn pow<R: Ring<Elem = C>>(&self, ring: &R, exponent: u64, ctx: &Context) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::one(ring, self.nvars()));
        }
        if exponent == 1 || self.is_zero() {
            return Ok(self.clone());
        }
        let bounds = ExponentBounds::of(&self.monomials);
        let terms =
            |e: u64| Ok(bounds.times(&bounds, e - 1)?.terms().min(monomial_count(self.len() as f64 - 1.0, e as f64)));
        let degrees = bounds.times(&bounds, exponent - 1)?.degrees;
        let (layout, bits) = (layout_for(&degrees), log_length(ring, self) * exponent as f64);
        let characteristic = u64::try_from(ring.characteristic()).ok();
        if self.len() == 1 {
            reserve_terms(ring, 4.0, layout, bits, ctx)?;
            return self.termwise_power(ring, exponent, ctx);
        }
        let prime = |p: &u64| irred_arith::prime::is_prime_word(*p);
        if let Some(p) = characteristic.filter(|&p| p <= exponent).filter(prime) {
            // f^e = f^(e mod p) (f^(e div p))^p, and a p-th power is taken term by term.
            let digits = std::iter::successors(Some(exponent), |rest| Some(rest / p).filter(|&rest| rest > 0));
            let by_digits: Result<f64> = digits.map(|rest| rest % p).filter(|&digit| digit > 0).map(terms).product();
            reserve_terms(ring, by_digits?.min(terms(exponent)?), layout, bits, ctx)?;
            let high = self.pow(ring, exponent / p, ctx)?.termwise_power(ring, p, ctx)?;
            return high.mul(ring, &self.pow(ring, exponent % p, ctx)?, ctx);
        }
        reserve_terms(ring, terms(exponent)?, layout, bits, ctx)?;
        if self.len() == 2 && exponent > 4 {
            return self.binomial_power(ring, exponent, ctx);
        }
        let by_squaring = terms(exponent / 2)?.powi(2).min(DENSE_PAIRS_TWO_WORDS * box_size(&degrees));
        if by_squaring > self.len() as f64 * terms(exponent)? * exponent as f64 / 4.0 {
            return (1..exponent).try_fold(self.clone(), |power, _| power.mul(ring, self, ctx));
        }
        let root = self.pow(ring, exponent / 2, ctx)?;
        let square = root.mul(ring, &root, ctx)?;
        if exponent % 2 == 1 { square.mul(ring, self, ctx) } else { Ok(square) }
    }

    /// The sum of the powers of the terms. The exponents are known to fit.
    fn termwise_power<R: Ring<Elem = C>>(&self, ring: &R, exponent: u64, ctx: &Context) -> Result<Self> {
        let power = |c: &C| {
            let mut power = c.clone();
            for bit in (0..exponent.ilog2()).rev().filter(|_| !ring.is_one(c)) {
                ctx.check()?;
                power = ring.mul(&power, &power);
                if exponent >> bit & 1 == 1 {
                    power = ring.mul(&power, c);
                }
            }
            Ok(power)
        };
        let exponents: Vec<u64> = self.exponents().iter().map(|e| e * exponent).collect();
        let monomials = Monomials::from_rows(self.nvars(), self.len(), &exponents);
        Ok(Self::without_zeros(ring, monomials, self.coeffs.iter().map(power).collect::<Result<_>>()?))
    }

    /// (a u + b v)^n by `c[k + 1] = c[k] b (n - k) / (a (k + 1))`, or by products if that division fails.
    fn binomial_power<R: Ring<Elem = C>>(&self, ring: &R, n: u64, ctx: &Context) -> Result<Self> {
        let (rows, [a, b]) = (self.exponents(), [&self.coeffs[0], &self.coeffs[1]]);
        let (high, low) = rows.split_at(self.nvars());
        let (mut exponents, mut coeffs) = (Vec::new(), vec![ring.pow(a, &n.into())]);
        for k in 0..=n {
            ctx.check()?;
            exponents.extend(high.iter().zip(low).map(|(high, low)| high * (n - k) + low * k));
            let [above, below] = [(b, n - k), (a, k + 1)].map(|(c, m)| ring.mul(c, &ring.int(&Int::from(m))));
            if k < n {
                let Some(next) = ring.div_exact(&ring.mul(&coeffs[k as usize], &above), &below) else {
                    return (1..n).try_fold(self.clone(), |power, _| power.mul(ring, self, ctx));
                };
                coeffs.push(next);
            }
        }
        Ok(Self::from_terms(ring, self.nvars(), &exponents, coeffs))
    }

    /// The same product in fewer factors: short neighbours are multiplied together, since a term of a long product or
    /// quotient costs as much as dozens of pairs. Fails as [`Self::mul`] does.
    pub fn bundled<'a, R: Ring<Elem = C>>(ring: &R, factors: &[&'a Self], ctx: &Context) -> Result<Vec<Cow<'a, Self>>> {
        let mut bundles: Vec<Cow<'a, Self>> = Vec::new();
        for &f in factors {
            match bundles.last_mut() {
                Some(last) if last.len() * f.len() <= BUNDLE_PAIRS => *last = Cow::Owned(last.mul(ring, f, ctx)?),
                _ => bundles.push(Cow::Borrowed(f)),
            }
        }
        Ok(bundles)
    }

    /// The product of all the factors. Fails as [`Self::mul`] does.
    ///
    /// Factors in at most two variables are multiplied up a tree, since their products fill in and fast dense
    /// products pay. Others are taken one by one, which makes far fewer pairs of terms.
    pub fn product<R: Ring<Elem = C>>(ring: &R, nvars: usize, factors: &[&Self], ctx: &Context) -> Result<Self> {
        let used = (0..nvars).filter(|&var| factors.iter().any(|f| f.degree(var) > 0));
        if factors.len() > 3 && used.take(3).count() < 3 {
            let (left, right) = factors.split_at(factors.len() / 2);
            return Self::product(ring, nvars, left, ctx)?.mul(ring, &Self::product(ring, nvars, right, ctx)?, ctx);
        }
        // Factors with the same first variables meet early, which keeps the partial products short.
        let mut factors = factors.to_vec();
        factors.sort_by_cached_key(|f| (0..nvars).rev().find(|&var| f.degree(var) > 0));
        match factors[..] {
            [] => Ok(Self::one(ring, nvars)),
            [only] => Ok(only.clone()),
            [a, b, ..] => factors[2..].iter().try_fold(a.mul(ring, b, ctx)?, |product, f| product.mul(ring, f, ctx)),
        }
    }
}
