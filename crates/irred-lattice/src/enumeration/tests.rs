//! The walker against a plain recursion, and the estimates against counts.

use irred_arith::Rng;
use irred_arith::simd::Simd;

use super::walker::{Part, Stop};
use super::{Curve, Estimate, Tree, Walker, log2_gaussian_heuristic};

struct Sample {
    mu: Vec<Vec<f64>>,
    /// log2 r_k.
    profile: Vec<f64>,
    target: Option<Vec<f64>>,
}

impl Sample {
    /// A falling profile, under a squared radius of `margin` times that of the Gaussian heuristic.
    fn new(size: usize, margin: f64, has_target: bool, rng: &mut Rng) -> Self {
        let mut random = |count: usize| (0..count).map(|_| rng.f64() - 0.5).collect::<Vec<_>>();
        let profile: Vec<f64> = (0..size).map(|i| -0.08 * i as f64).collect();
        let radius = log2_gaussian_heuristic(&profile) + margin.log2();
        let (mu, target) = ((0..size).map(&mut random).collect(), has_target.then(|| random(size)));
        Self { mu, profile: profile.iter().map(|square| square - radius).collect(), target }
    }

    fn tree(&self) -> Tree {
        let squares: Vec<f64> = self.profile.iter().map(|bits| bits.exp2()).collect();
        Tree::new(&self.mu.iter().map(Vec::as_slice).collect::<Vec<_>>(), &squares, self.target.as_deref())
    }

    /// The leaves under the bounds times `radius`, in doubles.
    fn recurse(&self, bounds: &[f32], radius: f64, length: f64, x: &mut [i64], leaves: &mut Vec<Vec<i64>>) {
        let Some((&bound, lower)) = bounds.split_last() else { return leaves.push(x.to_vec()) };
        let (k, square) = (lower.len(), self.profile[lower.len()].exp2());
        let above = (k + 1..x.len()).map(|j| x[j] as f64 * self.mu[j][k]).sum::<f64>();
        let centre = self.target.as_ref().map_or(0.0, |target| target[k]) - above;
        let width = ((f64::from(bound) * radius - length) / square).sqrt();
        let is_origin = self.target.is_none() && x[k + 1..].iter().all(|&x| x == 0);
        for value in if is_origin { 0 } else { (centre - width).ceil() as i64 }..=(centre + width).floor() as i64 {
            x[k] = value;
            self.recurse(lower, radius, length + square * (value as f64 - centre).powi(2), x, leaves);
        }
    }
}

/// The leaves with the bits of their lengths, and the number of nodes.
fn walk(tree: &Tree, part: Part, simd: Simd) -> (Vec<(Vec<i64>, u32)>, u64) {
    let (mut walker, mut leaves) = (Walker::default(), Vec::new());
    walker.start(tree, 1.0, part);
    while !matches!(walker.advance(tree, simd), Stop::Done) {
        for (i, length) in walker.leaves().iter().enumerate() {
            let mut x = vec![0; tree.size];
            walker.coordinates(i, &mut x);
            leaves.push((x, length.to_bits()));
        }
    }
    (leaves, walker.nodes)
}

const WHOLE: Part = Part { level: usize::MAX, index: 0, count: 1 };

#[test]
fn each_vector_level_and_each_split_finds_the_same_leaves() {
    let rng = &mut Rng::with_seed(1);
    for (size, margin) in [(1, 4e5), (2, 900.0), (9, 5.0), (17, 2.5), (18, 2.2), (35, 1.4), (51, 1.25)] {
        for has_target in [false, true] {
            let sample = Sample::new(size, margin, has_target, rng);
            let mut tree = sample.tree();
            if size > 20 {
                Curve::optimal(&sample.profile, !has_target, 1e4).write_bounds(&mut tree.bounds);
            }
            let (mut leaves, _) = walk(&tree, WHOLE, Simd::current());
            assert!(Simd::available().all(|simd| walk(&tree, WHOLE, simd).0 == leaves));
            leaves.sort();
            if size > 1 {
                let part = |index| walk(&tree, Part { level: size * 2 / 3, index, count: 3 }, Simd::current()).0;
                let mut parts = [0, 1, 2].map(part).concat();
                parts.sort();
                assert_eq!(parts, leaves);
            }
            let [inner, outer] = [0.9999, 1.0001].map(|radius| {
                let mut found = Vec::new();
                sample.recurse(&tree.bounds, radius, 0.0, &mut vec![0; size], &mut found);
                found.sort();
                found
            });
            assert!(!inner.is_empty() && inner.iter().all(|x| leaves.binary_search_by(|leaf| leaf.0.cmp(x)).is_ok()));
            assert!(leaves.iter().all(|leaf| outer.binary_search(&leaf.0).is_ok()));
        }
    }
}

#[test]
fn estimates_are_near_the_counts() {
    let rng = &mut Rng::with_seed(2);
    let sample = Sample::new(30, 1.3, true, rng);
    let (mut tree, curve) = (sample.tree(), Curve::optimal(&sample.profile, false, 1e4));
    let is_near = |counted: f64, expected: f64| (counted / expected).ln().abs() < 0.3;
    assert!(is_near(walk(&tree, WHOLE, Simd::current()).1 as f64, Estimate::full(&sample.profile, false).nodes()));
    curve.write_bounds(&mut tree.bounds);
    let estimate = curve.estimate(&sample.profile, false);
    assert!(is_near(walk(&tree, WHOLE, Simd::current()).1 as f64, estimate.nodes()));
    // The squared lengths of the pairs of a Gaussian vector are exponential.
    let survives = |_: &usize| {
        let pairs: Vec<f64> = (0..15).map(|_| -rng.f64().ln()).collect();
        let total: f64 = pairs.iter().sum();
        (1..15).all(|i| pairs[..i].iter().sum::<f64>() <= total * f64::from(tree.bounds[30 - 2 * i]))
    };
    assert!(is_near((0..4000).filter(survives).count() as f64 / 4000.0, estimate.chance));
}
