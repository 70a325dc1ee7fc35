//! Products modulo x^N - 1 by number-theoretic transforms over up to three 14-bit primes.
//!
//! The transforms stop at blocks of one vector, so no lane ever moves; blocks are multiplied modulo x^16 - ζ by the
//! schoolbook's method. Butterflies take any 16-bit values, and give values below 2.05q, 2.39q and 2.24q for the three
//! primes, which fit again.

use std::arch::x86_64::*;
use std::ops::Range;
use std::sync::OnceLock;

use super::Narrow;
use super::modulus::{Factor, LANES, Modulus, Vector, add_pairs, load, load_some, store, with_avx2};
use crate::word::WordModulus;

pub(super) const PRIMES: [i16; 3] = [15361, 13313, 12289];
/// Each prime has roots of unity of order 2^LEVELS.
const LEVELS: usize = 10;

struct Prime {
    modulus: Modulus,
    /// The ζ of each block.
    roots: Vec<Factor>,
    /// At m + i, the power -i of the root of order 2m.
    inverse_roots: Vec<Factor>,
    /// R / 2^i.
    scales: [Factor; LEVELS + 1],
    /// The inverses of the primes before this one.
    earlier: [Factor; 2],
}

fn primes() -> &'static [Prime; 3] {
    static TABLES: OnceLock<[Prime; 3]> = OnceLock::new();
    TABLES.get_or_init(|| {
        PRIMES.map(|q| {
            let (modulus, words, order) = (Modulus::new(q), WordModulus::new(q as u64), 1usize << LEVELS);
            let candidates = (2..).map(|base| words.pow(base, (q as u64 - 1) >> LEVELS));
            let root = candidates.take(q as usize).find(|&root| words.pow(root, order as u64 / 2) != 1).unwrap_or(1);
            let powers = std::iter::successors(Some(1), |&power| Some(words.mul(power, root)));
            let powers: Vec<_> = powers.take(order).map(|power| modulus.factor(power as i64)).collect();
            let over = |a: u64, b: u64| modulus.factor((a * words.inv(b % q as u64).unwrap_or(0)) as i64);
            let inverse_root = |j: usize| powers[(2 * order - (j << (LEVELS - 1) >> j.ilog2()) + order / 2) % order];
            Prime {
                modulus,
                roots: (0..order).map(|j| powers[j.reverse_bits() >> (usize::BITS as usize - LEVELS)]).collect(),
                inverse_roots: (0..order).map(|j| inverse_root(j.max(1))).collect(),
                scales: std::array::from_fn(|level| over(1 << 16, 1 << level)),
                earlier: std::array::from_fn(|i| over(1, PRIMES[i] as u64)),
            }
        })
    })
}

/// Transforms for factors of up to some length.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    primes: usize,
    /// How many products can be summed before their coefficients are ambiguous. At least 2.
    capacity: usize,
}

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Block([i16; LANES]);

/// A block b as ζ b followed by b: the rows of its product matrix are the windows of that.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Windows([i16; 2 * LANES]);

/// A transformed polynomial, for each prime. The first half of its blocks is the transform of half the length.
pub struct Spectrum(Vec<Vec<Block>>);

/// A [`Spectrum`] prepared to be the second factor of products.
pub struct Prepared {
    blocks: Vec<Vec<Windows>>,
    /// The number of reduced polynomials that it is a sum or difference of.
    terms: usize,
}

impl Narrow {
    /// The transforms for products in which one factor has at most `length` coefficients.
    pub fn transform(&self, length: usize) -> Transform {
        let bound = length.max(1) as u64 * (self.modulus.q as u64 / 2).pow(2);
        let capacity = |primes: usize| PRIMES[..primes].iter().map(|&q| q as u64).product::<u64>() / 2 / bound;
        let primes = (1..3).find(|&primes| capacity(primes) >= 2).unwrap_or(3);
        Transform { primes, capacity: capacity(primes) as usize }
    }
}

impl Transform {
    /// The number of primes, which the cost is proportional to.
    pub fn primes(&self) -> usize {
        self.primes
    }

    /// The transform of a modulo x^`size` - 1. The size is a power of 2 from 16 to 2^14, and at least `a.len()`.
    pub fn forward(&self, a: &[i16], size: usize) -> Spectrum {
        Spectrum(primes()[..self.primes].iter().map(|prime| with_avx2!(prime.forward(a, size / LANES))).collect())
    }

    /// The same modulo x^`size` - 1, as a second factor.
    pub fn prepare(&self, a: &Spectrum, size: usize) -> Prepared {
        Prepared {
            blocks: primes().iter().zip(&a.0).map(|(prime, a)| with_avx2!(prime.prepare(&a[..size / LANES]))).collect(),
            terms: 1,
        }
    }

    /// a - b, where neither is itself a difference.
    pub fn difference(&self, a: &Prepared, b: &Prepared) -> Prepared {
        let blocks = |i: usize| with_avx2!(primes()[i].difference(&a.blocks[i], &b.blocks[i]));
        Prepared { blocks: (0..self.primes).map(blocks).collect(), terms: 2 }
    }

    /// The coefficients at these places of a sum of products modulo x^`size` - 1. No transform is shorter than that.
    pub fn sum(&self, field: &Narrow, pairs: &[(&Spectrum, &Prepared)], size: usize, places: Range<usize>) -> Vec<i16> {
        let room = pairs.iter().scan(self.capacity, |room, (_, b)| room.checked_sub(b.terms).map(|left| *room = left));
        let count = room.count();
        let mut images = vec![Vec::new(); self.primes];
        for (i, (prime, image)) in primes().iter().zip(&mut images).enumerate() {
            for (a, b) in &pairs[..count] {
                with_avx2!(prime.add_product(image, &a.0[i][..size / LANES], &b.blocks[i]));
            }
            with_avx2!(prime.inverse(image));
        }
        let mut sum = with_avx2!(recombine(field, &images, places.clone()));
        if count < pairs.len() {
            field.add_signed(&mut sum, 1, &self.sum(field, &pairs[count..], size, places));
        }
        sum
    }
}

/// Garner's method with digits nearest to 0, whose weighted sum is then taken modulo p.
#[target_feature(enable = "avx2")]
fn recombine(field: &Narrow, images: &[Vec<Block>], places: Range<usize>) -> Vec<i16> {
    let (first, level, primes) = (places.start / LANES, images[0].len().ilog2() as usize, primes());
    let mut result = vec![0; places.end.next_multiple_of(LANES) - first * LANES];
    for (lanes, block) in result.chunks_exact_mut(LANES).zip(first..) {
        let (mut digits, mut sum) = ([_mm256_setzero_si256(); 3], _mm256_setzero_si256());
        for i in 0..images.len().min(3) {
            let Prime { modulus, scales, earlier, .. } = &primes[i];
            let mut digit = modulus.mul(load(&images[i][block].0), scales[level]);
            for j in 0..i {
                digit = modulus.mul(_mm256_sub_epi16(digit, digits[j]), earlier[j]);
            }
            digits[i] = modulus.centre(digit);
            sum = field.modulus.centre(_mm256_add_epi16(sum, field.modulus.mul(digits[i], field.weights[i])));
        }
        store(lanes, sum);
    }
    result.drain(..places.start % LANES);
    result.truncate(places.len());
    result
}

#[inline]
#[target_feature(enable = "avx2")]
fn butterfly(modulus: &Modulus, a: Vector, b: Vector, root: Factor) -> (Vector, Vector) {
    let product = modulus.mul(b, root);
    (_mm256_add_epi16(a, product), _mm256_sub_epi16(a, product))
}

#[inline]
#[target_feature(enable = "avx2")]
fn one_level(modulus: &Modulus, a: &mut Block, b: &mut Block, root: Factor) {
    let (sum, difference) = butterfly(modulus, modulus.shrink(load(&a.0)), load(&b.0), root);
    store(&mut a.0, sum);
    store(&mut b.0, difference);
}

#[inline]
#[target_feature(enable = "avx2")]
fn two_levels(modulus: &Modulus, [a, b, c, d]: [&mut Block; 4], roots: [Factor; 3]) {
    let (x0, x2) = butterfly(modulus, modulus.shrink(load(&a.0)), load(&c.0), roots[0]);
    let (x1, x3) = butterfly(modulus, modulus.shrink(load(&b.0)), load(&d.0), roots[0]);
    let ((y0, y1), (y2, y3)) = (butterfly(modulus, x0, x1, roots[1]), butterfly(modulus, x2, x3, roots[2]));
    store(&mut a.0, y0);
    store(&mut b.0, y1);
    store(&mut c.0, y2);
    store(&mut d.0, y3);
}

#[inline]
fn quarters(blocks: &mut [Block]) -> impl Iterator<Item = [&mut Block; 4]> {
    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d)).map(|((a, b), (c, d))| [a, b, c, d])
}

/// Exchanges neighbouring lanes.
#[inline]
#[target_feature(enable = "avx2")]
fn swap_pairs(a: Vector) -> Vector {
    _mm256_or_si256(_mm256_slli_epi32::<16>(a), _mm256_srli_epi32::<16>(a))
}

impl Prime {
    /// Leaves values below q / 2 + 2^11 in size, with neighbouring lanes exchanged.
    #[target_feature(enable = "avx2")]
    fn forward(&self, a: &[i16], count: usize) -> Vec<Block> {
        let (modulus, mut blocks) = (self.modulus, vec![Block([0; LANES]); count]);
        // While the upper half is 0, a level only copies.
        let mut span = a.len().div_ceil(LANES).next_power_of_two();
        for (block, lanes) in blocks.iter_mut().zip(a.chunks(LANES)) {
            store(&mut block.0, swap_pairs(load_some(lanes)));
        }
        (span..count).step_by(span).for_each(|start| blocks.copy_within(..span, start));
        if span.ilog2() % 2 == 1 {
            for (j, group) in blocks.chunks_exact_mut(span).enumerate() {
                let (low, high) = group.split_at_mut(span / 2);
                low.iter_mut().zip(high).for_each(|(a, b)| one_level(&modulus, a, b, self.roots[2 * j]));
            }
            span /= 2;
        }
        while span > 1 {
            for (j, group) in blocks.chunks_exact_mut(span).enumerate() {
                let roots = [self.roots[2 * j], self.roots[4 * j], self.roots[4 * j + 2]];
                for four in quarters(group) {
                    two_levels(&modulus, four, roots);
                }
            }
            span /= 4;
        }
        for block in &mut blocks {
            let reduced = modulus.mul(load(&block.0), modulus.one);
            store(&mut block.0, reduced);
        }
        blocks
    }

    /// The inverse of [`Self::forward`] times the number of blocks, by decimation in time. It exchanges no lanes.
    #[target_feature(enable = "avx2")]
    fn inverse(&self, blocks: &mut [Block]) {
        let (modulus, roots, mut m) = (self.modulus, &self.inverse_roots[..], 1);
        while 4 * m <= blocks.len() {
            let (first, second, third) = (&roots[m..2 * m], &roots[2 * m..3 * m], &roots[3 * m..4 * m]);
            for group in blocks.chunks_exact_mut(4 * m) {
                for ([a, b, c, d], i) in quarters(group).zip(0..m) {
                    two_levels(&modulus, [a, c, b, d], [first[i], second[i], third[i]]);
                }
            }
            m *= 4;
        }
        let (low, high) = blocks.split_at_mut(m);
        low.iter_mut().zip(high).zip(&roots[m..]).for_each(|((a, b), &root)| one_level(&modulus, a, b, root));
    }

    #[target_feature(enable = "avx2")]
    fn prepare(&self, blocks: &[Block]) -> Vec<Windows> {
        let mut prepared = Vec::with_capacity(blocks.len());
        for (block, &root) in blocks.iter().zip(&self.roots) {
            let (lanes, mut windows) = (swap_pairs(load(&block.0)), [0; 2 * LANES]);
            store(&mut windows, self.modulus.mul(lanes, root));
            store(&mut windows[LANES..], lanes);
            prepared.push(Windows(windows));
        }
        prepared
    }

    #[target_feature(enable = "avx2")]
    fn difference(&self, a: &[Windows], b: &[Windows]) -> Vec<Windows> {
        let (modulus, mut difference) = (self.modulus, Vec::with_capacity(a.len()));
        for (a, b) in a.iter().zip(b) {
            let mut windows = [0; 2 * LANES];
            for i in [0, LANES] {
                store(&mut windows[i..], modulus.mul(_mm256_sub_epi16(load(&a.0[i..]), load(&b.0[i..])), modulus.one));
            }
            difference.push(Windows(windows));
        }
        difference
    }

    /// `sum += a b / R` block by block, where an empty sum stands for 0.
    #[target_feature(enable = "avx2")]
    fn add_product(&self, sum: &mut Vec<Block>, a: &[Block], b: &[Windows]) {
        let (modulus, fresh) = (self.modulus, sum.is_empty());
        sum.resize(a.len(), Block([0; LANES]));
        for (sum, (a, b)) in sum.iter_mut().zip(a.iter().zip(b)) {
            let mut sums = [_mm256_setzero_si256(); 2];
            for i in 0..LANES / 2 {
                sums = add_pairs(sums, &a.0[2 * i..], [load(&b.0[LANES - 1 - 2 * i..]), load(&b.0[LANES - 2 * i..])]);
            }
            let mut product = modulus.fold(sums);
            if !fresh {
                product = _mm256_add_epi16(modulus.shrink(product), modulus.shrink(load(&sum.0)));
            }
            store(&mut sum.0, product);
        }
    }
}
