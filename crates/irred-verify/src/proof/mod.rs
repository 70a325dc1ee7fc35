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
use crate::budget::Footprint;
use crate::error::{Error, Result, Step, abridged, require};
use crate::json::Json;
use crate::limits;

/// Succeeds only if `f` is irreducible over `field`.
pub fn check(field: &Field, f: &Sparse, proof: Json) -> Result<()> {
    let (kind, _scope) = (proof.read("kind", Json::text)?, proof.budget.scope());
    let checked = match (kind, &f.occurring()[..]) {
        (_, []) => Err(Error::new("a constant is not irreducible")),
        ("linear", _) => {
            let linear = f.terms.keys().all(|exponents| exponents.iter().fold(0, |sum, &e| e.saturating_add(sum)) <= 1);
            require(linear, "the degree is not 1")
        }
        (_, &[var]) => return check_dense(field, &f.specialise(field, Element::clone, var, &[])?, proof),
        ("polygon", _) => polygon::check(f, proof),
        ("specialisation", _) => specialisation::check_image(field, f, proof),
        ("fibres", _) if field.is_finite() => specialisation::check_fibres(field, f, proof),
        ("line", _) if field.is_finite() => line::check(field, f, proof),
        ("extension", _) if field.is_finite() => check_extension(field, f, proof),
        _ => return Err(inapplicable(kind)),
    };
    checked.step(|| kind.into())
}

/// As [`check`], in one variable.
pub fn check_dense(field: &Field, f: &[Element], proof: Json) -> Result<()> {
    require(f.len() > 1, "a constant is not irreducible")?;
    require(f.len() - 1 <= limits::DEGREE / field.degree(), "the degree is too large")?;
    let (kind, _scope) = (proof.read("kind", Json::text)?, proof.budget.scope());
    proof.budget.keep(f.iter().map(Footprint::bytes).sum())?;
    let checked = match (kind, field.is_finite()) {
        ("linear", _) => require(f.len() == 2, "the degree is not 1"),
        ("rabin", true) => finite::check(field, f, finite::Test::Rabin),
        ("berlekamp", true) => finite::check(field, f, finite::Test::Berlekamp),
        ("eisenstein", false) => place::check_eisenstein(field, f, proof),
        ("degree-sets", false) => place::check_degree_sets(field, f, proof),
        ("subsets", false) => recombination::check_subsets(field, f, proof),
        ("knapsack", false) => knapsack::check(field, f, proof),
        ("norm", false) => norm::check(field, f, proof),
        _ => return Err(inapplicable(kind)),
    };
    checked.step(|| kind.into())
}

fn inapplicable(kind: &str) -> Error {
    Error::new(format!("no proof of the kind \"{}\" applies to this ring", abridged(kind).escape_default()))
}

/// What is irreducible over a larger field is irreducible over this one.
fn check_extension(field: &Field, f: &Sparse, proof: Json) -> Result<()> {
    let prime_field = Field::prime(field.characteristic().clone(), proof.budget);
    let defining = proof.read("defining", |json| read_defining(field, json))?;
    finite::check(&prime_field, &prime_field.embed(&defining)?, finite::Test::Cheaper).step(|| "defining".into())?;
    let larger = Field::new(prime_field.base, defining)?;
    let t = proof.budget.kept(proof.read("generator", |json| read_element(&larger, json))?)?;
    let embed = |c: &Element| dense::evaluate(&larger, &larger.embed(c)?, &t);
    require(embed(&field.modulus)?.is_empty(), "the generator is no root of the smaller field's polynomial")?;
    check(&larger, &proof.budget.kept(f.map(&larger, embed)?)?, proof.get("proof")?)
}

/// A monic polynomial over the prime ring of `field`.
pub fn read_defining(field: &Field, json: Json) -> Result<Vec<IBig>> {
    require(json.items()?.len() <= limits::DEGREE, "its degree is too large")?;
    let defining: Vec<IBig> = json.list(|c| Ok(field.base.reduce(c.integer()?)))?;
    require(dense::is_monic(&field.base, &defining), "it is not monic")?;
    Ok(defining)
}

/// An integer, or a list of coordinates.
pub fn read_element(field: &Field, json: Json) -> Result<Element> {
    let coordinate = |json: Json| Ok(field.base.reduce(json.integer()?));
    if !json.value.is_array() {
        return Ok(dense::trimmed(vec![coordinate(json)?]));
    }
    require(json.items()?.len() <= field.degree(), "an element has too many coordinates")?;
    field.budget().collect(json.items()?.map(coordinate)).map(dense::trimmed)
}

fn read_elements(field: &Field, json: Json) -> Result<Vec<Element>> {
    json.list(|element| read_element(field, element))
}
