//! Small factors of a large polynomial, each found from one of its local factors at a low precision.
//!
//! Recombination needs a precision beyond the ends of f, and a knapsack with a dimension for each local factor. A
//! product of many small factors needs neither. The multiples of degree at most m of a local factor h modulo p^k form a
//! lattice of determinant p^(k deg h), in which the true factor that h divides is short (Lenstra, Lenstra and Lovász,
//! 1982). Nothing here is a proof but the final division: the divisors found need not be irreducible.

use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};
use irred_lattice::Settings;
use irred_poly::domain::{BigModular, WordField};
use irred_poly::integral::image;
use irred_poly::{Ring, dense};

use super::primes::ModularDdf;
use super::reconstruct::TrialDivision;
use super::tuning::{self, ProbeBudget, ProbeSize};
use crate::hensel::Lifter;

const STEP: &str = "small-factors";

/// Two or more polynomials whose product is the primitive square-free f, if its `ddf` suggests many small factors and
/// a cheap search finds some.
pub(super) fn divisors(f: &[Int], ddf: &ModularDdf, ctx: &Context) -> Result<Option<Vec<Vec<Int>>>> {
    let Some(mut budget) = ProbeBudget::new(f, &ddf.degrees().collect_vec()) else { return Ok(None) };
    let (field, mut small) = (&ddf.field, ddf.factors(ctx)?);
    let _timer = ctx.timed(STEP);
    small.retain(|h| budget.affords(h.len() - 1));
    let mut lifter = Lifter::from_words(field.prime(), &small);
    let bits = small.iter().map(|h| budget.size(h.len() - 1).modulus_bits).max().unwrap_or(0);
    lifter.lift(f, lifter.precision_for(bits.max(budget.guess_bits())), ctx)?;

    // The longest local factor of a true factor needs the least precision, so the longest go first.
    let (mut unclaimed, mut blocks): (Vec<_>, Vec<_>) = ((0..small.len()).collect_vec(), Vec::new());
    for i in (0..small.len()).rev() {
        let degree = small[i].len() - 1;
        if unclaimed.binary_search(&i).is_err() || !budget.affords(degree) {
            continue;
        }
        let size = budget.size(degree);
        let ring = BigModular::new(Nat::from(field.prime()).pow(lifter.precision_for(size.modulus_bits)));
        let multiple = short_multiple(&ring, &lifter.factors()[i], size, ctx)?;
        budget.record(degree, multiple.is_some());
        if let Some(multiple) = multiple {
            blocks.push(claim_divisors(field, image(field, &multiple), &small, &mut unclaimed));
        }
    }

    let mut division = TrialDivision::new(f);
    let products = lifter.merged(&blocks, ctx)?;
    division.attempt(products.factors().iter().enumerate(), lifter.modulus(), ctx)?;
    ctx.explain(STEP, || {
        let (found, left) = (division.factors.len(), division.cofactor.len() - 1);
        format!(
            "short multiples of local factors modulo {} give {found} divisors, which leave degree {left}",
            lifter.describe()
        )
    });
    let TrialDivision { factors, cofactor } = division;
    let divisors: Vec<_> =
        factors.into_iter().map(|(_, g)| g).chain((cofactor.len() > 1).then_some(cofactor)).collect_vec();
    Ok((divisors.len() > 1).then_some(divisors))
}

/// A multiple of the monic h over `ring` that is too short to be chance, if LLL finds one.
fn short_multiple(ring: &BigModular, h: &[Nat], size: ProbeSize, ctx: &Context) -> Result<Option<Vec<Int>>> {
    let (degree, dimension) = (h.len() - 1, size.degree + 1);
    let h: Vec<Nat> = h.iter().map(|c| ring.int(c.as_ibig())).collect_vec();
    // The rows are p^k x^j for j below the degree of h, and then x^j - (x^j mod h).
    let (mut rows, mut tail) = (vec![vec![Int::ZERO; dimension]; dimension], h[..degree].to_vec());
    for (j, row) in rows.iter_mut().enumerate() {
        if j < degree {
            row[j] = ring.modulus().clone().into();
            continue;
        }
        row.iter_mut().zip(&tail).for_each(|(entry, c)| *entry = c.clone().into());
        row[j] = Int::ONE;
        tail.insert(0, Nat::ZERO);
        let top = ring.neg(&tail.remove(degree));
        ring.add_scaled(&mut tail, &top, &h);
    }
    let settings = Settings { delta: tuning::probe_delta(), ..Settings::default() };
    let first = irred_lattice::reduce(rows, &settings, &ctx.quiet())?.basis.into_iter().next();
    Ok(first.filter(|vector| max_bits(vector) <= size.height_bits))
}

/// Moves the `unclaimed` local factors that divide `multiple` into a block.
fn claim_divisors(
    field: &WordField,
    mut multiple: Vec<u64>,
    factors: &[Vec<u64>],
    unclaimed: &mut Vec<usize>,
) -> Vec<usize> {
    let mut block = Vec::new();
    for &i in unclaimed.iter().rev() {
        if factors[i].len() <= multiple.len()
            && let Some(quotient) = dense::div_exact(field, &multiple, &factors[i])
        {
            multiple = quotient;
            block.push(i);
        }
    }
    unclaimed.retain(|i| !block.contains(i));
    block
}
