//! Products of polynomials through transforms modulo each prime of an RNS.

use super::basis::Rns;
use crate::kernel::ntt::{Ntt, points_for};
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::simd::loops::{InlineZip, each};
use crate::kernel::tuning::PARALLEL_POINTS;
use crate::parallel;

/// The product of two non-empty lists of coefficients. The RNS allows as many terms as the shorter has. O(n log n).
pub fn convolve(rns: &Rns, a: &[u64], b: &[u64]) -> Vec<u64> {
    let square = std::ptr::eq(a, b);
    let (factors, second) = if square { (&[a][..], 0) } else { (&[a, b][..], 1) };
    sums_of_products(rns, factors, &[&[(0, second)]]).swap_remove(0)
}

/// For each list of pairs of indices, the sum of the products of those factors, each of which is transformed once.
///
/// A sum is as long as its longest product. The RNS allows all the terms of any one coefficient.
pub fn sums_of_products(rns: &Rns, factors: &[&[u64]], sums: &[&[(usize, usize)]]) -> Vec<Vec<u64>> {
    let (width, primes) = (rns.width(), rns.primes().len());
    let product_length = |&(i, j): &(usize, usize)| match (factors[i].len(), factors[j].len()) {
        (0, _) | (_, 0) => 0,
        (a, b) => (a + b) / width - 1,
    };
    let lengths: Vec<_> = sums.iter().map(|pairs| pairs.iter().map(product_length).max().unwrap_or(0)).collect();
    let longest = factors.iter().map(|factor| factor.len() / width).chain(lengths.iter().copied()).max();
    let points = points_for(longest.unwrap_or(0).max(BLOCK));
    let size = points.next_power_of_two();
    let large = points * primes * factors.len() >= 2 * PARALLEL_POINTS;
    let residues = parallel::map(large, factors, |factor| rns.to_rns(factor));
    // The sums lie side by side, and the last one has room for a whole transform.
    let mut results = AlignedRows::scratch(primes, points * sums.len().saturating_sub(1) + size);
    each(large, results.rows_mut().enumerate(), |(prime, results)| {
        let transform = Ntt::new(rns.backend(), prime, points);
        let mut values = AlignedRows::scratch(factors.len(), size);
        each(large && primes == 1, values.rows_mut().inline_zip(&residues), |(values, residues)| {
            transform.forward(residues.row(prime), values, points);
        });
        for (k, pairs) in sums.iter().enumerate().filter(|&(k, _)| lengths[k] > 0) {
            let (out, points) = (&mut results[k * points..], points_for(lengths[k]).min(points));
            for (term, &(i, j)) in pairs.iter().enumerate() {
                transform.multiply(&mut out[..points], values.row(i), values.row(j), term > 0);
            }
            transform.inverse(out, points);
        }
    });
    parallel::map(large, lengths.iter().enumerate(), |(k, &length)| {
        let mut sum = vec![0; length * width];
        rns.reconstruct(&results, k * points, points_for(length).min(points).next_power_of_two(), &mut sum);
        sum
    })
}
