//! Aberth's iteration on the secular equation 1 + Σ W_j / (x - z_j) = 0, in doubles (Bini and Robol, 2014).
//!
//! Its roots are those of f. Where f is ill-conditioned, this form is less so, and the better the nodes z_j are the
//! better it gets. Nothing here needs to be right.

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::word::power_of_two;
use irred_arith::{Context, Result, parallel};

use crate::lanes::{LANES, Lanes};
use crate::tuning::{BLOCKED_SWEEP_POINTS, MAX_SWEEPS, SWEEP_BLOCK};
use crate::wide::{Complex, Wide};

/// Where the unused lanes lie.
const FAR: f64 = 1e60;

#[derive(Clone, Copy)]
struct Terms {
    nodes: Complex<Lanes>,
    weights: Complex<Lanes>,
    iterates: Complex<Lanes>,
}

/// `constant` + Σ W_j / (x - z_j), scaled to the range of doubles.
struct Equation {
    constant: f64,
    terms: Vec<Terms>,
    /// No iterate goes farther from 0.
    reach: f64,
}

/// Approximate roots, one for each node with its correction. They are not farther from 0 than 2^`log2_reach`.
pub(crate) fn solve(nodes: &[(Wide, Wide)], log2_reach: f64, ctx: &Context) -> Result<Vec<Wide>> {
    let largest = |part: fn(&(Wide, Wide)) -> i64| nodes.iter().map(part).fold(i64::MIN, i64::max);
    let scale = largest(|node| node.0.exponent).max(largest(|node| node.1.exponent).min(log2_reach as i64) - 60);
    let excess = (largest(|node| node.1.exponent) - scale).max(0);
    let far = Complex::splat(Complex { re: FAR, im: FAR });
    let unused = Terms { nodes: far, weights: Complex::splat(Complex::default()), iterates: far };
    let reach = (log2_reach - scale as f64).clamp(2.0, 70.0).exp2();
    let mut equation =
        Equation { constant: power_of_two(-excess), terms: vec![unused; nodes.len().div_ceil(LANES)], reach };
    for (j, (node, correction)) in nodes.iter().enumerate() {
        let terms = &mut equation.terms[j / LANES];
        terms.nodes.set_lane(j % LANES, node.over(scale));
        terms.iterates.set_lane(j % LANES, node.over(scale));
        terms.weights.set_lane(j % LANES, correction.over(scale + excess));
    }
    let mut moving: Vec<usize> = (0..nodes.len()).collect();
    for _ in 0..MAX_SWEEPS {
        equation.sweep(&mut moving, ctx)?;
        if moving.is_empty() {
            break;
        }
    }
    Ok((0..nodes.len()).map(|j| Wide::new(equation.terms[j / LANES].iterates.lane(j % LANES), scale)).collect_vec())
}

impl Equation {
    /// Moves each iterate once, and drops those that have settled.
    fn sweep(&mut self, moving: &mut Vec<usize>, ctx: &Context) -> Result<()> {
        let mut kept = 0;
        let is_blocked = self.terms.len() * LANES >= BLOCKED_SWEEP_POINTS;
        // A block takes points from all over the list, since neighbours that move at once get in each other's way.
        let blocks = if is_blocked { moving.len().div_ceil(SWEEP_BLOCK) } else { moving.len() };
        for first in 0..blocks {
            if !is_blocked {
                let (next, is_settled) = self.step(moving[first]);
                self.terms[moving[first] / LANES].iterates.set_lane(moving[first] % LANES, next);
                moving[kept] = moving[first];
                kept += usize::from(!is_settled);
                continue;
            }
            ctx.check()?;
            let places: Vec<_> = (first..moving.len()).step_by(blocks).collect();
            let shares = parallel::map(true, places.chunks(SWEEP_BLOCK / 8), |share| {
                share.iter().map(|&place| self.step(moving[place])).collect_vec()
            });
            for (&place, (next, is_settled)) in places.iter().zip(shares.into_iter().flatten()) {
                self.terms[moving[place] / LANES].iterates.set_lane(moving[place] % LANES, next);
                moving[place] = if is_settled { usize::MAX } else { moving[place] };
            }
        }
        if is_blocked {
            moving.retain(|&i| i != usize::MAX);
        } else {
            moving.truncate(kept);
        }
        if self.terms.len() > 8 { ctx.check() } else { Ok(()) }
    }

    /// The next iterate i, and whether it has settled.
    ///
    /// With d = x - z_i and S the equation without term i, f is (d S + W_i) times the product of x - z_j over j ≠ i.
    /// Aberth's step is 1 over (S + d S') / (d S + W_i) + Σ (1 / (x - z_j) - 1 / (x - x_j)).
    fn step(&self, i: usize) -> (Complex, bool) {
        let own = &self.terms[i / LANES];
        let (x, weight) = (own.iterates.lane(i % LANES), own.weights.lane(i % LANES));
        let Sums { value, slope, repulsion, size } = Sums::new(&self.terms, x, i);
        let (value, d) = (value + Complex { re: self.constant, im: 0.0 }, x - own.nodes.lane(i % LANES));
        let residual = d * value + weight;
        let noise = 32.0 * f64::EPSILON * (d.size() * (self.constant + size) + weight.size());
        if residual.size() <= noise {
            return (x, true);
        }
        let denominator = value + d * slope + residual * repulsion;
        let unit = denominator.size().recip();
        let step = residual.scale(unit) * denominator.scale(unit).inverse();
        let next = x - step;
        if next.size() <= self.reach {
            return (next, step.size() <= 4.0 * f64::EPSILON * x.size());
        }
        if next.size().is_finite() {
            return (next.scale(self.reach / next.size() * (0.5 + 0.5 / (i + 2) as f64)), false);
        }
        // x has met another point.
        (x * Complex { re: 1.0 - 1e-9, im: 1e-9 * (1 + i % 7) as f64 }, false)
    }
}

/// Over all j but i: Σ W_j / (x - z_j), its derivative, Σ (1 / (x - z_j) - 1 / (x - x_j)), and the first sum's size.
struct Sums {
    value: Complex,
    slope: Complex,
    repulsion: Complex,
    size: f64,
}

/// The lanes of the parts of [`Sums`], in its order.
#[inline(always)]
fn sum_lanes(all: &[Terms], x: Complex, i: usize, out: &mut [Lanes; 7]) {
    let (x, zero) = (Complex::splat(x), Complex::splat(Complex::default()));
    let (mut value, mut slope, mut repulsion, mut size) = (zero, zero, zero, zero.re);
    for (block, terms) in all.iter().enumerate() {
        let conjugate_from = |z: &Complex<Lanes>| Complex { re: x.re - z.re, im: z.im - x.im };
        let (a, b, own) =
            (conjugate_from(&terms.nodes), conjugate_from(&terms.iterates), Lanes::indicator(block * LANES, i));
        // One division serves both reciprocals, and gives 0 for term i.
        let shared = (Lanes::splat(1.0) - own).zip(a.norm() * b.norm() + own, |x, y| x / y);
        let (to_node, to_iterate) = (a.scale(shared * b.norm()), b.scale(shared * a.norm()));
        let term = terms.weights * to_node;
        (value, slope, repulsion) = (value + term, slope - term * to_node, repulsion + (to_node - to_iterate));
        size = size + (term.re.abs() + term.im.abs());
    }
    *out = [value.re, value.im, slope.re, slope.im, repulsion.re, repulsion.im, size];
}

impl Sums {
    #[inline]
    fn new(all: &[Terms], x: Complex, i: usize) -> Self {
        let mut lanes = [Lanes::splat(0.0); 7];
        Simd::current().vectorize(
            #[inline(always)]
            || sum_lanes(all, x, i, &mut lanes),
        );
        let total = |k: usize| Complex { re: lanes[k].total(), im: lanes[k + 1].total() };
        Self { value: total(0), slope: total(2), repulsion: total(4), size: lanes[6].total() }
    }
}
