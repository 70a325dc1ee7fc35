//! Starting points on the circles of the Newton polygon (Bini, 1996).

use std::f64::consts::TAU;

use crate::wide::Wide;

/// n points for a polynomial of degree n whose coefficients have these logarithms, the first and the last finite.
///
/// A side of the upper hull from i to j gives j - i points at the radius (|a_i| / |a_j|)^(1 / (j - i)).
pub(crate) fn on_circles(log2_sizes: &[f64]) -> Vec<Wide> {
    let slope = |i: usize, j: usize| (log2_sizes[j] - log2_sizes[i]) / (j - i) as f64;
    let mut hull: Vec<usize> = Vec::with_capacity(log2_sizes.len());
    for k in (0..log2_sizes.len()).filter(|&k| log2_sizes[k].is_finite()) {
        while let [.., i, j] = hull[..]
            && slope(i, j) <= slope(j, k) + 1e-3 / log2_sizes.len() as f64
        {
            hull.pop();
        }
        hull.push(k);
    }
    let mut points = Vec::with_capacity(log2_sizes.len());
    for (side, ends) in hull.windows(2).enumerate() {
        let count = ends[1] - ends[0];
        // The golden angle spreads the circles' first points, and none lies on the real axis or opposite another.
        let first = 0.4 / count as f64 + 2.399_963 * side as f64;
        points.extend((0..count).map(|k| Wide::polar(-slope(ends[0], ends[1]), first + TAU * k as f64 / count as f64)));
    }
    points
}

/// The k numbers whose k-th power is z, which is not 0. They are turned a little, since points that are symmetric about
/// the real axis would stay so.
pub(crate) fn kth_roots(z: Wide, k: usize) -> impl Iterator<Item = Wide> {
    let angle = z.mantissa.im.atan2(z.mantissa.re) + 1e-14;
    (0..k).map(move |j| Wide::polar(z.log2() / k as f64, (angle + TAU * j as f64) / k as f64))
}
