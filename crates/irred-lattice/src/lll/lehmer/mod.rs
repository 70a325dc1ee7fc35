//! Low rank and entries of moderate length, in the manner of Lehmer's gcd: the leading word of each row decides a
//! transform, which is applied to all digits. A step costs well under a microsecond at the lowest ranks.
//!
//! The steps leave a long row size-reduced only as far as its leading word shows. `finish` does the rest on the exact
//! Gram matrix, as the L² algorithm does.

mod finish;
mod leading;
mod step;

use irred_arith::integer::max_bits;
use irred_arith::simd::Simd;
use irred_arith::{Context, Result};

use leading::LeadingRows;
use step::{Outcome, Step};

use super::Generators;
use super::blocked::{Certification, pivots};
use crate::Settings;
use crate::matrix::{DigitRows, multiply_rows};
use crate::tuning::{
    LEHMER_FINISH_RISE_BITS, LEHMER_LONG_BITS, LEHMER_PROOF_RISE_BITS, is_level, lehmer_pays, lehmer_steps,
};

/// The most rows.
const MAX_ROWS: usize = 16;

/// The rows in digits: the columns that count, and those that ride along.
struct Digits {
    basis: DigitRows,
    riders: DigitRows,
}

/// Reduces the rows if they are few, and either not too long or well conditioned. `None` if the rows are not of that
/// kind, or turn out to be dependent.
pub(super) fn reduce(lattice: &mut Generators, settings: &Settings, ctx: &Context) -> Result<Option<Certification>> {
    let (count, width) = (lattice.rows.len(), lattice.form.width);
    if !lattice.form.is_euclidean() || !(1..=settings.thresholds.lehmer_rows.min(MAX_ROWS).min(width)).contains(&count)
    {
        return Ok(None);
    }
    let total_bits: usize = lattice.rows.iter().map(|row| max_bits(&row[..width])).sum();
    let (shortest, longest) = lattice.form.extreme_row_bits(&lattice.rows);
    let (mut leading, mut step) = (LeadingRows::new(count, width), Step::new(count, settings.working_delta()));
    // Long rows that one step reduces are not worth converting.
    if shortest > LEHMER_LONG_BITS
        && (longest - shortest) as f64 <= LEHMER_PROOF_RISE_BITS
        && leading.read_integers(&lattice.rows).is_some()
        && step.is_well_conditioned(&leading)
        && step.plan(&leading) == Outcome::Reduced
    {
        multiply_rows(&step.matrix(), &mut lattice.rows, ctx)?;
        lattice.switches += std::mem::take(&mut step.switches);
        if leading.read_integers(&lattice.rows).is_some() && leading.proves_reduced(settings) {
            return Ok(Some(Certification::Proved));
        }
    }
    let suits_a_lift = || is_level(shortest, longest) && pivots(&lattice.rows, width).is_some();
    if !lehmer_pays(count, width as f64 * total_bits as f64, suits_a_lift) {
        return Ok(None);
    }
    let columns = lattice.rows[0].len();
    ctx.reserve(4.0 * (count * columns) as f64 * longest as f64, "the digits of a matrix")?;
    let part = |columns| DigitRows::new(&lattice.rows, columns);
    let mut digits = Digits { basis: part(0..width), riders: part(width..columns) };
    let is_reduced = run_steps(&mut digits, &mut leading, &mut step, lehmer_steps(total_bits), ctx)?;
    lattice.switches += step.switches;
    let is_proved = is_reduced
        && (leading.proves_reduced(settings)
            || leading.rise_bits() <= LEHMER_FINISH_RISE_BITS
                && finish::size_reduce(&mut digits, &mut lattice.rows, &mut leading, settings, ctx)?);
    for (i, row) in lattice.rows.iter_mut().enumerate() {
        digits.basis.store(i, &mut row[..width]);
        digits.riders.store(i, &mut row[width..]);
    }
    Ok(is_reduced.then_some(if is_proved { Certification::Proved } else { Certification::NearlyReduced }))
}

/// Takes up to `most` steps. Returns whether the leading words seem reduced; they are then in `leading`.
fn run_steps(
    digits: &mut Digits,
    leading: &mut LeadingRows,
    step: &mut Step,
    most: usize,
    ctx: &Context,
) -> Result<bool> {
    let mut outcome = Outcome::Progress;
    for _ in 0..most {
        ctx.check()?;
        let has_no_zero_row = Simd::current().vectorize(
            #[inline(always)]
            || leading.read_digits(&digits.basis).is_some(),
        );
        if !has_no_zero_row || outcome != Outcome::Progress {
            return Ok(has_no_zero_row && outcome == Outcome::Reduced);
        }
        outcome = step.plan(leading);
        for rows in [&mut digits.basis, &mut digits.riders] {
            rows.transform(&step.terms, &step.ends);
        }
    }
    Ok(false)
}
