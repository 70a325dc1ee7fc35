//! Polynomial and matrix arithmetic modulo a number of any size.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use super::accumulator::Accumulator;
use super::barrett::Barrett;
use super::costs::{self, FactorShape, ProductMethod};
use super::integers;
use crate::kernel::limbs;
use crate::kernel::montgomery::Montgomery;
use crate::kernel::rns::basis::{LimbRns, Rns};
use crate::kernel::rns::matrix;
use crate::kernel::simd::lanes::Backend;
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::tuning::modular_primes;
use crate::kernel::tuning::{MONTGOMERY_POWER_WORDS, MONTGOMERY_WORDS};
use crate::number::{BitTest, ConstDivisor, DivRem, Sign};
use crate::{AsLimbs, Int, Nat, parallel};

/// Z/n, with the tables for its products, each made on first use. Residues lie in `0..n`.
#[derive(Debug)]
pub struct BigModulus {
    n: Nat,
    backend: Backend,
    divisor: OnceLock<ConstDivisor>,
    barrett: OnceLock<Barrett>,
    montgomery: OnceLock<Option<Arc<Montgomery>>>,
    /// By the number of primes beyond the least.
    rns_bases: [OnceLock<Arc<LimbRns>>; 3],
    /// The products that have gone without an RNS. As many more are expected to share the cost of making one.
    waiting: AtomicU32,
}

impl BigModulus {
    /// Prepares `n`, which is at least 2.
    pub fn new(n: Nat) -> Self {
        let (divisor, barrett, montgomery, rns_bases, waiting) = Default::default();
        Self { n, backend: Backend::current(), divisor, barrett, montgomery, rns_bases, waiting }
    }

    /// n.
    #[inline]
    pub fn get(&self) -> &Nat {
        &self.n
    }

    /// The words of n.
    #[inline]
    pub fn width(&self) -> usize {
        self.n.limb_count()
    }

    /// Montgomery's arithmetic, if n is odd and short enough to gain by it.
    pub fn montgomery(&self) -> Option<&Arc<Montgomery>> {
        let prepare = || (self.width() <= MONTGOMERY_POWER_WORDS).then(|| Montgomery::new(&self.n).map(Arc::new))?;
        self.montgomery.get_or_init(prepare).as_ref()
    }

    /// The reciprocal, if it pays for this dividend.
    #[inline]
    fn barrett(&self, x: &Nat) -> Option<&Barrett> {
        let quotient = (x.limb_count() + 1).saturating_sub(self.width());
        costs::divides_by_reciprocal(self.backend, self.width(), quotient)
            .then(|| self.barrett.get_or_init(|| Barrett::new(self.backend, self.n.clone())))
    }

    /// The quotient and remainder of x by n. For a long n it is several times as fast as the operators.
    pub fn div_rem(&self, x: Nat) -> (Nat, Nat) {
        match self.barrett(&x) {
            Some(barrett) => barrett.div_rem(x),
            None => x.div_rem(&self.n),
        }
    }

    /// The residue of an integer.
    pub fn reduce(&self, a: Int) -> Nat {
        let (sign, magnitude) = a.into_parts();
        let residue = match self.barrett(&magnitude) {
            Some(barrett) => barrett.div_rem(magnitude).1,
            None if magnitude < self.n => magnitude,
            None => magnitude % self.divisor.get_or_init(|| ConstDivisor::new(self.n.clone())),
        };
        if sign == Sign::Negative && !residue.is_zero() { &self.n - residue } else { residue }
    }

    /// The residue of a b.
    #[inline]
    pub fn mul(&self, a: &Nat, b: &Nat) -> Nat {
        self.reduce(integers::mul(a, b))
    }

    /// Whether a product and its reduction on each of so many residues are worth a second thread.
    fn is_large(&self, count: usize) -> bool {
        parallel::threads() > 1 && costs::is_large(count as f64 * costs::reduction_time(self.backend, self.width()))
    }

    fn reduce_all(&self, values: Vec<Int>) -> Vec<Nat> {
        parallel::map(self.width() >= 32 && self.is_large(values.len()), values, |value| self.reduce(value))
    }

    /// `y += x` or `y -= x` on lists of residues of [`Self::width`] words, over the shorter length.
    pub fn add_flat(&self, y: &mut [u64], x: &[u64], subtract: bool) {
        let n = &*self.n.limbs();
        for (y, x) in y.chunks_exact_mut(n.len()).inline_zip(x.chunks_exact(n.len())) {
            let negative = if subtract { limbs::sub(y, x) } else { limbs::add(y, x) != limbs::sub(y, n) };
            if negative {
                limbs::add(y, n);
            }
        }
    }

    /// `y += c x` on such lists.
    pub fn add_scaled_flat(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        let length = y.len().min(x.len());
        let product = match self.rns(1, modular_primes(length / self.width())) {
            Some(rns) => matrix::scaled(&rns, c, &x[..length]),
            None => {
                let [c, x] = [c, &x[..length]].map(|words| limbs::to_naturals(words, self.width()));
                limbs::flatten(&self.reduce_all(x.iter().map(|x| integers::mul(x, &c[0])).collect()), self.width())
            }
        };
        self.add_flat(y, &product, false);
    }

    /// `y[i] = c y[i] + q0 x[i] + q1 x[i - 1]` on all of y, where x is 0 beyond its ends.
    pub fn scale_and_add(&self, y: &mut [Nat], factors: &[Nat; 3], x: &[Nat]) {
        let (width, count) = (self.width(), y.len());
        let Some(montgomery) = (width <= MONTGOMERY_WORDS).then(|| self.montgomery()).flatten() else {
            let mut sum = Accumulator::new(self.backend);
            for (i, y) in y.iter_mut().enumerate() {
                let terms = [Some(&*y), x.get(i), x.get(i.wrapping_sub(1))];
                *y = self.reduce(sum.dot(factors.iter().inline_zip(terms).filter_map(|(c, term)| Some((c, term?)))));
            }
            return;
        };
        let mut shifted = vec![0; (count + 1) * width];
        limbs::flatten_into(x, width, &mut shifted[width..]);
        let lists = [&limbs::flatten(y, width), &shifted[width..], &shifted];
        let sums = montgomery.combine(&limbs::flatten(factors, width), &lists, count);
        y.iter_mut().inline_zip(sums.chunks_exact(width)).for_each(|(y, words)| *y = limbs::to_natural(words));
    }

    /// The RNS for sums of up to `terms` products, unless it needs more than `most` primes.
    pub fn rns(&self, terms: usize, most: usize) -> Option<Rns> {
        let (count, slot) = self.rns_slot(terms).filter(|&(count, _)| count <= most)?;
        Some(Rns::Limbs(slot.get_or_init(|| LimbRns::new(self.backend, Some(&self.n), count).into()).clone()))
    }

    /// The number of primes of that RNS, and its place.
    fn rns_slot(&self, terms: usize) -> Option<(usize, &OnceLock<Arc<LimbRns>>)> {
        let bits = 2.0 * self.n.bit_len() as f64;
        let count = LimbRns::primes_for(bits + (terms.max(1) as f64).log2())?;
        Some((count, self.rns_bases.get(count - LimbRns::primes_for(bits)?)?))
    }

    /// The fastest method for a product of which the schoolbook need only do this `share`.
    fn method(&self, a: &[Nat], b: &[Nat], share: f64) -> ProductMethod {
        let (terms, length) = (a.len().min(b.len()), a.len() + b.len() - 1);
        if terms <= 2 && self.width() < 100 {
            return ProductMethod::Schoolbook;
        }
        let residues = self.rns_slot(terms).map_or(f64::INFINITY, |(primes, slot)| {
            let users = || f64::from(self.waiting.fetch_add(1, Ordering::Relaxed)) + 2.0;
            let tables = if slot.get().is_some() { 0.0 } else { costs::rns_table_time(primes) / users() };
            // The other methods leave the reductions to be done.
            let saved = share * length as f64 * costs::reduction_time(self.backend, self.width());
            costs::residues_time(self.backend, length, primes, true) + tables - saved
        });
        costs::product_method(self.backend, [FactorShape::of(a), FactorShape::of(b)], share, residues)
    }

    /// The first `length` coefficients of the product of two non-empty lists, or all that it has, in time nearly linear
    /// in its size.
    pub fn convolve(&self, a: &[Nat], b: &[Nat], length: usize) -> Vec<Nat> {
        let length = length.min(a.len() + b.len() - 1);
        let method = self.method(a, b, length as f64 / (a.len() + b.len() - 1) as f64);
        if method == ProductMethod::Residues
            && let Some(rns) = self.rns(a.len().min(b.len()), usize::MAX)
        {
            return limbs::to_naturals(&integers::convolve_flat(&rns, a, b)[..length * self.width()], self.width());
        }
        let mut product = if method == ProductMethod::Schoolbook {
            integers::schoolbook(a, b, length)
        } else {
            integers::kronecker(a, b)
        };
        product.truncate(length);
        self.reduce_all(product)
    }

    /// Long division, as [`crate::kernel::WordRing::divide_in_place`], with one reduction for each coefficient.
    pub fn divide_in_place(&self, f: &mut [Nat], g: &[Nat], lead_inverse: &Nat) {
        let (degree, mut sum) = (g.len() - 1, Accumulator::new(self.backend));
        let (rest, quotient) = f.split_at_mut(degree);
        for i in (0..quotient.len()).rev() {
            let (known, count) = (&quotient[i + 1..], degree.min(quotient.len() - i - 1));
            let terms =
                |start: usize, end: usize| known[start..end].iter().inline_zip(g[..degree - start].iter().rev());
            let above = if self.is_large(count / 2) {
                let half = |start, end| Accumulator::new(self.backend).dot(terms(start, end));
                let (first, second) = parallel::join(true, || half(0, count / 2), || half(count / 2, count));
                first + second
            } else {
                sum.dot(terms(0, count))
            };
            quotient[i] = self.reduce(Int::from(std::mem::take(&mut quotient[i])) - above);
            if !lead_inverse.is_one() {
                quotient[i] = self.mul(&quotient[i], lead_inverse);
            }
        }
        let (quotient, g) = (&quotient[..quotient.len().min(degree)], &g[..degree]);
        if degree > 0 {
            for (c, multiple) in rest.iter_mut().inline_zip(self.convolve(quotient, g, degree)) {
                if *c < multiple {
                    *c += &self.n;
                }
                *c -= multiple;
            }
        }
    }

    /// The row-major product of a `rows` by `inner` and an `inner` by `columns` matrix.
    pub fn mat_mul(&self, a: &[Nat], b: &[Nat], rows: usize, inner: usize, columns: usize) -> Vec<Nat> {
        let (a, b, width) = (&a[..rows * inner], &b[..inner * columns], self.width());
        let most = modular_primes(rows * columns);
        let Some(rns) = integers::prefers_rns_product(rows, inner, columns).then(|| self.rns(inner, most)).flatten()
        else {
            return self.reduce_all(integers::mat_mul(a, b, rows, inner, columns));
        };
        limbs::to_naturals(&matrix::mat_mul(&rns, &limbs::flatten(a, width), &limbs::flatten(b, width), columns), width)
    }
}
