//! Powers, and products of many factors.

use std::borrow::Cow;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use super::size::{ExponentBounds, box_size, layout_for, log_length, monomial_count, reserve_terms};
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::layout::Layout;

use crate::sparse::tuning::{
    BUNDLE_PAIRS, DENSE_PAIRS_TWO_WORDS, PAIRS_PER_PRODUCT, RECURRENCE_PRODUCTS, TERMS_PER_RESERVE,
};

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
        // Only over Z is a division for each term as cheap as the products that it saves.
        let is_long_over_z = bits > 128.0 && characteristic == Some(0) && ring.to_machine(&ring.one()).is_some();
        if exponent > 4 && (self.len() == 2 || is_long_over_z && self.monomials.have_own_variables()) {
            return self.multinomial_power(ring, exponent, layout, ctx);
        }
        let by_squaring = terms(exponent / 2)?.powi(2).min(DENSE_PAIRS_TWO_WORDS * box_size(&degrees));
        // Each product by f lengthens the power by the same share, so repeated products cost as this many of the last.
        let products = (1.0 / (terms(exponent)? / terms(exponent - 1)? - 1.0)).min(exponent as f64);
        if products >= RECURRENCE_PRODUCTS
            && let Some(recurrence) = PowerRecurrence::new(ring, self, exponent)
            && recurrence.pays(terms(exponent)?, bits, products, by_squaring)
            && let Some(power) = recurrence.run(ring, ctx)?
        {
            return Ok(power);
        }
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
        let monomials = self.monomials.mapped(&|_, e| e * exponent);
        Ok(Self::without_zeros(ring, monomials, self.coeffs.iter().map(power).try_collect_vec()?))
    }

    /// f^n by the multinomial theorem, or by products if a division fails. Where the terms with the coefficients a and
    /// b are taken j and k times, taking one less of the first and one more of the second multiplies by
    /// `b j / (a (k + 1))`.
    fn multinomial_power<R: Ring<Elem = C>>(&self, ring: &R, n: u64, layout: Layout, ctx: &Context) -> Result<Self> {
        let (base, last) = (self.monomials.repacked(layout), self.len() - 1);
        let mut power = Self::with_capacity(layout, monomial_count(last as f64, n as f64) as usize + 1);
        base.get(0).iter().for_each(|word| power.monomials.packed.push(word * n));
        power.coeffs.push(ring.pow(&self.coeffs[0], &n.into()));
        // How often each term is taken, and the result that takes the next term in place of all the later ones.
        let (mut counts, mut sources) = (vec![0; last + 1], vec![0; last + 1]);
        counts[0] = n;
        while let Some(i) = counts[..last].iter().rposition(|&count| count > 0) {
            if last == 1 || power.len().is_multiple_of(TERMS_PER_RESERVE) {
                ctx.check()?;
            }
            let (source, later) = (sources[i], std::mem::take(&mut counts[last]) + 1);
            let above = ring.mul(&self.coeffs[i + 1], &ring.machine(counts[i].into()));
            let below = ring.mul(&self.coeffs[i], &ring.machine(later.into()));
            let Some(c) = ring.div_exact(&ring.mul(&power.coeffs[source], &above), &below) else {
                return (1..n).try_fold(self.clone(), |power, _| power.mul(ring, self, ctx));
            };
            for word in 0..layout.words {
                let next = power.monomials.get(source)[word] - base.get(i)[word] + base.get(i + 1)[word];
                power.monomials.packed.push(next);
            }
            (counts[i], counts[i + 1]) = (counts[i] - 1, later);
            sources[i..i + 2].fill(power.len());
            power.coeffs.push(c);
        }
        Ok(Self::normalized(ring, power.monomials, power.coeffs))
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

/// J. C. P. Miller's recurrence for g = f^n, from the highest power of one variable x down (Knuth, The Art of Computer
/// Programming, section 4.7). With `f = sum f_i x^(d - i s)` and `g = sum g_k x^(n d - k s)`, the equation
/// `f g' = n f' g` gives `k f_0 g_k = sum((n i - (k - i)) f_i g_(k - i))` over i > 0.
struct PowerRecurrence<C> {
    var: usize,
    exponent: u64,
    /// d.
    degree: u64,
    /// s.
    stride: u64,
    /// Each i with its f_i, ascending from 0.
    coefficients: Vec<(u64, Sparse<C>)>,
    /// The last k.
    last: u64,
}

impl<C: Clone + Send + Sync> PowerRecurrence<C> {
    /// For an f of several terms whose power has exponents that fit. `None` if the characteristic divides some k.
    fn new<R: Ring<Elem = C>>(ring: &R, f: &Sparse<C>, exponent: u64) -> Option<Self> {
        let (degrees, valuations) = (f.degrees(), f.valuations());
        let varying = (0..f.nvars()).filter(|&var| degrees[var] > valuations[var]);
        let var = varying.min_by_key(|&var| f.monomials.count_exponent(var, degrees[var]))?;
        let (degree, mut coefficients) = (degrees[var], f.coefficients_in(var));
        let stride = coefficients.iter().fold(0, |stride, (e, _)| irred_arith::integer::word_gcd(degree - e, stride));
        coefficients.iter_mut().for_each(|(e, _)| *e = (degree - *e) / stride);
        let last = (degree - valuations[var]) / stride * exponent;
        let characteristic = ring.characteristic();
        (characteristic.is_zero() || characteristic > last.into()).then_some(Self {
            var,
            exponent,
            degree,
            stride,
            coefficients,
            last,
        })
    }

    /// Whether this beats so many `products` by f, and squaring at so many pairs, for a power of this size.
    fn pays(&self, terms: f64, bits: f64, products: f64, squaring_pairs: f64) -> bool {
        let parts = self.coefficients.len() as f64;
        let length: usize = self.coefficients.iter().map(|(_, c)| c.len()).sum();
        let pairs = terms * length as f64 + PAIRS_PER_PRODUCT * parts * self.last as f64;
        let is_machine = bits < 128.0;
        self.last as f64 <= terms
            && products >= RECURRENCE_PRODUCTS + if is_machine { 2.0 * parts } else { 0.0 }
            && pairs * (if is_machine { PAIRS_PER_PRODUCT } else { 1.0 }) < squaring_pairs
    }

    /// f^n, unless a division fails, as it may in a ring with zero divisors.
    fn run<R: Ring<Elem = C>>(&self, ring: &R, ctx: &Context) -> Result<Option<Sparse<C>>> {
        let (lead, n) = (&self.coefficients[0].1, self.exponent);
        let mut parts = vec![lead.pow(ring, n, ctx)?];
        for k in 1..=self.last {
            ctx.check()?;
            let mut products = Vec::new();
            for (i, f_i) in self.coefficients[1..].iter().take_while(|(i, _)| *i <= k) {
                let weight = ring.machine(i128::from(n * i) - i128::from(k - i));
                products.push(f_i.scaled(ring, &weight).mul(ring, &parts[(k - i) as usize], ctx)?);
            }
            let sum = Sparse::sum(ring, lead.nvars(), products);
            let Some(part) = exact_quotient(ring, &sum, &lead.scaled(ring, &ring.machine(k.into())), ctx)? else {
                return Ok(None);
            };
            parts.push(part);
        }
        let parts = (0..).map(|k: u64| n * self.degree - k.min(self.last) * self.stride).zip(parts).collect_vec();
        Ok(Some(Sparse::from_coefficients_in(ring, lead.nvars(), self.var, parts)))
    }
}

/// [`Sparse::div_exact`] where only the ring is known to compare elements.
fn exact_quotient<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    g: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<Option<Sparse<R::Elem>>> {
    f.div_exact(ring, g, ctx)
}
