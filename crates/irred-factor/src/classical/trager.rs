//! Trager's method in several variables, with the norm as a resultant.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};
use irred_poly::domain::{Algebraic, Integers, NumberField};
use irred_poly::sparse::{self, Sparse};
use irred_poly::{Factored, Ring};

use super::series::substitute;
use crate::number_field::cleared;
use crate::{Algorithm, multivariate};

const STEP: &str = Algorithm::Trager.name();

/// f as its leading coefficient times powers of monic irreducible polynomials, in any number of variables.
///
/// The norm has n times the degree of f, and is dense in the shifted variable. Fails when stopped, or at the memory
/// limit.
pub fn trager(
    field: &NumberField,
    f: &Sparse<Algebraic>,
    ctx: &Context,
) -> Result<Factored<Algebraic, Sparse<Algebraic>>> {
    let _timer = ctx.timed(STEP);
    let Factored { unit, factors: mut parts } = sparse::squarefree(field, f, ctx)?;
    let mut factors = Vec::new();
    while let Some((part, multiplicity)) = parts.pop() {
        let Some(var) = (0..part.nvars()).filter(|&var| part.degree(var) > 0).min_by_key(|&var| part.degree(var))
        else {
            continue;
        };
        // A shift of one variable separates only the factors that have it.
        let [content, primitive] = sparse::content(field, &part, var, ctx)?;
        parts.push((content, multiplicity));
        factors.extend(split_primitive(field, &primitive, var, ctx)?.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(Factored { unit, factors })
}

fn split_primitive(
    field: &NumberField,
    f: &Sparse<Algebraic>,
    var: usize,
    ctx: &Context,
) -> Result<Vec<Sparse<Algebraic>>> {
    let (nvars, mut shift) = (f.nvars(), 0);
    let defining = Sparse::from_dense(&Integers, nvars + 1, nvars, field.defining());
    loop {
        // The norm of f(x - shift a) is its resultant in a with the minimal polynomial.
        let f = shifted(field, f, var, -shift, ctx)?;
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        for (monomial, c) in f.exponents().chunks(nvars).zip(cleared(field, f.coeffs())) {
            (0..c.numerators().len() as u64).for_each(|power| exponents.extend(monomial.iter().chain(&[power])));
            coeffs.extend_from_slice(c.numerators());
        }
        let flat = Sparse::from_terms(&Integers, nvars + 1, &exponents, coeffs);
        let norm = sparse::resultant(&Integers, &defining, &flat, nvars, ctx)?;
        let norm = norm.rename(&Integers, nvars, &(0..=nvars).collect_vec());
        let norms = multivariate::factor(&Integers, &norm, Algorithm::Auto, &ctx.quiet())?.factors;
        if norms.iter().all(|&(_, multiplicity)| multiplicity == 1) {
            ctx.explain(STEP, || format!("a shift by {shift} a gives a square-free norm with {} factors", norms.len()));
            let common = |(norm, _): &(Sparse<Int>, usize)| {
                let common = sparse::gcd(field, &f, &norm.map(field, |c| field.int(c)), ctx)?;
                Ok(shifted(field, &common, var, shift, ctx)?.monic(field))
            };
            return norms.iter().map(common).try_collect_vec();
        }
        shift += 1;
    }
}

/// f with `var` + `shift` a put for `var`.
fn shifted(
    field: &NumberField,
    f: &Sparse<Algebraic>,
    var: usize,
    shift: i64,
    ctx: &Context,
) -> Result<Sparse<Algebraic>> {
    if shift == 0 {
        return Ok(f.clone());
    }
    let line =
        Sparse::from_dense(field, f.nvars(), var, [field.mul(&field.small(shift), &field.generator()), field.one()]);
    substitute(field, f, var, &line, ctx)
}
