//! Coppersmith's small roots.

use irred_arith::integer::gcd;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Nat};
use irred_factor::small_roots::{self, Problem};

use crate::{Error, Integer, Options, Polynomial, Result};

/// The result of [`small_roots()`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmallRoots {
    /// The variables, in the order of the bounds and of each solution.
    pub variables: Vec<String>,
    /// The solutions, ascending. Each has been checked.
    pub solutions: Vec<Vec<Integer>>,
    /// Whether it is proved that there are no others. In one variable it always is.
    pub is_complete: bool,
    /// A proper divisor of the modulus, if one was met.
    pub divisor: Option<Integer>,
}

/// The integer points, with each |x| at most its bound, at which all the polynomials vanish modulo `modulus`; or, if
/// `divisor` is given, modulo some divisor of the modulus that is at least so large (Coppersmith, 1997).
///
/// For degree d in one variable and a divisor of N^β, the bound may come near N^(β² / d). In several variables the
/// method is heuristic. It costs a few lattice reductions, whose rank grows as the bounds come near their limit.
///
/// ```
/// use irred::{Integer, Options};
///
/// let (f, n) = ("x + 2^100".parse()?, "(2^100 + 277) * (2^101 + 81)".parse::<Integer>()?);
/// let found = irred::small_roots(&[f], &n, &["2^40".parse()?], Some(&"2^100".parse()?), &Options::new())?;
/// assert_eq!(found.solutions, [[Integer::from(277)]]);
/// assert_eq!(found.divisor, Some("2^100 + 277".parse()?));
/// # Ok::<(), irred::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit), with the largest bounds within reach, if the bounds are too large. Also
/// unless the polynomials are over Q with denominators coprime to the modulus, each variable occurs and has one bound
/// that is not negative, and 2 ≤ divisor ≤ modulus; or if the call is stopped.
pub fn small_roots(
    polynomials: &[Polynomial],
    modulus: &Integer,
    bounds: &[Integer],
    divisor: Option<&Integer>,
    options: &Options,
) -> Result<SmallRoots> {
    let at_least = |value: &Integer, least: u8, name: &str| {
        let natural = Nat::try_from(value.0.clone()).ok().filter(|value| *value >= least.into());
        natural.ok_or_else(|| Error::invalid(format!("{name} must be at least {least}")))
    };
    let mut problem = Problem {
        polynomials: Vec::new(),
        modulus: at_least(modulus, 2, "the modulus")?,
        bounds: bounds.iter().map(|bound| at_least(bound, 0, "a bound")).collect::<Result<_>>()?,
        least_divisor: at_least(divisor.unwrap_or(modulus), 2, "the divisor")?,
    };
    if problem.least_divisor > problem.modulus {
        return Err(Error::invalid("the divisor must be at most the modulus"));
    }
    options.run(|ctx| {
        let variables = add_polynomials(&mut problem, polynomials, ctx)?;
        let found = ctx.with_threads(|| small_roots::solve(&problem, ctx))?;
        let solutions =
            found.points.into_iter().map(|point| point.into_iter().map(Integer).collect_vec()).collect_vec();
        let divisor = found.divisor.map(|divisor| Integer(divisor.into()));
        Ok(SmallRoots { variables, solutions, is_complete: found.is_complete, divisor })
    })
}

/// Adds the numerators of the polynomials, in one ring, to the problem. Returns the variables of that ring.
fn add_polynomials(problem: &mut Problem, polynomials: &[Polynomial], ctx: &Context) -> Result<Vec<String>> {
    let first = polynomials.first().ok_or_else(|| Error::invalid("small roots need a polynomial"))?;
    if let Some(f) = polynomials.iter().find(|f| !f.field().is_rationals()) {
        return Err(Error::invalid(format!("small roots need integer coefficients, not the field {}", f.field())));
    }
    let ring = polynomials[1..].iter().try_fold(first.ring.clone(), |ring, f| ring.join(&f.ring, ctx))?;
    for f in polynomials {
        let flat = f.flat_in(&ring, ctx)?.into_owned();
        if !gcd(flat.denominator.as_ibig(), problem.modulus.as_ibig()).is_one() {
            return Err(Error::invalid("a denominator has a factor in common with the modulus"));
        }
        problem.polynomials.push(flat.numerator);
    }
    let variables = ring.variables.to_vec();
    if let Some(var) = (0..variables.len()).find(|&var| problem.polynomials.iter().all(|f| f.degree(var) == 0)) {
        return Err(Error::invalid(format!("the variable `{}` does not occur", variables[var])));
    }
    match (variables.len(), problem.bounds.len()) {
        (0, _) => Err(Error::invalid("small roots need a polynomial that is not constant")),
        (count, given) if count != given => {
            Err(Error::invalid(format!("give one bound for each variable ({}), not {given}", variables.join(", "))))
        }
        _ => Ok(variables),
    }
}
