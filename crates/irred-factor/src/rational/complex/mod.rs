//! Small polynomials, factored from their complex roots in double precision.
//!
//! The real and the conjugate pairs of roots take the place of local factors, and nothing needs lifting. Every
//! rounding error is bounded. Where the bounds are too wide to decide, there is no answer, and the caller goes the
//! p-adic way.

mod aberth;
mod disks;

use std::cell::RefCell;

use disks::{Isolation, RealFactor};
use irred_arith::integer::{bits, max_bits};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::integral::{div_exact, split_content};

use super::tuning::{COMPLEX_BITS, COMPLEX_DEGREE, subset_budget};
use crate::recombination::{Column, small_subsets};

/// The irreducible factors of a primitive f with a positive leading coefficient, if doubles can prove them. Then f is
/// also proved square-free.
pub(super) fn split(f: &[Int], ctx: &Context) -> Result<Option<Vec<Vec<Int>>>> {
    if !fits_doubles(f) {
        return Ok(None);
    }
    let doubles: Vec<f64> =
        f.iter().map(|c| i64::try_from(c).map_or_else(|_| c.to_f64().value(), |c| c as f64)).collect_vec();
    let lead = doubles[f.len() - 1];
    let Some(isolation) = aberth::roots(&doubles).and_then(|roots| Isolation::new(&doubles, &roots)) else {
        return Ok(None);
    };
    let Some(traces) = traces(&isolation.factors, lead) else { return Ok(None) };
    let found = RefCell::new(Ok(Some((Vec::new(), f.to_vec()))));
    // Once a block cannot be judged, all are admitted, which ends the search soonest.
    let divides = |block: &[usize]| {
        let mut found = found.borrow_mut();
        let Ok(Some((factors, cofactor))) = &mut *found else { return true };
        match judge(&isolation, block, lead) {
            Verdict::NoFactor => return false,
            Verdict::Unknown => *found = Ok(None),
            Verdict::Only(g) => match div_exact(cofactor, &g, ctx) {
                Ok(None) => return false,
                Ok(Some(quotient)) => {
                    *cofactor = quotient;
                    factors.push(g);
                }
                Err(error) => *found = Err(error),
            },
        }
        true
    };
    let complete = small_subsets(&[traces], isolation.factors.len(), &divides, &subset_budget, ctx)?.complete;
    let Some((mut factors, cofactor)) = found.into_inner()?.filter(|_| complete) else { return Ok(None) };
    factors.push(cofactor);
    ctx.explain("complex-roots", || {
        let degrees = factors.iter().map(|g| (g.len() - 1).to_string()).collect_vec();
        let count = isolation.factors.len();
        format!("the subsets of {count} real factors give irreducible factors of degrees {}", degrees.join(", "))
    });
    Ok(Some(factors))
}

/// Whether the leading coefficient, and its product with a root of average size, are far from filling a double.
fn fits_doubles(f: &[Int]) -> bool {
    let [constant, _, .., lead] = f else { return false };
    let root_bits = bits(constant).saturating_sub(bits(lead)) / (f.len() - 1);
    f.len() <= COMPLEX_DEGREE + 1 && !constant.is_zero() && bits(lead) + root_bits <= COMPLEX_BITS && max_bits(f) <= 400
}

/// The sum of the roots of a true factor, times the leading coefficient, is an integer.
fn traces(factors: &[RealFactor], lead: f64) -> Option<Column> {
    const SCALE: f64 = (1u64 << 62) as f64;
    let error = lead * factors.iter().map(|g| 2.0 * g.radius).sum::<f64>() + 64.0 * f64::EPSILON;
    let residue = |g: &RealFactor| Nat::from((((lead * g.trace).fract() * SCALE) as i64).rem_euclid(1 << 62) as u64);
    (error < 1e-3).then(|| Column {
        residues: factors.iter().map(residue).collect_vec(),
        modulus: (1u64 << 62).into(),
        bound_bits: ((error * SCALE) as u64).ilog2() as usize + 2,
    })
}

enum Verdict {
    NoFactor,
    /// The block is a true factor exactly if this polynomial divides f.
    Only(Vec<Int>),
    Unknown,
}

/// Rounds the product of a block and the leading coefficient, which has integer coefficients for a true factor.
fn judge(isolation: &Isolation, block: &[usize], lead: f64) -> Verdict {
    let factors = || block.iter().map(|&i| &isolation.factors[i]);
    // Leading coefficient first. `sizes` is the same product with each root replaced by minus its absolute value.
    let (mut product, mut degree) = ([0.0; COMPLEX_DEGREE + 1], 0);
    product[0] = lead;
    let mut sizes = product;
    for g in factors() {
        degree += g.degree;
        for i in (1..=degree).rev() {
            let (before, size_before) = if i > 1 { (product[i - 2], sizes[i - 2]) } else { (0.0, 0.0) };
            product[i] += g.norm * before - g.trace * product[i - 1];
            sizes[i] += g.norm * size_before + g.degree as f64 * g.modulus * sizes[i - 1];
        }
    }
    let relative = 1.01 * factors().map(|g| g.degree as f64 * (g.radius / g.modulus + 2.0 * f64::EPSILON)).sum::<f64>();
    let nearest = |c: f64| (c + 0.5f64.copysign(c)) as i64;
    let is_sharp = |i: usize| relative * sizes[i] < 0.4;
    if (1..=degree).any(|i| is_sharp(i) && (product[i] - nearest(product[i]) as f64).abs() > relative * sizes[i]) {
        return Verdict::NoFactor;
    }
    // At a root z of the block, the rounded product is below `slack` |z|^degree times the leading coefficient. If that
    // is less than any product of other roots' factors, a divisor of f has z as a root.
    let smallest = factors().map(|g| g.modulus).fold(f64::INFINITY, f64::min);
    let slack = factors().fold(2.01 * relative, |slack, g| slack * (1.0 + g.modulus / smallest).powi(g.degree as i32));
    if !((1..=degree).all(is_sharp) && slack < isolation.separation) {
        return Verdict::Unknown;
    }
    Verdict::Only(split_content(product[..=degree].iter().rev().map(|&c| nearest(c).into()).collect_vec()).1)
}
