//! Products and exact division over number fields, where arithmetic term by term would cost a reduction and a gcd for
//! each pair of terms.
//!
//! The functions are `#[inline]` so that they share the copies of the generic arithmetic in the crate that calls them.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::multimodular::Multimodular;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};

use super::Division;
use crate::domain::{Algebraic, ErasedField, Integers, NumberField};
use crate::integral::{image, image_primes};
use crate::sparse::Sparse;
use crate::sparse::tuning::{MODULAR_QUOTIENT_TERMS, PARALLEL_REDUCTIONS};
use crate::{FiniteField, Ring};

/// f g by one product over Z, with the generator as one more variable.
#[inline]
pub(crate) fn product(
    field: &NumberField,
    [f, g]: [&Sparse<Algebraic>; 2],
    ctx: &Context,
) -> Result<Sparse<Algebraic>> {
    let nvars = f.nvars();
    let (f, f_denominator) = over_integers(f);
    let (g, g_denominator) = over_integers(g);
    let denominator = f_denominator * g_denominator;
    let (exponents, numerators) = collect_powers_of_generator(f.mul(&Integers, &g, ctx)?);
    let large = numerators.len() >= PARALLEL_REDUCTIONS;
    let reduce = |numerator| ctx.check().map(|()| field.element(numerator, denominator.clone()));
    let coeffs = parallel::map(large, numerators, reduce).into_iter().try_collect_vec()?;
    Ok(Sparse::from_terms(field, nvars, &exponents, coeffs))
}

/// The monomials of f in all variables but the last, and the coefficient of each as a polynomial in that variable.
fn collect_powers_of_generator(f: Sparse<Int>) -> (Vec<u64>, Vec<Vec<Int>>) {
    let nvars = f.nvars() - 1;
    let (mut exponents, mut rows) = (Vec::new(), Vec::<Vec<Int>>::new());
    for (term, c) in f.exponents().chunks(nvars + 1).zip(f.coeffs) {
        let (monomial, power) = (&term[..nvars], term[nvars] as usize);
        if rows.is_empty() || !exponents.ends_with(monomial) {
            exponents.extend_from_slice(monomial);
            rows.push(vec![Int::ZERO; power + 1]);
        }
        let last = rows.len() - 1;
        rows[last][power] = c;
    }
    (exponents, rows)
}

/// d f over Z with the generator as the last variable, and the common denominator d.
fn over_integers(f: &Sparse<Algebraic>) -> (Sparse<Int>, Nat) {
    let common = Algebraic::common_denominator(&f.coeffs);
    let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
    for (monomial, c) in f.exponents().chunks(f.nvars()).zip(&f.coeffs) {
        for (power, numerator) in c.numerators_over(&common).into_owned().into_iter().enumerate().rev() {
            exponents.extend(monomial.iter().chain(&[power as u64]));
            coeffs.push(numerator);
        }
    }
    (Sparse::from_terms(&Integers, f.nvars() + 1, &exponents, coeffs), common)
}

/// f / g from its images over the rings GF(p)\[a\], checked by a product. Declines short operands.
#[inline]
pub(crate) fn quotient(
    field: &NumberField,
    [f, g]: [&Sparse<Algebraic>; 2],
    ctx: &Context,
) -> Result<Division<Sparse<Algebraic>>> {
    if g.len() < MODULAR_QUOTIENT_TERMS || f.len() < g.len() + MODULAR_QUOTIENT_TERMS {
        return Ok(Division::Declined);
    }
    let [(f_numerators, f_denominator), (g_numerators, g_denominator)] = [f, g].map_both(|f| {
        let common = Algebraic::common_denominator(&f.coeffs);
        (f.coeffs.iter().map(|c| c.numerators_over(&common)).collect_vec(), common)
    });
    // By Gauss's lemma, T'(a) lc(g) times the quotient of the numerators has integer coordinates.
    let scale = field.mul(&field.different(), &field.element(g_numerators[0].to_vec(), Nat::ONE));
    let (mut support, mut remainders) = (Sparse::<u64>::zero(f.nvars()), Multimodular::default());
    for prime in image_primes() {
        let ring = ErasedField::residue_ring(prime, image(&prime, field.defining()));
        let [dividend, divisor] = [(f, &f_numerators), (g, &g_numerators)]
            .map_both(|(f, rows)| f.with_coeffs(&ring, rows.iter().map(|row| ring.element(row)).collect_vec()));
        let local_scale = ring.element(scale.numerators());
        if dividend.len() < f.len() || divisor.len() < g.len() || ring.inv(&local_scale).is_none() {
            continue;
        }
        let Some(local) = dividend.div_exact(&ring, &divisor, ctx)? else { return Ok(Division::Inexact) };
        if local.monomials != support.monomials {
            (support, remainders) = (local.map(&prime, |_| 1), Multimodular::default());
        }
        remainders.add(*prime.modulus(), ring.scaled_coordinates(&local.coeffs, &local_scale));
        let Some(coordinates) = remainders.integers(ctx)? else { continue };
        let divisor = field.mul(&scale, &field.element(vec![f_denominator.clone().into()], g_denominator.clone()));
        let quotient = support.with_coeffs(field, field.elements_over(&coordinates, &divisor, ctx)?);
        if quotient.mul(field, g, ctx)? == *f {
            return Ok(Division::Exact(quotient));
        }
    }
    Err(Error::internal("the primes ran out"))
}
