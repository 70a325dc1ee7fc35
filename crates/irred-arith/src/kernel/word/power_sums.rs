//! Sums of geometric progressions: a sparse polynomial's values at the powers of a point.

use super::ring::WordRing;
use crate::kernel::simd::lanes::{MAX_WIDTH, kernel};

/// The sums that are gathered side by side.
const STEPS: usize = 32;

impl WordRing {
    /// For each j below `count`, the sum of `values[i] ratios[i]^j` between each two neighbours in `starts`. The values
    /// advance by `count` steps. `None`, with nothing done, if the modulus is too large for doubles.
    pub fn power_sums(&self, values: &mut [u64], ratios: &[u64], starts: &[usize], count: usize) -> Option<Vec<u64>> {
        if self.modulus.get() >= 1 << 50 {
            return None;
        }
        let groups = starts.len() - 1;
        let mut sums = vec![0; count * groups];
        for rows in sums.chunks_mut(STEPS * groups.max(1)) {
            advance(self.backend, self, values, ratios, starts, rows);
        }
        Some(sums)
    }
}

kernel! {
    /// Fills at most [`STEPS`] rows. A term stays below 7/8 of the modulus, so four and a reduced sum fit 52 bits.
    fn advance<L>(ring: &WordRing, values: &mut [u64], ratios: &[u64], starts: &[usize], rows: &mut [u64]) {
        let (m, groups, zero) = (ring.float().splat::<L>(), starts.len() - 1, L::splat(0.0));
        let mut sums = [zero; STEPS];
        let sums = &mut sums[..rows.len() / groups];
        for group in 0..groups {
            let (mut at, end) = (starts[group], starts[group + 1]);
            while at < end {
                let (mut terms, mut steps) = ([zero; 4], [zero; 4]);
                for k in 0..4 {
                    let start = end.min(at + k * L::WIDTH);
                    terms[k] = m.reduce(L::load_some_bits(&values[start..end]).bits_to_value());
                    steps[k] = L::load_some_bits(&ratios[start..end]).bits_to_value();
                }
                for sum in sums.iter_mut() {
                    *sum = m.reduce(*sum + ((terms[0] + terms[1]) + (terms[2] + terms[3])));
                    for k in 0..4 {
                        terms[k] = m.mul(terms[k], steps[k]);
                    }
                }
                for k in 0..4 {
                    m.words(terms[k]).store_some_bits(&mut values[end.min(at + k * L::WIDTH)..end]);
                }
                at += 4 * L::WIDTH;
            }
            for j in 0..sums.len() {
                let (mut lanes, mut total) = ([0; MAX_WIDTH], 0);
                m.words(sums[j]).store_bits(&mut lanes);
                for i in 0..L::WIDTH {
                    total += lanes[i];
                }
                (rows[j * groups + group], sums[j]) = (ring.modulus.reduce_wide(total.into()), zero);
            }
        }
    }
}
