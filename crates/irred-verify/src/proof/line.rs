//! Recombination by linear algebra over a finite field (Belabas, van Hoeij, Klüners and Steel, 2009).
//!
//! All variables but x move along a line, point + y direction. For a factor g, f g'/g is then a polynomial whose
//! degree in y is at most f's total degree in those variables. It is the sum of f h'/h over g's factors h in power
//! series in y. So their higher terms cancel, and a proper factor would give a second linear relation between them.

use super::read_elements;
use super::recombination::{check_coprime_factors, logarithmic_derivatives};
use super::specialisation::{image, main_variable, read_point};
use crate::algebra::sparse::Sparse;
use crate::algebra::{Element, Field, Quotient, dense, matrix};
use crate::error::{Result, Stop, require};
use crate::json::Json;
use crate::limits;

pub fn check(field: &Field, f: &Sparse, proof: Json, stop: Stop) -> Result<()> {
    let var = main_variable(field, f, proof, stop)?;
    let at_point = image(field, f, var, proof, stop)?;
    let precision = proof.read("precision", |json| json.size(limits::DEGREE / field.degree() / at_point.len()))?;
    let in_other_variables =
        |exponents: &Vec<u64>| exponents.iter().map(|&e| u128::from(e)).sum::<u128>() - u128::from(exponents[var]);
    let degree = f.terms.keys().map(in_other_variables).max().unwrap_or(0);
    require(degree < precision as u128, "the precision is not above the degree")?;

    let series = Quotient::series(field.clone(), precision);
    let read_series = |json| Ok(series.reduce(read_elements(field, json)?));
    let factors = proof.read("factors", |json| json.list(|h| h.list(read_series)))?;
    let constant_terms = |h: &Vec<Vec<Element>>| h.iter().map(|c| c.first().cloned().unwrap_or_default()).collect();
    check_coprime_factors(field, &at_point, &factors.iter().map(constant_terms).collect::<Vec<_>>(), stop)?;

    let (point, direction) = (read_point(field, f, proof, "point")?, read_point(field, f, proof, "direction")?);
    let line: Vec<_> = point.into_iter().zip(direction).map(|(at, along)| series.reduce(vec![at, along])).collect();
    let on_line = f.specialise(&series, |c| dense::trimmed(vec![c.clone()]), var, &line, stop)?;
    let higher_terms = |derivative: Vec<Vec<Element>>| {
        let terms =
            |c: Vec<Element>| (degree as usize + 1..precision).map(move |j| c.get(j).cloned().unwrap_or_default());
        derivative.into_iter().flat_map(terms).collect()
    };
    let rows = logarithmic_derivatives(&series, &on_line, &factors, stop)?.into_iter().map(higher_terms).collect();
    require(matrix::rank(field, rows, stop)? + 1 == factors.len(), "the linear relations leave room for a factor")
}
