//! The sums of products that share a prefix.

use std::collections::BinaryHeap;

use irred_arith::{Context, Result};

use super::accumulators::Accumulator;
use super::blocks::BlockSplit;
use crate::sparse::tuning::PAIRS_PER_CHECK;

/// Descending keys with their coefficients.
pub(super) type Terms<'a, A> = (&'a [u64], &'a [<A as Accumulator>::Operand]);

/// Sums by key, which leave in descending order. Products may still be added below the last key that left.
pub(super) struct Window<'a, A: Accumulator> {
    accumulator: &'a A,
    sums: Vec<A::Sum>,
    index: WindowIndex,
    unchecked: usize,
}

enum WindowIndex {
    /// The sum of a key is `sums[key]`. Sums outside `low..high` are 0.
    Array {
        suffixes: Vec<u64>,
        low: usize,
        high: usize,
    },
    Hashed(KeyTable),
}

impl<'a, A: Accumulator> Window<'a, A> {
    pub fn new(accumulator: &'a A, split: &BlockSplit) -> Self {
        let suffixes = split.radices.as_ref().map(|radices| split.suffixes(radices));
        let mut sums = Vec::new();
        sums.resize_with(suffixes.as_ref().map_or(0, Vec::len), || accumulator.zero());
        let index = match suffixes {
            Some(suffixes) => WindowIndex::Array { suffixes, low: usize::MAX, high: 0 },
            None => WindowIndex::Hashed(KeyTable::new()),
        };
        Self { accumulator, sums, index, unchecked: 0 }
    }

    /// Adds the product of two lists of terms. Fails only when stopped.
    pub fn add(&mut self, a: Terms<'_, A>, b: Terms<'_, A>, ctx: &Context) -> Result<()> {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let (accumulator, sums, (keys, coeffs)) = (self.accumulator, &mut self.sums, (long.0, &long.1[..long.0.len()]));
        for (i, &key) in short.0.iter().enumerate() {
            let c = &short.1[i];
            match &mut self.index {
                WindowIndex::Array { low, high, .. } => {
                    *low = (*low).min((key + keys[keys.len() - 1]) as usize);
                    *high = (*high).max((key + keys[0]) as usize + 1);
                    add_row(accumulator, &mut sums[key as usize..], c, (keys, coeffs));
                }
                WindowIndex::Hashed(table) => {
                    table.make_room(keys.len());
                    for j in 0..keys.len() {
                        let place = table.place(key + keys[j]);
                        if place == sums.len() {
                            sums.push(accumulator.zero());
                        }
                        accumulator.add_product(&mut sums[place], c, &coeffs[j]);
                    }
                }
            }
            self.unchecked += long.0.len();
            if self.unchecked > PAIRS_PER_CHECK {
                self.unchecked = 0;
                ctx.check()?;
            }
        }
        Ok(())
    }

    /// Removes the largest key that is at least `floor`, with its sum. Sums that are 0 may be passed over.
    #[inline]
    pub fn pop(&mut self, floor: u64) -> Option<(u64, A::Sum)> {
        let (key, place) = match &mut self.index {
            WindowIndex::Array { low, high, .. } => {
                let start = (*low).max(floor as usize).min(*high);
                let Some(offset) = self.sums[start..*high].iter().rposition(|sum| !self.accumulator.is_zero(sum))
                else {
                    *high = start;
                    return None;
                };
                *high = start + offset;
                (*high as u64, *high)
            }
            WindowIndex::Hashed(table) => table.pop(floor)?,
        };
        Some((key, std::mem::replace(&mut self.sums[place], self.accumulator.zero())))
    }

    /// Gives each [suffix](Self::suffix) and its sum to `take`, the largest first, and prepares for the next prefix.
    #[inline]
    pub fn drain(&mut self, mut take: impl FnMut(u64, A::Sum)) {
        if let WindowIndex::Array { suffixes, low, high } = &self.index {
            let cells = (*low).min(*high)..*high;
            for (sums, suffixes) in self.sums[cells.clone()].rchunks_mut(64).zip(suffixes[cells].rchunks(64)) {
                // A branch on each cell would be mispredicted once for each term.
                let mut filled =
                    sums.iter().fold(0u64, |mask, sum| mask << 1 | u64::from(!self.accumulator.is_zero(sum)));
                while filled != 0 {
                    let cell = sums.len() - 1 - filled.trailing_zeros() as usize;
                    take(suffixes[cell], std::mem::replace(&mut sums[cell], self.accumulator.zero()));
                    filled &= filled - 1;
                }
            }
        } else {
            while let Some((key, sum)) = self.pop(0) {
                take(key, sum);
            }
        }
        self.reset();
    }

    /// The packed exponents that a key stands for.
    #[inline]
    pub fn suffix(&self, key: u64) -> u64 {
        match &self.index {
            WindowIndex::Array { suffixes, .. } => suffixes[key as usize],
            WindowIndex::Hashed(_) => key,
        }
    }

    /// Prepares for the next prefix, once every sum has left.
    pub fn reset(&mut self) {
        match &mut self.index {
            WindowIndex::Array { low, high, .. } => (*low, *high) = (usize::MAX, 0),
            WindowIndex::Hashed(table) => {
                table.clear();
                self.sums.clear();
            }
        }
    }
}

/// A function of its own, whose arguments tell the compiler that the sums overlap nothing.
#[inline]
fn add_row<A: Accumulator>(accumulator: &A, sums: &mut [A::Sum], c: &A::Operand, (keys, coeffs): Terms<'_, A>) {
    // The compiler unrolls no loop with a bounds check, and four pairs a turn save a quarter of the time.
    let ((keys, last_keys), (coeffs, last_coeffs)) = (keys.as_chunks::<4>(), coeffs.as_chunks::<4>());
    for (keys, coeffs) in keys.iter().zip(coeffs) {
        for j in 0..4 {
            accumulator.add_product(&mut sums[keys[j] as usize], c, &coeffs[j]);
        }
    }
    for (&key, coeff) in last_keys.iter().zip(last_coeffs) {
        accumulator.add_product(&mut sums[key as usize], c, coeff);
    }
}

/// Numbers the keys as they come, by open addressing.
struct KeyTable {
    /// A key and its place plus `base`. Slots with less than `base` are free, so clearing costs nothing.
    slots: Vec<(u64, usize)>,
    base: usize,
    keys: Vec<u64>,
    /// How many of `keys` have entered `sorted`, which is ascending, or `late`.
    queued: usize,
    sorted: Vec<(u64, usize)>,
    late: BinaryHeap<(u64, usize)>,
}

impl KeyTable {
    fn new() -> Self {
        Self { slots: Vec::new(), base: 1, keys: Vec::new(), queued: 0, sorted: Vec::new(), late: BinaryHeap::new() }
    }

    #[inline]
    fn make_room(&mut self, more: usize) {
        let wanted = 3 * (self.keys.len() + more);
        if wanted > self.slots.len() {
            self.grow(wanted.next_power_of_two().max(256));
        }
    }

    fn grow(&mut self, size: usize) {
        self.slots = vec![(0, 0); size];
        for key in std::mem::take(&mut self.keys) {
            self.place(key);
        }
    }

    #[inline]
    fn place(&mut self, key: u64) -> usize {
        let product = u128::from(key) * 0x9E37_79B9_7F4A_7C15;
        let mut slot =
            ((product >> 64) as u64 ^ (product as u64 >> ((self.slots.len() as u64).leading_zeros() + 1))) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let entry = &mut self.slots[slot];
            if entry.1 < self.base {
                *entry = (key, self.base + self.keys.len());
                self.keys.push(key);
            }
            if entry.0 == key {
                return entry.1 - self.base;
            }
            slot += 1;
        }
    }

    fn pop(&mut self, floor: u64) -> Option<(u64, usize)> {
        let fresh = self.keys[self.queued..].iter().copied().zip(self.queued..);
        if self.queued == 0 {
            self.sorted.extend(fresh);
            self.sorted.sort_unstable_by_key(|entry| entry.0);
        } else if self.queued < self.keys.len() {
            fresh.for_each(|entry| self.late.push(entry));
        }
        self.queued = self.keys.len();
        if self.late.peek() > self.sorted.last() {
            self.late.peek().filter(|entry| entry.0 >= floor)?;
            return self.late.pop();
        }
        self.sorted.pop_if(|entry| entry.0 >= floor)
    }

    fn clear(&mut self) {
        self.base += self.keys.len();
        self.keys.clear();
        self.queued = 0;
    }
}
