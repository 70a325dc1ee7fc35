//! The integral algorithm: the reference, and the last resort.
//!
//! Lenstra, Lenstra and Lovász, "Factoring polynomials with rational coefficients" (1982), in the fraction-free form
//! of their proposition 1.26. A dependent row has Gram–Schmidt length 0, so it fails Lovász's condition and is
//! swapped down until it vanishes.

use irred_arith::{Context, Int, Result};

use crate::Settings;
use crate::gso::IntegralGso;
use crate::matrix::{Form, IntMatrix};

/// Reduces the rows, and moves those that vanish to `null`. Returns the number of switches.
pub(crate) fn reduce(
    rows: &mut IntMatrix,
    null: &mut IntMatrix,
    form: Form,
    settings: &Settings,
    ctx: &Context,
) -> Result<u64> {
    let mut data = IntegralGso::new();
    let (mut k, mut switches) = (0, 0);
    while k < rows.len() {
        ctx.check()?;
        if k == data.scaled.len() {
            ctx.progress("exact-lll", k, rows.len())?;
            data.extend(rows, form, ctx)?;
        }
        if k > 0 {
            data.size_reduce(rows, k, k - 1);
        }
        let is_dependent = data.minors[k + 1].is_zero();
        let is_switched = k > 0 && !data.meets_lovasz(k, &settings.delta);
        if is_dependent || !is_switched {
            (0..k.saturating_sub(1)).rev().for_each(|j| data.size_reduce(rows, k, j));
        }
        if is_dependent && data.scaled[k].iter().all(Int::is_zero) {
            if !rows[k][..form.width].iter().all(Int::is_zero) {
                return Err(IntegralGso::indefinite());
            }
            null.push(rows.remove(k));
            data.truncate(k);
        } else if is_switched {
            rows.swap(k - 1, k);
            data.swap(k);
            switches += 1;
            // Nothing is known of the rows after a dependent one.
            if data.minors[k].is_zero() {
                data.truncate(k);
            }
            k -= 1;
        } else {
            k += 1;
        }
    }
    Ok(switches)
}
