//! The minimal polynomial of a number from its digits: Kannan, Lenstra and Lovász, "Polynomial factorization and
//! nonrandomness of bits of algebraic and some transcendental numbers" (1988).

use irred_arith::integer::{Abs, SquareRoot, lcm};
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Rational, Result};

use super::evidence::{Candidates, Parts, in_units, round_number, weigh};
use super::{Found, Inexact};
use crate::matrix::log2;

/// The highest degree that is tried when none is given.
pub const MOST_DEGREE: usize = 64;

/// The irreducible factors of an integer polynomial: primitive, with positive leading coefficients.
type Factorizer<'a> = &'a dyn Fn(&[Int]) -> Result<Vec<Vec<Int>>>;

/// The irreducible polynomial, of degree at most `degree`, that vanishes at the number.
///
/// Costs a reduction for each of the small degrees, and for a few of the large. Fails with [`ErrorKind::NoRelation`],
/// and the sizes of coefficients that were ruled out, unless a polynomial is far too short to be chance.
pub fn minimal_polynomial(number: &Inexact, degree: Option<usize>, factor: Factorizer, ctx: &Context) -> Result<Found> {
    let highest = degree.unwrap_or(MOST_DEGREE);
    if highest == 0 {
        return Err(Error::invalid("the degree must be at least 1"));
    }
    let error = &number.errors[0] + &number.errors[1];
    if error.is_zero() {
        return exact(&number.parts, highest);
    }
    let (mut degree, mut excluded) = (0, Vec::new());
    while degree < highest {
        degree = highest.min(degree + 1 + degree / 8);
        ctx.progress("minpoly", degree, highest)?;
        let powers = Powers::new(&number.parts, &error, degree, ctx)?;
        let unit = powers.errors.iter().fold(&powers.errors[1], Ord::max);
        let weighted: Vec<Parts> = powers.values.iter().map(|value| value.each_ref().map(|part| part / unit)).collect();
        let candidates = Candidates::new(&weighted, ctx)?;
        // A polynomial of a degree that was skipped shows as a multiple, which has too little margin by itself.
        for multiple in candidates.iter().take(2) {
            if let Some(found) = factor(multiple)?.iter().find_map(|factor| powers.weigh(factor)) {
                return Ok(found);
            }
        }
        let bits = candidates.ruled_out(ctx)?;
        ctx.explain("minpoly", || {
            format!("degree {degree} gives nothing; coefficients below 2^{bits:.1} are ruled out")
        });
        excluded.extend(round_number(bits).map(|size| (degree, size)));
        // Beyond this, even coefficients of 0 and ±1 would have more digits than the number.
        if degree as f64 > 1.5 * (log2(&powers.values[0][0]) - log2(&powers.errors[1])) {
            break;
        }
    }
    let last = excluded.last().map(|pair| pair.0);
    excluded.retain(|(degree, _)| degree.is_power_of_two() && degree.ilog2() % 2 == 1 || Some(*degree) == last);
    let sizes: Vec<_> = excluded.iter().map(|(degree, size)| format!("up to {size} in degree {degree}")).collect();
    let message = match sizes.is_empty() {
        true => {
            "the digits are too few to find a polynomial or to rule one out; write an exact number as a fraction".into()
        }
        false => format!("the digits support no polynomial; they rule out coefficients {}", sizes.join(", ")),
    };
    Err(Error::new(ErrorKind::NoRelation, message))
}

fn exact([real, imaginary]: &[Rational; 2], highest: usize) -> Result<Found> {
    let monic = match imaginary.is_zero() {
        true => vec![-real, Rational::ONE],
        false => vec![real.sqr() + imaginary.sqr(), -(real + real), Rational::ONE],
    };
    if monic.len() > highest + 1 {
        return Err(Error::new(ErrorKind::NoRelation, "a number that is not real has no polynomial of degree 1"));
    }
    let denominator = monic.iter().fold(Nat::ONE, |common, c| lcm(&common, c.denominator())).into();
    Ok(Found { coefficients: monic.iter().map(|c| in_units(c, &denominator)).collect(), margin: None })
}

/// The powers of a number in fixed point, far finer than its error.
struct Powers {
    values: Vec<Parts>,
    /// How far the true powers may be from these.
    errors: Vec<Int>,
    /// The bits after the point.
    point: usize,
}

impl Powers {
    fn new(parts: &[Rational; 2], error: &Rational, degree: usize, ctx: &Context) -> Result<Self> {
        let point = (log2(error.denominator().as_ibig()) - log2(error.numerator())).max(0.0) as usize + 64;
        let scale = Rational::from(Int::ONE << point);
        let (base, error) = (parts.each_ref().map(|part| in_units(part, &scale)), in_units(error, &scale) + 3u8);
        let size = modulus(&base);
        ctx.reserve(
            degree as f64 * (point as f64 + degree as f64 * (log2(&size) - point as f64).max(0.0)),
            "the powers",
        )?;
        let mut powers = Self { values: vec![[Int::ONE << point, Int::ZERO]], errors: vec![Int::ZERO], point };
        for k in 0..degree {
            ctx.check()?;
            let [a, b] = &powers.values[k];
            let next = [(a * &base[0] - b * &base[1]) >> point, (a * &base[1] + b * &base[0]) >> point];
            let grown = &powers.errors[k] * (&size + &error) + modulus(&powers.values[k]) * &error;
            powers.errors.push((grown >> point) + 3u8);
            powers.values.push(next);
        }
        Ok(powers)
    }

    /// Weighs the evidence that the polynomial has a root within the number's error.
    fn weigh(&self, polynomial: &[Int]) -> Option<Found> {
        let terms = || polynomial.iter().enumerate().skip(1);
        let slope = [0, 1].map(|part| terms().map(|(k, c)| c * k * &self.values[k - 1][part]).sum());
        // The slope changes by at most this over the interval; the constant covers the rounding of the powers.
        let bend: Int = terms().map(|(k, c)| c.abs() * k * &self.errors[k - 1]).sum();
        let rounding: Int = terms().map(|(k, c)| c.abs() * ((&self.errors[k] >> 56) + 4 * k)).sum();
        let tolerance = (((modulus(&slope) + bend) * &self.errors[1]) >> self.point) + rounding;
        weigh(polynomial, &self.values, &[tolerance.clone(), tolerance])
    }
}

/// An integer just above the absolute value.
fn modulus([real, imaginary]: &Parts) -> Int {
    Int::from((real.sqr() + imaginary.sqr()).sqrt()) + 1u8
}
