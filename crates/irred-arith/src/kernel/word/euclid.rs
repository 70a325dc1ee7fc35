//! Runs of Euclid's steps modulo one word, without inverses.

use super::doubles::DoubleRing;
use super::ring::WordRing;
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::lanes::{Lanes, kernel};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::{ExactSum, SumSchedule};
use crate::kernel::tuning::SCALAR_EUCLID_LENGTH;

/// Two consecutive remainders, or their cofactors.
type Pair = [Vec<u64>; 2];

/// The most pairs of a run: the remainders, and the cofactors of both operands.
const PAIRS: usize = 3;

impl WordRing {
    /// Takes Euclid's steps while the quotients are linear and the second remainder has more than `length`
    /// coefficients, and more than one. It may stop sooner.
    ///
    /// Each dividend is first multiplied by the square of the divisor's leading coefficient, which goes to `leads`.
    /// Without `leads` the factor is any unit, and other quotients may be taken too.
    /// There are at most two pairs of cofactors, and no polynomial ends in a zero.
    pub fn linear_steps(
        &self,
        remainders: &mut Pair,
        cofactors: &mut [Pair],
        length: usize,
        mut leads: Option<&mut Vec<u64>>,
    ) {
        let (longest, length) = (remainders[0].len(), length.max(1));
        let applies = longest == remainders[1].len() + 1 && remainders[1].len() > length;
        let ring = DoubleRing::new(self);
        if leads.is_none() && self.modulus.get() % 2 == 1 && (ring.is_none() || longest <= SCALAR_EUCLID_LENGTH) {
            return self.steps_in_words(remainders, cofactors, length);
        }
        let Some(ring) = ring.filter(|_| applies) else { return };
        let room = cofactors.as_flattened().iter().fold(longest, |room, f| room.max(f.len() + longest - length));
        // Zeros before each polynomial let it be read as its product by x.
        let (stride, count) = (BLOCK + room.next_multiple_of(BLOCK), 1 + cofactors.len());
        let (mut rows, mut lengths) = (AlignedRows::scratch(1, 2 * count * stride), [[0; 2]; PAIRS]);
        let polys = remainders.iter().chain(cofactors.as_flattened());
        for ((f, row), length) in
            polys.inline_zip(rows.row_mut(0).chunks_mut(stride)).inline_zip(lengths.as_flattened_mut())
        {
            row[..BLOCK].copy_from_slice(&[0.0; BLOCK]);
            ring.load(f, &mut row[BLOCK..]);
            *length = f.len();
        }
        let mut steps = 0;
        while lengths[0][0] == lengths[0][1] + 1 && lengths[0][1] > length {
            let lead = step(self.backend, &ring, rows.row_mut(0), stride, &mut lengths[..count], steps % 2 == 1) as i64;
            if let Some(leads) = &mut leads {
                leads.push(if lead < 0 { self.modulus.get() - lead.unsigned_abs() } else { lead as u64 });
            }
            steps += 1;
        }
        for (i, f) in remainders.iter_mut().chain(cofactors.as_flattened_mut()).enumerate() {
            f.resize(lengths[i / 2][i % 2], 0);
            ring.store(&rows.row(0)[(i ^ (steps % 2)) * stride + BLOCK..], f);
        }
    }

    /// [`Self::linear_steps`] by Montgomery's reduction. Its factors 1 / 2^64 are units, so nothing is converted.
    fn steps_in_words(&self, remainders: &mut Pair, cofactors: &mut [Pair], length: usize) {
        let (ring, m) = (*self, self.modulus);
        let product = |a: u64, b: u64| ring.dot_over_radix([a, 0, 0], [b, 0, 0]);
        let trim = |f: &mut Vec<u64>| f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        // `y = c y + (q0 + q1 X) x`, where x is not longer.
        let update = |y: &mut [u64], factors: [u64; 3], x: &[u64]| {
            let mut before = 0;
            for (i, y) in y.iter_mut().enumerate() {
                let x = x.get(i).copied().unwrap_or(0);
                (*y, before) = (ring.dot_over_radix(factors, [*y, x, before]), x);
            }
        };
        while remainders[1].len() > length {
            let [a, b] = remainders;
            let (degree, lead) = (b.len() - 1, b[b.len() - 1]);
            if a.len() == degree + 2 {
                let (top, minus_lead) = (a[degree + 1], m.neg(lead));
                let constant = ring.dot_over_radix([top, minus_lead, 0], [b[degree - 1], a[degree], 0]);
                let factors = [product(lead, lead), constant, product(top, minus_lead)];
                a.truncate(degree);
                update(a, factors, b);
                trim(a);
                for [s, t] in &mut *cofactors {
                    s.resize(s.len().max(t.len() + 1), 0);
                    update(s, factors, t);
                    trim(s);
                    std::mem::swap(s, t);
                }
            } else if cofactors.is_empty() && a.len() <= SCALAR_EUCLID_LENGTH {
                while let Some(top) = (a.len() > degree).then(|| a.pop()).flatten() {
                    let shift = a.len() - degree;
                    a[..shift].iter_mut().for_each(|c| *c = product(*c, lead));
                    update(&mut a[shift..], [lead, m.neg(top), 0], b);
                    trim(a);
                }
            } else {
                return;
            }
            remainders.swap(0, 1);
        }
    }
}

kernel! {
    /// One step on pairs of rows, whose second row holds the first member if `swapped`. Gives the divisor's lead.
    fn step<L>(ring: &DoubleRing, rows: &mut [f64], stride: usize, lengths: &mut [[usize; 2]], swapped: bool) -> f64 {
        if ring.schedule.wide {
            step_by::<L, true>(ring, rows, stride, lengths, swapped)
        } else {
            step_by::<L, false>(ring, rows, stride, lengths, swapped)
        }
    }
}

#[inline(always)]
fn step_by<L: Lanes, const WIDE: bool>(
    ring: &DoubleRing,
    mut rows: &mut [f64],
    stride: usize,
    lengths: &mut [[usize; 2]],
    swapped: bool,
) -> f64 {
    let (first, second) = if swapped { (stride, 0) } else { (0, stride) };
    let (a, b) = (&rows[first + BLOCK + lengths[0][0] - 2..], &rows[second + BLOCK + lengths[0][1] - 2..]);
    let (lead, minus_lead) = (b[1], L::splat(-b[1]));
    let factors = [
        dot::<L, WIDE, 1>(ring, [minus_lead], [minus_lead]),
        dot::<L, WIDE, 2>(ring, [L::splat(a[1]), minus_lead], [L::splat(b[0]), L::splat(a[0])]),
        dot::<L, WIDE, 1>(ring, [L::splat(a[1])], [minus_lead]),
    ];
    for lengths in lengths {
        let pair;
        (pair, rows) = rows.split_at_mut(2 * stride);
        let (low, high) = pair.split_at_mut(stride);
        let (y, x) = if swapped { (&mut high[BLOCK..], &*low) } else { (&mut low[BLOCK..], &*high) };
        let mut length = lengths[0].max(lengths[1] + 1);
        let out = &mut L::view_mut(y)[..length.div_ceil(L::WIDTH)];
        let (x, before) = (&L::view(&x[BLOCK..])[..out.len()], &L::view(&x[BLOCK - 1..])[..out.len()]);
        for i in 0..out.len() {
            out[i] = dot::<L, WIDE, 3>(ring, factors, [out[i], x[i], before[i]]);
        }
        while length > 0 && y[length - 1] == 0.0 {
            length -= 1;
        }
        *lengths = [lengths[1], length];
    }
    lead
}

#[inline(always)]
fn dot<L: Lanes, const WIDE: bool, const N: usize>(ring: &DoubleRing, a: [L; N], b: [L; N]) -> L {
    let SumSchedule { offset, .. } = ring.schedule;
    let mut sum = ExactSum::<L, WIDE>::new(offset);
    for i in 0..N {
        sum.add(a[i], b[i]);
    }
    sum.reduce(ring.modulus.splat(), offset);
    sum.low
}
