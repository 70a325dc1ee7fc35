//! An exact basis with scaled columns, and one step of reduction on its leading bits.

use irred_arith::simd::Simd;
use irred_arith::{Context, Int, Result};

use crate::digits::{Digits, NEVER};
use crate::float::{Aim, Grid, Orthogonal, Sweep, exponent, larger, power_of_two};
use crate::tuning::{FAILURE, SWITCH_COST, step_cost};

/// A basis in which column j is multiplied by 2^`scales[j]`. Columns without a scale ride along.
pub(crate) struct Scaled {
    pub digits: Digits,
    pub scales: Vec<f64>,
    pub switches: u64,
    /// The nanoseconds spent on it, by a model.
    pub effort: f64,
}

/// The entries of the scaled columns in floating point, one column to a row, before scaling.
pub(crate) struct Leading {
    mantissas: Grid,
    exponents: Grid,
    rows: usize,
}

/// What a step left, by its own floating-point account.
pub(crate) struct Outcome {
    /// The most bits by which a row is longer than its Gram–Schmidt vector.
    pub defect: f64,
    /// 0 if the basis is reduced, apart from rounding; 1 if the step paused; more if it broke off.
    pub setback: usize,
    /// The binary logarithm of each Gram–Schmidt length.
    pub profile: Vec<f64>,
}

impl Leading {
    /// For each row, the exponent of its largest entry in the chosen columns.
    pub fn sizes(&self, scales: &[f64], is_chosen: &dyn Fn(usize) -> bool) -> Vec<f64> {
        let mut sizes = vec![NEVER; self.rows];
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in 0..scales.len() {
                    if is_chosen(j) {
                        let (places, scale) = (&self.exponents[j][..sizes.len()], scales[j]);
                        for i in 0..sizes.len() {
                            sizes[i] = larger(sizes[i], places[i] + scale);
                        }
                    }
                }
            },
        );
        sizes
    }

    /// The Gram–Schmidt decomposition under these scales.
    pub fn orthogonalize(mut self, scales: &[f64], ctx: &Context) -> Result<Orthogonal> {
        let sizes = self.sizes(scales, &|_| true);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for (j, scale) in scales.iter().enumerate() {
                    let (values, places) = (&mut self.mantissas[j][..sizes.len()], &self.exponents[j][..sizes.len()]);
                    for i in 0..sizes.len() {
                        // What is far below the roundoff would only breed slow subnormal numbers.
                        let shift = places[i] + scale - sizes[i];
                        values[i] *= if shift < -120.0 { 0.0 } else { power_of_two(shift) };
                    }
                }
            },
        );
        Orthogonal::new(&self.mantissas, sizes, ctx)
    }
}

impl Scaled {
    pub fn new(digits: Digits, scales: Vec<f64>) -> Self {
        Self { digits, scales, switches: 0, effort: 0.0 }
    }

    /// The rows with their first `width` columns as they are.
    pub fn plain(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<Self> {
        Ok(Self::new(Digits::from_rows(rows, ctx)?, vec![0.0; width]))
    }

    /// Multiplies the basis by a transform that took so many switches.
    pub fn apply(&mut self, transform: &Digits, switches: u64, ctx: &Context) -> Result<()> {
        let products = transform.line_count() as f64 * self.digits.line_count() as f64 * self.digits.rows as f64;
        (self.switches, self.effort) = (self.switches + switches, self.effort + step_cost(products));
        self.digits = transform.times(&self.digits, ctx)?;
        Ok(())
    }

    pub fn leading(&self) -> Leading {
        let (rows, columns) = (self.digits.rows, self.scales.len());
        let (mut mantissas, mut exponents) = (Grid::zero(columns, rows), Grid::zero(columns, rows));
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in 0..columns {
                    self.digits.approximate(j, &mut mantissas[j], &mut exponents[j]);
                }
            },
        );
        Leading { mantissas, exponents, rows }
    }

    pub fn orthogonalize(&self, ctx: &Context) -> Result<Orthogonal> {
        self.leading().orthogonalize(&self.scales, ctx)
    }

    /// Reduces the triangular factor in doubles, and applies the transform exactly. Returns `None`, with nothing
    /// changed, if a length is 0 or beyond the range of doubles, or if an optional step was cut short.
    pub fn step(
        &mut self,
        orthogonal: Orthogonal,
        aim: Aim,
        is_optional: bool,
        ctx: &Context,
    ) -> Result<Option<Outcome>> {
        let Orthogonal { lower, exponents, .. } = orthogonal;
        if has_zero_row(&exponents) {
            return Ok(None);
        }
        let profile: Vec<f64> = exponents.iter().enumerate().map(|(i, size)| size + exponent(lower[i][i])).collect();
        let shifts = gaps(&profile);
        let relative = || exponents.iter().zip(&shifts).map(|(size, &shift)| size - exponents[0] - shift as f64);
        if relative().any(|size| size.abs() > 400.0) {
            return Ok(None);
        }
        let sweep = Sweep::run(&lower, &relative().map(power_of_two).collect::<Vec<_>>(), aim, ctx)?;
        if is_optional && sweep.is_cut_short {
            return Ok(None);
        }
        let Some(transform) = Digits::from_conjugate(&sweep.rows, &shifts, ctx)? else { return Ok(None) };
        self.apply(&transform, sweep.switches, ctx)?;
        self.effort += SWITCH_COST * sweep.switches as f64;
        let length = |(i, &shift): (usize, &usize)| sweep.length(i).log2() + exponents[0] + shift as f64;
        let profile = shifts.iter().enumerate().map(length).collect();
        let setback = if sweep.is_cut_short { FAILURE } else { usize::from(sweep.is_paused) };
        Ok(Some(Outcome { defect: sweep.defect(), setback, profile }))
    }
}

/// Whether one of the rows with these sizes is zero.
pub(crate) fn has_zero_row(sizes: &[f64]) -> bool {
    sizes.iter().any(|&size| size < NEVER / 2.0)
}

/// The bits to take off each row so that the profile has no large rise that reduction could not cross anyway (the
/// compression of Ryan and Heninger, "Fast practical lattice reduction through iterated compression", 2023).
fn gaps(profile: &[f64]) -> Vec<usize> {
    let mut lowest = profile.to_vec();
    (1..profile.len()).rev().for_each(|i| lowest[i - 1] = lowest[i - 1].min(lowest[i]));
    let (mut highest, mut total) = (f64::INFINITY, 0);
    let mut shifts = Vec::with_capacity(profile.len());
    for (i, (&length, lowest)) in profile.iter().zip(lowest).enumerate() {
        total += (lowest - highest - 2.0) as usize;
        highest = if i == 0 { length } else { highest.max(length) };
        shifts.push(total);
    }
    if total <= 16 {
        shifts.fill(0);
    }
    shifts
}
