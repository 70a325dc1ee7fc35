//! Polynomials in several variables over a [`Field`].

use std::collections::{BTreeMap, HashMap, hash_map};

use dashu_int::ops::DivRem;
use dashu_int::{IBig, UBig};

use super::dense::{self, Poly};
use super::{Element, Field, Ring, bigint};
use crate::budget::{Budget, Footprint, volume};
use crate::error::{Error, Result, require};
use crate::limits;

/// What a tree or a hash table adds to an entry.
const ENTRY_BYTES: u64 = 48;
const TOO_MANY_TERMS: &str = "a partial product is too large";

/// Non-zero coefficients by their exponents. The last term leads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sparse {
    pub variables: usize,
    pub terms: BTreeMap<Vec<u64>, Element>,
}

/// The bits of the largest coordinate.
pub fn height<'a>(elements: impl IntoIterator<Item = &'a Element>) -> usize {
    elements.into_iter().flatten().map(bigint::bits).max().unwrap_or(0)
}

impl Footprint for Sparse {
    fn bytes(&self) -> u64 {
        /// A tree starts with room for eleven entries.
        const ROOT_BYTES: u64 = 600;
        ROOT_BYTES + self.terms.iter().map(|(exponents, c)| ENTRY_BYTES + exponents.bytes() + c.bytes()).sum::<u64>()
    }
}

impl Sparse {
    /// The sum of any terms.
    pub fn new(
        field: &Field,
        variables: usize,
        terms: impl IntoIterator<Item = Result<(Vec<u64>, Element)>>,
    ) -> Result<Self> {
        let (mut sums, mut tally) = (BTreeMap::<Vec<u64>, Element>::new(), field.budget().tally());
        for term in terms {
            let (exponents, c) = term?;
            field.budget().charge(variables as u64);
            if let Some(sum) = sums.get_mut(&exponents) {
                let before = std::mem::replace(sum, field.add(sum, &c)?).bytes();
                tally.replace(before, sum.bytes())?;
            } else {
                tally.add(ENTRY_BYTES + exponents.bytes() + c.bytes())?;
                sums.insert(exponents, c);
            }
        }
        sums.retain(|_, c| !c.is_empty());
        Ok(Self { variables, terms: sums })
    }

    /// The polynomial over `field` with the images of these coefficients.
    pub fn map(&self, field: &Field, image: impl Fn(&Element) -> Result<Element>) -> Result<Self> {
        Self::new(field, self.variables, self.terms.iter().map(|(exponents, c)| Ok((exponents.clone(), image(c)?))))
    }

    pub fn degree(&self, var: usize) -> u64 {
        self.terms.keys().map(|exponents| exponents[var]).max().unwrap_or(0)
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<u64> {
        let mut degrees = vec![0; self.variables];
        for exponents in self.terms.keys() {
            degrees.iter_mut().zip(exponents).for_each(|(degree, &e)| *degree = e.max(*degree));
        }
        degrees
    }

    pub fn occurring(&self) -> Vec<usize> {
        self.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0).map(|(var, _)| var).collect()
    }

    pub fn is_divisible_by_a_variable(&self) -> bool {
        (0..self.variables).any(|var| self.terms.keys().all(|exponents| exponents[var] > 0))
    }

    /// The coefficients of the powers of `var` that occur. They are counted until the innermost scope ends.
    pub fn coefficients_in(&self, var: usize, budget: &Budget) -> Result<Vec<Self>> {
        let mut terms: Vec<_> = self.terms.iter().collect();
        terms.sort_by_key(|(exponents, _)| exponents[var]);
        let without_var = |&(exponents, c): &(&Vec<u64>, &Element)| {
            let mut exponents = exponents.clone();
            exponents[var] = 0;
            (exponents, c.clone())
        };
        budget.reserve(self.bytes())?;
        let groups = terms.chunk_by(|a, b| a.0[var] == b.0[var]);
        budget.store(
            groups.map(|group| Ok(Self { variables: self.variables, terms: group.iter().map(without_var).collect() })),
        )
    }

    /// The polynomial in `var` over `ring`, with `point` for the other variables and `embed` for the coefficients.
    pub fn specialise<R: Ring>(
        &self,
        ring: &R,
        embed: impl Fn(&Element) -> R::Elem,
        var: usize,
        point: &[R::Elem],
    ) -> Result<Poly<R>> {
        require(self.degree(var) <= limits::DEGREE as u64, "the degree is too large")?;
        let budget = ring.budget();
        let (_scope, mut tally) = (budget.scope(), budget.tally());
        let mut image: Poly<R> = budget.zeros(self.degree(var) as usize + 1)?;
        let mut powers = HashMap::new();
        for (exponents, c) in &self.terms {
            budget.spend(self.variables as u64)?;
            let mut value = embed(c);
            for (other, &e) in exponents.iter().enumerate().filter(|&(other, &e)| other != var && e > 0) {
                if let hash_map::Entry::Vacant(slot) = powers.entry((other, e)) {
                    budget.keep(ENTRY_BYTES)?;
                    slot.insert(budget.kept(ring.pow(&point[other], &e.into())?)?);
                }
                value = ring.mul(&value, &powers[&(other, e)])?;
            }
            let sum = &mut image[exponents[var] as usize];
            let before = std::mem::replace(sum, ring.add(sum, &value)?).bytes();
            tally.replace(before, sum.bytes())?;
        }
        Ok(dense::trimmed(image))
    }

    /// The product, refused if it has more than `most_terms`.
    pub fn mul(&self, field: &Field, other: &Self, most_terms: usize) -> Result<Self> {
        let radix = |(a, b): (u64, u64)| a.checked_add(b)?.checked_add(1);
        let radices: Option<Vec<u64>> = self.degrees().into_iter().zip(other.degrees()).map(radix).collect();
        let radices = radices.ok_or_else(|| Error::new("a degree is too large"))?;
        let cells = radices.iter().fold(1, |cells: u64, &radix| cells.saturating_mul(radix));
        let cell_bits = volume([height(self.terms.values()) + height(other.terms.values()) + 64, field.degree()]);
        let dense_bits = cells.saturating_mul(cell_bits);
        // The dense product needs up to 64 times the bytes of its digits.
        let is_dense = cells < volume([self.terms.len(), other.terms.len()]) / 2
            && dense_bits < limits::POLYNOMIAL_BITS
            && field.budget().has_room(8 * dense_bits);
        let product = match is_dense {
            true => self.dense_product(field, other, &radices)?,
            false => self.hashed_product(field, other, &radices, most_terms)?,
        };
        require(product.terms.len() <= most_terms, TOO_MANY_TERMS)?;
        Ok(product)
    }

    fn dense_product(&self, field: &Field, other: &Self, radices: &[u64]) -> Result<Self> {
        let product = dense::mul(field, &self.to_dense(radices, field)?, &other.to_dense(radices, field)?)?;
        let terms = product.into_iter().zip(0u64..).filter(|(c, _)| !c.is_empty());
        Self::new(
            field,
            self.variables,
            terms.map(|(c, index)| Ok((unpack(index.into(), radices, field.budget())?, c))),
        )
    }

    /// Term by term, with each coefficient reduced once, at the end.
    fn hashed_product(&self, field: &Field, other: &Self, radices: &[u64], most_terms: usize) -> Result<Self> {
        let budget = field.budget();
        let (mut sums, mut tally) = (HashMap::<IBig, Element>::new(), budget.tally());
        let indices = budget.collect(other.terms.keys().map(|exponents| pack(exponents, radices, budget)))?;
        for (exponents, a) in &self.terms {
            require(sums.len() / 2 <= most_terms, TOO_MANY_TERMS)?;
            let left = pack(exponents, radices, budget)?;
            for (right, b) in indices.iter().zip(other.terms.values()) {
                let index = &left + right;
                let entry_bytes = ENTRY_BYTES + index.bytes();
                let sum = sums.entry(index).or_default();
                let before = if sum.is_empty() { 0 } else { entry_bytes + sum.bytes() };
                *sum = add_product(std::mem::take(sum), a, b, budget)?;
                tally.replace(before, entry_bytes + sum.bytes())?;
            }
        }
        let term = |(index, sum): (IBig, Element)| {
            let coordinates = dense::map(&field.base, &sum, |c| Ok(field.base.int(c)))?;
            Ok((unpack(index.into_parts().1, radices, budget)?, field.reduce(coordinates)?))
        };
        Self::new(field, self.variables, sums.into_iter().map(term))
    }

    /// The image under Kronecker's substitution, whose cells fit in memory.
    fn to_dense(&self, radices: &[u64], field: &Field) -> Result<Vec<Element>> {
        let mut image = Vec::new();
        for (exponents, c) in &self.terms {
            image.resize(pack(exponents, radices, field.budget())?.try_into().expect("few cells"), Vec::new());
            image.push(c.clone());
        }
        Ok(image)
    }
}

/// sum + a b in Z\[t\], untrimmed.
fn add_product(mut sum: Element, a: &[IBig], b: &[IBig], budget: &Budget) -> Result<Element> {
    let length = sum.len().max(a.len() + b.len() - 1);
    sum.reserve_exact(length - sum.len());
    sum.resize(length, IBig::ZERO);
    let mut tally = budget.tally();
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in sum[i..].iter_mut().zip(b) {
            let before = sum.bytes();
            *sum += bigint::mul(a, b, budget)?;
            tally.replace(before, sum.bytes())?;
        }
    }
    Ok(sum)
}

/// Kronecker's substitution: the exponents become the digits of one index.
fn pack(exponents: &[u64], radices: &[u64], budget: &Budget) -> Result<IBig> {
    exponents.iter().zip(radices).try_fold(IBig::ZERO, |index, (&e, &radix)| {
        budget.spend(bigint::words(&index) as u64 + 1).map(|()| index * radix + e)
    })
}

/// The inverse of [`pack`].
fn unpack(mut index: UBig, radices: &[u64], budget: &Budget) -> Result<Vec<u64>> {
    let mut exponents = vec![0; radices.len()];
    for (exponent, &radix) in exponents.iter_mut().zip(radices).rev() {
        budget.spend(index.as_words().len() as u64 + 1)?;
        (index, *exponent) = index.div_rem(radix);
    }
    Ok(exponents)
}
