//! The passes of a transform over one node of the tree of [`Roots`].
//!
//! In units of the prime, every pass takes and leaves sizes below 2, for one reduction in four products. The values
//! of a finished forward transform are below 1.35, and an inverse one may start from sizes up to 3.

use super::Roots;
use crate::kernel::simd::lanes::{Lanes, Pair, Vector, kernel};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::DoubleModulus;

/// (x + w y, x - w y), or if `INVERSE` (x + y, (x - y) w). `reduce` tells whether the unmultiplied term is reduced.
#[inline(always)]
fn butterfly<V: Vector, const INVERSE: bool>(m: DoubleModulus<V>, x: V, y: V, w: V, reduce: bool) -> (V, V) {
    if INVERSE {
        (if reduce { m.reduce(x + y) } else { x + y }, m.mul(x - y, w))
    } else {
        let (x, t) = (if reduce { m.reduce(x) } else { x }, m.mul(y, w));
        (x + t, x - t)
    }
}

#[inline(always)]
fn one_level<V: Vector, const INVERSE: bool>(m: DoubleModulus, x: &mut [f64], y: &mut [f64], w: f64) {
    let (m, w) = (m.splat(), V::splat(w));
    for (x, y) in V::view_mut(x).iter_mut().inline_zip(V::view_mut(y)) {
        (*x, *y) = butterfly::<V, INVERSE>(m, *x, *y, w, true);
    }
}

/// Two levels on each of the consecutive nodes of `size` points in `data`.
#[inline(always)]
fn two_levels<V: Vector, const INVERSE: bool>(
    m: DoubleModulus,
    table: &[f64],
    data: &mut [f64],
    size: usize,
    first: usize,
) {
    let (m, quarter) = (m.splat(), size / 4 / V::WIDTH);
    let (mut rest, mut node) = (V::view_mut(data), first);
    while let Some((block, after)) = rest.split_at_mut_checked(4 * quarter) {
        let (w, left, right) = (V::splat(table[node]), V::splat(table[2 * node]), V::splat(table[2 * node + 1]));
        let (low, high) = block.split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        let d = &mut d[..quarter];
        for i in 0..quarter {
            let (a, b, c, d) = (&mut a[i], &mut b[i], &mut c[i], &mut d[i]);
            if INVERSE {
                let (x0, x1) = butterfly::<V, true>(m, *a, *b, left, false);
                let (x2, x3) = butterfly::<V, true>(m, *c, *d, right, false);
                (*a, *c) = butterfly::<V, true>(m, x0, x2, w, true);
                (*b, *d) = butterfly::<V, true>(m, x1, x3, w, false);
            } else {
                let (x1, x3) = butterfly::<V, false>(m, *b, *d, w, false);
                let (x0, x2) = butterfly::<V, false>(m, *a, *c, w, true);
                (*a, *b) = butterfly::<V, false>(m, x0, x1, left, false);
                (*c, *d) = butterfly::<V, false>(m, x2, x3, right, false);
            }
        }
        (rest, node) = (after, node + 1);
    }
}

/// The level at which `RUN` lanes share a root, on `N` nodes of two vectors each.
#[inline(always)]
fn lane_level<L: Lanes, const INVERSE: bool, const RUN: usize, const N: usize>(
    m: DoubleModulus<Pair<L>>,
    table: &[f64],
    nodes: &mut [Pair<L>; N],
    first: usize,
) {
    if RUN > L::WIDTH {
        return;
    }
    let count = L::WIDTH / RUN;
    let roots = &table[first * count..][..(N - 1) * count + L::WIDTH];
    // Two nodes go through each step together; a single node is paired with itself.
    for first in 0..N.div_ceil(2) {
        let (i, j) = (2 * first, (2 * first + 1).min(N - 1));
        let w = if count == 1 {
            Pair(L::splat(roots[i]), L::splat(roots[j]))
        } else {
            Pair(L::load(&roots[i * count..]).stretch::<RUN>(), L::load(&roots[j * count..]).stretch::<RUN>())
        };
        let (a, b) = (exchanged::<L, RUN>(nodes[i], !INVERSE), exchanged::<L, RUN>(nodes[j], !INVERSE));
        let reduce = RUN == 1 || (INVERSE && RUN == 4);
        let (x, y) = butterfly::<_, INVERSE>(m, Pair(a.0, b.0), Pair(a.1, b.1), w, reduce);
        nodes[j] = exchanged::<L, RUN>(Pair(x.1, y.1), INVERSE);
        nodes[i] = exchanged::<L, RUN>(Pair(x.0, y.0), INVERSE);
    }
}

#[inline(always)]
fn exchanged<L: Lanes, const RUN: usize>(node: Pair<L>, now: bool) -> Pair<L> {
    let (x, y) = if now && RUN < L::WIDTH { node.0.exchange::<RUN>(node.1) } else { (node.0, node.1) };
    Pair(x, y)
}

/// All levels on each node of two vectors, `N` nodes at a time. Values stay in the order that the exchanges leave.
#[inline(always)]
fn last_levels<L: Lanes, const INVERSE: bool, const N: usize>(
    m: DoubleModulus,
    table: &[f64],
    data: &mut [f64],
    first: usize,
) {
    let m = m.splat();
    for (i, group) in Pair::<L>::view_mut(data).as_chunks_mut::<N>().0.iter_mut().enumerate() {
        let (mut nodes, first) = (*group, first + i * N);
        if INVERSE {
            lane_level::<L, true, 1, N>(m, table, &mut nodes, first);
            lane_level::<L, true, 2, N>(m, table, &mut nodes, first);
            lane_level::<L, true, 4, N>(m, table, &mut nodes, first);
            lane_level::<L, true, 8, N>(m, table, &mut nodes, first);
        } else {
            lane_level::<L, false, 8, N>(m, table, &mut nodes, first);
            lane_level::<L, false, 4, N>(m, table, &mut nodes, first);
            lane_level::<L, false, 2, N>(m, table, &mut nodes, first);
            lane_level::<L, false, 1, N>(m, table, &mut nodes, first);
        }
        *group = nodes;
    }
}

#[inline(always)]
fn all_levels<L: Lanes, const INVERSE: bool>(m: DoubleModulus, table: &[f64], data: &mut [f64], node: usize) {
    let (size, least) = (data.len(), 2 * L::WIDTH);
    let levels = (size / least).ilog2();
    // From the top: a single level if their number is odd, the pairs of levels, and the levels within vectors.
    for step in 0..levels / 2 + 2 {
        let step = if INVERSE { levels / 2 + 1 - step } else { step };
        if step > levels / 2 && levels >= 2 {
            last_levels::<L, INVERSE, 4>(m, table, data, node << levels);
        } else if step > levels / 2 {
            last_levels::<L, INVERSE, 1>(m, table, data, node << levels);
        } else if step > 0 {
            let depth = levels % 2 + 2 * (step - 1);
            two_levels::<Pair<L>, INVERSE>(m, table, data, size >> depth, node << depth);
        } else if levels % 2 == 1 {
            let (x, y) = data.split_at_mut(size / 2);
            one_level::<Pair<L>, INVERSE>(m, x, y, table[node]);
        }
    }
}

kernel! {
    /// The whole forward transform of a node.
    pub(super) fn forward_leaf<L>(roots: &Roots, data: &mut [f64], node: usize) {
        all_levels::<L, false>(roots.modulus, &roots.forward, data, node);
    }
}

kernel! {
    /// The whole inverse transform of a node, which leaves its coefficients times their number.
    pub(super) fn inverse_leaf<L>(roots: &Roots, data: &mut [f64], node: usize) {
        all_levels::<L, true>(roots.modulus, &roots.inverse, data, node);
    }
}

kernel! {
    /// From a node to its four grandchildren, or back.
    pub(super) fn radix4_pass<L>(roots: &Roots, data: &mut [f64], node: usize, inverse: bool) {
        if inverse {
            two_levels::<Pair<L>, true>(roots.modulus, &roots.inverse, data, data.len(), node);
        } else {
            two_levels::<Pair<L>, false>(roots.modulus, &roots.forward, data, data.len(), node);
        }
    }
}

kernel! {
    /// From coefficients in the two halves of a node to those of its children, or back.
    pub(super) fn radix2_pass<L>(roots: &Roots, x: &mut [f64], y: &mut [f64], node: usize, inverse: bool) {
        if inverse {
            one_level::<Pair<L>, true>(roots.modulus, x, y, roots.inverse[node]);
        } else {
            one_level::<Pair<L>, false>(roots.modulus, x, y, roots.forward[node]);
        }
    }
}

kernel! {
    /// From the left child and the node's high half, or zeros in its place, to the low half and the right child.
    pub(super) fn truncated_step<L>(roots: &Roots, x: &mut [f64], y: &mut [f64], node: usize, zeros: bool) {
        let (m, w) = (roots.modulus.splat::<L>(), L::splat(roots.forward[node]));
        for (x, y) in L::view_mut(x).iter_mut().inline_zip(L::view_mut(y)) {
            let left = if zeros { *x } else { m.reduce(*x) };
            let right = if zeros { left } else { left - m.mul(*y, w) };
            (*x, *y) = (left + right, right);
        }
    }
}
