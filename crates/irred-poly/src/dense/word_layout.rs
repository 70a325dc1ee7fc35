//! Rings whose elements are runs of words, as the kernels take them.

use std::borrow::Cow;

use irred_arith::kernel::{self, Rns};
use irred_arith::lean::CollectVec;

use super::trimmed;
use crate::Ring;

/// A ring whose lists of elements can be laid end to end, with zero words for 0.
pub trait WordLayout: Ring {
    /// The words of one element.
    fn width(&self) -> usize;
    /// The words of the elements.
    fn flatten<'a>(&self, f: Cow<'a, [Self::Elem]>) -> Cow<'a, [u64]>;
    /// The inverse of [`Self::flatten`].
    fn unflatten<'a>(&self, words: Cow<'a, [u64]>) -> Cow<'a, [Self::Elem]>;
}

/// [`Ring::transform_pairs`] with one transform of each polynomial. The RNS allows as many terms as `columns` has.
pub fn transform_pairs_by<R: WordLayout>(
    ring: &R,
    rns: &Rns,
    columns: &[[Vec<R::Elem>; 2]; 2],
    pairs: &mut [&mut [Vec<R::Elem>; 2]],
) {
    let polys = columns.iter().chain(pairs.iter().map(|pair| &**pair)).flatten();
    let factors = polys.map(|f| ring.flatten(f.into())).collect_vec();
    let factors: Vec<&[u64]> = factors.iter().map(AsRef::as_ref).collect_vec();
    let sums = (4..factors.len()).map(|k| [(k % 2, k & !1), (2 + k % 2, k | 1)]).collect_vec();
    let results = kernel::sums_of_products(rns, &factors, &sums.iter().map(|sum| &sum[..]).collect_vec());
    for (poly, result) in pairs.iter_mut().flat_map(|pair| pair.iter_mut()).zip(results) {
        *poly = trimmed(ring, ring.unflatten(result.into()).into_owned());
    }
}
