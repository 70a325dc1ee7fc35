//! Rigorous questions about a basis, each answered at the lowest precision that proves the answer.

mod enclosure;
mod fixed_point;
mod float;
mod interval;
mod profile;
#[cfg(test)]
mod tests;

use irred_arith::{Context, Int, Rational, Result};

pub(crate) use enclosure::{GsoEnclosure, Verdict};
use fixed_point::fixed_point_enclosure;
pub(crate) use fixed_point::largest_rise;
pub(crate) use interval::proves_reduced;
pub use profile::{gram_profile, profile};

use crate::Settings;
use crate::gso::{IntegralGso, LeadingBits};
use crate::matrix::{DigitMatrix, Form, LeadingGram, log2_ratio, width};

/// The GSO in doubles, if a bound on its error can be proved.
pub(crate) fn float_enclosure(rows: &[Vec<Int>], form: Form, ctx: &Context) -> Result<Option<GsoEnclosure>> {
    if !form.is_euclidean() || rows.is_empty() || rows.len() > form.width {
        return Ok(None);
    }
    let gso =
        LeadingBits::new(&DigitMatrix::from_rows(rows, ctx)?, form.width).orthogonalize(&vec![0.0; form.width], ctx)?;
    Ok(gso.gram_error(&[], ctx)?.map(|gram_error| GsoEnclosure::new(&gso, gram_error)))
}

/// Whether the rows are some zero rows and then a basis that is reduced for the settings' delta and eta. The answer is
/// exact. It costs n² m operations on doubles, unless the basis is ill conditioned or meets a condition with equality.
///
/// Fails if the rows are ragged or a setting is out of range.
pub fn is_reduced(rows: &[Vec<Int>], settings: &Settings, ctx: &Context) -> Result<bool> {
    settings.validate()?;
    let form = Form::euclidean(width(rows)?);
    let rows = &rows[rows.iter().take_while(|row| row.iter().all(Int::is_zero)).count()..];
    is_reduced_basis(rows, form, settings, ctx)
}

/// [`is_reduced`] without zero rows: in doubles, then in fixed point, then exactly, until one of them decides.
pub(crate) fn is_reduced_basis(rows: &[Vec<Int>], form: Form, settings: &Settings, ctx: &Context) -> Result<bool> {
    if rows.is_empty() || rows.len() > form.width {
        return Ok(rows.is_empty());
    }
    let mut verdict = Verdict::Unsure;
    if !settings.exact {
        verdict = float_enclosure(rows, form, ctx)?.map_or(verdict, |enclosure| enclosure.verdict(settings));
        if verdict == Verdict::Unsure {
            let gram = LeadingGram::exact(form.gram(rows, ctx)?);
            verdict = fixed_point_enclosure(&gram, ctx)?.map_or(verdict, |enclosure| enclosure.verdict(settings));
        }
    }
    match verdict {
        Verdict::Unsure => Ok(IntegralGso::of(rows, form, ctx)?.is_some_and(|data| data.is_reduced(settings))),
        _ => Ok(verdict == Verdict::Holds),
    }
}

/// The number of rows of a basis that are left when those at the end whose squared Gram–Schmidt length passes `bound`
/// are dropped. They span every vector of at most that squared length. Fails if the rows are ragged.
pub fn needed_rows(rows: &[Vec<Int>], bound: &Rational, ctx: &Context) -> Result<usize> {
    needed(rows, Form::euclidean(width(rows)?), bound, ctx)
}

/// [`needed_rows`] under any form.
pub(crate) fn needed(rows: &[Vec<Int>], form: Form, bound: &Rational, ctx: &Context) -> Result<usize> {
    if let Some(enclosure) = float_enclosure(rows, form, ctx)? {
        let log_bound = log2_ratio(bound.numerator(), bound.denominator().as_ibig());
        match (0..rows.len()).map(|i| (i, enclosure.is_within(i, log_bound))).rfind(|pair| pair.1 != Verdict::Fails) {
            None => return Ok(0),
            Some((last, Verdict::Holds)) => return Ok(last + 1),
            Some(_) => {}
        }
    }
    Ok(IntegralGso::of(rows, form, ctx)?.map_or(rows.len(), |data| data.needed(bound)))
}
