//! The minimal polynomial of a number from its digits: Kannan, Lenstra and Lovász, "Polynomial factorization and
//! nonrandomness of bits of algebraic and some transcendental numbers" (1988).

use irred_arith::integer::{Abs, SquareRoot, lcm};
use irred_arith::kernel::integers::mul;
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Rational, Result};

use super::evidence::{Candidates, Parts, in_units, log2_rational, power_of_two, round_number, weigh};
use super::{Found, Inexact};
use crate::matrix::log2;
use crate::tuning::{FIRST_SEARCH_BITS, LEAST_BITS_PER_DEGREE};

/// The highest degree that is tried when none is given.
pub const MOST_DEGREE: usize = 64;

/// The irreducible factors of an integer polynomial: primitive, with positive leading coefficients.
type Factorizer<'a> = &'a dyn Fn(&[Int]) -> Result<Vec<Vec<Int>>>;

/// The irreducible polynomial, of degree at most `degree`, that vanishes at the number.
///
/// Costs a reduction for each of the small degrees, and for a few of the large, on about as many digits as the polynomial
/// needs. Fails with [`ErrorKind::NoRelation`], and the sizes of coefficients that were ruled out, unless a polynomial is
/// far too short to be chance.
pub fn minimal_polynomial(number: &Inexact, degree: Option<usize>, factor: Factorizer, ctx: &Context) -> Result<Found> {
    let highest = degree.unwrap_or(MOST_DEGREE);
    if highest == 0 {
        return Err(Error::invalid("the degree must be at least 1"));
    }
    let error = &number.errors[0] + &number.errors[1];
    if error.is_zero() {
        return exact(&number.parts, highest);
    }
    let search = Search::new(number, error, factor, ctx);
    let next_degree = |&degree: &usize| (degree < highest).then(|| highest.min(degree + 1 + degree / 8));
    let degrees_from = |first: usize| std::iter::successors(Some(first), next_degree);
    let (mut budget, mut excluded) = (FIRST_SEARCH_BITS, Vec::new());
    for degree in degrees_from(1) {
        ctx.progress("minpoly", degree, highest)?;
        // A reduction costs about bits × degree². Before one on all digits, the cheaper ones on fewer are tried.
        while search.bits > 4.0 * FIRST_SEARCH_BITS && budget < search.bits * (degree * degree) as f64 / 4.0 {
            for degree in degrees_from(degree) {
                let bits = budget / (degree * degree) as f64;
                if bits < LEAST_BITS_PER_DEGREE * degree as f64 {
                    break;
                }
                if let Some(found) = search.on_leading_bits(degree, bits)? {
                    return Ok(found);
                }
            }
            budget *= 4.0;
        }
        let powers = Powers::new(&number.parts, &search.error, degree, ctx)?;
        let candidates = powers.candidates(ctx)?;
        if let Some(found) = search.best_factor(&candidates, &powers)? {
            return Ok(found);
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
    Err(no_polynomial(excluded))
}

/// A number whose polynomial is sought.
struct Search<'a> {
    parts: &'a [Rational; 2],
    /// A bound on the distance to the true number.
    error: Rational,
    /// The bits by which the number is larger than its error.
    bits: f64,
    factor: Factorizer<'a>,
    ctx: &'a Context,
}

impl<'a> Search<'a> {
    fn new(Inexact { parts, .. }: &'a Inexact, error: Rational, factor: Factorizer<'a>, ctx: &'a Context) -> Self {
        let bits = log2_rational(&parts[0]).max(log2_rational(&parts[1])) - log2_rational(&error);
        Self { parts, error, bits, factor, ctx }
    }

    /// A polynomial of at most this degree that the leading `bits` suggest and all digits confirm.
    fn on_leading_bits(&self, degree: usize, bits: f64) -> Result<Option<Found>> {
        let coarse_error = power_of_two((log2_rational(&self.error) + self.bits - bits).ceil() as isize);
        let powers = Powers::new(self.parts, &coarse_error, degree, self.ctx)?;
        let Some(guess) = self.best_factor(&powers.candidates(self.ctx)?, &powers)? else { return Ok(None) };
        Ok(Powers::new(self.parts, &self.error, guess.coefficients.len() - 1, self.ctx)?.weigh(&guess.coefficients))
    }

    /// A factor of one of the shortest candidates that is too good to be chance.
    fn best_factor(&self, candidates: &Candidates, powers: &Powers) -> Result<Option<Found>> {
        // A polynomial of a degree that was skipped shows as a multiple, which has too little margin by itself.
        for multiple in candidates.iter().take(2) {
            if let Some(found) = (self.factor)(multiple)?.iter().find_map(|factor| powers.weigh(factor)) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

/// The error for a search that has ruled out coefficients up to these sizes in these degrees.
fn no_polynomial(mut excluded: Vec<(usize, String)>) -> Error {
    let last = excluded.last().map(|pair| pair.0);
    excluded.retain(|(degree, _)| degree.is_power_of_two() && degree.ilog2() % 2 == 1 || Some(*degree) == last);
    let sizes = excluded.iter().map(|(degree, size)| format!("up to {size} in degree {degree}")).collect_vec();
    let message = match sizes.is_empty() {
        true => {
            "the digits are too few to find a polynomial or to rule one out; write an exact number as a fraction".into()
        }
        false => format!("the digits support no polynomial; they rule out coefficients {}", sizes.join(", ")),
    };
    Error::new(ErrorKind::NoRelation, message)
}

/// The minimal polynomial of an exact Gaussian rational.
fn exact([real, imaginary]: &[Rational; 2], highest: usize) -> Result<Found> {
    let monic = match imaginary.is_zero() {
        true => vec![-real, Rational::ONE],
        false => vec![real.sqr() + imaginary.sqr(), -(real + real), Rational::ONE],
    };
    if monic.len() > highest + 1 {
        return Err(Error::new(ErrorKind::NoRelation, "a number that is not real has no polynomial of degree 1"));
    }
    let denominator = monic.iter().fold(Nat::ONE, |common, c| lcm(&common, c.denominator())).into();
    Ok(Found { coefficients: monic.iter().map(|c| in_units(c, &denominator)).collect_vec(), margin: None })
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
        let point = (-log2_rational(error)).max(0.0) as usize + 64;
        let scale = Rational::from(Int::ONE << point);
        let (base, error) = (parts.each_ref().map_both(|part| in_units(part, &scale)), in_units(error, &scale) + 3u8);
        let size = modulus(&base);
        ctx.reserve(
            degree as f64 * (point as f64 + degree as f64 * (log2(&size) - point as f64).max(0.0)),
            "the powers",
        )?;
        let mut powers = Self { values: vec![[Int::ONE << point, Int::ZERO]], errors: vec![Int::ZERO], point };
        for k in 0..degree {
            ctx.check()?;
            let [a, b] = &powers.values[k];
            let next = [(mul(a, &base[0]) - mul(b, &base[1])) >> point, (mul(a, &base[1]) + mul(b, &base[0])) >> point];
            let grown = &powers.errors[k] * (&size + &error) + modulus(&powers.values[k]) * &error;
            powers.errors.push((grown >> point) + 3u8);
            powers.values.push(next);
        }
        Ok(powers)
    }

    /// The reduced lattice of relations between the powers.
    fn candidates(&self, ctx: &Context) -> Result<Candidates> {
        let unit = self.errors.iter().fold(&self.errors[1], Ord::max);
        let weighted: Vec<Parts> =
            self.values.iter().map(|value| value.each_ref().map_both(|part| part / unit)).collect_vec();
        Candidates::new(&weighted, ctx)
    }

    /// Weighs the evidence that the polynomial has a root within the number's error.
    fn weigh(&self, polynomial: &[Int]) -> Option<Found> {
        let terms = || polynomial.iter().enumerate().skip(1);
        let slope = [0, 1].map_both(|part| terms().map(|(k, c)| c * k * &self.values[k - 1][part]).sum());
        // The slope changes by at most this over the interval; the constant covers the rounding of the powers.
        let bend: Int = terms().map(|(k, c)| c.abs() * k * &self.errors[k - 1]).sum();
        let rounding: Int = terms().map(|(k, c)| c.abs() * ((&self.errors[k] >> 56) + 4 * k)).sum();
        let tolerance = (((modulus(&slope) + bend) * &self.errors[1]) >> self.point) + rounding;
        weigh(polynomial, &self.values, &[tolerance.clone(), tolerance])
    }
}

/// An integer just above the absolute value.
fn modulus([real, imaginary]: &Parts) -> Int {
    if imaginary.is_zero() {
        return real.abs() + 1u8;
    }
    Int::from((real.sqr() + imaginary.sqr()).sqrt()) + 1u8
}
