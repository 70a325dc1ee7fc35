//! The type, its constructors and its accessors.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Result};

use super::layout::Layout;
use super::monomials::Monomials;
use crate::Ring;

/// A polynomial in any number of variables: its non-zero terms in descending lexicographic order, variable 0 first.
///
/// The operands of any operation have the same number of variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sparse<C> {
    pub(super) monomials: Monomials,
    pub(super) coeffs: Vec<C>,
}

impl<C> Sparse<C> {
    /// 0.
    pub fn zero(nvars: usize) -> Self {
        Self::with_capacity(Layout::fitting(nvars, 0), 0)
    }

    pub(super) fn with_capacity(layout: Layout, terms: usize) -> Self {
        Self { monomials: Monomials::new(layout, terms), coeffs: Vec::with_capacity(terms) }
    }

    /// Appends a non-zero term below all the others.
    #[inline]
    pub(super) fn push(&mut self, monomial: &[u64], c: C) {
        self.monomials.push(monomial);
        self.coeffs.push(c);
    }

    pub(super) fn layout(&self) -> Layout {
        self.monomials.layout
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    /// Whether there are no terms: the same as [`Self::is_zero`].
    pub fn is_empty(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    /// Whether no variable occurs. 0 is constant.
    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.monomials.get(0).iter().all(|&word| word == 0)
    }

    /// The bytes of the monomials and of the coefficients, without what those hold elsewhere.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.monomials.packed[..]) + size_of_val(&self.coeffs[..])
    }

    /// The number of variables, used or not.
    pub fn nvars(&self) -> usize {
        self.layout().nvars
    }

    /// The coefficients, the leading one first.
    pub fn coeffs(&self) -> &[C] {
        &self.coeffs
    }

    /// The coefficients, the leading one first.
    pub fn into_coeffs(self) -> Vec<C> {
        self.coeffs
    }

    /// The exponent of `var` in one term.
    #[inline]
    pub fn exponent(&self, term: usize, var: usize) -> u64 {
        self.layout().slot(var).get(self.monomials.get(term))
    }

    /// The exponent of `var` in each term: faster than [`Self::exponent`] in a loop.
    #[inline]
    pub fn exponents_of(&self, var: usize) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + Clone {
        self.monomials.column(var)
    }

    /// Calls `visit(term, variable, exponent)` for each exponent that is not 0. With very many variables this is far
    /// faster than a pass over each.
    pub fn for_each_power(&self, visit: &mut dyn FnMut(usize, usize, u64)) {
        self.monomials.for_each_power(visit);
    }

    /// Writes the `nvars` exponents of one term.
    #[inline]
    pub fn unpack(&self, term: usize, exponents: &mut [u64]) {
        self.layout().unpack(self.monomials.get(term), exponents);
    }

    /// All the exponents, as [`Self::from_terms`] takes them.
    pub fn exponents(&self) -> Vec<u64> {
        self.monomials.rows()
    }

    /// Numbers for the monomials that add as these multiply. Beyond two words, two may be equal by rare chance.
    pub fn monomial_keys(&self) -> Vec<u128> {
        self.monomials.keys()
    }

    /// The degree in `var`; 0 for the zero polynomial.
    pub fn degree(&self, var: usize) -> u64 {
        if var == 0 && !self.is_zero() { self.exponent(0, 0) } else { self.monomials.degree(var) }
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<u64> {
        self.monomials.degrees()
    }

    /// The least exponent of each variable: the monomial content.
    pub fn valuations(&self) -> Vec<u64> {
        self.monomials.valuations()
    }

    /// The total degree, saturating at `u64::MAX`; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u64 {
        self.monomials.total_degrees().into_iter().max().unwrap_or(0)
    }

    /// The total degree of each term, saturating at `u64::MAX`.
    pub fn total_degrees(&self) -> Vec<u64> {
        self.monomials.total_degrees()
    }

    /// Whether all terms have the same total degree, and that is below `u64::MAX`.
    pub fn is_homogeneous(&self) -> bool {
        let total = |term: usize| {
            let mut total = 0u64;
            self.layout().for_each_power(self.monomials.get(term), |_, e| total = total.saturating_add(e));
            total
        };
        let mut totals = (0..self.len()).map(total);
        totals.next().is_none_or(|first| first < u64::MAX && totals.all(|total| total == first))
    }

    /// The polynomial with the monomials of some terms, in ascending order of term, and new non-zero coefficients.
    pub fn select<D>(&self, terms: impl IntoIterator<Item = (usize, D)>) -> Sparse<D> {
        let mut selected = Sparse::with_capacity(self.layout(), 0);
        terms.into_iter().for_each(|(term, c)| selected.push(self.monomials.get(term), c));
        selected
    }

    /// The image under a map of the coefficients into `ring`. Terms that become 0 are dropped.
    pub fn map<R: Ring>(&self, ring: &R, image: impl FnMut(&C) -> R::Elem) -> Sparse<R::Elem> {
        self.with_coeffs(ring, self.coeffs.iter().map(image).collect_vec())
    }

    /// The same monomials with one new coefficient each. Terms that become 0 are dropped.
    pub fn with_coeffs<R: Ring>(&self, ring: &R, coeffs: Vec<R::Elem>) -> Sparse<R::Elem> {
        Sparse::without_zeros(ring, self.monomials.clone(), coeffs)
    }
}

impl<C: Clone> Sparse<C> {
    /// The constant `c`.
    pub fn constant<R: Ring<Elem = C>>(ring: &R, nvars: usize, c: C) -> Self {
        let layout = Layout::fitting(nvars, 0);
        Self::without_zeros(ring, Monomials { layout, packed: vec![0; layout.words] }, vec![c])
    }

    /// 1.
    pub fn one<R: Ring<Elem = C>>(ring: &R, nvars: usize) -> Self {
        Self::constant(ring, nvars, ring.one())
    }

    /// The variable `var`.
    pub fn variable<R: Ring<Elem = C>>(ring: &R, nvars: usize, var: usize) -> Self {
        let mut x = Self::one(ring, nvars);
        x.monomials.update(var, |_| 1);
        x
    }

    /// The sum of the terms, in any order. `exponents` has a row of `nvars` for each coefficient.
    pub fn from_terms<R: Ring<Elem = C>>(ring: &R, nvars: usize, exponents: &[u64], coeffs: Vec<C>) -> Self {
        Self::normalized(ring, Monomials::from_rows(nvars, coeffs.len(), exponents), coeffs)
    }

    /// The sum of the terms, in any order. `powers(term)` lists the variables of a term with their exponents, and a
    /// variable may come several times. Unlike [`Self::from_terms`], it holds no word for each exponent.
    ///
    /// Fails with a limit error if an exponent passes 2^64 - 1, or the terms the memory limit.
    pub fn from_powers<R: Ring<Elem = C>, I: Iterator<Item = (usize, u64)>>(
        ring: &R,
        nvars: usize,
        powers: impl Fn(usize) -> I,
        coeffs: Vec<C>,
        ctx: &Context,
    ) -> Result<Self> {
        // For each variable, the last term that had it, and its exponent there.
        let (mut latest, mut largest) = (vec![(usize::MAX, 0u64); nvars], 0);
        for term in 0..coeffs.len() {
            for (var, e) in powers(term) {
                let before = if latest[var].0 == term { latest[var].1 } else { 0 };
                let sum = before
                    .checked_add(e)
                    .ok_or_else(|| Error::limit("an exponent would pass the limit of 2^64 - 1"))?;
                (latest[var], largest) = ((term, sum), largest.max(sum));
            }
        }
        let layout = Layout::fitting(nvars, largest);
        // Sorting makes a second copy.
        ctx.reserve(coeffs.len() as f64 * (16 * layout.words + 2 * size_of::<C>()) as f64, "the polynomial's terms")?;
        let slots = (0..nvars).map(|var| layout.slot(var)).collect_vec();
        let mut packed = vec![0; coeffs.len() * layout.words];
        for (term, monomial) in packed.chunks_exact_mut(layout.words).enumerate() {
            powers(term).for_each(|(var, e)| slots[var].set(monomial, slots[var].get(monomial) + e));
        }
        Ok(Self::normalized(ring, Monomials { layout, packed }, coeffs))
    }

    /// The dense polynomial `coeffs`, lowest first, in the variable `var`.
    pub fn from_dense<R: Ring<Elem = C>>(ring: &R, nvars: usize, var: usize, coeffs: impl Into<Vec<C>>) -> Self {
        let mut coeffs: Vec<C> = coeffs.into();
        coeffs.reverse();
        if nvars == 1 && !coeffs.iter().any(|c| ring.is_zero(c)) {
            let packed = (0..coeffs.len() as u64).rev().collect();
            return Self { monomials: Monomials { layout: Layout::fitting(1, 0), packed }, coeffs };
        }
        let (length, mut kept) = (coeffs.len(), 0);
        let layout = Layout::fitting(nvars, length.saturating_sub(1) as u64);
        let (mut packed, slot) = (irred_arith::word::zeros(length * layout.words), layout.slot(var));
        // Over a small field the zeros come at random, so they are dropped without a branch.
        for i in 0..length {
            let is_term = !ring.is_zero(&coeffs[i]);
            coeffs.swap(kept, i);
            slot.set(&mut packed[kept * layout.words..][..layout.words], (length - 1 - i) as u64);
            kept += usize::from(is_term);
        }
        coeffs.truncate(kept);
        packed.truncate(kept * layout.words);
        if length > 64 && kept < length / 4 {
            coeffs.shrink_to_fit();
            packed.shrink_to_fit();
        }
        Self { monomials: Monomials { layout, packed }, coeffs }
    }

    /// The dense form, where no variable but `var` occurs. The caller has reserved room for the degree.
    pub fn to_dense<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Vec<C> {
        if self.is_zero() {
            return Vec::new();
        }
        let mut dense = vec![ring.zero(); self.degree(var) as usize + 1];
        self.exponents_of(var).zip(&self.coeffs).for_each(|(e, c)| dense[e as usize] = c.clone());
        dense
    }

    /// [`Self::to_dense`] with no copy of the coefficients.
    pub fn into_dense<R: Ring<Elem = C>>(self, ring: &R, var: usize) -> Vec<C> {
        let mut dense = vec![ring.zero(); self.degree(var) as usize + usize::from(!self.is_zero())];
        self.monomials.column(var).zip(self.coeffs).for_each(|(e, c)| dense[e as usize] = c);
        dense
    }

    /// Sorts the terms and adds up those with equal monomials.
    pub(super) fn normalized<R: Ring<Elem = C>>(ring: &R, monomials: Monomials, mut coeffs: Vec<C>) -> Self {
        let Some(order) = monomials.sorting_order() else { return Self::without_zeros(ring, monomials, coeffs) };
        let mut sum = Self::with_capacity(monomials.layout, coeffs.len());
        for run in order.chunk_by(|&i, &j| monomials.get(i).iter().eq(monomials.get(j))) {
            let mut c = std::mem::replace(&mut coeffs[run[0]], ring.zero());
            run[1..].iter().for_each(|&i| ring.add_assign(&mut c, &coeffs[i]));
            if !ring.is_zero(&c) {
                sum.push(monomials.get(run[0]), c);
            }
        }
        sum
    }

    /// From terms that are in order.
    pub(super) fn without_zeros<R: Ring<Elem = C>>(ring: &R, monomials: Monomials, coeffs: Vec<C>) -> Self {
        let zeros = coeffs.iter().filter(|c| ring.is_zero(c)).count();
        if zeros == 0 {
            return Self { monomials, coeffs };
        }
        let mut kept = Self::with_capacity(monomials.layout, coeffs.len() - zeros);
        monomials.iter().zip(coeffs).filter(|(_, c)| !ring.is_zero(c)).for_each(|(m, c)| kept.push(m, c));
        kept
    }
}
