//! The statement of a certificate's entry: the field, the input and its factors.

use irred_arith::lean::CollectVec;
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
    input: (&Flat, Option<&Flat>),
    factorization: &Factorization,
    ctx: &Context,
) -> Result<String> {
    let _timer = ctx.timed("certificate");
    let ctx = &ctx.quiet();
    let polynomials = factorization.factors.iter().map(|(factor, _)| factor).chain([input.0]).chain(input.1);
    ctx.reserve(polynomials.map(stated_bytes).sum(), "the certificate")?;
    let mut base = Base::prime(domain.characteristic().clone());
    if domain.degree() > 1 {
        base.defining.clone_from(&domain.0.defining);
    }
    let mut factors = Vec::new();
    for (factor, multiplicity) in &factorization.factors {
        let (terms, _) = with_codec!(domain, codec => integral_terms(domain, codec, factor, ctx))?;
        let proof = certificate::prove(&base, &terms, ctx)?;
        let mut item = json!({ "multiplicity": integer(&(*multiplicity).into()) });
        // Inside `json!`, large values would be copied.
        (item["factor"], item["proof"]) = (stated(factor), proof);
        factors.push(item);
    }
    let mut entry = subject(domain, names, input);
    (entry["unit"], entry["factors"]) = (stated(&factorization.unit), factors.into());
    if domain.generators() > 0 {
        prove_field(&mut entry["field"], domain, &base, ctx)?;
    }
    Ok(entry.to_string())
}

/// The part of an entry that says what it is about, for the checker to match with a certificate's.
///
/// # Errors
/// If it needs too much memory.
pub fn certificate_subject(
    domain: &Domain,
    names: &[&str],
    input: (&Flat, Option<&Flat>),
    ctx: &Context,
) -> Result<String> {
    ctx.reserve(input.1.into_iter().chain([input.0]).map(stated_bytes).sum(), "the input of a certificate")?;
    Ok(subject(domain, names, input).to_string())
}

fn subject(domain: &Domain, names: &[&str], (input, divisor): (&Flat, Option<&Flat>)) -> Value {
    let (variables, generators) = names.split_at(domain.variables(input));
    let characteristic = integer(domain.characteristic().as_ibig());
    let mut entry = json!({ "field": { "characteristic": characteristic }, "variables": variables });
    entry["input"] = stated(input);
    if !generators.is_empty() {
        let generator = |(name, relation)| json!({ "name": name, "relation": stated(relation) });
        entry["field"]["generators"] = generators.iter().zip(domain.relations()).map(generator).collect();
    }
    if let Some(divisor) = divisor {
        entry["divisor"] = stated(divisor);
    }
    entry
}

/// Adds the isomorphism of the tower with a simple extension, and the proof that this is a field.
fn prove_field(field: &mut Value, domain: &Domain, base: &Base, ctx: &Context) -> Result<()> {
    for index in 0..domain.generators() {
        let generator = Flat::variable(domain.generators(), index);
        let (terms, denominator) = with_codec!(domain, codec => integral_terms(domain, codec, &generator, ctx))?;
        field["generators"][index]["value"] = element(terms.coefficients.first().map_or(&[], Vec::as_slice));
        field["generators"][index]["denominator"] = integer(denominator.as_ibig());
    }
    let t = if base.degree() > 1 { vec![Int::ZERO, Int::ONE] } else { Vec::new() };
    let primitive =
        with_codec!(domain, codec => domain.flat(codec, &Sparse::constant(codec.field(), 0, codec.pack(t, Nat::ONE))));
    let defining: Vec<Coordinates> = base.defining.iter().map(|c| vec![c.clone()]).collect_vec();
    (field["defining"], field["primitive"]) = (integers(&base.defining), stated(&primitive));
    field["proof"] = certificate::prove_dense(&Base::prime(base.characteristic.clone()), &defining, ctx)?;
    Ok(())
}

/// `f` in the powers of the primitive element, in lowest terms over one denominator.
fn integral_terms<C: Codec>(domain: &Domain, codec: &C, f: &Flat, ctx: &Context) -> Result<(Terms, Nat)> {
    let typed = domain.typed(codec, f, ctx)?;
    let fractions = typed.coeffs().iter().map(|c| codec.unpack(c)).collect_vec();
    let denominator = fractions.iter().fold(Nat::ONE, |common, (_, own)| big::lcm(&common, own));
    let cleared =
        |(numerators, own): (Coordinates, Nat)| numerators.into_iter().map(|c| c * (&denominator / &own)).collect_vec();
    let terms = Terms {
        shape: typed.map(&Integers, |_| Int::ONE),
        coefficients: fractions.into_iter().map(cleared).collect_vec(),
    };
    Ok((terms, denominator))
}

/// A polynomial in the user's variables and generators.
fn stated(Flat { numerator, denominator }: &Flat) -> Value {
    let term = |(index, c): (usize, &Int)| {
        let exponents = (0..numerator.nvars()).map(|var| integer(&numerator.exponent(index, var).into()));
        std::iter::once(integer(c)).chain(exponents).collect::<Value>()
    };
    let mut json = json!({});
    json["terms"] = numerator.coeffs().iter().enumerate().map(term).collect();
    if !denominator.is_one() {
        json["denominator"] = integer(denominator.as_ibig());
    }
    json
}

/// The memory of [`stated`] and its text: a JSON value for every exponent, and the digits of the coefficients twice.
fn stated_bytes(f: &Flat) -> f64 {
    let values = f.numerator.len() as f64 * (f.nvars() + 3) as f64;
    let bits: f64 = f.numerator.coeffs().iter().map(|c| big::bits(c) as f64).sum();
    values * (size_of::<Value>() + 4) as f64 + bits
}
