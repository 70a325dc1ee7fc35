//! Sums of products, polynomial products and matrix products over the integers.

use std::sync::{Arc, OnceLock};

use super::accumulator::{self, Accumulator};
use super::costs::{self, FactorShape, ProductMethod};
use super::kronecker;
use crate::kernel::limbs::{self, Number};
use crate::kernel::ntt::MAX_PRIMES;
use crate::kernel::rns::basis::{LimbRns, Rns};
use crate::kernel::rns::{matrix, product};
use crate::kernel::simd::lanes::Backend;
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::tuning::INTEGER_PRIMES;
use crate::{Int, parallel};

/// a b. From a few thousand bits on it is several times as fast as the operator, and takes nearly linear time.
#[inline]
pub fn mul(a: &impl Number, b: &impl Number) -> Int {
    accumulator::mul(Backend::current(), a.as_int(), b.as_int())
}

/// The sum of `a[i] b[i]` over the shorter length.
pub fn dot<T: Number>(a: &[T], b: &[T]) -> Int {
    Accumulator::new(Backend::current()).dot(a.iter().inline_zip(b))
}

/// The sum of `a b` over a few pairs, in which each a is most likely a word. Then only the result is allocated.
#[inline]
pub fn combination(pairs: &[(&Int, &Int)]) -> Int {
    let in_words =
        |(a, b): &(&Int, &Int)| Some(i128::from(i64::try_from(*a).ok()?) * i128::from(i64::try_from(*b).ok()?));
    let small = pairs.iter().try_fold(0i128, |sum, pair| sum.checked_add(in_words(pair)?));
    small.map_or_else(|| accumulator::combination(pairs), Int::from)
}

/// The bits of a bound on sums of `terms` products of members of two lists.
fn sum_bits([a, b]: [FactorShape; 2], terms: usize) -> usize {
    a.height + b.height + terms.next_power_of_two().ilog2() as usize
}

/// The RNS for integers of `bits` bits, unless it needs more than `most` primes.
pub(super) fn rns(bits: usize, most: usize) -> Option<Rns> {
    static BASES: [OnceLock<Arc<LimbRns>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
    let count = LimbRns::primes_for(bits as f64).filter(|&count| count <= most)?;
    // The tables are quadratic in size and are kept, so only some counts are used.
    let count = count.next_multiple_of((count.next_power_of_two() / 16).max(1));
    let rns = BASES[count - 1].get_or_init(|| LimbRns::new(Backend::current(), None, count).into());
    Some(Rns::Limbs(rns.clone()))
}

/// The product of two non-empty lists of coefficients, in time nearly linear in its size.
pub fn convolve<T: Number>(a: &[T], b: &[T]) -> Vec<Int> {
    let (shapes, terms, length) =
        ([FactorShape::of(a), FactorShape::of(b)], a.len().min(b.len()), a.len() + b.len() - 1);
    let (backend, bits) = (Backend::current(), sum_bits(shapes, terms));
    if bits < 127 && terms <= 32 && shapes[0].height.max(shapes[1].height) < 64 {
        let [a, b] = [a, b].map(|f| limbs::flatten(f, 1));
        let product = |(&a, &b): (&u64, &u64)| i128::from(a as i64) * i128::from(b as i64);
        return (0..length).map(|k| diagonal(&a, &b, k).map(product).sum::<i128>().into()).collect();
    }
    let primes = LimbRns::primes_for(bits as f64).filter(|&count| count <= INTEGER_PRIMES);
    let residues = primes.map_or(f64::INFINITY, |primes| costs::residues_time(backend, length, primes, false));
    let method = costs::product_method(backend, shapes, 1.0, residues);
    match (method == ProductMethod::Residues).then(|| rns(bits, INTEGER_PRIMES)).flatten() {
        Some(rns) => limbs::to_integers(convolve_flat(&rns, a, b), rns.width()),
        None if method == ProductMethod::Schoolbook => schoolbook(a, b, length),
        None => kronecker(a, b),
    }
}

pub(super) fn convolve_flat<T: Number>(rns: &Rns, a: &[T], b: &[T]) -> Vec<u64> {
    let left = limbs::flatten(a, rns.width());
    let right = (!std::ptr::eq(a, b)).then(|| limbs::flatten(b, rns.width()));
    product::convolve(rns, &left, right.as_ref().unwrap_or(&left))
}

/// The pairs whose products make coefficient k.
#[inline(always)]
pub(super) fn diagonal<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    a[first..end].iter().inline_zip(b[k + 1 - end..k + 1 - first].iter().rev())
}

/// The first `length` coefficients of the product.
pub(super) fn schoolbook<T: Number>(a: &[T], b: &[T], length: usize) -> Vec<Int> {
    let backend = Backend::current();
    let time =
        || (a.len() * b.len()) as f64 * costs::term_time(backend, FactorShape::of(a).words, FactorShape::of(b).words);
    sums(backend, length, &time, &|sum, k| sum.dot(diagonal(a, b, k)))
}

/// `entry` for each index below `count`, side by side if their total `time` is large.
fn sums(
    backend: Backend,
    count: usize,
    time: &dyn Fn() -> f64,
    entry: &(dyn Fn(&mut Accumulator, usize) -> Int + Sync),
) -> Vec<Int> {
    let share = |range: std::ops::Range<usize>| {
        let mut sum = Accumulator::new(backend);
        range.map(|i| entry(&mut sum, i)).collect::<Vec<_>>()
    };
    if parallel::threads() == 1 || count < 2 || !costs::is_large(time()) {
        return share(0..count);
    }
    let size = count.div_ceil(4 * parallel::threads());
    let shares = parallel::map(true, (0..count).step_by(size), |start| share(start..count.min(start + size)));
    shares.into_iter().flatten().collect()
}

pub(super) fn kronecker<T: Number>(a: &[T], b: &[T]) -> Vec<Int> {
    let [a, b] = [a, b].map(|f| f.iter().map(T::as_int).collect::<Vec<_>>());
    kronecker::convolve(Backend::current(), &a, &b)
}

/// Whether a matrix product is large enough for conversions of its entries to pay.
pub(super) fn prefers_rns_product(rows: usize, inner: usize, columns: usize) -> bool {
    rows.min(inner) >= 4 && columns >= 6 && rows * inner * columns >= 512
}

/// The row-major product of a `rows` by `inner` and an `inner` by `columns` matrix.
pub fn mat_mul<T: Number>(a: &[T], b: &[T], rows: usize, inner: usize, columns: usize) -> Vec<Int> {
    let (a, b) = (&a[..rows * inner], &b[..inner * columns]);
    let (backend, shapes, most) =
        (Backend::current(), [FactorShape::of(a), FactorShape::of(b)], 32 * rows.min(inner).min(columns));
    if let Some(rns) = prefers_rns_product(rows, inner, columns).then(|| rns(sum_bits(shapes, inner), most)).flatten() {
        let width = rns.width();
        let product = matrix::mat_mul(&rns, &limbs::flatten(a, width), &limbs::flatten(b, width), columns);
        return limbs::to_integers(product, width);
    }
    let time = || (rows * inner * columns) as f64 * costs::term_time(backend, shapes[0].words, shapes[1].words);
    sums(backend, rows * columns, &time, &|sum, at| {
        sum.dot(a[at / columns * inner..].iter().inline_zip(b.iter().skip(at % columns).step_by(columns)))
    })
}
