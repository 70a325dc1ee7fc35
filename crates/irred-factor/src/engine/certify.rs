//! The statement of a certificate's entry: the field, the input and its factors.

use irred_arith::{Context, Int, Nat, Result, integer as big};
use irred_poly::Flat;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;
use serde_json::{Value, json};

use super::codec::{Codec, with_codec};
use super::{Domain, Factorization};
use crate::certificate::{self, Base, Coordinates, Terms, element, integer, integers};

/// One line of a certificate file, which proves that `factorization` is that of `input` over `divisor`.
///
/// `names` are those of the variables and then of the generators.
///
/// # Errors
/// If the proof needs too much memory, or the run is stopped.
pub fn certify(
    domain: &Domain,
    names: &[&str],
    (input, divisor): (&Flat, Option<&Flat>),
    factorization: &Factorization,
    ctx: &Context,
) -> Result<String> {
    let _timer = ctx.timed("certificate");
    let (ctx, (variables, generators)) = (&ctx.quiet(), names.split_at(domain.variables(input)));
    let mut base = Base::prime(domain.characteristic().clone());
    if domain.degree() > 1 {
        base.defining.clone_from(&domain.0.defining);
    }
    let mut factors = Vec::new();
    for (factor, multiplicity) in &factorization.factors {
        let (terms, _) = with_codec!(domain, codec => integral_terms(domain, codec, factor, ctx))?;
        let proof = certificate::prove(&base, &terms, ctx)?;
        factors.push(
            json!({ "factor": written(factor), "multiplicity": integer(&(*multiplicity).into()), "proof": proof }),
        );
    }
    let mut entry = json!({
        "field": field(domain, &base, generators, ctx)?,
        "variables": variables,
        "input": written(input),
        "unit": written(&factorization.unit),
        "factors": factors,
    });
    if let Some(divisor) = divisor {
        entry["divisor"] = written(divisor);
    }
    Ok(entry.to_string())
}

fn field(domain: &Domain, base: &Base, names: &[&str], ctx: &Context) -> Result<Value> {
    let characteristic = integer(base.characteristic.as_ibig());
    if names.is_empty() {
        return Ok(json!({ "characteristic": characteristic }));
    }
    let mut generators = Vec::new();
    for (index, (name, relation)) in names.iter().zip(domain.relations()).enumerate() {
        let generator = Flat::variable(names.len(), index);
        let (terms, denominator) = with_codec!(domain, codec => integral_terms(domain, codec, &generator, ctx))?;
        let value = element(terms.coefficients.first().map_or(&[], Vec::as_slice));
        generators.push(json!({ "name": name, "relation": written(relation), "value": value, "denominator": integer(denominator.as_ibig()) }));
    }
    let t = if base.degree() > 1 { vec![Int::ZERO, Int::ONE] } else { Vec::new() };
    let primitive =
        with_codec!(domain, codec => domain.flat(codec, &Sparse::constant(codec.field(), 0, codec.pack(t, Nat::ONE))));
    let defining: Vec<Coordinates> = base.defining.iter().map(|c| vec![c.clone()]).collect();
    Ok(json!({
        "characteristic": characteristic,
        "generators": generators,
        "defining": integers(&base.defining),
        "primitive": written(&primitive),
        "proof": certificate::prove_dense(&Base::prime(base.characteristic.clone()), &defining, ctx)?,
    }))
}

/// `f` in the powers of the primitive element, in lowest terms over one denominator.
fn integral_terms<C: Codec>(domain: &Domain, codec: &C, f: &Flat, ctx: &Context) -> Result<(Terms, Nat)> {
    let typed = domain.typed(codec, f, ctx)?;
    let fractions: Vec<_> = typed.coeffs().iter().map(|c| codec.unpack(c)).collect();
    let denominator = fractions.iter().fold(Nat::ONE, |common, (_, own)| big::lcm(&common, own));
    let cleared =
        |(numerators, own): (Coordinates, Nat)| numerators.into_iter().map(|c| c * (&denominator / &own)).collect();
    let terms =
        Terms { shape: typed.map(&Integers, |_| Int::ONE), coefficients: fractions.into_iter().map(cleared).collect() };
    Ok((terms, denominator))
}

fn written(Flat { numerator, denominator }: &Flat) -> Value {
    let term = |(index, c): (usize, &Int)| {
        let exponents = (0..numerator.nvars()).map(|var| integer(&numerator.exponent(index, var).into()));
        std::iter::once(integer(c)).chain(exponents).collect::<Value>()
    };
    let mut json = json!({ "terms": numerator.coeffs().iter().enumerate().map(term).collect::<Value>() });
    if !denominator.is_one() {
        json["denominator"] = integer(denominator.as_ibig());
    }
    json
}
