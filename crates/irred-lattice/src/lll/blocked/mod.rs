//! Reduction with a GSO in doubles: find an order of the rows or a scaling of the columns under which the basis is well
//! conditioned, undo the scaling gradually, and prove the result.

mod band;
mod finish;
mod lift;
mod regularize;
mod scaled;
mod seysen;
mod step_control;
mod sweep;
mod triangular;
mod window;

use std::borrow::Cow;

use irred_arith::integer::{bits, max_bits};
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Int, Result};
use irred_poly::Ring;
use irred_poly::domain::WordField;
use irred_poly::matrix::row_reduce;

pub(crate) use finish::{Certification, finish};
use lift::{Lifted, lift};
use regularize::regularize;
pub(crate) use scaled::ScaledBasis;
pub(crate) use step_control::{StepControl, distance};
pub(crate) use sweep::SweepParams;
pub(super) use triangular::pivots;
pub(super) use window::Window;

use super::Generators;
use crate::Settings;
use crate::matrix::{DigitMatrix, IntMatrix};
use crate::tuning::{DENSE_DIRECT_BITS, SPARE_ROWS, batch_rows, direct_bits, has_short_rows};

/// Reduces Euclidean rows as far as doubles allow, and moves those that vanish to `null`.
pub(super) fn reduce(lattice: &mut Generators, settings: &Settings, ctx: &Context) -> Result<Certification> {
    let width = lattice.form.width;
    let mut waiting = std::mem::take(&mut lattice.rows).into_iter().peekable();
    let (mut certification, mut batch_ctx) = (Certification::Proved, Cow::Borrowed(ctx));
    // The cost is cubic in the number of rows, so a long list of generators is taken in batches.
    while waiting.peek().is_some() {
        let room = (lattice.rows.len() + SPARE_ROWS).max(batch_rows(width));
        while let Some(row) = waiting.next_if(|_| lattice.rows.len() < room) {
            if row[..width].iter().all(Int::is_zero) { lattice.null.push(row) } else { lattice.rows.push(row) }
        }
        if !lattice.rows.is_empty() {
            certification = reduce_batch(lattice, settings, &batch_ctx)?;
            if waiting.peek().is_some() {
                batch_ctx = Cow::Owned(ctx.quiet());
            }
        }
    }
    Ok(certification)
}

/// Chooses the start. Independent rows that a Cholesky factor suits better than any scaling are left as they are.
fn reduce_batch(lattice: &mut Generators, settings: &Settings, ctx: &Context) -> Result<Certification> {
    let (rows, width) = (&lattice.rows, lattice.form.width);
    let pivots = pivots(rows, width);
    let prefers_cholesky = rows_beat_scaling(rows, pivots.as_deref(), width);
    if rows.len() <= width && !(prefers_cholesky && pivots.is_some()) {
        let max_depth = direct_bits(rows.len()).max(if pivots.is_some() { 0.0 } else { DENSE_DIRECT_BITS });
        let mut basis = in_order(rows, width, ctx)?;
        // The depth can hide a bad condition, so this may fail where the other starts do not.
        if basis.orthogonalize(ctx)?.depth() <= max_depth {
            let certification = finish(&mut basis, settings, ctx)?;
            if certification != Certification::PrecisionExhausted {
                ctx.explain("float-lll", || "the basis is well conditioned: reducing it in doubles".to_owned());
                return lattice.store(&basis, ctx).map(|()| certification);
            }
        }
    }
    if prefers_cholesky && (pivots.is_some() || is_independent_mod_prime(rows, width, ctx)?) {
        return Ok(Certification::PrecisionExhausted);
    }
    let (mut basis, lifted) = if let Some(pivots) = pivots {
        ctx.explain("triangular-lll", || "the basis is triangular: scaling its large columns up gradually".to_owned());
        triangular::prepare(&mut lattice.rows, &pivots, ctx)?;
        scale_up(DigitMatrix::from_rows(&lattice.rows, ctx)?, &column_bits(&lattice.rows, width), settings, ctx)?
    } else {
        ctx.explain("regularized-lll", || {
            "scaling the rows up against an identity, which finds dependencies".to_owned()
        });
        regularize(lattice, settings, ctx)?
    };
    let certification = match lifted {
        Lifted::Reduced => finish(&mut basis, settings, ctx)?,
        Lifted::PrecisionExhausted => Certification::PrecisionExhausted,
    };
    lattice.store(&basis, ctx).map(|()| certification)
}

/// A transform that reduces a size-reduced lower triangular matrix as far as doubles allow, and its switches.
pub(super) fn reduce_triangle(lower: &IntMatrix, settings: &Settings, ctx: &Context) -> Result<(DigitMatrix, u64)> {
    let size = lower.len();
    let mut digits = DigitMatrix::from_rows(lower, ctx)?;
    digits.push_identity();
    let (mut basis, lifted) = scale_up(digits, &column_bits(lower, size), settings, ctx)?;
    if lifted == Lifted::Reduced || basis.orthogonalize(ctx)?.depth() <= DENSE_DIRECT_BITS {
        finish(&mut basis, settings, ctx)?;
    }
    Ok((basis.digits.select_columns(size..2 * size), basis.switches))
}

impl Generators {
    fn store(&mut self, basis: &ScaledBasis, ctx: &Context) -> Result<()> {
        self.rows = basis.digits.to_rows(ctx)?;
        self.switches += basis.switches;
        Ok(())
    }
}

/// The bits of the largest entry in each of the first `width` columns.
fn column_bits(rows: &[Vec<Int>], width: usize) -> Vec<f64> {
    (0..width).map(|j| rows.iter().map(|row| bits(&row[j])).max().unwrap_or(0) as f64).collect()
}

/// Whether most rows are so much shorter than the largest pivot, or than the longest row of a basis that is not
/// triangular, that they leave a far flatter profile if they come first. That is the case for Coppersmith's lattices
/// of a polynomial with small coefficients.
fn rows_beat_scaling(rows: &[Vec<Int>], pivots: Option<&[(usize, usize)]>, width: usize) -> bool {
    let mut row_bits: Vec<usize> = rows.iter().map(|row| max_bits(&row[..width])).collect();
    row_bits.order();
    let (bottom, top) = pivots.map_or((0, row_bits[rows.len() - 1]), |pivots| {
        let pivot_bits = pivots.iter().map(|&(i, j)| bits(&rows[i][j]));
        pivot_bits.fold((usize::MAX, 0), |(least, most), size| (least.min(size), most.max(size)))
    });
    has_short_rows(top as f64 - row_bits[(rows.len() - 1) / 2] as f64, (top - bottom) as f64)
}

/// Whether the rows are independent modulo a prime, and so over the integers. Costs n² m products of words.
fn is_independent_mod_prime(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<bool> {
    if rows.len() > width {
        return Ok(false);
    }
    let field = WordField::new(1_073_741_527);
    let mut residues: Vec<u64> = rows.iter().flat_map(|row| &row[..width]).map(|entry| field.int(entry)).collect_vec();
    Ok(row_reduce(&field, &mut residues, rows.len(), width, ctx)?.len() == rows.len())
}

/// Brings a basis close to reduced, if it is well conditioned once its columns are scaled to one size.
fn scale_up(
    digits: DigitMatrix,
    column_bits: &[f64],
    settings: &Settings,
    ctx: &Context,
) -> Result<(ScaledBasis, Lifted)> {
    let least = column_bits.iter().copied().filter(|&size| size > 0.0).fold(f64::INFINITY, f64::min);
    let unscaled = vec![0.0; column_bits.len()];
    let mut basis = ScaledBasis::new(digits, column_bits.iter().map(|size| (least - size).min(0.0)).collect());
    let lifted = lift(&mut basis, &unscaled, &mut StepControl::new(&settings.thresholds), ctx)?;
    basis.scales = unscaled;
    Ok((basis, lifted))
}

/// The rows as they are, or by rising size if one is far shorter than an earlier one.
fn in_order(rows: &[Vec<Int>], width: usize, ctx: &Context) -> Result<ScaledBasis> {
    let size = |row: &Vec<Int>| max_bits(&row[..width]);
    let (max_fall, mut rows, mut longest) = (direct_bits(rows.len()), Cow::from(rows), 0);
    let is_far_shorter = |size: usize| {
        longest = size.max(longest);
        (longest - size) as f64 > max_fall
    };
    if rows.iter().map(size).any(is_far_shorter) {
        rows.to_mut().sort_by_cached_key(size);
    }
    ScaledBasis::plain(&rows, width, ctx)
}
