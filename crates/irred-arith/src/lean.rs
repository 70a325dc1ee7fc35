//! Collecting, sorting and mapping a pair, in forms that are quick to compile.
//!
//! The standard library's forms give the optimiser ten or more functions for each closure and type, and a sort
//! gives it thousands of instructions. They are worth that only in a hot loop over words.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::Result;

/// [`Iterator::collect`] into a `Vec`, as one plain loop.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// The items, in order, or the first error.
    fn try_collect_vec<T>(self) -> Result<Vec<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<I: Iterator> CollectVec for I {}

/// [`array::map`] for two items.
pub trait MapBoth<T> {
    /// `[f(a), f(b)]`.
    fn map_both<U>(self, f: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> MapBoth<T> for [T; 2] {
    #[inline]
    fn map_both<U>(self, mut f: impl FnMut(T) -> U) -> [U; 2] {
        let [a, b] = self;
        [f(a), f(b)]
    }
}

/// Stable sorts that share one compiled sort of indices. Each comparison is an indirect call.
pub trait Order<T> {
    /// As [`slice::sort_by`].
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`slice::sort`].
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() > 1 {
            let mut sources = sorted_indices(self.len(), &|i, j| compare(&self[i], &self[j]));
            permute(&mut sources, &mut |i, j| self.swap(i, j));
        }
    }
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> SmallVec<[usize; 8]> {
    let mut indices: SmallVec<_> = (0..len).collect();
    indices.sort_by(|&i, &j| compare(i, j));
    indices
}

/// Moves item `sources[i]` to place i, one cycle at a time.
fn permute(sources: &mut [usize], swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Rng};

    #[test]
    fn ordering_is_the_stable_sort() {
        let mut rng = Rng::with_seed(1);
        for len in 0..200 {
            let mut items: Vec<_> = (0..len).map(|i| (rng.u8(..9), i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.order_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }

    #[test]
    fn collecting_stops_at_the_first_error() {
        let mut last = 0;
        let mut upto = |end| {
            let checked = |i| if i < 3 { Ok(i) } else { Err(Error::invalid(format!("{i}"))) };
            (0..end).inspect(|&i| last = i).map(checked).try_collect_vec()
        };
        assert_eq!(upto(3), Ok(vec![0, 1, 2]));
        assert_eq!(upto(9), Err(Error::invalid("3")));
        assert_eq!(last, 3);
    }
}
