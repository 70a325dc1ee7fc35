//! Products of long polynomials, by Karatsuba's method over digits.

use super::columns::{Padded, SCHOOLBOOK_WORDS, ShortProduct};
use super::comb::{self, COMB_WORDS};
use super::lanes::{Carryless, Kernel, Lanes, MAX_WORDS};
use super::{add, load, store};

/// Without a carry-less instruction, the comb pays for its table from this many products of words.
const COMB_PRODUCTS: usize = 30;

impl Carryless {
    /// `sum += a b`, where `sum` has room for `a.len() + b.len()` words. Costs O(n^1.59).
    pub fn add_product(self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if !self.is_native() && short.len() <= COMB_WORDS && short.len() * long.len() >= COMB_PRODUCTS {
            let pieces = long.chunks(COMB_WORDS).enumerate();
            return pieces.for_each(|(i, piece)| comb::add_product(&mut sum[i * COMB_WORDS..], short, piece));
        }
        if short.len() <= 2 {
            let fitting = self.fitting(long.len());
            return short.iter().enumerate().for_each(|(i, &word)| fitting.run(Scaled(&mut sum[i..], long, word)));
        }
        if long.len() <= if self.is_native() { SCHOOLBOOK_WORDS } else { COMB_WORDS } {
            return self.run(ShortProduct(sum, short, long));
        }
        self.in_blocks::<1>(long, short, |start, [product]| add(&mut sum[start..], product));
    }

    /// The product of two polynomials whose coefficients are digits: the low digits of its coefficients, and the high.
    pub fn convolve(self, a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut sums = [(); 2].map(|()| vec![0; a.len() + b.len() - 2]);
        self.in_blocks::<2>(long, short, |start, planes| (0..2).for_each(|i| add(&mut sums[i][start..], planes[i])));
        sums
    }

    /// Writes a² to `square`, which has twice the length.
    pub fn square(self, square: &mut [u64], a: &[u64]) {
        self.fitting(0).run(Square(square, a));
    }

    /// Hands `emit` the products of `short` with blocks of `long`, each with its place. With one plane the high
    /// digits are added to the next low ones; with two they are kept apart.
    fn in_blocks<const PLANES: usize>(
        self,
        long: &[u64],
        short: &[u64],
        mut emit: impl FnMut(usize, [&[u64]; PLANES]),
    ) {
        let n = if long.len() <= short.len() * 5 / 4 { long.len() } else { short.len() }.next_multiple_of(2);
        let needed = 2 * n + 2 * n * PLANES + (2 + 2 * PLANES) * (n + 2 * n.ilog2() as usize);
        let (mut stack, mut heap) = ([0; 256], Vec::new());
        let room = if needed <= stack.len() {
            &mut stack[..]
        } else {
            heap.resize(needed, 0);
            &mut heap
        };
        let ([a, b], room) = carve(room, n);
        let (mut planes, scratch) = carve::<PLANES>(room, 2 * n);
        b[..short.len()].copy_from_slice(short);
        for (i, block) in long.chunks(n).enumerate() {
            if 2 * block.len() < n && block.len() < short.len() && i > 0 {
                let emit: &mut dyn FnMut(usize, [&[u64]; PLANES]) = &mut emit;
                return self.rest(i * n, short, block, emit);
            }
            a[..block.len()].copy_from_slice(block);
            a[block.len()..].fill(0);
            self.karatsuba(a, b, planes.each_mut().map(|plane| &mut **plane), scratch);
            emit(i * n, planes.each_ref().map(|plane| &**plane));
        }
    }

    fn rest<const PLANES: usize>(
        self,
        start: usize,
        a: &[u64],
        b: &[u64],
        emit: &mut dyn FnMut(usize, [&[u64]; PLANES]),
    ) {
        self.in_blocks(a, b, |place, planes| emit(start + place, planes));
    }

    /// a and b have the same even length, and each plane twice that.
    fn karatsuba<const PLANES: usize>(
        self,
        a: &[u64],
        b: &[u64],
        mut planes: [&mut [u64]; PLANES],
        scratch: &mut [u64],
    ) {
        if PLANES == 1 && !self.is_native() && a.len() <= COMB_WORDS && a.len() * a.len() >= COMB_PRODUCTS {
            planes[0][..2 * a.len()].fill(0);
            return comb::add_product(&mut planes[0][..2 * a.len()], a, b);
        }
        if a.len() <= if self.is_native() { SCHOOLBOOK_WORDS } else { 4 } {
            return self.run(Schoolbook(planes, a, b));
        }
        let half = (a.len() / 2).next_multiple_of(2);
        self.karatsuba(&a[..half], &b[..half], planes.each_mut().map(|plane| &mut plane[..2 * half]), scratch);
        self.karatsuba(&a[half..], &b[half..], planes.each_mut().map(|plane| &mut plane[2 * half..]), scratch);
        let ([a_sum, b_sum], scratch) = carve(scratch, half);
        let (mut middles, scratch) = carve::<PLANES>(scratch, 2 * half);
        self.run(Fold(a_sum, a));
        self.run(Fold(b_sum, b));
        self.karatsuba(a_sum, b_sum, middles.each_mut().map(|middle| &mut **middle), scratch);
        planes.into_iter().zip(middles).for_each(|(plane, middle)| self.run(Assemble(plane, middle)));
    }
}

/// `COUNT` slices of this length, and what is left.
fn carve<const COUNT: usize>(room: &mut [u64], length: usize) -> ([&mut [u64]; COUNT], &mut [u64]) {
    let (taken, left) = room.split_at_mut(COUNT * length);
    let mut slices = taken.chunks_exact_mut(length);
    ([(); COUNT].map(|()| slices.next().unwrap_or_default()), left)
}

/// Writes the sum of the two halves.
struct Fold<'a>(&'a mut [u64], &'a [u64]);

impl Kernel for Fold<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (low, high) = self.1.split_at(self.0.len());
        self.0.copy_from_slice(low);
        add(self.0, high);
    }
}

/// Adds the cross term, given the product of the sums, to the products of the halves.
struct Assemble<'a>(&'a mut [u64], &'a mut [u64]);

impl Kernel for Assemble<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(product, middle) = self;
        add(middle, product);
        add(middle, &product[middle.len()..]);
        add(&mut product[middle.len() / 2..], middle);
    }
}

struct Schoolbook<'a, const PLANES: usize>([&'a mut [u64]; PLANES], &'a [u64], &'a [u64]);

impl<const PLANES: usize> Kernel for Schoolbook<'_, PLANES> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(planes, a, b) = self;
        let (padded, mut carry) = (Padded::new(b), V::splat(&[0; 2]));
        for place in (0..2 * a.len()).step_by(V::WORDS) {
            let (low, high) = padded.column::<V>(a, place);
            if PLANES == 1 {
                store(low.xor(high.after(carry)), &mut planes[0][place..]);
                carry = high;
            } else {
                store(low, &mut planes[0][place..]);
                store(high, &mut planes[PLANES - 1][place..]);
            }
        }
    }
}

/// Adds the product with one word.
struct Scaled<'a>(&'a mut [u64], &'a [u64], u64);

impl Kernel for Scaled<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(sum, a, word) = self;
        let (factor, sum, mut carry) = (V::splat(&[word; 2]), &mut sum[..=a.len()], V::splat(&[0; 2]));
        for i in (0..sum.len()).step_by(V::WORDS) {
            let (even, odd) = (load::<V>(&a[i..]).mul_low(factor), load::<V>(&a[i..]).mul_high(factor));
            store(load::<V>(&sum[i..]).xor(even).xor(odd.up()).xor(odd.after(carry).down()), &mut sum[i..]);
            carry = odd;
        }
    }
}

struct Square<'a>(&'a mut [u64], &'a [u64]);

impl Kernel for Square<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for (square, &word) in self.0.chunks_exact_mut(2).zip(self.1) {
            let (word, mut words) = (V::splat(&[word; 2]), [0; MAX_WORDS]);
            word.mul_low(word).store(&mut words);
            square.copy_from_slice(&words[..2]);
        }
    }
}
