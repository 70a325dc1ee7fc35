//! Hensel lifting and factor bounds, for polynomials in one variable over Q.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Result, prime};
use irred_poly::domain::{BigModular, Integers};
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, Ring, dense, integral};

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
    let local = local_factors(&dense, prime, ctx)?;
    let factors = run(domain, &[f], ctx, || rational::lift(&dense, prime, local, precision, ctx))?;
    let ring = BigModular::new(prime.pow(precision));
    let lead = checked_lead(&ring, &dense, &factors, ctx)?;
    let unit = ring.div_exact(&lead, &ring.int(f.denominator.as_ibig()));
    Ok(Lifted {
        modulus: ring.modulus().clone(),
        unit: unit.ok_or_else(|| Error::internal("the denominator is no unit"))?,
        factors: factors.into_iter().map(|g| flat(g, f.nvars(), var)).collect_vec(),
    })
}

/// The monic irreducible factors of `f` modulo the prime, in canonical order, with their multiplicities.
fn local_factors(f: &[Int], prime: &Nat, ctx: &Context) -> Result<Vec<(Vec<Nat>, usize)>> {
    let field = BigModular::new(prime.clone());
    let image = flat(integral::image(&field, f), 1, 0);
    let factors = factor(&Domain::prime_field(prime.clone()), &image, Algorithm::Auto, ctx)?.factors;
    let residues = |g: &Flat| integral::image(&field, &g.numerator.to_dense(&Integers, 0));
    Ok(factors.iter().map(|(g, multiplicity)| (residues(g), *multiplicity as usize)).collect_vec())
}

/// lc(f) in the ring, once f = lc(f) ∏ factors is checked there.
fn checked_lead(ring: &BigModular, f: &[Int], factors: &[Vec<Nat>], ctx: &Context) -> Result<Nat> {
    let (image, product) = (integral::image(ring, f), dense::product(ring, factors, ctx)?);
    match image.last() {
        Some(lead) if dense::scaled(ring, &product, lead) == image => Ok(lead.clone()),
        _ => Err(Error::internal("the lifted factors do not multiply back")),
    }
}

/// The polynomial in `var` with these residues as its coefficients.
fn flat(residues: Vec<Nat>, nvars: usize, var: usize) -> Flat {
    match &residues[..] {
        [] => Flat::constant(nvars, 0),
        [constant] => Flat::constant(nvars, constant.clone()),
        _ => Sparse::from_dense(&Integers, nvars, var, residues.into_iter().map(Int::from).collect_vec()).into(),
    }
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
