//! Products modulo x^N - 1 by number-theoretic transforms over up to three 14-bit primes.
//!
//! The transforms stop at blocks of one vector, so no lane ever moves; blocks are multiplied modulo x^16 - ζ by the
//! schoolbook's method. Butterflies take any 16-bit values, and give values below 2.05q, 2.39q and 2.24q for the three
//! primes, which fit again.

use std::ops::Range;
use std::sync::OnceLock;

use super::ModI16;
use super::blocks::{Block, Blocks, with_blocks};
use super::modulus::{Montgomery16, MontgomeryConstant};
use super::vector::*;
use crate::simd::Simd;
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
    simd: Simd,
    primes: usize,
    /// How many products can be summed before their coefficients are ambiguous. At least 2.
    capacity: usize,
}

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
        Ntt16 { simd: self.simd, primes, capacity: capacity(primes) as usize }
    }
}

impl Ntt16 {
    /// The number of primes, which the cost is proportional to.
    pub fn primes(&self) -> usize {
        self.primes
    }

    /// The transform of a modulo x^`size` - 1. The size is a power of 2 from 64 to 2^14, and at least `a.len()`.
    pub fn forward(&self, a: &[i16], size: usize) -> NttValues {
        NttValues(
            primes()[..self.primes]
                .iter()
                .map(|prime| with_blocks!(self.simd, size / LANES, prime.forward(a, size / LANES)))
                .collect(),
        )
    }

    /// The coefficients at these places of a sum of products modulo x^`size` - 1. No transform is shorter than that.
    pub fn sum(&self, field: &ModI16, terms: &[NttTerm], size: usize, places: Range<usize>) -> Vec<i16> {
        let weights = terms.iter().map(|term| 1 + usize::from(term.2.is_some()));
        let count =
            weights.scan(self.capacity, |room, weight| room.checked_sub(weight).map(|left| *room = left)).count();
        let mut images = vec![Vec::new(); self.primes];
        for (i, (prime, image)) in primes().iter().zip(&mut images).enumerate() {
            for NttTerm(a, b, c) in &terms[..count] {
                with_blocks!(
                    self.simd,
                    size / LANES,
                    prime.add_product(image, &a.0[i][..size / LANES], &b.0[i], c.map(|c| &c.0[i][..]))
                );
            }
            with_blocks!(self.simd, size / LANES, prime.inverse(image));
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

#[inline(always)]
fn butterfly<B: Blocks>(modulus: &Montgomery16, a: B, b: B, root: B::Factor) -> (B, B) {
    let product = b.mul(root, modulus);
    (a.add(product), a.sub(product))
}

#[inline(always)]
fn one_level<B: Blocks>(modulus: &Montgomery16, a: &mut [Block], b: &mut [Block], root: B::Factor) {
    let (sum, difference) = butterfly(modulus, B::load(a, 1).shrink(modulus), B::load(b, 1), root);
    sum.store(a, 1);
    difference.store(b, 1);
}

#[inline(always)]
fn two_levels<B: Blocks>(modulus: &Montgomery16, [a, b, c, d]: [B; 4], roots: [B::Factor; 3]) -> [B; 4] {
    let (x0, x2) = butterfly(modulus, a.shrink(modulus), c, roots[0]);
    let (x1, x3) = butterfly(modulus, b.shrink(modulus), d, roots[0]);
    let ((y0, y1), (y2, y3)) = (butterfly(modulus, x0, x1, roots[1]), butterfly(modulus, x2, x3, roots[2]));
    [y0, y1, y2, y3]
}

/// The vectors that start at these places.
#[inline(always)]
fn load_four<B: Blocks>(blocks: &[Block], [a, b, c, d]: [usize; 4], stride: usize) -> [B; 4] {
    [
        B::load(&blocks[a..], stride),
        B::load(&blocks[b..], stride),
        B::load(&blocks[c..], stride),
        B::load(&blocks[d..], stride),
    ]
}

#[inline(always)]
fn store_four<B: Blocks>(blocks: &mut [Block], places: [usize; 4], stride: usize, values: [B; 4]) {
    for i in 0..4 {
        values[i].store(&mut blocks[places[i]..], stride);
    }
}

impl NttPrime16 {
    /// Leaves values below q / 2 + 2^11 in size, with neighbouring lanes exchanged.
    #[inline(always)]
    fn forward<B: Blocks>(&self, a: &[i16], count: usize) -> Vec<Block> {
        let (modulus, roots, mut blocks) = (&{ self.modulus }, &self.roots[..], Vec::with_capacity(count));
        // While the upper half is 0, a level only copies.
        let mut span = a.len().div_ceil(LANES).next_power_of_two().max(4);
        let (whole, rest) = a.as_chunks::<LANES>();
        blocks.extend(whole.iter().map(|&lanes| Block(lanes)));
        blocks.resize(span, Block([0; LANES]));
        if !rest.is_empty() {
            blocks[whole.len()].0[..rest.len()].copy_from_slice(rest);
        }
        (span..count).step_by(span).for_each(|_| blocks.extend_from_within(..span));
        if span.ilog2() % 2 == 1 {
            for j in 0..count / span {
                let ((low, high), root) =
                    (blocks[j * span..][..span].split_at_mut(span / 2), B::factor(&roots[2 * j..], 0));
                for i in 0..span / 2 / B::COUNT {
                    one_level::<B>(modulus, &mut low[i * B::COUNT..], &mut high[i * B::COUNT..], root);
                }
            }
            span /= 2;
        }
        while span > 4 {
            for j in 0..count / span {
                let roots =
                    [B::factor(&roots[2 * j..], 0), B::factor(&roots[4 * j..], 0), B::factor(&roots[4 * j + 2..], 0)];
                let mut node = Quarters::new(&mut blocks[j * span..], span / 4);
                while let Some([a, b, c, d]) = node.next::<B>() {
                    let values = [B::load(a, 1), B::load(b, 1), B::load(c, 1), B::load(d, 1)];
                    store_each([a, b, c, d], two_levels(modulus, values, roots));
                }
            }
            span /= 4;
        }
        let one = B::factor(&[modulus.one], 0);
        for (j, nodes) in blocks.chunks_exact_mut(4 * B::COUNT).enumerate() {
            let j = j * B::COUNT;
            let roots =
                [B::factor(&roots[2 * j..], 2), B::factor(&roots[4 * j..], 4), B::factor(&roots[4 * j + 2..], 4)];
            let mut values = two_levels(modulus, load_four::<B>(nodes, [0, 1, 2, 3], 4), roots);
            for value in &mut values {
                *value = value.mul(one, modulus).swap_pairs();
            }
            store_four(nodes, [0, 1, 2, 3], 4, values);
        }
        blocks
    }

    /// The inverse of [`Self::forward`] times the number of blocks, by decimation in time. It exchanges no lanes.
    #[inline(always)]
    fn inverse<B: Blocks>(&self, blocks: &mut [Block]) {
        let (modulus, roots, mut m) = (&{ self.modulus }, &self.inverse_roots[..], 4);
        let first_roots = [B::factor(&roots[1..], 0), B::factor(&roots[2..], 0), B::factor(&roots[3..], 0)];
        for nodes in blocks.chunks_exact_mut(4 * B::COUNT) {
            let values = two_levels(modulus, load_four::<B>(nodes, [0, 2, 1, 3], 4), first_roots);
            store_four(nodes, [0, 2, 1, 3], 4, values);
        }
        while 4 * m <= blocks.len() {
            let (first, second, third) = (&roots[m..][..m], &roots[2 * m..][..m], &roots[3 * m..][..m]);
            for group in 0..blocks.len() / (4 * m) {
                let (mut node, mut i) = (Quarters::new(&mut blocks[4 * m * group..], m), 0);
                while let Some([a, b, c, d]) = node.next::<B>() {
                    let roots = [B::factor(&first[i..], 1), B::factor(&second[i..], 1), B::factor(&third[i..], 1)];
                    let values = [B::load(a, 1), B::load(c, 1), B::load(b, 1), B::load(d, 1)];
                    store_each([a, c, b, d], two_levels(modulus, values, roots));
                    i += B::COUNT;
                }
            }
            m *= 4;
        }
        let (low, high) = blocks.split_at_mut(m);
        for i in 0..high.len() / B::COUNT {
            let i = i * B::COUNT;
            one_level::<B>(modulus, &mut low[i..], &mut high[i..], B::factor(&roots[m + i..], 1));
        }
    }

    /// `sum += a (b - c) / R` block by block, where an empty sum stands for 0.
    #[inline(always)]
    fn add_product<B: Blocks>(&self, sum: &mut Vec<Block>, a: &[Block], b: &[Block], c: Option<&[Block]>) {
        let (modulus, fresh, count) = (&{ self.modulus }, sum.is_empty(), a.len());
        let (b, roots, one) = (&b[..count], &self.roots[..count], B::factor(&[modulus.one], 0));
        sum.resize(count, Block([0; LANES]));
        for i in 0..count / B::COUNT {
            let i = i * B::COUNT;
            let mut lanes = B::load(&b[i..], 1);
            if let Some(c) = c {
                lanes = lanes.sub(B::load(&c[i..], 1)).mul(one, modulus);
            }
            let lanes = lanes.swap_pairs();
            let mut product = B::product(&a[i..], lanes, lanes.mul(B::factor(&roots[i..], 1), modulus), modulus);
            if !fresh {
                product = product.shrink(modulus).add(B::load(&sum[i..], 1).shrink(modulus));
            }
            product.store(&mut sum[i..], 1);
        }
    }
}

/// What is left of the four quarters of a node.
struct Quarters<'a>([&'a mut [Block]; 4], usize);

impl<'a> Quarters<'a> {
    #[inline(always)]
    fn new(blocks: &'a mut [Block], length: usize) -> Self {
        let (a, rest) = blocks.split_at_mut(length);
        let (b, rest) = rest.split_at_mut(length);
        let (c, rest) = rest.split_at_mut(length);
        Self([a, b, c, &mut rest[..length]], 0)
    }

    /// The next vector of each.
    #[inline(always)]
    fn next<B: Blocks>(&mut self) -> Option<[&mut [Block]; 4]> {
        let ([a, b, c, d], (start, end)) = (&mut self.0, (self.1, self.1 + B::COUNT));
        self.1 = end;
        Some([a.get_mut(start..end)?, &mut b[start..end], &mut c[start..end], &mut d[start..end]])
    }
}

#[inline(always)]
fn store_each<B: Blocks>([a, b, c, d]: [&mut [Block]; 4], values: [B; 4]) {
    values[0].store(a, 1);
    values[1].store(b, 1);
    values[2].store(c, 1);
    values[3].store(d, 1);
}
