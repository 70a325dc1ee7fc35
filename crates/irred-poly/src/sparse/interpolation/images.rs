//! Evaluation at points in geometric progression.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::parallel;

use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::tuning::{BATCH_IMAGES, BATCH_SUMS, PARALLEL_GATHER_TERMS, PARALLEL_TERM_IMAGES, TERMS_PER_CHUNK};

/// The value of each monomial of f at `point`.
pub fn monomial_values<R: Ring, C>(ring: &R, f: &Sparse<C>, point: &[R::Elem]) -> Vec<R::Elem> {
    let mut values = vec![ring.one(); f.len()];
    f.mul_monomials(ring, point, &mut values);
    values
}

/// The images of a polynomial in a few kept variables, where each other variable i takes the values
/// `start[i] ratio[i]^j` for j = 0, 1 and so on. An image costs one product for each term.
#[derive(Clone, Debug)]
pub struct GeometricImages<E> {
    /// The length of an image: the product of the radices of the kept variables.
    cells: usize,
    /// The cell of each group of terms that share a monomial in the kept variables.
    cell_of_group: Vec<usize>,
    /// The terms by ascending cell.
    order: Vec<usize>,
    chunks: Vec<TermChunk<E>>,
    /// The images that are still to be computed.
    remaining: usize,
    /// The rest of a batch of images, as the sums of their groups.
    ready: std::vec::IntoIter<E>,
}

/// Neighbouring terms that fit the cache.
#[derive(Clone, Debug)]
struct TermChunk<E> {
    first_group: usize,
    /// Where each group starts, and where the last one ends.
    starts: Vec<usize>,
    values: Vec<E>,
    ratios: Vec<E>,
}

/// The indices of `keys`, which lie below `range`, by ascending key.
fn sorting_order(keys: &[u64], range: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect_vec();
    if range / 4 > keys.len() {
        order.sort_unstable_by_key(|&term| keys[term]);
        return order;
    }
    let mut starts = vec![0; range + 1];
    keys.iter().for_each(|&key| starts[key as usize + 1] += 1);
    (1..range).for_each(|i| starts[i] += starts[i - 1]);
    for (term, &key) in keys.iter().enumerate() {
        order[starts[key as usize]] = term;
        starts[key as usize] += 1;
    }
    order
}

/// The cell of each group of terms with equal keys, and for each chunk of `order` its first group and their starts.
fn groups_in_chunks(keys: &[u64], order: &[usize]) -> (Vec<usize>, Vec<(usize, Vec<usize>)>) {
    let (mut cell_of_group, mut chunks) = (Vec::new(), Vec::new());
    for terms in order.chunks(TERMS_PER_CHUNK) {
        let (mut starts, mut start) = (Vec::new(), 0);
        while start < terms.len() {
            let key = keys[terms[start]];
            starts.push(start);
            cell_of_group.extend(Some(key as usize).filter(|cell| cell_of_group.last() != Some(cell)));
            // Groups are mostly very short or very long.
            let next_is_equal = terms.get(start + 1).is_some_and(|&term| keys[term] == key);
            start += if next_is_equal { terms[start..].partition_point(|&term| keys[term] == key) } else { 1 };
        }
        let first_group = cell_of_group.len() - starts.len();
        starts.push(terms.len());
        chunks.push((first_group, starts));
    }
    (cell_of_group, chunks)
}

impl<E: Clone + Send + Sync> GeometricImages<E> {
    /// Prepares `count` images of the polynomial with the monomials of f. Each term starts at its entry of `values`,
    /// and is multiplied by its entry of `ratios` from one image to the next.
    ///
    /// Each kept variable comes with a radix above its degree, and the caller has reserved room for their product.
    pub fn new<C>(f: &Sparse<C>, kept: &[(usize, u64)], values: &[E], ratios: &[E], count: usize) -> Self {
        let (keys, cells) = (f.monomials.cells(kept), kept.iter().map(|&(_, radix)| radix as usize).product());
        let order = sorting_order(&keys, cells);
        let (cell_of_group, groups) = groups_in_chunks(&keys, &order);
        let gather = |(terms, (first_group, starts)): (&[usize], _)| {
            let [values, ratios] =
                [values, ratios].map_both(|all| terms.iter().map(|&term| all[term].clone()).collect_vec());
            TermChunk { first_group, starts, values, ratios }
        };
        let chunks =
            parallel::map(order.len() >= PARALLEL_GATHER_TERMS, order.chunks(TERMS_PER_CHUNK).zip(groups), gather);
        Self { cells, cell_of_group, order, chunks, remaining: count, ready: Vec::new().into_iter() }
    }

    /// Starts again from other `values`, with the same ratios, for `count` images.
    pub fn restart(&mut self, values: &[E], count: usize) {
        for (chunk, terms) in self.chunks.iter_mut().zip(self.order.chunks(TERMS_PER_CHUNK)) {
            chunk.values.iter_mut().zip(terms).for_each(|(value, &term)| value.clone_from(&values[term]));
        }
        (self.remaining, self.ready) = (count, Vec::new().into_iter());
    }

    /// Announces `count` images more than so far, so that they are made together.
    pub fn expect_more(&mut self, count: usize) {
        self.remaining += count;
    }

    /// The next image as a full array, the last kept variable running fastest.
    pub fn next<R: Ring<Elem = E>>(&mut self, ring: &R) -> Vec<E> {
        if self.ready.len() == 0 {
            self.ready = self.next_batch(ring).into_iter();
        }
        let mut cells = vec![ring.zero(); self.cells];
        self.cell_of_group.iter().zip(&mut self.ready).for_each(|(&place, sum)| cells[place] = sum);
        cells
    }

    fn next_batch<R: Ring<Elem = E>>(&mut self, ring: &R) -> Vec<E> {
        let (groups, terms) = (self.cell_of_group.len(), self.chunks.len() * TERMS_PER_CHUNK);
        let count = self.remaining.min(BATCH_IMAGES).min(BATCH_SUMS / groups.max(1)).max(1);
        self.remaining = self.remaining.saturating_sub(count);
        let large = self.chunks.len() > 1 && terms * count >= PARALLEL_TERM_IMAGES;
        let advance =
            |chunk: &mut TermChunk<E>| ring.power_sums(&mut chunk.values, &chunk.ratios, &chunk.starts, count);
        let mut parts = parallel::map(large, &mut self.chunks, advance);
        if parts.len() == 1 {
            return parts.swap_remove(0);
        }
        let mut sums = vec![ring.zero(); count * groups];
        for (chunk, part) in self.chunks.iter().zip(parts) {
            for (row, own) in sums.chunks_exact_mut(groups).zip(part.chunks_exact(chunk.starts.len() - 1)) {
                ring.add_slice(&mut row[chunk.first_group..], own);
            }
        }
        sums
    }
}
