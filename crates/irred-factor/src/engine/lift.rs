//! Hensel lifting and factor bounds, for polynomials in one variable over Q.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Result, prime};
use irred_poly::domain::{BigModular, Integers};
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, Ring, integral};

use super::Domain;
use super::operations::{factor, run};
use crate::{Algorithm, rational};

/// A factorization modulo a power of a prime.
#[derive(Clone, Debug)]
pub struct Lifted {
    /// The power.
    pub modulus: Nat,
    /// The leading coefficient, below the modulus.
    pub unit: Nat,
    /// Monic polynomials with coefficients below the modulus, in the order of the factors modulo the prime.
    pub factors: Vec<Flat>,
}

/// The factors of `f` modulo `prime`, lifted to `prime^precision` and multiplied back.
///
/// # Errors
/// Unless `f` is a polynomial in one variable over Q that keeps its degree and is square-free modulo `prime`, which is
/// a prime, and the precision is positive.
pub fn lift(domain: &Domain, f: &Flat, prime: &Nat, precision: usize, ctx: &Context) -> Result<Lifted> {
    let (var, dense) = univariate(domain, f, "lifting", ctx)?;
    if !prime::is_prime(prime, ctx)? {
        return Err(Error::new(ErrorKind::Field, format!("lifting needs a prime, and {prime} is none")));
    }
    if (&f.denominator % prime).is_zero() {
        return Err(Error::invalid(format!("{prime} divides a denominator")));
    }
    let field = BigModular::new(prime.clone());
    let flat = |g: Vec<Nat>| match &g[..] {
        [constant] => Flat::constant(f.nvars(), constant.clone()),
        [] => Flat::constant(f.nvars(), 0),
        _ => Sparse::from_dense(&Integers, f.nvars(), var, g.into_iter().map(Int::from).collect_vec()).into(),
    };
    let local =
        factor(&Domain::prime_field(prime.clone()), &flat(integral::image(&field, &dense)), Algorithm::Auto, ctx)?;
    let residues = |(g, multiplicity): &(Flat, i64)| {
        (integral::image(&field, &g.numerator.to_dense(&Integers, var)), *multiplicity as usize)
    };
    let local = local.factors.iter().map(residues).collect_vec();
    let factors = run(domain, &[f], ctx, || rational::lift(&dense, prime, local, precision, ctx))?;
    let ring = BigModular::new(prime.pow(precision));
    let expected = integral::image(&ring, &dense);
    let product = irred_poly::dense::product(&ring, &factors, ctx)?;
    let unit = expected.last().and_then(|lead| {
        let multiplies_back = irred_poly::dense::scaled(&ring, &product, lead) == expected;
        ring.div_exact(lead, &ring.int(f.denominator.as_ibig())).filter(|_| multiplies_back)
    });
    let unit = unit.ok_or_else(|| Error::internal("the lifted factors do not multiply back"))?;
    Ok(Lifted { modulus: ring.modulus().clone(), unit, factors: factors.into_iter().map(flat).collect_vec() })
}

/// Landau's bound on the Mahler measure of every primitive integer factor of `f`.
///
/// # Errors
/// Unless `f` is a polynomial in one variable over Q, and not 0.
pub fn landau_bound(domain: &Domain, f: &Flat, ctx: &Context) -> Result<Nat> {
    Ok(rational::bounds::landau(&integral::split_content(univariate(domain, f, "a factor bound", ctx)?.1).1))
}

/// Mignotte's bound on the coefficients of every primitive integer factor of `f` of at most this degree.
///
/// # Errors
/// Unless `f` is a polynomial in one variable over Q, and not 0.
pub fn mignotte_bound(domain: &Domain, f: &Flat, degree: usize, ctx: &Context) -> Result<Nat> {
    rational::bounds::mignotte(&integral::split_content(univariate(domain, f, "a factor bound", ctx)?.1).1, degree, ctx)
}

/// The variable of `f`, and the coefficients of its numerator.
///
/// # Errors
/// Unless `f` is over Q, has at most one variable and is not 0. The message says that `what` needs that.
pub fn univariate(domain: &Domain, f: &Flat, what: &str, ctx: &Context) -> Result<(usize, Vec<Int>)> {
    if domain.generators() > 0 || !domain.characteristic().is_zero() {
        return Err(Error::invalid(format!("{what} needs rational coefficients")));
    }
    match domain.occurring(f)[..] {
        [] if !f.numerator.is_zero() => Ok((0, f.numerator.coeffs().to_vec())),
        [var] => {
            ctx.reserve(24.0 * f.numerator.degree(var) as f64, "the dense polynomial")?;
            Ok((var, f.numerator.to_dense(&Integers, var)))
        }
        _ => Err(Error::invalid(format!("{what} needs a polynomial in one variable that is not 0"))),
    }
}
