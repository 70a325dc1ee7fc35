//! Sums, multiples and changes of variables: operations that visit each term once.

use std::cmp::Ordering;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use super::Sparse;
use super::layout::Layout;
use super::monomials::{Monomials, runs_of_digits};
use super::tuning::{TABLE_CELLS, TERMS_PER_CELL, TERMS_PER_CHUNK};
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

    /// f + g, with no copy of the coefficients if the two have the same monomials.
    pub fn into_sum<R: Ring<Elem = C>>(mut self, ring: &R, other: &Self) -> Self {
        if self.monomials != other.monomials {
            return self.add(ring, other);
        }
        ring.add_slice(&mut self.coeffs, &other.coeffs);
        Self::without_zeros(ring, self.monomials, self.coeffs)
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
        Self { monomials: self.monomials.mapped(&change), coeffs: self.coeffs.clone() }
    }

    /// f, in which `var` does not occur, with each term multiplied by the power of `var` that gives it the total degree
    /// of f. That degree is below `u64::MAX`.
    pub fn homogenized<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Self {
        let totals = self.monomials.total_degrees();
        let degree = totals.iter().copied().max().unwrap_or(0);
        let mut monomials =
            self.monomials.repacked(self.layout().wider(Layout::fitting(self.nvars(), degree))).into_owned();
        let slot = monomials.layout.slot(var);
        monomials
            .packed
            .chunks_exact_mut(monomials.layout.words)
            .zip(totals)
            .for_each(|(m, total)| slot.set(m, degree - total));
        Self::normalized(ring, monomials, self.coeffs.clone())
    }

    /// The parts of f that are homogeneous in all variables but `var`, for each degree from 0 to the highest that is at
    /// most `limit`. The caller has reserved room for that degree.
    pub fn homogeneous_parts(&self, var: usize, limit: usize) -> Vec<Self> {
        let mut parts = Vec::new();
        for (term, (total, e)) in self.monomials.total_degrees().into_iter().zip(self.exponents_of(var)).enumerate() {
            let degree = (total - e) as usize;
            if degree > limit {
                continue;
            }
            if degree >= parts.len() {
                parts.resize(degree + 1, Self::with_capacity(self.layout(), 0));
            }
            parts[degree].push(self.monomials.get(term), self.coeffs[term].clone());
        }
        parts
    }

    /// f with each of `vars` replaced by itself plus 1, or minus 1 if `backward`. It takes d²/2 sums for each
    /// coefficient of degree d in each variable. Fails when stopped, or at the memory limit.
    pub fn translated<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        vars: &[usize],
        backward: bool,
        ctx: &Context,
    ) -> Result<Self> {
        let (layout, mut terms, mut row) = (self.layout(), self.clone(), Vec::new());
        let term_bytes = 4.0 * (8 * layout.words + size_of::<C>()) as f64;
        for &var in vars {
            // The terms stay unsorted between the variables.
            let exponents: Vec<u64> = terms.exponents_of(var).collect_vec();
            terms.monomials.update(var, |_| 0);
            let order = terms.monomials.sorting_order().unwrap_or_else(|| (0..terms.len()).collect_vec());
            let (mut next, slot) = (Self::with_capacity(layout, terms.len()), layout.slot(var));
            for run in order.chunk_by(|&i, &j| terms.monomials.get(i).iter().eq(terms.monomials.get(j))) {
                let degree = run.iter().map(|&term| exponents[term]).fold(0, u64::max);
                ctx.reserve(term_bytes * (next.len() as f64 + degree as f64), "a translated polynomial")?;
                row.resize(degree as usize + 1, ring.zero());
                run.iter().for_each(|&term| row[exponents[term] as usize] = terms.coeffs[term].clone());
                for start in (1..row.len()).rev() {
                    for i in start..row.len() {
                        row[i - 1] =
                            if backward { ring.sub(&row[i - 1], &row[i]) } else { ring.add(&row[i - 1], &row[i]) };
                    }
                    if start % 64 == 0 {
                        ctx.check()?;
                    }
                }
                for (e, c) in row.drain(..).enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
                    let start = next.monomials.packed.len();
                    next.push(terms.monomials.get(run[0]), c);
                    slot.set(&mut next.monomials.packed[start..], e as u64);
                }
            }
            ctx.check()?;
            terms = next;
        }
        Ok(Self::normalized(ring, terms.monomials, terms.coeffs))
    }

    /// The derivative in `var`.
    pub fn derivative<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Self {
        let factor = |e: u64| i64::try_from(e).map_or_else(|_| ring.int(&e.into()), |e| ring.small(e));
        let coeffs = self.exponents_of(var).zip(&self.coeffs).map(|(e, c)| ring.mul(c, &factor(e))).collect_vec();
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
        let (exponents, places) = self.monomials.ranks(var);
        let mut parts = exponents.into_iter().map(|e| (e, Self::with_capacity(self.layout(), 0))).collect_vec();
        for (term, place) in places.into_iter().enumerate() {
            parts[place].1.push(self.monomials.get(term), self.coeffs[term].clone());
        }
        parts.iter_mut().for_each(|(_, part)| part.monomials.update(var, |_| 0));
        parts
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
        Self::sum(ring, nvars, parts.into_iter().map(place).collect_vec())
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

    /// The dense polynomial in `var` that is left when all the other variables are 0. The caller has reserved room for
    /// the degree.
    pub fn on_axis<R: Ring<Elem = C>>(&self, ring: &R, var: usize) -> Vec<C> {
        let mut dense = Vec::new();
        for (term, e) in self.monomials.powers_of(var) {
            dense.resize(dense.len().max(e + 1), ring.zero());
            dense[e].clone_from(&self.coeffs[term]);
        }
        dense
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
        let radix = self.degree(var).saturating_add(1);
        if radix > 1 && !ring.is_one(base) {
            self.monomials.mul_by_table(ring, &[(var, radix)], &|_| base, values);
        }
    }

    /// Multiplies each of `values` by the value of its term's monomial at `point`.
    pub fn mul_monomials<R: Ring>(&self, ring: &R, point: &[R::Elem], values: &mut [R::Elem]) {
        if self.monomials.is_wide() {
            return self.for_each_power(&mut |term, var, e| {
                values[term] = ring.mul(&values[term], &ring.pow(&point[var], &e.into()));
            });
        }
        let radices = self.degrees().into_iter().map(|degree| degree.saturating_add(1)).enumerate();
        let digits = radices.filter(|&(var, radix)| radix > 1 && !ring.is_one(&point[var])).collect_vec();
        for run in runs_of_digits(&digits, TABLE_CELLS.min(self.len() as u64 / TERMS_PER_CELL)) {
            self.monomials.mul_by_table(ring, run, &|var| &point[var], values);
        }
    }
}

impl Monomials {
    /// The terms that are powers of `var`, each with its exponent.
    fn powers_of(&self, var: usize) -> Vec<(usize, usize)> {
        let (slot, mut others, mut powers) = (self.layout.slot(var), vec![u64::MAX; self.layout.words], Vec::new());
        slot.set(&mut others, 0);
        for (term, monomial) in self.iter().enumerate() {
            if monomial.iter().zip(&others).all(|(word, others)| word & others == 0) {
                powers.push((term, slot.get(monomial) as usize));
            }
        }
        powers
    }

    /// The distinct exponents of `var`, descending, and the place among them of each term's.
    fn ranks(&self, var: usize) -> (Vec<u64>, Vec<usize>) {
        let degree = self.degree(var);
        let mut distinct: Vec<u64> = if degree / 4 <= self.len() as u64 {
            let mut occurs = vec![false; degree as usize + 1];
            self.column(var).for_each(|e| occurs[e as usize] = true);
            (0..=degree).filter(|&e| occurs[e as usize]).collect_vec()
        } else {
            self.column(var).collect_vec()
        };
        distinct.sort_unstable();
        distinct.dedup();
        let places =
            self.column(var).map(|e| distinct.len() - 1 - distinct.partition_point(|&other| other < e)).collect_vec();
        distinct.reverse();
        (distinct, places)
    }

    /// Multiplies each of `values` by its monomial in a few variables, with their radices, at the point `base`. One
    /// table holds the values of all such monomials.
    fn mul_by_table<'a, R: Ring + 'a>(
        &self,
        ring: &R,
        digits: &[(usize, u64)],
        base: &dyn Fn(usize) -> &'a R::Elem,
        values: &mut [R::Elem],
    ) {
        if let [(var, radix)] = *digits
            && radix / 8 > values.len() as u64
        {
            let powers = self.column(var).map(|e| ring.pow(base(var), &e.into())).collect_vec();
            return ring.mul_pointwise(values, &powers);
        }
        let mut table = vec![ring.one()];
        for &(var, radix) in digits.iter().rev() {
            let inner = table.len();
            for i in 0..inner * (radix as usize - 1) {
                table.push(ring.mul(&table[i], base(var)));
            }
        }
        let length = values.len().min(TERMS_PER_CHUNK);
        let (mut cells, mut powers) = (vec![0; length], vec![ring.zero(); length]);
        for (chunk, values) in values.chunks_mut(TERMS_PER_CHUNK).enumerate() {
            let cells = &mut cells[..values.len()];
            self.write_cells(digits, chunk * TERMS_PER_CHUNK, cells);
            powers.iter_mut().zip(&*cells).for_each(|(power, &cell)| power.clone_from(&table[cell as usize]));
            ring.mul_pointwise(values, &powers);
        }
    }
}
