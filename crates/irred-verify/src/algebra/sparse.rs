//! Polynomials in several variables over a [`Field`].

use std::collections::{BTreeMap, HashMap};

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::dense::{self, Poly};
use super::{Element, Field, Ring};
use crate::error::{Result, Stop, require};
use crate::limits;

/// Non-zero coefficients by their exponents. The last term leads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sparse {
    pub variables: usize,
    pub terms: BTreeMap<Vec<u64>, Element>,
}

/// The bits of the largest coordinate.
pub fn height<'a>(elements: impl IntoIterator<Item = &'a Element>) -> usize {
    elements.into_iter().flatten().map(|c| c.unsigned_abs().bit_len()).max().unwrap_or(0)
}

impl Sparse {
    /// The sum of any terms.
    pub fn new(field: &Field, variables: usize, terms: impl IntoIterator<Item = (Vec<u64>, Element)>) -> Self {
        let mut sums: BTreeMap<Vec<u64>, Element> = BTreeMap::new();
        for (exponents, c) in terms {
            sums.entry(exponents).and_modify(|sum| *sum = field.add(sum, &c)).or_insert(c);
        }
        sums.retain(|_, c| !c.is_empty());
        Self { variables, terms: sums }
    }

    /// The polynomial over `field` with the images of these coefficients.
    pub fn map(&self, field: &Field, image: impl Fn(&Element) -> Element) -> Self {
        Self::new(field, self.variables, self.terms.iter().map(|(exponents, c)| (exponents.clone(), image(c))))
    }

    pub fn degree(&self, var: usize) -> u64 {
        self.terms.keys().map(|exponents| exponents[var]).max().unwrap_or(0)
    }

    pub fn occurring(&self) -> Vec<usize> {
        (0..self.variables).filter(|&var| self.degree(var) > 0).collect()
    }

    pub fn is_divisible_by_a_variable(&self) -> bool {
        (0..self.variables).any(|var| self.terms.keys().all(|exponents| exponents[var] > 0))
    }

    /// The coefficients of the powers of `var` that occur.
    pub fn coefficients_in(&self, var: usize) -> Vec<Self> {
        let mut by_power = BTreeMap::new();
        for (exponents, c) in &self.terms {
            let mut exponents = exponents.clone();
            let terms: &mut BTreeMap<_, _> = by_power.entry(std::mem::take(&mut exponents[var])).or_default();
            terms.insert(exponents, c.clone());
        }
        by_power.into_values().map(|terms| Self { variables: self.variables, terms }).collect()
    }

    /// The polynomial in `var` over `ring`, with `point` for the other variables and `embed` for the coefficients.
    pub fn specialise<R: Ring>(
        &self,
        ring: &R,
        embed: impl Fn(&Element) -> R::Elem,
        var: usize,
        point: &[R::Elem],
        stop: Stop,
    ) -> Result<Poly<R>> {
        require(self.degree(var) <= limits::DEGREE as u64, "the degree is too large")?;
        let mut image = vec![R::Elem::default(); self.degree(var) as usize + 1];
        let mut powers = HashMap::new();
        for (exponents, c) in &self.terms {
            stop.check()?;
            let mut value = embed(c);
            for (other, &e) in exponents.iter().enumerate().filter(|&(other, &e)| other != var && e > 0) {
                if let std::collections::hash_map::Entry::Vacant(slot) = powers.entry((other, e)) {
                    slot.insert(ring.pow(&point[other], &e.into(), stop)?);
                }
                value = ring.mul(&value, &powers[&(other, e)]);
            }
            let sum = &mut image[exponents[var] as usize];
            *sum = ring.add(sum, &value);
        }
        Ok(dense::trimmed(image))
    }

    /// The product, refused if it has more than `most_terms`.
    pub fn mul(&self, field: &Field, other: &Self, most_terms: usize, stop: Stop) -> Result<Self> {
        let radix = |var| self.degree(var).checked_add(other.degree(var))?.checked_add(1);
        let radices: Option<Vec<u64>> = (0..self.variables).map(radix).collect();
        let radices = radices.ok_or_else(|| crate::Error::new("a degree is too large"))?;
        let cells = radices.iter().fold(1, |cells: u64, &radix| cells.saturating_mul(radix));
        let cell_bits = (height(self.terms.values()) + height(other.terms.values()) + 64) * field.degree();
        let pairs = self.terms.len() as u64 * other.terms.len() as u64;
        let product = if cells < pairs / 2 && cells < (limits::POLYNOMIAL_BITS / cell_bits) as u64 {
            stop.check()?;
            let product = dense::mul(field, &self.spread(&radices), &other.spread(&radices));
            let terms = product.into_iter().zip(0u64..).filter(|(c, _)| !c.is_empty());
            Self::new(field, self.variables, terms.map(|(c, index)| (digits(index.into(), &radices), c)))
        } else {
            let (mut sums, right) = (HashMap::new(), other.indexed(&radices).collect::<Vec<_>>());
            for (left, a) in self.indexed(&radices) {
                stop.check()?;
                require(sums.len() / 2 <= most_terms, "a partial product is too large")?;
                for (right, b) in &right {
                    let sum = sums.entry(&left + right).or_insert_with(|| vec![IBig::ZERO; 2 * field.degree() - 1]);
                    for (i, a) in a.iter().enumerate() {
                        sum[i..].iter_mut().zip(*b).for_each(|(sum, b)| *sum += a * b);
                    }
                }
            }
            let reduced = |sum: Vec<IBig>| field.reduce(sum.into_iter().map(|c| field.base.reduce(c)).collect());
            let terms = sums.into_iter().map(|(index, sum)| (digits(index, &radices), reduced(sum)));
            Self::new(field, self.variables, terms)
        };
        require(product.terms.len() <= most_terms, "a partial product is too large")?;
        Ok(product)
    }

    /// Kronecker's substitution: exponents become the digits of one index.
    fn indexed(&self, radices: &[u64]) -> impl Iterator<Item = (UBig, &Element)> {
        let index =
            move |exponents: &[u64]| exponents.iter().zip(radices).fold(UBig::ZERO, |index, (e, r)| index * r + e);
        self.terms.iter().map(move |(exponents, c)| (index(exponents), c))
    }

    /// The dense polynomial with those indices.
    fn spread(&self, radices: &[u64]) -> Poly<Field> {
        let mut spread = Vec::new();
        for (index, c) in self.indexed(radices) {
            spread.resize(index.try_into().expect("the cells were counted"), Vec::new());
            spread.push(c.clone());
        }
        spread
    }
}

fn digits(mut index: UBig, radices: &[u64]) -> Vec<u64> {
    let mut digits = vec![0; radices.len()];
    for (digit, &radix) in digits.iter_mut().zip(radices).rev() {
        (index, *digit) = index.div_rem(radix);
    }
    digits
}
