//! Evaluation at points in geometric progression.

use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::tuning::BABY_STEPS;

/// The value of each monomial of f at `point`.
pub fn monomial_values<R: Ring, C>(ring: &R, f: &Sparse<C>, point: &[R::Elem]) -> Vec<R::Elem> {
    let mut values = vec![ring.one(); f.len()];
    for (var, value) in point.iter().enumerate().filter(|(_, value)| !ring.is_one(value)) {
        f.mul_powers(ring, var, value, &mut values);
    }
    values
}

/// The images of a polynomial in a few kept variables, where each other variable i takes the values
/// `start[i] ratio[i]^j` for j = 0, 1 and so on.
///
/// An image costs one dot product over the terms: the powers of each term's ratio are tabled, and the terms advance
/// only once for a whole table.
#[derive(Clone, Debug)]
pub struct GeometricImages<E> {
    groups: Groups,
    /// The terms at the last giant step, group by group.
    values: Vec<E>,
    /// The first powers of the terms' ratios.
    powers: Vec<Vec<E>>,
    /// The steps from `values` to the next image.
    step: usize,
}

/// The terms that share a monomial in the kept variables.
#[derive(Clone, Debug)]
struct Groups {
    nvars: usize,
    kept: Vec<usize>,
    /// For each group, the exponents of the kept variables.
    exponents: Vec<u64>,
    /// Where each group starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Groups {
    /// The groups in descending order and the terms in that order, from a column of exponents for each kept variable.
    fn new(nvars: usize, kept: &[usize], terms: usize, columns: &[Vec<u64>]) -> (Self, Vec<usize>) {
        let mut order: Vec<usize> = (0..terms).collect();
        for column in columns.iter().rev() {
            order = sorted_by_exponent(order, column);
        }
        let is_first = |i: usize| i == 0 || columns.iter().any(|column| column[order[i]] != column[order[i - 1]]);
        let mut starts: Vec<usize> = (0..terms).filter(|&i| is_first(i)).collect();
        let row = |&start: &usize| columns.iter().map(|column| column[order[start]]).collect::<Vec<_>>();
        let exponents = starts.iter().flat_map(row).collect();
        starts.push(terms);
        (Self { nvars, kept: kept.to_vec(), exponents, starts }, order)
    }

    fn monomial(&self, group: usize) -> &[u64] {
        &self.exponents[group * self.kept.len()..][..self.kept.len()]
    }
}

/// A stable descending sort, by counting where the exponents are small.
fn sorted_by_exponent(mut order: Vec<usize>, column: &[u64]) -> Vec<usize> {
    let top = column.iter().copied().max().unwrap_or(0);
    if top > order.len() as u64 {
        order.sort_by_key(|&term| !column[term]);
        return order;
    }
    let (mut places, mut sorted) = (vec![0; top as usize + 2], vec![0; order.len()]);
    column.iter().for_each(|e| places[(top - e) as usize + 1] += 1);
    (1..places.len()).for_each(|i| places[i] += places[i - 1]);
    for term in order {
        let place = &mut places[(top - column[term]) as usize];
        sorted[*place] = term;
        *place += 1;
    }
    sorted
}

impl<E: Clone> GeometricImages<E> {
    /// Prepares the images of f. `start` and `ratio` have an entry for each variable; those of `kept` are ignored.
    pub fn new<R: Ring<Elem = E>>(ring: &R, f: &Sparse<E>, kept: &[usize], start: &[E], ratio: &[E]) -> Self {
        let columns: Vec<Vec<u64>> = kept.iter().map(|&var| f.exponents_of(var).collect()).collect();
        let (groups, order) = Groups::new(f.nvars(), kept, f.len(), &columns);
        let values_at = |point: &[E]| {
            let mut point = point.to_vec();
            kept.iter().for_each(|&var| point[var] = ring.one());
            monomial_values(ring, f, &point)
        };
        let grouped = |values: Vec<E>| order.iter().map(|&term| values[term].clone()).collect();
        let mut values = values_at(start);
        ring.mul_pointwise(&mut values, f.coeffs());
        Self { groups, values: grouped(values), powers: vec![grouped(values_at(ratio))], step: 0 }
    }

    /// The next image, with the variables of f.
    pub fn next<R: Ring<Elem = E>>(&mut self, ring: &R) -> Sparse<E> {
        let (sums, groups) = (self.next_sums(ring), &self.groups);
        let mut exponents = vec![0; sums.len() * groups.nvars];
        for group in 0..sums.len() {
            groups
                .kept
                .iter()
                .zip(groups.monomial(group))
                .for_each(|(var, &e)| exponents[group * groups.nvars + var] = e);
        }
        Sparse::from_terms(ring, groups.nvars, &exponents, sums)
    }

    /// The next image as a full array, the last kept variable running fastest. Each radix is above the degree in its
    /// variable, and the caller has reserved room for their product.
    pub fn next_dense<R: Ring<Elem = E>>(&mut self, ring: &R, radices: &[u64]) -> Vec<E> {
        let mut cells = vec![ring.zero(); radices.iter().product::<u64>() as usize];
        for (group, sum) in self.next_sums(ring).into_iter().enumerate() {
            let digits = self.groups.monomial(group).iter().zip(radices);
            cells[digits.fold(0, |cell, (e, radix)| cell * radix + e) as usize] = sum;
        }
        cells
    }

    fn next_sums<R: Ring<Elem = E>>(&mut self, ring: &R) -> Vec<E> {
        if self.step > BABY_STEPS {
            ring.mul_pointwise(&mut self.values, &self.powers[BABY_STEPS - 1]);
            self.step = 1;
        }
        if self.step > self.powers.len() {
            let mut power = self.powers[self.step - 2].clone();
            ring.mul_pointwise(&mut power, &self.powers[0]);
            self.powers.push(power);
        }
        let power = self.step.checked_sub(1).map(|step| &self.powers[step]);
        self.step += 1;
        let sum = |range: &[usize]| {
            let values = &self.values[range[0]..range[1]];
            match power {
                Some(power) => ring.dot(values, &power[range[0]..range[1]]),
                None => values.iter().fold(ring.zero(), |sum, value| ring.add(&sum, value)),
            }
        };
        self.groups.starts.windows(2).map(sum).collect()
    }
}
