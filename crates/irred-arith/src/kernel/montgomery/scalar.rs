//! Products modulo a polynomial in whole words, on any processor.

use std::sync::Arc;

use super::Montgomery;
use super::kernel::{Kernel, Operand, Scratch};
use super::sum::{ProductSum, UNROLLED_WORDS, subtract_if_not_below, with_width};
use crate::kernel::limbs;

/// Its operands are the words of their coefficients, end to end.
pub struct ScalarKernel {
    ring: Arc<Montgomery>,
    degree: usize,
    /// At j n + i: R times coefficient j of x^(n+i) mod f.
    table: Vec<u64>,
}

impl Kernel for ScalarKernel {
    fn radix_powers(&self) -> [&[u64]; 2] {
        [self.ring.radix(), self.ring.radix_squared()]
    }

    fn load(&self, words: &[u64], out: &mut Operand) {
        words.clone_into(&mut out.words);
        out.length = words.len() / self.ring.width;
    }

    fn store(&self, a: &Operand) -> Vec<u64> {
        a.words.clone()
    }

    fn multiply(&self, a: &Operand, b: &Operand, shift: usize, out: &mut Operand, scratch: &mut Scratch) {
        if self.degree == 1 && shift == 0 && self.ring.width > UNROLLED_WORDS && a.length + b.length == 2 {
            out.length = 1;
            return self.multiply_numbers(&a.words, &b.words, &mut out.words, &mut scratch.high);
        }
        with_width!(self.ring.width, self.multiply_at_width(&a.words, &b.words, shift, &mut out.words, scratch));
        out.length = self.degree.min(a.length + b.length - 1 + shift);
    }
}

impl ScalarKernel {
    /// Prepares the n coefficients of x^n mod f.
    pub fn new(ring: Arc<Montgomery>, x_to_n: &[u64]) -> Self {
        let (degree, x_to_n) = (x_to_n.len() / ring.width, ring.times_radix(x_to_n));
        let mut kernel = Self { table: crate::word::zeros(degree * x_to_n.len()), ring, degree };
        with_width!(kernel.ring.width, kernel.fill_table(&x_to_n));
        kernel
    }

    /// x^(n+i+1) = x · x^(n+i), whose leading term is a multiple of x^n.
    fn fill_table<const W: usize>(&mut self, x_to_n: &[u64]) {
        let (n, table, mut room) = (self.degree, &mut self.table[..], Default::default());
        let mut sum = ProductSum::<W>::new(&self.ring, &mut room);
        let width = sum.width();
        let at = |i: usize, j: usize| (j * n + i) * width;
        for j in 0..n {
            table[at(0, j)..][..width].copy_from_slice(&x_to_n[j * width..][..width]);
        }
        for i in 1..n {
            for j in 0..n {
                sum.add_product(&table[at(i - 1, n - 1)..], &x_to_n[j * width..]);
                if j > 0 {
                    sum.add_product(&table[at(i - 1, j - 1)..], self.ring.radix());
                }
                sum.take_over_radix(&mut table[at(i, j)..]);
            }
        }
    }

    /// a b / R for two numbers. A single product is faster by rows, whose loops all have one length, than by columns.
    fn multiply_numbers(&self, a: &[u64], b: &[u64], out: &mut Vec<u64>, sum: &mut Vec<u64>) {
        let width = self.ring.width;
        let (m, a, mut overflow) = (&self.ring.constants[..width], &a[..width], false);
        sum.clear();
        sum.resize(2 * width + 1, 0);
        for i in 0..width {
            sum[i + width] = limbs::add_multiple(&mut sum[i..], a, b[i]);
        }
        for i in 0..=width {
            let quotient = sum[i].wrapping_mul(self.ring.minus_inverse);
            let carry = limbs::add_multiple(&mut sum[i..], m, quotient);
            (sum[i + width], overflow) = sum[i + width].carrying_add(carry, overflow);
        }
        sum[width + 1..].clone_into(out);
        if overflow || out[width - 1] >= m[width - 1] {
            subtract_if_not_below(out, overflow, m);
        }
    }

    #[inline(never)]
    fn multiply_at_width<const W: usize>(
        &self,
        a: &[u64],
        b: &[u64],
        shift: usize,
        out: &mut Vec<u64>,
        scratch: &mut Scratch,
    ) {
        let mut sum = ProductSum::<W>::new(&self.ring, &mut scratch.room);
        let (width, n) = (sum.width(), self.degree);
        let length = (a.len() + b.len()) / width - 1 + shift;
        let kept = length.min(n);
        scratch.high.resize(n * width, 0);
        let high = &mut scratch.high[..(length - kept) * width];
        for (i, high) in high.chunks_exact_mut(width).enumerate() {
            set_to_coefficient(&mut sum, a, b, kept + i - shift);
            sum.take_over_radix(high);
        }
        // The low coefficients wait for one reduction with their share of the high ones.
        out.resize(kept * width, 0);
        for (k, out) in out.chunks_exact_mut(width).enumerate() {
            if k >= shift {
                set_to_coefficient(&mut sum, a, b, k - shift);
            }
            let column = &self.table[k * n * width..][..high.len()];
            for (c, entry) in high.chunks_exact(width).zip(column.chunks_exact(width)) {
                sum.add_product(c, entry);
            }
            sum.take_over_radix(out);
        }
    }
}

/// Makes `sum`, which is 0, coefficient k of a b. A square takes half the products.
#[inline(always)]
fn set_to_coefficient<const W: usize>(sum: &mut ProductSum<W>, a: &[u64], b: &[u64], k: usize) {
    let (width, is_square) = (sum.width(), std::ptr::eq(a, b));
    let first = ((k + 1) * width).saturating_sub(b.len());
    let end = if is_square { k.div_ceil(2) * width } else { a.len().min((k + 1) * width) };
    let (left, right) = (&a[first..end], &b[(k + 1) * width - end..(k + 1) * width - first]);
    for (x, y) in left.chunks_exact(width).zip(right.rchunks_exact(width)) {
        sum.add_product(x, y);
    }
    if is_square {
        sum.double();
        if k.is_multiple_of(2) {
            sum.add_product(&a[k / 2 * width..], &a[k / 2 * width..]);
        }
    }
}
