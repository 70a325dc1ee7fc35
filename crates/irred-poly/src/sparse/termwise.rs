//! Sums, multiples and changes of variables: operations that visit each term once.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::Sparse;
use super::layout::Layout;
use super::monomials::Monomials;
use super::tuning::TERMS_PER_CHUNK;
use crate::Ring;

impl<C: Clone> Sparse<C> {
    /// f + g.
    pub fn add<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        self.merge(ring, other, false)
    }

    /// f - g.
    pub fn sub<R: Ring<Elem = C>>(&self, ring: &R, other: &Self) -> Self {
        self.merge(ring, other, true)
    }

    fn merge<R: Ring<Elem = C>>(&self, ring: &R, other: &Self, subtract: bool) -> Self {
        let layout = self.layout().wider(other.layout());
        let (left, right) = (self.monomials.repacked(layout), other.monomials.repacked(layout));
        let signed = |c: &C| if subtract { ring.neg(c) } else { c.clone() };
        let (mut sum, mut i, mut j) = (Self::with_capacity(layout, self.len() + other.len()), 0, 0);
        while i < self.len() && j < other.len() {
            let (a, b, order) = (&self.coeffs[i], &other.coeffs[j], left.get(i).cmp(right.get(j)));
            match order {
                Ordering::Greater => sum.push(left.get(i), a.clone()),
                Ordering::Less => sum.push(right.get(j), signed(b)),
                Ordering::Equal => {
                    let c = if subtract { ring.sub(a, b) } else { ring.add(a, b) };
                    if !ring.is_zero(&c) {
                        sum.push(left.get(i), c);
                    }
                }
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        (i..self.len()).for_each(|i| sum.push(left.get(i), self.coeffs[i].clone()));
        (j..other.len()).for_each(|j| sum.push(right.get(j), signed(&other.coeffs[j])));
        sum
    }

    /// The sum of many polynomials, by one sort.
    pub fn sum<R: Ring<Elem = C>>(ring: &R, nvars: usize, parts: Vec<Self>) -> Self {
        let layout = parts.iter().fold(Layout::fitting(nvars, 0), |layout, part| layout.wider(part.layout()));
        let mut all = Self::with_capacity(layout, parts.iter().map(Self::len).sum());
        for part in parts {
            all.monomials.packed.extend_from_slice(&part.monomials.repacked(layout).packed);
            all.coeffs.extend(part.coeffs);
        }
        Self::normalized(ring, all.monomials, all.coeffs)
    }

    /// -f.
    pub fn neg<R: Ring<Elem = C>>(&self, ring: &R) -> Self {
        self.map(ring, |c| ring.neg(c))
    }

    /// c f.
    pub fn scaled<R: Ring<Elem = C>>(&self, ring: &R, c: &C) -> Self {
        let mut coeffs = self.coeffs.clone();
        if !ring.is_one(c) {
            ring.scale(&mut coeffs, c);
        }
        self.with_coeffs(ring, coeffs)
    }

    /// f over its leading coefficient; f itself if it is 0 or that coefficient is no unit.
    pub fn monic<R: Ring<Elem = C>>(&self, ring: &R) -> Self {
        self.scaled(ring, &self.coeffs.first().and_then(|lead| ring.inv(lead)).unwrap_or_else(|| ring.one()))
    }

    /// f over the monomial with these exponents, which divides it.
    pub fn div_monomial(&self, exponents: &[u64]) -> Self {
        let mut quotient = self.clone();
        for (var, &shift) in exponents.iter().enumerate().filter(|(_, shift)| **shift != 0) {
            quotient.monomials.update(var, |e| e - shift);
        }
        quotient
    }

    /// f with each exponent e of each variable changed to `change(variable, e)`, which grows strictly with e.
    pub fn map_exponents(&self, change: impl Fn(usize, u64) -> u64) -> Self {
        let degrees = self.degrees();
        let largest = degrees.iter().enumerate().map(|(var, &degree)| change(var, degree)).max().unwrap_or(0);
        let mut monomials =
            self.monomials.repacked(self.layout().wider(Layout::fitting(self.nvars(), largest))).into_owned();
        (0..self.nvars()).for_each(|var| monomials.update(var, |e| change(var, e)));
        Self { monomials, coeffs: self.coeffs.clone() }
    }

    /// The derivative in `var`.
    pub fn derivative<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Self {
        let factor = |e: u64| i64::try_from(e).map_or_else(|_| ring.int(&e.into()), |e| ring.small(e));
        let coeffs = self.exponents_of(var).zip(&self.coeffs).map(|(e, c)| ring.mul(c, &factor(e))).collect();
        let mut derivative = self.with_coeffs(ring, coeffs);
        derivative.monomials.update(var, |e| e - 1);
        derivative
    }

    /// f with `value` put for `var`. The number of variables stays.
    pub fn evaluate<R: Ring<Elem = C>>(&self, ring: &R, var: usize, value: &C) -> Self {
        let mut coeffs = self.coeffs.clone();
        self.mul_powers(ring, var, value, &mut coeffs);
        let mut monomials = self.monomials.clone();
        monomials.update(var, |_| 0);
        Self::normalized(ring, monomials, coeffs)
    }

    /// Moves variable i to `targets[i]` among `nvars`. The variables that occur have distinct targets; the targets
    /// of the others are ignored.
    pub fn rename<R: Ring<Elem = C>>(&self, ring: &R, nvars: usize, targets: &[usize]) -> Self {
        Self::normalized(ring, self.monomials.renamed(nvars, targets), self.coeffs.clone())
    }

    /// The non-zero coefficients of the powers of `var`, each with its exponent, highest first. They keep the number
    /// of variables.
    pub fn coefficients_in(&self, var: usize) -> Vec<(u64, Self)> {
        let mut parts = BTreeMap::new();
        for (term, e) in self.exponents_of(var).enumerate() {
            let part = parts.entry(e).or_insert_with(|| Self::with_capacity(self.layout(), 0));
            part.push(self.monomials.get(term), self.coeffs[term].clone());
        }
        parts.values_mut().for_each(|part| part.monomials.update(var, |_| 0));
        parts.into_iter().rev().collect()
    }

    /// The inverse of [`Self::coefficients_in`].
    pub fn from_coefficients_in<R: Ring<Elem = C>>(
        ring: &R,
        nvars: usize,
        var: usize,
        parts: Vec<(u64, Self)>,
    ) -> Self {
        let place = |(e, part): (u64, Self)| {
            let layout = part.layout().wider(Layout::fitting(nvars, e));
            let mut monomials: Monomials = part.monomials.repacked(layout).into_owned();
            monomials.update(var, |_| e);
            Self { monomials, coeffs: part.coeffs }
        };
        Self::sum(ring, nvars, parts.into_iter().map(place).collect())
    }

    /// The coefficient of `var^exponent`, with the same number of variables.
    pub fn coefficient_in(&self, var: usize, exponent: u64) -> Self {
        let mut part = Self::with_capacity(self.layout(), 0);
        for (term, _) in self.exponents_of(var).enumerate().filter(|&(_, e)| e == exponent) {
            part.push(self.monomials.get(term), self.coeffs[term].clone());
        }
        part.monomials.update(var, |_| 0);
        part
    }

    /// The coefficient of the highest power of `var`.
    pub fn leading_in(&self, var: usize) -> Self {
        self.coefficient_in(var, self.degree(var))
    }
}

impl<C> Sparse<C> {
    /// Whether some power of `var` has a coefficient of one term. Then every factor but a monomial has the variable.
    pub fn has_monomial_coefficient(&self, var: usize) -> bool {
        self.monomials.has_lone_exponent(var)
    }

    /// Multiplies each of `values` by `base` to the exponent of `var` in its term.
    pub fn mul_powers<R: Ring>(&self, ring: &R, var: usize, base: &R::Elem, values: &mut [R::Elem]) {
        self.monomials.mul_powers(ring, var, self.degree(var), base, values);
    }

    /// Multiplies each of `values` by the value of its term's monomial at `point`.
    pub fn mul_monomials<R: Ring>(&self, ring: &R, point: &[R::Elem], values: &mut [R::Elem]) {
        for (var, degree) in self.degrees().into_iter().enumerate() {
            self.monomials.mul_powers(ring, var, degree, &point[var], values);
        }
    }
}

impl Monomials {
    fn mul_powers<R: Ring>(&self, ring: &R, var: usize, degree: u64, base: &R::Elem, values: &mut [R::Elem]) {
        if degree == 0 || ring.is_one(base) {
            return;
        }
        if degree / 8 > values.len() as u64 {
            let powers: Vec<_> = self.column(var).map(|e| ring.pow(base, &e.into())).collect();
            return ring.mul_pointwise(values, &powers);
        }
        let table = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, base)));
        let (table, slot): (Vec<_>, _) = (table.take(degree as usize + 1).collect(), self.layout.slot(var));
        let mut powers = vec![ring.zero(); values.len().min(TERMS_PER_CHUNK)];
        for (share, values) in values.chunks_mut(TERMS_PER_CHUNK).enumerate() {
            for (i, power) in powers[..values.len()].iter_mut().enumerate() {
                power.clone_from(&table[slot.get(self.get(share * TERMS_PER_CHUNK + i)) as usize]);
            }
            ring.mul_pointwise(values, &powers);
        }
    }
}
