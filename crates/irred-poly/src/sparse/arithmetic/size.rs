//! Estimates of the size of a result, made before it is computed.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Error, Result};

use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::layout::Layout;
use crate::sparse::monomials::Monomials;

/// `deg f - deg g` in each variable, unless the degrees or the last terms show that g does not divide f.
pub(super) fn quotient_degrees(f: &Monomials, g: &Monomials, degrees: &[u64]) -> Option<Vec<u64>> {
    let difference = |(var, (degree, taken)): (usize, (&u64, u64))| {
        degree.checked_sub(taken).filter(|_| f.column(var).next_back() >= g.column(var).next_back())
    };
    degrees.iter().zip(g.degrees()).enumerate().map(difference).collect()
}

/// A box and a slice of a simplex that hold the exponents of a non-zero polynomial.
#[derive(Clone)]
pub(super) struct ExponentBounds {
    pub degrees: Vec<u64>,
    /// The degree less the valuation in each variable.
    spans: Vec<f64>,
    /// The least and the greatest total degree, without the monomial content.
    totals: [f64; 2],
}

impl ExponentBounds {
    pub fn of(monomials: &Monomials) -> Self {
        let ranges = monomials.valuations().into_iter().zip(monomials.degrees()).collect_vec();
        let (totals, content) = (monomials.total_degrees(), ranges.iter().map(|range| range.0 as f64).sum::<f64>());
        Self {
            degrees: ranges.iter().map(|range| range.1).collect_vec(),
            spans: ranges.iter().map(|range| (range.1 - range.0) as f64).collect_vec(),
            totals: [totals.iter().min(), totals.iter().max()].map_both(|total| *total.unwrap_or(&0) as f64 - content),
        }
    }

    /// The bounds of the product with the `exponent`-th power of another polynomial.
    pub fn times(&self, other: &Self, exponent: u64) -> Result<Self> {
        let degree =
            |(a, b): (&u64, &u64)| b.checked_mul(exponent).and_then(|b| b.checked_add(*a)).ok_or_else(overflow);
        Ok(Self {
            degrees: self.degrees.iter().zip(&other.degrees).map(degree).try_collect_vec()?,
            spans: self.spans.iter().zip(&other.spans).map(|(a, b)| a + b * exponent as f64).collect_vec(),
            totals: [0, 1].map_both(|i| self.totals[i] + other.totals[i] * exponent as f64),
        })
    }

    /// A bound on the number of terms: the points of the box, or of the slice of the simplex.
    pub fn terms(&self) -> f64 {
        let spans = self.spans.iter().filter(|&&span| span > 0.0);
        let (dimension, high) = (spans.clone().count() as f64, self.totals[1].max(0.0));
        let slice = (high - self.totals[0] + 1.0).max(1.0) * monomial_count(dimension - 1.0, high);
        spans.map(|span| span + 1.0).product::<f64>().min(monomial_count(dimension, high)).min(slice)
    }
}

/// The number of monomials with at most these degrees: the product of the `degree + 1`.
pub(super) fn box_size(degrees: &[u64]) -> f64 {
    degrees.iter().map(|&degree| degree as f64 + 1.0).product()
}

/// The number of monomials of at most this total degree: `binomial(nvars + degree, nvars)`. It overflows to infinity
/// within 1100 factors.
pub(in crate::sparse) fn monomial_count(nvars: f64, degree: f64) -> f64 {
    let (few, many) = (nvars.min(degree), nvars.max(degree));
    (1..=few.min(1100.0) as u32).map(|i| (many + f64::from(i)) / f64::from(i)).product()
}

pub(super) fn overflow() -> Error {
    Error::limit("an exponent would pass the limit of 2^64 - 1")
}

/// The layout for exponents up to these degrees.
pub(super) fn layout_for(degrees: &[u64]) -> Layout {
    Layout::fitting(degrees.len(), degrees.iter().copied().max().unwrap_or(0))
}

/// About `log2 |f|_1`, which is subadditive under products; 0 where coefficients do not grow.
pub(super) fn log_length<R: Ring>(ring: &R, f: &Sparse<R::Elem>) -> f64 {
    if !ring.characteristic().is_zero() {
        return 0.0;
    }
    f.coeffs.iter().map(|c| ring.log_height(c)).fold(0.0, |most, next| if next > most { next } else { most })
        + (f.len() as f64).log2()
}

/// Refuses so many terms, whose coefficients have grown to `bits`, if they pass the memory limit.
pub(super) fn reserve_terms<R: Ring>(ring: &R, terms: f64, layout: Layout, bits: f64, ctx: &Context) -> Result<()> {
    let bits = bits + irred_arith::integer::bits(ring.characteristic().as_ibig()) as f64;
    let term = (8 * layout.words + size_of::<R::Elem>()) as f64 + if bits > 128.0 { bits / 8.0 } else { 0.0 };
    ctx.reserve(terms * term, "the expanded polynomial")
}
