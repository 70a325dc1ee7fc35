//! The time and the memory that one check may use.
//!
//! A short certificate can ask for any amount of either, so the arithmetic itself is metered. Every operation reports
//! its work, and every list is measured as it grows. A temporary list is built by [`Budget::collect`] or under a
//! [`Tally`]. What lives longer is counted by [`Budget::keep`] or [`Budget::store`], until its [`Scope`] ends.

use std::cell::Cell;

use dashu_int::IBig;

use crate::error::{Cause, Error, Result};

/// The operations on words between two looks at the caller's wish to stop: at most a few milliseconds.
const WORK_BETWEEN_POLLS: u64 = 1 << 16;
/// How many temporary lists of one size are alive at once: operands, a result and a copy.
const TEMPORARY_COPIES: u64 = 4;
/// What the allocator adds to a block.
const BLOCK_BYTES: u64 = 16;

/// A value whose size is known.
pub trait Footprint {
    /// Its bytes, with those on the heap.
    fn bytes(&self) -> u64;
}

impl Footprint for u64 {
    fn bytes(&self) -> u64 {
        8
    }
}

/// The text belongs to the line of JSON, which is counted already.
impl Footprint for &str {
    fn bytes(&self) -> u64 {
        size_of::<Self>() as u64
    }
}

impl Footprint for IBig {
    fn bytes(&self) -> u64 {
        // Two words are stored inline, and a longer number has an eighth to spare.
        let heap = size_of_val(self.as_sign_words().1) as u64;
        size_of::<Self>() as u64 + if heap > 16 { heap + heap / 8 + 2 * BLOCK_BYTES } else { 0 }
    }
}

impl<T: Footprint> Footprint for Vec<T> {
    fn bytes(&self) -> u64 {
        let spare = ((self.capacity() - self.len()) * size_of::<T>()) as u64;
        let block = if self.capacity() > 0 { BLOCK_BYTES } else { 0 };
        size_of::<Self>() as u64 + block + spare + self.iter().map(T::bytes).sum::<u64>()
    }
}

impl<A: Footprint, B: Footprint> Footprint for (A, B) {
    fn bytes(&self) -> u64 {
        self.0.bytes() + self.1.bytes()
    }
}

/// A product of sizes, which saturates.
pub fn volume<const N: usize>(sides: [usize; N]) -> u64 {
    sides.into_iter().fold(1, |product, side| product.saturating_mul(side as u64))
}

pub struct Budget<'a> {
    stop: &'a dyn Fn() -> bool,
    max_memory: u64,
    /// The bytes that the open scopes keep.
    held: Cell<u64>,
    /// The operations on words since the last poll.
    work: Cell<u64>,
}

impl<'a> Budget<'a> {
    pub fn new(stop: &'a dyn Fn() -> bool, max_memory: u64) -> Self {
        Self { stop, max_memory, held: Cell::new(0), work: Cell::new(0) }
    }

    /// Fails if the caller wants to stop.
    pub fn poll(&self) -> Result<()> {
        self.work.set(0);
        if (self.stop)() { Err(Error::with_cause(Cause::Stopped, "the check was stopped")) } else { Ok(()) }
    }

    /// Counts operations on words, for the next [`Budget::spend`] to see.
    #[inline]
    pub fn charge(&self, work: u64) {
        self.work.set(self.work.get().saturating_add(work));
    }

    /// Counts operations on words, and polls when enough have been done.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<()> {
        self.charge(work);
        if self.work.get() < WORK_BETWEEN_POLLS { Ok(()) } else { self.poll() }
    }

    #[inline]
    pub fn has_room(&self, bytes: u64) -> bool {
        bytes <= self.max_memory - self.held.get()
    }

    /// Fails unless so many bytes fit beside those that are kept.
    #[inline]
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        if self.has_room(bytes) { Ok(()) } else { Err(self.exhausted()) }
    }

    #[cold]
    fn exhausted(&self) -> Error {
        let limit = match self.max_memory {
            bytes @ ..0x10_0000 => format!("{bytes} bytes"),
            bytes => format!("{} MiB", bytes >> 20),
        };
        Error::with_cause(Cause::Memory, format!("the memory limit is {limit}, and the check would need more"))
    }

    /// Counts so many bytes until the innermost scope ends.
    pub fn keep(&self, bytes: u64) -> Result<()> {
        self.reserve(bytes)?;
        self.held.set(self.held.get() + bytes);
        self.spend(bytes / 8 + 1)
    }

    /// Counts `value` until the innermost scope ends.
    pub fn kept<T: Footprint>(&self, value: T) -> Result<T> {
        self.keep(value.bytes()).map(|()| value)
    }

    /// What is kept from now on is released when the result is dropped.
    #[must_use]
    pub fn scope(&self) -> Scope<'_> {
        Scope { held: &self.held, before: self.held.get() }
    }

    pub fn tally(&self) -> Tally<'_> {
        Tally { budget: self, bytes: 0 }
    }

    /// A temporary list.
    pub fn collect<T: Footprint>(&self, items: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
        let (mut list, mut tally) = (self.with_capacity(items.size_hint().0)?, self.tally());
        for item in items {
            let item = item?;
            tally.add(item.bytes())?;
            list.push(item);
        }
        Ok(list)
    }

    /// A temporary list of zeros.
    pub fn zeros<T: Clone + Default>(&self, count: usize) -> Result<Vec<T>> {
        self.tally().add(volume([count, size_of::<T>()]))?;
        Ok(vec![T::default(); count])
    }

    /// A list that is counted until the innermost scope ends. Each item is made in a scope of its own.
    pub fn store<T: Footprint>(&self, mut items: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
        let mut list = self.with_capacity(items.size_hint().0)?;
        loop {
            let scope = self.scope();
            let Some(item) = items.next() else { return Ok(list) };
            drop(scope);
            list.push(self.kept(item?)?);
        }
    }

    fn with_capacity<T>(&self, count: usize) -> Result<Vec<T>> {
        self.reserve(volume([count, size_of::<T>()])).map(|()| Vec::with_capacity(count))
    }
}

/// See [`Budget::scope`].
pub struct Scope<'a> {
    held: &'a Cell<u64>,
    before: u64,
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.held.set(self.before);
    }
}

/// The size of one temporary structure, as it grows.
pub struct Tally<'a> {
    budget: &'a Budget<'a>,
    bytes: u64,
}

impl Tally<'_> {
    /// A part was added.
    #[inline]
    pub fn add(&mut self, bytes: u64) -> Result<()> {
        self.replace(0, bytes)
    }

    /// A part has changed its size.
    #[inline]
    pub fn replace(&mut self, before: u64, after: u64) -> Result<()> {
        self.bytes = self.bytes.saturating_add(after).saturating_sub(before);
        self.budget.reserve(self.bytes.saturating_mul(TEMPORARY_COPIES))?;
        self.budget.spend(after / 8 + 1)
    }
}
