//! From several variables to one.
//!
//! An image that keeps the degree in the main variable keeps that of each factor. If images leave no degree for a
//! factor but 0 and the whole, one of two cofactors is free of the main variable: it is content.

use super::degrees::DegreeSet;
use super::place::Place;
use super::{check_dense, read_elements};
use crate::algebra::sparse::{Sparse, height};
use crate::algebra::{Element, Field, dense};
use crate::error::{Result, Step, Stop, require};
use crate::json::Json;
use crate::limits;

/// One irreducible image.
pub fn check_image(field: &Field, f: &Sparse, proof: Json, stop: Stop) -> Result<()> {
    let var = main_variable(field, f, proof, stop)?;
    check_dense(field, &image(field, f, var, proof, stop)?, proof.get("proof")?, stop)
}

/// The degree sets of several images over a finite field.
pub fn check_fibres(field: &Field, f: &Sparse, proof: Json, stop: Stop) -> Result<()> {
    let var = main_variable(field, f, proof, stop)?;
    let mut degrees = DegreeSet::all(f.degree(var) as usize);
    for (fibre, number) in proof.get("fibres")?.items()?.zip(1..) {
        let narrowed = image(field, f, var, fibre, stop).and_then(|image| degrees.narrow(field, &image, fibre, stop));
        narrowed.step(|| format!("fibre {number}"))?;
    }
    degrees.require_trivial()
}

/// The proof's variable. Succeeds only if it occurs in every factor of `f` that is not constant.
pub fn main_variable(field: &Field, f: &Sparse, proof: Json, stop: Stop) -> Result<usize> {
    let var = proof.read("variable", |json| json.size(f.variables - 1))?;
    require(
        (1..=limits::DEGREE as u64).contains(&f.degree(var)),
        "the main variable is absent, or its degree too large",
    )?;
    require(!f.is_divisible_by_a_variable(), "a variable divides it")?;
    // Content divides every coefficient, and a divisor of a monomial is a monomial.
    if !f.coefficients_in(var).iter().any(|c| c.terms.len() == 1) {
        proof.read("content", |content| check_no_content(field, f, var, content, stop))?;
    }
    Ok(var)
}

/// Content with the variable y keeps its degree in y wherever `f` does, and divides the images of all coefficients.
fn check_no_content(field: &Field, f: &Sparse, var: usize, json: Json, stop: Stop) -> Result<()> {
    let (finite, reduced) = if field.is_finite() {
        (field.clone(), f.clone())
    } else {
        let place = Place::read(field, json, stop)?;
        (place.residue_field.clone(), f.map(&place.residue_field, |c| place.residue(c)))
    };
    let (point, mut coefficients) = (read_point(&finite, f, json, "point")?, reduced.coefficients_in(var));
    coefficients.sort_by_key(|c| c.terms.len());
    for y in f.occurring().into_iter().filter(|&y| y != var) {
        let (mut common, mut degree_kept) = (Vec::new(), false);
        for c in &coefficients {
            if common.len() != 1 || !degree_kept && c.degree(y) == f.degree(y) {
                let image = c.specialise(&finite, Element::clone, y, &point, stop)?;
                degree_kept |= (image.len() as u64).checked_sub(1) == Some(f.degree(y));
                common = dense::gcd(&finite, image, common, stop)?;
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
pub fn image(field: &Field, f: &Sparse, var: usize, json: Json, stop: Stop) -> Result<Vec<Element>> {
    let point = read_point(field, f, json, "point")?;
    if !field.is_finite() {
        let growth = |y: usize| match &point[y][..] {
            [] => 0,
            [c] if (c * c).is_one() => 0,
            [_] => height([&point[y]]),
            _ => height([&point[y]]) + field.degree() * (height([&field.modulus]) + 2),
        };
        let bits: u128 =
            (0..f.variables).filter(|&y| y != var).map(|y| u128::from(f.degree(y)) * growth(y) as u128).sum();
        let fits =
            bits <= limits::NUMBER_BITS as u128 && bits * f.terms.len() as u128 <= limits::POLYNOMIAL_BITS as u128;
        require(fits, "the values at the point are too large")?;
    }
    let image = f.specialise(field, Element::clone, var, &point, stop)?;
    require(image.len() as u64 == f.degree(var) + 1, "the point lowers the degree")?;
    Ok(image)
}
