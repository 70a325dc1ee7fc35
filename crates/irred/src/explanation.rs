//! The first and the last lines of an explanation: the problem, the plan and the result.

use irred_arith::AsLimbs;
use irred_arith::Context;
use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;

use crate::{Algorithm, Factorization, Polynomial};

/// An input is shown in full if its terms times the bits of its numbers are no more than this.
const SHOWN_BITS: usize = 256;

/// Tells what `f` is. The steps number the variables, so several are listed.
pub(crate) fn input(f: &Polynomial, ctx: &Context) {
    ctx.explain("input", || {
        let (terms, bits) = (f.flat.numerator.len(), max_bits(f.flat.numerator.coeffs()));
        let is_short = terms * (bits + f.flat.denominator.limb_count() * 8) <= SHOWN_BITS;
        let shown = if is_short { f.to_string() } else { format!("{terms} terms with numbers of up to {bits} bits") };
        let (field, degree) = (f.field(), f.degree().unwrap_or(0));
        match f.variables() {
            [] => format!("{shown}, a constant of {field}"),
            [name] => format!("{shown}, of degree {degree} in {name} over {field}"),
            names => {
                let numbered = names.iter().zip(1..).map(|(name, i)| format!("{name} ({i})")).collect_vec();
                format!("{shown}, of total degree {degree} over {field}, in the variables {}", numbered.join(", "))
            }
        }
    });
}

/// Tells what `f` is, and how its factors will be found.
pub(crate) fn plan(f: &Polynomial, algorithm: Algorithm, ctx: &Context) {
    input(f, ctx);
    ctx.explain("plan", || {
        let (field, variables) = (f.domain(), f.domain().occurring(&f.flat).len());
        let route = match variables {
            0 => "a constant has no factors",
            _ if algorithm != Algorithm::Auto => {
                return format!("{algorithm}, as asked, after the content and the repeated factors are taken out");
            }
            2.. => "several variables, so unless the shape of the terms decides, the factors of an image are lifted",
            _ if !field.characteristic().is_zero() => {
                "a finite field, so the factors are parted by multiplicity, then by degree, then at random"
            }
            _ if field.degree() > 1 => {
                "a number field, so the factors come from the norm, or are lifted from a prime ideal and combined"
            }
            _ => "Q, so unless a shortcut decides, the factors modulo a prime are lifted and combined",
        };
        route.to_owned()
    });
}

/// Tells the degrees of the factors.
pub(crate) fn result(found: &Factorization, ctx: &Context) {
    ctx.explain("result", || {
        let degrees: Vec<u64> = found.factors.iter().filter_map(|factor| factor.polynomial.degree()).collect_vec();
        let run = |same: &[u64]| format!("{} of degree {}", same.len(), same[0]);
        let runs: Vec<String> = degrees.chunk_by(u64::eq).map(run).collect_vec();
        match runs.is_empty() {
            true => "no factors".to_owned(),
            false => format!("the factors multiply to the input: {}", runs.join(", ")),
        }
    });
}
