//! From several variables to one.
//!
//! An image that keeps the degree in the main variable keeps that of each factor. If images leave no degree for a
//! factor but 0 and the whole, one of two cofactors is free of the main variable: it is content.

use super::degrees::DegreeSet;
use super::place::Place;
use super::{check_dense, read_elements};
use crate::algebra::sparse::{Sparse, height};
use crate::algebra::{Element, Field, bigint, dense};
use crate::error::{Result, Step, require};
use crate::json::Json;
use crate::limits;

/// One irreducible image.
pub fn check_image(field: &Field, f: &Sparse, proof: Json) -> Result<()> {
    let var = main_variable(field, f, proof)?;
    check_dense(field, &image(field, f, var, proof)?, proof.get("proof")?)
}

/// The degree sets of several images over a finite field.
pub fn check_fibres(field: &Field, f: &Sparse, proof: Json) -> Result<()> {
    let var = main_variable(field, f, proof)?;
    let mut degrees = DegreeSet::all(f.degree(var) as usize);
    for (fibre, number) in proof.get("fibres")?.items()?.zip(1u64..) {
        let _scope = proof.budget.scope();
        let intersected = image(field, f, var, fibre).and_then(|image| degrees.intersect(field, &image, fibre));
        intersected.step(|| format!("fibre {number}"))?;
    }
    degrees.require_trivial()
}

/// The proof's variable. Succeeds only if it occurs in every factor of `f` that is not constant.
pub fn main_variable(field: &Field, f: &Sparse, proof: Json) -> Result<usize> {
    let var = proof.read("variable", |json| json.size(f.variables - 1))?;
    let is_in_range = (1..=limits::DEGREE as u64).contains(&f.degree(var));
    require(is_in_range, "the main variable is absent, or its degree too large")?;
    require(!f.is_divisible_by_a_variable(), "a variable divides it")?;
    // Content divides every coefficient, and a divisor of a monomial is a monomial.
    let mut exponents: Vec<u64> = f.terms.keys().map(|exponents| exponents[var]).collect();
    exponents.sort_unstable();
    if !exponents.chunk_by(|a, b| a == b).any(|coefficient| coefficient.len() == 1) {
        proof.read("content", |content| check_no_content(field, f, var, content))?;
    }
    Ok(var)
}

/// In characteristic 0, content keeps dividing modulo a prime, by Gauss's lemma.
fn check_no_content(field: &Field, f: &Sparse, var: usize, json: Json) -> Result<()> {
    let _scope = json.budget.scope();
    if field.is_finite() {
        return check_coprime_coefficients(field, f, f.coefficients_in(var, json.budget)?, var, json);
    }
    let place = Place::read(field, json)?;
    let coefficients = f.map(&place.residue_field, |c| place.residue(c))?.coefficients_in(var, json.budget)?;
    check_coprime_coefficients(&place.residue_field, f, coefficients, var, json)
}

/// Content with the variable y keeps its degree in y wherever `f` does, and divides the images of all `coefficients`,
/// which are those of `f` in `var`, over a finite field.
fn check_coprime_coefficients(
    finite: &Field,
    f: &Sparse,
    mut coefficients: Vec<Sparse>,
    var: usize,
    json: Json,
) -> Result<()> {
    let point = read_point(finite, f, json, "point")?;
    coefficients.sort_by_key(|c| c.terms.len());
    for (y, degree) in f.degrees().into_iter().enumerate().filter(|&(y, degree)| y != var && degree > 0) {
        let (mut common, mut degree_kept) = (Vec::new(), false);
        for c in &coefficients {
            json.budget.spend(c.terms.len() as u64)?;
            if common.len() != 1 || !degree_kept && c.degree(y) == degree {
                let image = c.specialise(finite, Element::clone, y, &point)?;
                degree_kept |= (image.len() as u64).checked_sub(1) == Some(degree);
                common = dense::gcd(finite, image, common)?;
            }
        }
        require(degree_kept, "the point lowers a degree")?;
        require(common.len() == 1, "the images of the coefficients have a common factor")?;
    }
    Ok(())
}

/// A value for each variable; that of the main variable is ignored.
pub fn read_point(field: &Field, f: &Sparse, json: Json, key: &str) -> Result<Vec<Element>> {
    let point = json.read(key, |point| read_elements(field, point))?;
    require(point.len() == f.variables, "a point needs a value for each variable")?;
    Ok(point)
}

/// The image at the `point` of `json`. Fails unless it keeps the degree.
pub fn image(field: &Field, f: &Sparse, var: usize, json: Json) -> Result<Vec<Element>> {
    let point = read_point(field, f, json, "point")?;
    if !field.is_finite() {
        let reduction_bits = field.degree() as u128 * (height([&field.modulus]) as u128 + 2);
        // The bits that each further power of a value adds.
        let growth = |value: &Element| match &value[..] {
            [] => 0,
            [c] if bigint::bits(c) == 1 => 0,
            [_] => height([value]) as u128,
            _ => height([value]) as u128 + reduction_bits,
        };
        let others = f.degrees().into_iter().zip(&point).enumerate().filter(|(y, _)| *y != var);
        let bits =
            others.fold(0, |sum: u128, (_, (d, value))| sum.saturating_add(growth(value).saturating_mul(d.into())));
        let fits =
            bits <= limits::NUMBER_BITS as u128 && bits * f.terms.len() as u128 <= limits::POLYNOMIAL_BITS.into();
        require(fits, "the values at the point are too large")?;
    }
    let image = f.specialise(field, Element::clone, var, &point)?;
    require(image.len() as u64 == f.degree(var) + 1, "the point lowers the degree")?;
    Ok(image)
}
