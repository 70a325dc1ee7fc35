//! Blocks of terms, and the heap that visits pairs of them in descending order.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::Range;

use irred_arith::lean::CollectVec;

use crate::sparse::layout::Layout;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{ARRAY_CELLS, CELLS_PER_KEY, CELLS_PER_PAIR, LINE_CELLS, PAIRS_PER_STEP};

/// Divides a monomial into a prefix, shared by a block, and a suffix in its last word, which gives its key in a window.
pub(super) struct BlockSplit {
    pub layout: Layout,
    /// The bits of the last word that belong to the suffix.
    mask: u64,
    /// For an array window, the number of exponents of each variable of the suffix.
    pub radices: Option<Vec<u64>>,
}

impl BlockSplit {
    /// The split for work on `pairs` pairs of terms, which meet in so many `terms` within these `degrees`. For a prefix
    /// of so many variables, `steps` estimates the pairs of blocks and the windows.
    pub fn choose(
        layout: Layout,
        degrees: &[u64],
        [pairs, terms]: [f64; 2],
        steps: impl Fn(usize) -> (f64, f64),
    ) -> Self {
        let (first, nvars) = (layout.first_in_last_word(), layout.nvars);
        let hashed = (first..nvars).rev().find(|&prefix| steps(prefix).0 * PAIRS_PER_STEP <= pairs).unwrap_or(first);
        let mut best =
            (steps(hashed).0 * PAIRS_PER_STEP + pairs * CELLS_PER_PAIR + terms * CELLS_PER_KEY, hashed, false);
        // An array over the last variables costs a scan of its cells for each window, in place of hashing each pair.
        let mut cells = 1.0;
        for prefix in (first..nvars).rev() {
            let limit = if cells == 1.0 { LINE_CELLS } else { ARRAY_CELLS };
            cells *= degrees[prefix] as f64 + 1.0;
            if cells > limit {
                break;
            }
            let (block_pairs, windows) = steps(prefix);
            let cost = block_pairs * PAIRS_PER_STEP + (windows + 2.0) * cells;
            if cost < best.0 {
                best = (cost, prefix, true);
            }
        }
        let (_, prefix, array) = best;
        let radices = array.then(|| degrees[prefix..].iter().map(|degree| degree + 1).collect_vec());
        Self { layout, mask: layout.mask_from(prefix), radices }
    }

    /// The key of each term. Keys add and compare as suffixes do.
    fn keys(&self, monomials: &Monomials) -> Vec<u64> {
        match &self.radices {
            Some(radices) => monomials.indices(radices),
            None => monomials.iter().map(|monomial| monomial[self.layout.words - 1] & self.mask).collect_vec(),
        }
    }

    /// The suffix of each cell of an array window.
    pub fn suffixes(&self, radices: &[u64]) -> Vec<u64> {
        let mut suffixes = vec![0];
        for (&radix, var) in radices.iter().rev().zip((0..self.layout.nvars).rev()) {
            let (inner, unit) = (suffixes.len(), self.layout.slot(var).unit());
            suffixes.resize(inner * radix as usize, 0);
            let (first, others) = suffixes.split_at_mut(inner);
            for (chunk, exponent) in others.chunks_exact_mut(inner).zip(1..) {
                chunk.iter_mut().zip(&*first).for_each(|(suffix, low)| *suffix = low + exponent * unit);
            }
        }
        suffixes
    }
}

/// The terms of a polynomial in blocks.
pub(super) struct Blocks {
    pub prefixes: Monomials,
    /// Where each block starts, and where the last one ends.
    starts: Vec<usize>,
    pub keys: Vec<u64>,
}

impl Blocks {
    pub fn new(monomials: &Monomials, split: &BlockSplit) -> Self {
        let mut blocks = Self { keys: split.keys(monomials), ..Self::empty(split.layout) };
        let (last, mut prefix) = (split.layout.words - 1, Vec::new());
        for term in 1..=blocks.keys.len() {
            let (previous, next) = (monomials.get(term - 1), (term < blocks.keys.len()).then(|| monomials.get(term)));
            let same =
                |next: &[u64]| (next[last] ^ previous[last]) <= split.mask && next[..last].iter().eq(&previous[..last]);
            if !next.is_some_and(same) {
                previous.clone_into(&mut prefix);
                prefix[last] &= !split.mask;
                blocks.prefixes.push(&prefix);
                blocks.starts.push(term);
            }
        }
        blocks
    }

    pub fn empty(layout: Layout) -> Self {
        Self { prefixes: Monomials::new(layout, 0), starts: vec![0], keys: Vec::new() }
    }

    /// Makes a block of the keys pushed since the last one, if there are any.
    pub fn close(&mut self, prefix: &[u64]) -> bool {
        let grown = self.keys.len() > self.starts[self.len()];
        if grown {
            self.prefixes.push(prefix);
            self.starts.push(self.keys.len());
        }
        grown
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn terms(&self, block: usize) -> Range<usize> {
        self.starts[block]..self.starts[block + 1]
    }
}

/// The number of blocks for a prefix of each length from 0 to the number of variables.
pub(super) fn block_counts(monomials: &Monomials) -> Vec<f64> {
    let (layout, mut changes) = (monomials.layout, [0u32; 65]);
    let last = layout.words - 1;
    for (a, b) in monomials.iter().zip(monomials.iter().skip(1)) {
        let bits = if a[..last].iter().eq(&b[..last]) { 64 - (a[last] ^ b[last]).leading_zeros() } else { 0 };
        changes[bits as usize] = changes[bits as usize].saturating_add(1);
    }
    let above = |prefix: usize| {
        let bits = layout.mask_from(prefix.max(layout.first_in_last_word())).count_ones() as usize;
        changes[bits + 1..].iter().fold(1.0 + f64::from(changes[0]), |sum, &count| sum + f64::from(count))
    };
    (0..=layout.nvars).map(above).collect_vec()
}

/// A pair of blocks with the sum of their prefixes. The first word stands apart, so that one word needs no allocation.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct BlockPair {
    top: u64,
    rest: Box<[u64]>,
    row: usize,
    column: usize,
}

impl BlockPair {
    #[inline]
    fn locate(&mut self, rows: &Blocks, columns: &Blocks) {
        let (a, b) = (rows.prefixes.get(self.row), columns.prefixes.get(self.column));
        self.top = a[0] + b[0];
        self.rest.iter_mut().enumerate().for_each(|(i, word)| *word = a[i + 1] + b[i + 1]);
    }
}

/// Johnson's heap: for each block of one operand (a row), the next block of the other (a column) that it meets.
#[derive(Default)]
pub(super) struct PairHeap(BinaryHeap<BlockPair>);

impl PairHeap {
    pub fn insert(&mut self, row: usize, column: usize, rows: &Blocks, columns: &Blocks) {
        if column < columns.len() {
            let mut pair = BlockPair { top: 0, rest: vec![0; rows.prefixes.layout.words - 1].into(), row, column };
            pair.locate(rows, columns);
            self.0.push(pair);
        }
    }

    /// Writes the largest prefix, if a pair is left.
    pub fn peek(&self, prefix: &mut [u64]) -> bool {
        let Some(pair) = self.0.peek() else { return false };
        prefix[0] = pair.top;
        prefix[1..].iter_mut().zip(&pair.rest).for_each(|(to, from)| *to = *from);
        true
    }

    /// The terms of [`Self::pop_blocks`].
    pub fn pop(&mut self, prefix: &[u64], rows: &Blocks, columns: &Blocks) -> Option<[Range<usize>; 2]> {
        self.pop_blocks(prefix, rows, columns).map(|[row, column]| [rows.terms(row), columns.terms(column)])
    }

    /// The largest pair, if it has this prefix. It gives way to the next one of its row.
    #[inline]
    pub fn pop_blocks(&mut self, prefix: &[u64], rows: &Blocks, columns: &Blocks) -> Option<[usize; 2]> {
        let mut pair = self.0.peek_mut().filter(|pair| pair.top == prefix[0] && pair.rest.iter().eq(&prefix[1..]))?;
        let blocks = [pair.row, pair.column];
        pair.column += 1;
        if pair.column < columns.len() {
            pair.locate(rows, columns);
        } else {
            PeekMut::pop(pair);
        }
        Some(blocks)
    }
}
