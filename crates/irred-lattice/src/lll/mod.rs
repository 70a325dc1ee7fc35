//! The strategy: doubles, then exact inner products, then multiple precision, then exact arithmetic, each going on
//! from where the last stopped.

pub(crate) mod blocked;
mod gram;
mod integral;
mod l2;
mod multiprecision;

use irred_arith::integer::max_bits;
use irred_arith::{Context, Int, Result};

pub use gram::{is_reduced_gram, reduce_gram};
use l2::L2;

use crate::matrix::{Form, IntMatrix, append_identity, width};
use crate::tuning::{L2_MAX_ROWS, L2_MIN_SPREAD_BITS, l2_budget_nanos};
use crate::{Settings, certify};

/// A reduced basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    /// Zero rows, one for each dependency, and then the basis. Under a bound there are no zero rows.
    pub basis: Vec<Vec<Int>>,
    /// If it was asked for, the matrix whose product with the input is `basis`.
    pub transform: Option<Vec<Vec<Int>>>,
    /// How many times two neighbouring rows were exchanged.
    pub switches: u64,
}

/// LLL-reduces rows of any size and rank (Lenstra, Lenstra and Lovász, 1982), and proves the result reduced.
///
/// Each 30 bits of the entries cost a few times n² m operations on doubles and up to 30 n² switches. Fails if the rows
/// are ragged or a setting is out of range.
pub fn reduce(mut rows: Vec<Vec<Int>>, settings: &Settings, ctx: &Context) -> Result<Reduced> {
    settings.validate()?;
    let form = Form::euclidean(width(&rows)?);
    let (count, side) = (rows.len() as f64, rows.len().min(2 * form.width + 32) as f64);
    ctx.reserve(64.0 * side * (side + form.width as f64), "lattice reduction")?;
    if settings.transform {
        ctx.reserve(24.0 * count * count, "the transform")?;
        append_identity(&mut rows);
    }
    let (mut null, mut switches) = (Vec::new(), 0);
    let is_proved = !settings.exact && blocked::reduce(&mut rows, &mut null, form.width, settings, &mut switches, ctx)?;
    let mut basis = complete(rows, null, form, is_proved, settings, &mut switches, ctx)?;
    let transform = settings.transform.then(|| basis.iter_mut().map(|row| row.split_off(form.width)).collect());
    Ok(Reduced { basis, transform, switches })
}

/// Finishes a reduction that may not be proved yet. Returns the `null` rows and the basis, or what the bound leaves.
pub(crate) fn complete(
    mut rows: IntMatrix,
    mut null: IntMatrix,
    form: Form,
    mut is_proved: bool,
    settings: &Settings,
    switches: &mut u64,
    ctx: &Context,
) -> Result<IntMatrix> {
    if !is_proved && !settings.exact && suits_l2(&rows, form) {
        ctx.explain("lll", || "going on row by row, with exact inner products".to_owned());
        let budget_nanos = l2_budget_nanos(rows.len(), rows.iter().map(|row| max_bits(row)).max().unwrap_or(0));
        let mut run = L2::new(rows, form);
        is_proved = run.run(settings, budget_nanos, ctx)? && run.is_proved(settings, ctx)?;
        (rows, *switches) = (run.rows, *switches + run.switches);
        null.append(&mut run.null);
    }
    if !is_proved && !settings.exact && !rows.is_empty() {
        ctx.explain("lll", || "going on with a Cholesky factor in multiple precision".to_owned());
        is_proved = multiprecision::reduce(&mut rows, form, settings, switches, ctx)?;
    }
    if !is_proved && !rows.is_empty() {
        ctx.explain("lll", || "going on in exact arithmetic".to_owned());
        *switches += integral::reduce(&mut rows, &mut null, form, settings, ctx)?;
    }
    ctx.explain("lll", || format!("a basis of rank {} is proved reduced after {switches} switches", rows.len()));
    if let Some(bound) = &settings.bound {
        rows.truncate(certify::needed(&rows, form, bound, ctx)?);
        null.clear();
    }
    null.append(&mut rows);
    Ok(null)
}

/// Whether the rows are so few that doubles can follow their inner products, or of sizes that leave no cheaper way.
fn suits_l2(rows: &[Vec<Int>], form: Form) -> bool {
    let sizes = || rows.iter().map(|row| max_bits(&row[..form.width]));
    let Some((shortest, longest)) = sizes().min().zip(sizes().max()) else { return false };
    rows.len() <= L2_MAX_ROWS || longest - shortest > L2_MIN_SPREAD_BITS
}
