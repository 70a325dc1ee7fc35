//! Recombination by linear algebra over a finite field (Belabas, van Hoeij, Klüners and Steel, 2009).
//!
//! All variables but x move along a line, point + y direction. For a factor g, f g'/g is then a polynomial whose
//! degree in y is at most f's total degree in those variables. It is the sum of f h'/h over g's factors h in power
//! series in y. So their higher terms cancel, and a proper factor would give a second linear relation between them.

use super::read_elements;
use super::recombination::{check_coprime_factors, logarithmic_derivative};
use super::specialisation::{image, main_variable, read_point};
use crate::algebra::sparse::Sparse;
use crate::algebra::{Element, Field, QuotientRing, dense, matrix};
use crate::error::{Result, require};
use crate::json::Json;
use crate::limits;

/// A power series in y, cut at the precision.
type Series = Vec<Element>;

pub fn check(field: &Field, f: &Sparse, proof: Json) -> Result<()> {
    let (var, budget) = (main_variable(field, f, proof)?, proof.budget);
    let at_point = budget.kept(image(field, f, var, proof)?)?;
    let precision = proof.read("precision", |json| json.size(limits::DEGREE / field.degree() / at_point.len()))?;
    let in_other_variables =
        |exponents: &Vec<u64>| exponents.iter().map(|&e| u128::from(e)).sum::<u128>() - u128::from(exponents[var]);
    let degree = f.terms.keys().map(in_other_variables).max().unwrap_or(0);
    require(degree < precision as u128, "the precision is not above the degree")?;

    let series = QuotientRing::series(field.clone(), precision)?;
    let read_series = |json| series.reduce(read_elements(field, json)?);
    let factors = proof.read("factors", |json| json.list(|h| h.list(read_series)))?;
    let constant_terms = |h: &Vec<Series>| budget.store(h.iter().map(|c| Ok(c.first().cloned().unwrap_or_default())));
    check_coprime_factors(field, &at_point, &budget.store(factors.iter().map(constant_terms))?)?;

    let (point, direction) = (read_point(field, f, proof, "point")?, read_point(field, f, proof, "direction")?);
    let line = budget.store(point.into_iter().zip(direction).map(|(at, along)| series.reduce(vec![at, along])))?;
    let on_line = budget.kept(f.specialise(&series, |c| dense::trimmed(vec![c.clone()]), var, &line)?)?;
    let higher_terms = |c: Series| (degree as usize + 1..precision).map(move |j| c.get(j).cloned().unwrap_or_default());
    let row = |h: &Vec<Series>| {
        budget.collect(logarithmic_derivative(&series, &on_line, h)?.into_iter().flat_map(higher_terms).map(Ok))
    };
    let rank = matrix::rank(field, factors.iter().map(row))?;
    require(rank + 1 == factors.len(), "the linear relations leave room for a factor")
}
