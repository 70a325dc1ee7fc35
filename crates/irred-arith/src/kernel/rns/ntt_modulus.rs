//! Products modulo a polynomial f of degree n, on cached transforms (Shoup, 1995).
//!
//! A quotient by f is the high half of a product with a reciprocal, which takes 2n points. The remainder then has n
//! coefficients, so it is found modulo x^N - 1 for the next power of two N, whose points are among those 2n.

use std::sync::OnceLock;

use super::basis::Rns;
use crate::kernel::ntt::{Ntt, points_for, pointwise};
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::loops::{InlineZip, each};
use crate::kernel::tuning::{PARALLEL_POINTS, PARALLEL_POINTS_OF_MANY};
use crate::word::zeros;

/// Polynomials modulo a monic f. They are lists of an RNS's coefficients, and *residues* have at most n of them.
pub struct NttModulus {
    rns: Rns,
    transforms: Vec<Ntt>,
    degree: usize,
    /// The points for quotients, and the power of two for remainders.
    long: usize,
    short: usize,
    /// The transforms of x^2n div f, and of -f.
    reciprocal: AlignedRows,
    negated: AlignedRows,
    /// The short transform of x, on first use.
    variable: OnceLock<AlignedRows>,
    /// The most products that share one reduction.
    batch: usize,
    large: bool,
}

/// A residue b prepared to be a factor: the transforms of b x^n div f, and of b.
pub struct Multiplier {
    ratio: AlignedRows,
    plain: AlignedRows,
}

/// The term a (b - c) of a sum of products.
#[derive(Clone, Copy)]
pub struct Term<'a>(pub &'a [u64], pub &'a Multiplier, pub Option<&'a Multiplier>);

impl NttModulus {
    /// The number of terms that the RNS must allow.
    pub fn terms(degree: usize) -> usize {
        3 * degree + 1
    }

    /// The points that one [`Self::sum_of_products`] transforms in each direction, for quotient and remainder.
    pub fn points(degree: usize) -> (usize, usize) {
        (points_for(2 * degree), degree.next_power_of_two().max(BLOCK))
    }

    /// Prepares from the n + 1 coefficients of -f and those of x^2n div f.
    pub fn new(rns: Rns, negated: &[u64], reciprocal: &[u64]) -> Self {
        let (degree, primes) = (negated.len() / rns.width() - 1, rns.primes().len());
        let (long, short) = Self::points(degree);
        let transforms = (0..primes).map(|prime| Ntt::new(rns.backend(), prime, long)).collect();
        let batch = (rns.capacity() / degree).max(3) - 2;
        let large = primes * long >= if primes > 4 { PARALLEL_POINTS_OF_MANY } else { PARALLEL_POINTS };
        let none = || AlignedRows::zeroed(0, 0);
        let (empty, variable) = (none(), OnceLock::new());
        let ring =
            Self { rns, transforms, degree, long, short, reciprocal: empty, negated: none(), variable, batch, large };
        Self { reciprocal: ring.values(reciprocal, long), negated: ring.values(negated, short), ..ring }
    }

    fn values(&self, a: &[u64], points: usize) -> AlignedRows {
        let (residues, mut values) = (self.rns.to_rns(a), AlignedRows::zeroed(self.transforms.len(), points));
        each(self.large, values.rows_mut().inline_zip(&self.transforms).enumerate(), |(prime, (out, transform))| {
            let mut room = AlignedRows::scratch(1, points.next_power_of_two());
            transform.forward(residues.row(prime), room.row_mut(0), points);
            out.copy_from_slice(&room.row(0)[..points]);
        });
        values
    }

    /// Lets `fill` set, for each prime, the values of a long product and a short one, with two rows of room. Returns
    /// the first `count` coefficients of the long product from x^`start` on, and the values of the short one.
    fn split(
        &self,
        start: usize,
        count: usize,
        fill: impl Fn(usize, &mut [f64], &mut [f64], &mut AlignedRows) + Sync,
    ) -> (Vec<u64>, AlignedRows) {
        let (primes, size) = (self.transforms.len(), self.long.next_power_of_two());
        let (mut long, mut short) =
            (AlignedRows::scratch(primes, size + BLOCK), AlignedRows::scratch(primes, self.short));
        each(self.large, long.rows_mut().inline_zip(short.rows_mut()).enumerate(), |(prime, (long, short))| {
            fill(prime, &mut long[..self.long], short, &mut AlignedRows::scratch(2, size));
            self.transforms[prime].inverse(long, self.long);
        });
        let mut high = zeros(count * self.rns.width());
        self.rns.reconstruct(&long, start, size, &mut high);
        (high, short)
    }

    /// a x^n div f.
    fn ratio(&self, a: &[u64]) -> Vec<u64> {
        let residues = self.rns.to_rns(a);
        let fill = |prime: usize, long: &mut [f64], _: &mut [f64], room: &mut AlignedRows| {
            self.transforms[prime].forward(residues.row(prime), room.row_mut(0), self.long);
            self.transforms[prime].multiply(long, room.row(0), self.reciprocal.row(prime), false);
        };
        self.split(self.degree, a.len() / self.rns.width(), fill).0
    }

    /// The n coefficients of the remainder, from the quotient and the short values of the dividend.
    fn remainder(&self, quotient: &[u64], mut values: AlignedRows) -> Vec<u64> {
        let residues = self.rns.to_rns(quotient);
        each(self.large, values.rows_mut().inline_zip(&self.transforms).enumerate(), |(prime, (values, transform))| {
            let mut room = AlignedRows::scratch(1, self.short);
            transform.forward(residues.row(prime), room.row_mut(0), self.short);
            transform.multiply(values, room.row(0), self.negated.row(prime), true);
            transform.inverse(values, self.short);
        });
        let mut remainder = zeros(self.degree * self.rns.width());
        self.rns.reconstruct(&values, 0, self.short, &mut remainder);
        remainder
    }

    /// The residue of a polynomial with n to 2n coefficients.
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        self.remainder(&self.ratio(&a[self.degree * self.rns.width()..]), self.values(a, self.short))
    }

    /// The residue of the product of two residues, `times_x` or not: transforms of 12n points, or 10n for a square.
    pub fn mul(&self, a: &[u64], b: &[u64], times_x: bool) -> Vec<u64> {
        let (left, right) = (self.rns.to_rns(a), (!std::ptr::eq(a, b)).then(|| self.rns.to_rns(b)));
        let (width, start) = (self.rns.width(), self.degree - usize::from(times_x));
        let variable = times_x.then(|| self.variable());
        let count = ((a.len() + b.len()) / width).saturating_sub(start + 1);
        let (high, values) = self.split(start, count, |prime, long, short, room| {
            let transform = &self.transforms[prime];
            for (room, residues) in room.rows_mut().inline_zip([&left].into_iter().chain(&right)) {
                transform.forward(residues.row(prime), room, self.long);
            }
            transform.multiply(long, room.row(0), room.row(usize::from(right.is_some())), false);
            match variable {
                Some(x) => transform.multiply(short, long, x.row(prime), false),
                None => short.copy_from_slice(&long[..self.short]),
            }
        });
        self.remainder(&if count == 0 { high } else { self.ratio(&high) }, values)
    }

    fn variable(&self) -> &AlignedRows {
        if let Some(known) = self.variable.get() {
            return known;
        }
        // Made outside the lock: a thread that waits for its helper may take up work that needs the same value.
        let mut x = vec![0; 2 * self.rns.width()];
        x[self.rns.width()] = 1;
        let values = self.values(&x, self.short);
        self.variable.get_or_init(|| values)
    }

    /// Prepares a residue: transforms of 7n points.
    pub fn multiplier(&self, b: &[u64]) -> Multiplier {
        Multiplier { ratio: self.values(&self.ratio(b), self.long), plain: self.values(b, self.short) }
    }

    /// The most terms of [`Self::sum_of_products`]. A term with a difference stands alone.
    pub fn batch(&self) -> usize {
        self.batch
    }

    /// The residue of a non-empty sum: transforms of 4n points, and 2n more for each term.
    pub fn sum_of_products(&self, terms: &[Term]) -> Vec<u64> {
        let residues: Vec<_> = terms.iter().map(|term| self.rns.to_rns(term.0)).collect();
        let (quotient, values) = self.split(self.degree, self.degree - 1, |prime, long, short, room| {
            let transform = &self.transforms[prime];
            for (i, (&Term(_, b, c), residues)) in terms.iter().inline_zip(&residues).enumerate() {
                transform.forward(residues.row(prime), room.row_mut(0), self.long);
                let parts = [(&mut *long, &b.ratio, c.map(|c| &c.ratio)), (&mut *short, &b.plain, c.map(|c| &c.plain))];
                for (out, b, c) in parts {
                    let (m, c) = (transform.roots.modulus, c.map_or(&[][..], |c| c.row(prime)));
                    pointwise::multiply(transform.backend, m, out, room.row(0), b.row(prime), c, i > 0);
                }
            }
        });
        self.remainder(&quotient, values)
    }
}
