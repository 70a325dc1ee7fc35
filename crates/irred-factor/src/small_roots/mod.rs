//! Small roots modulo N, or modulo an unknown divisor of N: Coppersmith, "Small solutions to polynomial equations, and
//! low exponent RSA vulnerabilities" (1997), in the form of Howgrave-Graham (1997).
//!
//! If b divides N and f(x), then b^m divides g(x) for every integer combination g of the x^j f^i N^(m - i). LLL finds a
//! g whose terms at the bound X have absolute values that sum to less than b^m. Then g(x) = 0 over the integers.

mod common_roots;
mod multivariate;
mod shifts;
mod tuning;
mod univariate;

use irred_arith::integer::{Abs, UnsignedAbs, gcd, residue};
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

/// The question: which integer points with |x_k| ≤ `bounds[k]` make gcd(f_1(x), f_2(x), ..., N) ≥ `least_divisor`?
pub struct Problem {
    /// The f_i, each in as many variables as there are bounds.
    pub polynomials: Vec<Sparse<Int>>,
    /// N.
    pub modulus: Nat,
    /// A bound for each variable.
    pub bounds: Vec<Nat>,
    /// B, from 2 to N.
    pub least_divisor: Nat,
}

/// The answer to a [`Problem`].
#[derive(Debug, Default)]
pub struct Solutions {
    /// The points, ascending. Each has been checked.
    pub points: Vec<Vec<Int>>,
    /// Whether it is proved that there are no others.
    pub is_complete: bool,
    /// A proper divisor of N, if one was met.
    pub divisor: Option<Nat>,
}

/// Solves the problem: with a proof of completeness in one variable, and heuristically in several.
///
/// Costs a few reductions, of the least rank that the bounds allow. Fails with a limit error, which gives the largest
/// bounds within reach, if they are too large; or when stopped.
pub fn solve(problem: &Problem, ctx: &Context) -> Result<Solutions> {
    let points: f64 = problem.bounds.iter().map(|bound| 2.0 * log2(bound).exp2() + 1.0).product();
    let mut found = if points <= tuning::EXHAUSTIVE_POINTS {
        ctx.explain("exhaustive", || format!("trying all {points:.0} points"));
        Solutions { points: problem.all_points(ctx)?, is_complete: true, divisor: None }
    } else if problem.bounds.len() == 1 {
        univariate::solve(problem, ctx)?
    } else {
        multivariate::solve(problem, ctx)?
    };
    found.points.order();
    found.points.dedup();
    let mut solutions = Vec::new();
    for point in std::mem::take(&mut found.points) {
        ctx.check()?;
        if let Some(divisor) = problem.divisor_at(&point) {
            found.divisor = found.divisor.or(Some(divisor).filter(|divisor| *divisor != problem.modulus));
            solutions.push(point);
        }
    }
    Ok(Solutions { points: solutions, ..found })
}

impl Problem {
    /// gcd(f_1(x), f_2(x), ..., N), if the point is a solution.
    fn divisor_at(&self, point: &[Int]) -> Option<Nat> {
        point.iter().zip(&self.bounds).all(|(x, bound)| x.unsigned_abs() <= *bound).then_some(())?;
        self.polynomials.iter().try_fold(self.modulus.clone(), |divisor, f| {
            let value = evaluate_mod(f, point, &divisor);
            Some(gcd(&value.into(), &divisor.into())).filter(|divisor| *divisor >= self.least_divisor)
        })
    }

    /// The solutions, by trying every point within the bounds.
    fn all_points(&self, ctx: &Context) -> Result<Vec<Vec<Int>>> {
        let lowest: Vec<Int> = self.bounds.iter().map(|bound| -Int::from(bound.clone())).collect_vec();
        let (mut point, mut found) = (lowest.clone(), Vec::new());
        loop {
            ctx.check()?;
            found.extend(self.divisor_at(&point).map(|_| point.clone()));
            let Some(var) = (0..point.len()).find(|&var| point[var] < (&lowest[var]).abs()) else { return Ok(found) };
            point[var] += 1u8;
            point[..var].clone_from_slice(&lowest[..var]);
        }
    }
}

/// f(`point`) in `0..modulus`.
fn evaluate_mod(f: &Sparse<Int>, point: &[Int], modulus: &Nat) -> Nat {
    let power = |x: &Int, exponent: u64| {
        let square_and_multiply = |power: Int, bit: u32| match exponent >> bit & 1 {
            0 => &power * &power % modulus.as_ibig(),
            _ => &power * &power * x % modulus.as_ibig(),
        };
        (0..u64::BITS - exponent.leading_zeros()).rfold(Int::ONE, square_and_multiply)
    };
    let term =
        |(t, c): (usize, &Int)| point.iter().enumerate().fold(c.clone(), |c, (k, x)| c * power(x, f.exponent(t, k)));
    residue(&f.coeffs().iter().enumerate().map(term).sum(), modulus)
}

/// f with its coefficients reduced to the least absolute values modulo `modulus`.
fn reduced(f: &Sparse<Int>, modulus: &Nat) -> Sparse<Int> {
    f.map(&Integers, |c| least_residue(c, modulus))
}

fn least_residue(value: &Int, modulus: &Nat) -> Int {
    irred_arith::integer::symmetric(&residue(value, modulus), modulus)
}

/// Whether a row of a lattice, which holds the terms of a polynomial at the bounds, has a 1-norm below `limit`.
fn is_short(row: &[Int], limit: &Nat) -> bool {
    row.iter().map(UnsignedAbs::unsigned_abs).sum::<Nat>() < *limit
}

fn log2(value: &Nat) -> f64 {
    irred_lattice::log2(value.as_ibig())
}

/// The error for bounds that are too large, given log2 of the largest that are not.
fn out_of_reach(reach_bits: &[f64]) -> Error {
    let power = |bits: &f64| if *bits < 20.0 { bits.exp2().floor().to_string() } else { format!("2^{}", bits.floor()) };
    let reach = reach_bits.iter().map(power).collect_vec().join(",");
    Error::limit(match reach_bits.len() {
        1 => format!("the bound is beyond the reach of Coppersmith's method; the largest within reach is {reach}"),
        _ => format!("the bounds are beyond the reach of Coppersmith's method; the largest within reach are {reach}"),
    })
}
