//! Loops that are inlined in every build profile, as the inner loops of kernels must be.

use crate::parallel;

/// [`Iterator::zip`], whose own constructor stays a call where there is no inlining across code units.
pub(crate) trait InlineZip: Iterator + Sized {
    #[inline(always)]
    fn inline_zip<I: IntoIterator>(self, other: I) -> Zipped<Self, I::IntoIter> {
        Zipped(self, other.into_iter())
    }
}

impl<I: Iterator> InlineZip for I {}

pub(crate) struct Zipped<A, B>(A, B);

impl<A: Iterator, B: Iterator> Iterator for Zipped<A, B> {
    type Item = (A::Item, B::Item);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.1.next()?))
    }
}

/// `task` on each item, side by side if there are threads and the work is `large`.
#[inline(always)]
pub(crate) fn each<I: Send>(large: bool, items: impl Iterator<Item = I>, task: impl Fn(I) + Sync) {
    if large && parallel::threads() > 1 {
        let mut items: Vec<_> = items.map(Some).collect();
        // Many items go in one run for each thread, so that the same rows tend to stay with the same core.
        let share = if items.len() > 2 * parallel::threads() { items.len().div_ceil(parallel::threads()) } else { 1 };
        parallel::map(true, items.chunks_mut(share), |run| run.iter_mut().filter_map(Option::take).for_each(&task));
        return;
    }
    for item in items {
        task(item);
    }
}
