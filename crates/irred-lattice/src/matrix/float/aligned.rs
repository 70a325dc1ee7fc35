//! A growable list of doubles that starts on a cache line, since a vector that straddles two costs two accesses.

use std::ops::{Deref, DerefMut};

/// The doubles of a cache line, and of the widest vector. Rows are padded with zeros to a multiple of this.
pub(crate) const LANES: usize = 8;

#[derive(Default)]
pub(crate) struct Aligned {
    store: Vec<f64>,
    start: usize,
}

impl Aligned {
    pub fn zero(length: usize) -> Self {
        let mut list = Self::default();
        list.resize(length);
        list
    }

    /// Makes room for `total` numbers in all.
    #[inline]
    pub fn reserve(&mut self, total: usize) {
        if self.start + total > self.store.capacity() {
            self.move_to(total.max(2 * self.len()).max(8 * LANES));
        }
    }

    fn move_to(&mut self, capacity: usize) {
        let mut store = Vec::<f64>::with_capacity(capacity + LANES);
        let start = store.as_ptr().addr().wrapping_neg() / size_of::<f64>() % LANES;
        store.resize(start, 0.0);
        store.extend_from_slice(self);
        *self = Self { store, start };
    }

    /// Cuts the list, or fills it up with zeros.
    #[inline]
    pub fn resize(&mut self, length: usize) {
        self.reserve(length);
        self.store.resize(self.start + length, 0.0);
    }

    #[inline]
    pub fn extend(&mut self, values: &[f64]) {
        self.reserve(self.len() + values.len());
        self.store.extend_from_slice(values);
    }
}

impl Clone for Aligned {
    fn clone(&self) -> Self {
        let mut list = Self::default();
        list.extend(self);
        list
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.store[self.start..]
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.store[self.start..]
    }
}
