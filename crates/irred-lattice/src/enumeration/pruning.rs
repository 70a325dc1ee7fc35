//! Pruning, and the size of a tree by the Gaussian heuristic (Gama, Nguyen and Regev, "Lattice enumeration using extreme
//! pruning", 2010).
//!
//! Levels are bounded in pairs from the top: the first i pairs may use up b_i of the squared radius. The squared lengths
//! of the pairs of a uniform point in a ball are uniform in a simplex. So with
//! V_d = vol {0 ≤ s_1 ≤ ... ≤ s_d : s_i ≤ b_i}, the region at depth 2d has the volume π^d V_d, and a uniform point on the
//! sphere of dimension 2d survives with the chance (d - 1)! V_{d-1}.
//!
//! A `profile` here lists log2 (r_k / squared radius), from level 0 up.

use std::f64::consts::PI;

/// The corners of a curve, evenly spaced from the root to the leaves.
const KNOTS: usize = 7;

/// log2 of the squared length at which a lattice with these log2 r_k is expected to have one point.
pub(crate) fn log2_gaussian_heuristic(profile: &[f64]) -> f64 {
    let size = profile.len();
    // A ball has 2 π / n times the volume of the ball of two dimensions fewer.
    let ball: f64 = (2..=size).rev().step_by(2).map(|n| (2.0 * PI / n as f64).log2()).sum::<f64>() + (size % 2) as f64;
    (profile.iter().sum::<f64>() - 2.0 * ball) / size as f64
}

/// A rising piecewise linear bound on the part of the squared radius that a node may use up.
#[derive(Clone, Copy)]
pub(crate) struct Curve([f64; KNOTS]);

/// What a walk is expected to cost and to find.
pub(crate) struct Estimate {
    /// The nodes of each level, from the top.
    pub by_depth: Vec<f64>,
    /// The chance that a point at the full radius is not pruned.
    pub chance: f64,
}

impl Estimate {
    /// The estimate for a tree without pruning.
    pub fn full(profile: &[f64], is_symmetric: bool) -> Self {
        let mut ball = 0.0;
        let mut next = |d: usize| {
            ball += (PI / d as f64).log2();
            ball
        };
        Self::new(profile, &(1..=profile.len().div_ceil(2)).map(&mut next).collect::<Vec<_>>(), 1.0, is_symmetric)
    }

    /// From log2 of the volumes at the depths 2, 4, ...
    fn new(profile: &[f64], volumes: &[f64], chance: f64, is_symmetric: bool) -> Self {
        let mut density = -f64::from(u8::from(is_symmetric));
        let nodes = |(depth, square): (usize, &f64)| {
            // A level whose spacing passes the diameter may still leave each node a child.
            density -= square.min(2.0) / 2.0;
            let before = if depth < 2 { 0.0 } else { volumes[depth / 2 - 1] };
            let volume = if depth % 2 == 1 { volumes[depth / 2] } else { (before + volumes[depth / 2]) / 2.0 };
            (volume + density).min(1000.0).exp2()
        };
        Self { by_depth: profile.iter().rev().enumerate().map(nodes).collect(), chance }
    }

    pub fn nodes(&self) -> f64 {
        self.by_depth.iter().sum()
    }
}

impl Curve {
    /// The curve that about minimises (`overhead` + nodes) / chance, by a pattern search from the linear one.
    pub fn optimal(profile: &[f64], is_symmetric: bool, overhead: f64) -> Self {
        let cost = |curve: &Self| {
            let estimate = curve.estimate(profile, is_symmetric);
            (overhead + estimate.nodes()).log2() - estimate.chance.log2()
        };
        let mut best = Self(std::array::from_fn(|i| 0.1 + i as f64 / (KNOTS - 1) as f64));
        let mut least = cost(&best);
        for step in [0.16, 0.08, 0.04, 0.02, 0.01] {
            let mut before = f64::INFINITY;
            while least < before - 0.01 {
                before = least;
                for knots in (0..KNOTS).map(|i| i..i + 1).chain([0..KNOTS / 2, 0..KNOTS]) {
                    for change in [step, -step] {
                        let mut curve = best;
                        curve.0[knots.clone()].iter_mut().for_each(|knot| *knot += change);
                        let value = if curve.0[0] >= 0.0 && curve.0.is_sorted() { cost(&curve) } else { least };
                        if value < least {
                            (best, least) = (curve, value);
                            break;
                        }
                    }
                }
            }
        }
        best
    }

    /// b_i, for i in `1..=pairs`.
    fn bound(&self, i: usize, pairs: usize) -> f64 {
        if i >= pairs {
            return 1.0;
        }
        let place = (i * (KNOTS - 1)) as f64 / pairs as f64;
        let (left, right) = (self.0[place as usize], self.0[place as usize + 1]);
        (left + (right - left) * (place - place as usize as f64)).clamp(0.01, 1.0)
    }

    /// Writes the bound of each level.
    pub fn write_bounds(&self, bounds: &mut [f32]) {
        let pairs = bounds.len().div_ceil(2);
        bounds.iter_mut().rev().enumerate().for_each(|(depth, bound)| *bound = self.bound(depth / 2 + 1, pairs) as f32);
    }

    /// The estimate for a tree under this curve. Costs n³ / 48 operations, on positive numbers only.
    pub fn estimate(&self, profile: &[f64], is_symmetric: bool) -> Estimate {
        let pairs = profile.len().div_ceil(2);
        // Lengths are multiplied by `scale`, which keeps the volumes in the range of doubles.
        let scale = pairs as f64 / 2.0;
        // After step i, `below[k]` is the volume of the k ≥ i ordered points that meet the bounds and are at most b_i.
        let (mut below, mut powers) = (vec![0.0; pairs + 1], vec![1.0; pairs + 1]);
        below[0] = 1.0;
        let inverses: Vec<f64> = (0..=pairs).map(|k| 1.0 / k as f64).collect();
        let (mut volumes, mut previous, mut chance) = (Vec::with_capacity(pairs), 0.0, 0.0f64);
        for i in 1..=pairs {
            let bound = self.bound(i, pairs);
            for k in 1..=pairs + 1 - i {
                let power = powers[k - 1] * ((bound - previous) * scale * inverses[k]);
                powers[k] = if power > 1e-100 { power } else { 0.0 };
            }
            for j in (i - 1..pairs).rev() {
                let factor = below[j];
                below[j + 1..].iter_mut().zip(&powers[1..]).for_each(|(volume, power)| *volume += factor * power);
            }
            previous = bound;
            volumes.push(below[i].log2() + i as f64 * (PI / scale).log2());
            if i + 1 == pairs {
                chance = (1..=i).fold(below[i], |product, k| product * k as f64 / scale);
            }
        }
        Estimate::new(profile, &volumes, if pairs == 1 { 1.0 } else { chance.min(1.0) }, is_symmetric)
    }
}
