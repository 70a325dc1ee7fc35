//! Rows of doubles that start on cache lines, and whose memory each thread reuses.

use std::cell::RefCell;

use crate::kernel::tuning::{SPARE_BUFFERS, SPARE_DOUBLES};

/// Rows are padded to a multiple of this many doubles: two of the widest vectors.
pub(crate) const BLOCK: usize = 16;

thread_local! {
    static SPARE: RefCell<Vec<Vec<f64>>> = const { RefCell::new(Vec::new()) };
}

/// Rows of equal length: most often the residues of one list modulo each of several primes.
pub(crate) struct AlignedRows {
    data: Vec<f64>,
    start: usize,
    count: usize,
    length: usize,
    stride: usize,
    scratch: bool,
}

impl AlignedRows {
    /// Rows of zeros, to keep.
    pub fn zeroed(count: usize, length: usize) -> Self {
        Self::within(None, count, length)
    }

    /// Rows of arbitrary numbers, for a short while.
    pub fn scratch(count: usize, length: usize) -> Self {
        Self::within(Some(SPARE.with_borrow_mut(Vec::pop).unwrap_or_default()), count, length)
    }

    fn within(spare: Option<Vec<f64>>, count: usize, length: usize) -> Self {
        let length = length.next_multiple_of(BLOCK);
        // An odd number of cache lines keeps a column from crowding one set of the cache.
        let stride = length + 8;
        let (scratch, size) = (spare.is_some(), count * stride + 8);
        let data = spare.filter(|data| data.len() >= size).unwrap_or_else(|| vec![0.0; size]);
        Self { start: data.as_ptr().addr().wrapping_neg() % 64 / 8, data, count, length, stride, scratch }
    }

    /// The padded length of each row.
    #[inline(always)]
    pub fn length(&self) -> usize {
        self.length
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[f64] {
        &self.data[self.start + i * self.stride..][..self.length]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.data[self.start + i * self.stride..][..self.length]
    }

    /// The first two rows.
    pub fn two_rows_mut(&mut self) -> [&mut [f64]; 2] {
        let (first, second) = self.data[self.start..].split_at_mut(self.stride);
        [&mut first[..self.length], &mut second[..self.length]]
    }

    #[inline]
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        let length = self.length;
        self.data[self.start..].chunks_exact_mut(self.stride).take(self.count).map(move |row| &mut row[..length])
    }
}

impl Drop for AlignedRows {
    fn drop(&mut self) {
        if self.scratch && self.data.len() <= SPARE_DOUBLES {
            SPARE.with_borrow_mut(|spare| {
                if spare.len() < SPARE_BUFFERS {
                    spare.push(std::mem::take(&mut self.data));
                }
            });
        }
    }
}
