//! Lists of packed monomials: all that does not depend on the coefficients, compiled once.

use std::borrow::Cow;
use std::slice::ChunksExact;

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;

use super::layout::Layout;
use super::tuning::{TERMS_PER_CHUNK, VECTOR_TERMS, WIDE_WORDS};

/// Monomials in one layout.
#[derive(Clone, Debug)]
pub(super) struct Monomials {
    pub layout: Layout,
    pub packed: Vec<u64>,
}

impl Monomials {
    #[inline]
    pub fn new(layout: Layout, capacity: usize) -> Self {
        Self { layout, packed: Vec::with_capacity(capacity * layout.words) }
    }

    /// Packs `count` rows of `nvars` exponents.
    pub fn from_rows(nvars: usize, count: usize, exponents: &[u64]) -> Self {
        let layout = Layout::fitting(nvars, exponents.iter().fold(0, |all, e| all | e));
        let mut list = Self::new(layout, count);
        (0..count).for_each(|i| layout.pack(&exponents[i * nvars..][..nvars], &mut list.packed));
        list
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.packed.len() / self.layout.words
    }

    #[inline]
    pub fn get(&self, term: usize) -> &[u64] {
        &self.packed[term * self.layout.words..][..self.layout.words]
    }

    #[inline]
    pub fn iter(&self) -> ChunksExact<'_, u64> {
        self.packed.chunks_exact(self.layout.words)
    }

    #[inline]
    pub fn push(&mut self, monomial: &[u64]) {
        match monomial {
            [word] => self.packed.push(*word),
            _ => self.packed.extend_from_slice(monomial),
        }
    }

    /// Appends `prefix` times the monomial whose last word is `suffix`.
    #[inline]
    pub fn push_joined(&mut self, prefix: &[u64], suffix: u64) {
        let last = prefix.len() - 1;
        if last > 0 {
            self.packed.extend_from_slice(&prefix[..last]);
        }
        self.packed.push(prefix[last] | suffix);
    }

    /// For each term, the number whose digits in these radices are the exponents of the last variables.
    pub fn indices(&self, radices: &[u64]) -> Vec<u64> {
        let digits = (self.layout.nvars - radices.len()..).zip(radices.iter().copied()).collect_vec();
        self.cells(&digits)
    }

    /// For each term, its cell in an array over some variables: the number whose digits are their exponents. Each
    /// variable comes with its radix, and the last runs fastest.
    pub fn cells(&self, digits: &[(usize, u64)]) -> Vec<u64> {
        let mut cells = vec![0; self.len()];
        for (chunk, cells) in cells.chunks_mut(TERMS_PER_CHUNK).enumerate() {
            self.write_cells(digits, chunk * TERMS_PER_CHUNK, cells);
        }
        cells
    }

    /// [`Self::cells`] for the terms from `start` on.
    pub fn write_cells(&self, digits: &[(usize, u64)], start: usize, cells: &mut [u64]) {
        cells.fill(0);
        let packed = &self.packed[start * self.layout.words..];
        for &(var, radix) in digits {
            let slot = self.layout.slot(var);
            if self.layout.words > 1 || cells.len() < VECTOR_TERMS {
                let monomials = packed.chunks_exact(self.layout.words);
                cells.iter_mut().zip(monomials).for_each(|(cell, m)| *cell = *cell * radix + slot.get(m));
                continue;
            }
            let words = &packed[..cells.len()];
            Simd::current().vectorize(
                #[inline(always)]
                || {
                    for i in 0..words.len().min(cells.len()) {
                        cells[i] = cells[i] * radix + slot.get_in_word(words[i]);
                    }
                },
            );
        }
    }

    /// The number of terms in which `var` has this exponent.
    pub fn count_exponent(&self, var: usize, exponent: u64) -> usize {
        if self.layout.words > 1 || self.len() < VECTOR_TERMS {
            return self.column(var).filter(|&e| e == exponent).count();
        }
        let (slot, words) = (self.layout.slot(var), &self.packed[..]);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                let mut count = 0;
                for i in 0..words.len() {
                    count += usize::from(slot.get_in_word(words[i]) == exponent);
                }
                count
            },
        )
    }

    /// Whether the monomials are so long that a pass over each variable costs far more than one over the exponents
    /// that are not 0.
    #[inline]
    pub fn is_wide(&self) -> bool {
        self.layout.words >= WIDE_WORDS
    }

    /// Calls `visit(term, variable, exponent)` for each exponent that is not 0, term by term.
    pub fn for_each_power(&self, visit: &mut dyn FnMut(usize, usize, u64)) {
        for (term, monomial) in self.iter().enumerate() {
            self.layout.for_each_power(monomial, |var, e| visit(term, var, e));
        }
    }

    /// The monomials with each exponent e of each variable changed to `change(variable, e)`, which grows with e.
    pub fn mapped(&self, change: &dyn Fn(usize, u64) -> u64) -> Self {
        let nvars = self.layout.nvars;
        let largest =
            self.degrees().into_iter().enumerate().map(|(var, degree)| change(var, degree)).max().unwrap_or(0);
        let layout = self.layout.wider(Layout::fitting(nvars, largest));
        if !self.is_wide() {
            let mut mapped = self.repacked(layout).into_owned();
            (0..nvars).for_each(|var| mapped.update(var, |e| change(var, e)));
            return mapped;
        }
        let mut image_of_one = Vec::new();
        layout.pack(&(0..nvars).map(|var| change(var, 0)).collect_vec(), &mut image_of_one);
        let mut packed = image_of_one.repeat(self.len());
        self.for_each_power(&mut |term, var, e| {
            layout.slot(var).set(&mut packed[term * layout.words..], change(var, e))
        });
        Self { layout, packed }
    }

    /// See [`super::Sparse::monomial_keys`].
    pub fn keys(&self) -> Vec<u128> {
        match self.layout.words {
            1 => self.packed.iter().map(|&word| word.into()).collect_vec(),
            2 => self.iter().map(|m| u128::from(m[0]) << 64 | u128::from(m[1])).collect_vec(),
            words => {
                let mut rng = irred_arith::Rng::with_seed(0);
                let weights = (0..words).map(|_| u128::from(rng.u64(..) / words as u64)).collect_vec();
                let key = |m: &[u64]| m.iter().zip(&weights).map(|(&word, weight)| u128::from(word) * weight).sum();
                self.iter().map(key).collect_vec()
            }
        }
    }

    /// The exponents of one variable, term by term.
    #[inline]
    pub fn column(&self, var: usize) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + Clone {
        let slot = self.layout.slot(var);
        self.iter().map(move |monomial| slot.get(monomial))
    }

    /// Replaces each exponent of `var` by one that fits the layout.
    #[inline]
    pub fn update(&mut self, var: usize, mut change: impl FnMut(u64) -> u64) {
        let slot = self.layout.slot(var);
        self.packed.chunks_exact_mut(self.layout.words).for_each(|m| slot.set(m, change(slot.get(m))));
    }

    /// All exponents, a row for each term.
    pub fn rows(&self) -> Vec<u64> {
        let nvars = self.layout.nvars;
        let mut rows = vec![0; self.len() * nvars];
        rows.chunks_exact_mut(nvars.max(1)).zip(self.iter()).for_each(|(row, m)| self.layout.unpack(m, row));
        rows
    }

    pub fn degree(&self, var: usize) -> u64 {
        if self.layout.words > 1 || self.len() < VECTOR_TERMS {
            return self.column(var).max().unwrap_or(0);
        }
        let (slot, words) = (self.layout.slot(var), &self.packed[..]);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                let mut degree = 0;
                for i in 0..words.len() {
                    degree = slot.get_in_word(words[i]).max(degree);
                }
                degree
            },
        )
    }

    pub fn degrees(&self) -> Vec<u64> {
        if !self.is_wide() {
            return self.layout.extremes(&self.packed, true);
        }
        let mut degrees = vec![0; self.layout.nvars];
        self.for_each_power(&mut |_, var, e| degrees[var] = e.max(degrees[var]));
        degrees
    }

    pub fn valuations(&self) -> Vec<u64> {
        // A constant term, which comes last, settles every variable.
        if self.iter().next_back().is_none_or(|last| last.iter().all(|&word| word == 0)) {
            return vec![0; self.layout.nvars];
        }
        self.layout.extremes(&self.packed, false)
    }

    /// Whether some exponent of `var` occurs in exactly one term.
    pub fn has_lone_exponent(&self, var: usize) -> bool {
        let degree = self.degree(var);
        if self.count_exponent(var, degree) == 1 {
            return true;
        }
        if degree / 16 > self.len() as u64 {
            let mut exponents: Vec<u64> = self.column(var).collect_vec();
            exponents.sort_unstable();
            return exponents.chunk_by(|a, b| a == b).any(|run| run.len() == 1);
        }
        let mut counts = vec![0u8; degree as usize + 1];
        self.column(var).for_each(|e| counts[e as usize] = counts[e as usize].saturating_add(1));
        counts.contains(&1)
    }

    /// Whether each term, but for one at most, has a variable that no other has. Then no two products of equally many
    /// terms are equal.
    pub fn have_own_variables(&self) -> bool {
        let (mut counts, mut has_own) = (vec![0usize; self.layout.nvars], vec![false; self.len()]);
        self.for_each_power(&mut |_, var, _| counts[var] += 1);
        self.for_each_power(&mut |term, var, _| has_own[term] |= counts[var] == 1);
        has_own.iter().filter(|has_own| !**has_own).count() <= 1
    }

    /// The total degree of each term, saturating.
    pub fn total_degrees(&self) -> Vec<u64> {
        let mut totals = vec![0u64; self.len()];
        if self.is_wide() {
            self.for_each_power(&mut |term, _, e| totals[term] = totals[term].saturating_add(e));
            return totals;
        }
        if self.layout.words == 1 && self.layout.nvars > 1 {
            // The fields of one word cannot overflow a sum, which is their number in radix 1.
            return self.cells(&(0..self.layout.nvars).map(|var| (var, 1)).collect_vec());
        }
        for var in 0..self.layout.nvars {
            totals.iter_mut().zip(self.column(var)).for_each(|(total, e)| *total = total.saturating_add(e));
        }
        totals
    }

    /// The same monomials in a layout that holds them.
    pub fn repacked(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        if self.is_wide() {
            let mut packed = vec![0; self.len() * layout.words];
            self.for_each_power(&mut |term, var, e| layout.slot(var).set(&mut packed[term * layout.words..], e));
            return Cow::Owned(Self { layout, packed });
        }
        let (mut list, mut row) = (Self::new(layout, self.len()), vec![0; layout.nvars]);
        for monomial in self.iter() {
            self.layout.unpack(monomial, &mut row);
            layout.pack(&row, &mut list.packed);
        }
        Cow::Owned(list)
    }

    /// Moves variable i to `targets[i]`. Variables whose target is out of range are dropped.
    pub fn renamed(&self, nvars: usize, targets: &[usize]) -> Self {
        let mut union = vec![0; self.layout.words];
        self.iter().for_each(|m| union.iter_mut().zip(m).for_each(|(all, word)| *all |= word));
        let used = |var: usize| self.layout.slot(var).get(&union);
        let kept = || targets.iter().copied().enumerate().filter(|&(var, target)| target < nvars && used(var) != 0);
        let layout = Layout::fitting(nvars, kept().fold(0, |all, (var, _)| all | used(var)));
        let mut packed = vec![0; self.len() * layout.words];
        if self.is_wide() {
            self.for_each_power(&mut |term, var, e| {
                if let Some(&target) = targets.get(var).filter(|&&target| target < nvars) {
                    layout.slot(target).set(&mut packed[term * layout.words..], e);
                }
            });
            return Self { layout, packed };
        }
        for (var, target) in kept() {
            let slot = layout.slot(target);
            packed.chunks_exact_mut(layout.words).zip(self.column(var)).for_each(|(m, e)| slot.set(m, e));
        }
        Self { layout, packed }
    }

    /// The indices in descending order of monomial; `None` if the list is strictly descending already.
    pub fn sorting_order(&self) -> Option<Vec<usize>> {
        if self.layout.words == 1 {
            if self.packed.is_sorted_by(|a, b| a > b) {
                return None;
            }
            let mut keyed: Vec<(u64, usize)> = self.packed.iter().map(|word| !word).zip(0..).collect_vec();
            keyed.sort_by_key(|entry| entry.0);
            return Some(keyed.into_iter().map(|entry| entry.1).collect_vec());
        }
        if self.iter().is_sorted_by(|a, b| a > b) {
            return None;
        }
        let mut order: Vec<usize> = (0..self.len()).collect_vec();
        order.sort_by(|&i, &j| self.get(j).cmp(self.get(i)));
        Some(order)
    }
}

/// Cuts a list of variables with their radices into runs whose arrays have at most `most_cells` cells, or one variable.
pub(super) fn runs_of_digits(mut digits: &[(usize, u64)], most_cells: u64) -> Vec<&[(usize, u64)]> {
    let mut runs = Vec::new();
    while !digits.is_empty() {
        let mut cells = 1u64;
        let fits = |&&(_, radix): &&(usize, u64)| {
            cells = cells.saturating_mul(radix);
            cells <= most_cells
        };
        let run;
        (run, digits) = digits.split_at(digits.iter().take_while(fits).count().max(1));
        runs.push(run);
    }
    runs
}

impl PartialEq for Monomials {
    fn eq(&self, other: &Self) -> bool {
        let layout = self.layout.wider(other.layout);
        self.layout.nvars == other.layout.nvars && self.repacked(layout).packed == other.repacked(layout).packed
    }
}

impl Eq for Monomials {}

impl std::hash::Hash for Monomials {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.rows().hash(state);
    }
}
