//! Sums of products, polynomial products and matrix products over the integers.

use std::sync::{Arc, OnceLock};

use super::limbs::{self, Number};
use super::loops::Along;
use super::tuning::{IN_PLACE_WORDS, big_product_is_long, integer_primes};
use super::{Backend, Codec, LimbCodec, MAX_PRIMES};
use crate::integer::{self, Sign};
use crate::{Int, Nat};

/// A sum of products that allocates nothing for each term.
#[derive(Default)]
pub(super) struct Accumulator {
    /// The sums of the short positive and negative products.
    parts: [Vec<u64>; 2],
    long: Int,
}

impl Accumulator {
    /// The sum of the products of the pairs.
    #[inline]
    pub fn dot<'a, T: Number + 'a>(&mut self, pairs: impl Iterator<Item = (&'a T, &'a T)>) -> Int {
        pairs.for_each(|(a, b)| self.add(a.as_int(), b.as_int()));
        self.take()
    }

    fn add(&mut self, a: &Int, b: &Int) {
        let ((a_sign, a_words), (b_sign, b_words)) = (a.as_sign_words(), b.as_sign_words());
        if a_words.len().min(b_words.len()) > IN_PLACE_WORDS {
            return self.long += a * b;
        }
        let (sum, length) = (&mut self.parts[usize::from(a_sign != b_sign)], a_words.len() + b_words.len() + 1);
        if sum.len() < length {
            sum.resize(length, 0);
        }
        limbs::add_product(sum, a_words, b_words);
    }

    fn take(&mut self) -> Int {
        let [plus, minus] = &mut self.parts;
        let mut negative = false;
        if !minus.is_empty() {
            let length = plus.len().max(minus.len());
            plus.resize(length, 0);
            minus.resize(length, 0);
            negative = limbs::sub(plus, minus);
            if negative {
                limbs::negate(plus);
            }
        }
        let sum = Int::from_parts(Sign::from(negative), Nat::from_words(plus));
        self.parts.iter_mut().for_each(Vec::clear);
        if self.long.is_zero() { sum } else { std::mem::take(&mut self.long) + sum }
    }
}

/// The sum of `a[i] b[i]` over the shorter length.
pub fn dot<T: Number>(a: &[T], b: &[T]) -> Int {
    Accumulator::default().dot(a.iter().along(b))
}

fn height(values: &[impl Number]) -> usize {
    values.iter().map(|value| integer::bits(value.as_int())).max().unwrap_or(0)
}

/// The bits of a bound on sums of `terms` products of members of the two lists.
fn sum_bits<T: Number>(a: &[T], b: &[T], terms: usize) -> usize {
    height(a) + height(b) + terms.next_power_of_two().ilog2() as usize
}

/// The codec for integers of `bits` bits, unless it needs more than `most` primes.
fn codec(bits: usize, most: usize) -> Option<Codec> {
    static CODECS: [OnceLock<Arc<LimbCodec>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
    let count = LimbCodec::primes_for(bits as f64).filter(|&count| count <= most)?;
    // The tables are quadratic in size and are kept, so only some counts are used.
    let count = count.next_multiple_of((count.next_power_of_two() / 16).max(1));
    let codec = CODECS[count - 1].get_or_init(|| LimbCodec::new(Backend::current(), None, count).into());
    Some(Codec::Limbs(codec.clone()))
}

/// The product of two non-empty lists of coefficients, in time nearly linear in its size.
pub fn convolve<T: Number>(a: &[T], b: &[T]) -> Vec<Int> {
    let (bits, length) = (sum_bits(a, b, a.len().min(b.len())), a.len() + b.len() - 1);
    if bits < 127 && a.len().min(b.len()) <= 32 && height(a).max(height(b)) < 64 {
        let [a, b] = [a, b].map(|f| limbs::flatten(f, 1));
        let product = |(&a, &b): (&u64, &u64)| i128::from(a as i64) * i128::from(b as i64);
        return (0..length).map(|k| diagonal(&a, &b, k).map(product).sum::<i128>().into()).collect();
    }
    if !big_product_is_long(a.len(), b.len()) {
        return schoolbook(a, b, length);
    }
    let Some(codec) = codec(bits, integer_primes(length)) else { return kronecker(a, b, bits) };
    limbs::to_integers(convolve_flat(&codec, a, b), codec.width())
}

pub(super) fn convolve_flat<T: Number>(codec: &Codec, a: &[T], b: &[T]) -> Vec<u64> {
    let left = limbs::flatten(a, codec.width());
    let right = (!std::ptr::eq(a, b)).then(|| limbs::flatten(b, codec.width()));
    super::convolve(codec, &left, right.as_ref().unwrap_or(&left))
}

/// The pairs whose products make coefficient k.
#[inline(always)]
pub(super) fn diagonal<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    a[first..end].iter().along(b[k + 1 - end..k + 1 - first].iter().rev())
}

/// The first `length` coefficients of the product.
pub(super) fn schoolbook<T: Number>(a: &[T], b: &[T], length: usize) -> Vec<Int> {
    let mut sum = Accumulator::default();
    (0..length).map(|k| sum.dot(diagonal(a, b, k))).collect()
}

/// One product of the values at a power of two (Kronecker, 1882), for coefficients of the product below 2^`bits`.
pub(super) fn kronecker<T: Number>(a: &[T], b: &[T], bits: usize) -> Vec<Int> {
    let width = bits / 64 + 1;
    let value = |f: &[T]| {
        let mut flat = limbs::flatten(f, width);
        // A negative coefficient borrows from the next.
        flat.chunks_exact_mut(width).fold(false, |borrow, words| {
            words.iter_mut().fold(borrow, |borrow, word| {
                *word = word.wrapping_sub(u64::from(borrow));
                borrow && *word == u64::MAX
            });
            words[width - 1] >> 63 == 1
        });
        let length = flat.len();
        limbs::to_integers(flat, length).swap_remove(0)
    };
    let product = if std::ptr::eq(a, b) { value(a).sqr().into() } else { value(a) * value(b) };
    let mut coefficients = limbs::to_integers(limbs::flatten(&[product], width * (a.len() + b.len() - 1)), width);
    for i in (1..coefficients.len()).rev() {
        if coefficients[i - 1].sign() == Sign::Negative {
            coefficients[i] += 1u8;
        }
    }
    coefficients
}

/// Whether a matrix product is large enough for conversions of its entries to pay.
pub(super) fn is_bulky(rows: usize, inner: usize, columns: usize) -> bool {
    rows.min(inner) >= 4 && columns >= 6 && rows * inner * columns >= 512
}

/// The row-major product of a `rows` by `inner` and an `inner` by `columns` matrix.
pub fn mat_mul<T: Number>(a: &[T], b: &[T], rows: usize, inner: usize, columns: usize) -> Vec<Int> {
    let (a, b) = (&a[..rows * inner], &b[..inner * columns]);
    let most = 32 * rows.min(inner).min(columns);
    if let Some(codec) = is_bulky(rows, inner, columns).then(|| codec(sum_bits(a, b, inner), most)).flatten() {
        let width = codec.width();
        let product = super::mat_mul(&codec, &limbs::flatten(a, width), &limbs::flatten(b, width), columns);
        return limbs::to_integers(product, width);
    }
    let mut sum = Accumulator::default();
    let entry =
        |at: usize| sum.dot(a[at / columns * inner..].iter().along(b.iter().skip(at % columns).step_by(columns)));
    (0..rows * columns).map(entry).collect()
}
