//! Approximate roots by simultaneous iteration (Ehrlich, 1967; Aberth, 1973). Nothing here needs to be right.

use std::ops::{Add, Mul, Sub};

use crate::rational::tuning::ABERTH_SWEEPS;

#[derive(Clone, Copy)]
pub(super) struct Complex {
    pub(super) re: f64,
    pub(super) im: f64,
}

impl Complex {
    #[inline]
    pub(super) fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    /// The square of the absolute value.
    #[inline]
    pub(super) fn norm(self) -> f64 {
        self.re * self.re + self.im * self.im
    }

    #[inline]
    fn inverse(self) -> Self {
        let scale = self.norm().recip();
        Self { re: self.re * scale, im: -self.im * scale }
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

/// All the roots of f, whose ends are not 0, if the iteration settles.
pub(super) fn roots(f: &[f64]) -> Option<Vec<Complex>> {
    let degree = f.len() - 1;
    let (im, re) = (std::f64::consts::TAU / degree as f64).sin_cos();
    let radius = (f[0] / f[degree]).abs().powf((degree as f64).recip());
    // A spiral, since points that are symmetric about the real axis would stay so.
    let turn = Complex { re: 1.02 * re, im: 1.02 * im };
    let first = Complex { re: 0.85 * radius, im: 0.35 * radius };
    let mut roots = Vec::with_capacity(degree);
    roots.extend(std::iter::successors(Some(first), |&z| Some(z * turn)).take(degree));
    let mut moving: u64 = (1 << degree) - 1;
    for _ in 0..ABERTH_SWEEPS {
        for i in 0..degree {
            if moving >> i & 1 == 1 {
                let step = step(f, &roots, i);
                roots[i] = roots[i] - step;
                moving ^= u64::from(step.norm() < 1e-14 * roots[i].norm()) << i;
            }
        }
        if moving == 0 {
            return Some(roots);
        }
    }
    None
}

/// Newton's step for f over the other roots' linear factors.
fn step(f: &[f64], roots: &[Complex], i: usize) -> Complex {
    let (z, zero) = (roots[i], Complex::real(0.0));
    let horner = |(value, slope): (Complex, Complex), &c: &f64| (value * z + Complex::real(c), slope * z + value);
    let (value, slope) = f.iter().rev().fold((zero, zero), horner);
    let repulsion = |others: &[Complex]| others.iter().fold(zero, |sum, &other| sum + (z - other).inverse());
    value * (slope - value * (repulsion(&roots[..i]) + repulsion(&roots[i + 1..]))).inverse()
}
