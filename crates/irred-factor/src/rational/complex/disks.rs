//! Proved disks around approximate roots.
//!
//! For distinct points z, take the disk about each with n times the radius |f(z)| / |lead · product of its distances to
//! the others|. If the disks are disjoint, each holds one root (Smith, 1970).

use super::aberth::Complex;

/// x - trace, or x^2 - trace x + norm, whose roots are within `radius` of those of a real factor of f.
pub(super) struct RealFactor {
    pub(super) degree: usize,
    pub(super) trace: f64,
    /// 0 in degree 1.
    pub(super) norm: f64,
    /// At least the absolute value of the roots, up to rounding.
    pub(super) modulus: f64,
    pub(super) radius: f64,
}

/// The factors of a square-free polynomial over the real numbers.
pub(super) struct Isolation {
    pub(super) factors: Vec<RealFactor>,
    /// At a root z, a product of d linear factors of other roots is at least this times max(1, |z|)^d.
    pub(super) separation: f64,
}

impl Isolation {
    /// For f with integer coefficients, f(0) not 0, and degree at most 24. Every test fails on a NaN.
    pub(super) fn new(f: &[f64], roots: &[Complex]) -> Option<Self> {
        let degree = roots.len() as f64;
        let mut isolation = Self { factors: Vec::with_capacity(roots.len()), separation: 1.0 };
        for (i, &z) in roots.iter().enumerate() {
            let (modulus, scale) = (z.norm().sqrt(), z.norm().max(1.0).recip());
            let (mut product, mut apart, mut nearest) = (1.0, 1.0, 1.0f64);
            for &other in roots[..i].iter().chain(&roots[i + 1..]) {
                let square = (z - other).norm();
                (product, apart, nearest) = (product * square, apart * (square * scale).min(1.0), nearest.min(square));
            }
            let horner =
                |(value, size): (Complex, f64), &c: &f64| (value * z + Complex::real(c), size * modulus + c.abs());
            let (value, size) = f.iter().rev().fold((Complex::real(0.0), 0.0), horner);
            let value = value.re.abs() + value.im.abs() + 2.0 * degree * f64::EPSILON * size;
            // The last term covers the rounding of sums and products of roots.
            let radius = 1.01 * degree * value / (f[roots.len()] * product.sqrt()) + 4.0 * f64::EPSILON * modulus;
            // The limits on sizes keep every product clear of overflow and underflow.
            let gap = nearest.sqrt();
            if !(modulus < 65536.0 && gap > 1e-5 && apart > 1e-200 && radius < 1e-3 * gap) {
                return None;
            }
            isolation.separation = isolation.separation.min(0.9 * apart.sqrt());
            // The root is alone within 0.9 gap of z, so it is real if its conjugate is that near. It is not real if its
            // disk misses the axis.
            if z.im.abs() <= radius {
                isolation.factors.push(RealFactor { degree: 1, trace: z.re, norm: 0.0, modulus, radius });
            } else if z.im > 0.0 {
                isolation.factors.push(RealFactor { degree: 2, trace: 2.0 * z.re, norm: z.norm(), modulus, radius });
            }
        }
        Some(isolation)
    }
}
