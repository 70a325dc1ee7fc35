//! From a well-conditioned basis to one that is proved reduced.
//!
//! A size-reduced basis B of high rank is too ill conditioned for a proof in doubles. So the proof is made for a basis
//! B' that is reduced in Seysen's way, and carried over: if B' has the Gram matrix L (I + F) Lᵀ, then T B' has
//! (T L) (I + F) (T L)ᵀ with the same F. The T that size-reduces L, and T L itself, are computed exactly.

use irred_arith::{Context, Int, Result, parallel};

use super::scaled::ScaledBasis;
use super::sweep::{SweepEnd, SweepParams};
use crate::Settings;
use crate::certify::{GsoEnclosure, Verdict, largest_rise};
use crate::gso::FloatGso;
use crate::matrix::DigitMatrix;
use crate::matrix::float::{exponent, fast_max, power_of_two, round, scale};
use crate::tuning::{MAX_RISE_BITS, MAX_STALLS, PARALLEL_ROWS, SIZE_TOLERANCE, stalls};

/// Sums in fixed point stay below this.
const LIMIT: f64 = (1u128 << 125) as f64;

/// What doubles have made of a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Certification {
    /// The basis is proved reduced.
    Proved,
    /// Lovász's condition seems to hold, but size reduction or the proof needs more precision.
    NearlyReduced,
    /// The basis is too ill conditioned for doubles.
    PrecisionExhausted,
}

/// Reduces a well-conditioned basis until doubles can tell no more.
pub(crate) fn finish(basis: &mut ScaledBasis, settings: &Settings, ctx: &Context) -> Result<Certification> {
    let params = SweepParams { delta: settings.working_delta(), slack: 0.0 };
    let (mut total_stalls, mut is_swept) = (0, false);
    while total_stalls <= MAX_STALLS {
        let mut gso = basis.orthogonalize(ctx)?;
        if !gso.has_zero_row() && !needs_switch(&gso, settings) {
            // The coefficients of a row that dwarfs an earlier one are lost in its rounding.
            if largest_rise(&gso.exponents) - 2.0 * gso.defect() > MAX_RISE_BITS {
                return Ok(Certification::NearlyReduced);
            }
            if certify(basis, &mut gso, is_swept, settings, ctx)? {
                return Ok(Certification::Proved);
            }
            if is_swept {
                return Ok(Certification::NearlyReduced);
            }
        }
        let Some(outcome) = basis.step(gso, params, false, ctx)? else { break };
        is_swept = outcome.end == SweepEnd::Reduced;
        total_stalls += stalls(outcome.end == SweepEnd::Paused);
    }
    Ok(Certification::PrecisionExhausted)
}

/// Whether Lovász's condition seems to fail somewhere, once the rows are size-reduced.
fn needs_switch(FloatGso { lower, exponents, .. }: &FloatGso, settings: &Settings) -> bool {
    // Below the working delta, so that a sweep always mends what is found here.
    let delta = settings.delta.to_f64_fast().min(0.9998);
    (1..exponents.len()).any(|i| {
        let relative = |j: usize| scale(lower[i][j] / lower[i - 1][i - 1], exponents[i] - exponents[i - 1]);
        let (mu, ratio) = (relative(i - 1) - round(relative(i - 1)), relative(i));
        mu * mu + ratio * ratio < delta
    })
}

/// Returns whether the basis is proved reduced: as it is or, if it `is_swept`, after a size reduction.
fn certify(
    basis: &mut ScaledBasis,
    gso: &mut FloatGso,
    is_swept: bool,
    settings: &Settings,
    ctx: &Context,
) -> Result<bool> {
    let (mut enclosure, eta) = (GsoEnclosure::new(gso, 1.0), settings.eta.to_f64_fast());
    let is_size_reduced = (0..gso.size()).all(|i| enclosure.abs_mu[i][..i].iter().all(|&mu| mu <= eta));
    let mut gram_error = if is_size_reduced { gso.gram_error(&[], ctx)? } else { None };
    if gram_error.is_none() && is_swept {
        gram_error = size_reduce(basis, gso, &mut enclosure, ctx)?;
    }
    let Some(gram_error) = gram_error else { return Ok(false) };
    enclosure.log_error = gram_error.log2();
    Ok(enclosure.verdict(settings) == Verdict::Holds)
}

/// Size-reduces the basis and the coefficients of its `enclosure` alike. Returns the e of that, if one can be proved.
fn size_reduce(
    basis: &mut ScaledBasis,
    gso: &mut FloatGso,
    enclosure: &mut GsoEnclosure,
    ctx: &Context,
) -> Result<Option<f64>> {
    let Some(fixed) = FixedPoint::new(gso) else { return Ok(None) };
    let stride = enclosure.abs_mu.stride;
    let rows = enclosure.abs_mu.data.chunks_mut(stride).enumerate();
    let reduce = |(i, abs_mu)| ctx.check().map(|()| fixed.reduce_row(i, abs_mu));
    let transform = parallel::map(gso.size() >= PARALLEL_ROWS, rows, reduce).into_iter();
    let Some(transform) = transform.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    basis.apply(&DigitMatrix::from_rows(&transform, ctx)?, 0, ctx)?;
    gso.gram_error(&fixed.moves, ctx)
}

/// A triangular factor L as integers. The unit of column j is the last place of L_jj.
struct FixedPoint {
    rows: Vec<Vec<i128>>,
    /// The largest entry of each row.
    max_norms: Vec<f64>,
    /// Σ_j |rounded L_ij - L_ij|, for each row i.
    moves: Vec<f64>,
}

impl FixedPoint {
    /// Rounds the factor in place to multiples of the units. `None` if its rows are of too different sizes.
    fn new(FloatGso { lower, exponents, .. }: &mut FloatGso) -> Option<Self> {
        let units: Vec<f64> =
            exponents.iter().enumerate().map(|(j, size)| size + exponent(lower[j][j]) - 52.0).collect();
        let mut fixed = Self { rows: Vec::new(), max_norms: Vec::new(), moves: Vec::new() };
        for (i, size) in exponents.iter().enumerate() {
            let (mut row, mut max_abs, mut moved) = (Vec::with_capacity(i + 1), 0.0, 0.0);
            for (entry, unit) in lower[i][..=i].iter_mut().zip(&units) {
                let whole = (*entry * power_of_two(size - unit)).round_ties_even();
                if (size - unit).abs() > 500.0 || whole.is_nan() || whole.abs() > LIMIT {
                    return None;
                }
                let rounded = whole * power_of_two(unit - size);
                (max_abs, moved) = (fast_max(max_abs, whole.abs()), moved + (rounded - *entry).abs());
                *entry = rounded;
                row.push(whole as i128);
            }
            fixed.rows.push(row);
            fixed.max_norms.push(max_abs);
            fixed.moves.push(moved);
        }
        Some(fixed)
    }

    /// Row i of T, with the |mu_ij| of T L in `abs_mu`. `None` if a sum could overflow.
    fn reduce_row(&self, i: usize, abs_mu: &mut [f64]) -> Option<Vec<Int>> {
        let (mut row, mut bound) = (self.rows[i].clone(), self.max_norms[i]);
        let mut transform = vec![Int::ZERO; self.rows.len()];
        transform[i] = Int::ONE;
        for j in (0..i).rev() {
            let (source, mut total) = (&self.rows[j], 0);
            let pivot = source[j] as i64 as f64;
            let mut coefficient = row[j] as f64 / pivot;
            while coefficient.abs() > SIZE_TOLERANCE {
                bound += (coefficient.abs() + 1.0) * self.max_norms[j];
                if bound > LIMIT {
                    return None;
                }
                let quotient = round(coefficient) as i128;
                row.iter_mut().zip(source).for_each(|(entry, source)| *entry -= quotient * source);
                (total, coefficient) = (total - quotient, row[j] as f64 / pivot);
            }
            (transform[j], abs_mu[j]) = (total.into(), coefficient.abs());
        }
        Some(transform)
    }
}
