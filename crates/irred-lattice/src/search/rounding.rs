//! A proved bound on the rounding errors of a walk. `docs/contributing/enumeration.md` derives it.
//!
//! The unit of squared length is the squared radius. A point x has the offsets y = x M - t, where M is the unit
//! triangular matrix of the mu_jk, and the length |y| = (Σ r_k y_k²)^(1/2).

use crate::matrix::float::{FloatMatrix, subtract};

/// The unit roundoff of single precision, with a hundredth to spare for terms of second order, for the errors of the
/// data in doubles, which are below 2^-48, and for the rounding of these bounds.
const UNIT: f64 = 1.01 / (1 << 24) as f64;

/// Covers underflow, and the coefficients below 2^-60 that are taken as 0.
const TINY: f64 = 1.0 / (1 << 30) as f64;

/// The most levels of a walk.
pub(super) const MAX_LEVELS: usize = 256;

/// The range of log2 r_k in a walk. Outside it, the error would be large next to the spacing of a level or the radius.
pub(super) const SQUARE_BITS: std::ops::RangeInclusive<f64> = -14.0..=6.0;

/// No point within the radius has a larger coordinate.
const MAX_COORDINATE: f64 = (1 << 20) as f64;

/// How far the computed length of a point can be from |y|.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    /// Errors in the centres move y by at most this times max(1, |y|).
    shift: f64,
    /// The relative error of a sum of squares, and of the interval that is derived from it.
    relative: f64,
}

impl Rounding {
    /// The bound for the coefficients `mu[j][k]`, the `squares` r_k and the `target`, if one below 1/32 can be proved.
    pub fn new(mu: &[&[f64]], squares: &[f64], target: &[f64]) -> Option<Self> {
        let (size, limits) = (squares.len(), coordinate_limits(mu, squares, target)?);
        let centre_error = |k: usize| {
            let terms: f64 = (k + 1..size).map(|j| limits[j] * mu[j][k].abs()).sum();
            UNIT * (size - k + 3) as f64 * (target[k].abs() + terms) + TINY
        };
        let shift = (0..size).map(|k| squares[k] * centre_error(k).powi(2)).sum::<f64>().sqrt() + TINY;
        (shift <= 1.0 / 32.0).then_some(Self { shift, relative: UNIT * (size + 16) as f64 })
    }

    /// A radius with which a walk reaches every point with |y|² ≤ `square`, which is at most 1.
    pub fn outer(self, square: f64) -> f32 {
        ((square.sqrt() + self.shift).powi(2) * (1.0 + self.relative)) as f32
    }

    /// A length below which a leaf surely has |y|² < `square`, which is at least 1.
    pub fn inner(self, square: f64) -> f32 {
        (square.min(4.0) * (1.0 - self.shift).powi(2) * (1.0 - self.relative)) as f32
    }
}

/// Bounds on the |x_j| of all points with |y| ≤ 1.
///
/// A W that substitution computes from M W = I has M W = I + E with |E| ≤ 2^-44 |M| |W|. Then x = (y + t) W - x E.
fn coordinate_limits(mu: &[&[f64]], squares: &[f64], target: &[f64]) -> Option<Vec<f64>> {
    let size = squares.len();
    let mut inverse = FloatMatrix::identity(size);
    let stride = inverse.stride;
    for k in 1..size {
        let (earlier, row) = inverse.data.split_at_mut(k * stride);
        (0..k).for_each(|j| subtract(row, mu[k][j], &earlier[j * stride..][..=j]));
    }
    let column_sums: Vec<f64> = (0..size).map(|k| (k + 1..size).fold(1.0, |sum, j| sum + mu[j][k].abs())).collect();
    let limit = |j: usize| {
        let (mut dual, mut centre, mut residual) = (0.0, 0.0, 0.0);
        for k in j..size {
            let entry = inverse[k][j].abs();
            dual += entry * entry / squares[k];
            centre += entry * target[k].abs();
            residual += entry * column_sums[k] / (1u64 << 44) as f64;
        }
        let main = dual.sqrt() + centre;
        (main <= MAX_COORDINATE / 4.0 && residual <= 0.5).then_some(main + residual * MAX_COORDINATE)
    };
    (0..size).map(limit).collect()
}

#[cfg(test)]
mod tests {
    use irred_arith::{Context, Rng};

    use super::*;
    use crate::enumeration::{Enumerator, Plan, Tree, Walker, lock};

    /// With the radius set to a point's own length, the walk finds it, and measures it within the bound.
    #[test]
    fn points_on_the_boundary_are_reached() {
        let (rng, enumerator, mut worst) = (&mut Rng::with_seed(1), Enumerator::default(), 0.0f64);
        for size in (3..18).cycle().take(150) {
            let mut random = |count: usize| (0..count).map(|_| rng.f64() - 0.5).collect::<Vec<_>>();
            let (mu, target): (Vec<_>, _) = ((0..size).map(&mut random).collect(), random(size));
            // The last level has many values, and the others are near their centres.
            let mut squares: Vec<f64> = random(size).iter().map(|bits| (4.0 * bits).exp2()).collect();
            squares[size - 1] = 1e-3;
            let (mut x, mut length) = (vec![0; size], 0.0);
            for k in (0..size).rev() {
                let centre = target[k] - (k + 1..size).map(|j| x[j] as f64 * mu[j][k]).sum::<f64>();
                x[k] = centre.round() as i64 + if k + 1 == size { 25 } else { 0 };
                length += squares[k] * (x[k] as f64 - centre).powi(2);
            }
            squares.iter_mut().for_each(|square| *square /= length);
            let mu: Vec<&[f64]> = mu.iter().map(Vec::as_slice).collect();
            let (rounding, found) = (Rounding::new(&mu, &squares, &target).unwrap(), std::sync::Mutex::new(None));
            let visit = |walker: &mut Walker| {
                let mut leaf = vec![0; size];
                for (i, &length) in walker.leaves().iter().enumerate() {
                    walker.coordinates(i, &mut leaf);
                    if leaf == x {
                        *lock(&found) = Some(length);
                    }
                }
                Ok(())
            };
            let tree = Tree::new(&mu, &squares, Some(&target));
            enumerator.walk(&tree, rounding.outer(1.0), Plan::whole(0.0), &visit, &Context::default()).unwrap();
            let computed = lock(&found).unwrap();
            assert!(computed >= rounding.inner(1.0));
            worst = worst.max(f64::from(computed) - 1.0);
        }
        // Without the wider radius, some would have been lost.
        assert!(worst > 1e-7);
    }
}
