//! A complex root as the local factor (Kannan, Lenstra and Lovász, Polynomial factorization and nonrandomness of bits of
//! algebraic and some transcendental numbers, 1988). The short vectors are the polynomials that nearly vanish there.

use std::cell::RefCell;

use irred_arith::integer::{bits, max_bits, random_bits};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Int, Result, Rng};
use irred_poly::dense;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use super::{LatticeSizes, LocalFactor, Precision, first_vector, reduced};

const STEP: &str = "kll";

/// See [`super::super::split::Finder`].
pub(in crate::classical) fn divisor(f: &Sparse<Int>, x: usize, ctx: &Context) -> Result<Option<Sparse<Int>>> {
    let dense = f.to_dense(&Integers, x);
    let (n, lead) = (dense.len() - 1, bits(&dense[dense.len() - 1]));
    // Fujiwara's bound (1916).
    let radius = 1 + (0..n).map(|i| (bits(&dense[i]) + 1).saturating_sub(lead).div_ceil(n - i)).max().unwrap_or(0);
    let (derivative, start) = (dense::derivative(&Integers, &dense), 64 + 2 * (max_bits(&dense) + n));
    let newton = Newton { z: Default::default(), scale: 0, start, rng: ctx.rng(0x6b_6c_6c) };
    let root = ComplexRoot { f: dense, derivative, radius, nvars: f.nvars(), x, newton: newton.into() };
    super::divisor(&Integers, f, x, &root, ctx)
}

/// The real and imaginary part of a number, times a power of 2.
type Complex = [Int; 2];

fn times([a, b]: &Complex, [c, d]: &Complex, scale: usize) -> Complex {
    [(a * c - b * d) >> scale, (a * d + b * c) >> scale]
}

/// f(z), wrong by less than 2 (deg f) max(1, |z|)^(deg f) units.
fn evaluate(f: &[Int], z: &Complex, scale: usize, ctx: &Context) -> Result<Complex> {
    f.iter().rev().try_fold(Complex::default(), |value, c| {
        let [real, imaginary] = times(&value, z, scale);
        ctx.check().map(|()| [real + (c << scale), imaginary])
    })
}

struct ComplexRoot {
    f: Vec<Int>,
    derivative: Vec<Int>,
    /// No root has more bits.
    radius: usize,
    nvars: usize,
    x: usize,
    newton: RefCell<Newton>,
}

/// The state of Newton's iteration.
struct Newton {
    z: Complex,
    /// The bits of z after the point; 0 before it has converged.
    scale: usize,
    /// The scale for a new start.
    start: usize,
    rng: Rng,
}

impl ComplexRoot {
    /// Iterates until the step is below half the digits, and tells whether that happened.
    fn converge(&self, z: &mut Complex, scale: usize, ctx: &Context) -> Result<bool> {
        ctx.reserve(16.0 * scale as f64, "the digits of a root")?;
        for _ in 0..self.f.len() * (self.radius + 8) + scale {
            let (value, [a, b]) = (evaluate(&self.f, z, scale, ctx)?, evaluate(&self.derivative, z, scale, ctx)?);
            let norm = &a * &a + &b * &b;
            if norm.is_zero() || max_bits(z) > scale + self.radius + 16 {
                break;
            }
            let step = times(&value, &[a, -b], 0).map_both(|part| (part << scale) / &norm);
            z.iter_mut().zip(&step).for_each(|(part, step)| *part -= step);
            if max_bits(&step) <= scale / 2 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The bits of a bound on |z| + 1.
    fn magnitude(&self, newton: &Newton) -> usize {
        max_bits(&newton.z).saturating_sub(newton.scale) + 2
    }

    /// Whether a root provably lies within 2^-`digits` of z. One lies within n |f(z) / f'(z)|.
    fn is_close(&self, newton: &Newton, digits: usize, ctx: &Context) -> Result<bool> {
        let (n, log_n) = (self.derivative.len(), self.derivative.len().ilog2() as usize + 1);
        let error = 1 + log_n + n * self.magnitude(newton);
        let [value, derivative] =
            [&self.f, &self.derivative].map_both(|f| evaluate(f, &newton.z, newton.scale, ctx).map(|v| max_bits(&v)));
        let (above, derivative) = (value?.max(error) + 2, derivative?);
        Ok(derivative >= error + 2 && log_n + above + digits + 2 <= derivative)
    }

    /// Finds a root to so many digits that its powers up to the m-th are right to `digits` bits after the point.
    fn approximate(&self, newton: &mut Newton, m: usize, digits: usize, ctx: &Context) -> Result<()> {
        loop {
            let needed = digits + m * self.magnitude(newton) + m.ilog2() as usize + 3;
            if newton.scale >= needed && self.is_close(newton, needed, ctx)? {
                return Ok(());
            }
            if newton.scale == 0 {
                // From a square around the roots, Newton's method reaches one more often than not.
                let size = newton.start + self.radius;
                newton.z =
                    [0; 2].map_both(|_| Int::from(random_bits(size + 2, &mut newton.rng)) - (Int::ONE << (size + 1)));
                (newton.scale, newton.start) = (newton.start, newton.start + newton.start / 2);
            } else {
                newton.z.iter_mut().for_each(|part| *part <<= newton.scale);
                newton.scale *= 2;
            }
            if !self.converge(&mut newton.z, newton.scale, ctx)? {
                (newton.z, newton.scale) = Default::default();
            }
        }
    }

    /// A bound on the bits of the Euclidean length of f.
    fn length(&self) -> f64 {
        max_bits(&self.f) as f64 + (self.f.len() as f64).log2() / 2.0
    }
}

impl LocalFactor<Int> for ComplexRoot {
    fn step(&self) -> &'static str {
        STEP
    }

    fn degree(&self) -> usize {
        1
    }

    fn sizes(&self, m: usize) -> LatticeSizes {
        // The coefficients of a factor sum to at most 2^m |f|, and each entry of the last two columns is wrong by at most 2.
        let (factor, dimension) = (m as f64 + self.length() + 2.0, m as f64 + 1.0);
        // The resultant of b and the minimal polynomial is at most b's value at the root times the rest of this bound.
        let sum = first_vector(factor, dimension) + dimension.log2() / 2.0;
        let resultant = m as f64 * self.length() + self.derivative.len() as f64 * sum + 2.0;
        LatticeSizes { dimension, factor, resultant, substituted: Vec::new(), conjugates: 1, digit_bits: 1.0 }
    }

    fn short_vectors(
        &self,
        m: usize,
        sizes: &LatticeSizes,
        precision: &Precision,
        ctx: &Context,
    ) -> Result<Vec<Sparse<Int>>> {
        // Each degree may meet another root. That is sound: the last one, n - 1, alone proves irreducibility.
        let (mut newton, digits) = (self.newton.borrow_mut(), precision.determinant as usize);
        self.approximate(&mut newton, m, digits, ctx)?;
        let Newton { z, scale, .. } = &*newton;
        ctx.explain(STEP, || {
            let [real, imaginary] =
                z.each_ref().map_both(|part| (part >> (scale - 32)).to_f64().value() / 2f64.powi(32));
            format!("the root is near {real:.6} {imaginary:+.6} i")
        });
        let (mut power, mut rows) = ([Int::ONE << *scale, Int::ZERO], Vec::new());
        for i in 0..=m {
            ctx.check()?;
            let unit = (0..=m).map(|j| Int::from(u8::from(i == j)));
            rows.push(unit.chain(power.iter().map(|part| part >> (scale - digits))).collect_vec());
            power = times(&power, z, *scale);
        }
        let polynomial = |vector: Vec<Int>| Sparse::from_dense(&Integers, self.nvars, self.x, &vector[..=m]);
        Ok(reduced(rows, sizes.factor, STEP, ctx)?.into_iter().map(polynomial).collect_vec())
    }
}
