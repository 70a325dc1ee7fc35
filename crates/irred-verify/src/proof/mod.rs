//! Proofs that one polynomial is irreducible, chosen by their `kind`.

mod degrees;
mod finite;
mod knapsack;
mod line;
mod norm;
mod place;
mod polygon;
mod recombination;
mod specialisation;

use dashu_int::IBig;

use crate::algebra::sparse::Sparse;
use crate::algebra::{Element, Field, Ring, dense};
use crate::error::{Error, Result, Step, Stop, require};
use crate::json::Json;
use crate::limits;

/// Succeeds only if `f` is irreducible over `field`.
pub fn check(field: &Field, f: &Sparse, proof: Json, stop: Stop) -> Result<()> {
    let kind = proof.read("kind", Json::text)?;
    let checked = match (kind, &f.occurring()[..]) {
        (_, []) => Err(Error::new("a constant is not irreducible")),
        ("linear", _) => {
            let linear = f.terms.keys().all(|exponents| exponents.iter().fold(0, |sum, &e| e.saturating_add(sum)) <= 1);
            require(linear, "the degree is not 1")
        }
        (_, &[var]) => return check_dense(field, &f.specialise(field, Element::clone, var, &[], stop)?, proof, stop),
        ("polygon", _) => polygon::check(f, proof, stop),
        ("specialisation", _) => specialisation::check_image(field, f, proof, stop),
        ("fibres", _) if field.is_finite() => specialisation::check_fibres(field, f, proof, stop),
        ("line", _) if field.is_finite() => line::check(field, f, proof, stop),
        ("extension", _) if field.is_finite() => check_extension(field, f, proof, stop),
        _ => return Err(inapplicable(kind)),
    };
    checked.step(|| kind.into())
}

/// As [`check`], in one variable.
pub fn check_dense(field: &Field, f: &[Element], proof: Json, stop: Stop) -> Result<()> {
    require(f.len() > 1, "a constant is not irreducible")?;
    require(f.len() - 1 <= limits::DEGREE / field.degree(), "the degree is too large")?;
    let kind = proof.read("kind", Json::text)?;
    let checked = match (kind, field.is_finite()) {
        ("linear", _) => require(f.len() == 2, "the degree is not 1"),
        ("rabin", true) => finite::check(field, f, finite::Test::Rabin, stop),
        ("berlekamp", true) => finite::check(field, f, finite::Test::Berlekamp, stop),
        ("eisenstein", false) => place::check_eisenstein(field, f, proof, stop),
        ("degree-sets", false) => place::check_degree_sets(field, f, proof, stop),
        ("subsets", false) => recombination::check_subsets(field, f, proof, stop),
        ("knapsack", false) => knapsack::check(field, f, proof, stop),
        ("norm", false) => norm::check(field, f, proof, stop),
        _ => return Err(inapplicable(kind)),
    };
    checked.step(|| kind.into())
}

fn inapplicable(kind: &str) -> Error {
    Error::new(format!("no proof of the kind {kind:?} applies to this ring"))
}

/// What is irreducible over a larger field is irreducible over this one.
fn check_extension(field: &Field, f: &Sparse, proof: Json, stop: Stop) -> Result<()> {
    let prime_field = Field::prime(field.characteristic().clone());
    let defining = proof.read("defining", |json| read_defining(field, json))?;
    let constants = |ring: &Field, c: &[IBig]| c.iter().map(|c| ring.int(c)).collect::<Vec<_>>();
    finite::check(&prime_field, &constants(&prime_field, &defining), finite::Test::Cheaper, stop)
        .step(|| "defining".into())?;
    let larger = Field::new(field.base.clone(), defining);
    let t = proof.read("generator", |json| read_element(&larger, json))?;
    let embed = |c: &Element| dense::evaluate(&larger, &constants(&larger, c), &t);
    require(embed(&field.modulus).is_empty(), "the generator is no root of the smaller field's polynomial")?;
    check(&larger, &f.map(&larger, embed), proof.get("proof")?, stop)
}

/// A monic polynomial over the prime ring of `field`.
pub fn read_defining(field: &Field, json: Json) -> Result<Vec<IBig>> {
    let defining: Vec<IBig> = json.list(|c| Ok(field.base.reduce(c.integer()?)))?;
    require(dense::is_monic(&field.base, &defining), "it is not monic")?;
    require(defining.len() <= limits::DEGREE, "its degree is too large")?;
    Ok(defining)
}

/// An integer, or a list of coordinates.
pub fn read_element(field: &Field, json: Json) -> Result<Element> {
    let coordinates = if json.0.is_array() { json.integers()? } else { vec![json.integer()?] };
    require(coordinates.len() <= field.degree(), "an element has too many coordinates")?;
    Ok(dense::trimmed(coordinates.into_iter().map(|c| field.base.reduce(c)).collect()))
}

fn read_elements(field: &Field, json: Json) -> Result<Vec<Element>> {
    json.list(|element| read_element(field, element))
}
