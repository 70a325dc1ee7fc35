//! Truncated number-theoretic transforms (van der Hoeven, 2004) modulo primes of 49 bits, in doubles.

mod butterflies;
pub(crate) mod pointwise;
mod roots;

use std::sync::Arc;

pub use roots::MAX_PRIMES;
pub(crate) use roots::{NttPrime, Roots};

use super::simd::buffer::BLOCK;
use super::simd::lanes::Backend;
use super::simd::loops::{InlineZip, each};
use super::tuning::{MIN_TRUNCATED_POINTS, NTT_LEAF_POINTS, PARALLEL_POINTS};

/// The number of points at which a product of `length` coefficients is evaluated.
pub(crate) fn points_for(length: usize) -> usize {
    let size = length.next_power_of_two().max(BLOCK);
    let points = length.next_multiple_of((size / 32).max(MIN_TRUNCATED_POINTS));
    // In small transforms, and near the full size, truncation costs more than it saves.
    if size <= 4 * MIN_TRUNCATED_POINTS || 16 * points > 13 * size { size } else { points }
}

/// The transforms modulo one prime. The first 2^k points are the roots of x^(2^k) - 1.
pub(crate) struct Ntt {
    pub backend: Backend,
    pub roots: Arc<Roots>,
}

impl Ntt {
    /// For the prime of this index and up to `points` points.
    pub fn new(backend: Backend, index: usize, points: usize) -> Self {
        Self { backend, roots: NttPrime::get(index).roots(backend, points.next_power_of_two()) }
    }

    /// Evaluates the polynomial `coefficients` at the first `points` points, with all of `out` up to the next power of
    /// two as room. Both lengths are multiples of a block; the polynomial is at most twice as long as that room.
    pub fn forward(&self, coefficients: &[f64], out: &mut [f64], points: usize) {
        let out = &mut out[..points.next_power_of_two()];
        let (low, high) = coefficients.split_at(coefficients.len().min(out.len()));
        out[..low.len()].copy_from_slice(low);
        (0..high.len().min(out.len())).for_each(|i| out[i] += high[i]);
        self.forward_node(out, 0, low.len(), points);
    }

    /// Only the first `filled` places of `data` hold coefficients; the others count as 0.
    fn forward_node(&self, data: &mut [f64], node: usize, filled: usize, points: usize) {
        let half = data.len() / 2;
        if points == data.len() && (filled > half || half < 4 * BLOCK) {
            data[filled..].fill(0.0);
            return self.complete(data, node, false);
        }
        let ((left, right), paired) = (data.split_at_mut(half), filled.saturating_sub(half));
        if paired > 0 {
            butterflies::radix2_pass(self.backend, &self.roots, &mut left[..paired], &mut right[..paired], node, false);
        }
        let filled = filled.min(half);
        if points > half {
            right[paired..filled].copy_from_slice(&left[paired..filled]);
            self.forward_node(right, 2 * node + 1, filled, points - half);
        }
        self.forward_node(left, 2 * node, filled, points.min(half));
    }

    /// Interpolates from the first `points` values, with room as in [`Self::forward`]. The coefficients come out
    /// multiplied by the size of that room, and are at most 3.5 times the prime.
    pub fn inverse(&self, data: &mut [f64], points: usize) {
        self.inverse_node(&mut data[..points.next_power_of_two()], 0, points);
    }

    /// After the `points` values come the remaining coefficients, times the node's size. At the root they are 0.
    fn inverse_node(&self, data: &mut [f64], node: usize, points: usize) {
        let (backend, roots, half) = (self.backend, &*self.roots, data.len() / 2);
        if points == data.len() {
            return self.complete(data, node, true);
        }
        let (left, right) = data.split_at_mut(half);
        if let Some(rest) = points.checked_sub(half) {
            self.complete(left, 2 * node, true);
            butterflies::truncated_step(backend, roots, &mut left[rest..], &mut right[rest..], node, node == 0);
            if rest > 0 {
                self.inverse_node(right, 2 * node + 1, rest);
                butterflies::radix2_pass(backend, roots, &mut left[..rest], &mut right[..rest], node, true);
            }
        } else {
            let (m, w) = (roots.modulus, roots.forward[node]);
            let halve = |x: f64| if x as i64 % 2 == 0 { x / 2.0 } else { (x - m.p.copysign(x)) / 2.0 };
            pointwise::combine(backend, m, &mut left[points..], halve(1.0), &right[points..], halve(w));
            self.inverse_node(left, 2 * node, points);
            pointwise::combine(backend, m, &mut left[..points], 2.0, right, -w);
        }
    }

    fn complete(&self, data: &mut [f64], node: usize, inverse: bool) {
        let (backend, roots, size) = (self.backend, &*self.roots, data.len());
        if size <= NTT_LEAF_POINTS {
            let leaf = if inverse { butterflies::inverse_leaf } else { butterflies::forward_leaf };
            return leaf(backend, roots, data, node);
        }
        if !inverse {
            butterflies::radix4_pass(backend, roots, data, node, false);
        }
        let radix4_pass = data.chunks_mut(size / 4).inline_zip(4 * node..);
        each(size >= PARALLEL_POINTS, radix4_pass, |(data, node)| self.complete(data, node, inverse));
        if inverse {
            butterflies::radix4_pass(backend, roots, data, node, true);
        }
    }

    /// `out = a b` at each point, or `out += a b`.
    pub fn multiply(&self, out: &mut [f64], a: &[f64], b: &[f64], add: bool) {
        pointwise::multiply(self.backend, self.roots.modulus, out, a, b, &[], add);
    }
}
