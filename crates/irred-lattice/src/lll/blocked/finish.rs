//! From a well-conditioned basis to one that is proved reduced.
//!
//! A size-reduced basis B of high rank is too ill conditioned for a proof in doubles. So the proof is made for a basis
//! B' that is reduced in Seysen's way, and carried over: if B' has the Gram matrix L (I + F) Lᵀ, then T B' has
//! (T L) (I + F) (T L)ᵀ with the same F. The T that size-reduces L, and T L itself, are computed exactly.

use irred_arith::{Context, Int, Result, parallel};

use super::scaled::{ScaledBasis, has_zero_row};
use super::sweep::SweepParams;
use crate::Settings;
use crate::certify::{GsoEnclosure, Verdict};
use crate::gso::FloatGso;
use crate::matrix::DigitMatrix;
use crate::matrix::float::{exponent, fast_max, power_of_two, round, scale};
use crate::tuning::{FAILED_STEP_STALLS, MAX_STALLS, PARALLEL_ROWS};

/// Sums in fixed point stay below this.
const LIMIT: f64 = (1u128 << 125) as f64;

/// Reduces a well-conditioned basis until doubles can tell no more. Returns whether it is proved reduced, or `None` if
/// it is not even close.
pub(crate) fn finish(basis: &mut ScaledBasis, settings: &Settings, ctx: &Context) -> Result<Option<bool>> {
    let (asked, params) =
        (settings.delta.to_f64_fast().min(0.9998), SweepParams { delta: settings.working_delta(), slack: 0.0 });
    let (mut stalls, mut is_swept) = (0, false);
    while stalls <= MAX_STALLS {
        let mut gso = basis.orthogonalize(ctx)?;
        if !has_zero_row(&gso.exponents) && !needs_switch(&gso, asked) {
            if rise(&gso.exponents) - 2.0 * gso.defect() > 32.0 {
                // The coefficients of a row that dwarfs an earlier one are lost in its rounding.
                return Ok(Some(false));
            }
            let mut enclosure = GsoEnclosure::new(&gso, 4.0 * f64::EPSILON);
            let eta = settings.eta.to_f64_fast();
            let is_short = |i: usize| enclosure.coefficients[i][..i].iter().all(|&mu| mu <= eta);
            let is_size_reduced = (0..gso.size()).all(is_short);
            if is_size_reduced && let Some(gram_error) = gso.gram_error(&[], ctx)? {
                enclosure.error = gram_error.log2();
                match enclosure.verdict(settings) {
                    Verdict::Holds => return Ok(Some(true)),
                    _ if is_swept => return Ok(Some(false)),
                    _ => {}
                }
            } else if is_swept {
                return size_reduce(basis, &mut gso, enclosure, settings, ctx).map(Some);
            }
        }
        let Some(outcome) = basis.step(gso, params, false, ctx)? else { break };
        is_swept = outcome.setback == 0;
        stalls += if outcome.setback == 1 { 1 } else { FAILED_STEP_STALLS };
    }
    Ok(None)
}

/// The most by which a size passes an earlier one.
fn rise(sizes: &[f64]) -> f64 {
    sizes.iter().fold((0.0, f64::INFINITY), |(most, least), &size| (fast_max(most, size - least), least.min(size))).0
}

/// Whether Lovász's condition seems to fail somewhere, once the rows are size-reduced.
fn needs_switch(FloatGso { lower, exponents, .. }: &FloatGso, delta: f64) -> bool {
    (1..exponents.len()).any(|i| {
        let relative = |j: usize| scale(lower[i][j] / lower[i - 1][i - 1], exponents[i] - exponents[i - 1]);
        let (rest, ratio) = (relative(i - 1) - round(relative(i - 1)), relative(i));
        rest * rest + ratio * ratio < delta
    })
}

/// Size-reduces the basis as far as its decomposition tells. Returns whether it is then proved reduced.
fn size_reduce(
    basis: &mut ScaledBasis,
    gso: &mut FloatGso,
    mut enclosure: GsoEnclosure,
    settings: &Settings,
    ctx: &Context,
) -> Result<bool> {
    let Some(fixed) = FixedPoint::new(gso) else { return Ok(false) };
    let (size, stride) = (gso.size(), enclosure.coefficients.stride);
    let rows = enclosure.coefficients.data.chunks_mut(stride).enumerate();
    let reduce = |(i, coefficients)| ctx.check().map(|()| fixed.reduce_row(i, coefficients));
    let transform: Result<Option<Vec<_>>> = parallel::map(size >= PARALLEL_ROWS, rows, reduce).into_iter().collect();
    let Some(transform) = transform? else { return Ok(false) };
    basis.apply(&DigitMatrix::from_rows(&transform, ctx)?, 0, ctx)?;
    let Some(gram_error) = gso.gram_error(&fixed.moves, ctx)? else { return Ok(false) };
    enclosure.error = gram_error.log2();
    Ok(enclosure.verdict(settings) == Verdict::Holds)
}

/// A triangular factor as integers. The unit of a column is the last place of its entry on the diagonal.
struct FixedPoint {
    rows: Vec<Vec<i128>>,
    /// The largest entry of each row.
    max_norms: Vec<f64>,
    /// How far rounding has moved the entries of each row, in all.
    moves: Vec<f64>,
}

impl FixedPoint {
    /// Rounds the factor, so that it equals the result. `None` if its rows are of too different sizes.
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

    /// Row i of the transform, with the absolute `coefficients` that it leaves. `None` if a sum could overflow.
    fn reduce_row(&self, i: usize, coefficients: &mut [f64]) -> Option<Vec<Int>> {
        let (mut row, mut bound) = (self.rows[i].clone(), self.max_norms[i]);
        let mut transform = vec![Int::ZERO; self.rows.len()];
        transform[i] = Int::ONE;
        for j in (0..i).rev() {
            let (source, mut total) = (&self.rows[j], 0);
            let pivot = source[j] as i64 as f64;
            let mut coefficient = row[j] as f64 / pivot;
            while coefficient.abs() > 0.501 {
                bound += (coefficient.abs() + 1.0) * self.max_norms[j];
                if bound > LIMIT {
                    return None;
                }
                let quotient = round(coefficient) as i128;
                row.iter_mut().zip(source).for_each(|(entry, source)| *entry -= quotient * source);
                (total, coefficient) = (total - quotient, row[j] as f64 / pivot);
            }
            (transform[j], coefficients[j]) = (total.into(), coefficient.abs());
        }
        Some(transform)
    }
}
