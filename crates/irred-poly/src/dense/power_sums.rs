//! Sums of geometric progressions in any ring.

use crate::Ring;

/// [`Ring::power_sums`] by baby steps and giant steps, so that most products are in dot products.
pub fn power_sums<R: Ring>(
    ring: &R,
    values: &mut [R::Elem],
    ratios: &[R::Elem],
    starts: &[usize],
    count: usize,
) -> Vec<R::Elem> {
    let mut powers = vec![vec![ring.one(); ratios.len()], ratios.to_vec()];
    for step in 1..count.isqrt() {
        powers.push(powers[step].clone());
        ring.mul_pointwise(&mut powers[step + 1], ratios);
    }
    let mut sums = Vec::with_capacity(count * starts.len());
    for done in (0..count).step_by(powers.len() - 1) {
        let steps = (count - done).min(powers.len() - 1);
        for power in &powers[..steps] {
            sums.extend(starts.windows(2).map(|ends| ring.dot(&values[ends[0]..ends[1]], &power[ends[0]..])));
        }
        ring.mul_pointwise(values, &powers[steps]);
    }
    sums
}
