//! The integral algorithm: the reference, and the last resort.
//!
//! Lenstra, Lenstra and Lovász, "Factoring polynomials with rational coefficients" (1982), in the fraction-free form
//! of their proposition 1.26. A dependent row has b* = 0, so it fails Lovász's condition and is
//! swapped down until it vanishes.

use irred_arith::{Context, Int, Result};

use super::Generators;
use crate::Settings;
use crate::gso::IntegralGso;

/// Reduces the rows, and moves those that vanish to `null`.
pub(super) fn reduce(lattice: &mut Generators, settings: &Settings, ctx: &Context) -> Result<()> {
    let &mut Generators { ref mut rows, ref mut null, form, ref mut switches } = lattice;
    let mut gso = IntegralGso::new();
    let mut k = 0;
    while k < rows.len() {
        ctx.check()?;
        if k == gso.lambda.len() {
            ctx.progress("integral-lll", k, rows.len())?;
            gso.extend(rows, form, ctx)?;
        }
        if k > 0 {
            gso.size_reduce(rows, k, k - 1);
        }
        let is_dependent = gso.minors[k + 1].is_zero();
        let is_switched = k > 0 && !gso.meets_lovasz(k, &settings.delta);
        if is_dependent || !is_switched {
            (0..k.saturating_sub(1)).rev().for_each(|j| gso.size_reduce(rows, k, j));
        }
        if is_dependent && gso.lambda[k].iter().all(Int::is_zero) {
            if !rows[k][..form.width].iter().all(Int::is_zero) {
                return Err(IntegralGso::indefinite());
            }
            null.push(rows.remove(k));
            gso.truncate(k);
        } else if is_switched {
            rows.swap(k - 1, k);
            gso.swap(k);
            *switches += 1;
            // Nothing is known of the rows after a dependent one.
            if gso.minors[k].is_zero() {
                gso.truncate(k);
            }
            k -= 1;
        } else {
            k += 1;
        }
    }
    Ok(())
}
