//! Proved disks around approximate roots.
//!
//! For n distinct points z, let W be f(z) over the leading coefficient and over z's differences from the other points.
//! If the disks of radius n |W| are disjoint, each holds one root (Smith, 1970). By Lagrange's formula, the sum of
//! W / (z - root) over all the points is 1. So where the disks are far apart, a root is within about |W| of its point.

use super::aberth::Complex;

/// x - trace, or x^2 - trace x + norm, whose roots are within `radius` of those of a real factor of f.
pub(super) struct RealFactor {
    pub(super) degree: usize,
    pub(super) trace: f64,
    /// 0 in degree 1.
    pub(super) norm: f64,
    /// The absolute value of the approximate roots.
    pub(super) modulus: f64,
    /// Below a millionth of the modulus.
    pub(super) radius: f64,
}

/// The factors of a square-free polynomial over the real numbers.
pub(super) struct Isolation {
    pub(super) factors: Vec<RealFactor>,
    /// At a root z, a product of d linear factors of other roots is at least this times |z|^d.
    pub(super) separation: f64,
}

impl Isolation {
    /// For the rounded coefficients of an f over Z of degree 2 to 24, with f(0) not 0. Every test fails on a NaN.
    pub(super) fn new(f: &[f64], roots: &[Complex]) -> Option<Self> {
        let degree = roots.len() as f64;
        let mut isolation = Self { factors: Vec::with_capacity(roots.len()), separation: 1.0 };
        for (i, &z) in roots.iter().enumerate() {
            let (modulus, scale) = (z.norm().sqrt(), z.norm().recip());
            let (mut product, mut apart, mut nearest) = (1.0, 1.0, f64::INFINITY);
            for &other in roots[..i].iter().chain(&roots[i + 1..]) {
                let square = (z - other).norm();
                (product, apart, nearest) = (product * square, apart * (square * scale).min(1.0), nearest.min(square));
            }
            let horner =
                |(value, size): (Complex, f64), &c: &f64| (value * z + Complex::real(c), size * modulus + c.abs());
            let (value, size) = f.iter().rev().fold((Complex::real(0.0), 0.0), horner);
            // A step of Horner's rule errs by at most 1.62 EPSILON of the size, and a coefficient by 0.5.
            let value = value.re.abs() + value.im.abs() + 2.0 * degree * f64::EPSILON * size;
            // The last term covers the rounding of the trace and its multiples.
            let radius = 1.01 * value / (f[roots.len()] * product.sqrt()) + f64::EPSILON * modulus;
            let gap = nearest.sqrt();
            let in_range = modulus > 1e-100 && gap > 1e-6 && product < 1e300 && apart > 1e-200;
            if !(in_range && degree * radius < 1e-3 * gap && radius < 1e-6 * modulus) {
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
