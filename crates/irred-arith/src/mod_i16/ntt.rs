//! Products modulo x^N - 1 by number-theoretic transforms over up to three 14-bit primes.
//!
//! The transforms stop at blocks of one vector, so no lane ever moves; blocks are multiplied modulo x^16 - ζ by the
//! schoolbook's method. Butterflies take any 16-bit values, and give values below 2.05q, 2.39q and 2.24q for the three
//! primes, which fit again.

use std::ops::Range;
use std::sync::OnceLock;

use super::ModI16;
use super::modulus::{Montgomery16, MontgomeryConstant};
use super::vector::*;
use crate::word::WordModulus;

pub(super) const PRIMES: [i16; 3] = [15361, 13313, 12289];
/// Each prime has roots of unity of order 2^LEVELS.
const LEVELS: usize = 10;

struct NttPrime16 {
    modulus: Montgomery16,
    /// The ζ of each block.
    roots: Vec<MontgomeryConstant>,
    /// At m + i, the power -i of the root of order 2m.
    inverse_roots: Vec<MontgomeryConstant>,
    /// R / 2^i.
    scales: [MontgomeryConstant; LEVELS + 1],
    /// The inverses of the primes before this one.
    earlier: [MontgomeryConstant; 2],
}

fn primes() -> &'static [NttPrime16; 3] {
    static TABLES: OnceLock<[NttPrime16; 3]> = OnceLock::new();
    TABLES.get_or_init(|| {
        PRIMES.map(|q| {
            let (modulus, words, order) = (Montgomery16::new(q), WordModulus::new(q as u64), 1usize << LEVELS);
            // A non-residue to the power (q - 1) / order has that order.
            let mut base = 2;
            while words.pow(base, q as u64 / 2) == 1 {
                base += 1;
            }
            let root = words.pow(base, (q as u64 - 1) >> LEVELS);
            let powers = std::iter::successors(Some(1), |&power| Some(words.mul(power, root)));
            let powers: Vec<_> = powers.take(order).map(|power| modulus.factor(power as i64)).collect();
            let over = |a: u64, b: u64| modulus.factor((a * words.inv_unit(b % q as u64)) as i64);
            let inverse_root = |j: usize| powers[(2 * order - (j << (LEVELS - 1) >> j.ilog2()) + order / 2) % order];
            NttPrime16 {
                modulus,
                roots: (0..order).map(|j| powers[j.reverse_bits() >> (usize::BITS as usize - LEVELS)]).collect(),
                inverse_roots: (0..order).map(|j| inverse_root(j.max(1))).collect(),
                scales: std::array::from_fn(|level| over(1 << 16, 1 << level)),
                earlier: std::array::from_fn(|i| {
                    if PRIMES[i] > q { over(1, PRIMES[i] as u64) } else { Default::default() }
                }),
            }
        })
    })
}

/// Transforms for factors of up to some length.
#[derive(Clone, Copy, Debug)]
pub struct Ntt16 {
    primes: usize,
    /// How many products can be summed before their coefficients are ambiguous. At least 2.
    capacity: usize,
}

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Block([i16; LANES]);

/// A transformed polynomial, for each prime. The first half of its blocks is the transform of half the length.
pub struct NttValues(Vec<Vec<Block>>);

/// a b, or a (b - c).
pub struct NttTerm<'a>(pub &'a NttValues, pub &'a NttValues, pub Option<&'a NttValues>);

impl ModI16 {
    /// The transforms for products in which one factor has at most `length` coefficients.
    pub fn transform(&self, length: usize) -> Ntt16 {
        let bound = length.max(1) as u64 * (self.modulus.q as u64 / 2).pow(2);
        let capacity = |primes: usize| PRIMES[..primes].iter().map(|&q| q as u64).product::<u64>() / 2 / bound;
        let primes = (1..3).find(|&primes| capacity(primes) >= 2).unwrap_or(3);
        Ntt16 { primes, capacity: capacity(primes) as usize }
    }
}

impl Ntt16 {
    /// The number of primes, which the cost is proportional to.
    pub fn primes(&self) -> usize {
        self.primes
    }

    /// The transform of a modulo x^`size` - 1. The size is a power of 2 from 64 to 2^14, and at least `a.len()`.
    pub fn forward(&self, a: &[i16], size: usize) -> NttValues {
        NttValues(primes()[..self.primes].iter().map(|prime| with_vectors!(prime.forward(a, size / LANES))).collect())
    }

    /// The coefficients at these places of a sum of products modulo x^`size` - 1. No transform is shorter than that.
    pub fn sum(&self, field: &ModI16, terms: &[NttTerm], size: usize, places: Range<usize>) -> Vec<i16> {
        let weights = terms.iter().map(|term| 1 + usize::from(term.2.is_some()));
        let count =
            weights.scan(self.capacity, |room, weight| room.checked_sub(weight).map(|left| *room = left)).count();
        let mut images = vec![Vec::new(); self.primes];
        for (i, (prime, image)) in primes().iter().zip(&mut images).enumerate() {
            for NttTerm(a, b, c) in &terms[..count] {
                with_vectors!(prime.add_product(image, &a.0[i][..size / LANES], &b.0[i], c.map(|c| &c.0[i][..])));
            }
            with_vectors!(prime.inverse(image));
        }
        let mut sum = with_vectors!(recombine(field, &images, places.clone()));
        if count < terms.len() {
            field.add_signed(&mut sum, 1, &self.sum(field, &terms[count..], size, places));
        }
        sum
    }
}

/// Garner's method with digits nearest to 0, whose weighted sum is then taken modulo p.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
fn recombine(field: &ModI16, images: &[Vec<Block>], places: Range<usize>) -> Vec<i16> {
    let (first, level, primes) = (places.start / LANES, images[0].len().ilog2() as usize, primes());
    let mut result = vec![0; places.end.next_multiple_of(LANES) - first * LANES];
    for (lanes, block) in result.chunks_exact_mut(LANES).zip(first..) {
        let (mut digits, mut sum) = ([splat(0); 3], splat(0));
        for i in 0..images.len().min(3) {
            let NttPrime16 { modulus, scales, earlier, .. } = &primes[i];
            let mut digit = modulus.mul(load(&images[i][block].0), scales[level]);
            for j in 0..i {
                digit = modulus.mul(sub(digit, digits[j]), earlier[j]);
            }
            digits[i] = modulus.centre(digit);
            sum = field.modulus.centre(add(sum, field.modulus.mul(digits[i], field.weights[i])));
        }
        store(lanes, sum);
    }
    result.drain(..places.start % LANES);
    result.truncate(places.len());
    result
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
fn butterfly(modulus: &Montgomery16, a: Vector, b: Vector, root: MontgomeryConstant) -> (Vector, Vector) {
    let product = modulus.mul(b, root);
    (add(a, product), sub(a, product))
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
fn one_level(modulus: &Montgomery16, a: &mut Block, b: &mut Block, root: MontgomeryConstant) {
    let (sum, difference) = butterfly(modulus, modulus.shrink(load(&a.0)), load(&b.0), root);
    store(&mut a.0, sum);
    store(&mut b.0, difference);
}

#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
fn two_levels(modulus: &Montgomery16, [a, b, c, d]: [&Block; 4], roots: [MontgomeryConstant; 3]) -> [Vector; 4] {
    let (x0, x2) = butterfly(modulus, modulus.shrink(load(&a.0)), load(&c.0), roots[0]);
    let (x1, x3) = butterfly(modulus, modulus.shrink(load(&b.0)), load(&d.0), roots[0]);
    let ((y0, y1), (y2, y3)) = (butterfly(modulus, x0, x1, roots[1]), butterfly(modulus, x2, x3, roots[2]));
    [y0, y1, y2, y3]
}

/// The four slices of this length from `start` on.
#[inline(always)]
fn quarters(blocks: &mut [Block], start: usize, length: usize) -> [&mut [Block]; 4] {
    let (a, rest) = blocks[start..].split_at_mut(length);
    let (b, rest) = rest.split_at_mut(length);
    let (c, rest) = rest.split_at_mut(length);
    [a, b, c, &mut rest[..length]]
}

impl Block {
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn new(vector: Vector) -> Self {
        let mut lanes = [0; LANES];
        store(&mut lanes, vector);
        Self(lanes)
    }
}

/// The product of two blocks modulo x^16 - ζ, as 32-bit sums, from a with its lanes exchanged, b and ζ b.
///
/// The rows of b's product matrix are the windows of ζ b followed by b.
#[inline]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
fn block_product(a: &Block, b: Vector, wrapped: Vector) -> [Vector; 2] {
    let (middle, mut sums) = (straddle(wrapped, b), [splat(0); 2]);
    macro_rules! add {
        ($($pair:literal: $lanes:literal),*) => {$(
            for (pair, high, low) in [($pair, b, middle), ($pair + 8, middle, wrapped)] {
                let windows = [align!($lanes - 1, high, low), align!($lanes, high, low)];
                sums = add_pairs(sums, &a.0[pair..], windows);
            }
        )*};
    }
    add!(0: 8, 2: 6, 4: 4, 6: 2);
    sums
}

impl NttPrime16 {
    /// Leaves values below q / 2 + 2^11 in size, with neighbouring lanes exchanged.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn forward(&self, a: &[i16], count: usize) -> Vec<Block> {
        let (modulus, roots, mut blocks) = (self.modulus, &self.roots[..], Vec::with_capacity(count));
        // While the upper half is 0, a level only copies.
        let mut span = a.len().div_ceil(LANES).next_power_of_two().max(4);
        for start in (0..a.len()).step_by(LANES) {
            blocks.push(Block::new(swap_pairs(load_some(&a[start..]))));
        }
        blocks.resize(span, Block([0; LANES]));
        (span..count).step_by(span).for_each(|_| blocks.extend_from_within(..span));
        if span.ilog2() % 2 == 1 {
            for j in 0..count / span {
                let (low, high) = blocks[j * span..][..span].split_at_mut(span / 2);
                for i in 0..span / 2 {
                    one_level(&modulus, &mut low[i], &mut high[i], roots[2 * j]);
                }
            }
            span /= 2;
        }
        while span > 4 {
            for j in 0..count / span {
                let (roots, [a, b, c, d]) =
                    ([roots[2 * j], roots[4 * j], roots[4 * j + 2]], quarters(&mut blocks, j * span, span / 4));
                for i in 0..span / 4 {
                    let [w, x, y, z] = two_levels(&modulus, [&a[i], &b[i], &c[i], &d[i]], roots);
                    [a[i], b[i], c[i], d[i]] = [Block::new(w), Block::new(x), Block::new(y), Block::new(z)];
                }
            }
            span /= 4;
        }
        for (j, four) in blocks.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let [a, b, c, d] = &*four;
            let values = two_levels(&modulus, [a, b, c, d], [roots[2 * j], roots[4 * j], roots[4 * j + 2]]);
            for i in 0..4 {
                four[i] = Block::new(modulus.mul(values[i], modulus.one));
            }
        }
        blocks
    }

    /// The inverse of [`Self::forward`] times the number of blocks, by decimation in time. It exchanges no lanes.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn inverse(&self, blocks: &mut [Block]) {
        let (modulus, roots, mut m) = (self.modulus, &self.inverse_roots[..], 4);
        let first_roots = [roots[1], roots[2], roots[3]];
        for [a, b, c, d] in blocks.as_chunks_mut::<4>().0 {
            let [w, y, x, z] = two_levels(&modulus, [a, c, b, d], first_roots);
            [*a, *b, *c, *d] = [Block::new(w), Block::new(x), Block::new(y), Block::new(z)];
        }
        while 4 * m <= blocks.len() {
            let (first, second, third) = (&roots[m..][..m], &roots[2 * m..][..m], &roots[3 * m..][..m]);
            for group in 0..blocks.len() / (4 * m) {
                let [a, b, c, d] = quarters(blocks, 4 * m * group, m);
                for i in 0..m {
                    let [w, y, x, z] =
                        two_levels(&modulus, [&a[i], &c[i], &b[i], &d[i]], [first[i], second[i], third[i]]);
                    [a[i], b[i], c[i], d[i]] = [Block::new(w), Block::new(x), Block::new(y), Block::new(z)];
                }
            }
            m *= 4;
        }
        let (low, high) = blocks.split_at_mut(m);
        for i in 0..high.len() {
            one_level(&modulus, &mut low[i], &mut high[i], roots[m + i]);
        }
    }

    /// `sum += a (b - c) / R` block by block, where an empty sum stands for 0.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn add_product(&self, sum: &mut Vec<Block>, a: &[Block], b: &[Block], c: Option<&[Block]>) {
        let (modulus, fresh, count) = (self.modulus, sum.is_empty(), a.len());
        let (b, roots) = (&b[..count], &self.roots[..count]);
        sum.reserve_exact(count - sum.len());
        for i in 0..count {
            let mut lanes = load(&b[i].0);
            if let Some(c) = c {
                lanes = modulus.mul(sub(lanes, load(&c[i].0)), modulus.one);
            }
            let lanes = swap_pairs(lanes);
            let product = modulus.fold(block_product(&a[i], lanes, modulus.mul(lanes, roots[i])));
            if fresh {
                sum.push(Block::new(product));
            } else {
                sum[i] = Block::new(add(modulus.shrink(product), modulus.shrink(load(&sum[i].0))));
            }
        }
    }
}
