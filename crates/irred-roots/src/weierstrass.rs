//! The denominators of the Weierstrass corrections W_i = f(z_i) / (lead f × the product of z_i - z_j over j ≠ i).

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::word::power_of_two;
use irred_arith::{Context, Result, parallel};

use crate::dyadic::Dyadic;
use crate::lanes::{LANES, Lanes};
use crate::tuning::PARALLEL_STEPS;
use crate::wide::{Complex, Wide};

/// A difference of rounded points is used if they differ within this many leading bits. It then errs by less than
/// 2^-28 of itself, and a product of up to [`MAX_DEGREE`] by less than a tenth.
const AGREEING_BITS: i64 = 20;

/// See [`AGREEING_BITS`].
pub(crate) const MAX_DEGREE: usize = 1 << 20;

/// An exact point, and its value in doubles.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub exact: Dyadic,
    pub rough: Wide,
}

impl Point {
    pub fn new(exact: Dyadic) -> Self {
        Self { rough: exact.to_wide(), exact }
    }

    /// z - b, to 2^-28 of itself.
    #[inline]
    pub fn minus(&self, b: &Self) -> Wide {
        let rough = self.rough.minus(b.rough);
        if rough.exponent + AGREEING_BITS >= self.rough.exponent { rough } else { self.exact.minus(&b.exact).to_wide() }
    }
}

/// What the other points are to one point.
#[derive(Clone, Copy)]
pub(crate) struct Neighbours {
    /// The product of the differences.
    pub product: Wide,
    /// log2 of the least distance.
    pub log2_nearest: f64,
}

/// The neighbours of each of at least two points. Quadratic.
pub(crate) fn neighbours(points: &[Point], ctx: &Context) -> Result<Vec<Neighbours>> {
    let scale = points.iter().map(|z| z.rough.exponent).fold(i64::MIN, i64::max) + 2;
    let mut scaled = vec![Complex::splat(Complex::default()); points.len() / LANES];
    for j in 0..scaled.len() * LANES {
        scaled[j / LANES].set_lane(j % LANES, points[j].rough.over(scale));
    }
    let rest = points[scaled.len() * LANES..].iter().map(|z| z.rough.over(scale)).collect_vec();
    let (count, large) = (points.len(), points.len().pow(2) >= 16 * PARALLEL_STEPS);
    let one = |i: usize| {
        if large {
            ctx.check()?;
        }
        let z = points[i].rough.over(scale);
        let (mut product, nearest) = in_doubles(&scaled, &rest, z, i);
        // Sixteen such factors stay in the range of doubles.
        if nearest < (z.norm() * power_of_two(-2 * AGREEING_BITS)).max(power_of_two(-120)) {
            return Ok(one_by_one(points, i));
        }
        product.exponent += scale * (count as i64 - 1);
        Ok(Neighbours { product, log2_nearest: 0.5 * nearest.log2() + scale as f64 })
    };
    parallel::map(large, 0..count, one).into_iter().try_collect_vec()
}

/// The product of z - z_j, and the least |z - z_j|², over all j but `own`.
fn in_doubles(vectors: &[Complex<Lanes>], rest: &[Complex], z: Complex, own: usize) -> (Wide, f64) {
    let (mut tail, mut nearest) = (Complex { re: 1.0, im: 0.0 }, f64::INFINITY);
    for (_, &other) in (vectors.len() * LANES..).zip(rest).filter(|&(j, _)| j != own) {
        (tail, nearest) = (tail * (z - other), nearest.min((z - other).norm()));
    }
    let (mut product, mut lanes) = (Wide::new(tail, 0), [Lanes::splat(0.0); 3]);
    for (k, run) in vectors.chunks(16).enumerate() {
        Simd::current().vectorize(
            #[inline(always)]
            || product_lanes(run, z, own.wrapping_sub(16 * LANES * k), &mut lanes),
        );
        let factor = |lane: usize| Wide::new(Complex { re: lanes[0].0[lane], im: lanes[1].0[lane] }, 0);
        let (mantissa, exponent) =
            (0..LANES).map(factor).fold((product.mantissa, 0), |(mantissa, exponent), factor| {
                (mantissa * factor.mantissa, exponent + factor.exponent)
            });
        product = Wide::new(mantissa, exponent + product.exponent);
        nearest = lanes[2].0.into_iter().fold(nearest, |a, b| if b < a { b } else { a });
    }
    (product, nearest)
}

/// The lanes of that product's parts, and of that minimum. The points are below 1 in size.
#[inline(always)]
fn product_lanes(points: &[Complex<Lanes>], z: Complex, own: usize, out: &mut [Lanes; 3]) {
    let (z, mut product) = (Complex::splat(z), Complex::splat(Complex { re: 1.0, im: 0.0 }));
    let mut nearest = Lanes::splat(f64::INFINITY);
    for (block, &point) in points.iter().enumerate() {
        let (difference, own) = (z - point, Lanes::indicator(block * LANES, own));
        product = product * Complex { re: difference.re + own, im: difference.im };
        nearest = nearest.zip(difference.norm() + own * Lanes::splat(4.0), |a, b| if b < a { b } else { a });
    }
    *out = [product.re, product.im, nearest];
}

fn one_by_one(points: &[Point], own: usize) -> Neighbours {
    let (mut product, mut log2_nearest) = (Wide::ONE, f64::INFINITY);
    for other in points[..own].iter().chain(&points[own + 1..]) {
        let difference = points[own].minus(other);
        product = product.times(difference);
        if (difference.exponent as f64) < log2_nearest {
            log2_nearest = log2_nearest.min(difference.log2());
        }
    }
    Neighbours { product, log2_nearest }
}
